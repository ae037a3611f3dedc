//! How a symbol string splits into symbols.

use super::{count, excerpt};
use std::ops::Range;

/// A word or a punctuation mark, with the arguments that follow it. Ranges are in bytes.
#[derive(Clone, Debug, PartialEq)]
pub struct Word<'a> {
    /// The word, with a pasted dash made plain.
    pub text: &'a str,
    /// Where it stands, without its arguments.
    pub range: Range<usize>,
    /// Where each argument stands.
    pub args: Vec<Range<usize>>,
}

/// A mistake in a symbol string.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    /// The bytes at fault.
    pub range: Range<usize>,
    /// What is wrong.
    pub message: &'static str,
}

/// True for the dashes that stand for `-` in pasted text.
pub fn is_dash(c: char) -> bool {
    matches!(c, '-' | '\u{2010}' | '\u{2011}' | '\u{2013}' | '\u{2212}')
}

/// True for the characters that run together into a word.
pub fn in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Reads a string's words one at a time. `(` opens arguments unless it is a symbol itself.
pub fn words(text: &str, paren_is_symbol: bool) -> impl Iterator<Item = Result<Word<'_>, Fault>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = skip_space(text, at);
        let first = text[start..].chars().next()?;
        let end = match in_word(first) {
            true => text[start..].find(|c| !in_word(c)).map_or(text.len(), |n| start + n),
            false => start + first.len_utf8(),
        };
        let name = if is_dash(first) { "-" } else { &text[start..end] };
        let open = skip_space(text, end);
        let (args, after) = if paren_is_symbol || !text[open..].starts_with('(') {
            (Vec::new(), end)
        } else {
            match arguments(text, open) {
                Ok(found) => found,
                Err(fault) => {
                    at = text.len();
                    return Some(Err(fault));
                }
            }
        };
        at = after;
        Some(Ok(Word { text: name, range: start..end, args }))
    })
}

fn skip_space(text: &str, at: usize) -> usize {
    text.len() - text[at..].trim_start().len()
}

/// The arguments in the parentheses that open at `open`, and where they end.
fn arguments(text: &str, open: usize) -> Result<(Vec<Range<usize>>, usize), Fault> {
    let mut args = Vec::new();
    let mut start = open + 1;
    let mut nesting = 0_usize;
    for (at, byte) in text.bytes().enumerate().skip(open + 1) {
        match byte {
            b'(' => nesting += 1,
            b')' if nesting > 0 => nesting -= 1,
            b',' | b')' if nesting == 0 => {
                let from = skip_space(text, start);
                let arg = text[start..at].trim();
                if !arg.is_empty() {
                    args.push(from..from + arg.len());
                } else if byte == b',' || !args.is_empty() {
                    return Err(Fault { range: at..at + 1, message: "an argument is missing" });
                }
                if byte == b')' {
                    return Ok((args, at + 1));
                }
                start = at + 1;
            }
            _ => {}
        }
    }
    Err(Fault { range: open..open + 1, message: "this `(` is never closed" })
}

/// The symbols that a word stands for: itself if it has a rule, else its letters if they all do.
pub fn split(word: &str, has_rule: impl Fn(&str) -> bool) -> Option<Vec<&str>> {
    if has_rule(word) {
        return Some(vec![word]);
    }
    letters(word).map(|letter| has_rule(letter).then_some(letter)).collect()
}

/// A word's letters.
pub fn letters(word: &str) -> impl Iterator<Item = &str> {
    word.char_indices().map(|(at, c)| &word[at..at + c.len_utf8()])
}

/// The symbols that have a meaning unless they are given a rule.
pub const BRACKETS: [&str; 4] = ["[", "]", "{", "}"];

/// The symbols, with their numbers of arguments, that `angle` gives terminal rules.
pub const TEXTBOOK: [(&str, usize); 11] = [
    ("F", 0),
    ("G", 0),
    ("f", 0),
    ("+", 0),
    ("-", 0),
    ("|", 0),
    ("F", 1),
    ("G", 1),
    ("f", 1),
    ("+", 1),
    ("-", 1),
];

/// More symbols that `angle` gives a meaning, but only in a gram that has no rule of any kind for
/// them. So a program that has its own use for one keeps it.
pub const MARKS: [(&str, usize); 13] = [
    ("&", 0),
    ("^", 0),
    ("\\", 0),
    ("/", 0),
    ("$", 0),
    ("!", 0),
    (".", 0),
    ("%", 0),
    ("&", 1),
    ("^", 1),
    ("\\", 1),
    ("/", 1),
    ("!", 1),
];

