//! Which way a turtle faces, for the variants that depend on it.
//!
//! A node cannot know which way is up, so it cannot bend to a tropism or level itself. A class that does either is sampled
//! for each of a few dozen bearings, and its bends become plain turns.

use crate::geometry::angle::direction;
use crate::geometry::orientation::{Facing, Orientation, Tilt};
use crate::geometry::{Basis, Point3, Vector};
use crate::grammar::action::Op;
use crate::support::hash::mix;
use crate::support::maths;
use crate::turtle::plain::PlainPose;
use crate::turtle::walker::Walker;

/// A unit vector's coordinates are multiplied by this and rounded, in the plane and in space. Each gives about 25 bearings.
const FINENESS: [f64; 2] = [3.0, 1.4];

#[derive(Clone, Copy)]
pub struct Bearing {
    facing: Basis,
    is_mirrored: bool,
    tropism: Option<Point3>,
}

pub fn basis_of<F: Facing>(facing: &F) -> Basis {
    let [heading, left] =
        [Vector::EAST, Vector::NORTH].map(|axis| Point3::of(facing.carry(axis, false)));
    Basis { heading, left, up: heading.cross(left) }
}

impl Bearing {
    pub fn unturned(tropism: Option<Point3>) -> Self {
        Self { facing: Basis::UNTURNED, is_mirrored: false, tropism }
    }

    #[inline]
    pub fn of<F: Facing>(walker: &Walker<F>) -> Self {
        let pose = &walker.turtle.now.pose;
        Self {
            facing: basis_of(&pose.facing),
            is_mirrored: pose.is_mirrored,
            tropism: walker.tropism,
        }
    }

    pub fn walker(self) -> Walker<Basis> {
        let Self { facing, is_mirrored, tropism } = self;
        Walker::new(PlainPose { facing, is_mirrored, ..PlainPose::AT_ORIGIN }, tropism, usize::MAX)
    }

    /// A vector along the turtle's own axes.
    #[inline]
    fn own(&self, vector: Point3) -> Point3 {
        let Basis { heading, left, up } = self.facing;
        Point3::new(
            vector.dot(heading),
            vector.dot(left) * if self.is_mirrored { -1.0 } else { 1.0 },
            vector.dot(up),
        )
    }

    /// A number that is the same for turtles that feel about the same tropism, or with none, see up in about the same place.
    #[inline]
    pub fn rough(&self) -> u64 {
        let towards = self.own(self.tropism.unwrap_or(Point3::NORTH));
        let factor = FINENESS[usize::from(self.facing.up != Point3::UP)] / towards.length();
        let strength = maths::rounded_to_digits(self.tropism.map_or(0.0, Vector::length), 1);
        let cell = towards.to_array().map(|part| (part * factor + 8.5) as u64);
        mix(strength.to_bits() ^ (cell[0] << 8 | cell[1] << 4 | cell[2]))
    }

    /// The same, after a turn.
    pub fn turned(self, degrees: f64) -> Self {
        Self { facing: self.facing.turned(degrees, direction(degrees), self.is_mirrored), ..self }
    }

    /// The actions that lead from this bearing to another.
    pub fn turns_to(mut self, other: &Self, is_flat: bool) -> Vec<Op> {
        let mut ops = Vec::from_iter((self.is_mirrored != other.is_mirrored).then_some(Op::Mirror));
        self.is_mirrored = other.is_mirrored;
        let Point3 { x, y, z } = self.own(other.facing.heading);
        if is_flat {
            ops.push(Op::turn(maths::bearing(x, y)));
            return ops;
        }
        // It rolls until its left is towards the new heading, turns, and rolls until its left is the new one.
        let angle = |x, y| direction(maths::bearing(x, y));
        let (roll, degrees) = (angle(y, z), maths::bearing(x, maths::hypot(y, z)));
        self.facing = self.facing.tilted(Tilt::Roll, roll, self.is_mirrored).unwrap_or(self.facing);
        let left = self.turned(degrees).own(other.facing.carry(Point3::NORTH, other.is_mirrored));
        ops.extend([
            Op::Tilt(Tilt::Roll, roll),
            Op::turn(degrees),
            Op::Tilt(Tilt::Roll, angle(left.y, left.z)),
        ]);
        ops
    }
}

#[test]
fn plain_turns_lead_to_any_bearing() {
    let turned = |[x, y, z]: [f64; 3], is_mirrored| {
        let facing = Basis::seen_from(x, y).turned(z, direction(z), false);
        Bearing { facing, is_mirrored, tropism: None }
    };
    for mirrors in 0..4 {
        let [from, to] = [
            turned([10.0, 70.0, -30.0], mirrors & 1 == 1),
            turned([200.0, -15.0, 95.0], mirrors > 1),
        ];
        let mut walker = from.walker();
        for op in from.turns_to(&to, false) {
            walker.apply(&op, &mut crate::turtle::walker::Blank).unwrap();
        }
        let reached = Bearing::of(&walker);
        assert!(reached.facing.is_near(&to.facing) && reached.is_mirrored == to.is_mirrored);
    }
}
