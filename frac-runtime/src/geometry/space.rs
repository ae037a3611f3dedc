//! Points in space.

use super::bounds::{greatest, least};
use super::point::Point;
use super::vector::Vector;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point3 {
    pub x: f64,
    pub y: f64,
    pub z: f64,
}

impl Point3 {
    /// In single precision, for holding many.
    #[inline]
    pub fn narrowed(self) -> [f32; 3] {
        [self.x as f32, self.y as f32, self.z as f32]
    }

    #[inline]
    pub fn widened([x, y, z]: [f32; 3]) -> Self {
        Self::new(x.into(), y.into(), z.into())
    }

    pub const fn new(x: f64, y: f64, z: f64) -> Self {
        Self { x, y, z }
    }

    /// The same point in space. One of the plane has a z of 0.
    #[inline]
    pub fn of<P: Vector>(point: P) -> Self {
        (Self::UP * point.dot(P::UP)).with_flat(point.flat())
    }

    /// The same point as a `P`. The plane has no room for its z.
    #[inline]
    pub fn to<P: Vector>(self) -> P {
        (P::UP * self.z).with_flat(self.flat())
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

    /// The point of a segment that is nearest to this one.
    pub fn nearest_on(self, from: Self, to: Self) -> Self {
        let share = (self - from).dot(to - from) / (to - from).dot(to - from);
        if share > 0.0 { from + (to - from) * share.min(1.0) } else { from }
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

    /// The unit normal of the plane that a polygon lies in, even if it is a figure of eight whose
    /// two loops cancel.
    pub fn plane_normal(corners: &[Self]) -> Option<Self> {
        let (mut signed, mut aligned) = (Self::ZERO, Self::ZERO);
        for side in corners.windows(2) {
            let area = (side[0] - corners[0]).cross(side[1] - corners[0]);
            signed = signed + area;
            aligned = if aligned.dot(area) < 0.0 { aligned - area } else { aligned + area };
        }
        if signed.reach() > 1e-3 * aligned.reach() { signed } else { aligned }.unit()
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
    const NORTH: Self = Self::new(0.0, 1.0, 0.0);
    const UP: Self = Self::new(0.0, 0.0, 1.0);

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
