//! Paints polygons on a tile.

use super::facet::{Facet, Kind};
use super::textured::OnPlane;
use super::tile::Tile;
use crate::geometry::bounds::{greatest, least};
use crate::geometry::{Point3, Vector};
use crate::raster::scan::Scan;
use crate::text::color::Rgb;

/// The normal at a corner of a bent polygon is judged from about this many of the others.
const NEIGHBOURS: usize = 32;

/// Depths through a lens are true to within this many pixels.
pub const DEPTH_TOLERANCE: f64 = 0.1;

/// Which way a polygon faces.
#[derive(Clone, Copy)]
pub enum Normals<'a> {
    Flat(Point3),
    /// It is a face of a solid, so no light comes through it.
    Solid(Point3),
    /// A unit vector for each corner.
    Bent(&'a [Point3]),
    /// The same, facing the eye, for a part of a solid.
    Round(&'a [Point3]),
}

/// The unit normal of the plane that fits some corners, and how far from it the farthest lies.
pub fn plane_of(corners: &[Point3]) -> (Point3, f64) {
    let normal = Point3::plane_normal(corners).unwrap_or(Point3::EAST);
    let heights = corners.iter().map(|&corner| (corner - corners[0]).dot(normal));
    let (low, high) = heights.fold((0.0, 0.0), |(low, high), at| (at.min(low), at.max(high)));
    (normal, (high - low) / 2.0)
}

/// The normals of a smooth surface that spans a bent outline. At each corner, the outline is seen as
/// a fan of triangles, and each counts by its angle over the square of its distance. A sharp
/// corner has the plane of its own two sides.
pub fn corner_normals(corners: &[Point3], mean: Point3) -> impl Iterator<Item = Point3> {
    let count = corners.len();
    (0..count).map(move |own| {
        let [next, before] =
            [1, count - 1].map(|step| corners[(own + step) % count] - corners[own]);
        let is_tip = next.dot(before) > -0.5 * next.length() * before.length();
        let others = (1..count).step_by(count.div_ceil(NEIGHBOURS));
        let rays = others.map(|step| corners[(own + step) % count] - corners[own]);
        let mut last = Point3::ZERO;
        let sum = rays.filter(|&ray| ray != Point3::ZERO).fold(Point3::ZERO, |sum, ray| {
            let ray = ray * ray.dot(ray).recip();
            sum + std::mem::replace(&mut last, ray).cross(ray)
        });
        let normal = next.cross(before).unit().filter(|_| is_tip).or(sum.unit()).unwrap_or(mean);
        if normal.dot(mean) < 0.0 { normal * -1.0 } else { normal }
    })
}

impl Tile {
    /// Fills by the non-zero winding rule. The depth and the normal run evenly from edge to edge
    /// along each row, so the corners need not lie in one plane. A texture comes with the place in it of each corner, as
    /// its x and its y times its gain, and that gain.
    pub fn polygon(
        &mut self,
        corners: &[Point3],
        normals: Normals,
        color: Rgb,
        texture: Option<(&OnPlane, &[Point3])>,
        scan: &mut Scan<Point3>,
    ) {
        // Through a lens, it is the gain that runs evenly. Over a small span of depth that comes to the same.
        let lens = self.lens;
        let is_deep = !lens.is_none()
            && Point3::extremes(corners.iter().copied())
                .is_some_and(|[min, max]| max.z - min.z > lens.straight_depth(DEPTH_TOLERANCE));
        let even = |&corner: &Point3| Point3 { z: lens.gain_at_depth(corner.z), ..corner };
        let evened = if is_deep { corners.iter().map(even).collect() } else { Vec::new() };
        let corners = if is_deep { &evened } else { corners };
        let (kind, each, only) = match normals {
            Normals::Flat(normal) => (Kind::Sheet, None, normal),
            Normals::Solid(normal) => (Kind::Face, None, normal),
            Normals::Bent(each) => (Kind::Sheet, Some(each), Point3::UP),
            Normals::Round(each) => (Kind::Face, Some(each), Point3::UP),
        };
        let plain = Facet::new(color, only, kind);
        scan.fill(self, corners, |tile, row, left, right| {
            let (ends, at_ends) =
                ([left.at, right.at], |values| [left.value(values), right.value(values)]);
            let Some((texture, places)) = texture else {
                let Some(each) = each else { return tile.between(row, ends, is_deep, |_| plain) };
                return tile.between(row, ends, is_deep, |share| {
                    let [left, right] = at_ends(each);
                    let normal = left + (right - left) * share;
                    Facet::new(color, normal * normal.length().recip(), kind)
                });
            };
            let ([first, last], [left, right]) = (at_ends(places), each.map_or([only; 2], at_ends));
            // Bumps stand out on the side that is seen.
            let side = -left.dot(lens.ray(corners[0].flat())).signum();
            tile.between(row, ends, is_deep, |share| {
                let (place, normal) =
                    (first + (last - first) * share, left + (right - left) * share);
                let normal = normal * if each.is_some() { side / normal.length() } else { side };
                texture.sampler.facet(place.flat() * place.z.recip(), normal, kind, || texture.axes)
            });
        });
    }

    /// Paints part of a row, whose depth starts at `first` and has this slope.
    #[inline(always)]
    fn run(
        &mut self,
        row: usize,
        [from, to]: [f64; 2],
        first: f64,
        slope: f64,
        facet: impl Fn(f64) -> Facet,
    ) {
        self.span(row, from, to, |x, so_far| {
            let depth = first + slope * (x - from);
            (depth < so_far).then(|| (depth, facet(x)))
        });
    }

    /// Paints a row between two points, whose z is their depth, or if it `is_deep`, their gain.
    #[inline(always)]
    fn between(
        &mut self,
        row: usize,
        [left, right]: [Point3; 2],
        is_deep: bool,
        facet: impl Fn(f64) -> Facet,
    ) {
        let per_width = (right.x - left.x).recip();
        let facet = |x: f64| facet((x - left.x) * per_width);
        if !is_deep {
            return self.run(row, [left.x, right.x], left.z, (right.z - left.z) * per_width, facet);
        }
        let (lens, mut from, to) =
            (self.lens, greatest(left.x, self.area.min.x), least(right.x, self.area.max.x));
        if from >= to {
            return;
        }
        let depth_at =
            |x: f64| lens.depth_at_gain(left.z + (right.z - left.z) * (x - left.x) * per_width);
        let mut first = depth_at(from);
        let count =
            least((depth_at(to) - first).abs() / lens.straight_depth(DEPTH_TOLERANCE), to - from)
                + 1.0;
        for left_over in (1..=count as u32).rev() {
            let end = if left_over == 1 { to } else { from + (to - from) / f64::from(left_over) };
            let last = depth_at(end);
            self.run(row, [from, end], first, (last - first) / (end - from), facet);
            (from, first) = (end, last);
        }
    }
}
