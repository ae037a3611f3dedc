//! The pen that draws nothing, but measures a streamed figure.

use super::template::Template;
use crate::figure::mark::{Mark, MarkSink, Pen, fill_length};
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::text::color::Rgb;
use crate::turtle::State;

/// A stream with no more corners than this is kept, which saves expanding it again.
const MOST_KEPT: usize = 100_000;

pub struct Measures {
    pub bounds: Bounds,
    pub length: f64,
    pub lines: u64,
    /// Dots and fills.
    pub others: u64,
    pub widest: f32,
    pub color: Option<Rgb>,
    /// Not all marks have `color`.
    pub mixed: bool,
    /// The marks so far, and the room left for corners.
    pub kept: Option<(Vec<Mark>, usize)>,
    pub thinnest: f32,
    /// That of the last line, whose colour and width have been noted.
    pub style: Pen,
}

impl Measures {
    pub fn new() -> Self {
        Self { kept: Some((Vec::new(), MOST_KEPT)), ..Self::forgetful() }
    }

    pub fn forgetful() -> Self {
        let style = Pen { color: None, width: f32::NAN };
        Self {
            bounds: Bounds::EMPTY,
            length: 0.0,
            lines: 0,
            others: 0,
            widest: 0.0,
            color: None,
            mixed: false,
            kept: None,
            thinnest: 0.0,
            style,
        }
    }

    pub fn marks(&self) -> u64 {
        self.lines + self.others
    }

    fn note_color(&mut self, color: Option<Rgb>) {
        self.mixed |= self.color != color && self.marks() > 0;
        self.color = color;
    }

    #[cold]
    fn note_style(&mut self, style: Pen) {
        self.note_color(style.color);
        (self.widest, self.thinnest) =
            (self.widest.max(style.width), self.thinnest.min(style.width));
        self.style = style;
    }

    #[inline(never)]
    fn keep(&mut self, corners: usize, mark: impl FnOnce() -> Mark) {
        self.kept = self.kept.take().and_then(|(mut marks, room)| {
            marks.push(mark());
            Some((marks, room.checked_sub(corners)?))
        });
    }

    fn note_other(&mut self, length: f64, style: Pen, corners: &[Point]) {
        self.note_color(style.color);
        corners.iter().for_each(|&corner| self.bounds.include(corner));
        self.length += length;
        self.others += 1;
    }
}

impl MarkSink for Measures {
    #[inline(always)]
    fn line(&mut self, from: Point, to: Point, length: f64, style: Pen) {
        self.bounds.include(from);
        self.bounds.include(to);
        if style != self.style {
            self.note_style(style);
        }
        self.lines += 1;
        self.length += length;
        if self.kept.is_some() {
            self.keep(1, || Mark::Line(from, to, length, style));
        }
    }

    #[inline(always)]
    fn template(&mut self, template: &Template, entry: &State) {
        let ((centre, radius), Bounds { min, max }) = (template.circle(entry), self.bounds);
        let (low, high) = (centre - min, max - centre);
        let is_inside =
            (low.x >= radius) & (low.y >= radius) & (high.x >= radius) & (high.y >= radius);
        if !is_inside || entry.style != self.style || self.kept.is_some() {
            return template.draw(entry, self);
        }
        self.lines += template.line_count();
        self.length += template.length * entry.scale.abs();
    }

    fn dot(&mut self, centre: Point, radius: f64, style: Pen) {
        let Bounds { min, max } = Bounds::square(centre, radius);
        self.note_other(2.0 * radius, style, &[min, max]);
        self.keep(1, || Mark::Dot(centre, radius, style));
    }

    fn fill(&mut self, corners: &[Point], style: Pen) {
        self.note_other(fill_length(corners), style, corners);
        self.keep(corners.len(), || Mark::Fill(corners.to_vec(), style));
    }
}

impl Measures {
    /// Adds all but the bounds of a piece that was measured afresh. Returns the length so far.
    pub fn count(&mut self, piece: &Self, entry: &State) -> f64 {
        if piece.marks() > 0 {
            self.note_color(entry.resolve(Pen { color: piece.color, width: 0.0 }).color);
            self.widest = self
                .widest
                .max(piece.widest)
                .max(entry.resolve(Pen { color: None, width: piece.thinnest }).width);
        }
        self.mixed |= piece.mixed;
        self.length += piece.length * entry.scale.abs();
        self.lines += piece.lines;
        self.others += piece.others;
        self.length
    }
}
