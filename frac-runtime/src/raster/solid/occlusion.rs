//! How much of the sky is hidden by what is close by, which the [sky's grid](crate::figure::solid::sky) is too coarse to tell.
//!
//! Each sample of the [relief](super::relief) looks at some others around it, and counts how far they stand above its own
//! plane. This is ambient obscurance, after McGuire, Mara and Luebke (2012). A pixel then takes the mean of the samples near it that are at about its depth.

use super::facet::Kind;
use super::relief::Relief;
use super::tile::{SAMPLE_X, SAMPLE_Y};
use crate::Result;
use crate::camera::light::greatest;
use crate::geometry::angle::direction;
use crate::geometry::perspective::Perspective;
use crate::geometry::{Point3, Vector};
use crate::support::threads;

/// The others that each sample looks at. No two samples of a cell look the same ways.
const TAPS: usize = 12;
/// The farthest that it looks, as a share of the canvas's width and height together.
const FARTHEST: f64 = 0.15;
/// What stands less than this many cells above a plane may be in it.
const LEAST_HEIGHT: f32 = 0.3;
/// How strongly what stands above it darkens a sample.
const STRENGTH: f32 = 3.0;
/// A sample that is this many cells from a pixel's plane counts for half.
const ALIKE: f32 = 1.2;

/// A pixel whose samples count for less than this in all has been partly missed.
const LEAST_WEIGHT: f32 = 0.15;

#[derive(Clone, Copy, Default)]
struct Cell {
    /// The depths of its samples are measured from the nearest. That of a bare one is very great.
    nearest: f64,
    depths: [f32; 4],
    openness: [f32; 4],
}

pub struct Occlusion(Vec<Cell>);

impl Occlusion {
    /// What is within `reach` counts. That is in pixels, and like a mark is enlarged by the `lens`. `beyond` gives the
    /// share of the sky that is left by all that is farther, at a point of the canvas with its depth.
    pub fn new(
        relief: &Relief,
        lens: &Perspective,
        reach: f64,
        beyond: &(impl Fn(Point3, Point3, Kind) -> f32 + Sync),
        threads: usize,
    ) -> Result<Self> {
        let (width, height) = (relief.width, relief.cells.len() / relief.width);
        // They lie on a spiral, more closely near its middle.
        let spirals = [0, 1, 2, 3].map(|sample| {
            let tap = |index: usize| f64::from((4 * index + [0, 2, 3, 1][sample]) as u32);
            std::array::from_fn::<_, TAPS, _>(|index| {
                let share = (tap(index) + 3.0) / (4 * TAPS + 3) as f64;
                direction(137.5 * index as f64 + 90.0 * (tap(index) % 4.0))
                    * (share * share.sqrt().sqrt())
            })
        });
        let spirals =
            spirals.map(|taps| [taps.map(|tap| tap.x as f32), taps.map(|tap| tap.y as f32)]);
        // The same depths again, in rows of half a cell, take less memory to look through.
        let fine = Vec::from_iter((0..4 * relief.cells.len()).map(|at| {
            let (x, y) = (at % (2 * width), at / (2 * width));
            relief.cells[y / 2 * width + x / 2].depths[y % 2 * 2 + x % 2]
        }));
        let openness = |x: usize, y: usize, sample: usize| {
            let samples = &relief.cells[y * width + x];
            let own = Point3::new(
                x as f64 + SAMPLE_X[sample],
                y as f64 + SAMPLE_Y[sample],
                samples.depths[sample],
            );
            let (seen, facet) = (own * relief.cells_per_pixel.recip(), samples.facets[sample]);
            let normal = relief.normal(facet, seen.flat(), lens);
            let reach = (reach * lens.gain_at_depth(seen.z) * relief.cells_per_pixel)
                .min(FARTHEST * (width + height) as f64);
            beyond(seen, normal, facet.kind())
                * look_around(
                    &fine,
                    [2 * width, 2 * height],
                    own,
                    lens.normal(seen.flat(), normal, 1.0),
                    &spirals[sample],
                    reach.max(2.0) as f32,
                )
        };
        let cell = |x: usize, y: usize| {
            let depths = relief.cells[y * width + x].depths;
            let nearest = depths.into_iter().fold(f64::MAX, f64::min);
            let openness = [0, 1, 2, 3].map(|sample| {
                if depths[sample].is_finite() { openness(x, y, sample) } else { 1.0 }
            });
            Cell {
                nearest,
                depths: depths.map(|depth| (depth - nearest).min(1e9) as f32),
                openness,
            }
        };
        let rows =
            threads::map(threads, height, &|y| Ok(Vec::from_iter((0..width).map(|x| cell(x, y)))))?;
        Ok(Self(rows.concat()))
    }

