//! How closely curves and outlines are followed by straight pieces.

use crate::geometry::{Bounds, Point};
use crate::support::memory;
use crate::turtle::too_much_held;
use crate::{Result, limits};

/// A stroke is followed no closer than this share of its pen. In a close-up of a thick one, every
/// piece may cover the whole canvas.
const FINEST_OF_PEN: f64 = 2e-5;

/// Where a polygon's corners are needed, and how closely.
#[derive(Clone, Copy)]
pub struct Flattening {
    pub area: Bounds,
    /// A run of corners within this radius is replaced by its chord.
    pub tolerance: f64,
    /// With this, so is a run that is small beside its distance from that point.
    pub focus: Option<Point>,
    /// The work limit, which bounds how many corners may be held.
    pub work: u64,
}

impl Flattening {
    pub fn everywhere(tolerance: f64) -> Self {
        Self {
            area: Bounds::square(Point::ZERO, f64::MAX),
            tolerance,
            focus: None,
            work: limits::WORK,
        }
    }

    /// Whether a chord will do for a run of corners within this circle. It lies in the same circle,
    /// so nothing outside that changes from filled to empty.
    #[inline]
    pub fn takes_chord(&self, centre: Point, radius: f64) -> bool {
        radius < self.tolerance
            || !Bounds::square(centre, radius).meets(&self.area)
            || self.focus.is_some_and(|focus| 8.0 * radius < (centre - focus).length())
    }

    /// How to follow the middle of a stroke whose pen has this radius.
    pub fn for_pen(self, radius: f64) -> Self {
        Self {
            area: self.area.grown(radius),
            tolerance: self.tolerance.max(radius * FINEST_OF_PEN),
            ..self
        }
    }

    pub fn check<P>(&self, corners: &mut Vec<P>) -> Result {
        let most = limits::held(self.work);
        if corners.len() > most {
            return Err(too_much_held(most));
        }
        memory::reserve(corners, 2)
    }
}
