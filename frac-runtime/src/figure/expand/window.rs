//! Pruning for a close-up: finely where it looks, and ever more coarsely away from there.

use super::FINEST;
use crate::Result;
use crate::figure::planner::Usage;
use crate::figure::{Body, Figure};
use crate::geometry::orientation::Orientation;
use crate::geometry::{Basis, Point, Point3, Vector};
use crate::grammar::table::Table;
use crate::support::budget::Budget;
use crate::support::stop;
use std::sync::Arc;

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
    middle: Point,
    eye: Basis,
    magnification: f64,
    fall: f64,
}

impl Window {
    /// How many times finer than usual to prune at a branch. The radii are its own and the figure's.
    pub fn fineness(&self, foot: Point3, own: f64, whole: f64) -> f64 {
        let away = (self.eye.apply(foot).flat() - self.middle).length() - REACH * own;
        let beyond = away / whole - HALF_WIDTH / self.magnification;
        (beyond * self.fall).clamp(self.magnification.recip(), 1.0).recip()
    }

    pub fn magnification(&self) -> f64 {
        self.magnification
    }
}

impl Figure {
    /// The same figure in the same frame, but pruned for a close-up of a point of it. It is `None` if
    /// the figure is fine enough already, or if that cannot be done.
    pub fn pruned_around(
        &self,
        point: Point,
        table: &Arc<Table>,
        depth: u32,
        usage: Usage,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        if self.pruned_at().is_none_or(|share| share * usage.magnification < 2.0 * FINEST)
            || usage.magnification <= 1.0
            || table.appearance.scene.perspective != 0.0
        {
            return Ok(None);
        }
        let window = Window {
            middle: point * self.unit.value(),
            eye: if let Body::Solid(solid) = &self.body { solid.eye.axes } else { Basis::UNTURNED },
            magnification: usage.magnification,
            fall: if usage.frames > 1 { 1.0 } else { STILL },
        };
        let Ok(closer) = Self::held(table, depth, Usage { window: Some(window), ..usage }, budget)
        else {
            return stop::check().map(|()| None);
        };
        let ratio = self.unit.over(closer.unit).value();
        let (bounds, widest) =
            (self.bounds.mapped(|corner| corner * ratio), self.widest.scaled(ratio));
        Ok(Some(Self { bounds, widest, ..closer }))
    }
}
