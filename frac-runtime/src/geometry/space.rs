//! Points, rotations and similarities in space.

use super::basis::Basis;
use super::bounds::{greatest, least};
use super::orientation::Orientation;
use super::point::Point;
use super::similarity::Similarity;
use super::vector::Vector;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point3 {
    pub x: f64,
    pub y: f64,
    pub z: f64,
}

impl Point3 {
    pub const fn new(x: f64, y: f64, z: f64) -> Self {
        Self { x, y, z }
    }

    #[inline]
    pub fn to_array(self) -> [f64; 3] {
        [self.x, self.y, self.z]
    }

    #[inline]
    pub fn cross(self, other: Self) -> Self {
        Self::new(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )
    }

    /// The vector of length 1 that points the same way, if this one points any way.
    #[inline]
    pub fn unit(self) -> Option<Self> {
        let length = self.length();
        length.is_normal().then(|| self * length.recip())
    }

    /// Some unit vector at right angles to this one, which must be a unit vector too.
    pub fn perpendicular(self) -> Self {
        let other = if self.x.abs() < 0.6 { Self::EAST } else { Self::new(0.0, 1.0, 0.0) };
        self.cross(other).unit().unwrap_or(other)
    }

    #[inline]
    pub fn map(self, each: impl Fn(f64) -> f64) -> Self {
        Self::new(each(self.x), each(self.y), each(self.z))
    }

    #[inline]
    pub fn zip(self, other: Self, each: impl Fn(f64, f64) -> f64) -> Self {
        Self::new(each(self.x, other.x), each(self.y, other.y), each(self.z, other.z))
    }

    /// The least and the greatest coordinates of some points, if there are any.
    pub fn extremes(points: impl IntoIterator<Item = Self>) -> Option<[Self; 2]> {
        let boxes = points.into_iter().map(|point| [point; 2]);
        boxes.reduce(|[min, max], [point, _]| [min.zip(point, least), max.zip(point, greatest)])
    }

    /// Twice a polygon's area, as a vector at right angles to it. This is Newell's method, which
    /// also suits one that is not flat.
    pub fn polygon_normal(corners: &[Self]) -> Self {
        let triangles =
            corners.windows(2).map(|side| (side[0] - corners[0]).cross(side[1] - corners[0]));
        triangles.fold(Self::ZERO, Add::add)
    }
}

impl Add for Point3 {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.zip(other, Add::add)
    }
}

impl Sub for Point3 {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.zip(other, Sub::sub)
    }
}

impl Mul<f64> for Point3 {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        self.map(|coordinate| coordinate * factor)
    }
}

impl Vector for Point3 {
    const ZERO: Self = Self::new(0.0, 0.0, 0.0);
    const EAST: Self = Self::new(1.0, 0.0, 0.0);

    #[inline]
    fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    fn area_with(self, other: Self) -> f64 {
        self.cross(other).length()
    }

    fn reach(self) -> f64 {
        self.x.abs().max(self.y.abs()).max(self.z.abs())
    }

    #[inline]
    fn flat(self) -> Point {
        Point::new(self.x, self.y)
    }

    fn with_flat(self, Point { x, y }: Point) -> Self {
        Self { x, y, ..self }
    }

    /// A true hull is costly in space, so this is an upright box, given by two opposite corners.
    fn hull(points: &mut Vec<Self>) -> Vec<Self> {
        Self::extremes(points.iter().copied()).map_or(Vec::new(), Vec::from)
    }

    fn circle(points: &[Self]) -> (Self, f64) {
        let [min, max] = Self::extremes(points.iter().copied()).unwrap_or_default();
        ((min + max) * 0.5, (max - min).length() / 2.0)
    }
}

/// Takes the origin to `origin`, and the three unit vectors to the columns of `axes`.
#[derive(Clone, Copy, Debug)]
pub struct Transform3 {
    pub origin: Point3,
    pub axes: Basis,
}

impl Transform3 {
    /// Half the sides of the upright box around the image of a box with these half sides.
    #[inline]
    pub fn half_sides(&self, half: Point3) -> Point3 {
        let Basis { heading, left, up } = self.axes;
        heading.map(f64::abs) * half.x + left.map(f64::abs) * half.y + up.map(f64::abs) * half.z
    }
}

impl Similarity for Transform3 {
    type Point = Point3;
    type Heading = Basis;

    const HAS_TIGHT_HULLS: bool = false;

    fn scaling(factor: f64) -> Self {
        Self::of_turtle(Point3::ZERO, Basis::UNTURNED, factor, false)
    }

    fn of_turtle(origin: Point3, heading: Basis, scale: f64, flip: bool) -> Self {
        let left = heading.left * if flip { -1.0 } else { 1.0 };
        Self { origin, axes: Basis { left, ..heading }.map(|axis| axis * scale) }
    }

    #[inline]
    fn origin(&self) -> Point3 {
        self.origin
    }

    #[inline]
    fn axis(&self) -> Point3 {
        self.axes.heading
    }

    fn lengthen(&mut self, by: Point3) {
        self.axes.heading = self.axes.heading + by;
    }

    #[inline]
    fn apply(&self, point: Point3) -> Point3 {
        self.origin + self.axes.apply(point)
    }

    #[inline]
    fn after(&self, inner: &Self) -> Self {
        Self {
            origin: self.apply(inner.origin),
            axes: inner.axes.map(|axis| self.axes.apply(axis)),
        }
    }

    /// A turned box needs a larger one around it, and that would compound from level to level. The
    /// sphere holds it in check.
    fn enclose(&self, hull: &[Point3], (centre, radius): (Point3, f64), points: &mut Vec<Point3>) {
        if let &[min, max] = hull {
            let radius = radius * self.scale();
            let half = self.half_sides((max - min) * 0.5).map(|side| side.min(radius));
            points.extend([self.apply(centre) - half, self.apply(centre) + half]);
        }
    }

    fn enclose_dot(&self, points: &mut Vec<Point3>) {
        let half = Point3::new(1.0, 1.0, 1.0) * self.scale();
        points.extend([self.origin - half, self.origin + half]);
    }
}
