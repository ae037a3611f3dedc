//! Tokens as the formatter sees them: with their text, their comments and their brackets.

use crate::frac::{self, TYPES};
use crate::source::Span;
use crate::syntax::{Tok, Token, slash_comments};
use std::borrow::Cow;

const CURLY_QUOTES: [char; 5] = ['‘', '’', '“', '”', '„'];

/// How the author set something apart from what is before it.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub enum Gap {
    #[default]
    Space,
    NewLine,
    BlankLine,
}

pub struct Comment<'a> {
    pub text: &'a str,
    pub gap: Gap,
}

#[derive(Default)]
pub struct Piece<'a> {
    pub text: Cow<'a, str>,
    /// Its offset in the source.
    pub start: usize,
    /// The comments between it and the piece before.
    pub comments: Vec<Comment<'a>>,
    pub gap: Gap,
    /// Whether a space goes before it, if it does not start a line.
    pub is_spaced: bool,
    /// Whether it is an operator between two operands.
    pub is_infix: bool,
    /// Whether it is the `[` of a list's index, which takes no comma.
    pub is_subscript: bool,
    /// For a bracket, the index of the one that matches it.
    pub partner: usize,
}

impl Piece<'_> {
    pub fn is_one_of(&self, texts: &[&str]) -> bool {
        texts.contains(&&*self.text)
    }

    pub fn says_the_same(&self, other: &Piece) -> bool {
        let comments = self.comments.iter().map(|comment| comment.text);
        self.text == other.text && comments.eq(other.comments.iter().map(|comment| comment.text))
    }
}

/// The pieces of a text that has no syntax errors. The last is empty, and holds the final comments.
/// A comma before a closing bracket is left out, since the layout decides whether there is one.
pub fn cut(text: &str) -> Vec<Piece<'_>> {
    let mut tokens = frac::tokens(text);
    tokens.push(Token::implied("", Span::new(text.len(), text.len())));
    let mut pieces: Vec<Piece> = Vec::new();
    let mut kept = Vec::new();
    let mut comments = Vec::new();
    let mut end = 0;
    for (index, token) in tokens.iter().enumerate() {
        for span in slash_comments(text, Span::new(end, token.span.start)) {
            let gap = gap_before(&text[end..span.start], &comments);
            comments.push(Comment { text: text[span.start..span.end].trim_end(), gap });
            end = span.end;
        }
        let gap = gap_before(&text[end..token.span.start], &comments);
        end = token.span.end;
        if token.is(",") && [")", "]", "}"].contains(&tokens[index + 1].tok.text()) {
            continue;
        }
        let text = spelling(token, &text[token.span.start..end]);
        let comments = std::mem::take(&mut comments);
        pieces.push(Piece { text, start: token.span.start, comments, gap, ..Piece::default() });
        kept.push(&token.tok);
    }
    match_brackets(&mut pieces);
    space_out(&mut pieces, &kept);
    pieces
}

/// `space` follows the last of `comments`, if there are any.
fn gap_before(space: &str, comments: &[Comment]) -> Gap {
    let follows_line_comment = comments.last().is_some_and(|last| last.text.starts_with("//"));
    match space.matches('\n').count() {
        0 if !follows_line_comment => Gap::Space,
        0 | 1 => Gap::NewLine,
        _ => Gap::BlankLine,
    }
}

/// Pasted arrows, dashes and quotes become plain ones. What is inside a string never changes.
fn spelling<'a>(token: &Token, written: &'a str) -> Cow<'a, str> {
    match token.tok {
        Tok::Fixed(text) => text.into(),
        Tok::Str(_) if written.starts_with(CURLY_QUOTES) || written.ends_with(CURLY_QUOTES) => {
            let mut body = written.chars();
            let quote = if matches!(body.next(), Some('\'' | '‘' | '’')) { '\'' } else { '"' };
            body.next_back();
            let body = body.as_str();
            if body.contains(quote) || body.contains(CURLY_QUOTES) {
                written.into()
            } else {
                format!("{quote}{body}{quote}").into()
            }
        }
        Tok::Name(_) | Tok::Int(_) | Tok::Double(_) | Tok::Str(_) | Tok::Bad => written.into(),
    }
}

fn match_brackets(pieces: &mut [Piece]) {
    let mut open = Vec::new();
    for index in 0..pieces.len() {
        if pieces[index].is_one_of(&["(", "[", "{"]) {
            open.push(index);
        } else if pieces[index].is_one_of(&[")", "]", "}"])
            && let Some(opener) = open.pop()
        {
            pieces[opener].partner = index;
            pieces[index].partner = opener;
        }
    }
}

fn space_out(pieces: &mut [Piece], toks: &[&Tok]) {
    // These two describe the piece before the one at hand.
    let mut ends_operand = false;
    let mut is_prefix = false;
    for index in 0..pieces.len() {
        let (before, [piece, ..]) = pieces.split_at_mut(index) else { break };
        let is_postfix = ends_operand && piece.is_one_of(&["++", "--"]);
        let is_operator = piece.text.starts_with(|c| "+-*/%&|^!~<>=?".contains(c));
        piece.is_infix =
            ends_operand && is_operator && !is_postfix || toks[index].text() == "where";
        piece.is_subscript = ends_operand && piece.text == "[";
        piece.is_spaced = before.last().is_some_and(|last| match (&*last.text, &*piece.text) {
            // Without a space, these would be read as other tokens.
            ("+", "+" | "++") | ("-", "-" | "--") => true,
            (_, ".") => matches!(toks[index - 1], Tok::Int(_) | Tok::Double(_)),
            (_, "," | ";" | ")" | "]") | ("(" | "[" | ".", _) | ("{", "}") => false,
            (_, "[") if ends_operand || last.is_one_of(&TYPES) => false,
            (_, "(") if matches!(toks[index - 1], Tok::Name(_)) => false,
            _ => !is_prefix && !is_postfix,
        });
        is_prefix = is_operator && !ends_operand && piece.text != "->";
        ends_operand = match toks[index] {
            Tok::Fixed(")") => !closes_cast_or_condition(before, piece.partner),
            Tok::Fixed(text) => is_postfix || ["]", "true", "false"].contains(text),
            Tok::Name(_) | Tok::Int(_) | Tok::Double(_) | Tok::Str(_) | Tok::Bad => true,
        };
    }
}

/// Whether the parenthesis that follows `before`, and matches the one at `open`, ends no operand.
fn closes_cast_or_condition(before: &[Piece], open: usize) -> bool {
    let is_cast = before.last().is_some_and(|last| last.is_one_of(&TYPES));
    is_cast || before[..open].last().is_some_and(|word| word.is_one_of(&["if", "while", "for"]))
}
