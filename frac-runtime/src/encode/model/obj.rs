//! Wavefront OBJ. Colours follow each vertex's position, so that one file holds everything.

use crate::Result;
use crate::mesh::{MeshPart, Model};
use crate::support::stop;
use std::fmt::Write;

pub fn encode(model: &Model) -> Result<Vec<u8>> {
    let mut text = String::new();
    // Vertices are numbered from 1, through the whole file.
    let mut first = 1;
    for MeshPart { name, mesh, .. } in &model.parts {
        let _ = writeln!(text, "o {name}");
        for (count, ([x, y, z], color)) in mesh.positions.iter().zip(&mesh.colors).enumerate() {
            stop::check_at(count)?;
            let [red, green, blue] = color.map(|channel| f32::from(channel) / 255.0);
            let _ = writeln!(text, "v {x} {y} {z} {red:.4} {green:.4} {blue:.4}");
        }
        for (count, [x, y, z]) in mesh.normals.iter().enumerate() {
            stop::check_at(count)?;
            let _ = writeln!(text, "vn {x:.4} {y:.4} {z:.4}");
        }
        for (count, triangle) in mesh.triangles.iter().enumerate() {
            stop::check_at(count)?;
            let [a, b, c] = triangle.map(|index| first + index);
            let _ = writeln!(text, "f {a}//{a} {b}//{b} {c}//{c}");
        }
        first += mesh.positions.len() as u32;
    }
    Ok(text.into_bytes())
}
