//! How a texture lies on each kind of mark. A place in a texture is shares of its width and its height, with y down.

use super::form::curve::Curve;
use super::form::curved::Curved;
use super::form::surface::Blade;
use crate::geometry::grid::Grid;
use crate::geometry::{Bounds, Point, Point3, Vector};
use std::f64::consts::{PI, TAU};

/// A texture on a flat piece.
#[derive(Clone, Copy)]
pub struct Plane {
    /// A point, and its place in the texture.
    origin: Point3,
    place: Point,
    /// How quickly the texture's x and its y grow, and in which directions.
    pub rates: [Point3; 2],
}

impl Plane {
    /// The texture's x grows by 1 along the first side, and its y along the second.
    fn along(origin: Point3, place: Point, [right, down]: [Point3; 2]) -> Self {
        let normal = right.cross(down);
        let dual = normal * normal.dot(normal).max(f64::MIN_POSITIVE).recip();
        Self { origin, place, rates: [down.cross(dual), dual.cross(right)] }
    }

    /// It just spans a polygon, as seen from the side of its `normal`. The first corner is at the foot of the picture, and
    /// the corner that is farthest from that is straight above it.
    pub fn spanning(corners: &[Point3], normal: Point3) -> Self {
        let rays = corners.iter().map(|&corner| corner - corners[0]);
        let tip = rays.clone().max_by(|a, b| a.length().total_cmp(&b.length())).unwrap_or_default();
        let [right, down] = [tip.cross(normal), tip * -1.0];
        let bounds = Bounds::around(rays.map(|ray| Point::new(ray.dot(right), ray.dot(down))));
        let [x, y] =
            [bounds.width(), bounds.height()].map(|side| side.max(f64::MIN_POSITIVE).recip());
        let place = Point::new(-bounds.min.x * x, -bounds.min.y * y);
        Self { origin: corners[0], place, rates: [right * x, down * y] }
    }

    /// The face of a box, whose first corner is the bottom left.
    pub fn of_face([first, second, _, last]: [Point3; 4]) -> Self {
        Self::along(first, Point::new(0.0, 1.0), [second - first, first - last])
    }

    /// A disc, from its centre and the radii to its right and to its top.
    pub fn of_disc(centre: Point3, right: Point3, top: Point3) -> Self {
        Self::along(centre, Point::new(0.5, 0.5), [right * 2.0, top * -2.0])
    }

    /// What lies between two shares of a blade.
    pub fn of_blade(Blade { midrib, across }: &Blade<Point3>, [start, end]: [f64; 2]) -> Self {
        let is_mirrored = midrib.ahead.cross(*across).dot(midrib.aside) > 0.0;
        let (from, right) = (midrib.at(start), *across * if is_mirrored { 2.0 } else { -2.0 });
        let down = (from - midrib.at(end)) * (end - start).recip();
        Self::along(from, Point::new(0.5, 1.0 - start), [right, down])
    }

    /// A triangle whose corners have these places.
    pub fn of_triangle([a, b, c]: [Point3; 3], [first, second, third]: [Point; 3]) -> Self {
        let ([to_b, to_c], [b, c]) =
            (Self::along(a, first, [b - a, c - a]).rates, [second - first, third - first]);
        Self { origin: a, place: first, rates: [to_b * b.x + to_c * c.x, to_b * b.y + to_c * c.y] }
    }

    #[inline]
    pub fn place_of(&self, point: Point3) -> Point {
        let offset = point - self.origin;
        self.place + Point::new(offset.dot(self.rates[0]), offset.dot(self.rates[1]))
    }

    /// The area that the whole texture takes.
    pub fn area(&self) -> f64 {
        self.rates[0].area_with(self.rates[1]).recip()
    }
}

/// A texture round a stem, at one point of its axis. It goes once round, and repeats at each circumference along it.
#[derive(Clone, Copy)]
pub struct Sleeve {
    pub at: Point3,
    /// How many times it has repeated.
    pub repeats: f64,
    /// The unit vector from the axis to the texture's left edge.
    pub seam: Point3,
}

impl Sleeve {
    /// At the foot of a plant, the seam is at the back.
    pub fn starting(at: Point3) -> Self {
        Self { at, repeats: 0.0, seam: Point3::UP * -1.0 }
    }

    /// The same, turned as little as it can be to go round a unit axis.
    pub fn round(self, axis: Point3) -> Self {
        let seam = self.seam - axis * self.seam.dot(axis);
        let seam =
            seam.unit().filter(|_| seam.reach() > 1e-6).unwrap_or_else(|| axis.perpendicular());
        Self { seam, ..self }
    }

    /// That of a stem which starts at a point nearby, along a unit axis.
    pub fn moved(self, at: Point3, axis: Point3, radius: f64) -> Self {
        Self { at, repeats: self.repeats + (at - self.at).dot(axis) / (TAU * radius), ..self }
            .round(axis)
    }

