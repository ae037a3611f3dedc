//! Pruning for a close-up: finely where it looks, and ever more coarsely away from there.

use crate::geometry::{Basis, Point, Point3, Vector};

/// A close-up is taken to show this many times the figure's radius, over its magnification, on each
/// side of its middle. A branch is taken to reach this many times its own radius from its foot.
const HALF_WIDTH: f64 = 2.0;
const REACH: f64 = 3.0;

/// How much more quickly detail falls away around a still than around the end of a dive.
const STILL: f64 = 16.0;

/// Where a close-up looks.
#[derive(Clone, Copy)]
pub struct Window {
    /// In steps, as the eye sees it.
    pub middle: Point,
    pub eye: Basis,
    pub magnification: f64,
    pub is_for_a_dive: bool,
}

impl Window {
    /// How many times finer than usual to prune at a branch. The radii are its own and the figure's.
    pub fn fineness(&self, foot: Point3, own: f64, whole: f64) -> f64 {
        let away = (self.eye.apply(foot).flat() - self.middle).length() - REACH * own;
        let beyond = away / whole - HALF_WIDTH / self.magnification;
        (beyond * if self.is_for_a_dive { 1.0 } else { STILL })
            .clamp(self.magnification.recip(), 1.0)
            .recip()
    }
}
