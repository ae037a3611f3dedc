//! The plain painter. It paints every mark, from the first to the last, each over those before.
//!
//! It paints the figures that are walked, and it is what the tests hold the other painter against.

use super::SAMPLES;
use super::brush::{Brush, THINNEST};
use super::ink::Ink;
use super::surface::{Layering, Surface};
use crate::camera::project::Canvas;
use crate::geometry::bounds::{Bounds, greatest};
use crate::marks::mark::Mark;
use crate::support::hash::Map;
use crate::text::color::Rgb;

/// Past this many colours, new ones keep five bits a channel, so that inks fit in 16 bits.
const EXACT_COLORS: usize = 30_000;

pub struct PlainPainter<'a> {
    pub brush: Brush<'a>,
    /// The colour of each ink.
    pub colors: Vec<Rgb>,
    inks: Map<Rgb, Ink>,
    /// The last colour that was looked up, and its ink.
    last: Option<(Rgb, Ink)>,
}

impl<'a> PlainPainter<'a> {
    pub fn new(surface: &'a mut Surface) -> Self {
        Self { brush: Brush::new(surface), colors: Vec::new(), inks: Map::default(), last: None }
    }

    #[inline]
    fn ink(&mut self, color: Rgb) -> Ink {
        match self.last {
            Some((last, ink)) if last == color => ink,
            _ => {
                let ink = self.look_up(color);
                self.last = Some((color, ink));
                ink
            }
        }
    }

    fn look_up(&mut self, color: Rgb) -> Ink {
        let is_exact = self.colors.len() < EXACT_COLORS || self.inks.contains_key(&color);
        let color = if is_exact { color } else { color & 0xf8f8f8 | 0x040404 };
        *self.inks.entry(color).or_insert_with(|| {
            self.colors.push(color);
            (self.colors.len() - 1) as Ink
        })
    }
}

impl Canvas for PlainPainter<'_> {
    const UNITS: f64 = SAMPLES as f64;

    fn area(&self) -> Option<Bounds> {
        Some(self.brush.surface.area)
    }

    fn hides(&self, bounds: &Bounds) -> bool {
        self.brush.surface.layering == Layering::Plain && self.brush.surface.is_full(bounds)
    }

    #[inline(always)]
    fn mark(&mut self, mark: &Mark, width: f64, color: Rgb) {
        let ink = self.ink(color);
        self.brush.paint(mark, greatest(width / 2.0, THINNEST), ink);
    }
}
