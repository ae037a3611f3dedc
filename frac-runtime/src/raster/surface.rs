//! A grid of samples, one bit each. Sample (x, y) is tested at (x + ½, y + ½), with y down.

use super::ink::Ink;
use super::scan::Rows;
use crate::Result;
use crate::geometry::{Bounds, Point};
use crate::support::memory;
use std::ops::Range;

/// How a mark combines with what is on the surface already.
#[derive(Clone, Copy, PartialEq)]
pub enum Layering {
    /// One ink, so order does not matter and none is recorded.
    Plain,
    /// Marks come first to last, and cover what is there.
    Over,
    /// Marks come last to first, and fill only what is still bare.
    Under,
}

pub struct Surface {
    /// The coordinates of the first sample.
    pub left: i64,
    pub top: i64,
    pub width: usize,
    pub height: usize,
    /// Words in a row. The last is spare, for the bits that a shift carries out.
    pub stride: usize,
    pub bits: Vec<u64>,
    /// Each sample's ink, `width` to a row. It is never cleared, so it means nothing where the bit
    /// is clear.
    pub inks: Vec<Ink>,
    pub layering: Layering,
    /// The rectangle that the samples cover.
    pub area: Bounds,
}

impl Default for Surface {
    fn default() -> Self {
        Self {
            left: 0,
            top: 0,
            width: 0,
            height: 0,
            stride: 0,
            bits: Vec::new(),
            inks: Vec::new(),
            layering: Layering::Plain,
            area: Bounds::EMPTY,
        }
    }
}

/// The words of a row that `columns` fall in, each with the mask of those columns' bits.
#[inline]
pub fn masks(columns: Range<usize>) -> impl Iterator<Item = (usize, u64)> {
    let first = columns.start / 64;
    let last = (columns.end - 1) / 64;
    (first..last + 1).map(move |word| {
        let head = if word == first { !0 << (columns.start % 64) } else { !0 };
        (word, if word == last { head & !0 >> (63 - (columns.end - 1) % 64) } else { head })
    })
}

/// Calls `run` with each run of set bits.
#[inline]
pub fn runs(mut bits: u64, mut run: impl FnMut(Range<usize>)) {
    while bits != 0 {
        let start = bits.trailing_zeros();
        let end = start + (bits >> start).trailing_ones();
        run(start as usize..end as usize);
        bits &= (!0_u64).unbounded_shl(end);
    }
}

impl Surface {
    /// Makes the surface bare, with a new place and size, reusing its memory.
    pub fn reset(
        &mut self,
        left: i64,
        top: i64,
        width: usize,
        height: usize,
        layering: Layering,
    ) -> Result {
        (self.left, self.top, self.width, self.height) = (left, top, width, height);
        self.stride = width.div_ceil(64) + 1;
        let min = Point::new(left as f64, top as f64);
        self.area = Bounds { min, max: min + Point::new(width as f64, height as f64) };
        let words = self.stride * height;
        if self.bits.len() == words {
            self.bits.fill(0);
        } else {
            self.bits = memory::filled(0, words)?;
        }
        if layering != Layering::Plain && self.inks.len() < width * height {
            self.inks = memory::filled(0, width * height)?;
        }
        self.layering = layering;
        Ok(())
    }

    pub fn bytes(&self) -> usize {
        self.bits.len() * 8 + self.inks.len() * 2 + size_of::<Self>()
    }

    /// The columns whose samples lie between two values of x.
    #[inline]
    pub fn columns(&self, from: f64, to: f64) -> Range<usize> {
        let column =
            |x: f64| (((x - self.left as f64 + 0.5) as i32).max(0) as usize).min(self.width);
        column(from)..column(to)
    }

    /// Inks some columns of one row. Most spans are a pen's width and lie in one word, so those are
    /// quick.
    #[inline(always)]
    pub fn span(&mut self, row: usize, columns: Range<usize>, ink: Ink) {
        let start = columns.start;
        let end = columns.end;
        let length = columns.len();
        if length > 8 || start % 64 + 8 > 64 || start + 8 > self.width {
            return self.wide_span(row, start..end, ink);
        }
        let word = &mut self.bits[row * self.stride + start / 64];
        let mask = (1_u64 << length) - 1;
        let taken = if self.layering == Layering::Under { *word >> (start % 64) } else { 0 };
        *word |= mask << (start % 64);
        if self.layering != Layering::Plain {
            let fresh = (mask & !taken) as u16;
            for (bit, own) in self.inks[row * self.width + start..][..8].iter_mut().enumerate() {
                *own = if fresh & 1 << bit != 0 { ink } else { *own };
            }
        }
    }

    fn wide_span(&mut self, row: usize, columns: Range<usize>, ink: Ink) {
        if columns.is_empty() {
            return;
        }
        if self.layering == Layering::Over {
            self.inks[row * self.width..][columns.clone()].fill(ink);
        }
        for (word, mask) in masks(columns) {
            let bits = &mut self.bits[row * self.stride + word];
            if self.layering == Layering::Under {
                let inks = &mut self.inks[row * self.width + word * 64..];
                runs(mask & !*bits, |run| inks[run].fill(ink));
            }
            *bits |= mask;
        }
    }

    #[inline]
    pub fn is_inked(&self, x: usize, y: usize) -> bool {
        self.bits[y * self.stride + x / 64] >> (x % 64) & 1 == 1
    }

    /// True if no sample within `bounds` is bare.
    pub fn is_full(&self, bounds: &Bounds) -> bool {
        let columns = self.columns(bounds.min.x, bounds.max.x);
        let full = |row: usize| {
            masks(columns.clone())
                .all(|(word, mask)| self.bits[row * self.stride + word] & mask == mask)
        };
        // The first and last rows are the likeliest to be bare, so the last is tried early.
        let rows = self.rows(bounds.min.y, bounds.max.y);
        columns.is_empty()
            || (rows.clone().next_back().is_none_or(full) && rows.into_iter().all(full))
    }
}

impl Rows for Surface {
    /// Rounding comes before the band's
    /// offset, so that where bands are cut cannot change it.
    #[inline]
    fn rows(&self, from: f64, to: f64) -> Range<usize> {
        let row = |y: f64| (nearest(y) - self.top).clamp(0, self.height as i64) as usize;
        row(from)..row(to)
    }

    #[inline]
    fn y_of(&self, row: usize) -> f64 {
        (self.top + row as i64) as f64 + 0.5
    }
}

/// The nearest whole number, for a value within ±2²⁸. `f64::round` is a slow library call on
/// baseline x86-64, and a cast rounds towards zero, so the value is made positive first.
#[inline]
pub fn nearest(value: f64) -> i64 {
    const BIAS: i32 = 1 << 28;
    i64::from((value + (f64::from(BIAS) + 0.5)) as i32) - i64::from(BIAS)
}
