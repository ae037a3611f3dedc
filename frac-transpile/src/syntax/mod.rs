//! What the languages' parsers share. After this pass a program is an [`ast::Program`], no deeper
//! than the nesting limit, in which whatever could not be read is an `Error` node.

pub mod ast;
mod build;
mod cursor;
mod explain;
mod quoted;
mod scan;
mod token;

pub use build::Builder;
pub use quoted::{in_quotes, not_an_escape};
#[cfg(feature = "cli")]
pub use scan::slash_comments;
pub use scan::{scan, slash_comment};
pub use token::{Comment, Lexicon, Tok, Token};

/// A lalrpop parser's complaint.
pub type ParseError = lalrpop_util::ParseError<usize, Tok, std::convert::Infallible>;
