//! Binary glTF 2.0. Each part of a model has its colours on its vertices, a mesh for each of its sizes,
//! and a node for each of its places. Each level of detail is a scene, and the first is the one that is shown.

use super::buffer::Buffer;
use super::materials::Materials;
use crate::Result;
use crate::mesh::{Mesh, MeshPart, Model, Placement};
use crate::support::srgb::LEVELS;
use crate::text::color;
use serde_json::{Value, json};

/// The wind's weights are given so many times a second.
const KEYS: f64 = 16.0;

/// Adds a part's arrays, and returns a primitive for each of its scales. Those differ only in
/// their distances. `farthest` is the greatest distance in the plant.
fn primitives(buffer: &mut Buffer, part: &MeshPart, scales: &[f32], farthest: f32) -> Vec<Value> {
    let mesh = &part.mesh;
    // glTF's vertex colours are amounts of light, and ours are sRGB.
    let colors = mesh.colors.iter().map(|&own| LEVELS.linear(color::from_channels(own)));
    let with_alpha = |([red, green, blue], &opacity): ([f32; 3], &u8)| {
        [red, green, blue, f32::from(opacity) / 255.0]
    };
    let mut shared = json!({
        "attributes": {
            "POSITION": buffer.positions(&mesh.positions),
            "NORMAL": buffer.attribute(&mesh.normals),
            "COLOR_0": match part.is_translucent {
                true => buffer.attribute(&Vec::from_iter(colors.zip(&mesh.opacities).map(with_alpha))),
                false => buffer.attribute(&Vec::from_iter(colors)),
            },
            "TEXCOORD_0": buffer.attribute(&mesh.texture_coordinates),
        },
        "indices": buffer.indices(mesh.triangles.as_flattened()),
    });
    if !mesh.tangents.is_empty() {
        shared["attributes"]["TANGENT"] = buffer.attribute(&mesh.tangents).into();
    }
    if !mesh.sway.is_empty() {
        let pose = |pose: usize| Vec::from_iter(mesh.sway.iter().map(|all| all[pose]));
        shared["targets"] =
            (0..4).map(|index| json!({ "POSITION": buffer.positions(&pose(index)) })).collect();
    }
    let at_scale = |scale: &f32| {
        let distances = mesh.distances.iter().map(|distance| distance * scale);
        let mut primitive = shared.clone();
        primitive["attributes"]["TEXCOORD_1"] = buffer
            .attribute(&Vec::from_iter(distances.map(|distance| [distance, distance / farthest])))
            .into();
        primitive
    };
    scales.iter().map(at_scale).collect()
}

/// One animation for the nodes of each scene.
fn wind(buffer: &mut Buffer, scenes: &[Vec<usize>], suffix: impl Fn(usize) -> String) -> Value {
    let times =
        Vec::from_iter((0..=(KEYS * Mesh::SWAY_SECONDS) as u32).map(|key| f64::from(key) / KEYS));
    let sampler = json!({
        "input": buffer.keys(&Vec::from_iter(times.iter().map(|&time| time as f32))),
        "output": buffer.keys(&Vec::from_iter(times.into_iter().flat_map(Mesh::sway_weights))),
    });
    let channel =
        |node: &usize| json!({ "sampler": 0, "target": { "node": node, "path": "weights" } });
    let animation = |(level, nodes): (usize, &Vec<usize>)| json!({ "name": format!("wind{}", suffix(level)), "samplers": [sampler], "channels": Vec::from_iter(nodes.iter().map(channel)) });
    scenes.iter().enumerate().map(animation).collect()
}

pub fn encode(model: &Model, threads: usize) -> Result<Vec<u8>> {
    let (mut buffer, mut materials) = (Buffer::default(), Materials::default());
    let (mut meshes, mut nodes, mut scenes) = (Vec::new(), Vec::new(), Vec::<Vec<usize>>::new());
    let suffix =
        |level: usize| if model.has_levels { format!("_LOD{level}") } else { String::new() };
    let reach = |part: &MeshPart| {
        let own = part.mesh.distances.iter().copied().fold(0.0, f32::max);
        part.placements.iter().map(|place| place.distance + place.scale * own).fold(0.0, f32::max)
    };
    let farthest = model.parts.iter().map(reach).fold(f32::MIN_POSITIVE, f32::max);
    for part in &model.parts {
        let (material, own_name) = materials.of(part);
        let name = if model.has_levels || part.texture.is_some() {
            own_name + &suffix(part.level)
        } else {
            part.name.to_owned()
        };
        let mut scales = Vec::from_iter(part.placements.iter().map(|place| place.scale));
        scales.sort_by(f32::total_cmp);
        scales.dedup();
        let first_mesh = meshes.len();
        for mut primitive in primitives(&mut buffer, part, &scales, farthest) {
            primitive["material"] = material.into();
            meshes.push(json!({ "name": name, "primitives": [primitive] }));
        }
        scenes.resize(scenes.len().max(part.level + 1), Vec::new());
        for Placement { matrix, distance, scale } in &part.placements {
            let mut node = json!({ "name": name, "mesh": first_mesh + scales.partition_point(|other| other < scale) });
            if part.placements.len() > 1 {
                node["matrix"] = matrix.as_flattened().into();
                node["extras"] = json!({ "distance": distance });
            }
            scenes[part.level].push(nodes.len());
            nodes.push(node);
        }
    }
    scenes.retain(|nodes| !nodes.is_empty());
    let scene =
        |(level, nodes)| json!({ "name": format!("plant{}", suffix(level)), "nodes": nodes });
    let mut root = json!({
        "asset": { "version": "2.0", "generator": "FRAC" },
        "scene": 0,
        "scenes": Vec::from_iter(scenes.iter().enumerate().map(scene)),
    });
    (root["nodes"], root["meshes"]) = (nodes.into(), meshes.into());
    if model.parts.iter().any(|part| !part.mesh.sway.is_empty()) {
        root["animations"] = wind(&mut buffer, &scenes, suffix);
    }
    materials.write(&mut root, &mut buffer, threads)?;
    Ok(buffer.into_file(root))
}
