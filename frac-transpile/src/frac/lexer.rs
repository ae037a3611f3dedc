//! FRAC's tokens.

use crate::diagnostic::Diagnostics;
use crate::syntax::{Comment, Lexicon, Tok, Token, scan, slash_comment};
use frac_runtime::text::color;

#[rustfmt::skip]
pub static LEXICON: Lexicon = Lexicon {
    keywords: &[
        "gram", "rule", "func", "if", "else", "while", "for", "break", "continue", "return",
        "true", "false", "int", "double", "bool", "string",
    ],
    marks: &[
        "<<=", ">>=", "->", "++", "--", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "&&", "||",
        "==", "!=", "<=", ">=", "<<", ">>", "(", ")", "{", "}", "[", "]", ",", ";", ":", ".", "?",
        "=", "<", ">", "+", "-", "*", "/", "%", "&", "|", "^", "!", "~",
    ],
    comment,
    leading_point: true,
    leading_underscore: false,
    lone_backslash: true,
};

/// Java's comments. A `#` is taken for a mistaken one, unless it starts a colour or is an operator.
fn comment(text: &str, at: usize) -> Option<Comment> {
    let Some(rest) = text[at..].strip_prefix('#') else { return slash_comment(text, at) };
    let word = &text[at..text.len() - rest.trim_start_matches(char::is_alphanumeric).len()];
    if word == "#include" {
        return Some(Comment::Foreign("FRAC has no `#include`", super::USE_HINT));
    }
    let is_color =
        color::parse(word).is_some() && text[..at].trim_end().ends_with([':', '(', '[', ',', '=']);
    let line = Vec::from_iter(rest.chars().take(200).take_while(|&c| c != '\n'));
    let count = |marks: &str| line.iter().filter(|&&c| marks.contains(c)).count();
    (!is_color && count(")}") <= count("({")).then_some(Comment::Mistaken("//"))
}

pub fn tokens(
    text: &str,
    locate: &dyn Fn(usize) -> usize,
    diagnostics: &mut Diagnostics,
) -> Vec<Token> {
    let mut tokens = scan(text, &LEXICON, locate, diagnostics);
    // `alphabet` is a good name, but as a field it takes symbols in place of expressions.
    for index in 1..tokens.len().saturating_sub(2) {
        if matches!(&tokens[index].tok, Tok::Name(name) if name == "alphabet")
            && ["{", ","].contains(&tokens[index - 1].tok.text())
            && tokens[index + 1].is(":")
            && tokens[index + 2].is("[")
        {
            tokens[index].tok = Tok::Fixed("alphabet");
        }
    }
    // So is `flows`, except as a field that has braces.
    for index in 1..tokens.len().saturating_sub(2) {
        let follows = |offset: usize, mark| tokens[index + offset].is(mark);
        if tokens[index].name() == Some("flows") && follows(1, ":") && follows(2, "{") {
            tokens[index].tok = Tok::Fixed("flows");
        }
    }
    // So is `where`, except between a value and a brace.
    for index in 1..tokens.len().saturating_sub(1) {
        let follows_value = !matches!(tokens[index - 1].tok, Tok::Fixed(_))
            || [")", "]", "}"].contains(&tokens[index - 1].tok.text());
        if tokens[index].name() == Some("where") && follows_value && tokens[index + 1].is("{") {
            tokens[index].tok = Tok::Fixed("where");
        }
    }
    tokens
}

/// Cuts the tokens after each top-level item.
pub fn items(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    let mut depth = 0_usize;
    let items = tokens.chunk_by(move |token, next| {
        depth = (depth + usize::from(token.is("{"))).saturating_sub(token.is("}").into());
        let ends =
            token.is(";") || token.is("}") && ![";", ":", ",", "where"].contains(&next.tok.text());
        depth > 0 || !ends
    });
    items.filter(|item| !item[0].is(";"))
}
