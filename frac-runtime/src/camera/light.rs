//! The light on a figure in space: a sun that stays with the eye, and a sky.
//!
//! Directions are the canvas's: x is to the right, y is down, and z is away from the eye. Light is
//! added up in linear colour, where 1 gives a surface its own colour.

use crate::geometry::angle::direction;
use crate::geometry::{Point3, Vector};
use crate::support::maths;
use crate::text::color;
use crate::text::color::Rgb;
use std::sync::LazyLock;

/// What the sun gives a surface that faces it.
const SUN: f32 = 0.76;
/// What the sky gives any surface, and what is added for facing the sun, and for facing up.
const SKY: f32 = 0.21;
const SKY_NEAR_SUN: f32 = 0.1;
const SKY_ABOVE: f32 = 0.07;
/// The share of the sky's light that is lost deep in the shade.
const DEEPEST_SHADE: f32 = 0.52;
/// The share of the sun's light that comes through a leaf.
const TRANSLUCENCE: f32 = 0.55;
/// White light that the sun adds, so that even a black surface shows its form.
const SHEEN: f32 = 0.035;
/// Above this, more light has less and less effect.
const KNEE: f32 = 0.85;

/// Red, green and blue, as amounts of light.
pub type Linear = [f32; 3];

/// How much of the light comes to a point.
#[derive(Clone, Copy)]
pub struct Exposure {
    /// The share of the sun that it sees.
    pub sun: f32,
    /// From 0 in the open, to 1 far behind what shades it.
    pub depth: f32,
}

impl Exposure {
    pub const OPEN: Self = Self { sun: 1.0, depth: 0.0 };
}

#[derive(Clone, Copy)]
pub struct Light {
    /// A unit vector.
    pub to_sun: Point3,
    levels: &'static Levels,
}

impl Light {
    /// The sun is so many degrees to the right of the eye, and above it.
    pub fn new([azimuth, elevation]: [f64; 2]) -> Self {
        let [around, above] = [azimuth, elevation].map(direction);
        let to_sun = Point3::new(around.y * above.x, -above.y, -around.x * above.x);
        Self { to_sun, levels: &LEVELS }
    }

    /// What the eye sees of a surface with this unit normal. A sheet has two sides, and some light
    /// comes through it.
    #[inline]
    pub fn on(&self, color: Rgb, normal: Point3, is_sheet: bool, exposure: Exposure) -> Linear {
        let seen = if is_sheet && normal.z > 0.0 { normal * -1.0 } else { normal };
        let facing = seen.dot(self.to_sun) as f32;
        let through = if is_sheet { -TRANSLUCENCE * facing } else { 0.0 };
        let sun = exposure.sun * facing.max(through);
        let sky = SKY + SKY_NEAR_SUN * facing - SKY_ABOVE * seen.y as f32;
        let total = SUN * sun + sky * (1.0 - DEEPEST_SHADE * exposure.depth);
        let sheen = SHEEN * sun * sun * sun;
        let lit = self.linear(color).map(|channel| channel * total + sheen);
        // All three channels are dimmed alike, which keeps the hue.
        let excess = lit[0].max(lit[1]).max(lit[2]) - KNEE;
        if excess <= 0.0 {
            return lit;
        }
        let kept = KNEE + (1.0 - KNEE) * excess / (excess + 1.0 - KNEE);
        lit.map(|channel| channel * (kept / (KNEE + excess)))
    }

    #[inline]
    pub fn linear(&self, color: Rgb) -> Linear {
        color::channels(color).map(|level| self.levels.amounts[usize::from(level)])
    }

    #[inline]
    pub fn to_color(self, light: Linear) -> Rgb {
        color::from_channels(light.map(|amount| {
            let root = (amount.sqrt() * ROOTS as f32 + 0.5) as usize;
            self.levels.by_root[root.min(ROOTS)]
        }))
    }
}

/// The steps in the table from the square root of an amount of light to its level.
const ROOTS: usize = 2048;

/// Tables between sRGB's levels and amounts of light.
struct Levels {
    amounts: [f32; 256],
    by_root: [u8; ROOTS + 1],
}

static LEVELS: LazyLock<Levels> = LazyLock::new(|| {
    let amount = |level: f64| amount_of_light(level / 255.0);
    let thresholds: [f64; 255] = std::array::from_fn(|level| amount(level as f64 + 0.5).sqrt());
    let level = |root| thresholds.partition_point(|&at| at < root as f64 / ROOTS as f64) as u8;
    Levels {
        amounts: std::array::from_fn(|level| amount(level as f64) as f32),
        by_root: std::array::from_fn(level),
    }
});

/// What a level of sRGB, from 0 to 1, stands for.
pub fn amount_of_light(level: f64) -> f64 {
    if level <= 0.04045 {
        level / 12.92
    } else {
        maths::power((level + 0.055) / 1.055, 2.4).min(1.0)
    }
}

#[test]
fn every_level_survives_the_way_there_and_back() {
    let light = Light::new([0.0; 2]);
    for grey in (0..=255).map(|level| level * 0x010101) {
        assert_eq!(light.to_color(light.linear(grey)), grey);
    }
}
