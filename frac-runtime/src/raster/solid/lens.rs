//! Takes stems, balls and polygons through the lens, and on to the tile. What is behind the eye is clipped, and a stem or a ball
//! that the eye is inside is not seen.

use super::facet::Facet;
use super::painter::SolidPainter;
use super::polygon::{DEPTH_TOLERANCE, Normals};
use super::tile::Layering;
use crate::geometry::simplify::distance_from;
use crate::geometry::{Point3, Vector, clip};
use crate::text::color::Rgb;

/// The depth of a stem is true to within this share of its radius.
const STEM_TOLERANCE: f64 = 0.02;

impl SolidPainter<'_> {
    /// `radius` is given a share of the way along, and the gain there. `facet` is given such a share, and the unit normal.
    #[inline]
    pub fn stem(
        &mut self,
        ends @ [from, to]: [Point3; 2],
        radius: impl Fn(f64, f64) -> f64,
        layering: Layering,
        facet: impl Fn(f64, Point3) -> Facet,
    ) {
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
        // At so great a gain, only a thickness counts, and not a width in pixels.
        let thickness = radius(0.5, 1e30) / 1e30;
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
    pub fn ball(&mut self, centre: Point3, radius: f64, color: Rgb) {
        let lens = self.pass.lens;
        if lens.is_none() || lens.ahead(centre) > 0.0 && (centre - lens.eye()).length() > radius {
            let facet = |normal| Facet::round(color, normal);
            self.tile.ball(lens.apply(centre), radius * lens.gain(centre), Layering::NONE, facet);
        }
    }

    /// It is brought `forward` by so many pixels.
    #[inline]
    pub fn polygon(&mut self, corners: &[Point3], normals: Normals, color: Rgb, forward: f64) {
        let lens = self.pass.lens;
        let seen = |corner: &Point3| lens.apply(*corner) - Point3::UP * forward;
        self.seen.clear();
        if lens.is_none() || corners.iter().all(|&corner| lens.ahead(corner) >= 0.0) {
            self.seen.extend(corners.iter().map(seen));
            return self.tile.polygon(&self.seen, normals, color, &mut self.crossings);
        }
        self.seen.extend(clip::half(corners, |corner| lens.ahead(corner)).iter().map(seen));
        let even = match normals {
            Normals::Bent(each) => Normals::Flat(each[0]),
            Normals::Round(each) => Normals::Solid(each[0]),
            Normals::Flat(_) | Normals::Solid(_) => normals,
        };
        self.tile.polygon(&self.seen, even, color, &mut self.crossings);
    }
}
