//! Fits a frame of many colours to a GIF's palette.
//!
//! Up to 255 colours are kept exactly. Gradients and their smoothed edges have more: those are
//! grouped, most finely where they cover most, and wide areas are dithered so that no band shows.

use super::lzw::run_of;
use super::patch::Patch;
use crate::Result;
use crate::support::hash::Map;
use crate::support::{memory, threads};
use crate::text::color;
use crate::text::color::Rgb;
use std::sync::Mutex;

/// One index is left for transparency.
const MOST_COLORS: usize = 255;
/// A colour with fewer pixels than this makes no band worth dithering.
const BAND_PIXELS: u32 = 100;
/// The order in which the pixels of a 4×4 tile change to the other colour of a mix.
pub const BAYER: [[u8; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];
/// Rows that a thread takes at a time.
const ROWS: usize = 128;

/// A colour is drawn with `other` in `sixteenths` of its pixels, and `main` in the rest.
#[derive(Clone, Copy)]
pub struct Mix {
    main: u8,
    other: u8,
    sixteenths: u8,
}

/// A colour, and the number of pixels that have it.
type Tally = (Rgb, u32);

/// The palette, and an index for each of the patch's `pixels`.
pub fn index(pixels: &[Rgb], patch: &Patch, threads: usize) -> Result<(Vec<Rgb>, Vec<u8>)> {
    let width = patch.columns.len();
    let strips: Vec<_> = pixels.chunks(width * ROWS).collect();
    let mut counts: Vec<Map<Rgb, u32>> = vec![Map::default(); threads];
    threads::map_with(&mut counts, strips.len(), &|counts, strip| {
        each_run(strips[strip], |_, length, color| {
            *counts.entry(color).or_default() += length as u32
        });
        Ok(())
    })?;
    let mut total = counts.pop().unwrap_or_default();
    counts
        .into_iter()
        .flatten()
        .for_each(|(color, count)| *total.entry(color).or_default() += count);
    let (palette, mixes) = choose(total, patch.image.background);

    let mut indices = memory::filled(0, pixels.len())?;
    let targets: Vec<_> = indices.chunks_mut(width * ROWS).map(Mutex::new).collect();
    threads::map(threads, strips.len(), &|strip| {
        let mut target = threads::lock(&targets[strip]);
        for (y, (row, out)) in strips[strip].chunks(width).zip(target.chunks_mut(width)).enumerate()
        {
            let pattern = BAYER[(patch.rows.start + y) % 4];
            each_run(row, |start, length, color| {
                let Mix { main, other, sixteenths } = mixes[&color];
                let run = &mut out[start..start + length];
                run.fill(main);
                if sixteenths > 0 {
                    for (x, index) in (patch.columns.start + start..).zip(run) {
                        *index = if pattern[x % 4] < sixteenths { other } else { main };
                    }
                }
            });
        }
        Ok(())
    })?;
    drop(targets);
    Ok((palette, indices))
}

/// Calls `run(start, length, color)` for each run of one colour.
#[inline]
fn each_run(pixels: &[Rgb], mut run: impl FnMut(usize, usize, Rgb)) {
    let mut at = 0;
    while let Some(&color) = pixels.get(at) {
        let length =
            if pixels.get(at + 1) == Some(&color) { run_of(&pixels[at..], color) } else { 1 };
        run(at, length, color);
        at += length;
    }
}

fn vector(color: Rgb) -> [f64; 3] {
    color::channels(color).map(f64::from)
}

/// Chooses the palette, and how each colour is drawn from it. The group of colours with the largest
/// error is split until there are enough. The background is always index 0, and exact.
pub fn choose(mut counts: Map<Rgb, u32>, background: Rgb) -> (Vec<Rgb>, Map<Rgb, Mix>) {
    counts.remove(&background);
    let mut tallies: Vec<Tally> = counts.into_iter().collect();
    tallies.sort_unstable();
    let mut groups = vec![];
    if tallies.len() < MOST_COLORS {
        groups.extend(tallies.chunks_mut(1).map(Group::new));
    } else {
        groups.push(Group::new(&mut tallies));
        while groups.len() < MOST_COLORS - 1 {
            let worst =
                (0..groups.len()).max_by(|&a, &b| groups[a].error.total_cmp(&groups[b].error));
            let halves = groups.swap_remove(worst.unwrap_or(0)).split();
            groups.extend(halves);
        }
    }
    let means = groups
        .iter()
        .map(|group| color::from_channels(group.mean.map(|value| (value + 0.5) as u8)));
    let palette: Vec<Rgb> = [background].into_iter().chain(means).collect();
    let plain = |main| Mix { main, other: main, sixteenths: 0 };
    let mut mixes = Map::default();
    mixes.reserve(groups.iter().map(|group| group.members.len()).sum::<usize>() + 1);
    mixes.insert(background, plain(0));
    for (group, main) in groups.iter().zip(1..=u8::MAX) {
        for &(color, count) in group.members.iter() {
            let dithered = (count >= BAND_PIXELS).then(|| dither(color, main, &palette)).flatten();
            mixes.insert(color, dithered.unwrap_or(plain(main)));
        }
    }
    (palette, mixes)
}

/// The nearby entry whose mix with `main` comes closest to `color`, if `main` is visibly off.
fn dither(color: Rgb, main: u8, palette: &[Rgb]) -> Option<Mix> {
    let from_main = |color| {
        let to = vector(color);
        let from = vector(palette[usize::from(main)]);
        [0, 1, 2].map(|i| to[i] - from[i])
    };
    let dot = |a: [f64; 3], b: [f64; 3]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    let wanted = from_main(color);
    if wanted.iter().all(|error| error.abs() < 2.0) {
        return None;
    }
    let mut best = (dot(wanted, wanted), None);
    for (&entry, other) in
        palette.iter().zip(0..=u8::MAX).filter(|(entry, _)| **entry != color::CLEAR)
    {
        let step = from_main(entry);
        let share = (dot(wanted, step) / dot(step, step).max(1.0)).clamp(0.0, 1.0);
        // Far-apart colours make a grain that shows more than the error does.
        let cost = dot(wanted, wanted) - share * dot(wanted, step) + 0.02 * dot(step, step);
        if cost < best.0 {
            best = (cost, Some(Mix { main, other, sixteenths: (share * 16.0 + 0.5) as u8 }));
        }
    }
    best.1
}

/// Colours that share one entry.
struct Group<'a> {
    members: &'a mut [Tally],
    mean: [f64; 3],
    /// The channel in which they differ most, and their squared error in all.
    widest: usize,
    error: f64,
}

