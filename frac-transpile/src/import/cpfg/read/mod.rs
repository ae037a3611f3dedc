//! The readers of a model's files.

pub mod colors;
mod comments;
pub mod contour;
pub mod function;
pub mod lsystem;
mod macros;
mod modules;
mod preprocess;
mod rows;
mod rule;
mod statements;
pub mod surface;
pub mod view;
