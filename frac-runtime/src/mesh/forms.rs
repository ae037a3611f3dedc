//! The triangles of blades, boxes and curved surfaces.

use super::Mesh;
use crate::geometry::angle::direction;
use crate::geometry::{Point3, Vector};
use crate::marks::form::curved::Curved;
use crate::marks::form::surface::{Blade, faces};
use crate::marks::mapping::Sleeve;
use crate::text::color::Rgb;

impl Mesh {
    /// A blade of a flat figure has no depth, and faces +z.
    pub(super) fn add_blade(&mut self, blade: &Blade<Point3>, strips: usize, color: Rgb) {
        let Blade { midrib, across } = *blade;
        if midrib.aside == Point3::ZERO {
            let ribs = Vec::from_iter(blade.ribs(strips).map(|(ends, _)| ends));
            let outline =
                ribs.iter().map(|ends| ends[1]).chain(ribs.iter().rev().map(|ends| ends[0]));
            return self.add_surface(outline.collect(), color);
        }
        let is_mirrored = midrib.ahead.cross(across).dot(midrib.aside) > 0.0;
        let mut before = None;
        for (index, (ends, normal)) in blade.ribs(strips).enumerate() {
            let left = self.add_vertex(ends[usize::from(is_mirrored)], normal, color);
            let is_point = index % strips == 0;
            let right = if is_point {
                left
            } else {
                self.add_vertex(ends[usize::from(!is_mirrored)], normal, color)
            };
            let along = index as f64 / strips as f64;
            let half = direction(180.0 * along).y / 2.0;
            let sides = [0.5 - half, 0.5 + half].into_iter().take(if is_point { 1 } else { 2 });
            self.texture_coordinates
                .extend(sides.map(|across| [across as f32, 1.0 - along as f32]));
            if let Some([last_left, last_right]) = before.replace([left, right]) {
                self.triangles
                    .extend((last_left != last_right).then_some([last_left, last_right, right]));
                self.triangles.extend((left != right).then_some([last_left, right, left]));
            }
        }
    }

    /// Each of its grids has all of the texture, with its first row at the foot, unless a `sleeve` is given for a
    /// tube to repeat it in.
    pub(super) fn add_curved(
        &mut self,
        curved: &Curved<Point3>,
        tolerance: f64,
        color: Rgb,
        sleeve: Option<Sleeve>,
    ) {
        curved.grids(tolerance, |grid| {
            let first = self.positions.len();
            for (&point, normal) in grid.points.iter().zip(grid.normals()) {
                self.add_vertex(point, normal, color);
            }
            let places = sleeve
                .map_or_else(|| grid.shares().collect(), |sleeve| curved.places(&grid, sleeve));
            self.texture_coordinates
                .extend(places.into_iter().map(|at| [at.x as f32, at.y as f32]));
            let triangles = grid.triangles().map(|corners| corners.map(|at| (first + at) as u32));
            // Corners that differ only in double precision would make a triangle with no area.
            self.triangles.extend(triangles.filter(|corners| {
                let [a, b, c] = corners.map(|at| self.positions[at as usize]);
                a != b && b != c && c != a
            }));
        });
    }

    pub(super) fn add_box(&mut self, corner: Point3, edges: [Point3; 3], color: Rgb) {
        for face in faces(corner, edges) {
            let first = self.positions.len();
            self.add_surface(face.to_vec(), color);
            // A face has all of the texture, square to its edges.
            let corners = [[0.0, 1.0], [1.0, 1.0], [1.0, 0.0], [0.0, 0.0]];
            self.texture_coordinates[first..]
                .iter_mut()
                .zip(corners)
                .for_each(|(own, corner)| *own = corner);
        }
    }
}
