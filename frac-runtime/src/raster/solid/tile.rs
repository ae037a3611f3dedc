//! A rectangle of the canvas, with a depth, a colour and a normal for each sample.
//!
//! Coordinates are in pixels. Depths are doubles, since in a close-up they span up to 10¹⁵ pixels.

use super::facet::{Facet, SETBACK};
use super::fragments::{Fragment, Fragments};
use crate::geometry::bounds::{Bounds, greatest, least};
use crate::geometry::perspective::Perspective;
use crate::geometry::{Point, Point3, Vector};
use crate::raster::scan::Rows;
use crate::text::color;
use std::ops::Range;

/// A pixel has four samples, each in a row and a column of its own. That smooths an edge that is
/// nearly level or upright as well as sixteen in a grid would.
pub const SAMPLE_X: [f64; 4] = [0.375, 0.875, 0.125, 0.625];
pub const SAMPLE_Y: [f64; 4] = [0.125, 0.375, 0.625, 0.875];

/// The depth of a bare sample.
const BARE: f64 = f64::INFINITY;

/// The depth of a layer, in pixels.
pub const LAYER: f64 = 1.5;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Colors,
    /// Depths alone, as the eye sees them or as the sun does.
    Relief,
    Shadows,
}

/// How a mark that is painted wider than it is competes for samples. [`grain`](super::grain) explains it.
#[derive(Clone, Copy)]
pub struct Layering {
    /// What is added to the depth of its layer, at a sample that it does not truly cover.
    pub offset: f64,
    /// The share of its samples that it truly covers, out of 2³², and a hash that picks them.
    pub coverage: u32,
    pub phase: u32,
}

impl Layering {
    pub const NONE: Self = Self { offset: 0.0, coverage: u32::MAX, phase: 0 };

    /// The depth at which a mark competes for the sample at this x in this row, and whether it is set back there.
    #[inline(always)]
    pub fn of(self, depth: f64, x: f64, row: usize) -> (f64, bool) {
        // Adding and taking away so large a number rounds to a whole one.
        const ROUNDER: f64 = 3.0 * (1_u64 << 51) as f64;
        // These steps are those of Roberts's R2 sequence, which spreads its picks evenly.
        let throw = (x as i32 as u32)
            .wrapping_mul(0xc13f_a9a9)
            .wrapping_add((row as u32).wrapping_mul(0x91e1_0da5));
        if throw.wrapping_add(self.phase) <= self.coverage {
            return (depth, false);
        }
        ((depth * LAYER.recip() + ROUNDER - ROUNDER) * LAYER + self.offset, self.offset >= SETBACK)
    }
}

#[derive(Clone, Copy)]
pub struct Samples {
    /// That of a bare sample is infinite.
    pub depths: [f64; 4],
    pub facets: [Facet; 4],
}

impl Samples {
    pub const BLANK: Self = Self { depths: [BARE; 4], facets: [Facet::of_speck(0); 4] };

    /// The share of the samples that are inked, and their mean depth.
    #[inline]
    pub fn coverage_and_depth(&self) -> [f64; 2] {
        let inked = self.depths.into_iter().filter(|&depth| depth < BARE);
        let (count, sum) = inked.fold((0.0, 0.0), |(count, sum), depth| (count + 1.0, sum + depth));
        [count / 4.0, sum / count]
    }

    #[inline]
    fn farthest(&self) -> f64 {
        let [a, b, c, d] = self.depths;
        greatest(greatest(a, b), greatest(c, d))
    }
}

pub struct Tile {
    columns: Range<usize>,
    rows: Range<usize>,
    pub area: Bounds,
    pixels: Vec<Samples>,
    /// The greatest depth in each pixel.
    farthest: Vec<f64>,
    is_blank: bool,
    purpose: Purpose,
    pub lens: Perspective,
    pub fragments: Fragments,
    /// The mark that is being painted has holes. Its phase picks which samples fall through them.
    pub has_holes: bool,
}

