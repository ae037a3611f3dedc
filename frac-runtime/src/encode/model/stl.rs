//! Binary STL, which has no colours. Printers take +z to be up.

use super::float_bytes;
use crate::geometry::Point3;
use crate::mesh::{MeshPart, Model};

pub fn encode(model: &Model) -> Vec<u8> {
    // A file that starts with "solid" would be taken for the kind that is text.
    let mut bytes = format!("{:80}", "Binary STL from FRAC").into_bytes();
    let count: usize = model.parts.iter().map(|part| part.mesh.triangles.len()).sum();
    bytes.extend((count as u32).to_le_bytes());
    for MeshPart { mesh, .. } in &model.parts {
        for triangle in &mesh.triangles {
            let corners =
                triangle.map(|index| mesh.positions[index as usize]).map(|[x, y, z]| [x, -z, y]);
            let points = corners.map(|[x, y, z]| Point3::new(x.into(), y.into(), z.into()));
            let normal = Point3::polygon_normal(&points).unit().unwrap_or_default();
            bytes.extend(float_bytes(&normal.to_array().map(|part| part as f32)));
            bytes.extend(float_bytes(corners.as_flattened()));
            bytes.extend([0, 0]);
        }
    }
    bytes
}
