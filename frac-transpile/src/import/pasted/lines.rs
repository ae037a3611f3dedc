//! Pasted text as lines of plain characters, with the comments set aside.

use super::notation::Notation;
use super::{Fault, OnLine};
use frac_runtime::text::symbols::is_dash;

use std::collections::BTreeSet;

/// No real grammar has a longer line, and some of the searches here take the square of its length.
pub const LONGEST_LINE: usize = 20_000;

pub fn too_long() -> String {
    format!("a line may have at most {LONGEST_LINE} bytes")
}

pub struct Line {
    pub number: usize,
    /// It is not blank, but may be indented.
    pub text: String,
    /// Its quotes, commas and semicolons are all symbols.
    pub is_one_statement: bool,
}

pub struct Lines {
    pub code: Vec<Line>,
    pub comments: Vec<OnLine<String>>,
}

impl Lines {
    pub fn read(text: &str, notation: Notation) -> Result<Self, Fault> {
        let mut lines = Self { code: Vec::new(), comments: Vec::new() };
        let heads = BTreeSet::from_iter(text.lines().filter_map(|line| {
            line.split_once(['→', '>', '='])?.0.split([' ', '-']).rfind(|word| !word.is_empty())
        }));
        // The line on which the open block comment began.
        let mut block = None;
        for (number, mut rest) in (1..).zip(text.lines()) {
            let mut code = String::new();
            // The marks that start a comment are also symbols, with which a rule may go on.
            let marks = rest.trim_start();
            let may_go_on = block.is_none()
                && rest.starts_with(char::is_whitespace)
                && (marks.starts_with([';', '#']) || marks.starts_with("//"))
                && !is_directive(marks)
                && !plain(rest).contains(['→', '='])
                && !lines.code.is_empty();
            let goes_on = may_go_on && notation == Notation::Houdini && !has_word(marks);
            if may_go_on && !goes_on && marks.contains(['[', '(']) && !has_word(marks) {
                let advice = "join it to the line above, or else do not indent it";
                return Err((number, format!("this may be a comment or more of a rule; {advice}")));
            }
            let mut note = |comment: &str| {
                lines.comments.push((
                    number,
                    comment
                        .replace('\u{a0}', " ")
                        .trim_matches([' ', '\t', '*', '/', '#', ';'])
                        .to_owned(),
                ))
            };
            while !rest.is_empty() {
                let marker = if block.is_some() { "*/" } else { "/*" };
                let (before, after) = rest
                    .split_once(marker)
                    .map_or((rest, None), |(before, after)| (before, Some(after)));
                if block.is_some() {
                    note(before);
                } else if let Some(start) =
                    line_comment(before, code.trim().is_empty() && !goes_on, &heads)
                {
                    code += &rest[..start];
                    note(&rest[start..]);
                    break;
                } else {
                    code += before;
                }
                if after.is_some() {
                    block = block.xor(Some(number));
                }
                rest = after.unwrap_or_default();
            }
            if code.len() > LONGEST_LINE {
                return Err((number, too_long()));
            }
            if !plain(&code).trim().is_empty() {
                lines.code.push(Line { number, text: code, is_one_statement: false });
            }
        }
        if let Some(line) = block {
            return Err((line, "this comment is never closed".to_owned()));
        }
        lines.comments.retain(|(_, comment)| !comment.is_empty());
        Ok(lines)
    }
}

/// Whether the text starts with a word of the C preprocessor, or of the book, such as `#define`.
fn is_directive(text: &str) -> bool {
    const WORDS: &str = "define ignore include consider if ifdef ifndef elif else endif undef";
    let word = text.strip_prefix('#').and_then(|it| it.split(|c: char| !c.is_alphabetic()).next());
    word.is_some_and(|word| WORDS.split(' ').any(|known| known.eq_ignore_ascii_case(word)))
}

