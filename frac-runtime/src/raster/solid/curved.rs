//! Paints a curved surface as small triangles, which are shaded as one.

use super::painter::SolidPainter;
use super::polygon::Normals;
use crate::figure::form::curved::Curved;
use crate::geometry::{Bounds, Point3, Vector};
use crate::text::color::Rgb;

/// The triangles keep to within this many pixels of the surface. The bound that this is held against
/// is several times the true error.
const TOLERANCE: f64 = 0.3;

impl SolidPainter<'_> {
    pub fn curved(&mut self, curved: &Curved<Point3>, color: Rgb) {
        let pass = self.pass;
        let (centre, radius) = curved.circle();
        curved.grids(TOLERANCE / pass.most_gain(centre, radius), |mut grid| {
            grid.points.iter_mut().for_each(|point| *point = pass.point(*point));
            self.meter.spent += grid.points.len() as u64;
            let normals = grid.normals();
            for triangle in grid.triangles() {
                let corners = triangle.map(|at| grid.points[at]);
                if Bounds::around(corners.map(Vector::flat)).meets(&self.tile.area) {
                    let normals = Normals::Bent(&triangle.map(|at| normals[at]));
                    self.tile.polygon(&corners, normals, color, &mut self.crossings);
                }
            }
        });
    }
}
