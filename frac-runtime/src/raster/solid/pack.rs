//! Paints a node whose marks are [packed](crate::figure::summary::packed).
//!
//! They are few and small, so they are not put in order of depth.

use super::grain::Grain;
use super::painter::SolidPainter;
use super::pass::GRAIN;
use crate::figure::solid::thinning::{stroke_area, surface_area};
use crate::figure::summary::packed::{Kind, Pack};
use crate::figure::summary::placed::Placed;
use crate::geometry::bounds::{greatest, least};
use crate::geometry::{Bounds, Point3, Similarity, Transform3, Vector};
use crate::turtle::width::Width;
use std::f64::consts::PI;

/// Visiting a packed mark costs about as much as visiting this many symbols in a walk.
const VISIT_COST: u64 = 4;

impl SolidPainter<'_> {
    /// `widest` is the widest pen in the pack.
    pub fn pack(&mut self, pack: &Pack, outer: &Placed<Transform3>, widest: Width) {
        let (pass, pen) = (self.pass, self.pass.pen_radius(widest, 1.0));
        let scale = outer.map.scale();
        self.meter.spent += VISIT_COST * pack.marks.len() as u64;
        let mut surfaces = pack.surfaces();
        for (index, mark) in pack.marks.iter().enumerate() {
            let surface = if mark.kind == Kind::Surface { surfaces.next() } else { None };
            let surface = surface.as_ref();
            let [from, way] = mark.shape::<Point3>();
            let start = outer.map.apply(from);
            let (end, bulge) = if mark.kind.is_round() {
                (start, way.x * scale)
            } else {
                (start + outer.map.axes.apply(way), 0.0)
            };
            let (middle, radius) = ((start + end) * 0.5, (end - start).length() / 2.0 + bulge);
            let own = if mark.kind.is_round() { Width::ZERO } else { widest };
            let (min, max, margin) =
                (start.zip(end, least), start.zip(end, greatest), greatest(bulge, pen));
            let bounds = if pass.lens.is_none() {
                Bounds { min: min.flat(), max: max.flat() }.grown(margin)
            } else {
                pass.covers(middle, radius, own).grown(GRAIN)
            };
            let nearest = || {
                if pass.lens.is_none() {
                    min.z - margin
                } else {
                    pass.nearest(middle, radius, own) - GRAIN
                }
            };
            if !bounds.meets(&self.tile.area) || self.tile.hides(&bounds, nearest() - pass.layer())
            {
                continue;
            }
            let gain = pass.gain(middle);
            let radius = radius * gain;
            let placed = pass.solid.summary.place_packed(outer, scale, pack, index);
            match mark.kind {
                _ if pass.leaves_out(placed.stretch) => {}
                kind if radius
                    < if surface.is_some() { pass.smallest_surface() } else { GRAIN } =>
                {
                    let (pen, area, length) = match (kind, surface) {
                        (Kind::Dot, _) => {
                            (pass.least_radius(placed.width), PI * way.x * way.x, 0.0)
                        }
                        (_, Some(surface)) => {
                            (pass.least_radius(placed.width), surface_area(surface).1, 0.0)
                        }
                        _ => (
                            pass.pen_radius(placed.width, gain),
                            stroke_area(way.length(), mark.width().length),
                            2.0 * radius,
                        ),
                    };
                    let grain = Grain::of_mark(
                        pass.point(middle),
                        pen,
                        area * (scale * gain) * (scale * gain),
                        length,
                    );
                    grain.paint(pass, &mut self.tile, || (placed, Point3::ZERO));
                }
                Kind::Line => self.line(&placed),
                Kind::Limb => self.limb(&pack.limb(index, &outer.map), &placed),
                Kind::Dot => self.dot(&placed),
                Kind::Surface => surface
                    .into_iter()
                    .for_each(|surface| self.surface(surface, Placed { map: outer.map, ..placed })),
            }
        }
    }
}