/// The whole numbers from `low` to `high`, each rounded down, that lie in `range`.
#[inline]
fn within(range: &Range<usize>, low: f64, high: f64) -> Range<usize> {
    let clamped = |at: f64| {
        least(greatest(at, range.start as i32 as f64), range.end as i32 as f64) as i32 as usize
    };
    clamped(low)..clamped(high + 1.0)
}

impl Tile {
    pub fn new(purpose: Purpose, lens: Perspective) -> Self {
        let (columns, rows, pixels, farthest) = Default::default();
        Self {
            columns,
            rows,
            area: Bounds::EMPTY,
            pixels,
            farthest,
            is_blank: true,
            purpose,
            lens,
            fragments: Fragments::default(),
            has_holes: false,
        }
    }

    /// How much of its radius a ball or a stem stands out by. The sun sees only its middle, so that it cannot shade itself.
    #[inline]
    pub fn bulge(&self) -> f64 {
        f64::from(u8::from(self.purpose != Purpose::Shadows))
    }

    /// Moves a tile that has been drained.
    pub fn place(&mut self, columns: Range<usize>, rows: Range<usize>) {
        let corner = |x: usize, y: usize| Point::new(x as f64, y as f64);
        self.area =
            Bounds { min: corner(columns.start, rows.start), max: corner(columns.end, rows.end) };
        self.pixels.resize(columns.len() * rows.len(), Samples::BLANK);
        self.farthest.resize(self.pixels.len(), BARE);
        self.columns = columns;
        self.rows = rows;
    }

    /// Gives each pixel that has any ink, with the translucent fragments of each sample, if there are any, and its column and its row. It makes it bare again.
    pub fn drain(&mut self, mut take: impl FnMut(&Samples, &[Vec<Fragment>], usize, usize)) {
        if std::mem::replace(&mut self.is_blank, true) {
            return;
        }
        let width = self.columns.len();
        for (y, row) in self.pixels.chunks_mut(width).enumerate() {
            for (x, samples) in row.iter_mut().enumerate() {
                let fragments = self.fragments.of_pixel(y * width + x);
                if samples.depths != [BARE; 4] || !fragments.is_empty() {
                    take(samples, fragments, self.columns.start + x, self.rows.start + y);
                    samples.depths = [BARE; 4];
                }
            }
        }
        self.fragments.clear();
        self.farthest.fill(BARE);
    }

    #[inline]
    fn index(&self, x: usize, y: usize) -> usize {
        (y - self.rows.start) * (self.columns.end - self.columns.start) + x - self.columns.start
    }

    /// Whether every sample within `bounds` has something that is no deeper than `depth`.
    #[inline]
    pub fn hides(&self, bounds: &Bounds, depth: f64) -> bool {
        let columns = within(&self.columns, bounds.min.x, bounds.max.x);
        within(&self.rows, bounds.min.y, bounds.max.y).all(|y| {
            let row = &self.farthest[self.index(columns.start, y)..][..columns.len()];
            row.iter().fold(true, |hidden, &farthest| hidden & (farthest <= depth))
        })
    }

    /// Whether a ball is sure not to show. This is quicker than [`Self::hides`] for one that is no
    /// wider than a pixel.
    #[inline(always)]
    pub fn hides_speck(&self, centre: Point3, radius: f64) -> bool {
        let Point { x, y } = centre.flat() - self.area.min - Point::new(0.5, 0.5);
        let width = self.columns.end - self.columns.start;
        let inner = self.area.max - self.area.min - Point::new(1.0, 1.0);
        if radius <= 0.5 + SAMPLE_Y[0] && x >= 0.0 && y >= 0.0 && x < inner.x && y < inner.y {
            let first = y as i32 as usize * width + x as i32 as usize;
            let deepest = |at: usize| greatest(self.farthest[at], self.farthest[at + 1]);
            return greatest(deepest(first), deepest(first + width)) <= centre.z - radius;
        }
        let bounds = Bounds::square(centre.flat(), radius);
        !bounds.meets(&self.area) || self.hides(&bounds, centre.z - radius)
    }

