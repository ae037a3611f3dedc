//! Remembers hulls that were found lately.
//!
//! Nodes that differ only in their pens have the same points, and finding a hull is most of the cost
//! of a node.

use crate::geometry::vector::Vector;
use crate::support::hash::mix;

/// Each set of points has one slot, which it takes from any set that had it before.
const SLOTS: u64 = 512;
const MOST_POINTS: usize = 256;

#[derive(Clone)]
struct Entry<P> {
    points: Vec<P>,
    hull: Vec<P>,
}

pub struct RecentHulls<P>(Vec<Entry<P>>);

impl<P: Vector> RecentHulls<P> {
    pub fn new() -> Self {
        Self(vec![Entry { points: Vec::new(), hull: Vec::new() }; SLOTS as usize])
    }

    /// The same as [`Vector::hull`].
    pub fn hull(&mut self, points: &mut Vec<P>) -> Vec<P> {
        if points.is_empty() || points.len() > MOST_POINTS {
            return P::hull(points);
        }
        let sum = points.iter().fold(P::ZERO, |sum, &point| sum + point);
        let entry = &mut self.0[(mix(sum.reach().to_bits()) % SLOTS) as usize];
        if entry.points != *points {
            entry.points.clone_from(points);
            entry.hull = P::hull(points);
        }
        entry.hull.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::point::Point;

    #[test]
    fn sets_that_share_a_slot_keep_their_own_hulls() {
        let mut recent = RecentHulls::new();
        // The corners of each square add up to zero, so all have one slot.
        for size in [1.0, 1.0, 2.0, 1.0] {
            let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
                .map(|(x, y)| Point::new(x, y) * size);
            let mut points = [&[Point::ZERO], &corners[..]].concat();
            assert_eq!(recent.hull(&mut points), corners);
        }
    }
}
