//! The triangles of blades and boxes.

use super::Mesh;
use crate::figure::form::surface::{Blade, faces};
use crate::geometry::{Point3, Vector};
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
            if let Some([last_left, last_right]) = before.replace([left, right]) {
                self.triangles
                    .extend((last_left != last_right).then_some([last_left, last_right, right]));
                self.triangles.extend((left != right).then_some([last_left, right, left]));
            }
        }
    }

    pub(super) fn add_box(&mut self, corner: Point3, edges: [Point3; 3], color: Rgb) {
        faces(corner, edges).into_iter().for_each(|face| self.add_surface(face.to_vec(), color));
    }
}
