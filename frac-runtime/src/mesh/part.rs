//! The parts of a model for a game.

use super::Mesh;
use super::texture::{Images, MeshTexture};
use crate::geometry::{Similarity, Transform3};
use crate::grammar::texturing::Texturing;

/// Triangles of one material, and each place at which they are drawn.
///
/// ```
/// let sprig = frac_runtime::Gram::new("F & blade(1, 0.4, 30)").with_angle(40.0);
/// let [stems, leaves] = &sprig.draw(0).mesh_parts()?[..] else { panic!("it has two") };
/// assert_eq!((stems.name, stems.is_two_sided), ("stems", false));
/// assert_eq!(leaves.mesh.texture_coordinates.len(), leaves.mesh.positions.len());
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MeshPart {
    /// Its material: `"stems"`, `"leaves"`, `"cards"`, `"dots"` or `"boxes"`.
    pub name: &'static str,
    /// Its triangles. The first part's mesh has the warnings for them all.
    pub mesh: Mesh,
    /// Whether the backs of its triangles are to be drawn too.
    pub is_two_sided: bool,
    /// Whether its triangles let light through. A material's opaque ones are another part.
    pub is_translucent: bool,
    /// The picture that its colours multiply. Each texture has parts of its own.
    pub texture: Option<MeshTexture>,
    /// Its [level of detail](crate::Drawing::levels_of_detail), from 0.
    pub level: usize,
    /// There is one, which moves nothing, unless the part belongs to an organ that recurs.
    pub placements: Vec<Placement>,
}

/// One place at which a [`MeshPart`] is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// The columns of the matrix that takes the part's mesh there.
    pub matrix: [[f32; 4]; 4],
    /// How far the mesh's own root then is from the plant's.
    pub distance: f32,
    /// How much the matrix enlarges the mesh, and so its distances.
    pub scale: f32,
}

impl MeshPart {
    pub(super) fn new(name: &'static str, mesh: Mesh) -> Self {
        let placements = vec![Placement::new(&Transform3::scaling(1.0), 0.0)];
        Self {
            name,
            mesh,
            is_two_sided: false,
            is_translucent: false,
            texture: None,
            level: 0,
            placements,
        }
    }

    /// A part for each texture. Translucent triangles are kept apart too, since an engine must sort those.
    pub(super) fn by_material(mut self, images: &mut Images) -> Vec<Self> {
        let (labels, opacities) = (std::mem::take(&mut self.mesh.labels), &self.mesh.opacities);
        let material = |triangle: &[u32; 3]| {
            let texturing =
                labels.get(triangle[0] as usize).map_or(Texturing::NONE, |label| label.texturing);
            (texturing, triangle.iter().any(|&at| opacities[at as usize] < u8::MAX))
        };
        let mut materials = Vec::new();
        for own in self.mesh.triangles.iter().map(material) {
            materials.extend((!materials.contains(&own)).then_some(own));
        }
        materials.sort_by_key(|&(_, is_translucent)| is_translucent);
        if materials.iter().all(|&own| own == (Texturing::NONE, false)) {
            return vec![self];
        }
        let part = |own @ (texturing, is_translucent)| {
            let mesh = self.mesh.selection(|triangle| material(triangle) == own);
            let mut part = Self {
                mesh,
                is_translucent,
                texture: None,
                placements: self.placements.clone(),
                ..self
            };
            images.put_on(&mut part, texturing);
            part
        };
        materials.into_iter().map(part).collect()
    }
}

impl Placement {
    pub(super) fn new(map: &Transform3, distance: f64) -> Self {
        let columns =
            [(map.axes.heading, 0.0), (map.axes.left, 0.0), (map.axes.up, 0.0), (map.origin, 1.0)];
        let matrix = columns
            .map(|(column, last)| [column.x, column.y, column.z, last].map(|number| number as f32));
        Self { matrix, distance: distance as f32, scale: map.scale() as f32 }
    }
}
