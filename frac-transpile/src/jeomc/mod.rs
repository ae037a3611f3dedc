//! JEoMC's front end.

mod dialect;
#[rustfmt::skip]
#[allow(warnings, clippy::all)]
mod grammar;
mod layout;
mod lexer;
mod lower;
mod remainder;

pub use dialect::DIALECT;

pub use lexer::LEXICON;

use crate::diagnostic::Diagnostics;
use crate::source::Span;
use crate::syntax::{Builder, ast::Program};

pub fn parse(text: &str, diagnostics: &mut Diagnostics) -> Program {
    if let Some(span) = c_like_opening(text) {
        diagnostics
            .error(span, "this is the C-like language of JEoMC's later compiler, which is not read")
            .hint("FRAC reads the language of JEoMC's reference manual, where a function starts with `fun`");
        return Program::default();
    }
    let tokens = layout::explicit(lexer::tokens(text, diagnostics), text, diagnostics);
    let mut builder = Builder::new(&tokens, diagnostics);
    let parts = builder.parse(|builder, feed| grammar::PartsParser::new().parse(builder, feed));
    lower::program(&mut builder, parts.unwrap_or_default(), &tokens)
}

/// Where the text begins as a C program does: with a C comment, or with a type, a name and a `(`.
fn c_like_opening(text: &str) -> Option<Span> {
    let start = text.trim_start();
    let line = start.lines().next()?;
    let is_function = line.split_once('(').is_some_and(|(head, _)| {
        let is_name = |name: &str| name.chars().all(|c| c.is_alphanumeric() || c == '_');
        matches!(Vec::from_iter(head.split_whitespace())[..], ["int" | "void" | "float" | "bool", name] if is_name(name))
    });
    let at = text.len() - start.len();
    (is_function || line.starts_with("/*")).then(|| Span::new(at, at + line.len()))
}
