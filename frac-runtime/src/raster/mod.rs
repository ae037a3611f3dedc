//! From figures to pixels.
//!
//! A pixel is 4×4 samples, each of which is inked or not. Inking twice changes nothing, which is
//! what lets the painter skip whatever is hidden, and copy whatever repeats.

mod bands;
mod cover;
mod image;
mod painter;
mod resolve;
mod shapes;
mod stamp;
mod stream;
mod surface;

pub(crate) use bands::{render, slabs};
pub use image::Image;
pub(crate) use image::{Pixels, shades};

/// Samples along one side of a pixel.
const SAMPLES: usize = 4;
/// Whatever has a radius of less than this many samples is one touch of the pen.
const SPECK: f64 = 0.6;
/// The tone of a pixel whose samples are all inked.
pub(crate) const FULL_TONE: u8 = 16;
