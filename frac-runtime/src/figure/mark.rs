//! Marks, which are what a streamed figure is made of.

use super::stream::template::Template;
use crate::Result;
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::support::maths;
use crate::support::progress::Progress;
use crate::text::color::Rgb;
use crate::turtle::State;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    /// `None` is the gradient's colour.
    pub color: Option<Rgb>,
    /// In pixels.
    pub width: f32,
}

/// Takes marks in the order in which they are painted.
pub trait MarkSink {
    /// `length` is the distance between the ends, which the caller often has for free.
    fn line(&mut self, from: Point, to: Point, length: f64, style: Pen);
    fn dot(&mut self, centre: Point, radius: f64, style: Pen);
    fn fill(&mut self, corners: &[Point], style: Pen);

    fn template(&mut self, template: &Template, entry: &State) {
        template.draw(entry, self);
    }

    /// False if the marks within `bounds` may be left out.
    fn wants(&self, _bounds: &Bounds) -> bool {
        true
    }

    /// Gives the length of the path so far, after marks that may have been left out.
    fn resume_at(&mut self, _length: f64) {}
}

/// A figure that can be drawn again and again, with the same marks each time.
pub trait Source: Send + Sync {
    fn draw(&self, pen: &mut dyn MarkSink, progress: &Progress) -> Result;

    /// Whether a pen that wants only part of the figure pays for only that part.
    fn can_skip(&self) -> bool {
        false
    }
}

/// A call to a [`MarkSink`], kept for later.
#[derive(Clone, Debug)]
pub enum Mark {
    Line(Point, Point, f64, Pen),
    Dot(Point, f64, Pen),
    Fill(Vec<Point>, Pen),
}

impl Mark {
    /// How much of the path it takes up.
    pub fn length(&self) -> f64 {
        match self {
            Self::Line(_, _, length, _) => *length,
            Self::Dot(_, radius, _) => 2.0 * radius,
            Self::Fill(corners, _) => fill_length(corners),
        }
    }

    pub fn replay(&self, pen: &mut (impl MarkSink + ?Sized)) {
        match *self {
            Self::Line(from, to, length, style) => pen.line(from, to, length, style),
            Self::Dot(centre, radius, style) => pen.dot(centre, radius, style),
            Self::Fill(ref corners, style) => pen.fill(corners, style),
        }
    }
}

impl MarkSink for Vec<Mark> {
    fn line(&mut self, from: Point, to: Point, length: f64, style: Pen) {
        self.push(Mark::Line(from, to, length, style));
    }

    fn dot(&mut self, centre: Point, radius: f64, style: Pen) {
        self.push(Mark::Dot(centre, radius, style));
    }

    fn fill(&mut self, corners: &[Point], style: Pen) {
        self.push(Mark::Fill(corners.to_vec(), style));
    }
}

impl Source for Vec<Mark> {
    fn draw(&self, pen: &mut dyn MarkSink, progress: &Progress) -> Result {
        self.iter().for_each(|mark| mark.replay(pen));
        progress.advance(1.0);
        Ok(())
    }
}

/// How much of the path a fill takes up, so that a figure of fills alone has a length.
pub fn fill_length(corners: &[Point]) -> f64 {
    let side = corners[1] - corners[0];
    maths::hypot(side.x, side.y)
}
