//! Cubic B-splines.

use super::Point;

/// The point of a uniform B-spline at a share of its parameter's range, by de Boor's algorithm.
///
/// `control` gives each of `count` control points, of which there is at least one. The spline is
/// clamped, so it starts at the first and ends at the last. With fewer than four, it has a lower degree.
pub fn clamped(control: impl Fn(usize) -> Point, count: usize, share: f64) -> Point {
    let degree = (count - 1).min(3);
    let spans = count - degree;
    let at = share * spans as f64;
    let first = (at as usize).min(spans - 1);
    let knot = |index: usize| index.saturating_sub(degree).min(spans) as f64;
    let mut points = [0, 1, 2, 3].map(|index| control(first + index.min(degree)));
    for round in 1..=degree {
        for index in (round..=degree).rev() {
            let [low, high] = [knot(first + index), knot(first + index + degree + 1 - round)];
            points[index] = points[index - 1].toward(points[index], (at - low) / (high - low));
        }
    }
    points[degree]
}

#[test]
fn four_points_make_a_bezier_curve_and_a_middle_knot_weighs_its_neighbours() {
    let heights = [0.0, 8.0, 16.0, 0.0, 4.0, 10.0, 0.0, 0.0, 0.0];
    let control = |index: usize| Point::new(index as f64, heights[index]);
    assert_eq!(clamped(control, 4, 0.5), Point::new(1.5, (3.0 * 8.0 + 3.0 * 16.0) / 8.0));
    assert!((clamped(control, 9, 0.5).y - (0.0 + 4.0 * 4.0 + 10.0) / 6.0).abs() < 1e-12);
    assert_eq!([0.0, 1.0].map(|share| clamped(control, 6, share)), [control(0), control(5)]);
}
