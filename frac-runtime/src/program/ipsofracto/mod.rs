//! IpsoFracto's points, groups of lines, and kinks.

mod flag;
mod groups;
mod kink;
mod values;
pub(super) mod world;

pub use crate::geometry::Point;
pub use flag::Flag;
pub use groups::{apply, draw, group, path, polygon};
pub use kink::{Kink, Position, Side, housekink, squarekink, trikink};
pub use values::{divided, int_steps, minus, negated, plus, steps, times, x, y};
pub use world::Group;
