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
use crate::syntax::{Builder, ast::Program};

pub fn parse(text: &str, diagnostics: &mut Diagnostics) -> Program {
    let tokens = layout::explicit(lexer::tokens(text, diagnostics), text, diagnostics);
    let mut builder = Builder::new(&tokens, diagnostics);
    let parts = builder.parse(|builder, feed| grammar::PartsParser::new().parse(builder, feed));
    lower::program(&mut builder, parts.unwrap_or_default(), &tokens)
}
