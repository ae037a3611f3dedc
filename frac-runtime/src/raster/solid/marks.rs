//! Paints each kind of mark that the painter comes to.

use super::grain::layering_for;
use super::painter::{LAYERING, SolidPainter};
use super::pass::{Purpose, THINNEST_STEM};
use super::polygon::{Normals, corner_normals, plane_of};
use super::tile::{Facet, Layering};
use crate::Result;
use crate::figure::solid::thinning::{hash_of, stroke_area};
use crate::figure::summary::held::HeldId;
use crate::figure::summary::outline::OutlineId;
use crate::figure::summary::placed::Placed;
use crate::geometry::{Point3, Similarity, Transform3, Vector};
use crate::marks::flattening::Flattening;
use crate::marks::form::curve::Curve;
use crate::marks::form::limb::Limb;
use crate::marks::form::surface::{Blade, Surface, faces};
use crate::marks::mark::Mark;
use crate::text::color::Rgb;

/// A run of a polygon's corners that lies within this many pixels is replaced by its chord.
const OUTLINE_CHORD: f64 = 0.3;
/// A polygon is shaded as a bent surface if a corner is this many pixels from its plane, and it has
/// no more sides than this.
const LEAST_BEND: f64 = 0.5;
const MOST_BENT_SIDES: f64 = 1000.0;
/// A curve is followed to within this many pixels.
const CURVE_TOLERANCE: f64 = 0.15;
/// A limb ends a little narrower than the next starts. Otherwise rounding would choose, sample by
/// sample, whose colour the ball between them has.
pub const END_BALL: f64 = 0.9996;
/// A limb leans over to the next line within this many times its radius of its end. One whose radius is
/// under so many pixels shows no joints anyway.
const LEANING: f64 = 6.0;
const THINNEST_SMOOTHED: f64 = 1.0;
/// A blade whose midrib strays no more than this many pixels from its chord is painted as one polygon.
const NEARLY_FLAT: f64 = 2.5;

