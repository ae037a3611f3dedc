//! Pruning for a close-up, or for an eye that stands: finely where it looks, and ever more coarsely away from there.

use crate::geometry::{Basis, Point, Point3, Similarity, Transform3, Vector};

/// A close-up is taken to show this many times the figure's radius, over its magnification, on each
/// side of its middle. A branch is taken to reach this many times its own radius from its foot.
const HALF_WIDTH: f64 = 2.0;
const REACH: f64 = 3.0;

/// How much more quickly detail falls away around a still than around the end of a dive.
const STILL: f64 = 16.0;

/// An eye is taken to see this many times its field of view to each side, for a wide canvas. What it does not see may still
/// cast a shadow, and is pruned so many times more coarsely.
const WIDE: f64 = 2.0;
const UNSEEN: f64 = 8.0;

#[derive(Clone, Copy)]
pub struct Window {
    pub sight: Sight,
    pub magnification: f64,
}

/// Where a picture looks. Lengths are in steps.
#[derive(Clone, Copy)]
pub enum Sight {
    /// A close-up, whose middle is given as the eye sees it.
    Spot { middle: Point, eye: Basis, is_for_a_dive: bool },
    /// `place` leads to where the eye is at the origin and looks along −z. `slope` is the tangent of half its field of view.
    Eye { place: Transform3, slope: f64 },
}

impl Window {
    /// How many times finer than usual to prune at a branch. The radii are its own and the figure's.
    pub fn fineness(&self, foot: Point3, own: f64, whole: f64) -> f64 {
        let coarseness = match self.sight {
            Sight::Spot { middle, eye, is_for_a_dive } => {
                let away = (eye.apply(foot).flat() - middle).length() - REACH * own;
                (away / whole - HALF_WIDTH / self.magnification)
                    * if is_for_a_dive { 1.0 } else { STILL }
            }
            Sight::Eye { place, slope } => {
                let seen = place.apply(foot);
                let is_seen =
                    seen.flat().reach() - REACH * own < WIDE * slope * (REACH * own - seen.z);
                (seen.length() - own) * slope / whole * if is_seen { 1.0 } else { UNSEEN }
            }
        };
        coarseness.clamp(self.magnification.recip(), 1.0).recip()
    }
}
