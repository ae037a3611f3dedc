//! The streamed path: visits every symbol of a derived string, in order.

pub mod chance;
mod context;
mod estimate;
mod mark;
mod plan;
mod turtle;
mod walk;

pub use mark::{Mark, Pen, Source, Style, fill_length};
pub use plan::Plan;
pub use turtle::{Turtle, not_finite};
pub use walk::Walk;
