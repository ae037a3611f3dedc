//! How a figure changes from one depth to the next, so that a viewer can deepen it as it zooms.

use crate::figure::expand::COARSE;
use crate::figure::planner::Subject;
use crate::figure::summary::Shape;
use crate::figure::usage::Usage;
use crate::figure::{Body, Figure, Rooted};
use crate::geometry::Point;
use crate::grammar::table::Table;
use crate::support::budget::Budget;
use crate::support::maths;
use std::sync::Arc;

/// Growth is measured this many levels down, where it has settled to the last digit. A figure that is walked cannot go
/// so deep within this work, and has no growth to follow.
const SETTLED: u32 = 100;
const PROBING_WORK: u64 = 30_000_000;
/// Turns that differ by less than this many degrees are the same.
const SAME_TURN: f64 = 0.5;

#[derive(Debug)]
pub struct Growth {
    /// The levels to add at once. It is 2 for a figure that flips over at each.
    pub levels: u32,
    /// How many times smaller its marks then are, beside the whole, and the degrees that it turns by.
    pub shrink: f64,
    pub turn: f64,
}

impl Growth {
    pub fn of(table: &Arc<Table>, depth: u32) -> Option<Self> {
        let budget = Budget { work: PROBING_WORK, ..Budget::default() };
        let figure = |more: u32| {
            Subject::new(table, depth + SETTLED + more).figure(Usage::STILL, &budget).ok().filter(
                |figure| {
                    figure.has_marks() && figure.pruned_at().is_none_or(|share| share < COARSE)
                },
            )
        };
        let figures = [figure(0)?, figure(1)?, figure(2)?];
        let [first, second, third] = figures.each_ref().map(bearing);
        let between = |from: f64, to: f64| (to - from + 180.0).rem_euclid(360.0) - 180.0;
        let flips = between(between(first, second), between(second, third)).abs() > SAME_TURN;
        let turn = between(first, if flips { third } else { second });

        let fineness = |figure: &Figure| {
            maths::hypot(figure.bounds.width(), figure.bounds.height()) / figure.mean_mark
        };
        let per_two = fineness(&figures[2]) / fineness(&figures[0]);
        // A figure that only gets longer has marks that shrink ever more slowly, and no more detail.
        (per_two > 1.2 && per_two.is_finite()).then(|| Self {
            levels: if flips { 2 } else { 1 },
            shrink: if flips { per_two } else { per_two.sqrt() },
            turn: if turn.abs() < SAME_TURN { 0.0 } else { turn },
        })
    }
}

/// The direction from a flat summary's start to the centre of mass of its path, in degrees. It is 0
/// where there is none to tell.
fn bearing(figure: &Figure) -> f64 {
    let (Body::Summary(Rooted { summary, root, .. }), None) = (&figure.body, figure.pruned_at())
    else {
        return 0.0;
    };
    let mut centres: Vec<Point> = Vec::new();
    for node in summary.nodes() {
        let weighted = node.parts.iter().map(|part| {
            let own = if let Shape::Node { id, .. } = part.shape {
                centres[id.index()]
            } else {
                summary.circle_of(part.shape).0
            };
            part.map.apply(own) * part.stretch.length
        });
        centres.push(weighted.fold(Point::ZERO, |sum, point| sum + point));
    }
    let centre = centres[root.index()];
    if centre.length() > 1e-3 { maths::bearing(centre.x, centre.y) } else { 0.0 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Gram;

    fn growth(gram: Gram) -> (u32, f64, f64) {
        let Growth { levels, shrink, turn } =
            Growth::of(&Arc::new(Table::new(&gram).unwrap()), 4).unwrap();
        (levels, (shrink * shrink).round(), turn.round())
    }

    #[test]
    fn the_classics_grow_as_their_rules_say() {
        assert_eq!(growth(Gram::new("F").with_angle(60.0).rule("F", "F+F--F+F")), (1, 9.0, 0.0));
        assert_eq!(
            growth(Gram::new("F").with_angle(90.0).rule("F", "F+G").rule("G", "F-G")),
            (1, 2.0, 45.0)
        );
        assert_eq!(
            growth(Gram::new("F").with_angle(60.0).rule("F", "G-F-G").rule("G", "F+G+F")),
            (2, 16.0, 0.0)
        );
    }
}
