//! Rust tokens written out as FRAC text, so that one lexer serves both.

use super::{Span, literal};
use crate::{frac::LEXICON, syntax::in_quotes};
use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

#[derive(Default)]
pub struct Transcript {
    pub text: String,
    /// Where each token starts in the text.
    tokens: Vec<(usize, Span)>,
}

impl Transcript {
    /// Without recursion, since the input may nest to any depth.
    pub fn of(input: TokenStream) -> Self {
        let mut flat = Vec::new();
        let mut open = vec![(input.into_iter().peekable(), None)];
        while let Some((tokens, _)) = open.last_mut() {
            let Some(token) = tokens.next() else {
                flat.extend(open.pop().and_then(|(_, closer)| closer));
                continue;
            };
            let piece = |text: String, span, is_joint| Piece { text, span, is_joint };
            match &token {
                TokenTree::Punct(mark) => {
                    match tokens.peek().filter(|_| mark.as_char() == '#').and_then(doc_comment) {
                        Some(comment) => {
                            tokens.next();
                            flat.push(piece(comment, mark.span(), false));
                        }
                        None => flat.push(piece(
                            mark.to_string(),
                            mark.span(),
                            mark.spacing() == Spacing::Joint,
                        )),
                    }
                }
                TokenTree::Group(group) => {
                    let [opener, closer] = brackets(group).map(str::to_owned);
                    flat.push(piece(opener, group.span_open(), false));
                    open.push((
                        group.stream().into_iter().peekable(),
                        Some(piece(closer, group.span_close(), false)),
                    ));
                }
                TokenTree::Ident(name) => {
                    flat.push(piece(name.to_string().replace("r#", ""), name.span(), false))
                }
                TokenTree::Literal(value) => {
                    flat.push(piece(spell(&value.to_string()), value.span(), false))
                }
            }
        }
        flat.retain(|piece| !piece.text.is_empty());
        let mut transcript = Self::default();
        for (index, piece) in flat.iter().enumerate() {
            transcript.tokens.push((transcript.text.len(), piece.span));
            transcript.text += &piece.text;
            transcript.text += if touches_next(&flat, index) { "" } else { " " };
        }
        transcript
    }

    pub fn token_at(&self, offset: usize) -> Span {
        let before = &self.tokens[..self.tokens.partition_point(|&(start, _)| start <= offset)];
        before.last().map_or_else(Span::call_site, |&(_, span)| span)
    }
}

struct Piece {
    text: String,
    span: Span,
    /// Rust saw no space after this mark. Tokens that come through other macros may have lost that.
    is_joint: bool,
}

/// Marks that make one of FRAC's are joined whatever their spacing. Only `- -` and `+ +` can also
/// be two operators, so there the neighbours decide.
fn touches_next(flat: &[Piece], index: usize) -> bool {
    let text = |offset: isize| {
        index.checked_add_signed(offset).and_then(|at| flat.get(at)).map_or("", |piece| &piece.text)
    };
    let is_word = |text: &str| text.starts_with(|c: char| c.is_alphanumeric() || c == '"');
    let pair = [text(0), text(1)].concat();
    match &*pair {
        "++" | "--" if !flat[index].is_joint => {
            let follows_value =
                (is_word(text(-1)) || text(-1) == ")") && !LEXICON.keywords.contains(&text(-1));
            let leads_value = is_word(text(2)) || text(2) == "(";
            follows_value != leads_value
        }
        _ if text(0) == "." => text(1).starts_with(|c: char| c.is_ascii_digit()),
        _ => LEXICON.marks.contains(&&*pair) && text(1).len() == 1,
    }
}

fn brackets(group: &Group) -> [&'static str; 2] {
    match group.delimiter() {
        Delimiter::Brace => ["{", "}"],
        Delimiter::Bracket => ["[", "]"],
        // An expression from a `macro_rules!` comes in an invisible group, and must stay whole.
        Delimiter::None if group.stream().into_iter().nth(1).is_none() => ["", ""],
        Delimiter::Parenthesis | Delimiter::None => ["(", ")"],
    }
}

/// Rust has turned a doc comment into `#[doc = "…"]`. This is the part in brackets.
fn doc_comment(token: &TokenTree) -> Option<String> {
    let TokenTree::Group(group) = token else { return None };
    let [name, _, value] = <[TokenTree; 3]>::try_from(Vec::from_iter(group.stream())).ok()?;
    let (text, _) = literal::text(&value.to_string()).filter(|_| name.to_string() == "doc")?;
    Some(
        text.split(['\n', '\r'])
            .map(|line| format!("///{}{line}\n", if line.starts_with('/') { " " } else { "" }))
            .collect(),
    )
}

/// A Rust literal as FRAC writes it.
fn spell(literal: &str) -> String {
    literal::text(literal).map_or_else(|| literal.replace('_', ""), |(value, _)| in_quotes(&value))
}

#[test]
fn spacing_between_tokens_does_not_matter() {
    let written = |rust: &str| Transcript::of(rust.parse().unwrap()).text;
    assert_eq!(written("'F' - > x < = . 5"), "\"F\" -> x <= .5 ");
    assert_eq!(written("i + + ; - - i ; a - - b"), "i ++ ; -- i ; a - - b ");
    assert_eq!(written("a=-1;b<<=2"), "a = - 1 ; b <<= 2 ");
}
