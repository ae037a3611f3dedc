//! How much of the sky each part of a figure sees, on a coarse grid.
//!
//! The figure becomes a fog, as dense in each cell as the [marks](super::occluders) there are large. Light is swept through it
//! from 24 directions, a slice at a time, and spreads a little with each. A cell keeps the mean of that light, and the way that it
//! comes from. The grid is fixed to the figure, so every view shares it. What is smaller than a few cells is left to the painter.

use super::{Solid, occluders};
use crate::Result;
use crate::geometry::{Point3, Similarity, Transform3, Vector};
use crate::support::threads::lock;
use crate::support::{memory, threads};
use std::sync::Arc;

/// The brightness below the horizon, where that above it is 1.
const BELOW: f32 = 0.25;
/// The cells of a grid, for each pixel along the canvas's longer side, and the least and the most of those that count.
const CELLS_PER_PIXEL: f64 = 210.0;
const SIDES: [u32; 2] = [64, 1024];
/// The cells around the figure that hold nothing.
const BORDER: f64 = 3.0;
/// A surface looks at the sky from so many cells away, so that it does not shade itself. A solid has more behind it than a sheet.
pub const SHEET_LIFT: f64 = 1.4;
pub const SOLID_LIFT: f64 = 2.2;

/// The cells that a ray goes aside for each slice that it crosses. This spreads the 24 directions most evenly.
const LEAN: f32 = 0.4;
/// The share of their light that the four rays of a sweep trade in each cell, on the way to the ground. Without it, a ball would
/// cast four shades there. The figure does without, since a wall would then shade itself.
const MINGLING: f32 = 0.06;
/// So much of the light counts as all of it, on a surface and on the ground. A surface shades itself a little in the grid.
const OPEN: f32 = 0.95;
const OPEN_GROUND: f32 = 0.99;

/// The mean of the light from all directions, and then twice the mean of each times its direction.
type Lobe = [f32; 4];

pub struct Sky {
    /// From the figure's units to cells, whose middles are at whole numbers.
    pub to_cells: Transform3,
    size: [usize; 3],
    cells: Vec<Lobe>,
    /// The same with softer edges, if there is a ground.
    for_the_ground: Vec<Lobe>,
    /// The cells to each side of the figure, across which the ground's shade fades out.
    margin: f32,
    /// The canvas's side, the share of the path and the floor that it is for.
    made_for: (u32, f64, Option<f64>),
}

/// The light on a surface in the open, where 1 is that on level ground. `rise` is the y of its unit normal.
#[inline]
pub fn in_the_open(rise: f32) -> f32 {
    (1.0 + BELOW) / 2.0 + (1.0 - BELOW) / 2.0 * rise
}

impl Solid {
    /// The sky for a canvas with this longer side. Only `drawn` of the path casts any shade.
    pub fn sky(&self, side: u32, drawn: f64, threads: usize) -> Result<Arc<Sky>> {
        let (made_for, mut kept) =
            ((side.clamp(SIDES[0], SIDES[1]), drawn, self.staging.floor), lock(&self.sky));
        match kept.as_ref().filter(|sky| sky.made_for == made_for) {
            Some(sky) => Ok(sky.clone()),
            None => Ok(kept.insert(Arc::new(Sky::new(self, made_for, threads)?)).clone()),
        }
    }
}

