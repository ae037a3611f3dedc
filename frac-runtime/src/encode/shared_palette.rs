//! One palette for all the frames of a GIF in 3D.
//!
//! If each frame chose its own, a surface would flicker between the nearest entries of each. With
//! one palette and one fixed pattern of dither, a pixel's index depends on its colour and its place
//! alone.

use super::palette;
use super::palette::BAYER;
use super::patch::Patch;
use super::sequence::Sequence;
use crate::Result;
use crate::camera::settings::Settings;
use crate::support::hash::Map;
use crate::support::sample::thinned;
use crate::text::color;
use crate::text::color::Rgb;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// The frames whose colours it is chosen for.
const SAMPLE_FRAMES: usize = 4;
/// Colours that agree in this many bits of each channel share an entry.
const BITS: u32 = 6;
/// The most that dither moves a channel, either way.
const DITHER: i32 = 3;

pub struct SharedPalette {
    /// The background is first.
    pub colors: Vec<Rgb>,
    /// The nearest entry to each colour, plus one, or 0 until it is needed. Whichever thread works
    /// it out finds the same.
    nearest: Vec<AtomicU8>,
}

impl SharedPalette {
    /// It is `None` unless the sequence is an animation in 3D, on one background.
    pub fn of(sequence: &Sequence, settings: &Settings) -> Result<Option<Self>> {
        if sequence.count == 1 || !sequence.is_one_solid {
            return Ok(None);
        }
        let indices = thinned(Vec::from_iter(0..sequence.count), Some(SAMPLE_FRAMES));
        let settings = settings.step(0.0);
        let mut counts: Map<Rgb, u32> = Map::default();
        let mut background = 0;
        for index in indices {
            let mut image = sequence.image(index, &settings)?;
            image.harden_edges();
            background = image.background;
            let colors = image.colors();
            let inked = colors
                .iter()
                .step_by(colors.len() / 300_000 * 2 + 1)
                .filter(|&&color| color != background);
            inked.for_each(|&color| *counts.entry(color).or_default() += 1);
        }
        let colors = palette::choose(counts, background).0;
        Ok(Some(Self { colors, nearest: (0..1 << (3 * BITS)).map(|_| AtomicU8::new(0)).collect() }))
    }

    /// An index for each of the patch's `pixels`.
    pub fn index(&self, pixels: &[Rgb], patch: &Patch) -> Vec<u8> {
        let mut indices = vec![0; pixels.len()];
        let width = patch.columns.len();
        for ((y, row), out) in
            patch.rows.clone().zip(pixels.chunks(width)).zip(indices.chunks_mut(width))
        {
            let offsets = BAYER[y % 4].map(|order| (2 * i32::from(order) - 15) * DITHER / 15);
            for ((x, &pixel), index) in patch.columns.clone().zip(row).zip(out) {
                if pixel != self.colors[0] {
                    let channels = color::channels(pixel)
                        .map(|channel| (i32::from(channel) + offsets[x % 4]).clamp(0, 255));
                    *index = self.entry_for(channels.map(|channel| channel >> (8 - BITS)));
                }
            }
        }
        indices
    }

    #[inline]
    fn entry_for(&self, cell: [i32; 3]) -> u8 {
        let slot = &self.nearest[((cell[0] << BITS | cell[1]) << BITS | cell[2]) as usize];
        slot.load(Relaxed).checked_sub(1).unwrap_or_else(|| {
            let middle = cell.map(|level| (2 * level + 1) << (7 - BITS));
            let distance = |&index: &usize| -> i32 {
                let entry = color::channels(self.colors[index]);
                (0..3).map(|i| (i32::from(entry[i]) - middle[i]).pow(2)).sum()
            };
            let entry = (usize::from(self.colors[0] == color::CLEAR)..self.colors.len())
                .min_by_key(distance)
                .unwrap_or(0) as u8;
            slot.store(entry + 1, Relaxed);
            entry
        })
    }
}
