//! Follows a convex polygon from the top down, to find how wide it is at each height.

use crate::geometry::Point;
use crate::geometry::bounds::{greatest, least};

pub struct Sides<'a>([Side<'a>; 2]);

impl<'a> Sides<'a> {
    pub fn of(corners: &'a [Point]) -> Self {
        Self(Side::both(corners))
    }

    /// The least and the greatest x between two values of y. `top` may not fall from call to call.
    #[inline]
    pub fn span(&mut self, top: f64, bottom: f64) -> (f64, f64) {
        let [one, other] = self.0.each_mut().map(|side| side.span(top, bottom));
        (least(one.0, other.0), greatest(one.1, other.1))
    }
}

/// The left or the right side.
struct Side<'a> {
    corners: &'a [Point],
    /// The corner at the top of the edge that has been reached, and the polygon's lowest.
    at: usize,
    lowest: usize,
    /// What is added to an index to go down this side: 1, or one less than the number of corners.
    step: usize,
}

impl<'a> Side<'a> {
    fn both(corners: &'a [Point]) -> [Self; 2] {
        // Ties go by x, so that a level line has two ends.
        let order = |corner: &Point| (corner.y, corner.x);
        let [mut at, mut lowest] = [0; 2];
        for (index, corner) in corners.iter().enumerate() {
            at = if order(corner) < order(&corners[at]) { index } else { at };
            lowest = if order(corner) > order(&corners[lowest]) { index } else { lowest };
        }
        [1, corners.len() - 1].map(|step| Self { corners, at, lowest, step })
    }

    #[inline]
    fn after(&self, index: usize) -> usize {
        let next = index + self.step;
        if next >= self.corners.len() { next - self.corners.len() } else { next }
    }

    #[inline]
    fn span(&mut self, top: f64, bottom: f64) -> (f64, f64) {
        while self.at != self.lowest && self.corners[self.after(self.at)].y < top {
            self.at = self.after(self.at);
        }
        let mut index = self.at;
        let first = self.x_at(index, top);
        let (mut low, mut high) = (first, first);
        while index != self.lowest && self.corners[self.after(index)].y <= bottom {
            index = self.after(index);
            low = least(self.corners[index].x, low);
            high = greatest(self.corners[index].x, high);
        }
        let last = self.x_at(index, bottom);
        (least(last, low), greatest(last, high))
    }

    /// The x at this y, on the edge that goes down from a corner.
    #[inline]
    fn x_at(&self, index: usize, y: f64) -> f64 {
        let [a, b] = [index, self.after(index)].map(|index| self.corners[index]);
        if index == self.lowest || y <= a.y || b.y <= a.y {
            return a.x;
        }
        a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_level_line_spans_both_its_ends() {
        for ends in [[2.0, 9.0], [9.0, 2.0]] {
            assert_eq!(Sides::of(&ends.map(|x| Point::new(x, 5.0))).span(4.0, 6.0), (2.0, 9.0));
        }
    }
}
