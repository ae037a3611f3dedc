//! The ways in which a turtle can face, in the plane or in space.

use super::angle::{Angle, direction};
use super::point::Point;
use super::space::Point3;
use super::vector::Vector;

/// The two rotations that take a turtle out of its plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tilt {
    /// Its heading turns down.
    Pitch,
    /// Its left side turns up.
    Roll,
}

/// A rotation from facing east.
///
/// A mirrored turtle has its left side reversed. That is held beside the rotation, and is given to
/// the methods that depend on it.
pub trait Orientation: Copy {
    /// No rotation.
    const UNTURNED: Self;

    /// After a turn to the left. `unit` is the angle of `degrees` as a unit vector.
    fn turned(self, degrees: f64, unit: Point, is_mirrored: bool) -> Self;

    /// After a pitch or a roll. It is `None` for an orientation in the plane.
    fn tilted(self, _tilt: Tilt, _unit: Point, _is_mirrored: bool) -> Option<Self> {
        None
    }
}

/// An orientation whose rounding error does not grow from one level of a summary to the next.
pub trait ExactHeading: Orientation {
    /// What a negative scale does.
    const REVERSED: Self;

    /// After the rotation `change`, which is relative to this one.
    fn then(self, change: Self, is_mirrored: bool) -> Self;

    /// Drops rounding error, before it is multiplied. `earlier` are the exits of earlier nodes.
    fn without_error(self, earlier: impl Iterator<Item = Self>) -> Self;
}

/// An orientation in plain floating point, for a walk.
pub trait Facing: Send + Sync + Orientation {
    type Point: Vector;

    /// The unit vector that the turtle goes along.
    fn ahead(&self) -> Self::Point;

    /// The vector that `relative` stands for, given along the turtle's own axes.
    fn carry(&self, relative: Self::Point, is_mirrored: bool) -> Self::Point;

    /// After the rotation `change`, which is relative to this one.
    fn followed_by(self, change: Self, is_mirrored: bool) -> Self;

    /// Rolled until its up is as near to +y as it can be.
    fn levelled(self) -> Self;

    /// Turned by the shortest way, until its heading is this unit vector.
    fn steered(self, heading: Point3) -> Self;

    /// Bent towards `tropism`, by the length of its heading's cross product with that, in radians.
    fn bent(self, tropism: Point3) -> Self;
}

impl Orientation for Angle {
    const UNTURNED: Self = Self::ZERO;

    fn turned(self, degrees: f64, _: Point, is_mirrored: bool) -> Self {
        self.then(Self::from_degrees(degrees), is_mirrored)
    }
}

impl ExactHeading for Angle {
    const REVERSED: Self = Self::HALF;

    fn then(self, change: Self, is_mirrored: bool) -> Self {
        self.plus(change.flipped(is_mirrored))
    }

    fn without_error(self, _: impl Iterator<Item = Self>) -> Self {
        self.settled()
    }
}

/// In the plane, a unit vector says it all.
impl Orientation for Point {
    const UNTURNED: Self = Self::EAST;

    #[inline(always)]
    fn turned(self, _: f64, unit: Point, is_mirrored: bool) -> Self {
        self.times(unit.flipped(is_mirrored))
    }
}

impl Facing for Point {
    type Point = Self;

    #[inline(always)]
    fn ahead(&self) -> Self {
        *self
    }

    #[inline(always)]
    fn carry(&self, relative: Self, is_mirrored: bool) -> Self {
        relative.flipped(is_mirrored).times(*self)
    }

    #[inline(always)]
    fn followed_by(self, change: Self, is_mirrored: bool) -> Self {
        self.times(change.flipped(is_mirrored))
    }

    /// It cannot roll.
    fn levelled(self) -> Self {
        self
    }

    fn steered(self, heading: Point3) -> Self {
        heading.flat()
    }

    fn bent(self, tropism: Point3) -> Self {
        self.times(direction(self.cross(tropism.flat()).to_degrees()))
    }
}
