//! From a figure to triangles.

mod flat;
mod forms;
mod game;
mod part;
mod plain;
mod print;
mod source;
mod surface;
mod texture;
mod tube;

use crate::camera::settings::Settings;
use crate::error::fail;
use crate::figure::Figure;
use crate::geometry::angle::direction;
use crate::geometry::{Point3, Vector};
use crate::grammar::texturing::Texturing;
use crate::support::hash::Set;
use crate::text::color;
use crate::text::color::Rgb;
use crate::{Result, limits};
pub use part::{MeshPart, Placement};
use source::Source;
use std::sync::Arc;
pub use texture::MeshTexture;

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
    /// In a mesh for a game, the place of each vertex in a texture, with y down. Otherwise it is empty.
    ///
    /// On a stem, x goes once round it, and y grows by 1 for each circumference along it. A leaf spans 0 to 1
    /// each way, with its foot at the bottom. Where a stem has a texture, y falls along it, so that the picture is upright.
    pub texture_coordinates: Vec<[f32; 2]>,
    /// In a mesh for a game, how far each vertex is from the root, along the plant. Otherwise it is empty.
    pub distances: Vec<f32>,
    /// Where it has a normal map, the unit vector along the texture's x at each vertex, and then 1 or −1 as in glTF.
    /// Otherwise it is empty.
    pub tangents: Vec<[f32; 4]>,
    /// With [`wind`](crate::Drawing::wind), four offsets for each vertex. It moves by their sum, each times its
    /// [weight](Self::sway_weights). Otherwise it is empty.
    pub sway: Vec<[[f32; 3]; 4]>,
    /// Three indices of vertices for each triangle.
    pub triangles: Vec<[u32; 3]>,
    /// Plain sentences, such as that detail has been left out.
    pub warnings: Vec<String>,
    /// One for each vertex, while a mesh for a game is being made.
    labels: Vec<Label>,
}

/// What a vertex takes from its mark.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Label {
    texturing: Texturing,
    /// The index of the segment that carries it, if any does.
    segment: Option<u32>,
    /// The same for the leaf that it is on.
    leaf: Option<u32>,
}

impl Mesh {
    /// The seconds after which the wind repeats.
    pub const SWAY_SECONDS: f64 = 8.0;

    /// The weight of each offset in [`sway`](Self::sway), at a time. The first two are a slow swing, and the others a quick one.
    pub fn sway_weights(seconds: f64) -> [f32; 4] {
        let [slow, quick] =
            [3.0, 8.0].map(|swings| direction(360.0 * swings * seconds / Self::SWAY_SECONDS));
        [slow.x, slow.y, quick.x, quick.y].map(|weight| weight as f32)
    }

    fn joined(mut self, other: Self) -> Self {
        let offset = self.positions.len() as u32;
        self.triangles
            .extend(other.triangles.iter().map(|triangle| triangle.map(|index| index + offset)));
        self.positions.extend(other.positions);
        self.normals.extend(other.normals);
        self.colors.extend(other.colors);
        self.opacities.extend(other.opacities);
        self.texture_coordinates.extend(other.texture_coordinates);
        self.distances.extend(other.distances);
        self.sway.extend(other.sway);
        self.labels.extend(other.labels);
        self
    }

    /// The triangles that are wanted, with only the vertices that they use.
    fn selection(&self, is_wanted: impl Fn(&[u32; 3]) -> bool) -> Self {
        let (mut kept, mut indices) = (Vec::new(), vec![None; self.positions.len()]);
        let mut renumbered = |vertex: u32| {
            *indices[vertex as usize].get_or_insert_with(|| {
                kept.push(vertex as usize);
                kept.len() as u32 - 1
            })
        };
        let wanted = self.triangles.iter().filter(|triangle| is_wanted(triangle));
        let triangles = wanted.map(|triangle| triangle.map(&mut renumbered)).collect();
        fn pick<T: Copy>(all: &[T], kept: &[usize]) -> Vec<T> {
            kept.iter().filter_map(|&vertex| all.get(vertex).copied()).collect()
        }
        Self {
            positions: pick(&self.positions, &kept),
            normals: pick(&self.normals, &kept),
            colors: pick(&self.colors, &kept),
            opacities: pick(&self.opacities, &kept),
            texture_coordinates: pick(&self.texture_coordinates, &kept),
            distances: pick(&self.distances, &kept),
            sway: pick(&self.sway, &kept),
            triangles,
            ..Self::default()
        }
    }

