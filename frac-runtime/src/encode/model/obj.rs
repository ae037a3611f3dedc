//! Wavefront OBJ. Colours follow each vertex's position, so that one file holds everything.

use crate::mesh::Model;
use std::fmt::Write;

pub fn encode(model: &Model) -> Vec<u8> {
    let mut text = String::new();
    // Vertices are numbered from 1, through the whole file.
    let mut first = 1;
    for (name, mesh) in model.parts() {
        let _ = writeln!(text, "o {name}");
        for ([x, y, z], color) in mesh.positions.iter().zip(&mesh.colors) {
            let [red, green, blue] = color.map(|channel| f32::from(channel) / 255.0);
            let _ = writeln!(text, "v {x} {y} {z} {red:.4} {green:.4} {blue:.4}");
        }
        for [x, y, z] in &mesh.normals {
            let _ = writeln!(text, "vn {x:.4} {y:.4} {z:.4}");
        }
        for triangle in &mesh.triangles {
            let [a, b, c] = triangle.map(|index| first + index);
            let _ = writeln!(text, "f {a}//{a} {b}//{b} {c}//{c}");
        }
        first += mesh.positions.len() as u32;
    }
    text.into_bytes()
}
