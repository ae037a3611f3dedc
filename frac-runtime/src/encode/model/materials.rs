//! The materials of a glTF file, and the images that they share.

use super::buffer::Buffer;
use crate::Result;
use crate::encode::png;
use crate::mesh::{MeshPart, MeshTexture};
use crate::raster::image::Image;
use crate::support::threads;
use serde_json::{Value, json};
use std::sync::Arc;

/// glTF's numbers for ways to filter an image, and to go on past its edge.
const LINEAR: u32 = 9729;
const TRILINEAR: u32 = 9987;
const REPEAT: u32 = 10497;
const CLAMP: u32 = 33071;

#[derive(Default)]
pub struct Materials {
    /// Each has the name of its kind, which is not yet its own.
    materials: Vec<Value>,
    textures: Vec<Value>,
    samplers: Vec<Value>,
    images: Vec<Arc<Image>>,
}

/// Adds an item, unless it is there already.
fn index_of<T: PartialEq>(all: &mut Vec<T>, item: T) -> usize {
    all.iter().position(|own| *own == item).unwrap_or_else(|| {
        all.push(item);
        all.len() - 1
    })
}

impl Materials {
    fn texture(&mut self, image: &Arc<Image>, repeats: bool) -> usize {
        let wrap = if repeats { REPEAT } else { CLAMP };
        let sampler =
            json!({ "magFilter": LINEAR, "minFilter": TRILINEAR, "wrapS": wrap, "wrapT": wrap });
        let texture = json!({ "source": index_of(&mut self.images, image.clone()), "sampler": index_of(&mut self.samplers, sampler) });
        index_of(&mut self.textures, texture)
    }

    /// The index and the name of a part's material.
    pub fn of(&mut self, part: &MeshPart) -> (usize, String) {
        // A card's normals may face away from the eye, where any gloss would turn it grey.
        let roughness = if part.name == "cards" { 1.0 } else { 0.8 };
        let mut material = json!({
            "name": format!("{}{}", if part.is_translucent { "translucent_" } else { "" }, part.name),
            "doubleSided": part.is_two_sided,
            "pbrMetallicRoughness": { "metallicFactor": 0, "roughnessFactor": roughness },
        });
        if part.is_translucent {
            material["alphaMode"] = "BLEND".into();
        }
        if let Some(MeshTexture { colors, normals, bumps, has_holes, repeats }) = &part.texture {
            material["pbrMetallicRoughness"]["baseColorTexture"] =
                json!({ "index": self.texture(colors, *repeats) });
            if let Some(normals) = normals {
                material["normalTexture"] =
                    json!({ "index": self.texture(normals, *repeats), "scale": bumps });
            }
            if *has_holes {
                (material["alphaMode"], material["alphaCutoff"]) =
                    ("MASK".into(), MeshTexture::CUTOFF.into());
            }
        }
        let index = index_of(&mut self.materials, material);
        (index, self.name(index))
    }

    /// The second of a kind is `stems2`, and so on.
    fn name(&self, index: usize) -> String {
        let kind = self.materials[index]["name"].as_str().unwrap_or_default();
        match self.materials[..index].iter().filter(|other| other["name"] == kind).count() {
            0 => kind.to_owned(),
            before => format!("{kind}{}", before + 1),
        }
    }

    pub fn write(mut self, root: &mut Value, buffer: &mut Buffer, threads: usize) -> Result {
        for index in (0..self.materials.len()).rev() {
            self.materials[index]["name"] = self.name(index).into();
        }
        root["materials"] = self.materials.into();
        if !self.images.is_empty() {
            let files = threads::map(threads, self.images.len(), &|index| {
                png::texture(&self.images[index])
            })?;
            let image =
                |file| json!({ "bufferView": buffer.view(file, None), "mimeType": "image/png" });
            root["images"] = files.into_iter().map(image).collect();
            (root["textures"], root["samplers"]) = (self.textures.into(), self.samplers.into());
        }
        Ok(())
    }
}
