//! Shadow and ambient occlusion, from the depths in a small picture.
//!
//! A point is darkened where it lies deeper than its surroundings do on the side of the light. That
//! is judged at three sizes, so that a leaf shades the next, and a crown has a dark side. It is the
//! unsharp masking of depth by Luft, Colditz and Deussen (2006). Blurred depths change smoothly from
//! frame to frame, so nothing shimmers.

use super::tile::Samples;
use crate::camera::light::brightness;
use crate::camera::view::View;
use crate::geometry::bounds::{greatest, least};
use crate::geometry::{Point3, Vector};
use crate::text::color;
use crate::text::color::Rgb;

/// The longer side of the small picture, whose pixels are called cells here.
const CELLS: f64 = 256.0;
/// For each size, the radius of its blur in cells, and the most light that it can take away.
const SIZES: [(usize, f64); 3] = [(1, 0.42), (4, 0.42), (14, 0.46)];
/// A point that is this many radii deeper than its surroundings has half of that shade.
const HALF_SHADE: f64 = 3.0;
/// Makes up for the shade that nearly every point has.
const EXPOSURE: f64 = 1.08;
/// Depths are held to this many cells behind the nearest, so that sums of them keep their digits.
const DEEPEST: f64 = 1e7;

/// A coverage from 0 to 1, and a depth times that coverage.
type Weighted = [f64; 2];

/// A weighted depth for each of the sizes, and last, the brightness of a speck and a spare zero.
type ShadeCell = [Weighted; 4];

pub struct Shade {
    cells: Vec<ShadeCell>,
    width: usize,
    height: usize,
    cells_per_pixel: f64,
    /// The least depth in the small picture. Others are measured from it.
    nearest: f64,
}

impl Shade {
    /// The view whose depths are needed.
    pub fn small_view(view: &View) -> View {
        let factor = (CELLS / f64::from(view.size.0.max(view.size.1))).min(1.0);
        let side = |pixels: u32| (f64::from(pixels) * factor).ceil() as u32;
        View {
            size: (side(view.size.0), side(view.size.1)),
            projection: view.projection_in(factor),
            pen_scale: view.pen_scale * factor,
            ..view.clone()
        }
    }

    /// `depths` has the coverage and the depth of each cell.
    pub fn new(depths: &[[f64; 2]], (width, height): (u32, u32), cells_per_pixel: f64) -> Self {
        let [width, height] = [width, height].map(|side| side as usize);
        let inked = depths.iter().filter(|[coverage, _]| *coverage > 0.0);
        let nearest = inked.map(|[_, depth]| *depth).reduce(f64::min).unwrap_or(0.0);
        let weighted = Vec::from_iter(
            depths
                .iter()
                .map(|&[coverage, depth]| [coverage, coverage * (depth - nearest).min(DEEPEST)]),
        );
        let mut cells = vec![[[0.0; 2]; 4]; width * height];
        for (size, (radius, _)) in SIZES.into_iter().enumerate() {
            let radius = (radius * width.max(height)).div_ceil(CELLS as usize);
            let blurred = blur(&weighted, width, height, radius);
            // The light is above and to the left, so that is where the surroundings are read.
            let [left, up] = [radius / 2, radius * 2 / 3];
            for (y, row) in cells.chunks_mut(width).enumerate() {
                for (x, cell) in row.iter_mut().enumerate() {
                    cell[size] = blurred[y.saturating_sub(up) * width + x.saturating_sub(left)];
                    if size == 0 {
                        cell[3][0] = surface_brightness(&blurred, width, height, x, y);
                    }
                }
            }
        }
        Self { cells, width, height, cells_per_pixel, nearest }
    }

    /// The colour of a pixel that has some ink.
    #[inline]
    pub fn color(&self, samples: &Samples, x: usize, y: usize, background: Rgb) -> Rgb {
        let [coverage, depth] = samples.coverage_and_depth();
        let depth = least(depth * self.cells_per_pixel - self.nearest, DEEPEST);
        let cell = self.at(x, y);
        let mut openness = EXPOSURE;
        for ([around, weighted_depth], (radius, strength)) in cell.into_iter().zip(SIZES) {
            // This is the depth behind the surroundings, times their coverage.
            let behind = greatest(depth * around - weighted_depth, 0.0);
            openness *= 1.0
                - strength * around * behind
                    / (behind + around * HALF_SHADE * radius as f64 + 1e-9);
        }
        let mut sum = [0.0; 3];
        for color in samples.inked() {
            let channels = color.channels(openness as f32, cell[3][0] as f32);
            sum = [0, 1, 2].map(|index| sum[index] + channels[index]);
        }
        let ink = color::from_channels(sum.map(|sum| (sum / (4.0 * coverage as f32) + 0.5) as u8));
        if coverage == 1.0 { ink } else { color::mix(background, ink, coverage) }
    }

    /// The cells around a pixel, mixed by how near they are.
    #[inline]
    fn at(&self, x: usize, y: usize) -> ShadeCell {
        let neighbours = |pixel: usize, cells: usize| {
            let at = greatest((pixel as i32 as f64 + 0.5) * self.cells_per_pixel - 0.5, 0.0);
            let before = (at as i32 as usize).min(cells - 1);
            (before, (before + 1).min(cells - 1), at - before as i32 as f64)
        };
        let (left, right, across) = neighbours(x, self.width);
        let (top, bottom, down) = neighbours(y, self.height);
        let mix = |a: &ShadeCell, b: &ShadeCell, share: f64| -> ShadeCell {
            std::array::from_fn(|i| [0, 1].map(|j| a[i][j] + (b[i][j] - a[i][j]) * share))
        };
        let row = |y: usize| {
            mix(&self.cells[y * self.width + left], &self.cells[y * self.width + right], across)
        };
        mix(&row(top), &row(bottom), down)
    }
}

/// The brightness of the surface that the depths around a cell make. A speck takes this, so that the
/// faces of a cube of tiny lines differ.
fn surface_brightness(depths: &[Weighted], width: usize, height: usize, x: usize, y: usize) -> f64 {
    let depth = |x: usize, y: usize| {
        let [coverage, weighted] = depths[y.min(height - 1) * width + x.min(width - 1)];
        (coverage > 1e-6).then(|| weighted / coverage)
    };
    let slope = |before: Option<f64>, after: Option<f64>| {
        before.zip(after).map_or(0.0, |(before, after)| (after - before) / 2.0)
    };
    let across = slope(depth(x.saturating_sub(1), y), depth(x + 1, y));
    let down = slope(depth(x, y.saturating_sub(1)), depth(x, y + 1));
    brightness(Point3::new(across, down, -1.0).unit().unwrap_or(Point3::ZERO))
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
