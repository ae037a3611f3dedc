//! A curved surface, as rows of points.

use super::{Point, Point3, Vector};

/// The most strips that a surface is cut into, either way.
const MOST_STRIPS: f64 = 128.0;

/// How many strips keep to within `tolerance` of a surface whose second derivative is at most
/// `bending`, while its parameter goes from 0 to 1.
pub fn strips(bending: f64, tolerance: f64) -> usize {
    (bending / (8.0 * tolerance)).sqrt().clamp(0.0, MOST_STRIPS) as usize + 1
}

pub struct Grid {
    pub columns: usize,
    /// Row by row.
    pub points: Vec<Point3>,
}

impl Grid {
    pub fn rows(&self) -> usize {
        self.points.len() / self.columns
    }

    /// The place of each point in a picture that it spans, with its first row at the foot.
    pub fn shares(&self) -> impl Iterator<Item = Point> {
        let share = |at: usize, count: usize| at as f64 / (count - 1) as f64;
        (0..self.points.len()).map(move |at| {
            Point::new(
                share(at % self.columns, self.columns),
                1.0 - share(at / self.columns, self.rows()),
            )
        })
    }

    /// The indices of each cell's corners, in order round it.
    pub fn cells(&self) -> impl Iterator<Item = [usize; 4]> + use<> {
        let columns = self.columns;
        let firsts = (0..self.points.len() - columns).filter(move |at| (at + 1) % columns != 0);
        firsts.map(move |at| [at, at + 1, at + columns + 1, at + columns])
    }

    /// The indices of the corners of each half of a cell that has any area.
    pub fn triangles(&self) -> impl Iterator<Item = [usize; 3]> {
        let halves = self.cells().flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]);
        halves.filter(|half| self.normal_of(half).unit().is_some())
    }

    /// Twice the area of some of its points, as a vector at right angles to them.
    pub fn normal_of<const N: usize>(&self, corners: &[usize; N]) -> Point3 {
        Point3::polygon_normal(&corners.map(|at| self.points[at]))
    }

    /// A unit normal for each point, from the cells around it. Where a row ends at its own start, the
    /// cells on both sides of the seam count.
    pub fn normals(&self) -> Vec<Point3> {
        let mut sums = vec![Point3::ZERO; self.points.len()];
        for cell in self.cells() {
            let normal = self.normal_of(&cell);
            cell.into_iter().for_each(|at| sums[at] = sums[at] + normal);
        }
        for (points, sums) in self.points.chunks(self.columns).zip(sums.chunks_mut(self.columns)) {
            let last = self.columns - 1;
            if points[0] == points[last] {
                sums[0] = sums[0] + sums[last];
                sums[last] = sums[0];
            }
        }
        sums.into_iter().map(|sum| sum.unit().unwrap_or(Point3::UP)).collect()
    }
}
