//! The binary part of a glTF file, with the views and the accessors that describe it.

use super::float_bytes;
use serde_json::{Value, json};

/// glTF's numbers for kinds of component and of buffer.
const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;
const VERTICES: u32 = 34962;
const INDICES: u32 = 34963;

#[derive(Default)]
pub struct Buffer {
    data: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
}

/// Each method adds some data, and returns the index of its accessor.
impl Buffer {
    /// This one returns the index of a view.
    pub fn view(&mut self, bytes: impl IntoIterator<Item = u8>, target: Option<u32>) -> usize {
        let offset = self.data.len();
        self.data.extend(bytes);
        let mut view =
            json!({ "buffer": 0, "byteOffset": offset, "byteLength": self.data.len() - offset });
        target.into_iter().for_each(|target| view["target"] = target.into());
        self.data.resize(self.data.len().next_multiple_of(4), 0);
        self.views.push(view);
        self.views.len() - 1
    }

    fn accessor(&mut self, view: usize, component: u32, width: usize, count: usize) -> usize {
        let kind = if width == 1 { "SCALAR".to_owned() } else { format!("VEC{width}") };
        self.accessors.push(
            json!({ "bufferView": view, "componentType": component, "type": kind, "count": count }),
        );
        self.accessors.len() - 1
    }

    fn floats<const N: usize>(&mut self, vectors: &[[f32; N]], target: Option<u32>) -> usize {
        let view = self.view(float_bytes(vectors.as_flattened()), target);
        self.accessor(view, FLOAT, N, vectors.len())
    }

    fn with_extremes<const N: usize>(
        &mut self,
        vectors: &[[f32; N]],
        target: Option<u32>,
    ) -> usize {
        let index = self.floats(vectors, target);
        for (name, pick) in [("min", f32::min as fn(f32, f32) -> f32), ("max", f32::max)] {
            self.accessors[index][name] =
                (0..N).map(|at| vectors.iter().map(|vector| vector[at]).reduce(pick)).collect();
        }
        index
    }

    pub fn attribute<const N: usize>(&mut self, vectors: &[[f32; N]]) -> usize {
        self.floats(vectors, Some(VERTICES))
    }

    pub fn positions(&mut self, positions: &[[f32; 3]]) -> usize {
        self.with_extremes(positions, Some(VERTICES))
    }

    /// The times or the values of an animation.
    pub fn keys(&mut self, keys: &[f32]) -> usize {
        self.with_extremes(keys.as_chunks::<1>().0, None)
    }

    pub fn indices(&mut self, indices: &[u32]) -> usize {
        let view = self.view(indices.iter().flat_map(|index| index.to_le_bytes()), Some(INDICES));
        self.accessor(view, UNSIGNED_INT, 1, indices.len())
    }

    /// The whole file, given the rest of its JSON.
    pub fn into_file(self, mut root: Value) -> Vec<u8> {
        (root["accessors"], root["bufferViews"]) = (self.accessors.into(), self.views.into());
        root["buffers"] = json!([{ "byteLength": self.data.len() }]);
        let mut json = root.to_string().into_bytes();
        json.resize(json.len().next_multiple_of(4), b' ');
        let word = |number: usize| (number as u32).to_le_bytes();
        let total = 12 + 8 + json.len() + 8 + self.data.len();
        let header = [*b"glTF", word(2), word(total), word(json.len()), *b"JSON"];
        [header.as_flattened(), &json, &word(self.data.len()), b"BIN\0", &self.data].concat()
    }
}
