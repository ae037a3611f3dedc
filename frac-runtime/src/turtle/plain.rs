//! The pose of a turtle that walks every symbol, in plain floating point.

use super::Pose;
use super::width::{Width, WidthChange};
use crate::geometry::angle::direction;
use crate::geometry::orientation::{Facing, Tilt};
use crate::geometry::{Point, Point3, Vector};
use crate::grammar::action::{ColorChoice, Placement, WidthChoice};
use crate::grammar::appearance::Appearance;
use crate::grammar::table::Table;
use crate::grammar::texturing::Texturing;
use crate::text::color::Rgb;
use crate::{Error, Result};

/// A sum of headings that is shorter than this is only rounding error.
const NO_WAY: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PenColor {
    Fixed(Rgb),
    /// The gradient's colour, wherever the mark lies along the path.
    Gradient,
}

impl PenColor {
    #[inline]
    pub fn fixed(self) -> Option<Rgb> {
        if let Self::Fixed(color) = self { Some(color) } else { None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub color: PenColor,
    pub width: Width,
    pub texturing: Texturing,
}

impl Pen {
    pub const fn new(color: PenColor, width: Width) -> Self {
        Self { color, width, texturing: Texturing::NONE }
    }
}

#[derive(Clone, Copy)]
pub struct PlainPose<F: Facing = Point> {
    pub at: F::Point,
    pub facing: F,
    pub scale: f64,
    pub pen: Pen,
    /// The pen's place in the palette.
    pub slot: u16,
    pub is_mirrored: bool,
}

impl<F: Facing> PlainPose<F> {
    pub const AT_ORIGIN: Self = Self {
        at: Vector::ZERO,
        facing: F::UNTURNED,
        scale: 1.0,
        pen: Pen::new(PenColor::Gradient, Width::ZERO),
        slot: 0,
        is_mirrored: false,
    };

    /// The pose in which a grammar's drawing starts.
    pub fn start(table: &Table) -> Self {
        let pen = Pen::new(PenColor::Gradient, Width::pixels(table.appearance.width));
        let mut pose = Self { pen, ..Self::AT_ORIGIN };
        pose.place(Placement::Heading(table.heading));
        table.thickness.into_iter().for_each(|choice| pose.change_width(choice));
        if let Some(choice) = table.appearance.first_color {
            pose.recolor(choice, &table.appearance);
        }
        pose
    }

    pub fn recolor(&mut self, choice: ColorChoice, appearance: &Appearance) {
        let color = match choice {
            ColorChoice::Fixed(color, palette) => {
                self.slot = appearance.slot_of(color, palette).unwrap_or(self.slot);
                color
            }
            ColorChoice::Step(steps, palette) => {
                let slot = appearance.step_from(self.slot, steps, palette);
                self.slot = slot;
                appearance.palette[usize::from(slot)]
            }
        };
        self.pen.color = PenColor::Fixed(color);
        self.pen.texturing = self.pen.texturing.then(Texturing::NONE, true);
    }

    pub fn place(&mut self, placement: Placement) {
        let Point { x, y } = self.at.flat();
        match placement {
            Placement::X(x) => self.at = self.at.with_flat(Point::new(x, y)),
            Placement::Y(y) => self.at = self.at.with_flat(Point::new(x, y)),
            Placement::Heading(degrees) | Placement::Face(degrees) => {
                self.facing = F::UNTURNED.turned(degrees, direction(degrees), false);
                self.is_mirrored &= placement != Placement::Face(degrees);
            }
            Placement::Level => self.facing = self.facing.levelled(),
            Placement::At(point) => self.at = point.to(),
            Placement::AtFlat(point) => self.at = self.at.with_flat(point),
            Placement::Steer(by) => self.steer(by),
            Placement::SteerFlat(by) => self.steer(Point3::of(by)),
        }
    }

    fn steer(&mut self, by: Point3) {
        // A negative scale sends the turtle backwards. Dividing first keeps the squares from overflowing.
        let sum = Point3::of(self.facing.ahead()) + by * self.scale.signum();
        if let Some(heading) =
            (sum * sum.reach().max(1.0).recip()).unit().filter(|_| sum.reach() > NO_WAY)
        {
            self.facing = self.facing.steered(heading);
        }
    }

    /// Where a point lies that is given in the turtle's own coordinates.
    #[inline]
    pub fn locate(&self, point: F::Point) -> F::Point {
        self.at + self.facing.carry(point, self.is_mirrored) * self.scale
    }
}

impl<F: Facing> Pose for PlainPose<F> {
    #[inline(always)]
    fn advance(&mut self, steps: f64) {
        self.at = self.at + self.facing.ahead() * (steps * self.scale);
    }

    #[inline(always)]
    fn turn(&mut self, degrees: f64, unit: Point) {
        self.facing = self.facing.turned(degrees, unit, self.is_mirrored);
    }

    #[inline(always)]
    fn tilt(&mut self, tilt: Tilt, unit: Point) -> Result {
        self.facing = self
            .facing
            .tilted(tilt, unit, self.is_mirrored)
            .ok_or_else(Error::leaving_the_plane)?;
        Ok(())
    }

    fn scale(&mut self, factor: f64) {
        self.scale *= factor;
        self.pen.width = self.pen.width.scaled(factor.abs());
    }

    fn mirror(&mut self) {
        self.is_mirrored = !self.is_mirrored;
    }

    fn change_width(&mut self, choice: WidthChoice) {
        let change = WidthChange::of(choice, |steps| steps * self.scale);
        self.pen = Pen { width: change.apply(self.pen.width), ..self.pen };
    }

    fn retexture(&mut self, change: Texturing) {
        self.pen.texturing = self.pen.texturing.then(change, false);
    }
}
