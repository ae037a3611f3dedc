//! Lays FRAC source out in the one style.
//!
//! [`piece`] cuts the text into tokens that carry their comments. [`measure`] finds where a line
//! may be broken, [`layout`] decides where it is, and [`page`] holds the text that results.

mod layout;
mod measure;
mod page;
mod piece;

use crate::diagnostic::Diagnostics;
use crate::frac;
use crate::source::Span;

/// The error is the text's syntax errors. Other mistakes do not stop it from being formatted.
pub fn format(text: &str) -> Result<String, Diagnostics> {
    let mut diagnostics = Diagnostics::default();
    frac::parse(text, &mut diagnostics);
    if diagnostics.has_errors() {
        return Err(diagnostics);
    }
    let pieces = piece::cut(text);
    let formatted = layout::lay_out(&pieces);

    // Where a string ends can depend on what follows it on its line, so the result is read again.
    let mut again = piece::cut(&formatted).into_iter();
    let mut pieces = pieces.iter();
    match pieces.find(|piece| again.next().is_none_or(|other| !piece.says_the_same(&other))) {
        None => Ok(formatted),
        Some(piece) => {
            diagnostics
                .error(Span::new(piece.start, piece.start), "formatting would change this")
                .hint("write each string between straight quotes");
            Err(diagnostics)
        }
    }
}
