//! Sorts marks into layers, each of which is laid over the picture with one opacity.
//!
//! Opaque marks that follow one another are one layer. So are translucent strokes of one opacity, if
//! each shares an end with the one before, so a path does not darken at its joints. Any other
//! translucent mark is a layer by itself.

use crate::geometry::{Point, Vector};
use crate::marks::mark::Mark;
use crate::text::color;
use crate::text::color::Rgb;

/// Ends that are within this many pixels of each other are one.
const SAME_END: f64 = 0.05;

#[derive(Default)]
pub struct Layers {
    /// The last mark's opacity, and its ends if it is a stroke.
    last: Option<(u8, Option<[Point; 2]>)>,
}

impl Layers {
    /// Takes the next mark, on a canvas that has `units` to a pixel, and tells whether it starts a layer.
    #[inline]
    pub fn starts_with(&mut self, mark: &Mark, color: Rgb, units: f64) -> bool {
        let opacity = color::opacity(color);
        let ends = match mark {
            Mark::Line { from, to } => Some([*from, *to]),
            Mark::Limb(limb) => Some([limb.curve.from, limb.curve.at(1.0)]),
            Mark::Dot { .. } | Mark::Fill(_) | Mark::Surface(_) => None,
        };
        let Some((last_opacity, last_ends)) = self.last.replace((opacity, ends)) else {
            return true;
        };
        let meets = |(ours, theirs): ([Point; 2], [Point; 2])| {
            ours.iter()
                .any(|&our| theirs.iter().any(|&their| (our - their).reach() < SAME_END * units))
        };
        opacity != last_opacity
            || !color::is_opaque(color) && !ends.zip(last_ends).is_some_and(meets)
    }
}
