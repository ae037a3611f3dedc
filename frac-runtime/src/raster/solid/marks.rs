//! Paints each kind of mark that the painter comes to.

use super::facet::Facet;
use super::grain::layering_for;
use super::lens::Paint;
use super::painter::{LAYERING, SolidPainter};
use super::pass::THINNEST_STEM;
use super::polygon::{Normals, corner_normals, plane_of};
use super::textured::{OnBall, OnStem};
use super::tile::{Layering, Purpose};
use crate::Result;
use crate::figure::summary::area;
use crate::figure::summary::outline::OutlineId;
use crate::figure::summary::placed::Placed;
use crate::geometry::{Point3, Similarity, Transform3, Vector};
use crate::grammar::texturing::Material;
use crate::marks::flattening::Flattening;
use crate::marks::form::curve::Curve;
use crate::marks::form::limb::Limb;
use crate::marks::form::surface::{Blade, Surface, faces};
use crate::marks::mapping::Plane;
use crate::marks::mark::Mark;
use crate::support::hash::mix;

/// A run of a polygon's corners that lies within this many pixels is replaced by its chord.
const OUTLINE_CHORD: f64 = 0.3;
/// A polygon is shaded as a bent surface if a corner is this many pixels from its plane, and it has
/// no more sides than this.
const LEAST_BEND: f64 = 0.5;
const MOST_BENT_SIDES: usize = 1000;
/// A curve is followed to within this many pixels.
const CURVE_TOLERANCE: f64 = 0.15;
/// A limb ends a little narrower than the next starts. Otherwise rounding would choose, sample by
/// sample, whose colour the ball between them has.
pub const END_BALL: f64 = 0.9996;
/// A limb leans over to the next line within this many times its radius of its end. One whose radius is
/// under so many pixels shows no joints anyway.
const LEANING: f64 = 6.0;
const THINNEST_SMOOTHED: f64 = 1.0;
/// A stem with a smaller radius has the mean colour of its texture.
const THINNEST_TEXTURED: f64 = 0.7;
/// A blade whose midrib strays no more than this many pixels from its chord is painted as one polygon.
const NEARLY_FLAT: f64 = 2.5;

