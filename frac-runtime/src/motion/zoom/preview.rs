//! Judges a dive by small previews: it must close, move, and have something to look at.

use super::dive::Dive;
use crate::camera::settings::Settings;
use crate::camera::view::View;
use crate::raster::frame::Frame;
use crate::support::budget::Budget;
use crate::text::color;

/// A preview's side, and the side of the cells in which detail is sought.
const SIDE: usize = 128;
const CELL: usize = 16;
/// A preview that costs more than this is of a dive that would be slow.
const WORK: u64 = 20_000_000;

/// A view's pixels, small, as their distance from the background.
pub struct Preview(Vec<[f64; 3]>);

impl Preview {
    pub fn settings() -> Settings {
        let budget = Budget { work: WORK, threads: Some(1), ..Budget::default() };
        Settings { size: (SIDE as u32, SIDE as u32), budget, ..Settings::default() }
    }

    /// `view` is framed for a preview, and `real` are the settings of the picture itself.
    pub fn of(mut view: View, real: &Settings) -> Option<Self> {
        view.pen_scale = real.pen_scale * SIDE as f64 / f64::from(real.size.0.min(real.size.1));
        let image = Frame::from(view).render(&Self::settings().budget).ok()?;
        // A clear page is taken to be grey, on which both dark and light ink show.
        let opaque = |pixel| {
            color::channels(color::mix(
                0x808080,
                pixel & 0xffffff,
                f64::from(color::opacity(pixel)) / 255.0,
            ))
        };
        let page = opaque(image.background);
        let ink = |&pixel| {
            let pixel = opaque(pixel);
            [0, 1, 2].map(|i| (f64::from(pixel[i]) - f64::from(page[i])) / 255.0)
        };
        Some(Self(image.colors().iter().map(ink).collect()))
    }

    fn difference(&self, other: &Self) -> f64 {
        self.0.iter().zip(&other.0).map(|(a, b)| distance(a, b)).sum::<f64>() / self.0.len() as f64
    }

    /// How much neighbouring pixels differ in each cell, row by row.
    pub fn cells(&self) -> Vec<f64> {
        let mut cells = vec![0.0; (SIDE / CELL).pow(2)];
        for (x, y) in (1..SIDE).flat_map(|y| (1..SIDE).map(move |x| (x, y))) {
            let pixel = &self.0[y * SIDE + x];
            let left = &self.0[y * SIDE + x - 1];
            let above = &self.0[(y - 1) * SIDE + x];
            cells[y / CELL * (SIDE / CELL) + x / CELL] +=
                distance(pixel, left) + distance(pixel, above);
        }
        cells
    }

    /// From 0 for a blank page to about 1 for a solid one.
    fn ink(&self) -> f64 {
        self.0
            .iter()
            .map(|pixel| pixel.iter().fold(0.0, |most, channel| channel.abs().max(most)))
            .sum::<f64>()
            / self.0.len() as f64
    }

    /// The share of cells that are neither blank nor solid.
    fn detail(&self) -> f64 {
        let cells = self.cells();
        cells.iter().map(|edges| (edges / 8.0).min(1.0)).sum::<f64>() / cells.len() as f64
    }
}

fn distance(a: &[f64; 3], b: &[f64; 3]) -> f64 {
    ((a[0] - b[0]).abs() + (a[1] - b[1]).abs() + (a[2] - b[2]).abs()) / 3.0
}

/// How good a dive is to watch, where higher is better. It is `None` for one whose loop has a seam,
/// that seems not to move, or that shows too little.
pub fn score(dive: &Dive, real: &Settings) -> Option<f64> {
    let preview = |layer, time| Preview::of(dive.view(layer, time, &Preview::settings()), real);
    let start = preview(0, 0.0)?;
    let end = preview(1, 1.0)?;
    let middle = preview(0, 0.4)?;
    let (seam, motion) = (start.difference(&end), start.difference(&middle));
    let detail = start.detail().min(middle.detail());
    // Motion is judged apart from detail, since a solid wedge has edges but never changes as one
    // dives in.
    if seam > 0.04 * motion || motion < 0.004 * detail.sqrt() || detail < 0.04 {
        return None;
    }
    let spin = dive.turn().abs() / 90.0 / dive.doublings();
    let length = (dive.doublings() - 1.6).max(0.0);
    // Long loops and fast spins lose points. So does much ink, which leaves no shape for the eye to
    // follow.
    let ink = start.ink();
    Some(detail.sqrt() / (1.0 + 0.35 * length + 0.25 * spin * spin) / (1.0 + 6.0 * (ink * ink)))
}
