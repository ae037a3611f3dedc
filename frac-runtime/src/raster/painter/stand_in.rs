//! Paints a [stand-in](crate::figure::stand_in) in place of a small group of marks.

use super::sheet::Sheet;
use crate::Result;
use crate::figure::stand_in::{Kind, Layer, StandIn};
use crate::figure::summary::placed::Placed;
use crate::figure::viewer::Glimpse;
use crate::geometry::Point;
use crate::geometry::hull;
use crate::raster::ink::Ink;
use crate::raster::scan::Rows;

/// Dots that lie all over a group ink about as much as one that is this share of its radius wider.
const DOT_SPREAD: f64 = 0.5;

impl Sheet<'_, '_> {
    /// `pen` is the radius of the node's widest pen.
    #[inline(always)]
    pub(super) fn stand_in(&mut self, glimpse: &Glimpse, pen: f64) -> Result {
        match self.painter.rooted.stand_in(glimpse.id)? {
            Some(stand_in) => self.layers(stand_in, glimpse),
            None => {
                let Glimpse { id, placed, centre, radius, .. } = *glimpse;
                let ink = self.painter.ink(placed, self.tier);
                self.brush.touch(centre, pen, ink);
                // Lines that spread over most of a sample ink more than one touch does.
                if let Some(&corner) =
                    self.painter.summary.node(id).hull.first().filter(|_| radius > 0.45)
                {
                    self.brush.touch(placed.map.apply(corner), pen, ink);
                }
            }
        }
        Ok(())
    }

    fn layers(&mut self, stand_in: &StandIn, glimpse: &Glimpse) {
        let Glimpse { id, placed, centre, radius, .. } = *glimpse;
        let (node, fringe) = (self.painter.summary.node(id), self.dither.fringe(centre, radius));
        for layer in &stand_in.layers {
            if layer.kind == Kind::Fills && !stand_in.is_tiling(node) {
                self.scatter(layer, stand_in.cover, &node.hull, glimpse);
                continue;
            }
            let (width, throw) = (layer.width_in(placed), self.dither.throw());
            let (pen, ink) =
                (self.painter.pen_radius(width), self.ink_of(layer, throw, fringe, placed));
            if layer.kind == Kind::Dots {
                let spread =
                    if stand_in.has_lines() { 0.0 } else { radius - f64::from(width.length) / 2.0 };
                self.brush.disc(centre, pen + DOT_SPREAD * spread, ink);
            } else {
                self.brush.touch(centre, pen, ink);
            }
        }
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

    fn ink_of(&self, layer: &Layer, throw: f64, fringe: f64, placed: &Placed) -> Ink {
        let color = self.painter.summary.colors.compose(placed.color, layer.color(throw, fringe));
        self.painter.ink(&Placed { color, ..*placed }, self.tier)
    }
}
