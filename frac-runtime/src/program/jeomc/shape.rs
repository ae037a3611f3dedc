//! Shapes and colours as values.

use crate::Result;
use crate::error::fail;
use crate::program::place::{Place, at};
use crate::program::printable::Printable;
use crate::text::color;
use crate::text::color::Rgb;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Color(pub(super) Rgb);

pub(super) fn at_least(least: i32, value: i32, what: &str, place: Place) -> Result<i32> {
    at(place, || {
        if value < least {
            fail!(Program, "{what} must be {least} or more, but it is {value}")
        } else {
            Ok(value)
        }
    })
}

pub fn rgb(red: i32, green: i32, blue: i32, place: Place) -> Result<Color> {
    let channel = |value: i32| match u8::try_from(value) {
        Ok(value) => Ok(value),
        Err(_) => {
            fail!(Program, "each part of an `rgb` colour is from 0 to 255, but one is {value}")
        }
    };
    at(place, || Ok(Color(color::from_channels([channel(red)?, channel(green)?, channel(blue)?]))))
}

pub fn color_named(name: &str, place: Place) -> Result<Color> {
    at(place, || match color::parse_letter(name) {
        Some(color) => Ok(Color(color)),
        None => fail!(Program, "{}; {}", color::complaint(name).0, color::LETTER_HINT),
    })
}

impl Printable for Color {
    fn full(&self) -> String {
        let [red, green, blue] = color::channels(self.0);
        format!("rgb({red}, {green}, {blue})")
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Triangle,
    Square,
    Circle,
}

/// Its size and colour are those of the style in force, until it is given its own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub(super) kind: Kind,
    pub(super) iteration: i32,
    size: Option<i32>,
    pub(super) color: Option<Color>,
    pub(super) mirrored: bool,
    pub(super) rays: u8,
    pub(super) waves: u8,
}

pub const TRIANGLE: Shape = Shape {
    kind: Kind::Triangle,
    iteration: 1,
    size: None,
    color: None,
    mirrored: false,
    rays: 0,
    waves: 0,
};
pub const SQUARE: Shape = Shape { kind: Kind::Square, ..TRIANGLE };
pub const CIRCLE: Shape = Shape { kind: Kind::Circle, ..TRIANGLE };

impl Default for Shape {
    fn default() -> Self {
        TRIANGLE
    }
}

impl Shape {
    pub fn deeper(self, by: i32) -> Self {
        Self { iteration: self.iteration.saturating_add(by).max(1), ..self }
    }

    pub fn shallower(self, by: i32) -> Self {
        self.deeper(by.saturating_neg())
    }

    pub fn mirrored(self) -> Self {
        Self { mirrored: !self.mirrored, ..self }
    }

    pub fn with_rays(self) -> Self {
        Self { rays: self.rays.saturating_add(1), ..self }
    }

    pub fn with_wave(self) -> Self {
        Self { waves: self.waves.saturating_add(1), ..self }
    }

    pub fn iteration(self) -> i32 {
        self.iteration
    }

    pub fn set_iteration(&mut self, iteration: i32) {
        self.iteration = iteration.max(1);
    }

    pub fn size(self) -> i32 {
        self.size.unwrap_or_else(|| super::style().size)
    }

    pub fn set_size(&mut self, size: i32, place: Place) -> Result {
        self.size = Some(at_least(1, size, "a size", place)?);
        Ok(())
    }

    pub fn color(self) -> Color {
        self.color.unwrap_or_else(|| super::style().fill[0])
    }

    pub fn set_color(&mut self, color: Color) {
        self.color = Some(color);
    }

    /// One of the smaller copies that the shape is made of. A plain figure is its own portion.
    pub fn portion(self) -> Self {
        let size = (f64::from(self.size()) * self.portion_scale()).round().max(1.0) as i32;
        Self { size: Some(size), ..self.shallower(1) }
    }

    pub(super) fn portion_scale(self) -> f64 {
        if self.iteration > 1 { self.kind.ratio() } else { 1.0 }
    }
}

impl Printable for Shape {
    fn full(&self) -> String {
        format!("{:?} at iteration {}", self.kind, self.iteration).to_lowercase()
    }
}

/// `n + shape`: the operators are commutative.
impl Shape {
    pub fn deeper_by(by: i32, shape: Self) -> Self {
        shape.deeper(by)
    }

    pub fn shallower_by(by: i32, shape: Self) -> Self {
        shape.shallower(by)
    }
}
