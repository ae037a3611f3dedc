//! Bicubic Bézier patches.

use super::grid::{Grid, strips};
use super::{Point3, Vector};

/// One or more patches, shrunk or enlarged until their greatest coordinate is 1.
#[derive(Debug, PartialEq)]
pub struct Patches {
    patches: Vec<Patch>,
    /// Their greatest coordinate as they were given.
    pub reach: f64,
    /// The centre and the radius of a sphere around them.
    pub sphere: (Point3, f64),
}

#[derive(Debug, PartialEq)]
struct Patch {
    net: [[Point3; 4]; 4],
    /// Bounds on its second derivatives, along a row and from row to row. Both include its twist.
    bending: [f64; 2],
}

/// The point of a cubic Bézier curve, a share of the way along.
pub fn bezier<P: Vector>([a, b, c, d]: [P; 4], share: f64) -> P {
    let rest = 1.0 - share;
    (a * rest + b * (3.0 * share)) * (rest * rest)
        + (c * (3.0 * rest) + d * share) * (share * share)
}

impl Patches {
    /// For each, `numbers` has the finite x, y and z of four rows of four control points.
    pub fn new(numbers: &[f64]) -> Self {
        let reach = numbers.iter().fold(f64::MIN_POSITIVE, |reach, number| number.abs().max(reach));
        let point = |xyz: &[f64]| Point3::new(xyz[0], xyz[1], xyz[2]).map(|part| part / reach);
        let points = Vec::from_iter(numbers.chunks_exact(3).map(point));
        let patches = points.chunks_exact(16).map(Patch::new).collect();
        Self { patches, reach, sphere: Point3::circle(&points) }
    }

    /// A grid for each, which keeps to within `tolerance` of it.
    pub fn grids(&self, tolerance: f64) -> impl Iterator<Item = Grid> {
        self.patches.iter().map(move |Patch { net, bending }| {
            let [across, along] = bending.map(|bending| strips(bending, tolerance));
            let shares = |strips: usize| (0..=strips).map(move |at| at as f64 / strips as f64);
            let points = shares(along).flat_map(|down| {
                let row = [0, 1, 2, 3].map(|column| bezier(net.map(|row| row[column]), down));
                shares(across).map(move |share| bezier(row, share))
            });
            Grid { columns: across + 1, points: points.collect() }
        })
    }
}

impl Patch {
    fn new(points: &[Point3]) -> Self {
        let at = |row: usize, column: usize| points[4 * row + column];
        let greatest = |rows: usize, columns: usize, of: &dyn Fn(usize, usize) -> Point3| {
            let lengths = (0..rows * columns).map(|at| of(at / columns, at % columns).length());
            lengths.fold(0.0, f64::max)
        };
        let across = greatest(4, 2, &|r, c| at(r, c) - at(r, c + 1) * 2.0 + at(r, c + 2));
        let along = greatest(2, 4, &|r, c| at(r, c) - at(r + 1, c) * 2.0 + at(r + 2, c));
        let twist =
            greatest(3, 3, &|r, c| at(r, c) - at(r, c + 1) - at(r + 1, c) + at(r + 1, c + 1));
        Self {
            net: std::array::from_fn(|row| std::array::from_fn(|column| at(row, column))),
            bending: [across, along].map(|own| 6.0 * own + 9.0 * twist),
        }
    }
}
