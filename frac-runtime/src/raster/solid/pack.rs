//! Paints a node whose marks are [packed](crate::figure::summary::packed).
//!
//! They are few and small, so they are not put in order of depth.

use super::grain::Grain;
use super::painter::SolidPainter;
use super::pass::GRAIN;
use crate::figure::summary::area::{self, Kind};
use crate::figure::summary::packed::Pack;
use crate::figure::summary::placed::Placed;
use crate::geometry::bounds::{greatest, least};
use crate::geometry::{Bounds, Point3, Similarity, Transform3, Vector};
use crate::marks::mark::Mark;
use crate::turtle::width::Width;

/// Visiting a packed mark costs about as much as visiting this many symbols in a walk.
const VISIT_COST: u64 = 4;

impl SolidPainter<'_> {
    /// `widest` is the widest pen in the pack.
    pub fn pack(&mut self, pack: &Pack, outer: &Placed<Transform3>, widest: Width) {
        let (pass, pen) = (self.pass, self.pass.pen_radius(widest, 1.0));
        let scale = outer.map.scale();
        self.meter.spent += VISIT_COST * pack.len() as u64;
        for packed in pack.marks() {
            let [from, way] = packed.shape();
            let start = outer.map.apply(from);
            let (end, bulge) = match packed.is_straight() {
                true => (start + outer.map.axes.apply(way), 0.0),
                false => (start, way.length() * scale),
            };
            let sphere = || ((start + end) * 0.5, (end - start).length() / 2.0 + bulge);
            let (bounds, nearest) = if pass.lens.is_none() {
                let (min, max) = (start.zip(end, least), start.zip(end, greatest));
                (
                    Bounds { min: min.flat(), max: max.flat() }.grown(bulge + pen),
                    min.z - bulge - pen,
                )
            } else {
                let (middle, radius) = sphere();
                (
                    pass.covers(middle, radius, widest).grown(GRAIN),
                    pass.nearest(middle, radius, widest) - GRAIN,
                )
            };
            if !bounds.meets(&self.tile.area) || self.tile.hides(&bounds, nearest - pass.layer()) {
                continue;
            }
            let placed = pass.solid.summary.place_packed(outer, scale, &packed);
            if pass.leaves_out(placed.stretch) {
                continue;
            }
            let (mark, (middle, radius)) = (packed.unpacked(&outer.map, scale), sphere());
            let gain = pass.gain(middle);
            let smallest =
                if let Mark::Surface(_) = mark { pass.smallest_surface() } else { GRAIN };
            if radius * gain >= smallest {
                self.mark(&mark, &placed);
                continue;
            }
            let (kind, area) = area::of(&mark, placed.width.length);
            let pen = pass.pen_radius(mark.widest().apply(placed.width), gain);
            let length = if kind == Kind::Stroke { 2.0 * radius * gain } else { 0.0 };
            let pen = greatest(pen, pass.least_radius(placed.width));
            let grain = Grain::of_mark(pass.point(middle), pen, area * gain * gain, length);
            grain.paint(pass, &mut self.tile, || (placed, Point3::ZERO));
        }
    }
}
