//! Paints a [stand-in](crate::figure::stand_in) in place of a small group of marks.

use super::sheet::Sheet;
use crate::Result;
use crate::figure::random::pool::Pool;
use crate::figure::stand_in::{Kind, Layer, StandIn};
use crate::figure::summary::placed::Placed;
use crate::figure::viewer::{Glimpse, Group};
use crate::geometry::Point;
use crate::geometry::hull;
use crate::raster::ink::Ink;
use crate::support::log2::Log2;

/// A random subtree of one pen is painted as a touch at each of a variant's landmarks, if its radius
/// is under this many samples. A wobbly tree is then 2.3 times as quick as with its variants' lines.
const LARGEST_SKETCH: f64 = 4.0;
/// Its radius must also be under this many times its pen's, or the touches would not meet.
const SKETCH_IN_PENS: f64 = 2.5;
/// A pen under this radius inks no more than the four samples around one corner.
const THIN_PEN: f64 = 1.0;
/// Those touches ink less than the many lines that they stand for. So the pen is this much wider,
/// and wider again by this share of the way from its radius to the subtree's.
const SKETCH_SPREAD: f64 = 0.15;
const THIN_PEN_SPREAD: f64 = 0.5;
/// A subtree of several pens has a stand-in if its radius is under this share of its usual pen's, or
/// under this many samples.
const SHARE_OF_PEN: f64 = 0.6;
const SMALLEST_SUBTREE: f64 = 1.2;
/// Dots that lie all over a group ink about as much as one that is this share of its radius wider.
const DOT_SPREAD: f64 = 0.5;
/// A tiling of more fills than this is painted a little beyond its hull. Otherwise cracks would show
/// between sprites, which are shifted by up to half a sample.
const MANY_TILES: Log2 = Log2(6.0);

impl Sheet<'_, '_> {
    /// Whether a random subtree is too small to go into. `pen` is the radius of its widest pen.
    #[inline]
    pub(super) fn is_small(&self, glimpse: &Glimpse, pool: &Pool, pen: f64) -> bool {
        let (placed, radius) = (glimpse.placed, pool.cautious(glimpse.radius));
        radius < LARGEST_SKETCH
            && radius < SKETCH_IN_PENS * pen
            && pool.stand_in.as_ref().is_none_or(|stand_in| {
                let usual = stand_in
                    .usual_lines()
                    .map_or(0.0, |lines| self.painter.pen_radius(lines.width_in(placed)));
                radius < SMALLEST_SUBTREE.max(SHARE_OF_PEN * usual)
            })
    }

    /// `pen` is the radius of the group's widest pen.
    #[inline(always)]
    pub(super) fn stand_in(&mut self, glimpse: &Glimpse, pen: f64) -> Result {
        let Glimpse { group, placed, centre, .. } = *glimpse;
        match (self.painter.rooted.stand_in(group)?, group) {
            (Some((stand_in, hull)), _) => self.layers(stand_in, hull, glimpse),
            (None, Group::Node(_)) => {
                self.brush.touch(centre, pen, self.painter.ink(placed, self.tier))
            }
            (None, Group::Random(..)) => {
                let (id, like) = glimpse.likeness();
                let node = self.painter.summary.node(id);
                let color = self.painter.summary.colors.compose(placed.color, group.color());
                let ink = self.painter.ink(&Placed { color, ..like }, self.tier);
                if !node.parts.is_empty() {
                    self.sketch(glimpse, self.painter.pen_radius(like.widest(node)), |_| ink);
                }
            }
        }
        Ok(())
    }

    /// Touches the pen down at a node's centre, or at each landmark of a subtree's variant.
    #[inline]
    fn sketch(&mut self, glimpse: &Glimpse, pen: f64, mut ink: impl FnMut(&mut Self) -> Ink) {
        let Group::Random(pool, subtree) = glimpse.group else {
            let ink = ink(self);
            return self.brush.touch(glimpse.centre, pen, ink);
        };
        let (variant, map) = pool.placed_variant(subtree.id, &glimpse.placed.map);
        // It goes by quarters of a sample, so that the brush can keep its tips.
        let spread =
            f64::from((4.0 * THIN_PEN_SPREAD * (glimpse.radius - pen.max(THIN_PEN))) as u32) / 4.0;
        for point in variant.landmarks {
            let ink = ink(self);
            self.brush.touch(map.apply(point), pen + SKETCH_SPREAD + spread, ink);
        }
    }

