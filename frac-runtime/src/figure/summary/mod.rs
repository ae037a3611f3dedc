//! The summarised path. What a symbol draws in d more rewrites is worked out once, as a [`Node`];
//! a drawing is then a small graph of nodes, however many lines it has.
//!
//! Each node has its own unit of length, and sizes are kept as logarithms, so that no depth
//! overflows.

pub mod assemble;
pub mod build;
pub mod traverse;

use crate::geometry::angle::Angle;
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;
use crate::grammar::appearance::Appearance;
use crate::support::maths;
use crate::text::color::Rgb;
use crate::turtle::color_change::ColorChange;

pub struct Summary {
    /// A node comes after all those that it holds.
    pub nodes: Vec<Node>,
    pub appearance: Appearance,
    /// The colours that actions name, for [`ColorSource::Named`].
    pub named: Vec<Rgb>,
}

impl Summary {
    pub fn new(appearance: Appearance) -> Self {
        Self { nodes: Vec::new(), appearance, named: Vec::new() }
    }

    #[inline]
    pub fn node(&self, id: u32) -> &Node {
        &self.nodes[id as usize]
    }

    /// Whether, by a sample, nodes are only ever turned by nths of a circle, for an n up to `most`.
    pub fn has_headings_within(&self, most: u32) -> bool {
        let inner =
            self.nodes.iter().filter(|node| node.symbol != u32::MAX).flat_map(|node| &node.parts);
        let axes = inner
            .filter(|part| matches!(part.shape, Shape::Node { .. }))
            .take(2000)
            .map(|part| part.map.axis);
        let turns = Vec::from_iter(axes.map(|axis| maths::bearing(axis.x, axis.y) / 360.0));
        (1..=most)
            .map(f64::from)
            .any(|n| turns.iter().all(|turn| (turn * n - (turn * n).round()).abs() < 1e-6))
    }
}

/// What one symbol draws, for a turtle that starts at the origin and faces east.
pub struct Node {
    pub symbol: u32,
    /// In drawing order. Empty if there is no ink.
    pub parts: Vec<Part>,
    pub exit: Exit,
    /// log₂ of the node's unit, in steps. The ink and the exit lie within a unit of the origin.
    pub unit: f64,
    pub hull: Vec<Point>,
    /// A circle around the ink.
    pub centre: Point,
    pub radius: f64,
    pub lines: f64,
    /// log₂ of the number of lines and dots.
    pub marks: f64,
    /// log₂ of the length of the path, in steps.
    pub length: f64,
    /// The length of an average mark, in the node's units.
    pub mean_mark: f64,
    /// The colour of the last mark.
    pub top: ColorChange,
    /// Some mark has a colour other than the one that the turtle came with.
    pub recolors: bool,
    /// The widest pen that the node itself chooses, or 0.
    pub widest: f32,
    /// Some mark has the width that the turtle came with.
    pub inherits_width: bool,
}

impl Node {
    /// The widest pen used, for a turtle that comes with `width`.
    #[inline]
    pub fn widest_from(&self, width: f32) -> f32 {
        if self.inherits_width { self.widest.max(width) } else { self.widest }
    }
}

/// A change in the turtle.
#[derive(Clone, Copy, Default)]
pub struct Exit {
    pub at: Point,
    pub turn: Angle,
    /// The same turn, with its whole circles.
    pub degrees: f64,
    /// log₂ of the scale.
    pub zoom: f64,
    /// The scale has been multiplied by zero, so nothing more is drawn.
    pub has_vanished: bool,
    pub flip: bool,
    pub tint: ColorChange,
    pub width: Option<f32>,
}

/// A mark or a smaller node, placed in a node.
#[derive(Clone, Copy)]
pub struct Part {
    pub shape: Shape,
    pub map: Transform,
    pub tint: ColorChange,
    pub width: Option<f32>,
    /// Its stretch of the node's path, as fractions.
    pub from: f64,
    pub span: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// From (0, 0) to (1, 0).
    Line,
    /// The unit disc.
    Dot,
    /// `position` is the symbol's index in its successor.
    Node { id: u32, position: u32 },
}
