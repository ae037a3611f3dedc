//! IpsoFracto's points, groups of lines, and kinks.

mod kink;
mod values;
mod world;

pub use crate::geometry::point::Point;
pub use kink::{Kink, Position, Side, housekink, squarekink, trikink};
pub use values::{divided, int_steps, minus, negated, plus, steps, times, x, y};
pub use world::{Flag, Group, apply, draw, group, path, polygon};
