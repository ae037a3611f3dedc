//! Reads a pasted string of symbols, and writes it as FRAC.

use super::expr::{Constants, translate};
use super::lines::{parenthesised, split_outside};
use frac_runtime::text::excerpt;
use std::collections::BTreeSet;

/// The marks that mean the same in FRAC.
const SHARED_MARKS: &str = "+-|[]{}&^\\/$!.%";

/// Marks that FRAC has no use for, or cannot hold in a string, and the words that stand for them.
const RENAMED: [(&str, &str); 8] = [
    ("'", "next_hue"),
    (";", "next_hue"),
    (",", "last_hue"),
    ("#", "pen"),
    ("@O", "ball"),
    ("@o", "ball"),
    ("@c", "ball"),
    ("@v", "$"),
];

/// A run of this many small letters, none of which has a rule, is a word and not symbols.
const PROSE: usize = 4;

#[derive(Clone)]
pub struct Symbol {
    pub name: String,
    /// As FRAC expressions.
    pub args: Vec<String>,
}

impl Symbol {
    /// What tells it from other symbols.
    pub fn key(&self) -> (&str, usize) {
        (&self.name, self.args.len())
    }
}

pub struct SymbolReader<'a> {
    /// The names that have rules. Some may be words.
    pub names: BTreeSet<&'a str>,
    pub constants: &'a Constants,
}

impl SymbolReader<'_> {
    pub fn read(&self, text: &str) -> Result<Vec<Symbol>, String> {
        let mut symbols = Vec::new();
        let mut rest = text.trim();
        while !rest.is_empty() {
            let (name, length) = self.name(rest)?;
            rest = rest[length..].trim_start();
            let mut args = Vec::new();
            if rest.starts_with('(') {
                let (mut list, after) = parenthesised(rest).ok_or("a `(` is never closed")?;
                while !list.is_empty() {
                    let (arg, more) = split_outside(list, ',').unwrap_or((list, ""));
                    args.push(translate(arg, self.constants)?.text);
                    list = more;
                }
                rest = after;
            }
            symbols.push(Symbol { name: name.to_owned(), args });
        }
        Ok(symbols)
    }

    /// The name of the first symbol, and the bytes that it takes.
    fn name<'t>(&self, text: &'t str) -> Result<(&'t str, usize), String> {
        let word =
            &text[..text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len())];
        let mut prefixes = word.char_indices().map(|(at, c)| &word[..at + c.len_utf8()]).take(40);
        if let Some(name) = prefixes.clone().filter(|prefix| self.names.contains(prefix)).last() {
            return Ok((name, name.len()));
        }
        let is_idle =
            |c: char| c.is_lowercase() && c != 'f' && !self.names.contains(&*c.to_string());
        if word.chars().take(PROSE).filter(|&c| is_idle(c)).count() == PROSE {
            return Err(format!(
                "`{}` looks like a word, but it has no rule; put spaces between single letters",
                excerpt(word)
            ));
        }
        if let Some(letter) = prefixes.next() {
            return Ok((letter, letter.len()));
        }
        match RENAMED.iter().find(|(mark, _)| text.starts_with(mark)) {
            Some((mark, name)) => Ok((name, mark.len())),
            None if text.starts_with(|c| SHARED_MARKS.contains(c)) => Ok((&text[..1], 1)),
            None => Err(format!(
                "the symbol at the start of `{}` has no meaning that FRAC knows",
                excerpt(text)
            )),
        }
    }
}

/// The symbols in quotes. Single characters run together, unless there are arguments, or `has_words`
/// says that a run of letters could be taken for a word.
pub fn quoted(symbols: &[Symbol], has_words: bool) -> String {
    let is_spaced = has_words || symbols.iter().any(|symbol| !symbol.args.is_empty());
    let mut text = String::new();
    for Symbol { name, args } in symbols {
        text += name;
        if !args.is_empty() {
            text += &format!("({})", args.join(", "));
        }
        // With a space after it, a backslash starts no escape.
        if is_spaced || name == "\\" {
            text.push(' ');
        }
    }
    let trimmed = text.trim_end();
    format!("'{}'", if trimmed.ends_with('\\') { &text } else { trimmed })
}
