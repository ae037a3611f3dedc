//! Cuts marks down to the canvas. Viewers drop shapes whose coordinates are very large.

use super::bounds::Bounds;
use super::point::Point;
use super::vector::Vector;

/// The straight pieces that stand for the visible part of a huge disc's edge.
const ARC_PIECES: i32 = 64;

/// The part of a line that is within `area`.
pub fn line(from: Point, to: Point, area: Bounds) -> Option<(Point, Point)> {
    let mut enter = 0.0_f64;
    let mut leave = 1.0_f64;
    for (start, end, low, high) in
        [(from.x, to.x, area.min.x, area.max.x), (from.y, to.y, area.min.y, area.max.y)]
    {
        if start != end {
            let a = (low - start) / (end - start);
            let b = (high - start) / (end - start);
            enter = enter.max(a.min(b));
            leave = leave.min(a.max(b));
        } else if !(low..=high).contains(&start) {
            return None;
        }
    }
    let end = if leave < 1.0 { from.toward(to, leave) } else { to };
    (enter <= leave).then(|| (from.toward(to, enter), end))
}

/// The part of a polygon that is within `area`, by Sutherland and Hodgman's algorithm.
pub fn polygon(corners: &[Point], area: Bounds) -> Vec<Point> {
    let corners = half(corners, |corner| corner.x - area.min.x);
    let corners = half(&corners, |corner| area.max.x - corner.x);
    let corners = half(&corners, |corner| corner.y - area.min.y);
    half(&corners, |corner| area.max.y - corner.y)
}

/// The part of a polygon where `height`, which must be linear, is not negative.
pub fn half<P: Vector>(corners: &[P], height: impl Fn(P) -> f64) -> Vec<P> {
    let mut kept = Vec::new();
    for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let from = height(a);
        let to = height(b);
        if from >= 0.0 {
            kept.push(a);
        }
        if (from < 0.0) != (to < 0.0) {
            kept.push(a + (b - a) * (from / (from - to)));
        }
    }
    kept
}

/// The same for a line, as the shares of it at which that part starts and ends.
pub fn half_line<P: Vector>(ends: [P; 2], height: impl Fn(P) -> f64) -> Option<[f64; 2]> {
    let [from, to] = ends.map(height);
    let crossing = from / (from - to);
    (from >= 0.0 || to >= 0.0)
        .then_some([if from < 0.0 { crossing } else { 0.0 }, if to < 0.0 { crossing } else { 1.0 }])
}

/// A polygon that covers the same part of `area` as a disc that is many times larger than it.
pub fn huge_disc(centre: Point, radius: f64, area: Bounds) -> Vec<Point> {
    let middle = area.centre();
    let reach = (area.max - area.min).length();
    let distance = (middle - centre).length();
    if distance + reach < radius {
        let Bounds { min, max } = area;
        return vec![min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)];
    }
    let outward = (middle - centre) * distance.recip();
    let place = |out: f64, along: f64| middle + Point::new(out, along).times(outward);
    let on_edge = |piece: i32| {
        let along = reach * f64::from(2 * piece - ARC_PIECES) / f64::from(ARC_PIECES);
        place((radius * radius - along * along).sqrt() - distance, along)
    };
    let inside = [place(-2.0 * reach, reach), place(-2.0 * reach, -reach)];
    (0..=ARC_PIECES).map(on_edge).chain(inside).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_and_polygons_are_cut_at_the_edges() {
        let area = Bounds { min: Point::ZERO, max: Point::new(4.0, 4.0) };
        let cut = line(Point::new(-4.0, 0.0), Point::new(12.0, 8.0), area);
        assert_eq!(cut, Some((Point::new(0.0, 2.0), Point::new(4.0, 4.0))));
        assert_eq!(line(Point::new(-1.0, 5.0), Point::new(9.0, 5.0), area), None);

        // This triangle holds all of the square but a corner with legs of 2, so the area left is
        // 14.
        let corners = [(-2.0, -2.0), (8.0, -2.0), (-2.0, 8.0)].map(|(x, y)| Point::new(x, y));
        let kept = polygon(&corners, area);
        let twice: f64 =
            kept.iter().zip(kept.iter().cycle().skip(1)).map(|(a, &b)| a.cross(b)).sum();
        assert!((twice - 28.0).abs() < 1e-12);
    }
}