    fn layers(&mut self, stand_in: &StandIn, hull: &[Point], glimpse: &Glimpse) {
        let Glimpse { group, placed, centre, radius, .. } = *glimpse;
        let fringe = self.dither.fringe(centre, radius);
        for layer in stand_in.layers_for(group.throw()) {
            let pen = self.painter.pen_radius(layer.width_in(placed));
            match layer.kind {
                Kind::Fills if stand_in.cover < 1.0 || !self.has_many_tiles(group) => {
                    self.scatter(layer, stand_in.cover, hull, glimpse);
                }
                Kind::Lines { .. } if layer.is_likely() => {
                    self.sketch(glimpse, pen, |sheet| sheet.pick(layer, fringe, placed));
                }
                Kind::Fills | Kind::Lines { .. } => {
                    let ink = self.pick(layer, fringe, placed);
                    self.brush.touch(centre, pen, ink);
                }
                Kind::Dots => self.dots(layer, stand_in.usual_lines(), fringe, glimpse),
            }
        }
    }

    /// `lines` are those that lie under the dots.
    fn dots(&mut self, layer: &Layer, lines: Option<&Layer>, fringe: f64, glimpse: &Glimpse) {
        let Glimpse { group, placed, centre, radius, .. } = *glimpse;
        let pen = self.painter.pen_radius(layer.width_in(placed));
        let is_thin = |lines: &Layer| self.painter.pen_radius(lines.width_in(placed)) < THIN_PEN;
        // Lines as thin as the dots bury only those near them, so dots show all over a subtree.
        if let Group::Random(pool, subtree) = group
            && layer.is_likely()
            && lines.is_some_and(is_thin)
        {
            let (variant, map) = pool.placed_variant(subtree.id, &placed.map);
            for point in variant.landmarks {
                let ink = self.pick(layer, fringe, placed);
                self.brush.disc(map.apply(point), pen, ink);
            }
            return;
        }
        let own = f64::from(layer.width_in(placed).length) / 2.0;
        let spread = if lines.is_none() { DOT_SPREAD * (radius - own) } else { 0.0 };
        let ink = self.pick(layer, fringe, placed);
        self.brush.disc(centre, pen + spread, ink);
    }

    fn has_many_tiles(&self, group: Group) -> bool {
        matches!(group, Group::Node(id) if self.painter.summary.node(id).marks > MANY_TILES)
    }

    /// Inks this share of the samples that lie in a group's hull.
    fn scatter(&mut self, layer: &Layer, share: f64, hull: &[Point], glimpse: &Glimpse) {
        let Glimpse { placed, centre, radius, .. } = *glimpse;
        let to_hull = placed.map.inverse();
        let surface = &*self.brush.surface;
        let columns = surface.columns(centre.x - radius, centre.x + radius);
        for row in surface.rows(centre.y - radius, centre.y + radius) {
            for column in columns.clone() {
                let sample =
                    self.brush.surface.area.min + Point::new(column as f64 + 0.5, row as f64 + 0.5);
                if !hull::holds(hull, to_hull.apply(sample)) {
                    continue;
                }
                let throw = self.dither.throw() / share;
                if throw < 1.0 {
                    let ink = self.ink_of(layer, throw, 0.0, placed);
                    self.brush.surface.span(row, column..column + 1, ink);
                }
            }
        }
    }

    fn pick(&mut self, layer: &Layer, fringe: f64, placed: &Placed) -> Ink {
        let throw = self.dither.throw();
        self.ink_of(layer, throw, fringe, placed)
    }

    fn ink_of(&self, layer: &Layer, throw: f64, fringe: f64, placed: &Placed) -> Ink {
        let color = self.painter.summary.colors.compose(placed.color, layer.color(throw, fringe));
        self.painter.ink(&Placed { color, ..*placed }, self.tier)
    }
}
