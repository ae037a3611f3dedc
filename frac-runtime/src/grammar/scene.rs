//! What surrounds a figure in space.

use super::action::read_color;
use super::gram::Gram;
use crate::text::color::{self, Rgb};
use crate::text::space;
use crate::{Error, ErrorKind, Result};

#[derive(Clone, Copy, Debug)]
pub struct Scene {
    /// The sun's azimuth and elevation, from the eye's own.
    pub light: [f64; 2],
    /// The field of view in degrees, or 0.
    pub perspective: f64,
    pub ground: Option<Rgb>,
}

impl Default for Scene {
    fn default() -> Self {
        Self { light: [-40.0, 40.0], perspective: 0.0, ground: None }
    }
}

impl Scene {
    pub(crate) fn of(gram: &Gram) -> Result<Self> {
        let faulty = |message| Error::new(ErrorKind::Grammar, message);
        Ok(Self {
            light: space::read_light(&gram.light).map_err(faulty)?.unwrap_or(Self::default().light),
            perspective: space::read_perspective(gram.perspective).map_err(faulty)?,
            ground: (!gram.ground.is_empty())
                .then(|| read_color(&gram.ground))
                .transpose()?
                .map(color::opaque),
        })
    }
}

impl Gram {
    /// Whether it has a field that only a picture in 3D has any use for.
    pub(crate) fn has_scene(&self) -> bool {
        !self.view.is_empty()
            || !self.light.is_empty()
            || self.perspective != 0.0
            || !self.ground.is_empty()
    }

    /// Draws the gram in 3D, with this field of view in degrees, up to 120. The default, 0, is no
    /// perspective. The figure is still fitted to the canvas.
    ///
    /// ```
    /// let rails = frac_runtime::Gram::new("[ & F(9) ] f & F(9)").with_angle(90.0).with_view([0.0, 20.0]);
    /// let [level, near] = [0.0, 60.0].map(|field| rails.clone().with_perspective(field).draw(0).size(64, 64).image());
    /// assert_ne!(level?, near?);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_perspective(mut self, degrees: f64) -> Self {
        self.perspective = degrees;
        self
    }

    /// Draws the gram in 3D, on a level floor of this colour that takes its shadows. An empty string is
    /// none. The floor does not count in the framing, and is in no mesh.
    ///
    /// ```
    /// let ball = frac_runtime::Gram::new("dot(1)").with_ground("lime");
    /// let [red, green, _] = ball.draw(0).size(64, 64).image()?.pixel(2, 62).expect("it is inside");
    /// assert!(red < 64 && green > 192);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_ground(mut self, color: impl Into<String>) -> Self {
        self.ground = color.into();
        self
    }

    /// Draws the gram in 3D, with the sun at `[azimuth, elevation]`: so many degrees to the right of
    /// the eye, and above it. The default is `[-40.0, 40.0]`.
    ///
    /// ```
    /// let ball = frac_runtime::Gram::new("dot(1)").with_light([80.0, 0.0]);
    /// let image = ball.draw(0).size(64, 64).image()?;
    /// assert!(image.pixel(52, 32) > image.pixel(12, 32));
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_light(mut self, angles: impl Into<Vec<f64>>) -> Self {
        self.light = angles.into();
        self
    }
}
