//! Averages samples into pixels.

use super::ink::Ink;
use super::surface::Surface;
use super::{FULL_TONE, SAMPLES};
use crate::text::color;
use crate::text::color::Rgb;

/// Pixels that one word of samples spans.
const PIXELS: usize = 64 / SAMPLES;

impl Surface {
    /// The four words of samples under a run of pixels.
    #[inline]
    fn words(&self, y: usize, word: usize) -> [u64; SAMPLES] {
        std::array::from_fn(|row| self.bits[(y * SAMPLES + row) * self.stride + word])
    }

    /// Writes how many samples of each pixel are inked, to a buffer of zeros.
    pub fn resolve_tones(&self, tones: &mut [u8]) {
        for (y, row) in tones.chunks_mut(self.width / SAMPLES).enumerate() {
            for (word, pixels) in row.chunks_mut(PIXELS).enumerate() {
                let words = self.words(y, word);
                if words == [!0; SAMPLES] {
                    pixels.fill(FULL_TONE);
                } else if words != [0; SAMPLES] {
                    let length = pixels.len();
                    pixels.copy_from_slice(&count_nibbles(words)[..length]);
                }
            }
        }
    }

    /// Writes each pixel's colour. `inks` holds the colour of each ink.
    pub fn resolve_colors(&self, inks: &[Rgb], background: Rgb, colors: &mut [Rgb]) {
        let wide_inks: Vec<u64> = inks.iter().map(|&ink| widen(ink)).collect();
        for (y, row) in colors.chunks_mut(self.width / SAMPLES).enumerate() {
            for (word, pixels) in row.chunks_mut(PIXELS).enumerate() {
                let words = self.words(y, word);
                pixels.fill(background);
                if words == [0; SAMPLES] {
                    continue;
                }
                let samples: [&[Ink]; SAMPLES] = std::array::from_fn(|row| {
                    &self.inks[(y * SAMPLES + row) * self.width + word * 64..]
                        [..pixels.len() * SAMPLES]
                });
                let first = samples[0][0];
                let differences = |row: &&[Ink]| row.iter().fold(0, |all, &ink| all | ink ^ first);
                let one_ink = samples.iter().all(|row| differences(row) == 0);
                if one_ink && words == [!0; SAMPLES] {
                    pixels.fill(inks[usize::from(first)]);
                    continue;
                }
                for (x, (pixel, count)) in pixels.iter_mut().zip(count_nibbles(words)).enumerate() {
                    if count == 0 {
                        continue;
                    }
                    let is_clear = background == color::CLEAR;
                    let mut sum =
                        if is_clear { 0 } else { widen(background) * u64::from(FULL_TONE - count) };
                    if one_ink {
                        sum += wide_inks[usize::from(first)] * u64::from(count);
                    } else {
                        for (bits, samples) in words.iter().zip(samples) {
                            for (i, &ink) in samples[x * SAMPLES..][..SAMPLES].iter().enumerate() {
                                // A bare sample's ink may be out of range, but it counts for
                                // nothing.
                                let ink = wide_inks.get(usize::from(ink)).copied().unwrap_or(0);
                                sum += ink * (bits >> (x * SAMPLES + i) & 1);
                            }
                        }
                    }
                    *pixel = if is_clear { partly_clear(sum, count) } else { average(sum) };
                }
            }
        }
    }
}

/// The number of inked samples in each of 16 pixels. A pixel is the same four bits of all four
/// words.
#[inline]
fn count_nibbles(words: [u64; SAMPLES]) -> [u8; PIXELS] {
    const LOW: u64 = 0x0f0f_0f0f_0f0f_0f0f;
    let mut even = 0;
    let mut odd = 0;
    for word in words {
        let pairs = word - (word >> 1 & 0x5555_5555_5555_5555);
        let nibbles = (pairs & 0x3333_3333_3333_3333) + (pairs >> 2 & 0x3333_3333_3333_3333);
        even += nibbles & LOW;
        odd += nibbles >> 4 & LOW;
    }
    let halves = [even.to_le_bytes(), odd.to_le_bytes()];
    std::array::from_fn(|i| halves[i % 2][i / 2])
}

/// Gives each channel 16 bits, so that 16 colours can be summed at once.
#[inline]
fn widen(color: Rgb) -> u64 {
    let color = u64::from(color);
    (color & 0xff0000) << 16 | (color & 0xff00) << 8 | color & 0xff
}

/// The colour of a pixel on a clear page, from the sum of its `count` inked samples.
fn partly_clear(sum: u64, count: u8) -> Rgb {
    let count = u64::from(count);
    let channels = [32, 16, 0].map(|shift| (((sum >> shift & 0xffff) + count / 2) / count) as u8);
    color::with_opacity(color::from_channels(channels), ((255 * count + 8) / 16) as u8)
}

/// Divides a sum of 16 widened colours by 16, with rounding, and narrows it again.
#[inline]
fn average(sum: u64) -> Rgb {
    let mean = (sum + 0x0008_0008_0008) >> 4;
    (mean >> 16 & 0xff0000 | mean >> 8 & 0xff00 | mean & 0xff) as Rgb
}
