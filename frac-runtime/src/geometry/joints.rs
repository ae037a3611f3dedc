//! Values that are kept at points, and found again in spite of rounding.

use super::Point3;
use crate::support::hash::Map;

pub struct Joints<T> {
    cells: Map<[i64; 3], T>,
    per_cell: f64,
}

impl<T> Joints<T> {
    /// Points that are within about this distance are one.
    pub fn new(tolerance: f64) -> Self {
        Self { cells: Map::default(), per_cell: tolerance.recip() }
    }

    fn cell(&self, point: Point3, shift: [f64; 3]) -> [i64; 3] {
        let at = (point * self.per_cell).to_array();
        [0, 1, 2].map(|axis| (at[axis] + shift[axis]).floor() as i64)
    }

    /// It takes the place of any that is there.
    pub fn insert(&mut self, point: Point3, value: T) {
        self.cells.insert(self.cell(point, [0.5; 3]), value);
    }

    pub fn get(&self, point: Point3) -> Option<&T> {
        // Rounding may have put the joint in a cell beside the point's own.
        let beside =
            (0..8_u8).map(|bits| [1, 2, 4].map(|bit| f64::from(u8::from(bits & bit != 0))));
        [[0.5; 3]]
            .into_iter()
            .chain(beside)
            .find_map(|shift| self.cells.get(&self.cell(point, shift)))
    }
}
