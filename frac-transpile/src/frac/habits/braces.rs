//! Finds the `{` that is never closed, and closes it before the next definition.

use super::after;
use crate::diagnostic::Diagnostics;
use crate::syntax::{Tok, Token};

pub fn close_braces(tokens: Vec<Token>, text: &str, diagnostics: &mut Diagnostics) -> Vec<Token> {
    let count = |mark: &str| tokens.iter().filter(|token| token.is(mark)).count();
    let mut missing = count("{").saturating_sub(count("}"));
    if missing == 0 {
        return tokens;
    }
    // A string or a comment that is never closed has been reported, and it swallows braces.
    let is_explained = tokens.iter().any(|token| token.tok == Tok::Bad);
    let mut mended: Vec<Token> = Vec::new();
    // Each open brace, and the indentation of its line.
    let mut open: Vec<(&Token, usize)> = Vec::new();
    let mut indent = 0;
    for index in 0..=tokens.len() {
        let token = tokens.get(index);
        if let Some(token) = token.filter(|token| token.starts_line) {
            let before = &text[..token.span.start];
            indent = before.len() - before.rfind('\n').map_or(0, |end| end + 1);
        }
        let is_over = |&mut (_, opened_at): &mut (&Token, usize)| match token {
            None => true,
            Some(token) if token.is("}") => token.starts_line && indent < opened_at,
            Some(token) => {
                token.starts_line && indent <= opened_at && starts_item(&tokens[index..])
            }
        };
        while missing > 0
            && let Some((brace, _)) = open.pop_if(is_over)
        {
            let end = after(&tokens[index - 1]);
            if !is_explained {
                let error = diagnostics.error(brace.span, "this `{` is never closed");
                error.fix("close it with a `}`", end, " }");
            }
            mended.push(Token::implied("}", end));
            missing -= 1;
        }
        match token {
            Some(token) if token.is("{") => open.push((token, indent)),
            Some(token) if token.is("}") => drop(open.pop()),
            _ => {}
        }
        mended.extend(token.cloned());
    }
    mended
}

/// Whether these tokens begin the definition of a function or a gram.
fn starts_item(tokens: &[Token]) -> bool {
    let has_fields = tokens.iter().take(4).any(|token| token.is("{") || token.is("("));
    tokens[0].is("func") || tokens[0].name() == Some("main") || tokens[0].is("gram") && has_fields
}
