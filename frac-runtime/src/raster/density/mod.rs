//! Shading by density: a pixel's tone follows the logarithm of the length of line in it.
//!
//! The picture is painted as usual, which gives each pixel its colour and its smooth edges. Then
//! each pixel is faded towards the page, the more so the less line it holds.

mod gather;
mod grid;

use super::image::{Image, Pixels};
use crate::Result;
use crate::camera::view::View;
use crate::support::budget::Budget;
use crate::support::maths;
use crate::text::color;

/// The strength of the ink where there is least line. It keeps a lone trunk plain to see.
const FLOOR: f64 = 0.4;
/// Tones tell apart densities down to this many times less than the highest.
const RANGE: f64 = 24.0;
/// This share of the pixels that hold any line get the full strength, so that a few cannot pale the
/// rest.
const SATURATED: f64 = 0.004;
/// Strengths are rounded to this many steps, which keeps a GIF's palette small.
const STEPS: f64 = 96.0;

/// Fades an image of some rows of a view, which start at `top`.
pub fn fade_sparse(image: &mut Image, view: &View, top: u32, budget: &Budget) -> Result {
    let densities = gather::densities(view, budget)?;
    let mut held = Vec::from_iter(densities.cells.iter().copied().filter(|&density| density > 0.0));
    let rank = (held.len() as f64 * SATURATED) as usize;
    let highest = match held.len() {
        0 => 0.0,
        _ => f64::from(*held.select_nth_unstable_by(rank, |a, b| b.total_cmp(a)).1),
    };
    // Any pixel that is inked holds at least about one line.
    let least = densities.one_line.max(f64::MIN_POSITIVE);
    let knee = least.max(highest / RANGE);
    let level = |density: f64| maths::log2(1.0 + density.max(least) / knee);
    let full = level(highest).max(1.0);

    let background = image.background;
    let mut colors = image.colors().into_owned();
    for (y, row) in (top..).zip(colors.chunks_mut(image.width as usize)) {
        for (x, pixel) in (0..).zip(row).filter(|(_, pixel)| **pixel != background) {
            let tone = (level(densities.at(x, y)) / full).min(1.0);
            let strength = FLOOR + (1.0 - FLOOR) * f64::from((tone * STEPS + 0.5) as u8) / STEPS;
            *pixel = color::mix(background, *pixel, strength);
        }
    }
    image.pixels = Pixels::Colors(colors);
    Ok(())
}
