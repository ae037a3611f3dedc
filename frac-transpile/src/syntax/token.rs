//! Tokens, and the table that says which ones a language has.

use super::ast::Text;
use crate::source::Span;

#[derive(Clone, Debug, PartialEq)]
pub enum Tok {
    Name(String),
    Int(u64),
    Double(f64),
    Str(Text),
    /// A keyword or a mark.
    Fixed(&'static str),
    /// Something that has been reported already.
    Bad,
}

impl Tok {
    /// A keyword's or a mark's text.
    pub fn text(&self) -> &'static str {
        if let Self::Fixed(text) = self { text } else { "" }
    }
}

#[derive(Clone, Debug)]
pub struct Token {
    pub tok: Tok,
    pub span: Span,
    pub starts_line: bool,
    /// The lines of the doc comments before it.
    pub docs: Vec<String>,
}

impl Token {
    /// One that is not in the source.
    pub fn implied(text: &'static str, span: Span) -> Self {
        Self { tok: Tok::Fixed(text), span, starts_line: false, docs: Vec::new() }
    }

    /// The index of the first token that starts at this offset or later.
    pub fn index_at(tokens: &[Self], offset: usize) -> usize {
        tokens.partition_point(|token| token.span.start < offset)
    }

    /// Its text, if it is a name.
    pub fn name(&self) -> Option<&str> {
        if let Tok::Name(name) = &self.tok { Some(name) } else { None }
    }

    pub fn is(&self, text: &str) -> bool {
        self.tok.text() == text
    }
}

pub struct Lexicon {
    pub keywords: &'static [&'static str],
    /// Of two that start alike, the longer comes first.
    pub marks: &'static [&'static str],
    /// The comment that starts at this offset, if one does.
    pub comment: fn(&str, usize) -> Option<Comment>,
    /// Whether `.5` is a number.
    pub leading_point: bool,
    /// Whether `_x` is a name.
    pub leading_underscore: bool,
    /// Whether a backslash that starts no escape stands for itself.
    pub lone_backslash: bool,
}

pub enum Comment {
    ToLineEnd,
    /// Its length in bytes.
    Block(usize),
    /// A line comment that opens with another language's mark, in place of this one.
    Mistaken(&'static str),
    /// A line of another language, with a message and a hint.
    Foreign(&'static str, &'static str),
    /// What should have closed it.
    Unclosed(&'static str),
}