impl Sky {
    fn new(
        solid: &Solid,
        made_for @ (side, drawn, _): (u32, f64, Option<f64>),
        threads: usize,
    ) -> Result<Self> {
        let root = solid.root_node();
        let pen = f64::from(solid.placed(Transform3::scaling(1.0)).widest(root).length) / 2.0;
        let [min, max] = Point3::extremes(root.hull.iter().copied()).unwrap_or_default();
        // The grid goes down to the ground, unless that is too far to be shaded.
        let floor = solid.staging.floor.filter(|_| solid.scene().ground.is_some());
        let min = Point3 {
            y: floor.map_or(min.y, |floor| floor.clamp(min.y - 2.0 * (max - min).reach(), min.y)),
            ..min
        };
        let aside = if floor.is_some() { 0.4 * (max.y - min.y) } else { 0.0 };
        let grown = Point3::new(aside, 0.0, aside).map(|own| own + pen);
        let (min, extent) = (min - grown, max - min + grown * 2.0);

        // The cells are as small as their number allows, and change smoothly as a figure grows.
        let most = CELLS_PER_PIXEL * f64::from(side);
        let sides =
            |per_unit: f64| extent.map(|extent| extent * per_unit + 2.0 * BORDER + 1.0).to_array();
        let (mut per_unit, mut step) =
            (0.0, 3.0 * f64::from(side).sqrt() / extent.reach().max(1e-100));
        for _ in 0..20 {
            per_unit +=
                if sides(per_unit + step).iter().product::<f64>() <= most { step } else { 0.0 };
            step /= 2.0;
        }
        let to_cells = Transform3 {
            origin: (min * -per_unit).map(|at| at + BORDER),
            ..Transform3::scaling(per_unit)
        };
        let size = sides(per_unit).map(|side| side as usize);
        let (cells, for_the_ground) = Default::default();
        let sky = Self {
            to_cells,
            size,
            cells,
            for_the_ground,
            margin: (aside * per_unit).max(1.0) as f32,
            made_for,
        };

        // The path is cut in the same places for any number of threads.
        let cuts = [0.0, 0.25, 0.5, 0.75, f64::INFINITY].map(|cut| cut.min(drawn));
        let fogs = threads::map(threads, cuts.len() - 1, &|part| {
            let mut fog = memory::filled(0.0_f32, size.iter().product())?;
            occluders::sample(
                solid,
                to_cells,
                most / 6.0,
                cuts[part]..cuts[part + 1],
                |at, area| {
                    // An area that is no number hides nothing.
                    let area = if area > 0.0 { area.min(1e6) as f32 } else { 0.0 };
                    sky.around(at)
                        .into_iter()
                        .flatten()
                        .for_each(|(index, share)| fog[index] += area * share);
                },
            )?;
            Ok(fog)
        })?;
        let clear = Vec::from_iter(
            (0..fogs[0].len()).map(|at| let_through(fogs.iter().map(|fog| fog[at]).sum())),
        );
        let mut lit = threads::map(threads, 1 + usize::from(floor.is_some()), &|index| {
            let mut cells = memory::filled([0.0; 4], clear.len())?;
            (0..6).for_each(|face| {
                sky.sweep(&mut cells, &clear, [0.0, MINGLING][index], face / 2, face % 2 == 1)
            });
            Ok(cells)
        })?
        .into_iter();
        let [cells, for_the_ground] = [(); 2].map(|()| lit.next().unwrap_or_default());
        Ok(Self { cells, for_the_ground, ..sky })
    }

    /// The eight cells around a point, each with its weight. Outside the grid there are none.
    #[inline(always)]
    fn around(&self, at: Point3) -> Option<[(usize, f32); 8]> {
        let (mut first, mut parts) = (0, [[0.0; 2]; 3]);
        for (axis, at) in at.to_array().into_iter().enumerate() {
            let (whole, part) = (at as f32 as i32, at as f32 - at as f32 as i32 as f32);
            if !(at >= 0.0 && whole < self.size[axis] as i32 - 1) {
                return None;
            }
            (first, parts[axis]) =
                (first + whole as usize * self.strides()[axis], [1.0 - part, part]);
        }
        let ([x, y, z], [_, row, slice], mut cells) = (parts, self.strides(), [(0, 0.0); 8]);
        for (bits, cell) in cells.iter_mut().enumerate() {
            let [right, up, near] = [bits & 1, bits >> 1 & 1, bits >> 2];
            *cell = (first + right + up * row + near * slice, x[right] * y[up] * z[near]);
        }
        Some(cells)
    }

    #[inline(always)]
    fn strides(&self) -> [usize; 3] {
        [1, self.size[0], self.size[0] * self.size[1]]
    }

