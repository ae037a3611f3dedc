//! The floor under a figure in space, as it lies on a canvas.
//!
//! It is a wide disc that fades into the page, so a picture needs no horizon. For an eye that stands, it has no end.

use crate::figure::solid::Solid;
use crate::geometry::perspective::Perspective;
use crate::geometry::{Point, Point3, Similarity, Transform3, Vector};
use crate::text::color::Rgb;

/// It starts to fade at so many of the figure's radii from its middle, and is gone at so many.
const FADE: [f64; 2] = [1.4, 3.0];
/// A ray that falls by less than this is level.
const LEVEL: f64 = 1e-6;

/// Its points are in pixels, before the perspective.
#[derive(Clone, Copy)]
pub struct Ground {
    /// Without one, it only hides what is below it.
    pub color: Option<Rgb>,
    /// The point under the figure's middle, and the unit normal.
    middle: Point3,
    pub up: Point3,
    radius: f64,
    lens: Perspective,
}

impl Ground {
    /// `map` places the figure on the canvas.
    pub fn of(solid: &Solid, map: &Transform3) -> Option<Self> {
        let (centre, radius) = solid.staging.focus;
        Some(Self {
            color: solid.scene().ground,
            middle: map.apply(Point3 { y: solid.staging.floor?, ..centre }),
            up: map.axes.left.unit()?,
            radius: if solid.staging.stand.is_some() {
                f64::INFINITY
            } else {
                radius * map.scale()
            },
            lens: solid.perspective(map),
        })
    }

    #[inline]
    pub fn height(&self, point: Point3) -> f64 {
        (point - self.middle).dot(self.up)
    }

    /// From below, it is not seen and hides nothing.
    pub fn is_under_the_eye(&self) -> bool {
        if self.lens.is_none() { self.up.z < LEVEL } else { self.height(self.lens.eye()) >= 0.0 }
    }

    /// The point of it that is seen at a pixel.
    #[inline]
    pub fn at(&self, pixel: Point) -> Option<Point3> {
        let (start, ray) = (self.lens.focus.with_flat(pixel), self.lens.ray(pixel));
        let fall = -ray.dot(self.up);
        (fall > LEVEL).then(|| start + ray * (self.height(start) / fall))
    }

    /// The depth from which it hides what is seen at a pixel. Its own depth changes within that, and what lies on it
    /// must not be taken for under it.
    #[inline]
    pub fn hides_from(&self, pixel: Point) -> f64 {
        match self.at(pixel) {
            Some(at) => self.lens.apply(at).z - self.lens.ray(pixel).dot(self.up).recip(),
            None if self.lens.is_none() && self.height(Point3::of(pixel)) < 0.0 => {
                f64::NEG_INFINITY
            }
            None => f64::INFINITY,
        }
    }

    /// From 0 to 1, how much of it has not faded at a point.
    #[inline]
    pub fn share(&self, at: Point3) -> f64 {
        let left = ((FADE[1] - (at - self.middle).length() / self.radius) / (FADE[1] - FADE[0]))
            .clamp(0.0, 1.0);
        left * left * (3.0 - 2.0 * left)
    }
}
