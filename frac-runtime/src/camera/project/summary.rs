//! Projects a summary or a random tree, leaving out what is off the canvas or too small.

use super::{Canvas, Detail, Projector};
use crate::figure::Rooted;
use crate::figure::mark::Mark;
use crate::figure::random::descent::{Found, Glimpse, REACH, Stretches, Verdict};
use crate::figure::summary::outline::Flattening;
use crate::figure::summary::traverse::{Order, Placed};
use crate::figure::summary::{NodeId, Shape, Summary};
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::support::hash::Set;
use crate::support::log2::Log2;
use crate::turtle::plain::Pen;
use crate::{Error, Result};

/// Projecting a part of a summary costs about as much as visiting this many symbols in a walk.
const COST: u64 = 50;
/// A node with fewer marks than this is not worth remembering, to be skipped when it recurs.
const FEWEST_TO_REMEMBER: Log2 = Log2(4.0);

/// A run of a polygon's corners that lies within this many pixels is replaced by its chord.
const CHORD: f64 = 0.25;

impl<C: Canvas> Projector<'_, C> {
    pub(super) fn summary(
        &mut self,
        rooted: &Rooted,
        whole: Placed,
        detail: Detail,
        work: u64,
    ) -> Result {
        let Rooted { summary, root, .. } = rooted;
        let order = if let Detail::All = detail { Order::FirstToLast } else { Order::LastToFirst };
        let mut visit = Visit { summary, detail, order, seen: Set::default(), spent: 0, work };
        let Some(tree) = &rooted.random else { return self.node(*root, whole, &mut visit) };
        let area = self.whole_canvas();
        let mut descent =
            tree.descend(summary, whole, order, Stretches::Fitted, self.flattening(work));
        let view = self.view;
        let judge = |&Glimpse { centre, radius, widest, .. }: &Glimpse| {
            let reach = Bounds::square(centre, REACH * (radius + view.pen_width(widest, C::UNITS)));
            match detail {
                _ if !reach.meets(&area) => Verdict::Skip,
                Detail::Above(pixels) if radius < pixels * C::UNITS => Verdict::StandIn,
                _ => Verdict::Expand,
            }
        };
        while let Some((found, placed)) = descent.next(judge)? {
            match found {
                Found::Polygon(corners) => self.polygon(&corners, &placed, summary),
                Found::Mark(shape) => drop(self.part(shape, &placed, &mut visit)?),
                Found::Variant(variant) => {
                    if self.part(variant.shape(), &placed, &mut visit)? {
                        self.node(variant.node, placed, &mut visit)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn flattening(&self, work: u64) -> Flattening {
        Flattening { area: self.whole_canvas(), tolerance: CHORD * C::UNITS, work }
    }

    fn node(&mut self, id: NodeId, whole: Placed, visit: &mut Visit) -> Result {
        let mut outcome = Ok(());
        visit.summary.traverse(id, whole, visit.order, &mut |shape, placed| {
            outcome.is_ok()
                && self.part(shape, placed, visit).unwrap_or_else(|error| {
                    outcome = Err(error);
                    false
                })
        })?;
        outcome
    }

    fn polygon(&mut self, corners: &[Point], placed: &Placed, summary: &Summary) {
        self.along = placed.stretch.start;
        let pen = Pen::new(summary.colors.resolve(placed.color), placed.width);
        if corners.len() > 2 {
            self.whole_mark(&Mark::Fill(corners.to_vec()), placed.stretch.length, pen);
        }
    }

    /// Projects one part, and returns whether it is a node that must be gone into.
    fn part(&mut self, shape: Shape, placed: &Placed, visit: &mut Visit) -> Result<bool> {
        let Visit { summary, detail, work, .. } = *visit;
        visit.spent += COST;
        if visit.spent > work {
            let problem = "this figure overdraws itself too often for an SVG, though a PNG may do";
            return Err(Error::past_work_limit(problem, true));
        }
        self.along = placed.stretch.start;
        let Placed { map, stretch, .. } = *placed;
        let pen = Pen::new(summary.colors.resolve(placed.color), placed.width);
        match shape {
            Shape::Line => self.line(map.origin, map.apply(Point::EAST), stretch.length, pen),
            Shape::Dot => {
                let dot = Mark::Dot { centre: map.origin, radius: map.scale() };
                self.whole_mark(&dot, stretch.length, pen);
            }
            Shape::Fill(id) => {
                let mut corners = Vec::new();
                summary.flatten(id, map, &self.flattening(work), &mut corners)?;
                self.polygon(&corners, placed, summary);
            }
            Shape::Node { id, .. } => {
                return Ok(self.enters(summary, id, placed, detail, &mut visit.seen));
            }
        }
        Ok(false)
    }

    /// Whether to go into a node. One that is too small for that is drawn here, as a line.
    fn enters(
        &mut self,
        summary: &Summary,
        id: NodeId,
        placed: &Placed,
        detail: Detail,
        seen: &mut Set<Sighting>,
    ) -> bool {
        let node = summary.node(id);
        let (centre, radius) = placed.circle(node);
        let width = placed.widest(node);
        if !Bounds::square(centre, radius + self.view.pen_width(width, C::UNITS))
            .meets(&self.whole_canvas())
        {
            return false;
        }
        let Detail::Above(pixels) = detail else { return true };
        let tolerance = pixels * C::UNITS;
        if radius > tolerance {
            let cell = |point: Point| [point.x, point.y].map(|at| (at / tolerance).round() as i64);
            let rim = cell(placed.map.axis * node.radius);
            let sighting = Sighting {
                id,
                centre: cell(centre),
                rim,
                flip: placed.map.flip,
                width: [width.pixels, width.length].map(f32::to_bits),
            };
            let can_hide =
                node.marks > FEWEST_TO_REMEMBER && self.view.shown(placed.stretch) >= 1.0;
            return !can_hide || seen.insert(sighting);
        }
        // The line runs from the node's entry to its exit, so that a curve stays joined, unless
        // those lie far from its marks.
        let near =
            |end: Point| if (end - centre).length() < 2.0 * tolerance { end } else { centre };
        let color = summary.colors.resolve(summary.colors.compose(placed.color, node.last_color));
        let [from, to] = [placed.map.origin, placed.map.apply(node.exit.at)].map(near);
        self.line(from, to, placed.stretch.length, Pen::new(color, width));
        false
    }
}

/// The state of one pass over a summary.
struct Visit<'a> {
    summary: &'a Summary,
    detail: Detail,
    order: Order,
    seen: Set<Sighting>,
    /// The work done, and the most that there may be.
    spent: u64,
    work: u64,
}

/// A node's place on the canvas, to within the tolerance.
#[derive(PartialEq, Eq, Hash)]
struct Sighting {
    id: NodeId,
    centre: [i64; 2],
    /// The node's radius along its own x axis, which gives both its size and its heading.
    rim: [i64; 2],
    flip: bool,
    width: [u32; 2],
}
