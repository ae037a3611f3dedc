//! A grid of samples in space, each with how deep it lies within a solid.
//!
//! Lengths are in cells, and +y is up. The samples on the grid's faces are never written, so every
//! solid in it is closed.

use crate::Result;
use crate::geometry::Point3;
use crate::support::memory;
use std::ops::Range;

/// A sample holds its depth in this many steps to a cell. It is inside from `INSIDE` on, and 0 is far
/// outside.
const STEPS: f64 = 32.0;
pub const INSIDE: u8 = 128;

/// Depths are needed up to this far outside a solid, to place its surface between two samples.
pub const BAND: f64 = 1.0;

pub struct Field {
    /// The samples along x, y and z.
    pub size: [usize; 3],
    /// Level layers, from the bottom up. Each has rows along x.
    pub samples: Vec<u8>,
}

/// The depth that a sample stands for.
#[inline]
pub fn depth(sample: u8) -> f64 {
    (f64::from(sample) + 0.5 - f64::from(INSIDE)) / STEPS
}

#[inline]
pub fn sample(depth: f64) -> u8 {
    (depth * STEPS + f64::from(INSIDE)) as u8
}

/// A sample that is just inside.
pub const BARELY_INSIDE: u8 = INSIDE + 2;

impl Field {
    pub fn new(size: [usize; 3]) -> Result<Self> {
        Ok(Self { size, samples: memory::filled(0, size.iter().product())? })
    }

    #[inline]
    pub fn index(&self, [x, y, z]: [usize; 3]) -> usize {
        (y * self.size[2] + z) * self.size[0] + x
    }

    /// The samples of some layers.
    pub fn layers(&self, layers: Range<usize>) -> Range<usize> {
        self.index([0, layers.start, 0])..self.index([0, layers.end, 0])
    }

    /// The depth at the sample that is nearest to a point.
    #[inline]
    pub fn depth_near(&self, point: Point3) -> f64 {
        let at = point.to_array();
        depth(
            self.samples[self
                .index([0, 1, 2].map(|axis| ((at[axis] + 0.5) as usize).min(self.size[axis] - 1)))],
        )
    }

    /// The samples that may be written, between two corners.
    #[inline]
    pub fn within(&self, [min, max]: [Point3; 2]) -> [Range<usize>; 3] {
        let (min, max) = (min.to_array(), max.to_array());
        [0, 1, 2].map(|axis| {
            (min[axis] as usize).saturating_add(1)
                ..((max[axis] + 1.0) as usize).min(self.size[axis] - 1)
        })
    }

    /// Unites a solid with what is there. `depth` says how far within it a point lies.
    #[inline]
    pub fn add(&mut self, [xs, ys, zs]: [Range<usize>; 3], depth: impl Fn(Point3) -> f64) {
        if xs.is_empty() {
            return;
        }
        for (y, z) in ys.flat_map(|y| zs.clone().map(move |z| (y, z))) {
            let first = self.index([xs.start, y, z]);
            for (held, x) in self.samples[first..][..xs.len()].iter_mut().zip(xs.start as i32..) {
                let own = depth(Point3::new(x.into(), y as i32 as f64, z as i32 as f64));
                *held = sample(own).max(*held);
            }
        }
    }

    /// The samples at the corners of the cell that starts at this one. The three bits of a corner's number
    /// say whether it is further along x, y and z.
    #[inline]
    pub fn corners(&self, first: usize) -> [u8; 8] {
        std::array::from_fn(|corner| self.samples[first + self.index(offset(corner))])
    }

    /// Gives the first sample of each cell that the surface passes through, layer by layer.
    pub fn crossed_cells(&self, y: usize, mut take: impl FnMut([usize; 3])) {
        let mut columns = vec![0; self.size[0]];
        for z in 0..self.size[2] - 1 {
            let [a, b, c, d] = [0, 2, 4, 6].map(|corner| {
                &self.samples[self.index([0, y, z]) + self.index(offset(corner))..][..self.size[0]]
            });
            for (x, count) in columns.iter_mut().enumerate() {
                *count = a[x] / INSIDE + b[x] / INSIDE + c[x] / INSIDE + d[x] / INSIDE;
            }
            for (x, pair) in columns.windows(2).enumerate() {
                if (pair[0] + pair[1]) % 8 != 0 {
                    take([x, y, z]);
                }
            }
        }
    }
}

/// Where a corner of a cell lies in it.
#[inline]
pub fn offset(corner: usize) -> [usize; 3] {
    [corner & 1, corner >> 1 & 1, corner >> 2]
}
