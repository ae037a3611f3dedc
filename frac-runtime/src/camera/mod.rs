//! Where a figure stands on the canvas: framing, close-ups and projection.

pub mod framing;
pub mod ground;
pub mod light;
pub mod project;
pub mod settings;
pub mod stage;
pub mod view;
