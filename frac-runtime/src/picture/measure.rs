//! Pens that draw nothing, but find something out about a streamed figure.

use crate::expand::{Mark, Pen, Style, fill_length};
use crate::geometry::{Bounds, Point, hull::nearest_on};
use crate::text::color::Rgb;

/// A stream with no more corners than this is kept, which saves expanding it again.
const MOST_KEPT: usize = 100_000;

/// The pen that measures.
pub struct Tape {
    pub bounds: Bounds,
    pub length: f64,
    pub lines: u64,
    pub marks: u64,
    pub widest: f32,
    pub color: Option<Rgb>,
    pub mixed: bool,
    pub kept: Option<Vec<Mark>>,
    corners: usize,
}

impl Default for Tape {
    fn default() -> Self {
        let (bounds, kept) = (Bounds::EMPTY, Some(Vec::new()));
        Self {
            bounds,
            length: 0.0,
            lines: 0,
            marks: 0,
            widest: 0.0,
            color: None,
            mixed: false,
            kept,
            corners: 0,
        }
    }
}

impl Tape {
    /// Returns the marks so far, if this one is to be kept with them.
    #[inline]
    fn note(&mut self, length: f64, style: Style, corners: usize) -> Option<&mut Vec<Mark>> {
        if self.color != style.color {
            self.mixed |= self.marks > 0;
            self.color = style.color;
        }
        self.length += length;
        self.marks += 1;
        self.corners += corners;
        if self.corners > MOST_KEPT && self.kept.is_some() {
            self.kept = None;
        }
        self.kept.as_mut()
    }
}

impl Pen for Tape {
    fn line(&mut self, from: Point, to: Point, length: f64, style: Style) {
        self.bounds.include(from);
        self.bounds.include(to);
        self.lines += 1;
        if style.width > self.widest {
            self.widest = style.width;
        }
        if let Some(kept) = self.note(length, style, 1) {
            kept.line(from, to, length, style);
        }
    }

    fn dot(&mut self, centre: Point, radius: f64, style: Style) {
        let Bounds { min, max } = Bounds::square(centre, radius);
        self.bounds.include(min);
        self.bounds.include(max);
        if let Some(kept) = self.note(2.0 * radius, style, 1) {
            kept.dot(centre, radius, style);
        }
    }

    fn fill(&mut self, corners: &[Point], style: Style) {
        corners.iter().for_each(|&corner| self.bounds.include(corner));
        if let Some(kept) = self.note(fill_length(corners), style, corners.len()) {
            kept.fill(corners, style);
        }
    }
}

/// The pen that looks for the nearest ink.
pub struct Seeker {
    pub target: Point,
    pub best: Option<Point>,
}

impl Seeker {
    fn offer(&mut self, point: Point) {
        let distance = |point: Point| (point - self.target).dot(point - self.target);
        if self.best.is_none_or(|best| distance(point) < distance(best)) {
            self.best = Some(point);
        }
    }
}

impl Pen for Seeker {
    fn line(&mut self, from: Point, to: Point, _: f64, _: Style) {
        self.offer(nearest_on(from, to, self.target));
    }

    fn dot(&mut self, centre: Point, _: f64, _: Style) {
        self.offer(centre);
    }

    fn fill(&mut self, corners: &[Point], _: Style) {
        corners.iter().for_each(|&corner| self.offer(corner));
    }
}
