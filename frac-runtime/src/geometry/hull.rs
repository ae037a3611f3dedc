//! Convex hulls.

use super::bounds::Bounds;
use super::point::Point;

/// Round figures would gain corners at every level. Past this many, those that stand out by less
/// than [`TOLERANCE`] of the hull's size are dropped.
const CORNERS: usize = 24;
const TOLERANCE: f64 = 2e-5;

/// The corners of the hull of `points`, anticlockwise, by Andrew's monotone chain.
pub fn convex(points: &mut Vec<Point>) -> Vec<Point> {
    if points.len() > CORNERS {
        drop_inner(points);
    }
    points.sort_unstable_by(|a, b| (a.x + 0.0).total_cmp(&(b.x + 0.0)).then(a.y.total_cmp(&b.y)));
    points.dedup();
    let [first, _, .., last] = points[..] else { return points.clone() };
    // Each half of the hull needs only the points on its own side of the line between its ends.
    let side = |point: &&Point| (last - first).cross(**point - first);
    let mut hull = Vec::with_capacity(points.len() + 1);
    chain(&mut hull, points.iter().filter(|point| side(point) <= 0.0 || **point == last));
    chain(&mut hull, points.iter().rev().filter(|point| side(point) >= 0.0 || **point == last));
    if hull.len() > CORNERS { thinned(&hull) } else { hull }
}

/// Drops the points that lie within those that reach farthest in eight directions, which saves sorting them.
fn drop_inner(points: &mut Vec<Point>) {
    let reaches = |Point { x, y }| [x, x + y, y, y - x, -x, -x - y, -y, x - y];
    let (mut farthest, mut corners) = (reaches(points[0]), [0; 8]);
    for (index, own) in points.iter().copied().map(reaches).enumerate() {
        for way in 0..8 {
            if own[way] > farthest[way] {
                (farthest[way], corners[way]) = (own[way], index);
            }
        }
    }
    let corners = corners.map(|index| points[index]);
    let sides: [Point; 8] = std::array::from_fn(|way| corners[(way + 1) % 8] - corners[way]);
    let is_within = |point: Point, way: usize| {
        (sides[way].cross(point - corners[way]) > 0.0) | (sides[way] == Point::ZERO)
    };
    let has_area = sides.iter().any(|&side| side != Point::ZERO);
    points
        .retain(|&point| !(0..8).fold(has_area, |is_inner, way| is_inner & is_within(point, way)));
}

/// Adds one half of a hull, less its last corner.
fn chain<'a>(hull: &mut Vec<Point>, points: impl Iterator<Item = &'a Point>) {
    let start = hull.len();
    for &point in points {
        while let [.., a, b] = hull[start..]
            && (b - a).cross(point - a) <= 0.0
        {
            hull.pop();
        }
        hull.push(point);
    }
    hull.pop();
}

fn thinned(hull: &[Point]) -> Vec<Point> {
    let bounds = Bounds::around(hull.iter().copied());
    let slack = TOLERANCE * bounds.width().max(bounds.height());
    let mut kept = vec![hull[0]];
    let mut last = 0;
    for i in 1..hull.len() {
        let from = hull[last];
        let to = hull[(i + 1) % hull.len()];
        if hull[last + 1..=i].iter().any(|&p| (p - nearest_on(from, to, p)).length() > slack) {
            kept.push(hull[i]);
            last = i;
        }
    }
    kept
}

/// The centre and the radius of a circle around some points. It is small, but not the smallest.
pub fn circle(points: &[Point]) -> (Point, f64) {
    let centre = Bounds::around(points.iter().copied()).centre();
    (centre, points.iter().map(|&point| (point - centre).length()).fold(0.0, f64::max))
}

/// The area within a polygon. Where it crosses itself, parts that wind opposite ways cancel.
pub fn area(corners: &[Point]) -> f64 {
    let fan = corners.windows(2).map(|side| (side[0] - corners[0]).cross(side[1] - corners[0]));
    fan.sum::<f64>().abs() / 2.0
}

/// Whether a point lies in a hull that [`convex`] has made.
pub fn holds(hull: &[Point], point: Point) -> bool {
    let mut sides = hull.iter().zip(hull.iter().cycle().skip(1));
    hull.len() > 2 && sides.all(|(&a, &b)| (b - a).cross(point - a) >= 0.0)
}

/// The point of the segment from `a` to `b` that is nearest to `point`.
pub fn nearest_on(a: Point, b: Point, point: Point) -> Point {
    let share = (point - a).dot(b - a) / (b - a).dot(b - a);
    if share > 0.0 { a.toward(b, share.min(1.0)) } else { a }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::hash::mix;

    #[test]
    fn a_hull_is_made_of_the_points_and_has_none_outside_it() {
        for seed in 0..50_u64 {
            let coordinate = |index: u64| (mix(seed * 1000 + index) % 20) as f64;
            let points = Vec::from_iter(
                (0..30).map(|i| Point::new(coordinate(2 * i), coordinate(2 * i + 1))),
            );
            let hull = convex(&mut points.clone());
            for (&a, &b) in hull.iter().zip(hull.iter().cycle().skip(1)) {
                assert!(points.contains(&a));
                assert!(points.iter().all(|&point| (b - a).cross(point - a) >= 0.0), "{seed}");
            }
        }
    }
}
