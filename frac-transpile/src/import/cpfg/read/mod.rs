//! The readers of a model's files.

mod comments;
mod macros;
mod preprocess;
mod scan;

pub use scan::DEEPEST;