    pub(crate) fn position(&self, vertex: u32) -> Point3 {
        let [x, y, z] = self.positions[vertex as usize].map(f64::from);
        Point3::new(x, y, z)
    }

    /// The corners of each triangle.
    pub(crate) fn corners(&self) -> impl Iterator<Item = [Point3; 3]> {
        self.triangles.iter().map(|triangle| triangle.map(|vertex| self.position(vertex)))
    }

    /// Two opposite corners of the box around it.
    pub(crate) fn extremes(&self) -> [Point3; 2] {
        Point3::extremes((0..self.positions.len() as u32).map(|vertex| self.position(vertex)))
            .unwrap_or_default()
    }

    /// Whether some edge is in an odd number of triangles, going by where its ends are.
    fn has_open_edges(&self) -> bool {
        let [min, max] = self.extremes();
        let cell = |point: Point3| {
            ((point - min) * (1e5 / (max - min).reach())).to_array().map(|at| (at + 0.37) as u32)
        };
        let mut open = Set::default();
        for [a, b, c] in self.corners().map(|corners| corners.map(cell)) {
            for edge in [[a, b], [b, c], [c, a]].map(|[from, to]| [from.min(to), from.max(to)]) {
                if edge[0] != edge[1] && !open.remove(&edge) {
                    open.insert(edge);
                }
            }
        }
        !open.is_empty()
    }

    /// Gives a label and a distance to each vertex that has none, by way of a point that has this distance.
    fn measure_from(&mut self, foot: Point3, distance: f64, label: Label) {
        self.labels.resize(self.positions.len(), label);
        for vertex in self.distances.len()..self.positions.len() {
            self.distances.push((distance + (self.position(vertex as u32) - foot).length()) as f32);
        }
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

/// A figure's triangles, in the sorts that files keep apart.
pub struct Model {
    /// Each has some triangles.
    pub parts: Vec<MeshPart>,
    pub warnings: Vec<String>,
    pub has_levels: bool,
    is_simplified: bool,
}

impl Model {
    fn new(parts: impl IntoIterator<Item = MeshPart>, is_simplified: bool) -> Self {
        let parts = parts.into_iter().filter(|part| !part.mesh.triangles.is_empty()).collect();
        Self { parts, warnings: Vec::new(), has_levels: false, is_simplified }
    }

    /// A model is for a game if it `is_textured`, or has a budget or a wind.
    pub fn of(figure: Arc<Figure>, settings: &Settings, is_textured: bool) -> Result<Self> {
        let source = Source::of(figure, is_textured, &settings.budget.step(0.0))?;
        if let Some(print) = settings.print() {
            return print::model(&source, print, &settings.budget.progress);
        }
        let has_budget = !settings.triangles.is_empty();
        let mut model = if is_textured || has_budget || settings.wind.is_some() {
            game::model(&source, settings)?
        } else {
            plain::model(&source)?
        };
        if source.is_rescaled {
            model.warnings.push(
                "a mesh cannot hold a figure of this many steps, so it has been scaled".to_owned(),
            );
        }
        if !has_budget && (model.is_simplified || source.is_simplified) {
            let most = limits::TRIANGLES;
            model.warnings.push(format!("the whole figure needs more than {most} triangles, so the mesh leaves out its smallest detail"));
        }
        let mut coordinates =
            model.parts.iter().flat_map(|part| part.mesh.positions.as_flattened());
        if coordinates.any(|coordinate| !coordinate.is_finite()) {
            fail!(
                Limit,
                "this figure is too large or too thick for a mesh, whose numbers end at 1e38"
            );
        }
        Ok(model)
    }

    /// Whether it has surfaces that enclose nothing.
    pub fn has_open_edges(&self) -> bool {
        self.parts.iter().any(|part| part.is_two_sided && part.mesh.has_open_edges())
    }

    pub fn into_parts(mut self) -> Vec<MeshPart> {
        if let Some(first) = self.parts.first_mut() {
            first.mesh.warnings = self.warnings;
        }
        self.parts
    }

    /// All its triangles. No part may be shared.
    pub fn into_mesh(self) -> Mesh {
        let whole = self.parts.into_iter().map(|part| part.mesh).reduce(Mesh::joined);
        Mesh { warnings: self.warnings, ..whole.unwrap_or_default() }
    }
}
