//! Other languages' keywords and operators.

use super::{TYPES, after, is_operand};
use crate::diagnostic::Diagnostics;
use crate::source::Span;
use crate::syntax::{Tok, Token};

/// FRAC's keywords, each with the words for it that come before a name elsewhere.
const KEYWORDS: [(&str, &[&str]); 6] = [
    ("func", &["def", "function", "fn", "fun", "void", "proc"]),
    ("double", &["float", "Float", "Double", "real", "number", "f32", "f64"]),
    ("int", &["long", "short", "Int", "integer", "Integer", "i32"]),
    ("string", &["String", "str", "char"]),
    ("bool", &["boolean", "Boolean", "Bool"]),
    ("gram", &["grammar", "Gram", "lsystem", "class"]),
];
const DECLARERS: [&str; 6] = ["let", "var", "val", "const", "auto", "final"];

/// How many tokens a guess replaces, and what with.
pub(super) struct Guess(pub usize, pub Vec<Token>);

pub fn mend_words(tokens: Vec<Token>, text: &str, diagnostics: &mut Diagnostics) -> Vec<Token> {
    let mut mended = Vec::with_capacity(tokens.len());
    let mut braces = 0_usize;
    let mut tokens = tokens.into_iter();
    while let Some(first) = tokens.as_slice().first() {
        let rest = tokens.as_slice();
        let last = mended.last();
        braces = (braces + usize::from(first.is("{"))).saturating_sub(first.is("}").into());
        let starts_item = last.is_none_or(|last: &Token| last.is(";") || last.is("}"));
        let guess = match braces {
            0 if starts_item => item(rest, diagnostics),
            0 => indented_body(last, rest, text, diagnostics),
            _ => statement(last, rest, diagnostics),
        };
        let guess = guess.or_else(|| super::python::expression(last, rest, diagnostics));
        match guess
            .or_else(|| keyword(rest, diagnostics))
            .or_else(|| operator(last, rest, diagnostics))
        {
            Some(Guess(count, replacement)) => {
                tokens.nth(count - 1);
                mended.extend(replacement);
            }
            None => mended.extend(tokens.next()),
        }
    }
    mended
}

/// The token, as if it had been the keyword or the mark.
pub(super) fn as_if(token: &Token, text: &'static str) -> Token {
    Token { tok: Tok::Fixed(text), ..token.clone() }
}

fn line_length(tokens: &[Token]) -> usize {
    1 + tokens[1..].iter().take_while(|token| !token.starts_line).count()
}

/// A word that comes straight before a name, which no name in FRAC does.
fn keyword(tokens: &[Token], diagnostics: &mut Diagnostics) -> Option<Guess> {
    let [first, next, rest @ ..] = tokens else { return None };
    let word = first.name().filter(|_| !next.starts_line)?;
    let message = || format!("FRAC has no `{word}`");
    if DECLARERS.contains(&word) && TYPES.contains(&next.tok.text()) {
        let span = Span::new(first.span.start, next.span.start);
        diagnostics.error(first.span, message()).fix("leave it out", span, "");
        return Some(Guess(1, Vec::new()));
    }
    next.name()?;
    if DECLARERS.contains(&word) {
        let ty = type_of(rest.get(1..).unwrap_or_default());
        let hint = format!("a declaration starts with its type, such as `{ty}`");
        diagnostics.error(first.span, message()).fix(hint, first.span, ty);
        return Some(Guess(1, vec![as_if(first, ty)]));
    }
    let (ours, _) = KEYWORDS.iter().find(|(_, theirs)| theirs.contains(&word))?;
    diagnostics.error(first.span, message()).fix(format!("write `{ours}`"), first.span, *ours);
    Some(Guess(1, vec![as_if(first, ours)]))
}

/// The likely type of the value that these tokens start with.
fn type_of(value: &[Token]) -> &'static str {
    let is_alone = value.get(1).is_none_or(|next| next.is(";") || next.starts_line);
    match value.first().map(|first| &first.tok) {
        Some(Tok::Int(_)) if is_alone => "int",
        Some(Tok::Str(_)) => "string",
        Some(Tok::Fixed("true" | "false")) => "bool",
        Some(Tok::Fixed("{")) => "gram",
        _ => "double",
    }
}

fn operator(
    last: Option<&Token>,
    tokens: &[Token],
    diagnostics: &mut Diagnostics,
) -> Option<Guess> {
    let [first, next, ..] = tokens else { return None };
    if first.is("*") && next.is("*") && first.span.end == next.span.start {
        diagnostics
            .error(first.span.to(next.span), "FRAC has no `**`")
            .hint("a power is `pow(a, b)`");
        return Some(Guess(2, vec![first.clone()]));
    }
    let follows_operand = last.is_some_and(is_operand) && !first.starts_line;
    let is_between = follows_operand || last?.is(")") && is_operand(next);
    let (word, ours) = match first.name()? {
        "and" if is_between => ("and", "&&"),
        "or" if is_between => ("or", "||"),
        "not" if is_operand(next) && !next.starts_line => ("not", "!"),
        _ => return None,
    };
    diagnostics.error(first.span, format!("FRAC has no `{word}`")).fix(
        format!("write `{ours}`"),
        first.span,
        ours,
    );
    Some(Guess(1, vec![as_if(first, ours)]))
}

