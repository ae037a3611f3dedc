//! Whether all that a node could ink is inked already, judged by its hull.

use super::surface::Surface;
use crate::geometry::point::Point;

/// Samples along a cell's side: a byte of a row.
const CELL: usize = 8;

/// Remembers which cells of one surface have been found full. None ever empties again.
#[derive(Default)]
pub struct Occlusion {
    /// For each cell, a later one in its row such that all from this to just before that are full.
    next_open: Vec<u32>,
    /// The least and the greatest x of the hull, in each row of cells.
    spans: Vec<(f64, f64)>,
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
        let (columns, rows) = (surface.width.div_ceil(CELL), surface.height.div_ceil(CELL));
        self.corners.clear();
        for corner in hull.map(|corner| corner - surface.area.min) {
            let (x, y) = (corner.x as i32 as usize, corner.y as i32 as usize);
            if x < surface.width
                && y < surface.height
                && surface.bits[y * surface.stride + x / 64] >> (x % 64) & 1 == 0
            {
                return false;
            }
            self.corners.push(corner);
        }
        if self.next_open.is_empty() {
            self.next_open = (0..rows).flat_map(|_| 0..=columns as u32).collect();
        }
        let cell = |at: f64, cells: usize| {
            ((at * (1.0 / CELL as f64) + 1.0) as u32 as usize).min(cells + 1)
        };
        let reach = |low: f64, high: f64, cells| {
            cell(low - margin, cells).saturating_sub(1)..cell(high + margin, cells).min(cells)
        };
        self.spans.clear();
        self.spans.resize(rows, (f64::MAX, f64::MIN));
        for (&a, &b) in self.corners.iter().zip(self.corners.iter().cycle().skip(1)) {
            let (a, b) = if a.y <= b.y { (a, b) } else { (b, a) };
            let slope = (b.x - a.x) / (b.y - a.y);
            for row in reach(a.y, b.y, rows) {
                let (top, bottom) =
                    ((row * CELL) as f64 - margin, ((row + 1) * CELL) as f64 + margin);
                let from = if top > a.y { a.x + (top - a.y) * slope } else { a.x };
                let to = if bottom < b.y { a.x + (bottom - a.y) * slope } else { b.x };
                let (from, to, span) = (
                    if from < to { from } else { to },
                    if from < to { to } else { from },
                    &mut self.spans[row],
                );
                *span = (
                    if from < span.0 { from } else { span.0 },
                    if to > span.1 { to } else { span.1 },
                );
            }
        }
        let each_row = self.spans.iter().zip(self.next_open.chunks_mut(columns + 1)).enumerate();
        each_row.filter(|(_, (span, _))| span.0 <= span.1).all(|(row, (span, next_open))| {
            let cells = reach(span.0, span.1, columns);
            let mut at = cells.start;
            while at < cells.end && (next_open[at] as usize > at || is_full(surface, at, row)) {
                next_open[at] = next_open[at].max(next_open[at + 1].max(at as u32 + 1));
                at = next_open[at] as usize;
            }
            if at > cells.start {
                next_open[cells.start] = at as u32;
            }
            at >= cells.end
        })
    }
}

fn is_full(surface: &Surface, column: usize, row: usize) -> bool {
    let mut rows = row * CELL..surface.height.min((row + 1) * CELL);
    rows.all(|y| {
        (surface.bits[y * surface.stride + column / 8] >> (column % 8 * CELL)) as u8 == u8::MAX
    })
}
