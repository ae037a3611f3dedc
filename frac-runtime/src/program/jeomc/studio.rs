//! What a JEoMC program has set and drawn so far.

use super::shape::{Color, Shape};

/// Sizes are in hundredths of the canvas.
pub const FULL_SIZE: i32 = 100;

#[derive(Clone, Copy)]
pub struct ShapeStyle {
    pub size: i32,
    /// The width of the outline, in pixels.
    pub thickness: i32,
    /// The fill at the bottom and at the top.
    pub fill: [Color; 2],
    pub border: Color,
}

impl Default for ShapeStyle {
    fn default() -> Self {
        Self {
            size: FULL_SIZE,
            thickness: 2,
            fill: [Color(0x2f5fc4), Color(0x7fd4e6)],
            border: Color(0x111111),
        }
    }
}

/// A shape as it was drawn.
#[derive(Clone, Copy)]
pub struct ShapeFrame {
    pub shape: Shape,
    pub style: ShapeStyle,
    /// For `printf`: how much the shape's portion is enlarged.
    pub enlarged: Option<f64>,
}

#[derive(Default)]
pub struct Studio {
    /// The style for shapes that are drawn from now on.
    pub style: ShapeStyle,
    pub frames: Vec<ShapeFrame>,
}
