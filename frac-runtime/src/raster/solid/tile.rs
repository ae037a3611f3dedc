//! A rectangle of the canvas, with a depth, a colour and a normal for each sample.
//!
//! Coordinates are in pixels. Depths are doubles, since in a close-up they span up to 10¹⁵ pixels.

use crate::geometry::bounds::{Bounds, greatest, least};
use crate::geometry::{Point, Point3, Vector};
use crate::text::color::Rgb;
use std::ops::Range;

/// A pixel has four samples, each in a row and a column of its own. That smooths an edge that is
/// nearly level or upright as well as sixteen in a grid would.
pub const SAMPLE_X: [f64; 4] = [0.375, 0.875, 0.125, 0.625];
pub const SAMPLE_Y: [f64; 4] = [0.125, 0.375, 0.625, 0.875];

/// The depth of a bare sample.
const BARE: f64 = f64::INFINITY;

/// The depth of a layer, in pixels.
pub const LAYER: f64 = 1.5;

/// If it has an offset, a mark takes the depth of its layer and then that. So its offset decides what it hides there.
#[derive(Clone, Copy)]
pub struct Layering(pub Option<f64>);

impl Layering {
    pub const NONE: Self = Self(None);

    #[inline(always)]
    pub fn of(self, depth: f64) -> f64 {
        // Adding and taking away so large a number rounds to a whole one.
        const ROUNDER: f64 = 3.0 * (1_u64 << 51) as f64;
        self.0.map_or(depth, |offset| (depth * LAYER.recip() + ROUNDER - ROUNDER) * LAYER + offset)
    }
}

/// The bit of surface that a sample sees.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Facet {
    pub color: Rgb,
    /// Ten bits for each coordinate of its normal, and one that is set for a sheet. A speck has 0.
    normal: u32,
}

impl Facet {
    /// The steps in one unit of a normal's coordinates.
    const STEPS: f64 = 500.0;

    /// `normal` is a unit vector. A sheet has two sides.
    #[inline]
    pub fn new(color: Rgb, normal: Point3, is_sheet: bool) -> Self {
        let [x, y, z] =
            normal.to_array().map(|part| (part * Self::STEPS + 512.5) as i32 as u32 & 1023);
        Self { color, normal: x | y << 10 | z << 20 | u32::from(is_sheet) << 30 }
    }

    /// For something too small to have a side that faces the light.
    #[inline]
    pub fn of_speck(color: Rgb) -> Self {
        Self { color, normal: 0 }
    }

    #[inline]
    pub fn normal(self) -> Option<Point3> {
        let part = |shift: u32| f64::from((self.normal >> shift & 1023) as i32 - 512);
        (self.normal != 0).then(|| Point3::new(part(0), part(10), part(20)) * Self::STEPS.recip())
    }

    #[inline]
    pub fn is_sheet(self) -> bool {
        self.normal >> 30 == 1
    }
}

#[derive(Clone, Copy)]
pub struct Samples {
    /// That of a bare sample is infinite.
    pub depths: [f64; 4],
    pub facets: [Facet; 4],
}

impl Samples {
    pub const BLANK: Self = Self { depths: [BARE; 4], facets: [Facet { color: 0, normal: 0 }; 4] };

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
    pub fn new() -> Self {
        let (columns, rows, pixels, farthest) = Default::default();
        Self { columns, rows, area: Bounds::EMPTY, pixels, farthest, is_blank: true }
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

    /// Gives each pixel that has any ink, with its column and its row, and makes it bare again.
    pub fn drain(&mut self, mut take: impl FnMut(&Samples, usize, usize)) {
        if std::mem::replace(&mut self.is_blank, true) {
            return;
        }
        for (y, row) in self.rows.clone().zip(self.pixels.chunks_mut(self.columns.len())) {
            for (x, samples) in self.columns.clone().zip(row) {
                if samples.depths != [BARE; 4] {
                    take(samples, x, y);
                    samples.depths = [BARE; 4];
                }
            }
        }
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

    /// The rows of samples between two values of y. Row n is the sample n % 4 of the pixels n / 4.
    #[inline]
    pub fn sample_rows(&self, top: f64, bottom: f64) -> Range<usize> {
        within(&(4 * self.rows.start..4 * self.rows.end), 4.0 * top + 0.5, 4.0 * bottom - 0.5)
    }

    /// The y of a row of samples.
    #[inline]
    pub fn y_of(row: usize) -> f64 {
        (row as i32 as f64 + 0.5) / 4.0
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
        for (samples, farthest) in pixels {
            if let Some((depth, facet)) = surface(x, samples.depths[sample]) {
                samples.depths[sample] = depth;
                samples.facets[sample] = facet;
                *farthest = samples.farthest();
                self.is_blank = false;
            }
            x += 1.0;
        }
    }

    /// Paints a small disc that faces the eye.
    #[inline]
    pub fn speck(&mut self, centre: Point3, radius: f64, facet: Facet) {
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
                if *farthest <= centre.z {
                    continue;
                }
                for sample in 0..4 {
                    let across = x as i32 as f64 - centre.x + SAMPLE_X[sample];
                    let covers =
                        (across * across < room[sample]) & (centre.z < samples.depths[sample]);
                    samples.depths[sample] =
                        std::hint::select_unpredictable(covers, centre.z, samples.depths[sample]);
                    samples.facets[sample] =
                        std::hint::select_unpredictable(covers, facet, samples.facets[sample]);
                }
                *farthest = samples.farthest();
            }
        }
        self.is_blank = false;
    }
}
