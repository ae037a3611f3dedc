//! Takes stems, balls and polygons through the lens, and on to the tile. What is behind the eye is clipped, and a stem or a ball
//! that the eye is inside is not seen.

use super::facet::Facet;
use super::painter::SolidPainter;
use super::polygon::{DEPTH_TOLERANCE, Normals};
use super::textured::OnPlane;
use super::tile::Layering;
use crate::geometry::simplify::distance_from;
use crate::geometry::{Point3, Vector, clip};
use crate::grammar::texturing::Material;
use crate::marks::mapping::Plane;
use crate::text::color::Rgb;
use crate::turtle::width::Width;

/// The depth of a stem is true to within this share of its radius.
const STEM_TOLERANCE: f64 = 0.02;

/// What the polygons of one mark are painted with.
pub struct Paint<'a> {
    pub color: Rgb,
    pub material: Option<Material<'a>>,
    /// Its texture goes on past its edges.
    pub repeats: bool,
    /// They are brought forward by so many pixels.
    pub forward: f64,
}

impl SolidPainter<'_> {
    /// `pens` are those of its ends. `radius` is given a share of the way along, and the gain there. `facet` is given such a share, and the unit normal.
    #[inline]
    pub fn stem(
        &mut self,
        ends @ [from, to]: [Point3; 2],
        pens: [Width; 2],
        radius: impl Fn(f64, f64) -> f64,
        layering: Layering,
        facet: impl Fn(f64, Point3) -> Facet,
    ) {
        if self.pass.leaves_out_stem(pens[0]) {
            return;
        }
        let lens = self.pass.lens;
        self.tile.fragments.stem = self.tile.fragments.stem.wrapping_add(1);
        let mut paint = |ends: [Point3; 2], [first, last]: [f64; 2]| {
            let radii = [radius(first, lens.gain(ends[0])), radius(last, lens.gain(ends[1]))];
            let facet = |share, normal| facet(first + (last - first) * share, normal);
            self.tile.stem(ends.map(|end| lens.apply(end)), radii, layering, facet);
        };
        if lens.is_none() {
            return paint(ends, [0.0, 1.0]);
        }
        let thickness = f64::from(pens[0].length + pens[1].length) / 4.0;
        if distance_from(lens.eye(), ends) < thickness {
            return;
        }
        let thinnest = radius(0.0, lens.gain(from)).min(radius(1.0, lens.gain(to)));
        let tolerance = (STEM_TOLERANCE * thinnest).max(2.0 * DEPTH_TOLERANCE);
        lens.pieces(ends, tolerance, |shares| {
            paint(shares.map(|share| from + (to - from) * share), shares)
        });
    }

    #[inline]
    pub fn ball(&mut self, centre: Point3, radius: f64, facet: impl Fn(Point3) -> Facet) {
        let lens = self.pass.lens;
        if lens.is_none() || lens.ahead(centre) > 0.0 && (centre - lens.eye()).length() > radius {
            self.tile.ball(lens.apply(centre), radius * lens.gain(centre), Layering::NONE, facet);
        }
    }

    /// `plane` says how a texture would lie on it.
    #[inline]
    pub fn polygon(
        &mut self,
        corners: &[Point3],
        normals: Normals,
        paint: &Paint,
        plane: impl FnOnce() -> Plane,
    ) {
        let (lens, clipped) = (self.pass.lens, &mut Vec::new());
        let texture = paint
            .material
            .filter(|_| !corners.is_empty())
            .map(|material| OnPlane::new(self.pass, material, plane(), corners, paint.repeats));
        let is_whole = lens.is_none() || corners.iter().all(|&corner| lens.ahead(corner) >= 0.0);
        let corners = if is_whole {
            corners
        } else {
            *clipped = clip::half(corners, |corner| lens.ahead(corner));
            clipped
        };
        let normals = match normals {
            Normals::Bent(each) if !is_whole => Normals::Flat(each[0]),
            Normals::Round(each) if !is_whole => Normals::Solid(each[0]),
            Normals::Bent(_) | Normals::Round(_) | Normals::Flat(_) | Normals::Solid(_) => normals,
        };
        self.seen.clear();
        self.seen
            .extend(corners.iter().map(|&corner| lens.apply(corner) - Point3::UP * paint.forward));
        if let Some(OnPlane { plane, .. }) = &texture {
            self.places.clear();
            self.places.extend(
                corners.iter().map(|&corner| {
                    Point3::UP.with_flat(plane.place_of(corner)) * lens.gain(corner)
                }),
            );
        }
        let texture = texture.as_ref().map(|texture| (texture, &self.places[..]));
        self.tile.polygon(&self.seen, normals, paint.color, texture, &mut self.scan);
    }
}