impl SolidPainter<'_> {
    /// A stroke that is painted wider than it is competes for samples as [grains](super::grain) do.
    #[inline]
    fn layering(&self, placed: &Placed<Transform3>, radius: f64) -> Layering {
        if radius > THINNEST_STEM || self.pass.purpose != Purpose::Colors {
            return Layering::NONE;
        }
        let thickness = placed.width.scaled(self.pass.gain(placed.map.origin)).length;
        layering_for(hash_of(placed), stroke_area(1.0, thickness) / (2.0 * radius), radius)
    }

    pub fn line(&mut self, placed: &Placed<Transform3>) {
        if self.pass.solid.summary.colors.appearance.tapers && !self.pass.is_for_shadows() {
            let curve = Curve::straight(placed.map.origin, placed.map.apply(Point3::EAST));
            return self.limb(&Limb::even(curve), placed);
        }
        let shown = self.pass.view.shown(placed.stretch);
        let ends = [placed.map.origin, placed.map.apply(Point3::EAST * shown)];
        let radii = ends.map(|end| self.pass.pen_radius(placed.width, self.pass.gain(end)));
        let ends = ends.map(|end| self.pass.point(end));
        let (solid, layering) = (self.pass.solid, self.layering(placed, radii[0]));
        match solid.summary.colors.resolve(placed.color).fixed() {
            Some(color) => {
                self.tile.stem(ends, radii, layering, |_, normal| Facet::new(color, normal, false))
            }
            None => self.tile.stem(ends, radii, layering, |share, normal| {
                Facet::new(solid.color_of(placed, share * shown), normal, false)
            }),
        }
    }

    pub fn dot(&mut self, placed: &Placed<Transform3>) {
        let color = self.pass.solid.color_of(placed, 0.5);

        let centre = placed.map.origin;
        self.ball(self.pass.point(centre), placed.map.scale() * self.pass.gain(centre), color);
    }

    pub fn held(&mut self, id: HeldId, placed: Placed<Transform3>) {
        let mark = &self.pass.solid.summary.held(id).mark;
        if let Mark::Limb(limb) = mark {
            return self
                .limb(&limb.mapped(&|point| placed.map.apply(point), placed.map.scale()), &placed);
        }
        if let Mark::Surface(surface) = mark {
            self.surface(surface, placed);
        }
    }

    pub fn surface(&mut self, surface: &Surface<Point3>, mut placed: Placed<Transform3>) {
        placed.map.origin.z -= LAYERING * placed.stretch.start;
        let color = self.pass.solid.color_of(&placed, 0.5);
        match surface.mapped(&|point| placed.map.apply(point)) {
            Surface::Blade(blade) => self.blade(&blade, color),
            Surface::Box(corner, edges) => self.cuboid(corner, edges, color),
            Surface::Curved(curved) => self.curved(&curved, color),
        }
    }

    pub fn limb(&mut self, limb: &Limb<Point3>, placed: &Placed<Transform3>) {
        let pass = self.pass;
        let curve = limb.curve;
        let length = curve.ahead.length();
        let pens = [placed.width, limb.end.apply(placed.width)];
        let radius_at = |share: f64, gain| {
            let [first, last] = pens.map(|pen| pass.pen_radius(pen, gain));
            first + (last * END_BALL - first) * share
        };
        let seen_way = |at, way: Point3| {
            pass.lens.map_or(way, |lens| lens.perspective.direction(at, way)).unit()
        };
        // A joint is a share of the way along, and the limb's middle, radius and axis there.
        let joint = |share| {
            let at = curve.at(share);

            (
                share,
                pass.point(at),
                radius_at(share, pass.gain(at)),
                seen_way(at, curve.way_at(share)).unwrap_or(Point3::EAST),
            )
        };
        // Near its end, the axis that it is shaded by leans over to that of the next line.
        let (_, _, last_radius, last_axis) = joint(1.0);
        let lean =
            seen_way(curve.at(1.0), limb.onward).map_or(Point3::ZERO, |onward| onward - last_axis);
        let per_leaning = (length * pass.gain(curve.from) / (LEANING * last_radius)).max(1.0);

        let gain = pass.most_gain(curve.from, length);
        let widest = radius_at(0.0, gain).max(radius_at(1.0, gain));
        let is_smoothed = widest > THINNEST_SMOOTHED && !pass.is_for_shadows();
        let fixed = pass.solid.summary.colors.resolve(placed.color).fixed();
        let how = Flattening { area: self.tile.area, ..Flattening::everywhere(CURVE_TOLERANCE) }
            .for_pen(widest);
        let (mut before, layering) = (joint(0.0), self.layering(placed, widest));
        let mut paint_up_to = |end, _| {
            let next @ (_, to, last, last_axis) = joint(end);
            let (start, from, first, first_axis) = std::mem::replace(&mut before, next);
            self.meter.spent += 1;
            self.tile.stem([from, to], [first, last], layering, |share, normal| {
                let along = start + (end - start) * share;
                let leaning = (1.0 - (1.0 - along) * per_leaning).max(0.0);
                let axis = first_axis + (last_axis - first_axis) * share + lean * leaning;
                let normal = if is_smoothed { squared_to(axis, normal) } else { normal };
                Facet::new(
                    fixed.unwrap_or_else(|| pass.solid.color_of(placed, along)),
                    normal,
                    false,
                )
            });
        };
        let shares = [0.0, pass.view.shown(placed.stretch)];
        curve.limits().scaled(gain).follow(
            &|share| pass.point(curve.at(share)),
            shares,
            &how,
            &mut paint_up_to,
        );
    }

    /// It is painted strip by strip, so that it can curl over itself.
    fn blade(&mut self, blade: &Blade<Point3>, color: Rgb) {
        let pass = self.pass;
        let strips = blade.strips(CURVE_TOLERANCE / pass.gain(blade.midrib.from));
        let ribs = blade.ribs(strips).map(|(ends, normal)| match pass.lens {
            Some(lens) => {
                (ends.map(|end| pass.point(end)), lens.perspective.normal(ends[0], normal))
            }
            None => (ends, normal),
        });
        self.meter.spent += strips as u64;
        self.corners.clear();
        self.normals.clear();
        if blade.midrib.limits().bending * pass.gain(blade.midrib.from) / 8.0 <= NEARLY_FLAT {
            // The corners go out along one edge, and back along the other.
            self.corners.resize(2 * strips, Point3::ZERO);
            self.normals.resize(2 * strips, Point3::ZERO);
            for (index, ([left, right], normal)) in ribs.enumerate() {
                let back = (2 * strips - index) % (2 * strips);
                (self.corners[index], self.corners[back]) = (right, left);
                (self.normals[index], self.normals[back]) = (normal, normal);
            }
            let normals = if blade.midrib.is_straight() || pass.is_for_shadows() {
                Normals::Flat(self.normals[0])
            } else {
                Normals::Bent(&self.normals)
            };
            return self.tile.polygon(&self.corners, normals, color, &mut self.crossings);
        }
        let mut before = None;
        for rib @ ([left, right], normal) in ribs {
            if let Some(([last_left, last_right], last)) = before.replace(rib) {
                let normals = Normals::Bent(&[last, last, normal, normal]);
                self.tile.polygon(
                    &[last_left, last_right, right, left],
                    normals,
                    color,
                    &mut self.crossings,
                );
            }
        }
    }

    fn cuboid(&mut self, corner: Point3, edges: [Point3; 3], color: Rgb) {
        for face in faces(corner, edges) {
            let face = face.map(|corner| self.pass.point(corner));
            let normal = Point3::polygon_normal(&face).unit();
            if let Some(normal) = normal.filter(|normal| normal.z < 0.0) {
                self.tile.polygon(&face, Normals::Solid(normal), color, &mut self.crossings);
            }
        }
    }

    /// Every tile must agree on the way that a polygon faces, so that is judged from all of it.
    pub fn fill(&mut self, id: OutlineId, mut placed: Placed<Transform3>) -> Result {
        let solid = self.pass.solid;
        placed.map.origin.z -= LAYERING * placed.stretch.start;
        let outline = solid.summary.outline(id);
        let is_simple = outline.sides <= MOST_BENT_SIDES;
        let rough =
            outline.circle.1 * placed.map.scale() * self.pass.gain(placed.map.origin) / 16.0;
        let whole = Flattening::everywhere(if is_simple { OUTLINE_CHORD } else { rough });
        let work = self.meter.limit();
        self.flatten(id, placed.map, Flattening { work, ..whole })?;
        let (normal, bend) = plane_of(&self.corners);
        if !is_simple {
            self.flatten(
                id,
                placed.map,
                Flattening { area: self.tile.area, tolerance: OUTLINE_CHORD, focus: None, work },
            )?;
        }
        let mut normals = Normals::Flat(normal);
        if self.pass.is_for_shadows() {
            // The eye and the sun each span a bent outline in their own way. Moving the sun's back
            // keeps it from shading the eye's.
            let back = 2.0 * bend / normal.z.abs().max(0.25);
            self.corners.iter_mut().for_each(|corner| corner.z += back);
        } else if is_simple && bend > LEAST_BEND {
            self.normals.clear();
            self.normals.extend(corner_normals(&self.corners, normal));
            normals = Normals::Bent(&self.normals);
        }
        self.tile.polygon(
            &self.corners,
            normals,
            solid.color_of(&placed, 0.5),
            &mut self.crossings,
        );
        Ok(())
    }

    fn flatten(&mut self, id: OutlineId, map: Transform3, how: Flattening) -> Result {
        self.corners.clear();
        // What is off the tile is not known until it has been through the lens.
        let how = match self.pass.lens {
            Some(_) => Flattening {
                work: how.work,
                ..Flattening::everywhere(how.tolerance / self.pass.gain(map.origin))
            },
            None => how,
        };
        self.pass.solid.summary.flatten(id, map, &how, &mut self.corners)?;
        self.corners.iter_mut().for_each(|corner| *corner = self.pass.point(*corner));
        self.meter.spent += self.corners.len() as u64;
        Ok(())
    }
}

/// Turns a unit normal that is nearly square to an axis until it all but is, so that the joints of a
/// limb show no rings. A normal of its round end keeps most of its slope.
#[inline]
fn squared_to(axis: Point3, normal: Point3) -> Point3 {
    let per_square = axis.dot(axis).recip();
    let along = normal.dot(axis);
    let squared = normal - axis * (along * per_square * (1.0 - along * along * per_square));
    squared * squared.length().recip()
}
