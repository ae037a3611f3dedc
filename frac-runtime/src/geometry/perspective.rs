//! Perspective, as a map of space that enlarges what is near the eye.
//!
//! The depth that it gives is the logarithm of the distance. So a small thing is enlarged as much in depth as it is across, and
//! can be painted as if there were no perspective. A line stays straight on the canvas, but a long one bends in depth.

use super::bounds::{Bounds, greatest, least};
use super::point::Point;
use super::space::Point3;
use super::vector::Vector;
use crate::support::maths;
use std::f64::consts::{LN_2, LOG2_E};

/// What is nearer the eye than this share of the focus's distance is clipped.
const NEAREST: f64 = 1e-4;
/// A line is cut into no more pieces than this.
const MOST_PIECES: f64 = 256.0;

#[derive(Clone, Copy, Debug)]
pub struct Perspective {
    /// The point that the eye looks at. Whatever is at its depth keeps its size.
    pub focus: Point3,
    /// One over the focus's z, less the eye's. It is 0 if there is no perspective.
    pub per_distance: f64,
}

impl Perspective {
    pub const NONE: Self = Self { focus: Point3::ZERO, per_distance: 0.0 };

    #[inline]
    pub fn is_none(&self) -> bool {
        self.per_distance == 0.0
    }

    /// The same perspective, in space that has been enlarged about the origin.
    pub fn scaled(&self, factor: f64) -> Self {
        Self { focus: self.focus * factor, per_distance: self.per_distance / factor }
    }

    /// How far a z is ahead of the eye, where the focus is 1 ahead.
    #[inline]
    fn distance(&self, z: f64) -> f64 {
        1.0 + (z - self.focus.z) * self.per_distance
    }

    /// It is negative for a point that is clipped, and changes evenly.
    #[inline]
    pub fn ahead(&self, point: Point3) -> f64 {
        self.distance(point.z) - NEAREST
    }

    /// How much a point is enlarged.
    #[inline]
    pub fn gain(&self, point: Point3) -> f64 {
        if self.is_none() { 1.0 } else { greatest(self.distance(point.z), NEAREST).recip() }
    }

    /// The depth of what is enlarged so much.
    #[inline]
    pub fn depth_at_gain(&self, gain: f64) -> f64 {
        self.focus.z - maths::log2(gain) * LN_2 / self.per_distance
    }

    #[inline]
    pub fn gain_at_depth(&self, depth: f64) -> f64 {
        if self.is_none() {
            1.0
        } else {
            maths::exp2((self.focus.z - depth) * self.per_distance * LOG2_E)
        }
    }

    #[inline]
    pub fn on_canvas(&self, point: Point3) -> Point {
        point.flat() + (point - self.focus).flat() * (self.gain(point) - 1.0)
    }

    /// A point's place on the canvas, and its depth.
    #[inline]
    pub fn apply(&self, point: Point3) -> Point3 {
        if self.is_none() {
            return point;
        }
        (Point3::UP * self.depth_at_gain(self.gain(point))).with_flat(self.on_canvas(point))
    }

    /// The point that is taken to this one.
    #[inline]
    pub fn undo(&self, seen: Point3) -> Point3 {
        if self.is_none() {
            return seen;
        }
        let beyond = (self.gain_at_depth(seen.z).recip() - 1.0) / self.per_distance;
        self.focus.with_flat(seen.flat()) + self.ray(seen.flat()) * beyond
    }

    /// The way from the eye through a point of the canvas. Its z is 1.
    #[inline]
    pub fn ray(&self, pixel: Point) -> Point3 {
        Point3::UP.with_flat((pixel - self.focus.flat()) * self.per_distance)
    }

    /// There must be a perspective.
    pub fn eye(&self) -> Point3 {
        self.focus - Point3::UP * self.per_distance.recip()
    }

    /// Whether a surface through a point, with this normal, faces the eye.
    #[inline]
    pub fn faces(&self, point: Point3, normal: Point3) -> bool {
        normal.z + normal.dot(point - self.focus) * self.per_distance < 0.0
    }

    /// The way that a direction at a point comes to go.
    pub fn direction(&self, point: Point3, way: Point3) -> Point3 {
        way.with_flat(
            way.flat()
                - (point - self.focus).flat() * (self.gain(point) * self.per_distance * way.z),
        )
    }

