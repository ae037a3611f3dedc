//! Reads a pasted string of symbols.

use super::expr::{self, Scope};
use super::houdini;
use super::lines::{parenthesised, split_outside};
use super::notation::Notation;
use crate::import::grammar::Module;
use frac_runtime::text::excerpt;
use std::collections::BTreeSet;

/// The marks that mean the same in FRAC.
const SHARED_MARKS: &str = "+-|[]{}&^\\/$!.%";

/// Marks that FRAC has no use for, or cannot hold in a string, and the words that stand for them.
const RENAMED: [(&str, &str); 8] = [
    ("'", "next_hue"),
    (";", "hue_up"),
    (",", "hue_down"),
    ("#", "pen"),
    ("@O", "ball"),
    ("@o", "ball"),
    ("@c", "ball"),
    ("@v", "$"),
];

impl Module {
    pub fn turns_by_the_angle(&self) -> bool {
        self.args.is_empty() && ["+", "-", "&", "^", "\\", "/"].contains(&&*self.name)
    }
}

pub struct SymbolReader<'a> {
    /// The names that have rules. Some may be words.
    pub names: BTreeSet<&'a str>,
    /// The letters that are known to be symbols, though they may have no rule.
    pub declared: &'a str,
    pub scope: &'a Scope,
}

impl SymbolReader<'_> {
    pub fn read(&self, text: &str) -> Result<Vec<Module>, String> {
        let mut symbols = Vec::new();
        let mut rest = text.trim();
        while !rest.is_empty() {
            let follows_letter =
                text[..text.trim_end().len() - rest.len()].ends_with(char::is_alphanumeric);
            let (name, length) = self.name(rest, follows_letter)?;
            rest = rest[length..].trim_start();
            let mut args = Vec::new();
            if rest.starts_with('(') {
                let (mut list, after) = parenthesised(rest).ok_or("a `(` is never closed")?;
                while !list.is_empty() {
                    let (arg, more) = split_outside(list, ',').unwrap_or((list, ""));
                    args.push(expr::read(arg)?);
                    list = more;
                }
                rest = after;
            }
            symbols.push(Module::new(name, args));
        }
        Ok(symbols)
    }

    /// The name of the first symbol, and the bytes that it takes.
    fn name<'t>(&self, text: &'t str, follows_letter: bool) -> Result<(&'t str, usize), String> {
        let is_houdini = self.scope.notation == Notation::Houdini;
        let renamed = if is_houdini { &houdini::MARKS[..] } else { &RENAMED };
        if let Some((mark, name)) = renamed.iter().find(|(mark, _)| text.starts_with(mark)) {
            return Ok((name, mark.len()));
        }
        let word =
            &text[..text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len())];
        let mut prefixes = word.char_indices().map(|(at, c)| &word[..at + c.len_utf8()]).take(40);
        let named = prefixes.clone().filter(|prefix| self.names.contains(prefix)).last();
        let moves = match self.scope.notation {
            Notation::Book => "f",
            Notation::Houdini => "fh",
        };
        let is_idle = |c: char| {
            !moves.contains(c)
                && !self.declared.contains(c)
                && !self.names.contains(&*c.to_string())
        };
        // Small letters in a run are a word if some have no meaning, as in `Leaf`, `bud` and `up`.
        let run = &word[..word.find(|c: char| !c.is_lowercase()).unwrap_or(word.len())];
        let idle = run.chars().take(40).filter(|&c| is_idle(c)).count();
        let is_word = idle >= 2 || idle == 1 && run.len() >= 3;
        if is_word && named.is_none_or(|name| name.chars().count() == 1) {
            return Err(format!(
                "`{}` looks like a word or the end of one, but it has no rule; put spaces between single letters",
                excerpt(word)
            ));
        }
        if named.is_none()
            && !follows_letter
            && word.starts_with(|c: char| c.is_numeric() && is_idle(c))
        {
            return Err(format!(
                "the number at the start of `{}` is not understood; an argument is written as in `+(30)`",
                excerpt(text)
            ));
        }
        match named.or(prefixes.next()) {
            Some(name) => Ok((name, name.len())),
            None if text.starts_with(|c| SHARED_MARKS.contains(c)) => Ok((&text[..1], 1)),
            None => Err(format!(
                "the symbol at the start of `{}` has no meaning that FRAC knows",
                excerpt(text)
            )),
        }
    }
}
