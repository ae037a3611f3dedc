//! What points in the plane and points in space have in common.

use super::hull;
use super::point::Point;
use std::fmt::Debug;
use std::ops::{Add, Mul, Sub};

/// A point, or the difference of two.
pub trait Vector:
    Send
    + Sync
    + Copy
    + Debug
    + PartialEq
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<f64, Output = Self>
{
    const ZERO: Self;
    /// One step along x.
    const EAST: Self;
    /// One step along y, and one along z. The plane has no z, so there that is zero.
    const NORTH: Self;
    const UP: Self;

    fn dot(self, other: Self) -> f64;

    /// The area of the parallelogram that the two span.
    fn area_with(self, other: Self) -> f64;

    /// The size of its largest coordinate.
    fn reach(self) -> f64;

    /// Its x and y.
    fn flat(self) -> Point;

    /// The same point, with this x and y.
    fn with_flat(self, flat: Point) -> Self;

    /// The corners of a convex shape that holds all the points.
    fn hull(points: &mut Vec<Self>) -> Vec<Self>;

    /// The centre and the radius of a circle, or a sphere, that holds all the points.
    fn circle(points: &[Self]) -> (Self, f64);

    /// Squares its parts, so it is only for lengths between 1e-150 and 1e150.
    #[inline]
    fn length(self) -> f64 {
        self.dot(self).sqrt()
    }
}

impl Vector for Point {
    const ZERO: Self = Self::ZERO;
    const EAST: Self = Self::EAST;
    const NORTH: Self = Self::new(0.0, 1.0);
    const UP: Self = Self::ZERO;

    #[inline]
    fn dot(self, other: Self) -> f64 {
        self.dot(other)
    }

    fn area_with(self, other: Self) -> f64 {
        self.cross(other).abs()
    }

    fn reach(self) -> f64 {
        self.x.abs().max(self.y.abs())
    }

    #[inline]
    fn flat(self) -> Point {
        self
    }

    fn with_flat(self, flat: Point) -> Self {
        flat
    }

    fn hull(points: &mut Vec<Self>) -> Vec<Self> {
        hull::convex(points)
    }

    fn circle(points: &[Self]) -> (Self, f64) {
        hull::circle(points)
    }
}
