//! The ground, with the shadows and the haze of the PNG.
//!
//! Its shading is written as a map shows hills: each darker tone is a region inside the last. A mask, made in the same
//! way, fades it into the page.

use super::UNITS;
use super::contours::{regions, write_masked, write_path};
use crate::geometry::Point;
use crate::raster::solid::shade::Shade;
use crate::text::color::{self, Rgb};
use std::collections::BTreeMap;

/// The cells along the canvas's longer side.
const SIDE: f64 = 640.0;
/// The levels of a channel from one tone to the next.
const STEP: u32 = 2;

pub fn write(shade: &Shade, size: (u32, u32), svg: &mut String) {
    // A border of one cell keeps the outlines off the canvas.
    let cell = f64::from(size.0.max(size.1)) / SIDE;
    let [width, height] = [size.0, size.1].map(|side| (f64::from(side) / cell).ceil() as usize + 2);
    let colors = Vec::from_iter((0..width * height).map(|at| {
        let seen =
            shade.ground(Point::new((at % width) as f64 - 0.5, (at / width) as f64 - 0.5) * cell);
        seen.map_or(color::CLEAR, |(lit, share)| color::mix(color::CLEAR, lit, share))
    }));
    if colors.iter().all(|&color| color::opacity(color) == 0) {
        return;
    }
    let grey = |&color: &Rgb| 0x01_0101 * u32::from(color::opacity(color));
    let brightness = |color| color::channels(color).map(u32::from).iter().sum::<u32>() / 3;
    let place = |at: f64| (at - 1.0) * cell * UNITS as f64;
    let mut mask = String::new();
    write_tones(colors.iter().map(grey), width, brightness, place, &mut mask);
    write_masked(&mask, svg, |svg| {
        write_tones(colors.iter().copied(), width, |color| 255 - brightness(color), place, svg)
    });
}

/// Each tone has the mean colour of its cells, and lies over those whose `level`, from 0 to 255, is lower.
fn write_tones(
    colors: impl Iterator<Item = Rgb>,
    width: usize,
    level: impl Fn(Rgb) -> u32,
    place: impl Fn(f64) -> f64 + Copy,
    svg: &mut String,
) {
    let mut sums = BTreeMap::<u32, ([u32; 3], u32)>::new();
    let tones = Vec::from_iter(colors.map(|color| {
        let tone = (level(color) + STEP / 2) / STEP;
        if color::opacity(color) > 0 {
            let (sum, count) = sums.entry(tone).or_default();
            sum.iter_mut()
                .zip(color::channels(color))
                .for_each(|(sum, own)| *sum += u32::from(own));
            *count += 1;
        }
        tone
    }));
    let lowest = sums.keys().next().copied().unwrap_or(0);
    let left = |own: u32, beyond: Option<u32>| {
        let first = beyond.map_or(0, |beyond| beyond.max(lowest) + 1);
        (first..=own.max(lowest)).filter(|tone| sums.contains_key(tone))
    };
    for (tone, region) in regions(&tones, width, left) {
        let (sum, count) = sums[&tone];
        let mean = sum.iter().fold(0, |color, sum| color << 8 | ((sum + count / 2) / count));
        region.path(place).into_iter().for_each(|data| write_path(&data, mean, svg));
    }
}
