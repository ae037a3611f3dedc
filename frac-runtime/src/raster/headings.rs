//! The few ways in which some figures' nodes can face.
//!
//! A sprite's key holds its size and heading only roughly. If the sprite were painted by those, its
//! own parts would be a little off, and each tier would need more sprites than the last. Restoring
//! them makes `ADH122zzg`, from Fractint's libraries, 3 times as quick at 10¹² lines.

use crate::figure::summary::placed::Placed;
use crate::figure::summary::{Node, Shape, Summary};
use crate::geometry::Point;
use crate::geometry::angle::direction;
use crate::support::log2::Log2;
use crate::support::maths;

/// A key's rounding moves a node's rim by less than this many samples.
const ROUNDING: f64 = 0.4;

pub struct Headings {
    count: u32,
    /// The axis of one node on the canvas, and that node's unit.
    axis: Point,
    unit: Log2,
}

impl Headings {
    /// The headings of a figure whose root is placed as `whole`, if there are no more than `most`.
    pub fn of(summary: &Summary, root: &Node, whole: &Placed, most: u32) -> Option<Self> {
        let count = summary.heading_count(most)?;
        root.parts.iter().find_map(|part| {
            let Shape::Node { id, .. } = part.shape else { return None };
            let axis = whole.map.after(&part.map).axis;
            Some(Self { count, axis, unit: summary.node(id).exit.unit })
        })
    }

    /// The axis of `node` that `rounded` came from, as far as that can be told.
    pub fn restore(&self, rounded: Point, node: &Node) -> Point {
        let turn = rounded.over(self.axis);
        let between = 360.0 / f64::from(self.count);
        let degrees = (maths::bearing(turn.x, turn.y) / between).round() * between;
        let turned = self.axis.times(direction(degrees));
        let unscaled = node.exit.unit.over(self.unit).value();
        let mut guesses = [unscaled, turn.length()].into_iter().map(|scale| turned * scale);
        guesses
            .find(|&guess| (guess - rounded).length() * node.radius < ROUNDING)
            .unwrap_or(rounded)
    }
}
