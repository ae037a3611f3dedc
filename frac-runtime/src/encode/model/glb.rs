//! Binary glTF 2.0. Each part of a model has its colours on its vertices, a mesh for each of its sizes,
//! and a node for each of its places.

use super::float_bytes;
use crate::geometry::Point3;
use crate::mesh::{MeshPart, Model, Placement};
use crate::support::srgb::amount_of_light;

/// glTF's numbers for kinds of component and of buffer.
const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;
const VERTICES: u32 = 34962;
const INDICES: u32 = 34963;

/// The binary data, and the JSON for each array in it. An array's view and its accessor have one
/// index.
#[derive(Default)]
struct Arrays {
    data: Vec<u8>,
    views: Vec<String>,
    accessors: Vec<String>,
}

impl Arrays {
    /// Returns the array's index. `layout` is the rest of its accessor.
    fn add(&mut self, bytes: impl Iterator<Item = u8>, target: u32, layout: &str) -> usize {
        let index = self.views.len();
        let offset = self.data.len();
        self.data.extend(bytes);
        let length = self.data.len() - offset;
        self.views.push(format!(
            r#"{{"buffer":0,"byteOffset":{offset},"byteLength":{length},"target":{target}}}"#
        ));
        self.accessors.push(format!(r#"{{"bufferView":{index},{layout}}}"#));
        index
    }

    fn add_vectors<const N: usize>(&mut self, vectors: &[[f32; N]], more: &str) -> usize {
        let layout =
            format!(r#""componentType":{FLOAT},"type":"VEC{N}","count":{}{more}"#, vectors.len());
        self.add(float_bytes(vectors.as_flattened()), VERTICES, &layout)
    }

    /// Adds a part's arrays, and returns the JSON of a mesh for each of its scales. Those differ only in
    /// their distances. `farthest` is the greatest distance in the plant.
    fn add_meshes(
        &mut self,
        MeshPart { name, mesh, is_translucent, .. }: &MeshPart,
        material: usize,
        scales: &[f32],
        farthest: f32,
    ) -> Vec<String> {
        let [min, max] = mesh.extremes().map(Point3::to_array);
        let positions =
            self.add_vectors(&mesh.positions, &format!(r#","min":{min:?},"max":{max:?}"#));
        let normals = self.add_vectors(&mesh.normals, "");
        // glTF's vertex colours are amounts of light, and ours are sRGB.
        let levels: [f32; 256] =
            std::array::from_fn(|level| amount_of_light(level as f64 / 255.0) as f32);
        let colors = Vec::from_iter(
            mesh.colors.iter().map(|color| color.map(|channel| levels[usize::from(channel)])),
        );
        let with_alpha = |(&[red, green, blue], &opacity): (&[f32; 3], &u8)| {
            [red, green, blue, f32::from(opacity) / 255.0]
        };
        let colors = match is_translucent {
            true => self.add_vectors(
                &Vec::from_iter(colors.iter().zip(&mesh.opacities).map(with_alpha)),
                "",
            ),
            false => self.add_vectors(&colors, ""),
        };
        let texture = self.add_vectors(&mesh.texture_coordinates, "");
        let indices = mesh.triangles.as_flattened();
        let layout =
            format!(r#""componentType":{UNSIGNED_INT},"type":"SCALAR","count":{}"#, indices.len());
        let indices =
            self.add(indices.iter().flat_map(|index| index.to_le_bytes()), INDICES, &layout);
        let at_scale = |scale: &f32| {
            let distances = mesh.distances.iter().map(|distance| distance * scale);
            let distances =
                Vec::from_iter(distances.map(|distance| [distance, distance / farthest]));
            let distances = self.add_vectors(&distances, "");
            let attributes = format!(
                r#"{{"POSITION":{positions},"NORMAL":{normals},"COLOR_0":{colors},"TEXCOORD_0":{texture},"TEXCOORD_1":{distances}}}"#
            );
            format!(
                r#"{{"name":"{name}","primitives":[{{"attributes":{attributes},"indices":{indices},"material":{material}}}]}}"#
            )
        };
        scales.iter().map(at_scale).collect()
    }
}

fn material(MeshPart { name, is_two_sided, is_translucent, .. }: &MeshPart) -> String {
    let (kind, mode) =
        if *is_translucent { ("translucent_", r#""alphaMode":"BLEND","#) } else { ("", "") };
    let surface = r#""pbrMetallicRoughness":{"metallicFactor":0,"roughnessFactor":0.8}"#;
    format!(r#"{{"name":"{kind}{name}",{mode}"doubleSided":{is_two_sided},{surface}}}"#)
}

pub fn encode(model: &Model) -> Vec<u8> {
    let mut arrays = Arrays::default();
    let (mut meshes, mut materials, mut nodes) = (Vec::new(), Vec::new(), Vec::new());
    let reach = |part: &MeshPart| {
        let own = part.mesh.distances.iter().copied().fold(0.0, f32::max);
        part.placements.iter().map(|place| place.distance + place.scale * own).fold(0.0, f32::max)
    };
    let farthest = model.parts.iter().map(reach).fold(f32::MIN_POSITIVE, f32::max);
    for part in &model.parts {
        let own = material(part);
        let material = materials.iter().position(|other| *other == own).unwrap_or_else(|| {
            materials.push(own);
            materials.len() - 1
        });
        let mut scales = Vec::from_iter(part.placements.iter().map(|place| place.scale));
        scales.sort_by(f32::total_cmp);
        scales.dedup();
        let first_mesh = meshes.len();
        meshes.extend(arrays.add_meshes(part, material, &scales, farthest));
        for Placement { matrix, distance, scale } in &part.placements {
            let index = first_mesh + scales.partition_point(|other| other < scale);
            let place = match part.placements.len() {
                1 => String::new(),
                _ => format!(
                    r#","matrix":{:?},"extras":{{"distance":{distance:?}}}"#,
                    matrix.as_flattened()
                ),
            };
            nodes.push(format!(r#"{{"name":"{}","mesh":{index}{place}}}"#, part.name));
        }
    }
    let fields = [
        r#""asset":{"version":"2.0","generator":"FRAC"}"#.to_owned(),
        format!(r#""scene":0,"scenes":[{{"nodes":{:?}}}]"#, Vec::from_iter(0..nodes.len())),
        format!(r#""nodes":[{}]"#, nodes.join(",")),
        format!(r#""meshes":[{}]"#, meshes.join(",")),
        format!(r#""materials":[{}]"#, materials.join(",")),
        format!(r#""accessors":[{}]"#, arrays.accessors.join(",")),
        format!(r#""bufferViews":[{}]"#, arrays.views.join(",")),
        format!(r#""buffers":[{{"byteLength":{}}}]"#, arrays.data.len()),
    ];
    let mut json = format!("{{{}}}", fields.join(",")).into_bytes();
    json.resize(json.len().next_multiple_of(4), b' ');

    let word = |number: usize| (number as u32).to_le_bytes();
    let total = 12 + 8 + json.len() + 8 + arrays.data.len();
    let header = [*b"glTF", word(2), word(total), word(json.len()), *b"JSON"];
    [header.as_flattened(), &json, &word(arrays.data.len()), b"BIN\0", &arrays.data].concat()
}
