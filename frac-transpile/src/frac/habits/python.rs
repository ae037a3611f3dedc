//! Expressions as Python writes them.

use super::words::{Guess, as_if};
use super::{TYPES, after};
use crate::diagnostic::Diagnostics;
use crate::syntax::{Tok, Token};

pub(super) fn expression(
    last: Option<&Token>,
    tokens: &[Token],
    diagnostics: &mut Diagnostics,
) -> Option<Guess> {
    let [first, next, rest @ ..] = tokens else { return None };
    let is_text = |token: &Token| matches!(token.tok, Tok::Str(_));
    let touches = first.span.end == next.span.start;
    let ty = first.tok.text();
    if first.name() == Some("f") && is_text(next) && touches {
        diagnostics
            .error(first.span, "FRAC has no f-strings")
            .hint("join the parts: `'n = ' + str(n)`");
        return Some(Guess(1, Vec::new()));
    }
    if is_text(first) && is_text(next) && touches && rest.first().is_some_and(is_text) {
        let span = first.span.to(rest[0].span);
        diagnostics.error(span, "FRAC has no triple quotes").hint("a comment is written `/* … */`");
        return Some(Guess(3, Vec::new()));
    }
    if ["int", "double"].contains(&ty) && next.is("(") {
        let error = diagnostics.error(first.span, format!("`{ty}` is a type, and no function"));
        error.fix(format!("write a cast: `({ty})`"), first.span, format!("({ty}) "));
        return Some(Guess(
            1,
            vec![as_if(first, "("), first.clone(), Token::implied(")", after(first))],
        ));
    }
    if let [open, inside @ ..] = rest
        && TYPES.contains(&ty)
        && open.is("[")
        && let Some(name) = next.name()
        && let Some(close) = inside.iter().take(2).position(|token| token.is("]"))
    {
        let (span, mended) = (first.span.to(inside[close].span), format!("{ty}[] {name}"));
        let error = diagnostics.error(span, "a list's brackets follow its type, and hold no size");
        error.fix(format!("write `{mended}`"), span, mended);
        let [open, shut] = ["[", "]"].map(|mark| Token::implied(mark, after(first)));
        return Some(Guess(4 + close, vec![first.clone(), open, shut, next.clone()]));
    }
    let is_number = |token: &Token| matches!(token.tok, Tok::Int(_) | Tok::Double(_));
    if let [comma, green, _, blue, close, ..] = rest
        && first.is("(")
        && last?.is(":")
        && comma.is(",")
        && close.is(")")
        && [next, green, blue].into_iter().all(is_number)
    {
        let channel =
            |token: &Token| if let Tok::Int(value) = token.tok { value.min(255) } else { 0 };
        let [red, green, blue] = [next, green, blue].map(channel);
        let span = first.span.to(close.span);
        let color = format!("'#{red:02x}{green:02x}{blue:02x}'");
        diagnostics.error(span, "a colour is a string").fix(
            format!("write `{color}`"),
            span,
            color,
        );
        return Some(Guess(7, vec![as_if(first, super::MISTAKE)]));
    }
    if last.is_some_and(is_number)
        && matches!(first.name(), Some("degrees" | "deg"))
        && !next.is(":")
    {
        let span = after(last?).to(first.span);
        diagnostics.error(first.span, "a number has no unit").fix(
            "angles are in degrees already",
            span,
            "",
        );
        return Some(Guess(1, Vec::new()));
    }
    None
}
