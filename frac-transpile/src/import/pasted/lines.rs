//! Pasted text as lines of plain characters, with the comments set aside.

use super::{Fault, OnLine};
use frac_runtime::text::symbols::is_dash;

use std::collections::BTreeSet;

pub struct Lines {
    /// They are not blank, but may be indented.
    pub code: Vec<OnLine<String>>,
    pub comments: Vec<OnLine<String>>,
}

impl Lines {
    pub fn read(text: &str) -> Result<Self, Fault> {
        let mut lines = Self { code: Vec::new(), comments: Vec::new() };
        let heads = BTreeSet::from_iter(text.lines().filter_map(|line| {
            line.split_once(['→', '>', '='])?.0.split([' ', '-']).rfind(|word| !word.is_empty())
        }));
        // The line on which the open block comment began.
        let mut block = None;
        for (number, mut rest) in (1..).zip(text.lines()) {
            let mut code = String::new();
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
                } else if let Some(start) = line_comment(before, code.trim().is_empty(), &heads) {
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
            lines.code.push((number, code));
        }
        if let Some(line) = block {
            return Err((line, "this comment is never closed".to_owned()));
        }
        lines.code.retain(|(_, code)| !plain(code).trim().is_empty());
        lines.comments.retain(|(_, comment)| !comment.is_empty());
        Ok(lines)
    }
}

/// Where a comment starts that runs to the end of the line. After a statement, `//` may be two rolls,
/// so a comment there must stand after a space and outside brackets, and hold words that are not the
/// `heads` of rules.
fn line_comment(text: &str, starts_line: bool, heads: &BTreeSet<&str>) -> Option<usize> {
    let start = text.trim_start();
    let word = start
        .trim_start_matches(['#', ' '])
        .split(|c: char| !c.is_alphabetic())
        .next()
        .unwrap_or_default();
    let is_directive = ["define", "ignore", "include", "consider"].contains(&&*word.to_lowercase())
        && !start.starts_with("# ");
    if starts_line
        && (start.starts_with("//")
            || start.starts_with(';')
            || start.starts_with('#') && !is_directive)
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

/// The text with the typesetter's characters made plain, and every arrow as `→`.
pub fn plain(text: &str) -> String {
    let mut plain = String::new();
    // Two stars make a word bold at the start of a line, and are a power elsewhere.
    let is_bold = text.trim_start_matches([' ', '-', '•']).starts_with("**")
        || text.trim_start().starts_with("* **");
    for c in text.replacen("**", "", if is_bold { 2 } else { 0 }).replace("**", "^").chars() {
        match c {
            '`' | '"' | '“' | '”' | '\u{200b}' | '\u{feff}' => {}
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