    /// Adds the light that comes in through one face of the grid. Each of its four directions leans
    /// along both of the other axes.
    fn sweep(
        &self,
        cells: &mut [Lobe],
        clear: &[f32],
        mingling: f32,
        axis: usize,
        from_far_end: bool,
    ) {
        let [across, down] = [usize::from(axis == 0), if axis == 2 { 1 } else { 2 }];
        let lobes: [Lobe; 4] = [0, 1, 2, 3].map(|ray| {
            let mut way = [if from_far_end { 1.0 } else { -1.0 }; 3];
            (way[across], way[down]) = ([LEAN, -LEAN][ray % 2], [LEAN, -LEAN][ray / 2]);
            let brightness = if way[1] > 0.0 { 1.0 } else { BELOW } / 24.0;
            // This makes the mean y of the upper directions 1, which is twice that of a dome.
            let times = 3.0 / (1.0 + 2.0 * LEAN);
            [1.0, times * way[0], times * way[1], times * way[2]].map(|part| part * brightness)
        });
        let (strides, width, height) = (self.strides(), self.size[across], self.size[down]);
        // What leaves each cell of the last slice, with a border of open sky, and that as it is leant along each row.
        let mut left = vec![[1.0_f32; 4]; (width + 2) * height];
        let mut rows = vec![[1.0_f32; 4]; width * (height + 2)];
        for step in 0..self.size[axis] {
            let first =
                strides[axis] * if from_far_end { self.size[axis] - 1 - step } else { step };
            for (row, leaning) in left.chunks(width + 2).zip(rows.chunks_mut(width).skip(1)) {
                for (near, own) in row.windows(3).zip(leaning) {
                    (0..4).for_each(|ray| {
                        own[ray] = leant(near[1][ray], near[2 - 2 * (ray % 2)][ray])
                    });
                }
            }
            for (y, row) in left.chunks_mut(width + 2).enumerate() {
                let near = [0, 1, 2].map(|offset| &rows[(y + offset) * width..][..width]);
                for (x, leaving) in row[1..=width].iter_mut().enumerate() {
                    let index = first + x * strides[across] + y * strides[down];
                    let (mut cell, mut light) = (cells[index], [0.0; 4]);
                    (0..4).for_each(|ray| {
                        light[ray] = leant(near[1][x][ray], near[2 - 2 * (ray / 2)][x][ray])
                    });
                    let mean = 0.25 * ((light[0] + light[1]) + (light[2] + light[3]));
                    for ray in 0..4 {
                        // The least amount keeps the numbers from becoming subnormal, which is slow.
                        leaving[ray] =
                            (light[ray] + mingling * (mean - light[ray])) * clear[index] + 1e-9;
                        add(&mut cell, &lobes[ray], light[ray]);
                    }
                    cells[index] = cell;
                }
            }
        }
    }

    #[inline(always)]
    fn light(&self, cells: &[Lobe], at: Point3, normal: Point3, open: f32) -> Option<f32> {
        let mut sum = [0.0; 4];
        self.around(at)?.iter().for_each(|&(index, share)| add(&mut sum, &cells[index], share));
        let ([mean, x, y, z], way) = (sum, [normal.x as f32, normal.y as f32, normal.z as f32]);
        Some(
            ((mean + x * way[0] + y * way[1] + z * way[2]) / (open * in_the_open(way[1])))
                .clamp(0.0, 1.0),
        )
    }

    /// The share of its light in the open that a surface gets. The point is in cells, and the normal is a unit vector.
    #[inline]
    pub fn openness(&self, at: Point3, normal: Point3, lift: f64) -> f32 {
        self.light(&self.cells, at + normal * lift, normal, OPEN).unwrap_or(1.0)
    }

    /// The same for the ground, whose shade fades out before the grid ends. There must be one.
    #[inline]
    pub fn on_the_ground(&self, at: Point3) -> f32 {
        let within = |at: f64, size: usize| (at as f32).min((size - 1) as i32 as f32 - at as f32);
        let share = (within(at.x, self.size[0]).min(within(at.z, self.size[2])) / self.margin)
            .clamp(0.0, 1.0);
        let shade = self
            .light(&self.for_the_ground, Point3 { y: at.y + 0.5, ..at }, Point3::NORTH, OPEN_GROUND)
            .map_or(0.0, |light| 1.0 - light);
        1.0 - shade * share * (2.0 - share)
    }
}

#[inline(always)]
fn leant(straight: f32, aside: f32) -> f32 {
    straight + (aside - straight) * LEAN
}

#[inline(always)]
fn add(sum: &mut Lobe, other: &Lobe, times: f32) {
    (0..4).for_each(|part| sum[part] += other[part] * times);
}

/// The share of a slanting ray that passes through a cell which holds so much area. It falls off
/// exponentially. The ray is 1.15 cells long, and the rest makes up for the cells near a surface that it passes over.
fn let_through(area: f32) -> f32 {
    let depth = 2.0 * area;
    (1.0 + depth * (1.0 + depth * (0.5 + depth / 6.0))).recip()
}
