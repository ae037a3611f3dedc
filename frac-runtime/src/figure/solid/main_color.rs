//! Which colour covers most of each node. From afar, a leafy twig is green and not brown.

use crate::figure::summary::{Shape, Summary};
use crate::geometry::{Point3, Similarity, Transform3, Vector};
use crate::turtle::color_change::ColorChange;

/// A line is taken to be this thick, as a share of its length.
const LINE_THICKNESS: f64 = 0.05;

/// Only a node's first few colours are weighed.
const MOST_WEIGHED: usize = 8;

#[derive(Clone, Copy, Default)]
pub struct MainColor {
    pub color: ColorChange,
    /// About the area that it covers, in the node's units, and how much of that is not strokes.
    pub area: f64,
    pub leafy: f64,
}

impl MainColor {
    /// That of one mark of this radius.
    fn of_mark(is_stroke: bool, radius: f64) -> Self {
        let leafy = if is_stroke { 0.0 } else { radius * radius };
        Self {
            color: ColorChange::default(),
            area: if is_stroke { LINE_THICKNESS } else { leafy },
            leafy,
        }
    }
}

/// One for each node.
pub fn main_colors(summary: &Summary<Transform3>) -> Vec<MainColor> {
    let mut all: Vec<MainColor> = Vec::new();
    let mut tallies: Vec<MainColor> = Vec::new();
    for node in summary.nodes() {
        // `axis` is what the part's unit has become.
        let mut count = |color, own: MainColor, axis: Point3| {
            let [area, leafy] =
                [own.area, own.leafy].map(|area| (area * axis.dot(axis)).min(1e100));
            match tallies.iter().position(|tally| tally.color == color) {
                Some(index) => {
                    tallies[index].area += area;
                    tallies[index].leafy += leafy;
                }
                None if tallies.len() < MOST_WEIGHED => {
                    tallies.push(MainColor { color, area, leafy })
                }
                None => {}
            }
        };
        if let Some(pack) = &node.pack {
            for mark in &pack.marks {
                count(
                    pack.color_of(mark),
                    MainColor::of_mark(!mark.kind.is_round(), 1.0),
                    mark.shape()[1],
                );
            }
        }
        for part in &node.parts {
            let radius = summary.circle_of(part.shape).1;
            let own = match part.shape {
                Shape::Node { id, .. } => all[id.index()],
                Shape::Held(id) => MainColor::of_mark(summary.held(id).mark.is_stroke(), radius),
                Shape::Line | Shape::Dot | Shape::Fill(_) => {
                    MainColor::of_mark(part.shape == Shape::Line, radius)
                }
            };
            count(summary.colors.compose(part.color, own.color), own, part.map.axis());
        }
        all.push(tallies.drain(..).max_by(|a, b| a.area.total_cmp(&b.area)).unwrap_or_default());
    }
    all
}
