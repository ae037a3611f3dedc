//! From a figure to triangles.

mod flat;
mod forms;
mod surface;
mod tube;

use crate::camera::settings::Settings;
use crate::camera::view::View;
use crate::error::fail;
use crate::figure::form::surface::Surface;
use crate::figure::mark::Mark;
use crate::figure::solid::detail::{Request, SolidMark};
use crate::figure::{Body, Figure};
use crate::geometry::{Bounds, Point, Point3, Similarity, Transform3};
use crate::support::budget::Budget;
use crate::support::log2::Log2;
use crate::support::stop;
use crate::text::color;
use crate::text::color::Rgb;
use crate::{Result, limits};
use std::sync::Arc;
use tube::Tubes;

/// The sides of a stem, and of one in a figure with no more marks than `FEW_MARKS`.
const SIDES: usize = 8;
const FINE_SIDES: usize = 16;
const FEW_MARKS: f64 = 2000.0;
/// Single-precision numbers cannot hold a figure whose unit is beyond this many steps, or under its
/// inverse. Such a one is given this size instead.
const LARGEST_UNIT: Log2 = Log2(60.0);
const SUBSTITUTE_UNIT: f64 = 1000.0;

/// A drawing as triangles, for a game engine. The unit is a step, and +y is up.
///
/// Each path of stems is one closed solid, and so is each dot and each box. Their triangles go anticlockwise as
/// seen from outside. A fill or a blade is one layer of triangles, so draw both of its sides.
///
/// ```
/// let hook = frac_runtime::Gram::new("F & F").with_angle(90.0).with_thickness(0.2);
/// let mesh = hook.draw(0).mesh()?;
/// // That is Euler's formula, for one closed solid.
/// assert_eq!(mesh.triangles.len(), 2 * mesh.positions.len() - 4);
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// The x, y and z of each vertex.
    pub positions: Vec<[f32; 3]>,
    /// A unit vector for each vertex.
    pub normals: Vec<[f32; 3]>,
    /// Red, green and blue for each vertex, in sRGB.
    pub colors: Vec<[u8; 3]>,
    /// For each vertex, from 0 for clear to 255 for opaque.
    pub opacities: Vec<u8>,
    /// Three indices of vertices for each triangle.
    pub triangles: Vec<[u32; 3]>,
    /// Plain sentences, such as that detail has been left out.
    pub warnings: Vec<String>,
}

impl Mesh {
    fn joined(mut self, other: Self) -> Self {
        let offset = self.positions.len() as u32;
        self.triangles
            .extend(other.triangles.iter().map(|triangle| triangle.map(|index| index + offset)));
        self.positions.extend(other.positions);
        self.normals.extend(other.normals);
        self.colors.extend(other.colors);
        self.opacities.extend(other.opacities);
        self
    }

    fn add_vertex(&mut self, position: Point3, normal: Point3, color: Rgb) -> u32 {
        let narrow = |point: Point3| point.to_array().map(|coordinate| coordinate as f32);
        self.positions.push(narrow(position));
        self.normals.push(narrow(normal));
        self.colors.push(color::channels(color));
        self.opacities.push(color::opacity(color));
        self.positions.len() as u32 - 1
    }
}

/// A figure's triangles, in the two sorts that files keep apart.
pub struct Model {
    /// Stems, dots and boxes.
    pub solids: Mesh,
    /// Fills and blades.
    pub surfaces: Mesh,
    pub warnings: Vec<String>,
}

impl Model {
    pub fn of(figure: Arc<Figure>, budget: &Budget) -> Result<Self> {
        // A width in pixels is taken as on the usual canvas.
        let view = View::framed(figure.clone(), &Settings::default());
        let mut warnings = Vec::new();
        let mut steps = figure.unit.value();
        if figure.has_marks() && figure.unit.0.abs() > LARGEST_UNIT.0 {
            steps = SUBSTITUTE_UNIT;
            warnings.push(
                "a mesh cannot hold a figure of this many steps, so it has been scaled".to_owned(),
            );
        }
        let (solid, scale, has_lost_detail) = match &figure.body {
            Body::Solid(solid) => (solid.clone(), steps, false),
            Body::Summary(_) | Body::Stream(_) => {
                let (solid, has_lost_detail) = flat::in_space(&view, budget)?;
                let scale = steps * solid.root_node().exit.unit.value();
                (solid, scale, has_lost_detail)
            }
        };

        let sides = if figure.mark_count <= FEW_MARKS { FINE_SIDES } else { SIDES };
        let mut tubes = Tubes::new(sides, steps / view.projection.scale());
        let listing = solid.list(&Request {
            whole: solid.placed(Transform3::scaling(scale)),
            area: Bounds::square(Point::ZERO, f64::MAX),
            drawn: f64::INFINITY,
            finest: tubes.pixel / 16.0,
            curves: tubes.pixel / 2.0,
            cost: &|before, mark| tubes.triangles_for(before, mark),
            room: limits::TRIANGLES,
        })?;
        if listing.is_simplified || has_lost_detail {
            let most = limits::TRIANGLES;
            warnings.push(format!("the whole figure needs more than {most} triangles, so the mesh leaves out its smallest detail"));
        }

        let [mut surfaces, mut boxes] = [(); 2].map(|()| Mesh::default());
        for (index, SolidMark { mark, widths, colors }) in listing.marks.into_iter().enumerate() {
            stop::check_at(index)?;
            match mark {
                Mark::Line { from, to } => tubes.add_stem([from, to], widths, colors),
                // A limb has been listed as lines.
                Mark::Limb(_) => {}
                Mark::Dot { centre, radius } => tubes.add_ball(centre, radius, colors[0]),
                Mark::Fill(corners) => surfaces.add_surface(corners, colors[0]),
                Mark::Surface(surface) => match *surface {
                    Surface::Blade(blade) => {
                        surfaces.add_blade(&blade, tubes.strips_of(&blade), colors[0])
                    }
                    Surface::Box(corner, edges) => boxes.add_box(corner, edges, colors[0]),
                },
            }
        }
        let model = Self { solids: tubes.finish().joined(boxes), surfaces, warnings };
        if model
            .parts()
            .flat_map(|(_, mesh)| mesh.positions.as_flattened())
            .any(|coordinate| !coordinate.is_finite())
        {
            fail!(
                Limit,
                "this figure is too large or too thick for a mesh, whose numbers end at 1e38"
            );
        }
        Ok(model)
    }

    /// Those that have any triangles, each with its name.
    pub fn parts(&self) -> impl Iterator<Item = (&'static str, &Mesh)> {
        [("stems", &self.solids), ("surfaces", &self.surfaces)]
            .into_iter()
            .filter(|(_, mesh)| !mesh.triangles.is_empty())
    }

    pub fn into_mesh(self) -> Mesh {
        Mesh { warnings: self.warnings, ..self.solids.joined(self.surfaces) }
    }
}
