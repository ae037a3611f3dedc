//! The readers of a model's files.

pub mod clock;
pub mod colors;
mod comments;
pub mod contour;
pub mod environment;
pub mod function;
pub mod lsystem;
mod macros;
mod modules;
mod preprocess;
mod rows;
mod rule;
mod scope;
mod statements;
pub mod surface;
pub mod view;
