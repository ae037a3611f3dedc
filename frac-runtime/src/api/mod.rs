//! What Rust users call: drawings, animations, and iterators over what they hold.

pub mod animation;
pub mod colors;
pub mod drawing;
pub mod marks;
mod methods;
mod queue;
mod responses;
pub mod slider;
pub mod symbols;
mod texture;
pub mod values;
