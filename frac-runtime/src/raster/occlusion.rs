//! Finds whether all that a node could ink is inked already, going by its convex hull.

use super::surface::Surface;
use crate::geometry::bounds::{greatest, least};
use crate::geometry::point::Point;
use std::ops::Range;

/// The surface is judged in square cells of this many samples a side, which is one byte of a row.
const CELL: usize = 8;

/// Remembers which cells of one surface have been found full. A full cell never empties.
#[derive(Default)]
pub struct Occlusion {
    /// For each cell, a column in its row such that all cells from this one to just before that are
    /// full. Each row has one more entry than it has cells.
    next_open: Vec<u32>,
    /// The least and the greatest x of the hull in each row of cells, where it reaches that row.
    spans: Vec<(f64, f64)>,
    /// The hull, relative to the surface's first sample.
    corners: Vec<Point>,
}

impl Occlusion {
    /// True only if no sample within `margin` of the convex polygon is bare.
    pub fn hides(
        &mut self,
        surface: &Surface,
        hull: impl Iterator<Item = Point>,
        margin: f64,
    ) -> bool {
        self.corners.clear();
        for corner in hull.map(|corner| corner - surface.area.min) {
            // Most nodes that show are caught here, by a corner.
            if is_bare(surface, corner) {
                return false;
            }
            self.corners.push(corner);
        }
        let columns = surface.width.div_ceil(CELL);
        let rows = surface.height.div_ceil(CELL);
        if self.next_open.is_empty() {
            self.next_open = (0..rows).flat_map(|_| 0..=columns as u32).collect();
        }
        self.find_spans(rows, margin);
        let each_row = self.spans.iter().zip(self.next_open.chunks_mut(columns + 1)).enumerate();
        each_row.filter(|(_, ((low, high), _))| low <= high).all(
            |(row, (&(low, high), next_open))| {
                are_full(surface, row, cells(low - margin, high + margin, columns), next_open)
            },
        )
    }

    fn find_spans(&mut self, rows: usize, margin: f64) {
        self.spans.clear();
        self.spans.resize(rows, (f64::MAX, f64::MIN));
        for (&a, &b) in self.corners.iter().zip(self.corners.iter().cycle().skip(1)) {
            let (a, b) = if a.y <= b.y { (a, b) } else { (b, a) };
            let slope = (b.x - a.x) / (b.y - a.y);
            for row in cells(a.y - margin, b.y + margin, rows) {
                let top = (row * CELL) as f64 - margin;
                let bottom = ((row + 1) * CELL) as f64 + margin;
                let enters = if top > a.y { a.x + (top - a.y) * slope } else { a.x };
                let leaves = if bottom < b.y { a.x + (bottom - a.y) * slope } else { b.x };
                let (low, high) = &mut self.spans[row];
                *low = least(least(enters, leaves), *low);
                *high = greatest(greatest(enters, leaves), *high);
            }
        }
    }
}

/// The cells, out of `count` in a line, that the coordinates from `low` to `high` fall in.
fn cells(low: f64, high: f64, count: usize) -> Range<usize> {
    let cell_after = |at: f64| ((at * (1.0 / CELL as f64) + 1.0) as u32 as usize).min(count + 1);
    cell_after(low).saturating_sub(1)..cell_after(high).min(count)
}

/// Whether these cells of one row are all full. What is learnt is kept in that row's `next_open`.
fn are_full(surface: &Surface, row: usize, cells: Range<usize>, next_open: &mut [u32]) -> bool {
    let mut at = cells.start;
    while at < cells.end && (next_open[at] as usize > at || is_full(surface, at, row)) {
        next_open[at] = next_open[at].max(next_open[at + 1].max(at as u32 + 1));
        at = next_open[at] as usize;
    }
    if at > cells.start {
        next_open[cells.start] = at as u32;
    }
    at >= cells.end
}

fn is_full(surface: &Surface, column: usize, row: usize) -> bool {
    let mut rows = row * CELL..surface.height.min((row + 1) * CELL);
    rows.all(|y| {
        (surface.bits[y * surface.stride + column / 8] >> (column % 8 * CELL)) as u8 == u8::MAX
    })
}

/// Whether the point lies on the surface, on a sample that is not inked.
fn is_bare(surface: &Surface, point: Point) -> bool {
    // A negative coordinate becomes a very large index.
    let [x, y] = [point.x, point.y].map(|at| at as i32 as usize);
    x < surface.width && y < surface.height && !surface.is_inked(x, y)
}