    /// What it has become, a share of the way along a stem that it starts, whose ends have these radii.
    pub fn along(self, curve: &Curve<Point3>, [first, last]: [f64; 2], share: f64) -> Self {
        let length = curve.ahead.length();
        let girth = PI * (2.0 * first + (last - first) * share);
        let aside = curve.aside * length.recip();
        let turned = (curve.axes_at(share)[1] * length.recip() - aside) * self.seam.dot(aside);
        Self {
            at: curve.at(share),
            repeats: self.repeats + length * share / girth,
            seam: self.seam + turned,
        }
    }

    /// The texture's x, for a direction out from a unit axis.
    pub fn around(&self, axis: Point3, outward: Point3) -> f64 {
        turns(outward.dot(self.seam), outward.dot(axis.cross(self.seam)))
    }
}

/// The direction of (x, y) as a share of a circle, from −½ to ½. It is true to a ten-thousandth of a degree or so, and quick.
#[inline(always)]
pub fn turns(x: f64, y: f64) -> f64 {
    // These are Hastings's coefficients for the arctangent.
    const SERIES: [f64; 6] =
        [-0.011_721_2, 0.052_653_32, -0.116_432_87, 0.193_543_46, -0.332_623_47, 0.999_977_26];
    let is_steep = y.abs() > x.abs();
    let tangent = if is_steep { (x / y).abs() } else { (y / (x.abs() + f64::MIN_POSITIVE)).abs() };
    let part =
        tangent * SERIES.iter().fold(0.0, |sum, term| sum * tangent * tangent + term) * TAU.recip();
    let acute = if is_steep { 0.25 - part } else { part };
    (if x < 0.0 { 0.5 - acute } else { acute }).copysign(y)
}

impl Curved<Point3> {
    /// The plane of its texture, if it is a disc.
    pub fn as_disc(&self) -> Option<Plane> {
        self.is_disc().then(|| Plane::of_disc(self.origin, self.axes[1] * -1.0, self.axes[0]))
    }

    /// The place in a texture of each point of one of its grids. A tube starts in this sleeve.
    pub fn places(&self, grid: &Grid, mut sleeve: Sleeve) -> Vec<Point> {
        if let Some(plane) = self.as_disc() {
            return grid.points.iter().map(|&point| plane.place_of(point)).collect();
        }
        let Some(tube) = self.tube() else { return grid.shares().collect() };
        let (sides, mut places) = (grid.columns - 1, Vec::new());
        let middle = |row: &[Point3]| {
            row[..sides].iter().fold(Point3::ZERO, |sum, &at| sum + at) * (sides as f64).recip()
        };
        let girth =
            |row: &[Point3]| row.windows(2).map(|side| (side[1] - side[0]).length()).sum::<f64>();
        let rows = Vec::from_iter(grid.points.chunks(grid.columns));
        let (mut first, mut sense) = (None::<f64>, 1.0);
        for (index, &row) in rows.iter().enumerate() {
            let [before, after] =
                [rows[index.saturating_sub(1)], rows[(index + 1).min(rows.len() - 1)]];
            let mean_girth = ((girth(before) + girth(row)) / 2.0).max(f64::MIN_POSITIVE);
            let step = Point::new(
                (middle(row) - middle(before)).length(),
                (girth(row) - girth(before)) / TAU,
            );
            sleeve.repeats += step.length() / mean_girth;
            // A round tube's texture does not follow the turtle's rolls, so that it meets that of the next.
            if let Some(normal) = Point3::polygon_normal(row).unit().filter(|_| tube.is_round()) {
                sense = normal.dot(middle(after) - middle(before)).signum();
                sleeve = sleeve.round(normal * sense);
                let own = sleeve.around(normal * sense, row[0] - middle(row));
                first = Some(own - first.map_or(0.0, |last| (own - last).round()));
            }
            let around = |side: usize| first.unwrap_or(0.0) + sense * side as f64 / sides as f64;
            places.extend((0..=sides).map(|side| Point::new(around(side), -sleeve.repeats)));
        }
        places
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::angle::direction;

    #[test]
    fn turns_are_those_of_the_angle() {
        for degrees in (-179..180).map(f64::from) {
            let Point { x, y } = direction(degrees) * 7.0;
            assert!((360.0 * turns(x, y) - degrees).abs() < 2e-4, "{degrees}");
        }
    }

    #[test]
    fn a_triangle_has_its_corners_at_their_places() {
        let corners =
            [Point3::new(1.0, 2.0, 3.0), Point3::new(4.0, 2.0, 0.0), Point3::new(0.0, 7.0, 5.0)];
        let places = [Point::new(0.2, 0.9), Point::new(0.7, 1.0), Point::new(0.1, 0.0)];
        let plane = Plane::of_triangle(corners, places);
        for (corner, place) in corners.into_iter().zip(places) {
            assert!((plane.place_of(corner) - place).length() < 1e-12);
        }
    }

    #[test]
    fn a_sleeve_repeats_at_each_circumference_and_turns_with_an_arc() {
        let arc = Curve {
            from: Point3::ZERO,
            ahead: Point3::EAST * TAU,
            aside: Point3::UP * TAU,
            degrees: 90.0,
        };
        let end = Sleeve::starting(Point3::ZERO).along(&arc, [0.5; 2], 1.0);
        assert!((end.repeats - 2.0).abs() < 1e-12 && (end.seam - Point3::EAST).length() < 1e-12);
    }
}
