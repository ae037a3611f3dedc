//! Paints a curved surface as small triangles, which are shaded as one.

use super::painter::SolidPainter;
use super::polygon::Normals;
use super::tile::{Facet, Layering};
use crate::geometry::tube::Tube;
use crate::geometry::{Bounds, Point3, Vector};
use crate::marks::form::curved::Curved;
use crate::text::color::Rgb;
use crate::turtle::width::Width;

/// The triangles keep to within this many pixels of the surface. The bound that this is held against
/// is several times the true error.
const TOLERANCE: f64 = 0.3;
/// A round tube with a radius under so many pixels is painted as a stem. That is several times quicker,
/// and cannot fall between the samples.
const THIN: f64 = 1.5;

impl SolidPainter<'_> {
    pub fn curved(&mut self, curved: &Curved<Point3>, color: Rgb) {
        let pass = self.pass;
        let (centre, radius) = curved.circle();
        let per_pixel = pass.most_gain(centre, radius).recip();
        if curved.is_like_a_stem(THIN * per_pixel, 0.0) {
            return curved.stems(TOLERANCE * per_pixel, |ends, radii, _| {
                let pen = |end: usize| Width { pixels: 0.0, length: 2.0 * radii[end] as f32 };
                let radii = [0, 1].map(|end| pass.pen_radius(pen(end), pass.gain(ends[end])));
                self.meter.spent += 1;
                let ends = ends.map(|end| pass.point(end));
                self.tile.stem(ends, radii, Layering::NONE, |_, normal| {
                    Facet::new(color, normal, false)
                });
            });
        }
        let is_opaque = curved.tube().is_some_and(Tube::is_closed);
        curved.grids(TOLERANCE * per_pixel, |mut grid| {
            grid.points.iter_mut().for_each(|point| *point = pass.point(*point));
            self.meter.spent += grid.points.len() as u64;
            let normals = grid.normals();
            for triangle in grid.triangles() {
                let corners = triangle.map(|at| grid.points[at]);
                if Bounds::around(corners.map(Vector::flat)).meets(&self.tile.area) {
                    let side = -grid.normal_of(&triangle).z.signum();
                    let own = triangle.map(|at| normals[at] * side);
                    let normals =
                        if is_opaque { Normals::Round(&own) } else { Normals::Bent(&own) };
                    self.tile.polygon(&corners, normals, color, &mut self.crossings);
                }
            }
        });
    }
}
