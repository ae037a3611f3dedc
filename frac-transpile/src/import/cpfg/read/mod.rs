//! The readers of a model's files.

mod comments;
pub mod lsystem;
mod macros;
mod modules;
mod preprocess;
mod rule;
mod scan;
mod statements;

pub use scan::DEEPEST;
