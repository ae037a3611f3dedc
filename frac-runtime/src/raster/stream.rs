//! Paints a streamed figure, mark by mark.

use super::SAMPLES;
use super::brush::{Brush, THINNEST};
use super::surface::Surface;
use crate::camera::project::Canvas;
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::support::hash::Map;
use crate::text::color::Rgb;

/// Past this many colours, new ones keep five bits a channel, so that inks fit in 16 bits.
const EXACT_COLORS: usize = 30_000;

pub struct StreamPainter<'a> {
    brush: Brush<'a>,
    /// The colour of each ink.
    pub inks: Vec<Rgb>,
    numbers: Map<Rgb, u16>,
    last: (Rgb, u16),
}

impl<'a> StreamPainter<'a> {
    pub fn new(surface: &'a mut Surface) -> Self {
        Self {
            brush: Brush::new(surface),
            inks: Vec::new(),
            numbers: Map::default(),
            last: (Rgb::MAX, 0),
        }
    }

    #[inline]
    fn ink(&mut self, color: Rgb) -> u16 {
        if self.last.0 != color {
            self.last = (color, self.look_up(color));
        }
        self.last.1
    }

    fn look_up(&mut self, color: Rgb) -> u16 {
        let exact = self.inks.len() < EXACT_COLORS || self.numbers.contains_key(&color);
        let color = if exact { color } else { color & 0xf8f8f8 | 0x040404 };
        *self.numbers.entry(color).or_insert_with(|| {
            self.inks.push(color);
            (self.inks.len() - 1) as u16
        })
    }
}

impl Canvas for StreamPainter<'_> {
    const UNITS: f64 = SAMPLES as f64;
    const SPECK: f64 = super::SPECK;

    fn area(&self) -> Option<Bounds> {
        Some(self.brush.surface.area)
    }

    #[inline(always)]
    fn line(&mut self, from: Point, to: Point, width: f64, color: Rgb) {
        let (ink, radius) = (self.ink(color), width / 2.0);
        self.brush.line(from, to, if radius > THINNEST { radius } else { THINNEST }, ink);
    }

    fn dot(&mut self, centre: Point, radius: f64, color: Rgb) {
        let ink = self.ink(color);
        self.brush.disc(centre, radius, ink);
    }

    fn fill(&mut self, corners: &[Point], color: Rgb) {
        let ink = self.ink(color);
        self.brush.polygon(corners, ink);
    }
}
