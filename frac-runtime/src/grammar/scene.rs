//! What surrounds a figure in space.

#[derive(Clone, Copy, Debug)]
pub struct Scene {
    /// The sun's azimuth and elevation, from the eye's own.
    pub light: [f64; 2],
}

impl Default for Scene {
    fn default() -> Self {
        Self { light: [-40.0, 40.0] }
    }
}
