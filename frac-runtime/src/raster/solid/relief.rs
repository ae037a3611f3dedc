//! The depths in a small picture of the figure. They tell which way a mass of specks faces, so that a cube of tiny
//! lines shows its form. They also tell what a close-up can see.

use super::facet::{Facet, Kind};
use super::tile::Samples;
use crate::camera::view::View;
use crate::geometry::bounds::greatest;
use crate::geometry::perspective::Perspective;
use crate::geometry::{Point, Point3, Vector};

/// The pixels of the small picture are called cells here. Each is so many of the view's, if that makes a longer side within these bounds.
const PIXELS_PER_CELL: f64 = 4.0;
const CELLS: [f64; 2] = [64.0, 768.0];
/// Depths are held to this many cells behind the nearest, so that sums of them keep their digits.
const DEEPEST: f64 = 1e7;
/// A steeper slope is more likely a step from one thing to another behind it.
const STEEPEST: f64 = 3.0;

/// A coverage from 0 to 1, and a depth times that coverage.
type Weighted = [f64; 2];

pub struct Relief {
    pub cells: Vec<Samples>,
    /// How the blurred depth grows to the right and downwards.
    slopes: Vec<[f32; 2]>,
    pub width: usize,
    pub cells_per_pixel: f64,
}

impl Relief {
    /// The size of the small picture, and how many of its cells make a pixel of the view.
    pub fn size_for(view: &View) -> ((u32, u32), f64) {
        let longer = f64::from(view.size.0.max(view.size.1));
        let factor = ((longer / PIXELS_PER_CELL).clamp(CELLS[0], CELLS[1]) / longer).min(1.0);
        let side = |pixels: u32| (f64::from(pixels) * factor).ceil() as u32;
        ((side(view.size.0), side(view.size.1)), factor)
    }

    pub fn new(cells: Vec<Samples>, width: usize, cells_per_pixel: f64) -> Self {
        let depths = Vec::from_iter(cells.iter().map(Samples::coverage_and_depth));
        let inked = depths.iter().filter(|[coverage, _]| *coverage > 0.0);
        let nearest = inked.map(|[_, depth]| *depth).reduce(f64::min).unwrap_or(0.0);
        let weigh =
            |&[coverage, depth]: &[f64; 2]| [coverage, coverage * (depth - nearest).min(DEEPEST)];
        let height = depths.len() / width;
        let blurred = blur_and_transpose(&Vec::from_iter(depths.iter().map(weigh)), width);
        let blurred = blur_and_transpose(&blurred, height);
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
            [across, down].map(|slope| (slope / flattened) as f32)
        });
        Self { slopes: slopes.collect(), cells, width, cells_per_pixel }
    }

    /// The middle of each cell, in the view's pixels. Its depth is infinite if the cell is bare.
    pub fn points(&self) -> impl Iterator<Item = Point3> {
        self.cells.iter().map(Samples::coverage_and_depth).enumerate().map(
            |(index, [coverage, depth])| {
                let [x, y] = [index % self.width, index / self.width].map(|at| at as f64 + 0.5);
                let depth = if coverage > 0.0 { depth } else { f64::INFINITY };
                Point3::new(x, y, depth) * self.cells_per_pixel.recip()
            },
        )
    }

    /// The four cells around a pixel, each with its weight.
    #[inline]
    pub fn around(&self, pixel: Point) -> [(usize, f32); 4] {
        let neighbours = |pixel: f64, cells: usize| {
            let at = greatest(pixel * self.cells_per_pixel - 0.5, 0.0);
            let before = (at as i32 as usize).min(cells - 1);
            let share = (at - before as i32 as f64).min(1.0) as f32;
            [(before, 1.0 - share), ((before + 1).min(cells - 1), share)]
        };
        let (columns, rows) =
            (neighbours(pixel.x, self.width), neighbours(pixel.y, self.cells.len() / self.width));
        let cell =
            |y: usize, x: usize| (rows[y].0 * self.width + columns[x].0, rows[y].1 * columns[x].1);
        [cell(0, 0), cell(0, 1), cell(1, 0), cell(1, 1)]
    }

    /// Whether some sample near a point of the canvas lies behind it, or less than a cell in front.
    pub fn sees(&self, point: Point3) -> bool {
        let mut depths =
            self.around(point.flat()).into_iter().flat_map(|(index, _)| self.cells[index].depths);
        depths.any(|depth| depth + 1.0 > point.z * self.cells_per_pixel)
    }

    /// The unit normal of the side of a facet that is seen at a pixel, as it is before the `lens`.
    #[inline]
    pub fn normal(&self, facet: Facet, pixel: Point, lens: &Perspective) -> Point3 {
        let own = facet.normal();
        match facet.kind() {
            Kind::Speck => {
                let add = |sum: [f32; 2], (index, share): (usize, f32)| {
                    [0, 1].map(|axis| sum[axis] + self.slopes[index][axis] * share)
                };
                let [x, y] = self.around(pixel).into_iter().fold([0.0; 2], add).map(f64::from);
                lens.normal(
                    pixel,
                    Point3::new(x, y, -1.0) * (x * x + y * y + 1.0).sqrt().recip(),
                    -1.0,
                )
            }
            Kind::Round => lens.normal(pixel, own, -1.0),
            Kind::Sheet if own.dot(lens.ray(pixel)) > 0.0 => own * -1.0,
            Kind::Sheet | Kind::Face => own,
        }
    }
}

/// Blurs each row, nearly as a Gaussian does, and makes it a column.
fn blur_and_transpose(cells: &[Weighted], width: usize) -> Vec<Weighted> {
    let height = cells.len() / width;
    let mut blurred = vec![[0.0; 2]; cells.len()];
    for (y, row) in cells.chunks(width).enumerate() {
        for (x, own) in row.iter().enumerate().filter(|(_, own)| own[0] > 0.0) {
            for near in x.saturating_sub(2)..width.min(x + 3) {
                let (weight, sum) =
                    ((3 - near.abs_diff(x)) as f64 / 9.0, &mut blurred[near * height + y]);
                *sum = [sum[0] + own[0] * weight, sum[1] + own[1] * weight];
            }
        }
    }
    blurred
}
