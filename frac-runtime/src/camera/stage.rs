//! What lies around a figure in space, in one view of it: the light, the ground, the haze and the page.

use super::ground::Ground;
use super::light::{Exposure, Light};
use super::view::View;
use crate::Result;
use crate::figure::solid::Solid;
use crate::geometry::perspective::Perspective;
use crate::geometry::{Point, Point3, Similarity, Vector};
use crate::support::maths;
use crate::text::color::{self, Rgb};

/// Its points are in pixels, before the perspective.
#[derive(Clone, Copy)]
pub struct Stage {
    pub light: Light,
    pub lens: Perspective,
    /// It is `None` from below.
    pub ground: Option<Ground>,
    /// The z at which it starts, and the distance in which it hides half of what is left.
    pub haze: Option<(f64, f64)>,
    pub background: Rgb,
}

impl Stage {
    pub fn new(view: &View, solid: &Solid) -> Result<Self> {
        let (map, scene) = (solid.projected(&view.projection).map, solid.scene());
        let lens = solid.perspective(&map);
        let haze = || -> Result<_> {
            let eye = if lens.is_none() { f64::NEG_INFINITY } else { lens.eye().z };
            Ok((
                eye.max(solid.nearest()? * -map.scale()),
                scene.haze / view.figure.unit.value() * map.scale(),
            ))
        };
        Ok(Self {
            light: Light::new(scene, map.axes.left.unit().unwrap_or(Point3::NORTH)),
            lens,
            ground: Ground::of(solid, &map).filter(Ground::is_under_the_eye),
            haze: (scene.haze > 0.0).then(haze).transpose()?,
            background: view.figure.appearance().background,
        })
    }

    /// The depth from which the ground hides what is seen at a pixel.
    #[inline]
    pub fn hides_from(&self, pixel: Point) -> f64 {
        self.ground.as_ref().map_or(f64::INFINITY, |ground| ground.hides_from(pixel))
    }

    /// The point of the ground that shows at a pixel, its normal, and how much of it has not faded.
    #[inline]
    pub fn ground_at(&self, pixel: Point) -> Option<(Point3, Point3, f64)> {
        let ground = self.ground.as_ref().filter(|ground| ground.color.is_some())?;
        let at = ground.at(pixel)?;
        Some((at, ground.up, ground.share(at))).filter(|(.., share)| *share > 0.0)
    }

    /// The share of a thing at a point that is not lost in the haze.
    #[inline]
    pub fn clarity(&self, at: Point3) -> f64 {
        self.haze.map_or(
            1.0,
            |(start, half)| if at.z > start { maths::exp2((start - at.z) / half) } else { 1.0 },
        )
    }

    /// A colour of which only a share is left, and the rest is the page's.
    #[inline]
    pub fn faded(&self, color: Rgb, share: f64) -> Rgb {
        if share >= 1.0 { color } else { color::mix(self.background, color, share) }
    }

    /// The ground's colour in this light. One that is transparent darkens the page as much as it would darken white paper.
    pub fn on_the_ground(&self, exposure: Exposure) -> Rgb {
        let Some(Ground { color: Some(own), up, .. }) = self.ground else { return self.background };
        let lit = |color, exposure| self.light.to_color(self.light.on(color, up, false, exposure));
        if own != color::CLEAR {
            return lit(own, exposure);
        }
        let [open, shaded] = [Exposure::OPEN, exposure].map(|exposure| {
            color::channels(lit(0xc0_c0c0, exposure)).map(f64::from).iter().sum::<f64>() + 1.0
        });
        color::mix(self.background, 0, 1.0 - shaded / open)
    }
}
