//! Reads a `.con` file, which has the cross-section of a tube as a B-spline.

use super::super::files::Files;
use super::rows::{Rows, numbers, setting};
use crate::import::grammar::Result;

/// Each span of the spline is measured in so many straight steps.
const STEPS: usize = 16;

#[derive(Clone)]
pub struct Contour {
    /// Points close together along it. A closed one ends where it starts.
    path: Vec<[f64; 2]>,
    pub is_flat: bool,
}

pub fn read(files: &Files, file: usize) -> Result<Contour> {
    let mut rows = Rows::new(files, file);
    let first = rows.next("a contour")?;
    // The oldest files start with the number of points, that of their coordinates, and the type.
    let (count, coordinates, kind) = match numbers(first)[..] {
        _ if first.starts_with("cver") => {
            let settings = rows.settings()?;
            let count = numbers(setting(&settings, "points")).first().copied();
            (count.unwrap_or(0.0), 3, setting(&settings, "type"))
        }
        [count, coordinates] => (
            count,
            (coordinates as usize).clamp(2, 3),
            first.rsplit([' ', '\t']).next().unwrap_or(""),
        ),
        _ => return rows.place.fault("a contour starts with `cver`"),
    };
    let points = rows.points(count, coordinates)?;
    let is_flat = points.iter().all(|point| point.get(2) == points[0].get(2));
    let mut points = Vec::from_iter(points.iter().map(|point| [point[0], point[1]]));
    let is_closed = !kind.starts_with('o');
    if is_closed {
        (0..3).for_each(|index| points.push(points[index]));
    } else if kind == "oe" {
        let ends = [points[0], points[points.len() - 1]];
        points = [&[ends[0]; 2][..], &points, &[ends[1]; 2]].concat();
    }
    if points.len() < 4 {
        return rows.place.fault("an open contour needs at least four points");
    }
    let spans = points
        .windows(4)
        .flat_map(|span| (0..=STEPS).map(|step| on_span(span, step as f64 / STEPS as f64)));
    let mut path = Vec::from_iter(spans);
    path.extend(is_closed.then(|| path[0]));
    Ok(Contour { path, is_flat })
}

/// The point of a uniform cubic B-spline, a share of the way through the span of four control points.
fn on_span(span: &[[f64; 2]], t: f64) -> [f64; 2] {
    let inner = |t: f64| 4.0 - 6.0 * t * t + 3.0 * t * t * t;
    let weights = [(1.0 - t) * (1.0 - t) * (1.0 - t), inner(t), inner(1.0 - t), t * t * t];
    [0, 1].map(|axis| {
        span.iter().zip(weights).map(|(point, weight)| point[axis] * weight).sum::<f64>() / 6.0
    })
}

impl Contour {
    /// The ends of so many pieces of equal length.
    pub fn corners(&self, pieces: usize) -> Vec<[f64; 2]> {
        let mut so_far = vec![0.0];
        for (index, pair) in self.path.windows(2).enumerate() {
            let [x, y] = [0, 1].map(|axis| pair[1][axis] - pair[0][axis]);
            so_far.push(so_far[index] + (x * x + y * y).sqrt());
        }
        let last = self.path.len() - 1;
        let corner = |piece: usize| {
            let wanted = so_far[last] * piece as f64 / pieces as f64;
            let after = so_far.partition_point(|&length| length <= wanted).min(last);
            let share = (wanted - so_far[after - 1])
                / (so_far[after] - so_far[after - 1]).max(f64::MIN_POSITIVE);
            let [from, to] = [self.path[after - 1], self.path[after]];
            [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * share)
        };
        (0..pieces).map(corner).chain([self.path[last]]).collect()
    }
}
