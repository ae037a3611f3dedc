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
    /// About the area that it covers, in the node's units.
    area: f64,
}

/// One for each node.
pub fn main_colors(summary: &Summary<Transform3>) -> Vec<MainColor> {
    let mut all: Vec<MainColor> = Vec::new();
    let mut tallies: Vec<MainColor> = Vec::new();
    for node in summary.nodes() {
        let mut count =
            |color, area: f64| match tallies.iter().position(|tally| tally.color == color) {
                Some(index) => tallies[index].area += area,
                None if tallies.len() < MOST_WEIGHED => tallies.push(MainColor { color, area }),
                None => {}
            };
        if let Some(pack) = &node.pack {
            for mark in &pack.marks {
                let [_, way] = mark.shape::<Point3>();
                let area = if mark.kind.is_round() { 1.0 } else { LINE_THICKNESS };
                count(pack.color_of(mark), area * way.dot(way));
            }
        }
        for part in &node.parts {
            let radius = summary.circle_of(part.shape).1;
            let own = match part.shape {
                Shape::Node { id, .. } => all[id.index()],
                Shape::Held(id) if !summary.held(id).mark.is_stroke() => {
                    MainColor { area: radius * radius, ..MainColor::default() }
                }
                Shape::Line | Shape::Held(_) => {
                    MainColor { area: LINE_THICKNESS, ..MainColor::default() }
                }
                Shape::Dot | Shape::Fill(_) => {
                    MainColor { area: radius * radius, ..MainColor::default() }
                }
            };
            let color = summary.colors.compose(part.color, own.color);
            count(color, (own.area * part.map.axis().dot(part.map.axis())).min(1e100));
        }
        all.push(tallies.drain(..).max_by(|a, b| a.area.total_cmp(&b.area)).unwrap_or_default());
    }
    all
}
