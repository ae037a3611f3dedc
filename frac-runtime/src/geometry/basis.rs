//! The three axes of a turtle in space.

use super::angle::{Angle, direction};
use super::orientation::{ExactHeading, Facing, Orientation, Tilt};
use super::point::Point;
use super::space::Point3;
use super::vector::Vector;
use crate::support::maths;

/// Axes that differ by less than this differ only by rounding.
const ROUNDING: f64 = 1e-11;

/// The images of the unit vectors along x, y and z. For a turtle, these are its heading, its left
/// and its up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Basis {
    pub heading: Point3,
    pub left: Point3,
    pub up: Point3,
}

impl Basis {
    /// The map to the coordinates of an eye that looks at the origin: x is to its right, y is up,
    /// and z is towards it. The angles are in degrees.
    pub fn seen_from(azimuth: f64, elevation: f64) -> Self {
        let around = direction(azimuth);
        let above = direction(elevation);
        Self {
            heading: Point3::new(around.x, -around.y * above.y, around.y * above.x),
            left: Point3::new(0.0, above.x, above.y),
            up: Point3::new(-around.y, -around.x * above.y, around.x * above.x),
        }
    }

    /// For unit axes, this is the rotation that undoes it.
    pub fn transposed(&self) -> Self {
        let row = |part: fn(Point3) -> f64| {
            Point3::new(part(self.heading), part(self.left), part(self.up))
        };
        Self { heading: row(|axis| axis.x), left: row(|axis| axis.y), up: row(|axis| axis.z) }
    }

    #[inline]
    pub fn apply(&self, point: Point3) -> Point3 {
        self.heading * point.x + self.left * point.y + self.up * point.z
    }

    #[inline]
    pub fn map(&self, each: impl Fn(Point3) -> Point3) -> Self {
        Self { heading: each(self.heading), left: each(self.left), up: each(self.up) }
    }

    /// Rotated about a unit vector, by the angle of `unit`. This is Rodrigues's formula.
    fn rotated(&self, axis: Point3, unit: Point) -> Self {
        self.map(|v| v * unit.x + axis.cross(v) * unit.y + axis * (axis.dot(v) * (1.0 - unit.x)))
    }

    /// Rotated as little as it can be, until its heading is this unit vector.
    pub fn aimed(&self, heading: Point3) -> Self {
        let across = self.heading.cross(heading);
        let angle = Point::new(self.heading.dot(heading), across.length());
        self.rotated(across.unit().filter(|_| angle.y > ROUNDING).unwrap_or(self.up), angle)
    }

    pub fn is_near(&self, other: &Self) -> bool {
        (self.heading - other.heading).reach() < ROUNDING
            && (self.left - other.left).reach() < ROUNDING
            && (self.up - other.up).reach() < ROUNDING
    }

    /// A rotation's axis, and its angle in degrees. They are read from its quaternion, of which the
    /// largest part is found first, since that loses no digits.
    fn axis_and_angle(&self) -> (Point3, f64) {
        let Self { heading: a, left: b, up: c } = *self;
        let multiples = [
            [1.0 + a.x + b.y + c.z, b.z - c.y, c.x - a.z, a.y - b.x],
            [b.z - c.y, 1.0 + a.x - b.y - c.z, a.y + b.x, c.x + a.z],
            [c.x - a.z, a.y + b.x, 1.0 - a.x + b.y - c.z, b.z + c.y],
            [a.y - b.x, c.x + a.z, b.z + c.y, 1.0 - a.x - b.y + c.z],
        ];
        let largest = (0..4).max_by(|&i, &j| multiples[i][i].total_cmp(&multiples[j][j]));
        let [w, x, y, z] = multiples[largest.unwrap_or(0)];
        let axis = Point3::new(x, y, z);
        (axis.unit().unwrap_or(Point3::EAST), 2.0 * maths::bearing(w, axis.length()))
    }
}

/// Turns `from` towards `to` by the angle of `unit`, and returns what becomes of both.
#[inline(always)]
fn towards(from: Point3, to: Point3, unit: Point) -> (Point3, Point3) {
    (from * unit.x + to * unit.y, to * unit.x - from * unit.y)
}

impl Orientation for Basis {
    const UNTURNED: Self = Self {
        heading: Point3::EAST,
        left: Point3::new(0.0, 1.0, 0.0),
        up: Point3::new(0.0, 0.0, 1.0),
    };

    #[inline(always)]
    fn turned(self, _: f64, unit: Point, is_mirrored: bool) -> Self {
        let (heading, left) = towards(self.heading, self.left, unit.flipped(is_mirrored));
        Self { heading, left, ..self }
    }

