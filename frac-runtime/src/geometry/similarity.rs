//! What maps of the plane and maps of space have in common. A summary is generic in this.

use super::angle::{Angle, direction};
use super::orientation::{ExactHeading, Facing, Orientation};
use super::point::Point;
use super::transform::Transform;
use super::vector::Vector;

/// The corners of the polygon that stands for a dot in a hull.
const DOT_CORNERS: u32 = 32;

/// A map that moves, turns, scales and perhaps reflects.
pub trait Similarity: Copy {
    type Point: Vector;
    type Heading: ExactHeading;
    type Facing: Facing<Point = Self::Point>;

    /// Whether a hull is the true convex hull. If not, a circle around it may be needlessly large.
    const HAS_TIGHT_HULLS: bool;

    fn scaling(factor: f64) -> Self;

    /// The map from the coordinates of a turtle that stands at `origin`.
    fn of_turtle(origin: Self::Point, heading: Self::Heading, scale: f64, flip: bool) -> Self;

    /// The same, for the turtle of a walk.
    fn of_walker(origin: Self::Point, facing: Self::Facing, scale: f64, flip: bool) -> Self;

    /// A heading, as a walk holds it.
    fn facing(heading: Self::Heading) -> Self::Facing;

    /// A map that does not turn.
    #[inline]
    fn upright(origin: Self::Point, scale: f64) -> Self {
        Self::of_walker(origin, Orientation::UNTURNED, scale, false)
    }

    /// What places a line. In space it has only the one axis.
    #[inline]
    fn of_line(from: Self::Point, to: Self::Point) -> Self {
        let mut map = Self::upright(from, 0.0);
        map.lengthen(to - from);
        map
    }

    /// Where it takes the origin.
    fn origin(&self) -> Self::Point;

    /// What it makes of one step along x.
    fn axis(&self) -> Self::Point;

    /// Adds to the axis alone, which is all of the map that a line uses.
    fn lengthen(&mut self, by: Self::Point);

    fn apply(&self, point: Self::Point) -> Self::Point;

    /// The map that applies `inner` first.
    fn after(&self, inner: &Self) -> Self;

    /// Adds points around the image of what lies within both a hull and a circle.
    fn enclose(
        &self,
        hull: &[Self::Point],
        circle: (Self::Point, f64),
        points: &mut Vec<Self::Point>,
    );

    /// Adds points around the image of the unit disc, or the unit ball.
    fn enclose_dot(&self, points: &mut Vec<Self::Point>);

    #[inline]
    fn scale(&self) -> f64 {
        self.axis().length()
    }

    /// How far from `from` the image of a circle reaches.
    fn reach_from(&self, from: Self::Point, (centre, radius): (Self::Point, f64)) -> f64 {
        (self.apply(centre) - from).length() + radius * self.scale()
    }
}

impl Similarity for Transform {
    type Point = Point;
    type Heading = Angle;
    type Facing = Point;

    const HAS_TIGHT_HULLS: bool = true;

    fn scaling(factor: f64) -> Self {
        Self::linear(Point::EAST * factor)
    }

    fn of_turtle(origin: Point, heading: Angle, scale: f64, flip: bool) -> Self {
        Self::of_walker(origin, heading.direction(), scale, flip)
    }

    #[inline]
    fn of_walker(origin: Point, facing: Point, scale: f64, flip: bool) -> Self {
        Self { origin, axis: facing * scale, flip }
    }

    fn facing(heading: Angle) -> Point {
        heading.direction()
    }

    #[inline]
    fn origin(&self) -> Point {
        self.origin
    }

    #[inline]
    fn axis(&self) -> Point {
        self.axis
    }

    fn lengthen(&mut self, by: Point) {
        self.axis = self.axis + by;
    }

    #[inline]
    fn apply(&self, point: Point) -> Point {
        self.apply(point)
    }

    #[inline]
    fn after(&self, inner: &Self) -> Self {
        self.after(inner)
    }

    fn enclose(&self, hull: &[Point], _: (Point, f64), points: &mut Vec<Point>) {
        points.extend(hull.iter().map(|&corner| self.apply(corner)));
    }

    /// The polygon's sides touch the disc, so that the hull holds all of it.
    fn enclose_dot(&self, points: &mut Vec<Point>) {
        let step = 360.0 / f64::from(DOT_CORNERS);
        let reach = direction(step / 2.0).x.recip();
        let corner = |i| self.apply(direction((f64::from(i) + 0.5) * step) * reach);
        points.extend((0..DOT_CORNERS).map(corner));
    }
}
