//! Finds whether a random subtree is hidden by what has been painted.
//!
//! Subtrees never recur, so this is all that keeps a dense crown from being painted twig by twig.
//! Their true extent is not known, so the test is a guess, and is looser the smaller they are. A
//! wrong guess loses ink only within two pixels of some that is there.

use crate::derive::chance::PathId;
use crate::figure::random::pool::Pool;
use crate::figure::viewer::Glimpse;
use crate::geometry::{Bounds, Transform};
use crate::raster::surface::Surface;

/// A subtree under this radius, in samples, is hidden if its variant's landmarks are inked.
const LARGEST_SPOT_CHECK: f64 = 8.0;
/// From this radius on, all of the box around a subtree must be inked. Below, its middle and some
/// points of its rim will do.
const SMALLEST_HULL_CHECK: f64 = 32.0;
/// A subtree that is hidden but for this many samples at its edge counts as hidden.
const OVERLOOKED: f64 = 3.0;

impl Surface {
    /// `pen` is the radius of the subtree's widest pen.
    #[inline]
    pub(super) fn hides(&self, glimpse: &Glimpse, pool: &Pool, id: PathId, pen: f64) -> bool {
        let Glimpse { placed, centre, radius, .. } = *glimpse;
        let margin = (pool.overreach * radius + pen - OVERLOOKED).max(0.0);
        // A point off the band is judged by the nearest on it, so that no line breaks at a band's
        // edge.
        let is_covered = |point| self.is_inked_nearest(point);
        let is_rim_covered = |enlargement: f64| {
            let Transform { axis, flip, .. } = placed.map;
            let map = Transform::pinned(axis * enlargement, flip, pool.centre, centre);
            pool.rim.iter().all(|&corner| is_covered(map.apply(corner)))
        };
        let is_exacting = pool.stand_in.as_ref().is_some_and(|stand_in| {
            let has_lines = stand_in.usual_lines().is_some();
            radius < if has_lines { LARGEST_SPOT_CHECK } else { SMALLEST_HULL_CHECK }
        });
        if is_exacting {
            // A few points would not find the gaps between dots and fills, or a wider pen's rim.
            self.is_full(&Bounds::square(centre, radius + pen / 2.0))
        } else if pool.cautious(radius) < LARGEST_SPOT_CHECK && pen <= OVERLOOKED {
            let (variant, map) = pool.placed_variant(id, &placed.map);
            variant.landmarks.iter().all(|&point| is_covered(map.apply(point)))
        } else if radius < SMALLEST_HULL_CHECK {
            is_rim_covered(1.0 + margin / radius)
                && self.is_full(&Bounds::square(centre, radius / 2.0))
        } else {
            let hull = pool.hull.iter().map(|&corner| placed.map.apply(corner));
            is_rim_covered(1.0) && self.is_full(&Bounds::around(hull).grown(margin))
        }
    }
}
