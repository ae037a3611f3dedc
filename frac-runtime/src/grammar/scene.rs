//! What surrounds a figure in space.

use super::action::read_color;
use super::gram::Gram;
use crate::geometry::Point3;
use crate::text::color::{self, Rgb};
use crate::text::space;
use crate::{Error, ErrorKind, Result};

#[derive(Clone, Copy, Debug)]
pub struct Scene {
    /// The sun's azimuth and elevation, from the eye's own.
    pub light: [f64; 2],
    /// The field of view in degrees, or 0.
    pub perspective: f64,
    /// One that shows only its shadows is [`color::CLEAR`].
    pub ground: Option<Rgb>,
    /// These are in steps. A haze of 0 is none.
    pub ground_level: Option<f64>,
    pub haze: f64,
    pub eye: Option<Point3>,
    pub target: Option<Point3>,
    /// The eye goes round its target to the gram's view.
    pub is_orbited: bool,
    pub sun: Rgb,
    pub sky: Rgb,
}

/// The field of view of an eye that is given none.
const USUAL_FIELD: f64 = 40.0;
const WHITE: Rgb = 0xff_ffff;

impl Default for Scene {
    fn default() -> Self {
        Self {
            light: [-40.0, 40.0],
            perspective: 0.0,
            ground: None,
            ground_level: None,
            haze: 0.0,
            eye: None,
            target: None,
            is_orbited: false,
            sun: WHITE,
            sky: WHITE,
        }
    }
}

impl Scene {
    pub(crate) fn of(gram: &Gram) -> Result<Self> {
        let faulty = |message| Error::new(ErrorKind::Grammar, message);
        let place = |given| -> Result<_> {
            Ok(space::read_place(given).map_err(faulty)?.map(|[x, y, z]| Point3::new(x, y, z)))
        };
        let (eye, target) = (place(&gram.eye)?, place(&gram.target)?);
        if eye.is_some() && eye == target {
            return Err(faulty(space::EYE_AT_TARGET.to_owned()));
        }
        let perspective = space::read_perspective(gram.perspective).map_err(faulty)?;
        let ground = |text: &str| {
            color::parse_page(text).map_or_else(|| read_color(text).map(color::opaque), Ok)
        };
        let light = |given: &Option<String>| given.as_deref().map_or(Ok(WHITE), read_color);
        Ok(Self {
            light: space::read_light(&gram.light).map_err(faulty)?.unwrap_or(Self::default().light),
            perspective: if eye.is_some() && perspective == 0.0 {
                USUAL_FIELD
            } else {
                perspective
            },
            ground: (!gram.ground.is_empty()).then(|| ground(&gram.ground)).transpose()?,
            ground_level: gram.ground_level.map(space::read_level).transpose().map_err(faulty)?,
            haze: space::read_haze(gram.haze).map_err(faulty)?,
            eye,
            target,
            is_orbited: gram.is_orbited,
            sun: light(&gram.sun)?,
            sky: light(&gram.sky)?,
        })
    }
}

impl Gram {
    /// Whether it has a field that only a picture in 3D has any use for.
    pub(crate) fn has_scene(&self) -> bool {
        [&self.view, &self.light, &self.eye].iter().any(|list| !list.is_empty())
            || self.perspective != 0.0
            || self.haze != 0.0
            || !self.ground.is_empty()
            || self.ground_level.is_some()
            || self.sun.is_some()
            || self.sky.is_some()
    }

    /// The gram from another side. An eye goes round its target.
    pub(crate) fn orbited(self, view: [f64; 2]) -> Self {
        Self { is_orbited: true, ..self.with_view(view) }
    }

    /// Draws the gram in 3D from `[x, y, z]`, which may be inside it. Nothing is fitted to the canvas. The field of view is
    /// the [perspective](Self::with_perspective), or 40 degrees.
    ///
    /// ```
    /// let ball = frac_runtime::Gram::new("dot(1)").with_eye([0.0, 0.0, 9.0]);
    /// let middle = |gram: frac_runtime::Gram| gram.draw(0).size(64, 64).image().map(|image| image.pixel(32, 32));
    /// assert_ne!(middle(ball.clone())?, Some([255; 3]));
    /// assert_eq!(middle(ball.with_target([0.0, 0.0, 20.0]))?, Some([255; 3]));
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_eye(mut self, place: impl Into<Vec<f64>>) -> Self {
        self.eye = place.into();
        self
    }

    /// Sets the `[x, y, z]` that an [eye](Self::with_eye) looks at. The default is the figure's middle.
    pub fn with_target(mut self, place: impl Into<Vec<f64>>) -> Self {
        self.target = place.into();
        self
    }

    /// Draws the gram in 3D, under a sun of this colour. The default is white, and black is an overcast day.
    pub fn with_sun(mut self, color: impl Into<String>) -> Self {
        self.sun = Some(color.into());
        self
    }

    /// Draws the gram in 3D, under a sky of this colour. The default is white.
    pub fn with_sky(mut self, color: impl Into<String>) -> Self {
        self.sky = Some(color.into());
        self
    }

    /// Draws the gram in 3D, where a thing so many steps behind the nearest is half lost in the page's colour. The default, 0, is no haze.
    pub fn with_haze(mut self, steps: f64) -> Self {
        self.haze = steps;
        self
    }

    /// Draws the gram in 3D, with its [ground](Self::with_ground) at this y. What is below that is hidden.
    pub fn with_ground_level(mut self, height: f64) -> Self {
        self.ground_level = Some(height);
        self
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
    /// none, and `"transparent"` shows only the shadows. The floor does not count in the framing, and is in no mesh.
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
