//! The pose of a turtle within one subtree of a random figure.

use crate::geometry::{Point, Transform};
use crate::grammar::action::WidthChoice;
use crate::turtle::Pose;
use crate::turtle::color_change::{ColorChange, Colors};
use crate::turtle::exact::ExactPose;
use crate::turtle::width::WidthChange;

/// A pose relative to the subtree's entry, in its units. It also serves as a change of pose.
#[derive(Clone, Copy)]
pub struct LocalPose {
    pub at: Point,
    /// A unit vector.
    pub facing: Point,
    /// The product of the `scale` actions so far.
    pub scale: f64,
    /// The length of one step, before any `scale` action.
    pub step: f64,
    pub is_mirrored: bool,
    pub color: ColorChange,
    pub width: WidthChange,
}

impl LocalPose {
    pub fn entry(step: f64) -> Self {
        Self {
            at: Point::ZERO,
            facing: Point::EAST,
            scale: 1.0,
            step,
            is_mirrored: false,
            color: ColorChange::default(),
            width: WidthChange::NONE,
        }
    }

    /// A node's exit, where `axis` leads from the node's units to ours.
    pub fn of(exit: &ExactPose, axis: Point) -> Self {
        Self {
            at: exit.at.times(axis),
            facing: exit.heading.direction(),
            scale: if exit.has_vanished { 0.0 } else { exit.scale.value() },
            step: 0.0,
            is_mirrored: exit.is_mirrored,
            color: exit.color,
            width: exit.width.scaled(axis.length()),
        }
    }

    /// The map from coordinates that start here, and whose unit is `size` of ours before scaling.
    #[inline]
    pub fn frame(&self, size: f64) -> Transform {
        Transform {
            origin: self.at,
            axis: self.facing * (self.scale * size),
            flip: self.is_mirrored,
        }
    }

    /// Makes the change `exit`, whose [`Self::frame`] from this pose is `frame`.
    #[inline]
    pub fn follow(&mut self, exit: &Self, frame: &Transform, colors: &Colors) {
        self.at = frame.apply(exit.at);
        self.turn(0.0, exit.facing);
        self.scale *= exit.scale;
        self.is_mirrored ^= exit.is_mirrored;
        self.color = colors.compose(self.color, exit.color);
        self.width = self.width.then(exit.width, || frame.scale());
    }
}

impl Pose for LocalPose {
    #[inline]
    fn advance(&mut self, steps: f64) {
        self.at = self.at + self.facing * (self.scale * (steps * self.step));
    }

    #[inline]
    fn turn(&mut self, _: f64, unit: Point) {
        self.facing = self.facing.times(unit.flipped(self.is_mirrored));
    }

    fn scale(&mut self, factor: f64) {
        self.scale *= factor;
        self.width = self.width.then(WidthChange::of_scale(factor), || 1.0);
    }

    fn mirror(&mut self) {
        self.is_mirrored = !self.is_mirrored;
    }

    fn change_width(&mut self, choice: WidthChoice) {
        let change = WidthChange::of(choice, |steps| steps * self.step * self.scale);
        self.width = self.width.then(change, || 1.0);
    }
}