impl<'a> Group<'a> {
    fn new(members: &'a mut [Tally]) -> Self {
        let (mut weight, mut sums, mut squares) = (0, [0_u64; 3], [0_u64; 3]);
        for &(color, count) in members.iter() {
            weight += u64::from(count);
            for (i, value) in color::channels(color).map(u64::from).into_iter().enumerate() {
                sums[i] += value * u64::from(count);
                squares[i] += value * value * u64::from(count);
            }
        }
        let mean = sums.map(|sum| sum as f64 / weight as f64);
        let errors = [0, 1, 2].map(|i| squares[i] as f64 - mean[i] * sums[i] as f64);
        let widest = (0..3).max_by(|&a, &b| errors[a].total_cmp(&errors[b])).unwrap_or(0);
        let error = if members.len() > 1 { errors.iter().sum::<f64>().max(0.0) } else { -1.0 };
        Self { members, mean, widest, error }
    }

    fn split(self) -> [Self; 2] {
        let mut low = 0;
        for i in 0..self.members.len() {
            if vector(self.members[i].0)[self.widest] <= self.mean[self.widest] {
                self.members.swap(i, low);
                low += 1;
            }
        }
        let middle = low.clamp(1, self.members.len() - 1);
        let (a, b) = self.members.split_at_mut(middle);
        [Self::new(a), Self::new(b)]
    }
}
