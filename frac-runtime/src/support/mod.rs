//! Small tools that know nothing of L-systems.

pub mod budget;
pub mod hash;
pub mod log2;
pub mod maths;
pub mod memory;
pub mod meter;
pub mod progress;
pub mod sample;
pub mod srgb;
pub mod stop;
pub mod texels;
pub mod threads;
