//! Similarities in space.

use super::basis::Basis;
use super::orientation::Orientation;
use super::similarity::Similarity;
use super::space::Point3;
use super::vector::Vector;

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
    type Facing = Basis;

    const HAS_TIGHT_HULLS: bool = false;

    fn scaling(factor: f64) -> Self {
        Self::of_turtle(Point3::ZERO, Basis::UNTURNED, factor, false)
    }

    #[inline]
    fn of_turtle(origin: Point3, heading: Basis, scale: f64, flip: bool) -> Self {
        let left = heading.left * if flip { -1.0 } else { 1.0 };
        Self { origin, axes: Basis { left, ..heading }.map(|axis| axis * scale) }
    }

    #[inline]
    fn of_walker(origin: Point3, facing: Basis, scale: f64, flip: bool) -> Self {
        Self::of_turtle(origin, facing, scale, flip)
    }

    fn facing(heading: Basis) -> Basis {
        heading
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
