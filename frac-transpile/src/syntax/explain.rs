//! Puts a parser's complaint into a user's words.

use super::{ParseError, Tok, Token};
use crate::{diagnostic::Diagnostics, source::Span};
use frac_runtime::text::excerpt;

/// What is worth naming when many things could come next, the likeliest first.
const CLOSERS: [&str; 10] = [";", "!", "->", ",", ")", "]", "}", "=", ":", "{"];

pub fn report(error: ParseError, tokens: &[Token], diagnostics: &mut Diagnostics) {
    let (index, expected) = match error {
        ParseError::UnrecognizedToken { token: (start, tok, _), expected } => {
            let first = Token::index_at(tokens, start);
            (
                first + tokens[first..].iter().position(|token| token.tok == tok).unwrap_or(0),
                expected,
            )
        }
        ParseError::UnrecognizedEof { expected, .. } => (tokens.len(), expected),
        ParseError::ExtraToken { token: (start, ..) }
        | ParseError::InvalidToken { location: start } => {
            (Token::index_at(tokens, start), Vec::new())
        }
    };
    let expected: Vec<&str> = expected.iter().map(|name| name.trim_matches('"')).collect();
    let found = tokens.get(index);
    let previous = tokens[..index].last();
    let after = previous.map_or(Span::default(), |token| Span::new(token.span.end, token.span.end));
    let wanted = describe(&expected);
    let Some(found) = found else {
        if tokens.iter().any(|token| token.tok == Tok::Bad) {
            return;
        }
        match unclosed(tokens) {
            Some((open, close)) => diagnostics
                .error(open.span, format!("this {} is never closed", name(&open.tok)))
                .suggest(format!("add a `{close}`"), after, close),
            None => diagnostics.error(after, format!("expected {wanted}, but there is no more")),
        };
        return;
    };
    if found.tok == Tok::Bad {
        return;
    }
    // A terminator that is missing at the end of a line is best shown there.
    let ends_value = !expected.contains(&"name");
    let missing = [";", "!", ","].into_iter().find(|mark| expected.contains(mark) && ends_value);
    let message = format!("expected {wanted}, found {}", name(&found.tok));
    match (missing, &found.tok) {
        (Some(mark), _)
            if found.starts_line && mark != "," || found.tok == Tok::Fixed("}") && mark == ";" =>
        {
            let message = format!("expected `{mark}`, found {}", name(&found.tok));
            diagnostics.error(after, message).fix(
                format!("end the statement with `{mark}`"),
                after,
                mark,
            )
        }
        _ if wanted == "`(`"
            && previous.is_some_and(|token| token.is("if") || token.is("while")) =>
        {
            diagnostics
                .error(found.span, message)
                .hint("a condition goes in parentheses: `if (n > 1) { … }`")
        }
        (_, Tok::Fixed(":")) if previous.is_some_and(|token| token.is(")") || token.is("else")) => {
            diagnostics.error(found.span, message).hint("a block goes in braces, not after a `:`")
        }
        (_, Tok::Fixed("(")) if matches!(&tokens[..index], [.., dot, _] if dot.is(".")) => {
            diagnostics
                .error(found.span, message)
                .hint("there are no methods: write `draw(g, 4)` or `sqrt(2)`")
        }
        (_, Tok::Str(_) | Tok::Int(_)) if opens_with_a_name(&tokens[..index]) => {
            diagnostics.error(found.span, message).hint("a call needs parentheses")
        }
        (_, Tok::Name(_)) if opens_with_a_name(&tokens[..index]) => {
            let first = previous.map(|token| name(&token.tok)).unwrap_or_default();
            diagnostics
                .error(found.span, message)
                .hint(format!("{first} is not a type, and a call needs parentheses"))
        }
        (Some(","), Tok::Name(_) | Tok::Str(_)) => diagnostics.error(found.span, message).suggest(
            "a `,` may be missing before this",
            after,
            ",",
        ),
        (_, Tok::Fixed(word)) if wanted == "a name" && word.starts_with(char::is_alphabetic) => {
            diagnostics.error(found.span, message).hint(format!("`{word}` is a reserved word"))
        }
        _ => diagnostics.error(found.span, message),
    };
}

/// Whether the tokens end with a name that starts a statement.
fn opens_with_a_name(tokens: &[Token]) -> bool {
    let Some((last, before)) = tokens.split_last() else { return false };
    let starts = before.last().is_none_or(|token| [";", "{", "}"].contains(&token.tok.text()));
    matches!(last.tok, Tok::Name(_)) && (starts || last.starts_line)
}

fn describe(expected: &[&str]) -> String {
    let has = |name: &str| expected.contains(&name);
    if has("if") {
        return "a statement".to_owned();
    }
    if has("integer") {
        return "a value".to_owned();
    }
    if has("name") && !has("func") {
        return "a name".to_owned();
    }
    let few: Vec<&str> = match expected.len() {
        0 => return "nothing more".to_owned(),
        1..=4 => expected.to_vec(),
        _ if has("func") => return "a function, a gram or a constant".to_owned(),
        _ if has(";") => vec![";"],
        _ => CLOSERS.into_iter().filter(|mark| has(mark) && (*mark != "!" || !has("!="))).collect(),
    };
    let operators = has("*");
    let few = few.iter().filter(|mark| !operators || !["->", "=", ":"].contains(mark));
    let few: Vec<String> = few.map(|mark| format!("`{mark}`")).collect();
    match few.split_last() {
        None => "an operator".to_owned(),
        Some((last, [])) => last.clone(),
        Some((last, rest)) => format!("{} or {last}", rest.join(", ")),
    }
}

fn name(tok: &Tok) -> String {
    match tok {
        Tok::Name(name) => format!("`{}`", excerpt(name)),
        Tok::Int(_) | Tok::Double(_) => "a number".to_owned(),
        Tok::Str(_) => "a string".to_owned(),
        Tok::Fixed(text) => {
            format!("`{}`", text.trim_start_matches("postfix ").trim_end_matches("…then"))
        }
        Tok::Bad => "a mistake".to_owned(),
    }
}

/// The innermost bracket that is still open, and what would close it.
fn unclosed(tokens: &[Token]) -> Option<(&Token, &'static str)> {
    let mut open = Vec::new();
    for token in tokens {
        match token.tok {
            Tok::Fixed("{") => open.push((token, "}")),
            Tok::Fixed("(") => open.push((token, ")")),
            Tok::Fixed("[") => open.push((token, "]")),
            Tok::Fixed("}" | ")" | "]") => drop(open.pop()),
            Tok::Name(_)
            | Tok::Int(_)
            | Tok::Double(_)
            | Tok::Str(_)
            | Tok::Fixed(_)
            | Tok::Bad => {}
        }
    }
    open.pop()
}
