//! The surface of the solid in a field, by Gibson's surface nets (1998).
//!
//! Each cell that the surface passes through gets one vertex, amid the points where the surface
//! crosses its edges. Each such edge gets a quad, between the vertices of the four cells around it.
//! If no cell is [pinched](super::solidify), every edge of that mesh is in just two triangles, and the
//! triangles around a vertex make one fan.

use super::field::{Field, INSIDE, depth, offset};
use crate::Result;
use crate::geometry::{Point3, Vector};
use crate::mesh::Mesh;
use crate::support::stop;

/// A crossing keeps this share of its edge away from both ends, so that no two vertices coincide.
const CLEARANCE: f64 = 0.05;

/// A print has one colour.
const GREY: u32 = 0xb0b0b0;

impl Field {
    /// The layer `bed` is the lowest that has anything. The mesh has a flat foot, half a cell below it.
    pub fn surface(&self, bed: usize) -> Result<Mesh> {
        let mut mesh = Mesh::default();
        let layer = self.layers(0..1).len();
        // The vertex of each cell, in this layer and the last.
        let mut vertices = vec![0_u32; 2 * layer];
        for y in bed - 1..self.size[1] - 1 {
            stop::check()?;
            self.crossed_cells(y, |cell @ [x, y, z]| {
                let corners = self.corners(self.index(cell));
                let is_foot = y < bed;
                let mut at = Point3::new(x as f64, (y + 1 - bed) as f64 - 0.5, z as f64)
                    + place(corners, is_foot);
                at.y = if is_foot { 0.0 } else { at.y };
                let normal = if is_foot { None } else { outward(corners) };
                vertices[self.index(cell) % (2 * layer)] =
                    mesh.add_vertex(at, normal.unwrap_or(Point3::NORTH * -1.0), GREY);

                for axis in (0..3).filter(|axis| corners[0] / INSIDE != corners[1 << axis] / INSIDE)
                {
                    let [u, v] = [1, 2].map(|next| self.index(offset(1 << ((axis + next) % 3))));
                    let mut quad = [0, u, u + v, v]
                        .map(|back| vertices[(self.index(cell) - back) % (2 * layer)]);
                    if corners[0] < INSIDE {
                        quad.reverse();
                    }
                    mesh.add_quad(quad);
                }
            });
        }
        Ok(mesh)
    }
}

impl Mesh {
    /// It is cut along its shorter diagonal.
    fn add_quad(&mut self, quad @ [a, b, c, d]: [u32; 4]) {
        let at = quad.map(|vertex| self.position(vertex));
        let is_shorter = (at[0] - at[2]).length() <= (at[1] - at[3]).length();
        self.triangles.extend(if is_shorter {
            [[a, b, c], [a, c, d]]
        } else {
            [[a, b, d], [b, c, d]]
        });
    }
}

fn point(corner: usize) -> Point3 {
    let [x, y, z] = offset(corner).map(|at| at as f64);
    Point3::new(x, y, z)
}

/// Where in a cell its vertex lies. One of the foot follows the outline of the layer above it.
fn place(corners: [u8; 8], is_foot: bool) -> Point3 {
    let (mut sum, mut count) = (Point3::ZERO, 0.0);
    for (from, step) in (0..8).flat_map(|from| [1, 2, 4].map(|step| (from, step))) {
        let to = from | step;
        if corners[from] / INSIDE != corners[to] / INSIDE && !(is_foot && step == 2) {
            let [near, far] = [from, to].map(|corner| depth(corners[corner]));
            let share = (near / (near - far)).clamp(CLEARANCE, 1.0 - CLEARANCE);
            sum = sum + point(from) + point(step) * share;
            count += 1.0;
        }
    }
    if count == 0.0 { point(7) * 0.5 } else { sum * f64::recip(count) }
}

/// The way in which the depth falls.
fn outward(corners: [u8; 8]) -> Option<Point3> {
    let terms = (0..8).map(|corner| (point(7) * 0.5 - point(corner)) * depth(corners[corner]));
    terms.fold(Point3::ZERO, |sum, term| sum + term).unit()
}
