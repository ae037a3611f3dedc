//! The streamed path: visits every symbol of a derived string, in order.

pub mod chance;
mod context;
mod estimate;
mod mark;
mod pieces;
mod plan;
mod script;
mod sprig;
mod tape;
mod turtle;
mod walk;

pub use mark::{Mark, Pen, Source, Style, fill_length};
pub use pieces::Pieces;
pub use plan::Plan;
pub use sprig::Sprig;
pub use tape::Tape;
use turtle::Drawer;
pub use turtle::{State, Turtle, not_finite};
pub use walk::{STRETCH, Visitor, Walk};
