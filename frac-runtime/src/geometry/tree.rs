//! A k-d tree of points, from which points can be taken out.

use super::bounds::Bounds;
use super::clip;
use super::hull::nearest_on;
use super::point::Point;
use std::ops::Range;

/// Each range of `order` is a subtree, whose root is its middle entry.
pub struct PointTree<'a> {
    points: &'a [Point],
    order: Vec<usize>,
    /// For each point, its place in `order`.
    places: Vec<usize>,
    /// For each root, the bounds of its subtree, and how many of those points are still in.
    bounds: Vec<Bounds>,
    counts: Vec<usize>,
    is_out: Vec<bool>,
}

impl<'a> PointTree<'a> {
    pub fn new(points: &'a [Point]) -> Self {
        let count = points.len();
        let mut tree = Self {
            points,
            order: (0..count).collect(),
            places: vec![0; count],
            bounds: vec![Bounds::EMPTY; count],
            counts: vec![0; count],
            is_out: vec![false; count],
        };
        tree.split(0..count);
        tree
    }

    fn split(&mut self, range: Range<usize>) {
        let Some((root, halves)) = halves(&range) else { return };
        let points = self.points;
        let entries = &mut self.order[range.clone()];
        let bounds = Bounds::around(entries.iter().map(|&index| points[index]));
        let along = |index: usize| {
            if bounds.width() > bounds.height() { points[index].x } else { points[index].y }
        };
        entries.select_nth_unstable_by(root - range.start, |&a, &b| along(a).total_cmp(&along(b)));
        self.places[self.order[root]] = root;
        self.bounds[root] = bounds;
        self.counts[root] = range.len();
        halves.into_iter().for_each(|half| self.split(half));
    }

    pub fn take_out(&mut self, point: usize) {
        let place = self.places[point];
        self.is_out[point] = true;
        let mut range = 0..self.order.len();
        while let Some((root, [before, after])) = halves(&range) {
            self.counts[root] -= 1;
            if root == place {
                break;
            }
            range = if place < root { before } else { after };
        }
    }

    /// The index of the point that is nearest to `target`, of those that are still in.
    pub fn nearest(&self, target: Point) -> Option<usize> {
        let mut best = (f64::INFINITY, None);
        self.seek(0..self.order.len(), target, &mut best);
        best.1
    }

    fn seek(&self, range: Range<usize>, target: Point, best: &mut (f64, Option<usize>)) {
        let Some((root, mut halves)) = halves(&range).filter(|_| self.gap(&range, target) < best.0)
        else {
            return;
        };
        let index = self.order[root];
        let distance = (self.points[index] - target).length();
        if !self.is_out[index] && distance < best.0 {
            *best = (distance, Some(index));
        }
        if self.gap(&halves[1], target) < self.gap(&halves[0], target) {
            halves.reverse();
        }
        halves.into_iter().for_each(|half| self.seek(half, target, best));
    }

    /// No point of the subtree that is still in is nearer than this.
    fn gap(&self, range: &Range<usize>, target: Point) -> f64 {
        let Some((root, _)) = halves(range).filter(|&(root, _)| self.counts[root] > 0) else {
            return f64::INFINITY;
        };
        let Bounds { min, max } = self.bounds[root];
        (Point::new(target.x.clamp(min.x, max.x), target.y.clamp(min.y, max.y)) - target).length()
    }

    /// The indices of all the points within `reach` of a segment.
    pub fn near_segment(&self, from: Point, to: Point, reach: f64) -> Vec<usize> {
        let around = Bounds::around([from, to]).grown(reach);
        let mut found = Vec::new();
        let mut open = Vec::from_iter(std::iter::once(0..self.order.len()));
        while let Some(range) = open.pop() {
            let crosses = |bounds: Bounds| {
                bounds.meets(&around) && clip::line(from, to, bounds.grown(reach)).is_some()
            };
            if let Some((root, halves)) =
                halves(&range).filter(|&(root, _)| crosses(self.bounds[root]))
            {
                let point = self.points[self.order[root]];
                found.extend(
                    ((nearest_on(from, to, point) - point).length() <= reach)
                        .then_some(self.order[root]),
                );
                open.extend(halves);
            }
        }
        found
    }
}

/// The root of a subtree, and the subtrees on either side of it.
fn halves(range: &Range<usize>) -> Option<(usize, [Range<usize>; 2])> {
    let root = range.start.midpoint(range.end);
    (!range.is_empty()).then_some((root, [range.start..root, root + 1..range.end]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::hash::mix;

    #[test]
    fn the_nearest_is_the_one_that_a_full_search_finds() {
        let points = Vec::from_iter(
            (0..300).map(|n| Point::new((mix(n) % 9973) as f64, (mix(!n) % 9973) as f64)),
        );
        let mut tree = PointTree::new(&points);
        let mut left = Vec::from_iter(0..points.len());
        let mut at = Point::ZERO;
        while let Some(found) = tree.nearest(at) {
            left.sort_by(|&a, &b| (points[b] - at).length().total_cmp(&(points[a] - at).length()));
            assert_eq!(Some(found), left.pop());
            tree.take_out(found);
            at = points[found];
        }
        assert!(left.is_empty());
    }
}
