//! From figures to pixels.
//!
//! A pixel is 4×4 samples, each of which is inked or not. Inking twice changes nothing, which is
//! what lets the painter skip whatever is hidden, and copy whatever repeats.

pub mod bands;
pub mod brush;
pub mod image;
pub mod occlusion;
pub mod painter;
pub mod resolve;
pub mod sprite;
pub mod stream;
pub mod surface;

/// Samples along one side of a pixel.
const SAMPLES: usize = 4;
/// Whatever has a radius of less than this many samples is one touch of the pen.
const SPECK: f64 = 0.6;
/// The tone of a pixel whose samples are all inked.
pub(crate) const FULL_TONE: u8 = 16;
