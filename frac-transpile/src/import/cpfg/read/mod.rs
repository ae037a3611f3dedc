//! The readers of a model's files.

mod scan;

pub use scan::DEEPEST;