impl<'a> SolidPainter<'a> {
    /// Gets ready to paint a mark, and gives its material.
    #[inline]
    fn begin(&mut self, placed: &Placed<Transform3>) -> Option<Material<'a>> {
        let material = self.pass.material(placed);
        self.tile.has_holes = material.is_some_and(|it| !it.is_translucent());
        self.tile.fragments.phase = mix(placed.hash()) as u8;
        material
    }

    fn paint_of(&mut self, placed: &Placed<Transform3>) -> Paint<'a> {
        let (color, forward) = (self.pass.solid.tone_of(placed).0, LAYERING * placed.stretch.start);
        Paint { color, material: self.begin(placed), repeats: false, forward }
    }

    /// A stroke that is painted wider than it is competes for samples as [grains](super::grain) do.
    #[inline]
    pub fn layering(&self, placed: &Placed<Transform3>, radius: f64) -> Layering {
        if radius > THINNEST_STEM || self.pass.purpose != Purpose::Colors {
            return Layering::NONE;
        }
        let thickness = placed.width.scaled(self.pass.gain(placed.map.origin)).length;
        layering_for(placed.hash(), area::of_stroke(1.0, thickness) / (2.0 * radius), radius)
    }

    /// Paints a mark that is in its place already.
    #[inline]
    pub fn mark(&mut self, mark: &Mark<Point3>, placed: &Placed<Transform3>) {
        match mark {
            &Mark::Line { from, to } => self.line(from, to, placed),
            &Mark::Dot { centre, radius } => self.dot(centre, radius, placed),
            Mark::Fill(corners) => self.outlined(corners, None, placed),
            Mark::Limb(limb) => self.limb(limb, placed),
            Mark::Surface(surface) => match (&**surface, self.paint_of(placed)) {
                (Surface::Blade(blade), paint) => self.blade(blade, &paint),
                (&Surface::Box(corner, edges), paint) => self.cuboid(corner, edges, &paint),
                (Surface::Curved(curved), paint) => self.curved(curved, paint, placed),
            },
        }
    }

    fn line(&mut self, from: Point3, to: Point3, placed: &Placed<Transform3>) {
        let tapers =
            self.pass.solid.summary.colors.appearance.tapers && !self.pass.is_for_shadows();
        if tapers || placed.color.texturing.has_texture() {
            return self.limb(&Limb::even(Curve::straight(from, to)), placed);
        }
        let shown = self.pass.view.shown(placed.stretch);
        let ends = [from, if shown < 1.0 { from + (to - from) * shown } else { to }];
        let (pass, fixed) =
            (self.pass, self.pass.solid.summary.colors.resolve(placed.color).fixed());
        let radius = |_, gain| pass.pen_radius(placed.width, gain);
        let layering = self.layering(placed, radius(0.0, pass.gain(ends[0])));
        self.begin(placed);
        self.stem(ends, [placed.width; 2], radius, layering, |share, normal| {
            Facet::round(
                fixed.unwrap_or_else(|| pass.solid.color_of(placed, share * shown)),
                normal,
            )
        });
    }

    fn dot(&mut self, centre: Point3, radius: f64, placed: &Placed<Transform3>) {
        match self.paint_of(placed) {
            Paint { material: Some(material), .. } => {
                let texture = OnBall::new(self.pass, material, centre, radius);
                self.ball(centre, radius, |normal| texture.facet(normal));
            }
            Paint { color, .. } => self.ball(centre, radius, |normal| Facet::round(color, normal)),
        }
    }

    fn limb(&mut self, limb: &Limb<Point3>, placed: &Placed<Transform3>) {
        let pass = self.pass;
        let curve = limb.curve;
        let length = curve.ahead.length();
        let pens = [placed.width, limb.end.apply(placed.width)];
        let radius_at = |share: f64, gain| {
            let [first, last] = pens.map(|pen| pass.pen_radius(pen, gain));
            first + (last * END_BALL - first) * share
        };
        let seen_way = |at, way: Point3| pass.lens.direction(at, way).unit();
        // A joint is a share of the way along, and the limb's middle and its axis there.
        let joint = |share| {
            let at = curve.at(share);
            (share, at, seen_way(at, curve.way_at(share)).unwrap_or(Point3::EAST))
        };
        // Near its end, the axis that it is shaded by leans over to that of the next line.
        let (_, end, last_axis) = joint(1.0);
        let lean = seen_way(end, limb.onward).map_or(Point3::ZERO, |onward| onward - last_axis);
        let per_leaning =
            (length * pass.gain(end) / (LEANING * radius_at(1.0, pass.gain(end)))).max(1.0);

        let (gain, is_close) =
            (pass.most_gain(curve.from, length), pass.lens.is_close(curve.from, length));
        let widest = radius_at(0.0, gain).max(radius_at(1.0, gain));
        let is_smoothed =
            widest > THINNEST_SMOOTHED && pass.purpose == Purpose::Colors && !is_close;
        let fixed = match placed.color.texturing.has_texture() {
            true => Some(pass.solid.tone_of(placed).0),
            false => pass.solid.summary.colors.resolve(placed.color).fixed(),
        };
        // A texture cannot be made out on a hair.
        let wrapped = self
            .begin(placed)
            .filter(|material| widest > THINNEST_TEXTURED || material.mean().1 < 1.0)
            .map(|material| {
                let radii = [0.0, 1.0].map(|share| radius_at(share, gain) / gain);
                let axis = curve.ahead.unit().unwrap_or(Point3::EAST);
                (
                    material,
                    pass.sleeve(placed, placed.width).moved(
                        curve.from,
                        axis,
                        (radii[0] + radii[1]) / 2.0,
                    ),
                    radii,
                )
            });
        let everywhere = Flattening::everywhere(CURVE_TOLERANCE);
        let how = if is_close {
            everywhere
        } else {
            Flattening { area: self.tile.area, ..everywhere }.for_pen(widest)
        };
        let (mut before, layering) = (joint(0.0), self.layering(placed, widest));
        let mut paint_up_to = |end, _| {
            let next @ (_, to, last_axis) = joint(end);
            let (start, from, first_axis) = std::mem::replace(&mut before, next);
            self.meter.spent += 1;
            let radius = |share, gain| radius_at(start + (end - start) * share, gain);
            let shaded = |share: f64, normal| {
                let leaning = (1.0 - (1.0 - start - (end - start) * share) * per_leaning).max(0.0);
                let axis = first_axis + (last_axis - first_axis) * share + lean * leaning;
                if is_smoothed { squared_to(axis, normal) } else { normal }
            };
            if let Some((material, sleeve, radii)) = wrapped {
                let texture = OnStem::new(pass, material, sleeve, &curve, radii, [start, end]);
                return self.stem([from, to], pens, radius, layering, |share, normal| {
                    texture.facet(share, normal, shaded(share, normal))
                });
            }
            self.stem([from, to], pens, radius, layering, |share, normal| {
                let color = fixed
                    .unwrap_or_else(|| pass.solid.color_of(placed, start + (end - start) * share));
                Facet::round(color, shaded(share, normal))
            });
        };
        let shares = [0.0, pass.view.shown(placed.stretch)];
        curve.limits().scaled(gain).follow(
            &|share| pass.lens.on_canvas(curve.at(share)),
            shares,
            &how,
            &mut paint_up_to,
        );
    }

    /// It is painted strip by strip, so that it can curl over itself.
    fn blade(&mut self, blade: &Blade<Point3>, paint: &Paint) {
        let (pass, limits) = (self.pass, blade.midrib.limits());
        let gain =
            pass.gain(blade.midrib.from).min(pass.most_gain(blade.midrib.from, limits.speed));
        let strips = blade.strips(CURVE_TOLERANCE / gain);
        self.meter.spent += strips as u64;
        if limits.bending * gain / 8.0 <= NEARLY_FLAT {
            // The corners go out along one edge, and back along the other.
            let (mut corners, mut each) =
                (std::mem::take(&mut self.corners), std::mem::take(&mut self.normals));
            corners.resize(2 * strips, Point3::ZERO);
            each.resize(2 * strips, Point3::ZERO);
            for (index, ([left, right], normal)) in blade.ribs(strips).enumerate() {
                let back = (2 * strips - index) % (2 * strips);
                (corners[index], corners[back]) = (right, left);
                (each[index], each[back]) = (normal, normal);
            }
            let is_flat = blade.midrib.is_straight() || pass.is_for_shadows();
            self.polygon(
                &corners,
                if is_flat { Normals::Flat(each[0]) } else { Normals::Bent(&each) },
                paint,
                || Plane::of_blade(blade, [0.0, 1.0]),
            );
            (self.corners, self.normals) = (corners, each);
            return;
        }
        let mut before = None;
        for (index, rib @ ([left, right], normal)) in blade.ribs(strips).enumerate() {
            if let Some(([last_left, last_right], last)) = before.replace(rib) {
                let normals = Normals::Bent(&[last, last, normal, normal]);
                self.polygon(&[last_left, last_right, right, left], normals, paint, || {
                    Plane::of_blade(blade, [index - 1, index].map(|rib| rib as f64 / strips as f64))
                });
            }
        }
    }

    fn cuboid(&mut self, corner: Point3, edges: [Point3; 3], paint: &Paint) {
        for face in faces(corner, edges) {
            let normal = Point3::polygon_normal(&face).unit();
            if let Some(normal) = normal.filter(|&normal| self.pass.lens.faces(face[0], normal)) {
                self.polygon(&face, Normals::Solid(normal), paint, || Plane::of_face(face));
            }
        }
    }

    pub fn fill(&mut self, id: OutlineId, placed: &Placed<Transform3>) -> Result {
        let (pass, outline) = (self.pass, self.pass.solid.summary.outline(id));
        let (centre, radius) =
            (placed.map.apply(outline.circle.0), outline.circle.1 * placed.map.scale());
        let tolerance = OUTLINE_CHORD / pass.most_gain(centre, radius);
        let fine = Flattening { work: self.meter.limit(), ..Flattening::everywhere(tolerance) };
        let flatten =
            |how, corners: &mut _| pass.solid.summary.flatten(id, placed.map, &how, corners);
        let (mut corners, mut rough) = (std::mem::take(&mut self.corners), Vec::new());
        corners.clear();
        if outline.sides <= MOST_BENT_SIDES as f64 {
            flatten(fine, &mut corners)?;
            self.outlined(&corners, None, placed);
        } else {
            // What is off the tile is not known until it has been through the lens.
            let area = if pass.lens.is_none() { self.tile.area } else { fine.area };
            flatten(Flattening { area, ..fine }, &mut corners)?;
            flatten(Flattening { tolerance: radius / 16.0, ..fine }, &mut rough)?;
            self.outlined(&corners, Some(&rough), placed);
        }
        self.corners = corners;
        Ok(())
    }

    /// Every tile must agree on the way that a polygon faces. So if the corners are only those that this tile needs, that is judged from a `rough` outline.
    fn outlined(
        &mut self,
        corners: &[Point3],
        rough: Option<&[Point3]>,
        placed: &Placed<Transform3>,
    ) {
        let whole = rough.unwrap_or(corners);
        let ((normal, bend), mut paint) = (plane_of(whole), self.paint_of(placed));
        self.meter.spent += corners.len() as u64;
        let (mut normals, mut each) = (Normals::Flat(normal), std::mem::take(&mut self.normals));
        let gain = || {
            let (centre, radius) = Point3::circle(whole);
            self.pass.most_gain(centre, radius)
        };
        if self.pass.is_for_shadows() {
            // The eye and the sun each span a bent outline in their own way. Moving the sun's back
            // keeps it from shading the eye's.
            paint.forward -= 2.0 * bend / normal.z.abs().max(0.25);
        } else if rough.is_none()
            && whole.len() <= MOST_BENT_SIDES + 1
            && bend * gain() > LEAST_BEND
        {
            each.clear();
            each.extend(corner_normals(corners, normal));
            normals = Normals::Bent(&each);
        }
        self.polygon(corners, normals, &paint, || Plane::spanning(whole, normal));
        self.normals = each;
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
