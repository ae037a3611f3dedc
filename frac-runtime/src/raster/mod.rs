//! From a view to pixels.
//!
//! A pixel is 4×4 samples, each of which is inked or not. Inking a sample twice changes nothing,
//! and that is what lets the painter skip whatever is hidden, and copy whatever repeats. A figure in
//! space needs depths too, so [`solid`] paints it in its own way.

pub mod bands;
mod brush;
#[cfg(test)]
mod compare;
mod density;
pub mod frame;
mod headings;
pub mod image;
mod ink;
mod painter;
mod plain;
mod resolve;
mod scan;

pub mod solid;
mod sprite;
mod sprite_cache;
mod surface;
mod textured;
mod translucent;
mod turned;

/// The samples along one side of a pixel.
const SAMPLES: usize = 4;
/// The tone of a pixel whose samples are all inked.
pub const FULL_TONE: u8 = 16;
