//! What the languages' parsers share. After this pass a program is an [`ast::Program`], no deeper
//! than the nesting limit, in which whatever could not be read is an `Error` node.

pub mod ast;
mod build;
mod explain;
mod quoted;
mod scan;

pub use build::Builder;
pub use quoted::in_quotes;
pub use scan::{Comment, Lexicon, Tok, Token, scan, slash_comment};

/// A lalrpop parser's complaint.
pub type ParseError = lalrpop_util::ParseError<usize, Tok, std::convert::Infallible>;
