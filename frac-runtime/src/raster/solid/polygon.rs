//! Paints polygons on a tile.

use super::facet::{Facet, Kind};
use super::textured::OnPlane;
use super::tile::Tile;
use crate::geometry::bounds::{greatest, least};
use crate::geometry::{Point3, Vector};
use crate::text::color::Rgb;

/// The normal at a corner of a bent polygon is judged from about this many of the others.
const NEIGHBOURS: usize = 32;

/// Depths through a lens are true to within this many pixels.
pub const DEPTH_TOLERANCE: f64 = 0.1;

/// Where a polygon's edge crosses a row of samples.
#[derive(Clone, Copy)]
pub struct Crossing {
    row: u32,
    /// 1 if the edge goes down, and -1 if it goes up.
    winding: i32,
    x: f64,
    /// Its depth, or on a deep polygon, its gain.
    depth: f64,
    /// The corner that the edge starts at, and how far along the edge this is.
    corner: u32,
    share: f32,
}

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

/// Most polygons cross each row once on the way down and once on the way up, so each crossing has a place waiting.
fn sort_by_row(crossings: &mut Vec<Crossing>) {
    let (first, last) = crossings
        .iter()
        .fold((u32::MAX, 0), |(first, last), own| (own.row.min(first), own.row.max(last)));
    let count = crossings.len();
    if count != 2 * (last + 1).saturating_sub(first) as usize {
        // Each edge's rows are in order already, which a stable sort makes use of.
        return crossings.sort_by_key(|crossing| crossing.row);
    }
    crossings.extend_from_within(..);
    for index in count..2 * count {
        let own = crossings[index];
        crossings[2 * (own.row - first) as usize + usize::from(own.winding > 0)] = own;
    }
    crossings.truncate(count);
}

impl Tile {
    /// Fills by the non-zero winding rule. The depth and the normal run evenly from edge to edge
    /// along each row, so the corners need not lie in one plane. A texture comes with the place in it of each corner, as
    /// its x and its y times its gain, and that gain. `crossings` is a buffer.
    pub fn polygon(
        &mut self,
        corners: &[Point3],
        normals: Normals,
        color: Rgb,
        texture: Option<(&OnPlane, &[Point3])>,
        crossings: &mut Vec<Crossing>,
    ) {
        crossings.clear();
        // Through a lens, it is the gain that runs evenly. Over a small span of depth that comes to the same.
        let lens = self.lens;
        let is_deep = !lens.is_none()
            && Point3::extremes(corners.iter().copied())
                .is_some_and(|[min, max]| max.z - min.z > lens.straight_depth(DEPTH_TOLERANCE));
        for ((&from, &to), corner) in corners.iter().zip(corners.iter().cycle().skip(1)).zip(0..) {
            let even = |end: Point3| {
                if is_deep { Point3 { z: lens.gain_at_depth(end.z), ..end } } else { end }
            };
            let (from, to) = (even(from), even(to));
            let (top, bottom, winding) =
                if from.y <= to.y { (from, to, 1) } else { (to, from, -1) };
            let per_height = (bottom.y - top.y).recip();
            crossings.extend(self.sample_rows(top.y, bottom.y).map(|row| {
                let down = (Self::y_of(row) - top.y) * per_height;
                let Point3 { x, z: depth, .. } = top + (bottom - top) * down;
                let share = if winding > 0 { down } else { 1.0 - down } as f32;
                Crossing { row: row as u32, winding, x, depth, corner, share }
            }));
        }
        let kind = if matches!(normals, Normals::Flat(_) | Normals::Bent(_)) {
            Kind::Sheet
        } else {
            Kind::Face
        };
        sort_by_row(crossings);
        for row in crossings.chunk_by_mut(|a, b| a.row == b.row) {
            row.sort_unstable_by(|a, b| a.x.total_cmp(&b.x));
            let mut winding = 0;
            for pair in row.windows(2) {
                winding += pair[0].winding;
                let at_ends = |at_corners: &[Point3]| {
                    [pair[0], pair[1]].map(|Crossing { corner, share, .. }| {
                        let next = at_corners.get(corner as usize + 1).unwrap_or(&at_corners[0]);
                        let from = at_corners[corner as usize];
                        from + (*next - from) * f64::from(share)
                    })
                };
                match (normals, texture) {
                    _ if winding == 0 => {}
                    (_, Some((texture, places))) => {
                        let ([first, last], [left, right]) = (
                            at_ends(places),
                            match normals {
                                Normals::Flat(normal) | Normals::Solid(normal) => [normal; 2],
                                Normals::Bent(at_corners) | Normals::Round(at_corners) => {
                                    at_ends(at_corners)
                                }
                            },
                        );
                        // Bumps stand out on the side that is seen.
                        let side = -left.dot(lens.ray(corners[0].flat())).signum();
                        self.between(pair[0], pair[1], is_deep, |share| {
                            let (place, normal) =
                                (first + (last - first) * share, left + (right - left) * share);
                            let normal = if left == right {
                                normal * side
                            } else {
                                normal * (side / normal.length())
                            };
                            texture.sampler.facet(
                                place.flat() * place.z.recip(),
                                normal,
                                kind,
                                || texture.axes,
                            )
                        });
                    }
                    (Normals::Flat(normal) | Normals::Solid(normal), None) => {
                        let facet = Facet::new(color, normal, kind);
                        self.between(pair[0], pair[1], is_deep, |_| facet);
                    }
                    (Normals::Bent(at_corners) | Normals::Round(at_corners), None) => {
                        let [left, right] = at_ends(at_corners);
                        self.between(pair[0], pair[1], is_deep, |share| {
                            let normal = left + (right - left) * share;
                            Facet::new(color, normal * normal.length().recip(), kind)
                        });
                    }
                }
            }
        }
    }

    /// Paints part of a row, whose depth starts at `first` and has this slope.
    #[inline(always)]
    fn run(
        &mut self,
        row: u32,
        [from, to]: [f64; 2],
        first: f64,
        slope: f64,
        facet: impl Fn(f64) -> Facet,
    ) {
        self.span(row as usize, from, to, |x, so_far| {
            let depth = first + slope * (x - from);
            (depth < so_far).then(|| (depth, facet(x)))
        });
    }

    #[inline(always)]
    fn between(
        &mut self,
        left: Crossing,
        right: Crossing,
        is_deep: bool,
        facet: impl Fn(f64) -> Facet,
    ) {
        let per_width = (right.x - left.x).recip();
        let facet = |x: f64| facet((x - left.x) * per_width);
        if !is_deep {
            return self.run(
                left.row,
                [left.x, right.x],
                left.depth,
                (right.depth - left.depth) * per_width,
                facet,
            );
        }
        let (lens, mut from, to) =
            (self.lens, greatest(left.x, self.area.min.x), least(right.x, self.area.max.x));
        if from >= to {
            return;
        }
        let depth_at = |x: f64| {
            lens.depth_at_gain(left.depth + (right.depth - left.depth) * (x - left.x) * per_width)
        };
        let mut first = depth_at(from);
        let count =
            least((depth_at(to) - first).abs() / lens.straight_depth(DEPTH_TOLERANCE), to - from)
                + 1.0;
        for left_over in (1..=count as u32).rev() {
            let end = if left_over == 1 { to } else { from + (to - from) / f64::from(left_over) };
            let last = depth_at(end);
            self.run(left.row, [from, end], first, (last - first) / (end - from), facet);
            (from, first) = (end, last);
        }
    }
}