    /// The share of the sky that is left to a point of the canvas, at its depth. What the relief has missed gets only `beyond`.
    #[inline]
    pub fn at(&self, relief: &Relief, seen: Point3, beyond: impl FnOnce() -> f32) -> f32 {
        let depth = seen.z * relief.cells_per_pixel;
        let [mut sums, mut weights] = [[0.0_f32; 4]; 2];
        for (index, share) in relief.around(seen.flat()) {
            let cell = &self.0[index];
            let offset = (cell.nearest - depth).clamp(-1e8, 1e8) as f32;
            for sample in 0..4 {
                let apart = (cell.depths[sample] + offset) * ALIKE.recip();
                let weight = (share + 0.02) / (1.0 + apart * apart);
                sums[sample] += weight * cell.openness[sample];
                weights[sample] += weight;
            }
        }
        let total = |parts: [f32; 4]| (parts[0] + parts[1]) + (parts[2] + parts[3]);
        match total(weights) {
            weight @ ..LEAST_WEIGHT => {
                (total(sums) + (LEAST_WEIGHT - weight) * beyond()) / LEAST_WEIGHT
            }
            weight => total(sums) / weight,
        }
    }
}

/// The share of the sky that is left to a point with this unit normal. `depths` has two rows and columns for each cell.
#[inline]
fn look_around(
    depths: &[f64],
    [width, height]: [usize; 2],
    own: Point3,
    normal: Point3,
    [across, down]: &[[f32; TAPS]; 2],
    reach: f32,
) -> f32 {
    let [mut xs, mut ys, mut zs] = [[0.0_f32; TAPS]; 3];
    let (x, y) = (own.x as f32, own.y as f32);
    for tap in 0..TAPS {
        let column = ((2.0 * (x + across[tap] * reach)) as i32).clamp(0, width as i32 - 1);
        let row = ((2.0 * (y + down[tap] * reach)) as i32).clamp(0, height as i32 - 1);
        let sample = (row & 1) as usize * 2 + (column & 1) as usize;
        xs[tap] = (column >> 1) as f32 + SAMPLE_X[sample] as f32 - x;
        ys[tap] = (row >> 1) as f32 + SAMPLE_Y[sample] as f32 - y;
        zs[tap] = (depths[row as usize * width + column as usize] - own.z) as f32;
    }
    let (normal, per_square) =
        ([normal.x as f32, normal.y as f32, normal.z as f32], (4.0 * reach * reach).recip());
    let mut hidden = [0.0_f32; TAPS];
    for tap in 0..TAPS {
        let (x, y, z) = (xs[tap], ys[tap], -greatest(-zs[tap], -1e9));
        let (rise, square) = (
            x * normal[0] + y * normal[1] + z * normal[2] - LEAST_HEIGHT,
            x * x + y * y + z * z + 0.01,
        );
        hidden[tap] =
            greatest(rise, 0.0) / square.sqrt() * greatest(1.0 - square * per_square, 0.0);
    }
    let mean = STRENGTH / TAPS as f32 * hidden.iter().sum::<f32>();
    (1.0 + mean * (1.0 + 0.5 * mean)).recip()
}
