//! Plain shapes, each with its signed distance from a point, and the way in which that grows fastest.

use super::Answer;
use crate::geometry::hull::nearest_on;
use crate::geometry::{Point, Point3, Vector};

pub enum Solid {
    /// All that a ball sweeps between two ends, with the radius at each.
    Stem([Point3; 2], [f64; 2]),
    /// The wall of such a stem, with open ends.
    Pipe([Point3; 2], [f64; 2]),
    /// Its middle, and for each of its axes a unit vector and half its side.
    Box(Point3, Box<[(Point3, f64); 3]>),
    /// The corners of a polygon, and its unit normal if it has any area.
    Sheet(Box<[Point3]>, Option<Point3>),
}

fn way(vector: Point3) -> Point3 {
    vector.unit().unwrap_or(Point3::ZERO)
}

impl Solid {
    pub fn sheet(corners: &[Point3]) -> Self {
        Self::Sheet(corners.into(), Point3::plane_normal(corners))
    }

    /// One of the edges may have no length.
    pub fn cuboid(corner: Point3, edges: [Point3; 3]) -> Self {
        let axis = |at: usize| {
            (
                edges[at].unit().unwrap_or(way(edges[(at + 1) % 3].cross(edges[(at + 2) % 3]))),
                edges[at].length() / 2.0,
            )
        };
        Self::Box(corner + (edges[0] + edges[1] + edges[2]) * 0.5, Box::new([0, 1, 2].map(axis)))
    }

    /// Two opposite corners of an upright box around it.
    pub fn extremes(&self) -> [Point3; 2] {
        let around = |centre: Point3, half: Point3| [centre - half, centre + half];
        match self {
            Self::Stem(ends, radii) | Self::Pipe(ends, radii) => Point3::extremes(
                [0, 1]
                    .into_iter()
                    .flat_map(|end| around(ends[end], Point3::new(1.0, 1.0, 1.0) * radii[end])),
            ),
            Self::Box(middle, axes) => Some(around(
                *middle,
                axes.iter()
                    .fold(Point3::ZERO, |sum, (axis, half)| sum + axis.map(f64::abs) * *half),
            )),
            Self::Sheet(corners, _) => Point3::extremes(corners.iter().copied()),
        }
        .unwrap_or_default()
    }

    pub fn clearance(&self, at: Point3) -> Answer {
        match *self {
            Self::Stem(ends, radii) => stem(ends, radii, at),
            Self::Pipe(ends, radii) => pipe(ends, radii, at),
            Self::Box(middle, ref axes) => cuboid(axes, at - middle),
            Self::Sheet(ref corners, normal) => sheet(corners, normal, at),
        }
    }
}

fn stem([from, to]: [Point3; 2], [first, last]: [f64; 2], at: Point3) -> Answer {
    let (length, axis) = ((to - from).length(), way(to - from));
    // The nearest ball lies further towards the thick end, the steeper the stem tapers.
    let share = if length > (last - first).abs() {
        let (slope, ahead) = ((last - first) / length, (at - from).dot(axis));
        let aside = (at - from - axis * ahead).length();
        ((ahead + aside * slope / (1.0 - slope * slope).sqrt()) / length).clamp(0.0, 1.0)
    } else {
        f64::from(last > first)
    };
    let away = at - (from + (to - from) * share);
    (away.length() - (first + (last - first) * share), way(away))
}

/// Between its ends, a place within its wall counts as inside.
fn pipe([from, to]: [Point3; 2], [first, last]: [f64; 2], at: Point3) -> Answer {
    let (length, axis) = ((to - from).length(), way(to - from));
    let ahead = (at - from).dot(axis);
    let aside = at - from - axis * ahead;
    let own = Point::new(ahead, aside.length());
    let away = own - nearest_on(Point::new(0.0, first), Point::new(length, last), own);
    let sign = if (0.0..=length).contains(&ahead) && away.y < 0.0 { -1.0 } else { 1.0 };
    (sign * away.length(), way(axis * away.x + way(aside) * away.y) * sign)
}

fn cuboid(axes: &[(Point3, f64); 3], offset: Point3) -> Answer {
    let faces =
        axes.map(|(axis, half)| (offset.dot(axis).abs() - half, axis * offset.dot(axis).signum()));
    let outside =
        faces.iter().fold(Point3::ZERO, |sum, &(beyond, normal)| sum + normal * beyond.max(0.0));
    match outside.unit() {
        Some(way) => (outside.length(), way),
        None => {
            faces.into_iter().fold(faces[0], |best, face| if face.0 > best.0 { face } else { best })
        }
    }
}

fn sheet(corners: &[Point3], normal: Option<Point3>, at: Point3) -> Answer {
    let sides =
        || corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&from, &to)| (from, to));
    let over = normal.filter(|&normal| {
        // It winds round the foot of the point if its sides cross a ray from there more often one way than the other.
        let across = normal.perpendicular();
        let flat = |corner: Point3| {
            Point::new((corner - at).dot(across), (corner - at).dot(normal.cross(across)))
        };
        let crossing = |(from, to): (Point, Point)| match (from.y <= 0.0, to.y <= 0.0) {
            (true, false) => i32::from(from.cross(to) > 0.0),
            (false, true) => -i32::from(from.cross(to) < 0.0),
            _ => 0,
        };
        sides().map(|(from, to)| crossing((flat(from), flat(to)))).sum::<i32>() != 0
    });
    let to_rim = || {
        sides()
            .map(|(from, to)| at - at.nearest_on(from, to))
            .min_by(|a, b| a.dot(*a).total_cmp(&b.dot(*b)))
    };
    let away = over
        .map(|normal| normal * (at - corners[0]).dot(normal))
        .or_else(to_rim)
        .unwrap_or_default();
    (away.length(), way(away))
}

#[test]
fn each_direction_is_the_gradient_of_its_distance() {
    use crate::support::hash::fraction;
    let ends = [Point3::new(-1.0, 0.0, 0.3), Point3::new(1.0, 0.5, 0.0)];
    let arrow =
        [(0.0, 0.0), (2.0, 1.0), (1.0, 0.0), (2.0, -1.0)].map(|(x, y)| Point3::new(x, y, x / 2.0));
    let edges = [Point3::new(1.0, 1.0, 0.0), Point3::new(-2.0, 2.0, 0.0), Point3::UP];
    for solid in [
        Solid::Stem(ends, [1.2, 0.2]),
        Solid::Pipe(ends, [1.2, 0.2]),
        Solid::cuboid(ends[0], edges),
        Solid::sheet(&arrow),
    ] {
        for at in (0..200).map(|n| {
            Point3::new(fraction(3 * n), fraction(3 * n + 1), fraction(3 * n + 2))
                .map(|at| 4.0 * at - 2.0)
        }) {
            let (distance, way) = solid.clearance(at);
            let further = solid.clearance(at + way * 1e-6).0;
            assert!((further - distance - 1e-6).abs() < 1e-9, "{at:?}");
            // The point of its surface that it names is on it.
            assert!(solid.clearance(at - way * distance).0.abs() < 1e-9, "{at:?}");
        }
    }
}