/// Where a comment starts that runs to the end of the line. After a statement, `//` may be two rolls,
/// so a comment there must stand after a space and outside brackets, and hold words that are not the
/// `heads` of rules.
fn line_comment(text: &str, starts_line: bool, heads: &BTreeSet<&str>) -> Option<usize> {
    let start = text.trim_start();
    if starts_line
        && (start.starts_with("//") || start.starts_with([';', '#']) && !is_directive(start))
    {
        return Some(0);
    }
    let is_comment = |&at: &usize| {
        let rest = &text[at..];
        let words = rest.strip_prefix("//").or(rest.strip_prefix("# ")).unwrap_or_default();
        let mut words = words.split(['[', '(', '→']).next().unwrap_or_default().split_whitespace();
        let is_in_branch = text[..at].matches('[').count() > text[..at].matches(']').count();
        text[..at].ends_with(char::is_whitespace)
            && !is_in_branch
            && words.any(|word| has_word(word) && !heads.contains(word))
    };
    text.match_indices(['/', '#']).map(|(at, _)| at).take(200).find(is_comment)
}

/// Whether it has a word of three letters or more, as prose has and symbols seldom do.
pub fn has_word(text: &str) -> bool {
    let is_word =
        |word: &str| word.chars().skip(1).filter(|&c| c.is_lowercase() && c != 'f').count() >= 2;
    text.split(|c: char| !c.is_alphabetic()).any(is_word)
}

/// Whether an expression has this name in it.
pub fn has_name(expr: &str, name: &str) -> bool {
    expr.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name)
}

/// The text with the typesetter's characters made plain, and every arrow as `→`.
pub fn plain(text: &str) -> String {
    let mut plain = String::new();
    // Two stars make a word bold at the start of a line, and are a power elsewhere.
    let is_bold = text.trim_start_matches([' ', '-', '•']).starts_with("**")
        || text.trim_start().starts_with("* **");
    for c in text.replacen("**", "", if is_bold { 2 } else { 0 }).replace("**", "^").chars() {
        match c {
            // Markdown's backticks and the invisible characters mean nothing in any notation.
            '`' | '\u{200b}' | '\u{feff}' => {}
            '“' | '”' => plain.push('"'),
            '∗' | '×' | '·' => plain.push('*'),
            '∧' | 'ˆ' => plain.push('^'),
            '’' | '′' | '‘' => plain.push('\''),
            '◦' | 'º' | '˚' => plain.push('°'),
            '⟶' | '⇒' | '↦' | '➔' => plain.push('→'),
            '≤' => plain += "<=",
            '≥' => plain += ">=",
            '≠' => plain += "!=",
            '₀'..='₉' => plain.extend(char::from_digit(u32::from(c) - u32::from('₀'), 10)),
            _ if is_dash(c) || c == '—' => plain.push('-'),
            _ if c.is_whitespace() => plain.push(' '),
            _ => plain.push(c),
        }
    }
    // Where there is a true arrow, `->` is a turn and a context.
    if plain.contains('→') {
        plain
    } else {
        plain.replace("->", "→").replace("=>", "→").replace("::=", "→")
    }
}

/// Each character that is inside no parentheses, with its offset. The outermost ones count too.
pub fn outside_parentheses(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0_usize;
    text.char_indices().filter(move |&(_, c)| {
        let before = depth;
        depth = (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
        before.min(depth) == 0
    })
}

/// The text on either side of the first `mark` that is inside no parentheses.
pub fn split_outside(text: &str, mark: char) -> Option<(&str, &str)> {
    let (at, _) = outside_parentheses(text).find(|&(_, c)| c == mark)?;
    Some((text[..at].trim(), text[at + mark.len_utf8()..].trim()))
}

/// What is inside the parentheses that the text starts with, and what follows them.
pub fn parenthesised(text: &str) -> Option<(&str, &str)> {
    split_outside(text, ')')
        .and_then(|(inside, after)| Some((inside.strip_prefix('(')?.trim(), after)))
}
