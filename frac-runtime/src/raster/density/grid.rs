//! A band of cells, in which length of line is added up.

use crate::Result;
use crate::geometry::clip;
use crate::geometry::{Bounds, Point};
use crate::support::memory;
use std::ops::Range;

pub struct Grid {
    width: usize,
    rows: Range<usize>,
    cells: Vec<f32>,
    /// What is spread over a square is noted at its four corners, and summed over the band at the
    /// end. So a large square costs no more than a small one. Each row has one more corner than
    /// cells.
    corners: Vec<f64>,
    /// How far into its first step the last line was sampled. It moves on by the golden ratio, so
    /// that lines which lie on one another do not make stripes.
    phase: f64,
}

impl Grid {
    pub fn new(width: usize, rows: Range<usize>) -> Result<Self> {
        let cells = memory::filled(0.0, width * rows.len())?;
        let corners = memory::filled(0.0, (width + 1) * (rows.len() + 1))?;
        Ok(Self { width, rows, cells, corners, phase: 0.0 })
    }

    /// The rectangle within which something can add to these cells.
    pub fn area(&self) -> Bounds {
        let min = Point::new(0.0, self.rows.start as f64);
        Bounds { min, max: Point::new(self.width as f64, self.rows.end as f64) }.grown(1.0)
    }

    /// Shares `length` among the four cells whose centres are nearest to a point.
    #[inline]
    fn add_at(&mut self, at: Point, length: f64) {
        // The point is moved by two cells, so that a cast rounds it down.
        let [x, y] = [at.x + 1.5, at.y + 1.5 - self.rows.start as f64];
        let [column, row] = [x as usize, y as usize];
        let [right, below] = [x - column as f64, y - row as f64];
        for (row, share) in [(row.wrapping_sub(2), 1.0 - below), (row.wrapping_sub(1), below)] {
            for (column, part) in
                [(column.wrapping_sub(2), 1.0 - right), (column.wrapping_sub(1), right)]
            {
                if row < self.rows.len() && column < self.width {
                    self.cells[row * self.width + column] += (length * share * part) as f32;
                }
            }
        }
    }

    /// Spreads `length` evenly over a square in the middle of a circle.
    #[inline]
    pub fn add_within(&mut self, centre: Point, radius: f64, length: f64) {
        if radius < 2.0 {
            return self.add_at(centre, length);
        }
        let Bounds { min, max } = Bounds::square(centre, 0.6 * radius);
        let [left, right, top, bottom] =
            [min.x, max.x, min.y, max.y].map(|edge| (edge + 0.5_f64.copysign(edge)) as i64 as f64);
        let density = length / ((right - left) * (bottom - top));
        let column = |x: f64| (x as usize).min(self.width);
        let row = |y: f64| (y as usize).clamp(self.rows.start, self.rows.end) - self.rows.start;
        let corners =
            [(left, top, 1.0), (right, top, -1.0), (left, bottom, -1.0), (right, bottom, 1.0)];
        for (at, sign) in corners.map(|(x, y, sign)| (row(y) * (self.width + 1) + column(x), sign))
        {
            self.corners[at] += sign * density;
        }
    }

    /// Spreads `length` along a line, at points a cell apart, or further if each would get under
    /// `least`.
    pub fn add_along(&mut self, from: Point, to: Point, length: f64, least: f64) {
        let Some((start, end)) = clip::line(from, to, self.area()) else { return };
        let [whole, seen] = [(to - from).length(), (end - start).length()];
        let length = if whole > 0.0 { length * (seen / whole) } else { length };
        let points = seen.min(length / least) as u32 + 1;
        self.phase += if self.phase < 0.382 { 0.618 } else { -0.382 };
        for point in 0..points {
            self.add_at(
                start.toward(end, (f64::from(point) + self.phase) / f64::from(points)),
                length / f64::from(points),
            );
        }
    }

    /// The length in each cell, row by row.
    pub fn finish(mut self) -> Vec<f32> {
        let mut above = vec![0.0; self.width];
        for (cells, corners) in
            self.cells.chunks_mut(self.width).zip(self.corners.chunks(self.width + 1))
        {
            let mut to_the_left = 0.0;
            for ((cell, corner), above) in cells.iter_mut().zip(corners).zip(&mut above) {
                to_the_left += corner;
                *above += to_the_left;
                // The sums leave a trace of rounding error where there should be nothing.
                *cell += if *above > 1e-15 { *above as f32 } else { 0.0 };
            }
        }
        self.cells
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_band_keeps_just_the_length_that_falls_on_it() {
        let mut grid = Grid::new(20, 10..20).unwrap();
        // A square of side 6, half of which is above the band; a line along one row; and one point.
        grid.add_within(Point::new(10.0, 10.0), 5.0, 36.0);
        grid.add_along(Point::new(2.0, 17.5), Point::new(12.0, 17.5), 5.0, 1e-9);
        grid.add_within(Point::new(16.0, 15.5), 0.1, 2.0);
        let cells = grid.finish();
        assert_eq!(
            [cells[7], cells[2 * 20 + 12], cells[3 * 20 + 12], cells[6]],
            [1.0, 1.0, 0.0, 0.0]
        );
        assert_eq!(cells[5 * 20 + 15..][..2], [1.0, 1.0]);
        assert!((cells[7 * 20..][..20].iter().sum::<f32>() - 5.0).abs() < 1e-5);
        assert!((cells.iter().sum::<f32>() - 25.0).abs() < 1e-4);
    }
}
