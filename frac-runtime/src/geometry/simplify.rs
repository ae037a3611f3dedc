//! Leaves out the points of a line that its neighbours stand for, by the method of Douglas and Peucker.

use crate::geometry::{Point3, Vector};

/// The indices of the points to keep, of so many. `error(from, at, to)` says how far a point is from
/// what would stand for it between two others. The ends are kept, and at least `fewest` in all.
pub fn kept(
    count: usize,
    tolerance: f64,
    fewest: usize,
    error: impl Fn(usize, usize, usize) -> f64,
) -> Vec<usize> {
    let mut kept = vec![0, count - 1];
    let mut spans = std::collections::VecDeque::from([(0_usize, count - 1)]);
    while let Some((from, to)) = spans.pop_front() {
        // Of points that are about as bad, the middle one is taken, so that a zigzag is cut in halves.
        let middle = from.midpoint(to);
        let errors = (from + 1..to)
            .map(|at| (at, error(from, at, to) * if at == middle { 1.25 } else { 1.0 }));
        let worst = errors.max_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((at, _)) = worst.filter(|&(_, error)| error > tolerance || kept.len() < fewest)
        {
            kept.push(at);
            spans.extend([(from, at), (at, to)]);
        }
    }
    kept.sort_unstable();
    kept.dedup();
    kept
}

/// How far a point is from a segment.
pub fn distance_from(point: Point3, [from, to]: [Point3; 2]) -> f64 {
    (point - point.nearest_on(from, to)).length()
}

#[test]
fn corners_are_kept_and_points_along_a_side_are_not() {
    let points = [(0, 0), (1, 0), (2, 0), (3, 0), (3, 1), (3, 2), (3, 3), (2, 3)];
    let points = points.map(|(x, y)| Point3::new(x.into(), y.into(), 0.0));
    let error =
        |from: usize, at: usize, to: usize| distance_from(points[at], [points[from], points[to]]);
    assert_eq!(kept(points.len(), 0.1, 2, error), [0, 3, 6, 7]);
    assert_eq!(kept(points.len(), 9.0, 2, error), [0, 7]);
}
