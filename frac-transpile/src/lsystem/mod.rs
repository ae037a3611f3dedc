//! The L-System language's front end.

mod dialect;
#[rustfmt::skip]
#[allow(warnings, clippy::all)]
mod grammar;
mod lower;

pub use dialect::DIALECT;

use crate::diagnostic::Diagnostics;
use crate::syntax::{Builder, Comment, Lexicon, ast::Program, scan};

#[rustfmt::skip]
pub static LEXICON: Lexicon = Lexicon {
    keywords: &[
        "alphabet", "boolean", "bool", "compute", "def", "double", "draw", "else", "false", "if",
        "int", "lambda", "return", "rules", "string", "true", "while",
    ],
    marks: &[
        "->", "&&", "||", "==", "!=", "<=", ">=", "=>", "(", ")", "{", "}", ",", ";", ":", "=", "<",
        ">", "+", "-", "*", "/", "%", "^", "!",
    ],
    comment: |text, at| text[at..].starts_with('#').then_some(Comment::ToLineEnd),
    leading_point: false,
    leading_underscore: true,
    lone_backslash: false,
};

pub fn parse(text: &str, diagnostics: &mut Diagnostics) -> Program {
    let tokens = scan(text, &LEXICON, &|at| at, diagnostics);
    let mut builder = Builder::new(&tokens, diagnostics);
    let parts = builder.parse(|builder, feed| grammar::PartsParser::new().parse(builder, feed));
    lower::program(parts.unwrap_or_default(), diagnostics)
}
