//! The light on a figure in space: a sun that stays with the eye, and a sky.
//!
//! Directions are the canvas's: x is to the right, y is down, and z is away from the eye. Light is
//! added up in linear colour, where 1 gives a surface its own colour.

use crate::figure::solid::sky;
use crate::geometry::angle::direction;
use crate::geometry::{Point3, Vector};
use crate::grammar::scene::Scene;
use crate::support::srgb::{LEVELS, Levels, Linear};
use crate::text::color::Rgb;

/// What a white sun gives a surface that faces it, and what a white sky gives level ground.
const SUN: f32 = 0.9;
const SKY: f32 = 0.42;
/// This share of that comes from the sky around the sun, and is hidden as the sky is. So petals in full sun stay apart.
const AUREOLE: f32 = 0.45;
/// The share of the sun's light that the surroundings scatter on to a surface.
const SCATTERED: f32 = 0.05;
/// What hides the sky sends this share of its own light back, and so much more if it is white. It is taken to have the
/// surface's own colour, so a crevice is richer in that.
const BOUNCE: [f32; 2] = [0.05, 0.55];
/// Some light comes to the deepest place.
const LEAST_SKY: f32 = 0.06;
/// The share of the sun's light that comes through a leaf, and what is added if the sun is straight behind it.
const TRANSLUCENCE: [f32; 2] = [0.6, 0.9];
/// The sky's light on the far side of a sheet counts for this much, where that on the near side counts for 1.
pub const FROM_BEHIND: f32 = 0.25;
/// The eye adapts: with no sun, the sky seems so much brighter.
const OVERCAST: f32 = 1.2;
/// White light that the sun adds, so that even a black surface shows its form.
const SHEEN: f32 = 0.035;
/// Above this, more light has less and less effect.
const KNEE: f32 = 0.72;

/// The shares of the sun and of the sky that come to a point.
#[derive(Clone, Copy)]
pub struct Exposure {
    pub sun: f32,
    pub sky: f32,
}

impl Exposure {
    pub const OPEN: Self = Self { sun: 1.0, sky: 1.0 };
}

#[derive(Clone, Copy)]
pub struct Light {
    /// Unit vectors.
    pub to_sun: Point3,
    up: Point3,
    sun: Linear,
    sky: Linear,
    translucence: f32,
    levels: &'static Levels,
}

impl Light {
    /// `up` is the way to the zenith.
    pub fn new(scene: &Scene, up: Point3) -> Self {
        let [around, above] = scene.light.map(direction);
        let to_sun = Point3::new(around.y * above.x, -above.y, -around.x * above.x);
        let translucence = TRANSLUCENCE[0] + TRANSLUCENCE[1] * to_sun.z.max(0.0) as f32;
        let dark = Self { to_sun, up, sun: [0.0; 3], sky: [0.0; 3], translucence, levels: &LEVELS };
        let tinted = |color, amount: f32| dark.linear(color).map(|channel| channel * amount);
        let adapted = 1.0 + OVERCAST * (1.0 - brightest(dark.linear(scene.sun)));
        Self { sun: tinted(scene.sun, SUN), sky: tinted(scene.sky, SKY * adapted), ..dark }
    }

    pub fn is_sunny(&self) -> bool {
        self.sun != [0.0; 3]
    }

    /// What the eye sees of the side of a surface that has this unit normal. Some light comes through a sheet.
    #[inline]
    pub fn on(&self, color: Rgb, normal: Point3, is_sheet: bool, exposure: Exposure) -> Linear {
        let (own, facing) = (self.linear(color), normal.dot(self.to_sun) as f32);
        let direct = exposure.sun * greatest(facing, 0.0) * (1.0 - AUREOLE * (1.0 - exposure.sky));
        let through =
            if is_sheet { exposure.sun * self.translucence * greatest(-facing, 0.0) } else { 0.0 };
        // Light that has come through a leaf has a deeper colour.
        let per_brightest = 0.6 * through / (brightest(own) + 1e-6);
        let open = sky::in_the_open(
            normal.dot(self.up) as f32
                * if is_sheet { (1.0 - FROM_BEHIND) / (1.0 + FROM_BEHIND) } else { 1.0 },
        );
        let (seen, scattered) =
            (LEAST_SKY + (1.0 - LEAST_SKY) * exposure.sky, SCATTERED * (1.0 + facing));
        let mut lit = [0.0; 3];
        for channel in 0..3 {
            let (own, sun) = (own[channel], self.sun[channel]);
            let kept = seen / (1.0 - (BOUNCE[0] + BOUNCE[1] * own) * (1.0 - seen));
            let sunlight = direct + 0.4 * through + per_brightest * own;
            lit[channel] = own
                * (kept * (self.sky[channel] * open + sun * scattered) + sun * sunlight)
                + SHEEN * sun * direct * direct * direct;
        }
        // All three channels are dimmed alike, which keeps the hue.
        let excess = brightest(lit) - KNEE;
        if excess > 0.0 {
            let kept = (KNEE + (1.0 - KNEE) * excess / (excess + 1.0 - KNEE)) / (KNEE + excess);
            lit.iter_mut().for_each(|channel| *channel *= kept);
        }
        lit
    }

    #[inline]
    pub fn linear(&self, color: Rgb) -> Linear {
        self.levels.linear(color)
    }

    #[inline]
    pub fn to_color(self, light: Linear) -> Rgb {
        self.levels.color(light)
    }
}

/// This is one instruction, which `f32::max` is not.
#[inline(always)]
pub fn greatest(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline(always)]
fn brightest([red, green, blue]: Linear) -> f32 {
    greatest(greatest(red, green), blue)
}
