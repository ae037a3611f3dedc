//! Mesh files.

mod buffer;
pub mod glb;
mod materials;
pub mod obj;
pub mod stl;

/// Single-precision numbers, least significant byte first.
fn float_bytes(numbers: &[f32]) -> impl Iterator<Item = u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes())
}
