//! The floor under a figure in space, as it lies on a canvas.
//!
//! It is a wide disc that fades into the page, so a picture needs no horizon.

use super::light::{Exposure, Light, Linear};
use crate::figure::solid::Solid;
use crate::geometry::angle::direction;
use crate::geometry::perspective::Perspective;
use crate::geometry::{Point, Point3, Similarity, Transform3, Vector};
use crate::text::color::Rgb;

/// It starts to fade at so many of the figure's radii from its middle, and is gone at so many.
const FADE: [f64; 2] = [1.4, 3.0];

#[derive(Clone, Copy)]
pub struct Ground {
    color: Rgb,
    /// The point under the figure's middle and the unit normal, before the perspective.
    middle: Point3,
    up: Point3,
    radius: f64,
    perspective: Perspective,
    /// The same two, after it.
    seen_middle: Point3,
    pub normal: Point3,
}

impl Ground {
    /// `map` places the figure on the canvas. From level with it or below, a floor is not drawn.
    pub fn of(solid: &Solid, map: &Transform3) -> Option<Self> {
        let color = solid.summary.colors.appearance.scene.ground?;
        let (centre, radius) = solid.focus;
        let middle = map.apply(Point3 { y: solid.floor?, ..centre });
        let up = map.axes.left.unit()?;
        let perspective = solid.perspective(map);
        let normal = perspective.normal(middle, up);
        let (radius, seen_middle) = (radius * map.scale(), perspective.apply(middle));
        (normal.z < -1e-6).then_some(Self {
            color,
            middle,
            up,
            radius,
            perspective,
            seen_middle,
            normal,
        })
    }

    /// The point of it that is seen at a point of the canvas, and from 0 to 1, how much of it has not
    /// faded there.
    #[inline]
    pub fn at(&self, pixel: Point) -> (Point3, f64) {
        let aside = (pixel - self.seen_middle.flat()).dot(self.normal.flat());
        let seen = Point3::new(pixel.x, pixel.y, self.seen_middle.z - aside / self.normal.z);
        let radii = self
            .perspective
            .undo(seen)
            .map_or(FADE[1], |at| (at - self.middle).length() / self.radius);
        let left = ((FADE[1] - radii) / (FADE[1] - FADE[0])).clamp(0.0, 1.0);
        (seen, left * left * (3.0 - 2.0 * left))
    }

    #[inline]
    pub fn lit(&self, light: &Light, exposure: Exposure) -> Linear {
        light.on(self.color, self.up, false, exposure)
    }

    /// Where it is half faded, for a picture that cannot fade.
    pub fn rim(&self) -> Vec<Point> {
        let across = self.up.perpendicular() * (self.radius * (FADE[0] + FADE[1]) / 2.0);
        let corner = |degrees: u32| {
            let Point { x, y } = direction(degrees.into());
            self.perspective.apply(self.middle + across * x + self.up.cross(across) * y).flat()
        };
        (0..360).step_by(2).map(corner).collect()
    }

    /// Where a point casts its shadow, if the sun is above the floor. Both are after the perspective.
    pub fn shadow_of(&self, point: Point3, light: &Light) -> Option<Point> {
        let rise = light.to_sun.dot(self.normal);
        let height = (point - self.seen_middle).dot(self.normal);
        (rise > 0.05).then(|| (point - light.to_sun * (height / rise)).flat())
    }
}