/// Python's `elif` and `for i in …`.
fn statement(
    last: Option<&Token>,
    tokens: &[Token],
    diagnostics: &mut Diagnostics,
) -> Option<Guess> {
    let first = &tokens[0];
    let opens_block = || {
        tokens
            .iter()
            .find(|token| token.is("{") || token.is(";"))
            .is_some_and(|token| token.is("{"))
    };
    if first.name() == Some("elif") && last?.is("}") && opens_block() {
        diagnostics.error(first.span, "FRAC has no `elif`").fix(
            "write `else if`",
            first.span,
            "else if",
        );
        return Some(Guess(1, vec![as_if(first, "else"), Token::implied("if", after(first))]));
    }
    if !first.is("for") {
        return None;
    }
    let pair = tokens
        .windows(2)
        .take(4)
        .find(|pair| pair[1].name() == Some("in") && pair[0].name().is_some())?;
    let name = pair[0].name()?;
    diagnostics
        .error(pair[1].span, "FRAC has no `for … in`")
        .hint(format!("count as in C: `for (int {name} = 0; {name} < 10; {name}++) {{ … }}`"));
    Some(Guess(1, vec![Token { tok: Tok::Bad, ..first.clone() }]))
}

/// An import, a definition with no keyword, or something that belongs inside one.
fn item(tokens: &[Token], diagnostics: &mut Diagnostics) -> Option<Guess> {
    let [first, next, value @ ..] = tokens else { return None };
    let starts_definition = |&at: &usize| {
        let token = &tokens[at];
        let has_body = || tokens[at..].iter().take(4).any(|token| token.is("{"));
        token.starts_line
            && (token.is("gram") || token.is("func") || token.name() == Some("main") && has_body())
    };
    let skip =
        || Guess((1..tokens.len()).find(starts_definition).unwrap_or(tokens.len()), Vec::new());
    if ["if", "for", "while"].contains(&first.tok.text()) {
        diagnostics
            .error(first.span, "a statement cannot stand outside a function")
            .hint("put it in `main() { … }`, which runs by itself");
        return Some(skip());
    }
    let word = first.name()?;
    if next.is(":") || next.is("->") {
        diagnostics
            .error(first.span, "fields and rules cannot stand outside a gram")
            .hint("write `gram g = { angle: 60, init: 'F', rules: { 'F' -> 'F+F' } }`, and `main() { draw(g, 4); }`");
        return Some(skip());
    }
    if word == "main" && next.is("{") {
        diagnostics.error(first.span, "`main` needs its parentheses").fix(
            "write `main()`",
            after(first),
            "()",
        );
        return Some(Guess(
            1,
            vec![
                first.clone(),
                Token::implied("(", after(first)),
                Token::implied(")", after(first)),
            ],
        ));
    }
    if ["import", "from", "include"].contains(&word)
        && matches!(next.tok, Tok::Name(_) | Tok::Str(_))
    {
        diagnostics.error(first.span, format!("FRAC has no `{word}`")).hint(crate::frac::USE_HINT);
        return Some(Guess(line_length(tokens), Vec::new()));
    }
    if !next.is("=") {
        return None;
    }
    let ty = type_of(value);
    let start = Span::new(first.span.start, first.span.start);
    let error = diagnostics.error(first.span, format!("the definition of `{word}` needs a type"));
    error.fix(format!("start it with `{ty}`"), start, format!("{ty} "));
    Some(Guess(1, vec![Token::implied(ty, start), first.clone()]))
}

/// A function whose body follows a colon, as in Python. The indented lines are passed over.
fn indented_body(
    last: Option<&Token>,
    tokens: &[Token],
    text: &str,
    diagnostics: &mut Diagnostics,
) -> Option<Guess> {
    let [colon, next, ..] = tokens else { return None };
    if !(colon.is(":") && last?.is(")") && next.starts_line) {
        return None;
    }
    diagnostics
        .error(colon.span, "a function's body goes in braces, not after a `:`")
        .hint("write `main() { … }`, and end each statement with `;`");
    let is_inside =
        |token: &&Token| !token.starts_line || !text[..token.span.start].ends_with('\n');
    // A statement that cannot be parsed may have done anything, so it brings no further errors.
    let mut body = ["{", "", ";", "}"].map(|mark| Token::implied(mark, after(colon)));
    body[1].tok = Tok::Bad;
    Some(Guess(tokens.iter().take_while(is_inside).count().max(1), body.into()))
}
