//! A place in the text that is being cut into tokens.

use super::token::Lexicon;
use crate::{diagnostic::Diagnostics, source::Span};

pub(super) struct Scanner<'a> {
    pub text: &'a str,
    pub at: usize,
    pub lexicon: &'a Lexicon,
    /// Turns an offset in `text` into one in the source.
    pub locate: &'a dyn Fn(usize) -> usize,
    pub diagnostics: &'a mut Diagnostics,
}

impl<'a> Scanner<'a> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn since(&self, start: usize) -> Span {
        Span::new((self.locate)(start), (self.locate)(self.at))
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }
}
