//! Cuts a polygon into triangles, which cover what the non-zero winding rule fills.

use super::Mesh;
use crate::geometry::{Point, Point3, Vector};
use crate::marks::mapping::Plane;
use crate::text::color::Rgb;
use lyon_tessellation::geometry_builder::{BuffersBuilder, VertexBuffers};
use lyon_tessellation::math::point;
use lyon_tessellation::path::Polygon;
use lyon_tessellation::{FillOptions, FillTessellator, FillVertex, VertexSource};

/// A triangle whose area is under this share of the square round its polygon is a sliver, and is left out.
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
        let Some(normal) = Point3::plane_normal(&corners) else { return };

        let across = normal.perpendicular();
        let flat = |&corner: &Point3| {
            Point::new((corner - min).dot(across), (corner - min).dot(normal.cross(across)))
                * size.recip()
        };
        let mut triangles = triangulate(&Vec::from_iter(corners.iter().map(flat)), &mut corners);
        triangles.retain_mut(|triangle| {
            let area = Point3::polygon_normal(&triangle.map(|at| corners[at as usize])).dot(normal);
            if area < 0.0 {
                triangle.reverse();
            }
            area.abs() > SLIVER * size * size
        });
        if triangles.is_empty() {
            return;
        }
        let first = self.positions.len() as u32;
        let plane = Plane::spanning(&corners, normal);
        // A corner on the edge of the picture is exactly there, whatever was lost in rounding.
        let exact = |share: f64| (1.0 + share.clamp(0.0, 1.0)) as f32 - 1.0;
        let places = corners.iter().map(|&corner| plane.place_of(corner));
        self.texture_coordinates.extend(places.map(|at| [at.x, at.y].map(exact)));
        for corner in corners {
            self.add_vertex(corner, normal, color);
        }
        self.triangles.extend(triangles.into_iter().map(|triangle| triangle.map(|at| first + at)));
    }
}

/// The triangles of an outline that is about 1 across, as indices of its `corners` in space. Those gain
/// a corner wherever it crosses itself.
fn triangulate(outline: &[Point], corners: &mut Vec<Point3>) -> Vec<[u32; 3]> {
    let turns_left = |at: usize| {
        let [a, b, c] = [0, 1, 2].map(|step| outline[(at + step) % outline.len()]);
        (b - a).cross(c - a) > 0.0
    };
    // Most leaves and all faces are as simple as this, and a crown may have a million.
    if outline.len() <= 4 && (0..outline.len()).all(turns_left) {
        return (2..outline.len() as u32).map(|last| [0, last - 1, last]).collect();
    }
    let points = Vec::from_iter(outline.iter().map(|at| point(at.x as f32, at.y as f32)));
    // Each vertex is a share of the way from one corner to another.
    let source_of = |vertex: FillVertex| match (vertex.as_endpoint_id(), vertex.sources().next()) {
        (None, Some(VertexSource::Edge { from, to, t })) => ([from.0, to.0], t),
        (corner, _) => ([corner.map_or(0, |corner| corner.0); 2], 0.0),
    };
    let mut buffers = VertexBuffers::<_, u32>::new();
    let polygon = Polygon { points: &points, closed: true };
    let outcome = FillTessellator::new().tessellate_with_ids(
        polygon.id_iter(),
        &polygon,
        None,
        &FillOptions::non_zero().with_tolerance(1e-6),
        &mut BuffersBuilder::new(&mut buffers, source_of),
    );
    let vertices = Vec::from_iter(buffers.vertices.iter().map(|&([from, to], share)| {
        if from == to {
            return from;
        }
        let [from, to] = [from, to].map(|end| corners[end as usize]);
        corners.push(from + (to - from) * f64::from(share));
        corners.len() as u32 - 1
    }));
    // It fails only for a corner that is not finite, which the mesh is then refused for.
    let indices = outcome.map_or(&[][..], |()| buffers.indices.as_chunks().0);
    indices.iter().map(|triangle| triangle.map(|at| vertices[at as usize])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::angle::direction;

    /// The area of the triangles of an outline, which lies in a plane that is not upright.
    fn area(outline: impl IntoIterator<Item = Point>) -> f64 {
        let tilted = |Point { x, y }| Point3::new(x, 0.6 * y, 0.8 * y);
        let mut mesh = Mesh::default();
        mesh.add_surface(outline.into_iter().map(tilted).collect(), 0);
        mesh.corners().map(|corners| Point3::polygon_normal(&corners).length() / 2.0).sum()
    }

    fn points(coordinates: &[i32]) -> Vec<Point> {
        coordinates.chunks(2).map(|xy| Point::new(xy[0].into(), xy[1].into())).collect()
    }

    #[test]
    fn the_triangles_cover_just_what_the_outline_winds_round() {
        let comb = [0, 0, 5, 0, 5, 3, 4, 3, 4, 1, 3, 1, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3, 0, 2];
        let bow_tie = [0, 0, 2, 2, 2, 0, 0, 2];
        let twice_round = [0, 0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 0, 1, 1, 0, 1];
        for (outline, wanted) in [(&comb[..], 11.0), (&bow_tie, 2.0), (&twice_round, 1.0)] {
            assert!((area(points(outline)) - wanted).abs() < 1e-5, "{outline:?}");
        }
        // A pentagram is ten triangles between its tips, at radius 1, and its inner corners.
        let inner = direction(72.0).x / direction(36.0).x;
        let star = area((0..5).map(|tip| direction(144.0 * f64::from(tip))));
        assert!((star - 5.0 * inner * direction(36.0).y).abs() < 1e-5);
    }
}
