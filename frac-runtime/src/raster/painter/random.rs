//! Paints a random tree. Its subtrees never recur, so they are skipped only if they are hidden.

use super::{Painter, Sheet, Tier};
use crate::Result;
use crate::figure::random::RandomTree;
use crate::figure::random::descent::{Found, Glimpse, REACH, Stretches, Verdict, stand_in};
use crate::figure::random::pool::Variant;
use crate::figure::summary::Shape;
use crate::figure::summary::traverse::{Order, Placed};
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::raster::brush::Brush;

/// A variant stands in for a subtree whose radius is under this many samples.
const LARGEST_STAND_IN: f64 = 4.0;
/// A few touches ink less than the many lines that they stand for, so the pen is made this much
/// wider.
const DAB_SPREAD: f64 = 0.15;
/// A subtree under this radius is skipped if its variant's landmarks are inked. It could add ink
/// only within two pixels of some that is there.
const LARGEST_SPOT_CHECK: f64 = 8.0;
/// From this radius on, all of a subtree's hull must be inked for it to be skipped. Below, its
/// middle and some points of its rim will do.
const SMALLEST_HULL_CHECK: f64 = 32.0;
/// Those radii allow for a subtree that reaches this many times as far as its pool. They are
/// lowered for one that may reach further.
const USUAL_REACH: f64 = 1.5;
/// A subtree that is hidden but for this many samples at its edge is skipped.
const OVERLOOKED: f64 = 3.0;

impl<'a> Painter<'a> {
    pub(super) fn paint_random(
        &mut self,
        sheet: &mut Sheet,
        tree: &RandomTree,
        whole: Placed,
        tier: Tier,
    ) -> Result {
        let flattening = self.flattening(&sheet.brush);
        let mut descent =
            tree.descend(self.summary, whole, Order::LastToFirst, Stretches::Fitted, flattening);
        while let Some((found, placed)) = descent.next(|glimpse| self.judge(sheet, glimpse))? {
            let shape = match found {
                Found::Mark(Shape::Line) if self.is_line_hidden(sheet, &placed) => continue,
                Found::Mark(shape) => shape,
                Found::Variant(variant) if self.dab(&mut sheet.brush, variant, &placed, tier) => {
                    continue;
                }
                Found::Variant(variant) => variant.shape(),
                Found::Polygon(corners) => {
                    if self.view.shown(placed.stretch) > 0.0 {
                        sheet.brush.polygon(&corners, self.ink(&placed, tier));
                    }
                    continue;
                }
            };
            if let Some((node, inner)) = self.part(sheet, shape, &placed, tier)? {
                self.paint(sheet, node, placed, inner)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn judge(&self, sheet: &mut Sheet, glimpse: &Glimpse) -> Verdict {
        let Glimpse { pool, placed, centre, radius, widest, id } = *glimpse;
        let surface = &*sheet.brush.surface;
        let pen = self.pen_radius(widest);
        if !Bounds::square(centre, REACH * (radius + pen)).meets(&surface.area)
            || self.view.shown(placed.stretch) <= 0.0
        {
            return Verdict::Skip;
        }
        let likely_radius = radius * (1.0 + pool.overreach) / USUAL_REACH;
        if radius.max(likely_radius) < LARGEST_STAND_IN {
            return Verdict::StandIn;
        }
        let margin = (pool.overreach * radius + pen - OVERLOOKED).max(0.0);
        // A point off the band is judged by the nearest on it, so that no line breaks at a band's
        // edge.
        let is_covered = |point| surface.is_inked_nearest(point);
        let is_hidden = if radius.max(likely_radius) < LARGEST_SPOT_CHECK && pen <= OVERLOOKED {
            let (variant, map) = stand_in(pool, id, &placed.map);
            variant.landmarks.iter().all(|&point| is_covered(map.apply(point)))
        } else if radius < SMALLEST_HULL_CHECK {
            glimpse.rim(1.0 + margin / radius).all(is_covered)
                && surface.is_full(&Bounds::square(centre, radius / 2.0))
        } else {
            let hull = pool.hull.iter().map(|&corner| placed.map.apply(corner));
            glimpse.rim(1.0).all(is_covered) && sheet.occlusion.hides(surface, hull, margin)
        };
        if is_hidden { Verdict::Skip } else { Verdict::Expand }
    }

    /// A twig is painted after all that grows from it, so in a dense crown it seldom shows.
    #[inline]
    fn is_line_hidden(&self, sheet: &Sheet, Placed { map, width, .. }: &Placed) -> bool {
        let ends = Bounds::around([map.origin, map.apply(Point::EAST)]);
        sheet.brush.surface.is_full(&ends.grown(self.pen_radius(*width)))
    }

    /// Paints a variant as a touch of the pen at each landmark, if it is small enough for that.
    #[inline]
    fn dab(&self, brush: &mut Brush, variant: &Variant, placed: &Placed, tier: Tier) -> bool {
        let node = self.summary.node(variant.node);
        if placed.circle(node).1 >= LARGEST_STAND_IN {
            return false;
        }
        let pen = self.pen_radius(placed.widest(node)) + DAB_SPREAD;
        let ink = self.top_ink(node, placed, tier);
        for point in variant.landmarks {
            brush.touch(placed.map.apply(point), pen, ink);
        }
        true
    }
}
