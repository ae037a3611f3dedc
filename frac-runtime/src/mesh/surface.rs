//! Cuts a polygon into triangles, by clipping ears.

use super::Mesh;
use crate::geometry::{Bounds, Point, Point3, Vector};
use crate::text::color::Rgb;

/// A triangle with less than this share of its polygon's area is a sliver, and is left out.
const SLIVER: f64 = 1e-9;

impl Mesh {
    /// Adds a polygon, unless it is as flat as a line.
    pub(super) fn add_surface(&mut self, mut corners: Vec<Point3>, color: Rgb) {
        let Some([min, max]) = Point3::extremes(corners.iter().copied()) else { return };
        let size = (max - min).reach();
        let is_same = |a: Point3, b: Point3| (a - b).reach() < 1e-7 * size;
        corners.dedup_by(|a, b| is_same(*a, *b));
        if corners.len() > 1 && is_same(corners[0], corners[corners.len() - 1]) {
            corners.pop();
        }
        let area = Point3::polygon_normal(&corners);
        let Some(normal) = area.unit().filter(|_| area.length() > SLIVER * size * size) else {
            return;
        };

        let across = normal.perpendicular();
        let flat = |&corner: &Point3| {
            Point::new((corner - min).dot(across), (corner - min).dot(normal.cross(across)))
        };
        let triangles =
            triangulate(&Vec::from_iter(corners.iter().map(flat)), SLIVER * area.length());
        let first = self.positions.len();
        self.texture_coordinates.extend(spanning(&corners, normal));
        for corner in corners {
            self.add_vertex(corner, normal, color);
        }
        self.triangles.extend(
            triangles.into_iter().map(|triangle| triangle.map(|index| (first + index) as u32)),
        );
    }
}

/// Texture coordinates that just span a leaf. Its first corner is at the foot of the picture, and the
/// corner that is farthest from that is straight above it.
fn spanning(corners: &[Point3], normal: Point3) -> impl Iterator<Item = [f32; 2]> {
    let rays = corners.iter().map(|&corner| corner - corners[0]);
    let tip = rays.clone().max_by(|a, b| a.length().total_cmp(&b.length())).unwrap_or_default();
    let flat = move |ray: Point3| Point::new(ray.dot(tip.cross(normal)), -ray.dot(tip));
    let bounds = Bounds::around(rays.clone().map(flat));
    let share = |offset: f64, side: f64| (offset / side.max(f64::MIN_POSITIVE)) as f32;
    rays.map(move |ray| flat(ray) - bounds.min)
        .map(move |at| [share(at.x, bounds.width()), share(at.y, bounds.height())])
}

/// The triangles of a polygon that goes anticlockwise. If its outline crosses itself, they may
/// overlap, or leave a part out. A turn of no more area than `least` counts as straight.
fn triangulate(points: &[Point], least: f64) -> Vec<[usize; 3]> {
    let count = points.len();
    let mut before = Vec::from_iter((0..count).map(|index| (index + count - 1) % count));
    let mut after = Vec::from_iter((0..count).map(|index| (index + 1) % count));
    let turn = |[a, b, c]: [usize; 3]| (points[b] - points[a]).cross(points[c] - points[a]);
    // Only a corner that turns clockwise can lie in an ear. They are sorted by x, to be found quickly.
    let mut reflex =
        Vec::from_iter((0..count).filter(|&at| turn([before[at], at, after[at]]) <= least));
    reflex.sort_by(|&a, &b| points[a].x.total_cmp(&points[b].x));
    let mut is_clipped = vec![false; count];

    let mut triangles = Vec::new();
    let mut at = 0;
    let mut left = count;
    let mut passed_over = 0;
    while left > 2 {
        let triangle @ [a, b, c] = [before[at], at, after[at]];
        let corners = triangle.map(|index| points[index]);
        let Bounds { min, max } = Bounds::around(corners);
        let is_inside = |&other: &usize| {
            !is_clipped[other]
                && corners
                    .iter()
                    .all(|&corner| (corner - points[other]).dot(corner - points[other]) > least)
                && [[a, b], [b, c], [c, a]]
                    .into_iter()
                    .all(|[from, to]| turn([from, to, other]) >= -least)
        };
        let near = &reflex[reflex.partition_point(|&other| points[other].x < min.x)..];
        let mut near = near.iter().take_while(|&&other| points[other].x <= max.x);
        let is_ear = turn(triangle) > least && !near.any(is_inside);
        // With no ear in a whole round, the outline crosses itself, and a corner goes anyway.
        if is_ear || turn(triangle).abs() <= least || passed_over > left.min(MOST_PASSED_OVER) {
            triangles.extend((turn(triangle) > least).then_some(triangle));
            after[a] = c;
            before[c] = a;
            is_clipped[b] = true;
            left -= 1;
            passed_over = 0;
            at = after[c];
        } else {
            passed_over += 1;
            at = c;
        }
    }
    triangles
}

/// This bounds the search for an ear in a long outline that has none.
const MOST_PASSED_OVER: usize = 2000;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_triangles_of_a_comb_cover_just_its_area() {
        let outline = [
            (0, 0),
            (5, 0),
            (5, 3),
            (4, 3),
            (4, 1),
            (3, 1),
            (3, 3),
            (2, 3),
            (2, 1),
            (1, 1),
            (1, 3),
            (0, 3),
            (0, 2),
        ];
        let points = outline.map(|(x, y)| Point::new(x.into(), y.into()));
        let area =
            |[a, b, c]: [usize; 3]| (points[b] - points[a]).cross(points[c] - points[a]) / 2.0;
        assert_eq!(triangulate(&points, 1e-9).into_iter().map(area).sum::<f64>(), 5.0 + 3.0 * 2.0);
    }
}