    #[inline(always)]
    fn tilted(self, tilt: Tilt, unit: Point, is_mirrored: bool) -> Option<Self> {
        Some(match tilt {
            Tilt::Pitch => {
                let (up, heading) = towards(self.up, self.heading, unit);
                Self { heading, up, ..self }
            }
            Tilt::Roll => {
                let (left, up) = towards(self.left, self.up, unit.flipped(is_mirrored));
                Self { left, up, ..self }
            }
        })
    }
}

impl ExactHeading for Basis {
    /// This is no rotation, but it commutes with them all.
    const REVERSED: Self = Self {
        heading: Point3::new(-1.0, 0.0, 0.0),
        left: Point3::new(0.0, -1.0, 0.0),
        up: Point3::new(0.0, 0.0, -1.0),
    };

    fn then(self, change: Self, is_mirrored: bool) -> Self {
        self.followed_by(change, is_mirrored)
    }

    /// Rotations in space have no exact form that composes. So one that has been met before is
    /// taken to be that one, and any other is rebuilt from its axis and the nearest simple angle.
    fn without_error(self, earlier: impl Iterator<Item = Self>) -> Self {
        if let Some(known) =
            [Self::UNTURNED].into_iter().chain(earlier).find(|known| self.is_near(known))
        {
            return known;
        }
        let rounded = |value: f64| {
            if (value - value.round()).abs() < ROUNDING { value.round() } else { value }
        };
        let sign = self.heading.cross(self.left).dot(self.up).signum();
        let (axis, degrees) = self.map(|axis| axis * sign).axis_and_angle();
        let rotation = Self::UNTURNED.rotated(axis.map(rounded), Angle::near(degrees).direction());
        rotation.map(|axis| axis.map(rounded) * sign)
    }
}

impl Facing for Basis {
    type Point = Point3;

    #[inline(always)]
    fn ahead(&self) -> Point3 {
        self.heading
    }

    #[inline(always)]
    fn carry(&self, relative: Point3, is_mirrored: bool) -> Point3 {
        self.apply(if is_mirrored { Point3 { y: -relative.y, ..relative } } else { relative })
    }

    #[inline]
    fn followed_by(self, change: Self, is_mirrored: bool) -> Self {
        let left = if is_mirrored { change.left * -1.0 } else { change.left };
        Self { left, ..change }.map(|axis| self.carry(axis, is_mirrored))
    }

    fn levelled(self) -> Self {
        let left = Point3::new(0.0, 1.0, 0.0).cross(self.heading);
        match left.unit().filter(|_| left.length() > 1e-9) {
            Some(left) => Self { left, up: self.heading.cross(left), ..self },
            None => self,
        }
    }

    fn steered(self, heading: Point3) -> Self {
        Self { heading, ..self.aimed(heading) }
    }

    fn bent(self, tropism: Point3) -> Self {
        let torque = self.heading.cross(tropism);
        torque
            .unit()
            .map_or(self, |axis| self.rotated(axis, direction(torque.length().to_degrees())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rolled(degrees: f64) -> Basis {
        Basis::UNTURNED.tilted(Tilt::Roll, direction(degrees), false).unwrap()
    }

    #[test]
    fn a_roll_that_is_doubled_sixty_times_does_not_drift() {
        let last = (0..60)
            .fold(rolled(137.5), |basis, _| basis.then(basis, false).without_error([].into_iter()));
        // 137.5° is 55/144 of a circle.
        let expected = rolled(((55_u128 << 60) % 144) as f64 * 2.5);
        assert!(last.is_near(&expected), "{last:?}");
    }

    #[test]
    fn a_turn_about_a_skew_axis_does_not_drift() {
        let axis = Point3::new(0.3, -0.5, 0.7).unit().unwrap();
        let mut all = vec![Basis::UNTURNED.rotated(axis, direction(72.0))];
        for level in 0..60 {
            all.push(all[level].then(all[level], false).without_error(all.iter().copied()));
        }
        // 2⁶⁰ leaves 1 when it is divided by 5.
        assert!(all[60].is_near(&all[0]));
    }

    #[test]
    fn an_eye_stands_where_its_angles_say() {
        let towards_eye = Point3::new(0.25, 0.75_f64.sqrt(), 0.75_f64.sqrt() / 2.0);
        assert!((Basis::seen_from(30.0, 60.0).apply(towards_eye).z - 1.0).abs() < 1e-12);
        assert_eq!(Basis::seen_from(0.0, 90.0).apply(Point3::new(0.0, 0.0, -1.0)).y, 1.0);
    }
}
