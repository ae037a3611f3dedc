//! Between sRGB's levels and amounts of light.

use super::maths;
use crate::text::color::{self, Rgb};
use std::sync::LazyLock;

/// Amounts of red, green and blue light.
pub type Linear = [f32; 3];

/// The steps in the table from the square root of an amount of light to its level.
const ROOTS: usize = 2048;

pub struct Levels {
    amounts: [f32; 256],
    by_root: [u8; ROOTS + 1],
}

pub static LEVELS: LazyLock<Levels> = LazyLock::new(|| {
    let amount = |level: f64| amount_of_light(level / 255.0);
    let thresholds: [f64; 255] = std::array::from_fn(|level| amount(level as f64 + 0.5).sqrt());
    let level = |root| thresholds.partition_point(|&at| at < root as f64 / ROOTS as f64) as u8;
    Levels {
        amounts: std::array::from_fn(|level| amount(level as f64) as f32),
        by_root: std::array::from_fn(level),
    }
});

impl Levels {
    #[inline]
    pub fn linear(&self, color: Rgb) -> Linear {
        color::channels(color).map(|level| self.amounts[usize::from(level)])
    }

    #[inline]
    pub fn color(&self, light: Linear) -> Rgb {
        color::from_channels(light.map(|amount| {
            let root = (amount.sqrt() * ROOTS as f32 + 0.5) as usize;
            self.by_root[root.min(ROOTS)]
        }))
    }
}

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
    for grey in (0..=255).map(|level| level * 0x010101) {
        assert_eq!(LEVELS.color(LEVELS.linear(grey)), grey);
    }
}
