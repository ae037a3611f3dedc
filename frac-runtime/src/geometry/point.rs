//! Points, which also serve as complex numbers for turning and scaling.

use std::ops::{Add, Mul, Sub};

/// A place in the plane, in the turtle's steps, with y up.
///
/// ```
/// use frac_runtime::Point;
///
/// assert_eq!(Point::new(1.0, 2.0) + Point::new(1.0, 0.0) * 2.0, Point { x: 3.0, y: 2.0 });
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// East of the origin.
    pub x: f64,
    /// North of the origin.
    pub y: f64,
}

impl Point {
    pub(crate) const ZERO: Self = Self::new(0.0, 0.0);
    pub(crate) const EAST: Self = Self::new(1.0, 0.0);

    /// The point (x, y).
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The complex product: turned and scaled by `by`.
    #[inline]
    pub(crate) fn times(self, by: Self) -> Self {
        Self::new(self.x * by.x - self.y * by.y, self.x * by.y + self.y * by.x)
    }

    /// The complex quotient.
    pub(crate) fn over(self, by: Self) -> Self {
        self.times(by.flipped(true)) * by.dot(by).recip()
    }

    /// Reflected in the x axis, if `flip`.
    #[inline]
    pub(crate) fn flipped(self, flip: bool) -> Self {
        Self::new(self.x, if flip { -self.y } else { self.y })
    }

    #[inline]
    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    #[inline]
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// Squares its parts, so it is only for lengths between 1e-150 and 1e150.
    #[inline]
    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(crate) fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }

    /// The point `share` of the way to `other`.
    #[inline]
    pub(crate) fn toward(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }
}

impl Add for Point {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}
