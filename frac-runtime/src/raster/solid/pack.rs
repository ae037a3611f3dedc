//! Paints a node whose marks are [packed](crate::figure::summary::packed).
//!
//! They are few and small, so they are not put in order of depth.

use super::grain::{GRAIN, Grain};
use super::painter::SolidPainter;
use crate::figure::solid::thinning::{stroke_area, surface_area};
use crate::figure::summary::packed::{Kind, Pack};
use crate::figure::summary::placed::Placed;
use crate::geometry::bounds::{greatest, least};
use crate::geometry::{Bounds, Point3, Similarity, Transform3, Vector};
use std::f64::consts::PI;

/// Visiting a packed mark costs about as much as visiting this many symbols in a walk.
const VISIT_COST: u64 = 4;

impl SolidPainter<'_> {
    /// `pen` is the radius of the widest pen in the pack.
    pub fn pack(&mut self, pack: &Pack, outer: &Placed<Transform3>, pen: f64) {
        let pass = self.pass;
        let scale = outer.map.scale();
        self.meter.spent += VISIT_COST * pack.marks.len() as u64;
        let mut surfaces = pack.surfaces();
        for (index, mark) in pack.marks.iter().enumerate() {
            let surface = if mark.kind == Kind::Surface { surfaces.next() } else { None };
            let surface = surface.as_ref();
            let [from, way] = mark.shape::<Point3>();
            let start = outer.map.apply(from);
            let (ends, radius, margin) = if mark.kind.is_round() {
                let radius = way.x * scale * pass.most_gain(start, way.x * scale);
                ([pass.point(start); 2], radius, greatest(radius, pen))
            } else {
                let ends = [start, start + outer.map.axes.apply(way)].map(|end| pass.point(end));
                (ends, (ends[1] - ends[0]).length() / 2.0, pen)
            };
            let (min, max) = (ends[0].zip(ends[1], least), ends[0].zip(ends[1], greatest));
            let bounds = Bounds { min: min.flat(), max: max.flat() }.grown(margin);
            if !bounds.meets(&self.tile.area)
                || self.tile.hides(&bounds, min.z - margin - pass.layer())
            {
                continue;
            }
            let placed = pass.solid.summary.place_packed(outer, scale, pack, index);
            match mark.kind {
                _ if pass.view.shown(placed.stretch) <= 0.0 => {}
                kind if radius < GRAIN => {
                    let gain = pass.gain(start);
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
                        (min + max) * 0.5,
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
