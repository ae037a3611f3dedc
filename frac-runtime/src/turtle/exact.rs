//! The pose of a turtle that composes a summary.
//!
//! An error in what one symbol does is multiplied at every level above it. So the heading is an
//! exact fraction of a circle, and the scale is a logarithm, which cannot overflow.

use super::Pose;
use super::color_change::{ColorChange, Colors};
use super::width::WidthChange;
use crate::geometry::angle::direction;
use crate::geometry::orientation::{ExactHeading, Orientation, Tilt};
use crate::geometry::{Point, Similarity, Transform, Vector};
use crate::grammar::action::{Placement, WidthChoice};
use crate::grammar::texturing::Texturing;
use crate::support::log2::Log2;
use crate::{Error, Result};

/// A pose relative to a turtle at the origin that faces east. It also serves as a change of pose.
#[derive(Clone, Copy)]
pub struct ExactPose<M: Similarity = Transform> {
    /// In `unit`s.
    pub at: M::Point,
    /// The length, in steps, that `at` is measured in.
    pub unit: Log2,
    pub heading: M::Heading,
    /// The heading in degrees, with its whole circles, as an L-System program reads it.
    pub degrees: f64,
    pub scale: Log2,
    /// The scale has been multiplied by zero, so nothing more is drawn.
    pub has_vanished: bool,
    pub is_mirrored: bool,
    pub color: ColorChange,
    /// A thickness is in `unit`s.
    pub width: WidthChange,
}

impl<M: Similarity> ExactPose<M> {
    pub fn new(unit: Log2) -> Self {
        Self {
            at: Vector::ZERO,
            unit,
            heading: Orientation::UNTURNED,
            degrees: 0.0,
            scale: Log2::ONE,
            has_vanished: false,
            is_mirrored: false,
            color: ColorChange::default(),
            width: WidthChange::NONE,
        }
    }

    /// The map to this pose's units from coordinates that start here, in units of `size` steps.
    pub fn frame(&self, size: Log2) -> M {
        let scale = self.scale.times(size).over(self.unit).value();
        M::of_turtle(self.at, self.heading, scale, self.is_mirrored)
    }

    /// [`Self::frame`] for a plain length. Only its power of two goes through a logarithm, so it
    /// keeps all its digits.
    pub fn stride(&self, steps: f64) -> M {
        let power = Log2(Log2::of(steps).0.round().clamp(-1000.0, 1000.0));
        let rest = steps * Log2::ONE.over(power).value();
        self.frame(power).after(&M::scaling(rest))
    }

    /// Makes the change `exit`, whose [`Self::frame`] from this pose is `frame`.
    pub fn follow(&mut self, exit: &Self, frame: &M, colors: &Colors) {
        self.heading = self.heading.then(exit.heading, self.is_mirrored);
        self.count_degrees(exit.degrees);
        self.at = frame.apply(exit.at);
        self.scale = self.scale.times(exit.scale);
        self.has_vanished |= exit.has_vanished;
        self.is_mirrored ^= exit.is_mirrored;
        self.color = colors.compose(self.color, exit.color);
        self.width = self.width.then(exit.width, || frame.scale());
    }

    pub fn place(&mut self, placement: Placement) {
        let per_step = Log2::ONE.over(self.unit).value();
        let Point { x, y } = self.at.flat();
        match placement {
            Placement::X(x) => self.at = self.at.with_flat(Point::new(x * per_step, y)),
            Placement::Y(y) => self.at = self.at.with_flat(Point::new(x, y * per_step)),
            Placement::Heading(degrees) => {
                self.heading = M::Heading::UNTURNED.turned(degrees, direction(degrees), false);
                self.degrees = degrees;
            }
            Placement::At(point) => self.at = (point * per_step).to(),
            Placement::AtFlat(point) => self.at = self.at.with_flat(point * per_step),
            // A node has plain turns in place of these.
            Placement::Face(_)
            | Placement::Level
            | Placement::Steer(_)
            | Placement::SteerFlat(_) => {}
        }
    }

    fn count_degrees(&mut self, degrees: f64) {
        self.degrees += if self.is_mirrored { -degrees } else { degrees };
    }
}

impl<M: Similarity> Pose for ExactPose<M> {
    fn advance(&mut self, steps: f64) {
        if steps != 0.0 && !self.has_vanished {
            self.at = self.stride(steps).apply(Vector::EAST);
        }
    }

    fn turn(&mut self, degrees: f64, unit: Point) {
        self.heading = self.heading.turned(degrees, unit, self.is_mirrored);
        self.count_degrees(degrees);
    }

    fn tilt(&mut self, tilt: Tilt, unit: Point) -> Result {
        self.heading = self
            .heading
            .tilted(tilt, unit, self.is_mirrored)
            .ok_or_else(Error::leaving_the_plane)?;
        Ok(())
    }

    /// A logarithm has no sign, so a negative factor reverses the heading.
    fn scale(&mut self, factor: f64) {
        self.scale = self.scale.times(Log2::of(factor));
        self.width = self.width.then(WidthChange::of_scale(factor), || 1.0);
        self.has_vanished |= factor == 0.0;
        if factor < 0.0 {
            self.heading = self.heading.then(ExactHeading::REVERSED, self.is_mirrored);
        }
    }

    fn retexture(&mut self, change: Texturing) {
        self.color.texturing = self.color.texturing.then(change, false);
    }

    fn mirror(&mut self) {
        self.is_mirrored = !self.is_mirrored;
    }

    fn change_width(&mut self, choice: WidthChoice) {
        let change = WidthChange::of(choice, |steps| self.stride(steps).scale());
        self.width = self.width.then(change, || 1.0);
    }
}
