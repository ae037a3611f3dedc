//! Finds whether all that a node could ink is inked already, going by its convex hull.

use super::sides::Sides;
use super::surface::Surface;
use crate::geometry::bounds::Bounds;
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
        let mut bounds = Bounds::EMPTY;
        for corner in hull.map(|corner| corner - surface.area.min) {
            // Most nodes that show are caught here, by a corner.
            if is_bare(surface, corner) {
                return false;
            }
            self.corners.push(corner);
            bounds.include(corner);
        }
        let columns = surface.width.div_ceil(CELL);
        let rows = surface.height.div_ceil(CELL);
        if self.next_open.is_empty() {
            self.next_open = (0..rows).flat_map(|_| 0..=columns as u32).collect();
        }
        let across = cells(bounds.min.x - margin, bounds.max.x + margin, columns);
        let mut sides = None;
        cells(bounds.min.y - margin, bounds.max.y + margin, rows).all(|row| {
            let next_open = &mut self.next_open[row * (columns + 1)..][..columns + 1];
            if are_full(surface, row, across.clone(), next_open) {
                return true;
            }
            let top = (row * CELL) as f64 - margin;
            let bottom = ((row + 1) * CELL) as f64 + margin;
            let (left, right) =
                sides.get_or_insert_with(|| Sides::of(&self.corners)).span(top, bottom);
            let span = cells(left - margin, right + margin, columns);
            are_full(surface, row, span, next_open)
        })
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::derive::chance::PathId;
    use crate::geometry::hull::{convex, nearest_on};
    use crate::raster::surface::Layering;

    #[test]
    fn one_bare_sample_shows_a_hull_that_reaches_it_and_none_that_is_cells_away() {
        const MARGIN: f64 = 3.0;
        let mut verdicts = [0; 2];
        for seed in 0..400 {
            let throw = |index| PathId::root(seed).child(index).fraction();
            let point =
                |index| Point::new(throw(index) * 160.0 - 16.0, throw(index + 99) * 160.0 - 16.0);
            let hull = convex(&mut Vec::from_iter((0..2 + seed as u32 % 9).map(point)));
            let [x, y] = [50, 51].map(|index| (throw(index) * 128.0) as usize);
            let mut surface = Surface::default();
            surface.reset(0, 0, 128, 128, Layering::Plain).unwrap();
            surface.bits.fill(!0);
            surface.bits[y * surface.stride + x / 64] ^= 1 << (x % 64);

            let bare = Point::new(x as f64 + 0.5, y as f64 + 0.5);
            let edges = || hull.iter().zip(hull.iter().cycle().skip(1));
            let is_inside = edges().all(|(&a, &b)| (b - a).cross(bare - a) > 0.0);
            let distances = edges().map(|(&a, &b)| (nearest_on(a, b, bare) - bare).length());
            let distance = if is_inside { 0.0 } else { distances.fold(f64::MAX, f64::min) };
            let is_hidden = Occlusion::default().hides(&surface, hull.iter().copied(), MARGIN);
            assert!(
                if is_hidden { distance > MARGIN } else { distance < 2.0 * CELL as f64 },
                "{seed}"
            );
            verdicts[usize::from(is_hidden)] += 1;
        }
        assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
    }
}
