//! Reads a `.s` file, which has one or more Bézier patches.

use super::super::files::Files;
use super::rows::Rows;
use crate::import::grammar::Result;

type Point = [f64; 3];

/// Its points are in steps ahead of the turtle, to its left and above it.
#[derive(Clone)]
pub struct Surface {
    pub patches: Vec<Patch>,
    /// Where the turtle goes after it.
    pub end: Point,
}

#[derive(Clone)]
pub struct Patch {
    /// An index into the colour map, or 0 for the turtle's colour.
    pub color: usize,
    pub points: Vec<Point>,
}

fn cross(a: Point, b: Point) -> Point {
    [0, 1, 2].map(|i| a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
}

fn unit(vector: Point) -> Option<Point> {
    let length = vector.iter().map(|part| part * part).sum::<f64>().sqrt();
    (length > 1e-12).then(|| vector.map(|part| part / length))
}

/// `size` is what the view file gives for it.
pub fn read(files: &Files, file: usize, size: f64) -> Result<Surface> {
    let mut rows = Rows::new(files, file);
    rows.numbers("", 6, "the surface's bounds")?;
    if rows.peek().is_some_and(|line| line.to_lowercase().starts_with("precision")) {
        rows.next("`PRECISION`")?;
    }
    let mut point = |name: &str| {
        let found = rows.numbers(&name.to_lowercase(), 3, &format!("`{name}`"))?;
        Ok([found[0], found[1], found[2]])
    };
    let [contact, end, heading, up] =
        [point("CONTACT POINT")?, point("END POINT")?, point("HEADING")?, point("UP")?];
    let Some((heading, left)) = unit(heading).zip(unit(cross(heading, up))) else {
        return rows.place.fault("a surface's `HEADING` and `UP` must point different ways");
    };
    let up = cross(left, heading);
    let own_size = rows.numbers("size", 1, "`SIZE`")?[0];
    if own_size.abs() < 1e-30 {
        return rows.place.fault("a surface's `SIZE` cannot be 0");
    }
    let placed = |point: Point| {
        let [x, y, z] = [0, 1, 2].map(|i| (point[i] - contact[i]) * size / own_size);
        let [leftwards, ahead, upwards] =
            [0, 1, 2].map(|i| x * left[i] + y * heading[i] + z * up[i]);
        // cpfg's up is the opposite of FRAC's.
        [ahead, leftwards, -upwards]
    };

    let mut patches = Vec::new();
    while patches.is_empty() || rows.peek().is_some() {
        rows.next("a patch's name")?;
        let color = rows.numbers("top", 1, "`TOP COLOR`")?[0] as usize;
        for start in ["AL", "L", "BL"] {
            rows.numbers(
                &start.to_lowercase(),
                0,
                &format!("`{start}:` and the patch's neighbours"),
            )?;
        }
        let mut numbers = Vec::new();
        for _ in 0..4 {
            numbers.extend(&rows.numbers("", 12, "a row of four points")?[..12]);
        }
        let points = numbers.chunks_exact(3).map(|xyz| placed([xyz[0], xyz[1], xyz[2]]));
        patches.push(Patch { color, points: points.collect() });
    }
    Ok(Surface { patches, end: placed(end) })
}