    /// Offers each sample of a row between two values of x. `surface` is given its x and its depth
    /// so far, and may give a lesser depth and a facet.
    #[inline(always)]
    pub fn span(
        &mut self,
        row: usize,
        left: f64,
        right: f64,
        surface: impl Fn(f64, f64) -> Option<(f64, Facet)>,
    ) {
        let sample = row % 4;
        let columns =
            within(&self.columns, left + 1.0 - SAMPLE_X[sample], right - SAMPLE_X[sample]);
        let first = self.index(columns.start, row / 4);
        let pixels =
            self.pixels[first..][..columns.len()].iter_mut().zip(&mut self.farthest[first..]);
        let mut x = columns.start as i32 as f64 + SAMPLE_X[sample];
        let let_through =
            self.has_holes.then(|| self.fragments.phase.wrapping_add(64 * sample as u8));
        for (index, (samples, farthest)) in (first..).zip(pixels) {
            if let Some(found @ (_, facet)) = surface(x, samples.depths[sample]) {
                let opaque = match self.purpose {
                    _ if color::is_opaque(facet.color) => Some(found),
                    _ if let_through.is_some() => (Some(color::opacity(facet.color)) > let_through)
                        .then_some((found.0, facet.with_color(color::opaque(facet.color)))),
                    Purpose::Colors => {
                        self.fragments.add(4 * index + sample, found, samples.depths[sample])
                    }
                    Purpose::Relief | Purpose::Shadows => {
                        self.fragments.takes_sample(found, x, row).then_some(found)
                    }
                };
                if let Some(opaque) = opaque {
                    (samples.depths[sample], samples.facets[sample]) = opaque;
                    *farthest = samples.farthest();
                }
                self.is_blank = false;
            }
            x += 1.0;
        }
    }

    /// Paints a small disc that faces the eye.
    #[inline]
    pub fn speck(&mut self, centre: Point3, radius: f64, layering: Layering, facet: Facet) {
        if !color::is_opaque(facet.color) {
            return self.ball(centre, radius, layering, |_| facet);
        }
        let reach = radius - SAMPLE_Y[0];
        let columns = within(&self.columns, centre.x - reach, centre.x + reach);
        for y in within(&self.rows, centre.y - reach, centre.y + reach) {
            let room = SAMPLE_Y
                .map(|offset| y as i32 as f64 + offset - centre.y)
                .map(|down| radius * radius - down * down);
            let first = self.index(columns.start, y);
            let pixels =
                self.pixels[first..][..columns.len()].iter_mut().zip(&mut self.farthest[first..]);
            for (x, (samples, farthest)) in columns.clone().zip(pixels) {
                if *farthest <= centre.z - LAYER / 2.0 {
                    continue;
                }
                for sample in 0..4 {
                    let across = x as i32 as f64 - centre.x + SAMPLE_X[sample];
                    let (depth, is_set_back) =
                        layering.of(centre.z, x as i32 as f64, 4 * y + sample);
                    let covers =
                        (across * across < room[sample]) & (depth < samples.depths[sample]);
                    samples.depths[sample] =
                        std::hint::select_unpredictable(covers, depth, samples.depths[sample]);
                    samples.facets[sample] = std::hint::select_unpredictable(
                        covers,
                        facet.set_back(is_set_back),
                        samples.facets[sample],
                    );
                }
                *farthest = samples.farthest();
            }
        }
        self.is_blank = false;
    }
}

/// Row n is the sample n % 4 of the pixels n / 4.
impl Rows for Tile {
    #[inline]
    fn rows(&self, top: f64, bottom: f64) -> Range<usize> {
        within(&(4 * self.rows.start..4 * self.rows.end), 4.0 * top + 0.5, 4.0 * bottom - 0.5)
    }

    #[inline]
    fn y_of(&self, row: usize) -> f64 {
        (row as i32 as f64 + 0.5) / 4.0
    }
}
