//! The parts of a model for a game.

use super::Mesh;
use crate::geometry::{Similarity, Transform3};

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
    /// Its material: `"stems"`, `"leaves"`, `"dots"` or `"boxes"`.
    pub name: &'static str,
    /// Its triangles. The first part's mesh has the warnings for them all.
    pub mesh: Mesh,
    /// Whether the backs of its triangles are to be drawn too.
    pub is_two_sided: bool,
    /// Whether its triangles let light through. A material's opaque ones are another part.
    pub is_translucent: bool,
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
        Self { name, mesh, is_two_sided: false, is_translucent: false, placements }
    }

    /// Its opaque triangles, and its translucent ones. An engine must sort those, so they should be few.
    pub(super) fn split_by_opacity(self) -> Vec<Self> {
        let opacities = &self.mesh.opacities;
        if opacities.iter().all(|&opacity| opacity == u8::MAX) {
            return vec![self];
        }
        let part = |is_translucent| {
            let mesh = self.mesh.selection(|triangle| {
                triangle.iter().any(|&at| opacities[at as usize] < u8::MAX) == is_translucent
            });
            Self { mesh, is_translucent, placements: self.placements.clone(), ..self }
        };
        vec![part(false), part(true)]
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
