//! IpsoFracto's front end.

mod dialect;
#[rustfmt::skip]
#[allow(warnings, clippy::all)]
mod grammar;
mod lower;

pub use dialect::DIALECT;

use crate::diagnostic::Diagnostics;
use crate::syntax::{Builder, Lexicon, Tok, ast::Program, scan, slash_comment};

/// How many of a name's characters count.
const SIGNIFICANT: usize = 50;

#[rustfmt::skip]
pub static LEXICON: Lexicon = Lexicon {
    keywords: &[
        "if", "else", "iter", "TRUE", "FALSE", "Int", "Float", "Bool", "Point", "Line", "Polygon",
        "Group", "Kink",
    ],
    marks: &[
        "->", "<-", "++", "--", "&&", "||", "==", "!=", "<=", ">=", "..", "(", ")", "{", "}", "[",
        "]", ",", "!", ".", "=", "<", ">", "+", "-", "*", "/", "%", "~", ";",
    ],
    comment: slash_comment,
    leading_point: true,
    leading_underscore: false,
    lone_backslash: false,
};

pub fn parse(text: &str, diagnostics: &mut Diagnostics) -> Program {
    let mut tokens = scan(text, &LEXICON, &|at| at, diagnostics);
    for token in &mut tokens {
        match &mut token.tok {
            Tok::Name(name) => *name = name.chars().take(SIGNIFICANT).collect(),
            Tok::Fixed(";") => {
                diagnostics.error(token.span, "a statement ends with `!`, not `;`");
                token.tok = Tok::Fixed("!");
            }
            Tok::Int(_) | Tok::Double(_) | Tok::Str(_) | Tok::Fixed(_) | Tok::Bad => {}
        }
    }
    let mut builder = Builder::new(&tokens, diagnostics);
    let stmts = builder.parse(|builder, feed| grammar::StmtsParser::new().parse(builder, feed));
    lower::program(&mut builder, stmts.unwrap_or_default())
}
