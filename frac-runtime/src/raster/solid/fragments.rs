//! The translucent surfaces that each sample of a tile sees, in order of depth. This is Carpenter's A-buffer (1984).
//!
//! Once they let through next to nothing, the last of them counts as opaque. So what is behind them is skipped, as it is
//! behind any other mark.

use super::facet::{Facet, Kind};
use crate::support::hash::mix;
use crate::text::color;

/// A sample keeps this many apart. Those behind are merged into one.
const MOST: usize = 6;
/// Less of what lies behind than this cannot be seen.
const UNSEEN: f64 = 1.0 / 64.0;

#[derive(Clone, Copy)]
pub struct Fragment {
    pub depth: f64,
    pub facet: Facet,
    /// The depth at which a ray comes out of its stem.
    exit: f64,
    stem: u32,
    body: u32,
}

#[derive(Default)]
pub struct Fragments {
    /// For each sample, from the nearest. It stays empty until there are any.
    samples: Vec<Vec<Fragment>>,
    /// The longest way through the stem that is being painted, along the line of sight. For a ball it is 0.
    pub chord: f64,
    /// The number of that stem, which all its pieces share.
    pub stem: u32,
    /// What tells it from stems that it is not joined to, if that is not its colour.
    pub body: Option<u32>,
    /// A hash of the mark that is being painted.
    pub phase: u8,
}

impl Fragment {
    pub fn opacity(&self) -> f64 {
        f64::from(color::opacity(self.facet.color)) / 255.0
    }
}

impl Fragments {
    pub fn clear(&mut self) {
        self.samples.iter_mut().for_each(Vec::clear);
    }

    /// Those of its four samples, or nothing if none has any.
    #[inline]
    pub fn of_pixel(&self, pixel: usize) -> &[Vec<Fragment>] {
        self.samples
            .get(4 * pixel..4 * pixel + 4)
            .filter(|all| all.iter().any(|own| !own.is_empty()))
            .unwrap_or(&[])
    }

    /// Adds a surface that is nearer than the sample's `opaque` one. It gives what now hides all behind it, if anything does.
    #[inline(never)]
    pub fn add(
        &mut self,
        sample: usize,
        (depth, facet): (f64, Facet),
        opaque: f64,
    ) -> Option<(f64, Facet)> {
        if color::opacity(facet.color) == 0 {
            return None;
        }
        self.samples.resize(self.samples.len().max((sample | 3) + 1), Vec::new());
        let all = &mut self.samples[sample];
        let chord = if facet.kind() == Kind::Round { -self.chord * facet.normal().z } else { 0.0 };
        let body = self.body.unwrap_or(facet.color);
        let mut new = Fragment { depth, facet, exit: depth + chord, stem: self.stem, body };
        // Stems of one colour that overlap are one body, so a limb does not darken at its joints.
        all.retain(|old| {
            let is_same_stem = old.stem == self.stem && old.exit > old.depth;
            let overlaps = old.depth < new.exit && new.depth < old.exit;
            let is_joined = old.body == body && chord > 0.0 && (is_same_stem || overlaps);
            if is_joined {
                new = Fragment {
                    exit: new.exit.max(old.exit),
                    stem: self.stem,
                    ..if old.depth < new.depth { *old } else { new }
                };
            }
            !is_joined && old.depth < opaque
        });
        all.insert(all.partition_point(|old| old.depth <= new.depth), new);
        if all.len() > MOST
            && let (Some(back), Some(front)) = (all.pop(), all.last_mut())
        {
            front.facet = front.facet.with_color(color::over(front.facet.color, back.facet.color));
        }
        let mut left = 1.0;
        let last = all.iter().position(|own| {
            left *= 1.0 - own.opacity();
            left < UNSEEN
        })?;
        all.drain(last..)
            .next()
            .map(|own| (own.depth, own.facet.with_color(color::opaque(own.facet.color))))
    }

    /// Where only depths are wanted, a translucent surface takes a sample with the chance of its opacity.
    #[inline(never)]
    pub fn takes_sample(&self, (depth, facet): (f64, Facet), x: f64, row: usize) -> bool {
        // These are the steps of Roberts's R2 sequence. Each mark starts it at a place of its own, but the stems of one
        // body must not add up, so those go by their depth.
        let start = if facet.kind() == Kind::Round {
            mix((depth / 16.0) as i64 as u64) as u8
        } else {
            self.phase
        };
        (x as i32 as u8)
            .wrapping_mul(193)
            .wrapping_add((row as u8).wrapping_mul(146))
            .wrapping_add(start)
            < color::opacity(facet.color)
    }
}
