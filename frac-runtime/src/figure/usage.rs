//! What a figure will be used for.

use crate::geometry::Point;

#[derive(Clone, Copy, PartialEq)]
pub struct Usage {
    /// The most that it will be enlarged, and the middle of that close-up, as fractions of its bounds.
    pub magnification: f64,
    pub spot: Option<Point>,
    /// How many times larger than usual the canvas is. It is at least 1.
    pub resolution: f64,
    /// How many frames will show it. Each may walk it again, so they share the work limit.
    pub frames: usize,
    /// Every mark must be the real one.
    pub is_exact: bool,
}

impl Usage {
    pub const STILL: Self =
        Self { magnification: 1.0, spot: None, resolution: 1.0, frames: 1, is_exact: false };
    pub const EXACT: Self = Self { is_exact: true, ..Self::STILL };
}