/// The actions that take only numbers, with how many. Each is also a symbol, in a gram that has no
/// rule for it or for its letters.
pub const ACTIONS: [(&str, usize); 42] = [
    ("move", 1),
    ("jump", 1),
    ("turn", 1),
    ("lturn", 1),
    ("rturn", 1),
    ("push", 0),
    ("pop", 0),
    ("scale", 1),
    ("mirror", 0),
    ("next_color", 1),
    ("width", 1),
    ("dot", 1),
    ("begin_fill", 0),
    ("end_fill", 0),
    ("pitch", 1),
    ("roll", 1),
    ("level", 0),
    ("face", 1),
    ("thickness", 1),
    ("vertex", 0),
    ("cut", 0),
    ("tropism", 3),
    ("arc", 2),
    ("blade", 3),
    ("box", 3),
    ("remember", 2),
    ("begin_tube", 0),
    ("tube", 0),
    ("tangents", 2),
    ("flare", 4),
    ("twist", 1),
    ("cylinder", 1),
    ("disc", 1),
    ("go_to", 3),
    ("go_to", 2),
    ("steer", 3),
    ("steer", 2),
    ("shade", 1),
    ("occupy", 3),
    ("obstacle", 1),
    ("texture", 0),
    ("bumps", 1),
];

/// The symbol that is taken out of each new generation, with the rest of its branch, unless the gram has a use of its own for it.
pub const SHED: &str = "shed";

/// The numbers of arguments that a word can take as a built-in symbol. There are none if it is no such symbol.
pub fn arities(word: &str) -> impl Iterator<Item = usize> {
    ACTIONS
        .into_iter()
        .chain([(SHED, 0)])
        .filter(move |(name, _)| *name == word)
        .map(|(_, arity)| arity)
}

/// Whether a predecessor has several symbols, which a rule replaces together.
pub fn is_several(predecessor: &str) -> bool {
    words(predecessor, false).flatten().nth(1).is_some()
}

pub fn is_built_in(word: &str) -> bool {
    arities(word).next().is_some()
}

/// An argument that is a plain number.
pub fn number(text: &str) -> Option<f64> {
    let plain: String = text.chars().map(|c| if is_dash(c) { '-' } else { c }).collect();
    let numeric = plain.bytes().any(|byte| byte.is_ascii_digit());
    plain.parse().ok().filter(|value: &f64| numeric && value.is_finite())
}

/// Writes `values` into a symbol string, in place of the arguments that are not plain numbers.
pub fn fill_holes(text: &str, values: impl IntoIterator<Item: ToString>) -> String {
    let args = words(text, false).flatten().flat_map(|word| word.args);
    let holes = args.filter(|arg| number(&text[arg.clone()]).is_none());
    let mut filled = String::new();
    let mut copied = 0;
    for (hole, value) in holes.zip(values) {
        filled += &text[copied..hole.start];
        filled += &value.to_string();
        copied = hole.end;
    }
    filled + &text[copied..]
}

/// The message for a word that [`split`] refuses.
pub fn no_rule(word: &str) -> String {
    format!("the symbol `{}` has no rule", excerpt(word))
}

/// The message for a symbol whose rules all take another number of arguments.
pub fn wrong_arity(name: &str, given: usize) -> String {
    format!("no rule for `{}` takes {}", excerpt(name), count(given, "argument"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Vec<String> {
        let show = |word: Word| {
            let args = word.args.iter().map(|range| format!("<{}>", &text[range.clone()]));
            word.text.to_owned() + &args.collect::<String>()
        };
        words(text, false).map(|word| show(word.unwrap())).collect()
    }

    #[test]
    fn words_marks_and_arguments() {
        assert_eq!(read("FF+[up\u{a0}X]−"), ["FF", "+", "[", "up", "X", "]", "-"]);
        assert_eq!(read("A( max(a, b), 2 )B() +(30)"), ["A<max(a, b)><2>", "B", "+<30>"]);
        assert_eq!(words("F(1", false).next().unwrap().unwrap_err().range, 1..2);
        assert_eq!(words("F(F)", true).count(), 4);
    }

    #[test]
    fn a_word_with_a_rule_is_not_split() {
        let known = |name: &str| ["F", "X", "FX"].contains(&name);
        assert_eq!(split("FX", known), Some(vec!["FX"]));
        assert_eq!(split("XF", known), Some(vec!["X", "F"]));
        assert_eq!(split("XY", known), None);
    }
}
