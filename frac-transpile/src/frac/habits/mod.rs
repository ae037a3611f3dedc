//! Guesses what someone meant who brought habits from another language.
//!
//! Each guess is reported as an error, with the line mended, and the tokens are changed to match,
//! so that the rest of the program is still checked. A guess is made only about tokens that cannot
//! be right as they stand, so a sound program passes through unchanged.

mod actions;
mod braces;
mod gram;
mod python;
mod rule;
mod words;

pub use actions::mend_actions;
pub use braces::close_braces;
pub use words::mend_words;

use crate::diagnostic::Diagnostics;
use crate::source::Span;
use crate::syntax::{Tok, Token};
use std::collections::HashSet;

/// The token that stands for an expression whose mistake has been reported.
const MISTAKE: &str = "<mistake>";
pub const TYPES: [&str; 6] = ["int", "double", "bool", "string", "rule", "gram"];

/// Mends the grams of one program.
pub struct Mender<'a> {
    text: &'a str,
    /// Every name that stands outside a gram's braces. No other can be a variable or a function.
    names: HashSet<&'a str>,
}

impl<'a> Mender<'a> {
    pub fn new(text: &'a str, items: &[&'a [Token]]) -> Self {
        let outside =
            items.iter().flat_map(|item| &item[..gram_body_start(item).unwrap_or(item.len())]);
        Self { text, names: outside.filter_map(Token::name).collect() }
    }

    fn source(&self, tokens: &[Token]) -> &'a str {
        let Span { start, end } = span_of(tokens);
        &self.text[start..end]
    }

    /// Whether these tokens can only be symbols, or a colour, whose quotes were left out.
    fn is_unquoted(&self, tokens: &[Token]) -> bool {
        let Some(first) = tokens.first() else { return false };
        let is_call = tokens.get(1).is_some_and(|next| next.is("("));
        let starts_like_symbols = match first.name() {
            Some(name) if is_call && name.len() > 1 && name.starts_with(char::is_lowercase) => {
                false
            }
            Some(name) => !self.names.contains(name),
            None => ["+", "-", "++", "--", "[", "|"].contains(&first.tok.text()),
        };
        starts_like_symbols && !tokens.iter().any(|token| matches!(token.tok, Tok::Str(_)))
    }

    fn quoted(&self, tokens: &[Token]) -> String {
        format!("'{}'", self.source(tokens).replace('\\', "\\\\"))
    }
}

/// The index of the `{` that opens a gram's fields, if the item is a gram with both its braces.
fn gram_body_start(item: &[Token]) -> Option<usize> {
    let open = item.iter().position(|token| token.is("{")).filter(|_| item[0].is("gram"))?;
    item[open..].iter().rev().take(2).any(|token| token.is("}")).then_some(open)
}

fn span_of(tokens: &[Token]) -> Span {
    tokens.iter().map(|token| token.span).reduce(Span::to).unwrap_or_default()
}

/// The place just after a token.
fn after(token: &Token) -> Span {
    Span::new(token.span.end, token.span.end)
}

fn is_operand(token: &Token) -> bool {
    !matches!(token.tok, Tok::Fixed(_) | Tok::Bad)
        || ["true", "false", MISTAKE].contains(&token.tok.text())
}

/// Whether an expression could end with these tokens. A cast's `)` does not end one.
fn ends_value(tokens: &[Token]) -> bool {
    match tokens {
        [.., ty, close] if close.is(")") && TYPES.contains(&ty.tok.text()) => false,
        [.., last] => is_operand(last) || [")", "]", "}"].contains(&last.tok.text()),
        [] => false,
    }
}

/// The indices of the tokens that are inside no bracket. Within braces, only braces are counted,
/// since symbols that have lost their quotes may not balance.
fn outermost(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let mut braces = 0_usize;
    let mut brackets = 0_usize;
    (0..tokens.len()).filter(move |&index| {
        let is_outside = braces + brackets == 0;
        match tokens[index].tok.text() {
            "{" => braces += 1,
            "}" => braces = braces.saturating_sub(1),
            "(" | "[" if braces == 0 => brackets += 1,
            ")" | "]" if braces == 0 => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        is_outside
    })
}

/// Cuts a list at its commas, and reports each that is missing or is a `;`. `starts_entry` is given
/// the entry so far and the tokens from there on.
fn entries<'t>(
    tokens: &'t [Token],
    starts_entry: impl Fn(&[Token], &[Token]) -> bool,
    diagnostics: &mut Diagnostics,
) -> Vec<&'t [Token]> {
    let mut all = Vec::new();
    let mut start = 0;
    for index in outermost(tokens) {
        let token = &tokens[index];
        if token.is(",") || token.is(";") {
            if token.is(";") {
                let error = diagnostics.error(token.span, "expected `,`, found `;`");
                error.fix("a gram's fields and rules are separated by commas", token.span, ",");
            } else if index == start {
                diagnostics.error(token.span, "there is nothing before this `,`");
            }
            all.push(&tokens[start..index]);
            start = index + 1;
        } else if index > start && starts_entry(&tokens[start..index], &tokens[index..]) {
            let gap = after(&tokens[index - 1]);
            diagnostics.error(gap, "a `,` is missing here").fix("add the `,`", gap, ",");
            all.push(&tokens[start..index]);
            start = index;
        }
    }
    all.push(&tokens[start..]);
    all.retain(|entry| !entry.is_empty());
    all
}
