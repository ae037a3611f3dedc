//! Similarities of the plane.

use super::point::Point;

/// Reflects in the x axis if `flip`, then takes (0, 0) to `origin` and (1, 0) to `origin + axis`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    pub origin: Point,
    pub axis: Point,
    pub flip: bool,
}

impl Transform {
    pub const IDENTITY: Self = Self::linear(Point::EAST);

    pub const fn linear(axis: Point) -> Self {
        Self { origin: Point::ZERO, axis, flip: false }
    }

    /// The map with this axis and flip that takes `from` to `to`.
    pub fn pinned(axis: Point, flip: bool, from: Point, to: Point) -> Self {
        Self { origin: to - from.flipped(flip).times(axis), axis, flip }
    }

    #[inline]
    pub fn apply(&self, point: Point) -> Point {
        self.origin + point.flipped(self.flip).times(self.axis)
    }

    /// The map that applies `inner` first.
    #[inline]
    pub fn after(&self, inner: &Self) -> Self {
        Self {
            origin: self.apply(inner.origin),
            axis: inner.axis.flipped(self.flip).times(self.axis),
            flip: self.flip != inner.flip,
        }
    }

    pub fn inverse(&self) -> Self {
        let axis = Point::EAST.over(self.axis).flipped(self.flip);
        Self::pinned(axis, self.flip, self.origin, Point::ZERO)
    }

    #[inline]
    pub fn scale(&self) -> f64 {
        self.axis.length()
    }
}
