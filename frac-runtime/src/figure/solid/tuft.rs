//! Tufts: nodes whose many leaves all grow from about one point.
//!
//! A tree whose limbs shrink while its leaves keep one size ends in such nodes. Each further rewrite
//! doubles the leaves, but adds nothing that the tufts beside it do not cover. So where a figure has
//! far more leaves than could be seen, a tuft is painted as its last few. Those are true marks of the
//! figure, so the picture only ever lacks a little at the edge of the foliage.

use crate::figure::summary::{Part, Shape, Summary};
use crate::geometry::{Similarity, Transform3, Vector};
use crate::support::log2::Log2;

/// A node with no more marks than this is an organ: a leaf or a flower.
const ORGAN: Log2 = Log2(3.2);

/// The organs of a tuft grow within this share of its radius from its foot.
const SPREAD: f64 = 0.1;

/// For each node that is a tuft, its last organ, as a part of it.
pub fn last_organs(summary: &Summary<Transform3>) -> Vec<Option<Box<Part<Transform3>>>> {
    // How far from each node's foot its organs grow.
    let mut spreads: Vec<f64> = Vec::new();
    let mut organs: Vec<Option<Box<Part<Transform3>>>> = Vec::new();
    for node in summary.nodes() {
        let reach = |part: &Part<Transform3>| match part.shape {
            Shape::Node { id, .. } => {
                part.map.origin.length() + part.map.scale() * spreads[id.index()]
            }
            Shape::Line | Shape::Dot | Shape::Fill(_) | Shape::Held(_) => {
                part.map.reach_from(Vector::ZERO, summary.circle_of(part.shape))
            }
        };
        let spread = match node.marks > ORGAN {
            true if node.pack.is_some() => f64::INFINITY,
            true => node.parts.iter().map(reach).fold(0.0, f64::max),
            false => 0.0,
        };
        let last = |part: &Part<Transform3>| {
            let Shape::Node { id, .. } = part.shape else { return None };
            Some(Box::new(organs[id.index()].as_ref().map_or(*part, |inner| Part {
                shape: inner.shape,
                map: part.map.after(&inner.map),
                color: summary.colors.compose(part.color, inner.color),
                width: part.width.then(inner.width, || part.map.scale()),
                stretch: part.stretch.part(inner.stretch),
            })))
        };
        let is_tuft = node.marks > ORGAN && spread < SPREAD * node.radius;
        let organ = node.parts.iter().rev().filter(|_| is_tuft).find_map(last);
        spreads.push(spread);
        organs.push(organ);
    }
    organs
}
