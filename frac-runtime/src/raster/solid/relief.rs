//! The depths in a small picture of the figure. They tell which way a mass of specks faces and where
//! it has pits, so that a cube of tiny lines shows its form. They also tell what a close-up can see.

use crate::camera::view::View;
use crate::geometry::bounds::greatest;
use crate::geometry::{Point3, Vector};

/// The longer side of the small picture, whose pixels are called cells here.
const CELLS: f64 = 256.0;
/// Depths are held to this many cells behind the nearest, so that sums of them keep their digits.
const DEEPEST: f64 = 1e7;
/// A steeper slope is more likely a step from one thing to another behind it.
const STEEPEST: f64 = 3.0;
/// A speck that lies this many cells behind its surroundings has half the light. One that lies far more
/// than so many is not in a pit, but behind something else.
const SHALLOW_PIT: f64 = 0.9;
const DEEP_PIT: f64 = 16.0;

/// One sees about this many pixels into a mass of specks, which is no pit.
const FUZZ: f64 = 2.0;

/// A coverage from 0 to 1, and a depth times that coverage.
type Weighted = [f64; 2];

pub struct Relief {
    /// The coverage and the depth of each cell.
    depths: Vec<[f64; 2]>,
    /// How the blurred depth grows to the right and downwards, and then that depth, weighted.
    slopes: Vec<[f64; 4]>,
    /// The least depth. The blurred ones are measured from it.
    nearest: f64,
    width: usize,
    cells_per_pixel: f64,
}

impl Relief {
    /// The size of the small picture, and how many of its cells make a pixel of the view.
    pub fn size_for(view: &View) -> ((u32, u32), f64) {
        let factor = (CELLS / f64::from(view.size.0.max(view.size.1))).min(1.0);
        let side = |pixels: u32| (f64::from(pixels) * factor).ceil() as u32;
        ((side(view.size.0), side(view.size.1)), factor)
    }

    pub fn new(depths: Vec<[f64; 2]>, width: usize, cells_per_pixel: f64) -> Self {
        let inked = depths.iter().filter(|[coverage, _]| *coverage > 0.0);
        let nearest = inked.map(|[_, depth]| *depth).reduce(f64::min).unwrap_or(0.0);
        let weigh =
            |&[coverage, depth]: &[f64; 2]| [coverage, coverage * (depth - nearest).min(DEEPEST)];
        let height = depths.len() / width;
        let blurred = blur(&Vec::from_iter(depths.iter().map(weigh)), width, height, 1);
        let depth = |x: usize, y: usize| {
            let [coverage, weighted] = blurred[y.min(height - 1) * width + x.min(width - 1)];
            (coverage > 1e-6).then(|| weighted / coverage)
        };
        let slope = |before: Option<f64>, after: Option<f64>| {
            before.zip(after).map_or(0.0, |(before, after)| (after - before) / 2.0)
        };
        let slopes = (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).map(|(x, y)| {
            let across = slope(depth(x.saturating_sub(1), y), depth(x + 1, y));
            let down = slope(depth(x, y.saturating_sub(1)), depth(x, y + 1));
            let flattened = (1.0 + (across * across + down * down) / (STEEPEST * STEEPEST)).sqrt();
            let [coverage, weighted] = blurred[y * width + x];
            [across / flattened, down / flattened, coverage, weighted]
        });
        Self { slopes: slopes.collect(), nearest, depths, width, cells_per_pixel }
    }

    /// The middle of each cell, in the view's pixels. Its depth is infinite if the cell is bare.
    pub fn points(&self) -> impl Iterator<Item = Point3> {
        self.depths.iter().enumerate().map(|(index, &[coverage, depth])| {
            let [x, y] = [index % self.width, index / self.width].map(|at| at as f64 + 0.5);
            let depth = if coverage > 0.0 { depth } else { f64::INFINITY };
            Point3::new(x, y, depth) * self.cells_per_pixel.recip()
        })
    }

    /// The unit normal at a pixel, and the share of the light that reaches a speck at this depth there.
    #[inline]
    pub fn at(&self, x: usize, y: usize, depth: f64) -> (Point3, f32) {
        let neighbours = |pixel: usize, cells: usize| {
            let at = greatest((pixel as i32 as f64 + 0.5) * self.cells_per_pixel - 0.5, 0.0);
            let before = (at as i32 as usize).min(cells - 1);
            (before, (before + 1).min(cells - 1), at - before as i32 as f64)
        };
        let (left, right, across) = neighbours(x, self.width);
        let (top, bottom, down) = neighbours(y, self.slopes.len() / self.width);
        let mix = |a: [f64; 4], b: [f64; 4], share: f64| {
            [0, 1, 2, 3].map(|i| a[i] + (b[i] - a[i]) * share)
        };
        let row = |y: usize| {
            mix(self.slopes[y * self.width + left], self.slopes[y * self.width + right], across)
        };
        let [x, y, coverage, weighted] = mix(row(top), row(bottom), down);
        let normal = Point3::new(x, y, -1.0);
        let sunk = greatest(
            ((depth - FUZZ) * self.cells_per_pixel - self.nearest).min(DEEPEST) * coverage
                - weighted,
            0.0,
        );
        let pit = sunk / (sunk + SHALLOW_PIT) * DEEP_PIT / (sunk + DEEP_PIT);
        (normal * normal.length().recip(), 1.0 - pit as f32)
    }
}

/// Two box blurs each way, which come close to a Gaussian.
fn blur(cells: &[Weighted], width: usize, height: usize, radius: usize) -> Vec<Weighted> {
    let once = blur_and_transpose(&blur_and_transpose(cells, width, radius), height, radius);
    blur_and_transpose(&blur_and_transpose(&once, width, radius), height, radius)
}

/// Blurs each row by a running sum, and makes it a column.
fn blur_and_transpose(cells: &[Weighted], width: usize, radius: usize) -> Vec<Weighted> {
    let height = cells.len() / width;
    let share = ((2 * radius + 1) as f64).recip();
    let mut blurred = vec![[0.0; 2]; cells.len()];
    for (y, row) in cells.chunks(width).enumerate() {
        let mut sum = [0.0; 2];
        for x in 0..width + radius {
            let entering = row.get(x).unwrap_or(&[0.0; 2]);
            let leaving = row.get(x.wrapping_sub(2 * radius + 1)).unwrap_or(&[0.0; 2]);
            sum = [0, 1].map(|i| sum[i] + entering[i] - leaving[i]);
            if x >= radius {
                blurred[(x - radius) * height + y] = sum.map(|sum| sum * share);
            }
        }
    }
    blurred
}
