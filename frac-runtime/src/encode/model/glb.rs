//! Binary glTF 2.0. Each part of a model is one mesh, with its colours on its vertices.

use super::float_bytes;
use crate::camera::light::amount_of_light;
use crate::geometry::Point3;
use crate::mesh::{Mesh, Model};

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

    /// Adds a mesh's arrays, and returns its JSON.
    fn add_mesh(&mut self, name: &str, mesh: &Mesh) -> String {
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
        let colors = match is_translucent(mesh) {
            true => self.add_vectors(
                &Vec::from_iter(colors.iter().zip(&mesh.opacities).map(with_alpha)),
                "",
            ),
            false => self.add_vectors(&colors, ""),
        };
        let material = usize::from(is_translucent(mesh));
        let indices = mesh.triangles.as_flattened();
        let layout =
            format!(r#""componentType":{UNSIGNED_INT},"type":"SCALAR","count":{}"#, indices.len());
        let indices =
            self.add(indices.iter().flat_map(|index| index.to_le_bytes()), INDICES, &layout);
        let attributes =
            format!(r#"{{"POSITION":{positions},"NORMAL":{normals},"COLOR_0":{colors}}}"#);
        format!(
            r#"{{"name":"{name}","primitives":[{{"attributes":{attributes},"indices":{indices},"material":{material}}}]}}"#
        )
    }
}

fn is_translucent(mesh: &Mesh) -> bool {
    mesh.opacities.iter().any(|&opacity| opacity < u8::MAX)
}

pub fn encode(model: &Model) -> Vec<u8> {
    let mut arrays = Arrays::default();
    let meshes =
        Vec::from_iter(model.parts.iter().map(|part| arrays.add_mesh(part.name, &part.mesh)));
    let nodes = model
        .parts
        .iter()
        .map(|part| part.name)
        .enumerate()
        .map(|(index, name)| format!(r#"{{"name":"{name}","mesh":{index}}}"#));
    let has_translucent = model.parts.iter().any(|part| is_translucent(&part.mesh));
    let materials = ["", r#""alphaMode":"BLEND","#].map(|mode| {
        format!(r#"{{{mode}"doubleSided":true,"pbrMetallicRoughness":{{"metallicFactor":0,"roughnessFactor":0.8}}}}"#)
    });
    let fields = [
        r#""asset":{"version":"2.0","generator":"FRAC"}"#.to_owned(),
        format!(r#""scene":0,"scenes":[{{"nodes":{:?}}}]"#, Vec::from_iter(0..meshes.len())),
        format!(r#""nodes":[{}]"#, Vec::from_iter(nodes).join(",")),
        format!(r#""meshes":[{}]"#, meshes.join(",")),
        format!(r#""materials":[{}]"#, materials[..=usize::from(has_translucent)].join(",")),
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