    /// The unit normal that a surface comes to have at a pixel. With a `sign` of −1, it goes the other way.
    #[inline]
    pub fn normal(&self, pixel: Point, normal: Point3, sign: f64) -> Point3 {
        if self.is_none() {
            return normal;
        }
        let tilted = normal + Point3::UP * (sign * normal.flat().dot(self.ray(pixel).flat()));
        tilted * tilted.length().recip()
    }

    /// The most that any length within a sphere is enlarged.
    #[inline]
    pub fn most_gain(&self, centre: Point3, radius: f64) -> f64 {
        if self.is_none() {
            return 1.0;
        }
        let nearest = self.gain(centre - Point3::UP * radius.copysign(self.per_distance));
        let aside = (centre - self.focus).flat().length() * self.per_distance.abs();
        nearest * (greatest(self.gain(centre), 1.0) + aside * self.gain(centre))
    }

    /// Whether some of a sphere is less than half as far as its centre, or behind the eye.
    #[inline]
    pub fn is_close(&self, centre: Point3, radius: f64) -> bool {
        2.0 * radius * self.per_distance > self.distance(centre.z)
    }

    /// What a sphere may cover on the canvas. It is empty if the sphere is behind the eye.
    #[inline]
    pub fn bounds(&self, centre: Point3, radius: f64) -> Bounds {
        if self.ahead(centre + Point3::UP * radius) <= 0.0 {
            return Bounds::EMPTY;
        }
        let [near, far] = [-radius, radius].map(|offset| self.gain(centre + Point3::UP * offset));
        let Bounds { min, max } = Bounds::square((centre - self.focus).flat(), radius);
        let low = Point::new(least(min.x * near, min.x * far), least(min.y * near, min.y * far));
        let high =
            Point::new(greatest(max.x * near, max.x * far), greatest(max.y * near, max.y * far));
        Bounds { min: self.focus.flat() + low, max: self.focus.flat() + high }
    }

    /// The span of depth within which a line bends by no more than `tolerance`.
    #[inline]
    pub fn straight_depth(&self, tolerance: f64) -> f64 {
        (8.0 * tolerance / self.per_distance).sqrt()
    }

    /// Cuts what is ahead of the eye of a line into pieces that are straight to within `tolerance`. It gives the shares
    /// of the line at the ends of each.
    #[inline]
    pub fn pieces(&self, ends: [Point3; 2], tolerance: f64, mut take: impl FnMut([f64; 2])) {
        let [from, to] = ends.map(|end| self.distance(end.z));
        let (near, far, step) = (
            least(from, to),
            greatest(from, to),
            self.straight_depth(tolerance) * self.per_distance,
        );
        if near >= NEAREST && far <= near * (1.0 + step) {
            return take([0.0, 1.0]);
        }
        if far <= NEAREST {
            return;
        }
        let mut distance = greatest(near, NEAREST);
        let octaves = maths::log2(far / distance);
        let count = (octaves * LN_2 / step).ceil().clamp(1.0, MOST_PIECES);
        let ratio = maths::exp2(octaves / count);
        for _ in 0..count as u32 {
            let [near, far] =
                [distance, distance * ratio].map(|distance| (distance - from) / (to - from));
            take([least(near, far), greatest(near, far)]);
            distance *= ratio;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const EYE: Perspective = Perspective { focus: Point3::new(1.0, 1.0, 0.0), per_distance: 0.1 };

    #[test]
    fn what_is_half_as_far_is_twice_as_large_in_every_direction() {
        let point = Point3::new(2.0, 4.0, -5.0);
        let seen = EYE.apply(point);
        assert_eq!(seen.flat(), Point::new(3.0, 7.0));
        assert!((EYE.apply(point + Point3::UP * 1e-6).z - seen.z - 2e-6).abs() < 1e-12);
        assert!((EYE.undo(seen) - point).length() < 1e-12);
    }

    #[test]
    fn a_line_through_the_eyes_plane_is_clipped_and_cut_into_straight_pieces() {
        let ends = [Point3::new(0.0, 0.0, -20.0), Point3::new(0.0, 0.0, 20.0)];
        let mut covered = 0.0;
        EYE.pieces(ends, 0.01, |shares| {
            let [near, far] = shares.map(|share| ends[0] + (ends[1] - ends[0]) * share);
            // Half way between them on the canvas, the gain is the mean of theirs.
            let middle = EYE.depth_at_gain((EYE.gain(near) + EYE.gain(far)) / 2.0);
            assert!((middle - (EYE.apply(near).z + EYE.apply(far).z) / 2.0).abs() <= 0.01);
            covered += shares[1] - shares[0];
        });
        assert!((covered - 0.75).abs() < 1e-3);
    }
}
