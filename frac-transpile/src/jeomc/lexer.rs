//! JEoMC's tokens.

use crate::diagnostic::Diagnostics;
use crate::syntax::{Comment, Lexicon, Tok, Token, scan};

#[rustfmt::skip]
pub static LEXICON: Lexicon = Lexicon {
    keywords: &[
        "fun", "val", "if", "then", "else", "for", "while", "continue", "break", "return", "true",
        "false", "int", "double", "float", "bool", "char", "String", "rgb", "color", "shape",
    ],
    marks: &[
        "++", "--", "+=", "-=", "*=", "/=", "&&", "||", "==", "!=", "<=", ">=", "(", ")", "{", "}",
        "[", "]", ",", ";", ":", ".", "=", "<", ">", "+", "-", "*", "/", "%", "|", "@", "!",
    ],
    comment,
    leading_point: true,
    leading_underscore: false,
    lone_backslash: false,
};

/// A `^` alone on a line opens a comment that ends at the next such line; any other ends at a `^`.
fn comment(text: &str, at: usize) -> Option<Comment> {
    if text[at..].starts_with("##") {
        return Some(Comment::ToLineEnd);
    }
    let rest = text[at..].strip_prefix('^')?;
    let blank = [' ', '\t', '\u{a0}'];
    let before = text[..at].trim_end_matches(blank);
    let is_alone = (before.is_empty() || before.ends_with('\n'))
        && rest.trim_start_matches(blank).starts_with('\n');
    let end = match is_alone {
        true => rest.lines().find(|line| line.trim() == "^").map(|line| {
            line.as_ptr().addr() - rest.as_ptr().addr() + line.len() - line.trim_start().len()
        }),
        false => rest.find('^'),
    };
    Some(end.map_or(Comment::Unclosed("^"), |end| Comment::Block(end + 2)))
}

/// What follows tells the postfix `%` from the remainder, and `| |` from "or".
pub fn tokens(text: &str, diagnostics: &mut Diagnostics) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut scanned = scan(text, &LEXICON, &|at| at, diagnostics).into_iter().peekable();
    while let Some(mut token) = scanned.next() {
        let next = scanned.peek().filter(|next| !next.starts_line).map(|next| next.tok.text());
        // Before a `-`, only types can tell: see `remainder.rs`.
        let operand_follows = next.is_some_and(|mark| ["", "("].contains(&mark));
        if token.is("%") && !operand_follows {
            token.tok = Tok::Fixed("postfix %");
        } else if token.is("||")
            && next.is_some_and(|mark| [")", "]", ",", ";", "%", "|", "||", "@"].contains(&mark))
        {
            token.tok = Tok::Fixed("|");
            tokens.push(token.clone());
        }
        tokens.push(token);
    }
    tokens
}
