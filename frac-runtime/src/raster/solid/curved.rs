//! Paints a curved surface as small triangles, which are shaded as one.

use super::facet::Facet;
use super::lens::Paint;
use super::painter::SolidPainter;
use super::polygon::Normals;

use crate::figure::summary::placed::Placed;
use crate::geometry::tube::Tube;
use crate::geometry::{Bounds, Point3, Transform3, Vector};
use crate::marks::form::curved::Curved;
use crate::marks::mapping::Plane;
use crate::turtle::width::Width;

/// The triangles keep to within this many pixels of the surface. The bound that this is held against
/// is several times the true error.
const TOLERANCE: f64 = 0.3;
/// A round tube with a radius under so many pixels is painted as a stem. That is several times quicker,
/// and cannot fall between the samples.
const THIN: f64 = 1.5;

impl SolidPainter<'_> {
    pub fn curved(&mut self, curved: &Curved<Point3>, paint: Paint, placed: &Placed<Transform3>) {
        let pass = self.pass;
        let (centre, radius) = curved.circle();
        let per_pixel = pass.most_gain(centre, radius).recip();
        if curved.is_like_a_stem(THIN * per_pixel, 0.0) {
            return curved.stems(TOLERANCE * per_pixel, |ends, radii, _| {
                let pen = |share| Width {
                    pixels: 0.0,
                    length: (2.0 * (radii[0] + (radii[1] - radii[0]) * share)) as f32,
                };
                self.meter.spent += 1;
                let radius = |share, gain| pass.pen_radius(pen(share), gain);
                let layering = self.layering(
                    &Placed { width: pen(0.5), ..*placed },
                    radius(0.5, per_pixel.recip()),
                );
                self.stem(ends, [pen(0.0), pen(1.0)], radius, layering, |_, normal| {
                    Facet::round(paint.color, normal)
                });
            });
        }
        if let Some(plane) = curved.as_disc() {
            let mut rim = std::mem::take(&mut self.corners);
            rim.clear();
            rim.extend(curved.rim(TOLERANCE * per_pixel));
            self.meter.spent += rim.len() as u64;
            let normal = curved.axes[2].unit().unwrap_or(Point3::UP);
            let side = if pass.lens.faces(centre, normal) { 1.0 } else { -1.0 };
            // A plain one may be the lid of a cylinder, and a textured one is a leaf.
            let normals = if placed.color.texturing.has_texture() {
                Normals::Flat(normal)
            } else {
                Normals::Solid(normal * side)
            };
            self.polygon(&rim, normals, &paint, || plane);
            self.corners = rim;
            return;
        }
        let is_opaque = curved.tube().is_some_and(Tube::is_closed);
        let paint = Paint { repeats: curved.tube().is_some(), ..paint };
        curved.grids(TOLERANCE * per_pixel, |grid| {
            self.meter.spent += grid.points.len() as u64;
            let normals = grid.normals();
            let sleeve = || pass.sleeve(placed, Width { pixels: 0.0, length: 1.0 });
            let places = paint.material.map_or(Vec::new(), |_| curved.places(&grid, sleeve()));
            for triangle in grid.triangles() {
                let corners = triangle.map(|at| grid.points[at]);
                let is_clipped = corners.iter().any(|&corner| pass.lens.ahead(corner) < 0.0);
                if is_clipped
                    || Bounds::around(corners.map(|corner| pass.lens.on_canvas(corner)))
                        .meets(&self.tile.area)
                {
                    let side = if pass.lens.faces(corners[0], grid.normal_of(&triangle)) {
                        1.0
                    } else {
                        -1.0
                    };
                    let own = triangle.map(|at| normals[at] * side);
                    let normals =
                        if is_opaque { Normals::Round(&own) } else { Normals::Bent(&own) };
                    self.polygon(&corners, normals, &paint, || {
                        Plane::of_triangle(corners, triangle.map(|at| places[at]))
                    });
                }
            }
        });
    }
}
