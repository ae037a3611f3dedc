//! FRAC's front end.

mod actions;
mod colors;
mod dialect;
pub mod flora;
#[rustfmt::skip]
#[allow(warnings, clippy::all)]
mod grammar;
mod habits;
mod lexer;
mod lower;
mod maths;
mod uses;

pub use dialect::DIALECT;
#[cfg(feature = "cli")]
pub use habits::TYPES;
pub use lexer::{LEXICON, items};
pub use uses::HINT as USE_HINT;

use crate::diagnostic::Diagnostics;
use crate::source::Span;
use crate::syntax::ast::{Expr, Item, ItemKind, Name, Program, Text};
use crate::syntax::{Builder, Tok, Token};
use habits::Mender;
use std::ops::Range;

pub enum Parsed {
    Items(Vec<Item>),
    Argument(Expr),
}

fn parse_as(
    marker: &'static str,
    tokens: &[Token],
    span: Span,
    diagnostics: &mut Diagnostics,
) -> Option<Parsed> {
    let tokens = [&[Token::implied(marker, Span::new(span.start, span.start))], tokens].concat();
    Builder::new(&tokens, diagnostics)
        .parse(|builder, feed| grammar::StartParser::new().parse(builder, feed))
}

/// The tokens of a text as it is written, whatever its mistakes.
#[cfg(feature = "cli")]
pub fn tokens(text: &str) -> Vec<Token> {
    lexer::tokens(text, &|at| at, &mut Diagnostics::default())
}

pub fn parse(text: &str, diagnostics: &mut Diagnostics) -> Program {
    parse_part(text, 0..text.len(), diagnostics)
}

/// Each item is parsed alone, so that a mistake in one does not hide those in the next.
pub fn parse_part(text: &str, part: Range<usize>, diagnostics: &mut Diagnostics) -> Program {
    let mut tokens = lexer::tokens(&text[part.clone()], &|at| part.start + at, diagnostics);
    let uses = uses::take_out(&mut tokens, diagnostics);
    let tokens =
        habits::close_braces(habits::mend_words(tokens, text, diagnostics), text, diagnostics);
    let tokens = uses::join_calls(habits::mend_actions(tokens, diagnostics));
    let items = Vec::from_iter(items(&tokens));
    let mender = Mender::new(text, &items);
    let mut program = Program { items: Vec::new(), uses };
    for tokens in items {
        if let [Token { tok: Tok::Name(_), span, .. }, second, .., last] = tokens
            && second.is("(")
            && (last.is(";") || last.is(")"))
            && !tokens.iter().any(|token| token.is("{"))
        {
            diagnostics
                .error(*span, "a statement cannot stand outside a function")
                .hint("put it in `main() { … }`");
            continue;
        }
        match parse_item(tokens, &mender, diagnostics) {
            Some(Parsed::Items(items)) => {
                program.items.extend(
                    items.into_iter().map(|item| Item { docs: tokens[0].docs.clone(), ..item }),
                );
            }
            _ => program.items.extend(broken(tokens)),
        }
    }
    program
}

/// A gram that cannot be parsed whole is parsed again without its faulty fields and rules.
fn parse_item(tokens: &[Token], mender: &Mender, diagnostics: &mut Diagnostics) -> Option<Parsed> {
    let parse = |tokens: &[Token], diagnostics: &mut Diagnostics| {
        parse_as("<item>", tokens, tokens[0].span, diagnostics)
    };
    let Some(gram) = mender.gram(tokens, None, diagnostics) else {
        return parse(tokens, diagnostics);
    };
    let mut complaints = Diagnostics::default();
    if let Some(parsed) = parse(&gram, &mut complaints) {
        diagnostics.append(&complaints);
        return Some(parsed);
    }
    let trial =
        |tokens: &[Token], diagnostics: &mut Diagnostics| parse(tokens, diagnostics).is_some();
    parse(&mender.gram(&gram, Some(&trial), diagnostics)?, diagnostics)
}

/// Keeps the names that a faulty item may define, so that their uses add no errors.
fn broken(tokens: &[Token]) -> impl Iterator<Item = Item> {
    let head = tokens.iter().take_while(|token| !["(", "{", "="].contains(&token.tok.text()));
    head.filter_map(|token| match &token.tok {
        Tok::Name(name) => {
            Some(Item::new(ItemKind::Broken, Name::new(name, token.span), Vec::new(), Vec::new()))
        }
        Tok::Int(_) | Tok::Double(_) | Tok::Str(_) | Tok::Fixed(_) | Tok::Bad => None,
    })
}

/// An expression inside a symbol string.
pub fn parse_argument(
    text: &Text,
    range: &Range<usize>,
    diagnostics: &mut Diagnostics,
) -> Option<Expr> {
    let tokens =
        lexer::tokens(&text.value[range.clone()], &|at| text.offset(range.start + at), diagnostics);
    match parse_as("<argument>", &uses::join_calls(tokens), text.span(range), diagnostics)? {
        Parsed::Argument(expr) => Some(expr),
        Parsed::Items(_) => None,
    }
}
