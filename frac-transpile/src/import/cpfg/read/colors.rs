//! Reads a colour map, or a file of materials.

use super::super::files::Files;
use crate::import::grammar::{Place, Result};
use frac_runtime::text::excerpt;

/// A material has its index, its transparency, four colours and its shininess.
const MATERIAL: usize = 15;
/// OpenGL's, for a material that the file does not have.
const USUAL_MATERIAL: &str = "#cccccc";

pub struct Colors {
    /// One for each of 256 indices.
    pub table: Vec<String>,
    pub background: String,
    pub are_materials: bool,
}

fn hex(channels: &[u8]) -> String {
    channels.iter().fold("#".to_owned(), |text, channel| format!("{text}{channel:02x}"))
}

/// Those beside the model, if there are any. A shaded model prefers materials.
pub fn read(files: &mut Files, is_shaded: bool) -> Result<Option<Colors>> {
    let is_materials = |name: &String| name.to_lowercase().ends_with(".mat");
    let mut names = files.beside(&["map", "mat"], &["color", "colormap", "material"]);
    if names.iter().any(|name| is_materials(name) == is_shaded) {
        names.retain(|name| is_materials(name) == is_shaded);
    }
    let [name] = &names[..] else {
        if !names.is_empty() {
            let names = excerpt(&names.join(", "));
            files.warn(
                Place::START,
                format!("the colours are left out: none of {names} has the model's name"),
            );
        }
        return Ok(None);
    };
    let bytes = files.bytes(name, Place::START)?;
    let (colors, wanted) = match is_materials(name) {
        true => (materials(&bytes), "15 for each material"),
        false => (map(&bytes), "3 for each of 256 colours"),
    };
    let damaged = || {
        format!(
            "`{}` is damaged: it has {} bytes, and should have {wanted}",
            excerpt(name),
            bytes.len()
        )
    };
    colors.map(Some).ok_or_else(|| (Place::START, damaged()))
}

fn map(bytes: &[u8]) -> Option<Colors> {
    let table = Vec::from_iter(bytes.get(..3 * 256)?.chunks(3).map(hex));
    Some(Colors { background: table[0].clone(), table, are_materials: false })
}

/// A material's colour is the brighter of its ambient and its diffuse one, with its glow added. The
/// first material's glow is the background.
fn materials(bytes: &[u8]) -> Option<Colors> {
    let mut table = vec![USUAL_MATERIAL.to_owned(); 256];
    let mut background = "#000000".to_owned();
    for record in bytes.chunks(MATERIAL) {
        let &[index, transparency, ref colors @ ..] = <&[u8; MATERIAL]>::try_from(record).ok()?;
        let channel = |at: usize| colors[at].max(colors[3 + at]).saturating_add(colors[6 + at]);
        let channels = [channel(0), channel(1), channel(2), 255 - transparency];
        table[usize::from(index)] = hex(&channels[..if transparency == 0 { 3 } else { 4 }]);
        if index == 0 {
            background = hex(&colors[6..9]);
        }
    }
    Some(Colors { table, background, are_materials: true })
}
