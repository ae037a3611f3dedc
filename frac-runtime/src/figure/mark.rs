//! Marks: the lines, dots and fills that a figure is made of, and the geometry of each.
//!
//! What only measures, moves or searches marks asks them, and has no case for each kind.

use crate::geometry::hull::{self, nearest_on};
use crate::geometry::{Bounds, Point, Vector};

/// One thing that the turtle draws, without its pen.
#[derive(Clone, Debug, PartialEq)]
pub enum Mark<P = Point> {
    Line { from: P, to: P },
    Dot { centre: P, radius: f64 },
    Fill(Vec<P>),
}

impl<P: Vector> Mark<P> {
    /// Whether it is drawn with the pen's width, and counts as one of the figure's lines.
    #[inline]
    pub fn is_stroke(&self) -> bool {
        match self {
            Self::Line { .. } => true,
            Self::Dot { .. } | Self::Fill(_) => false,
        }
    }

    /// How much of the path it takes up, for gradients and traces. A dot takes up its diameter and
    /// a fill its first side, so that a figure without lines has a length too.
    pub fn length(&self) -> f64 {
        match *self {
            Self::Line { from, to } => distance(from, to),
            Self::Dot { radius, .. } => 2.0 * radius,
            Self::Fill(ref corners) => distance(corners[0], corners[1]),
        }
    }

    /// How many points it takes to hold it, counting a line's two ends as one.
    pub fn size(&self) -> usize {
        match self {
            Self::Line { .. } | Self::Dot { .. } => 1,
            Self::Fill(corners) => corners.len(),
        }
    }

    /// Its image under a map that enlarges by `scale()`.
    #[inline(always)]
    pub fn mapped<Q>(&self, map: impl Fn(P) -> Q, scale: impl FnOnce() -> f64) -> Mark<Q> {
        match *self {
            Self::Line { from, to } => Mark::Line { from: map(from), to: map(to) },
            Self::Dot { centre, radius } => {
                Mark::Dot { centre: map(centre), radius: radius * scale() }
            }
            Self::Fill(ref corners) => Mark::Fill(corners.iter().copied().map(map).collect()),
        }
    }
}

impl Mark {
    /// Gives points that reach as far left, right, up and down as it does, leaving out the pen.
    #[inline(always)]
    pub fn extremes(&self, mut take: impl FnMut(Point)) {
        match *self {
            Self::Line { from, to } => {
                take(from);
                take(to);
            }
            Self::Dot { centre, radius } => {
                for (x, y) in [(-radius, 0.0), (radius, 0.0), (0.0, -radius), (0.0, radius)] {
                    take(centre + Point::new(x, y));
                }
            }
            Self::Fill(ref corners) => corners.iter().copied().for_each(take),
        }
    }

    #[inline]
    pub fn bounds(&self) -> Bounds {
        let mut bounds = Bounds::EMPTY;
        self.extremes(|point| bounds.include(point));
        bounds
    }

    /// The centre and the radius of a circle around it.
    pub fn circle(&self) -> (Point, f64) {
        match *self {
            Self::Line { from, to } => hull::circle(&[from, to]),
            Self::Dot { centre, radius } => (centre, radius),
            Self::Fill(ref corners) => hull::circle(corners),
        }
    }

    /// A point of it that is near a target: on a line the nearest, of a dot its centre, and of a
    /// fill the nearest corner.
    pub fn near(&self, target: Point) -> Point {
        let square = |point: &Point| (*point - target).dot(*point - target);
        match *self {
            Self::Line { from, to } => nearest_on(from, to, target),
            Self::Dot { centre, .. } => centre,
            Self::Fill(ref corners) => {
                let nearest = corners.iter().min_by(|a, b| square(a).total_cmp(&square(b)));
                nearest.copied().unwrap_or(target)
            }
        }
    }
}

/// Dividing by the largest coordinate keeps the squares from overflowing.
fn distance<P: Vector>(from: P, to: P) -> f64 {
    let reach = (to - from).reach().max(f64::MIN_POSITIVE);
    ((to - from) * reach.recip()).length() * reach
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_knows_its_length_its_bounds_and_its_nearest_point() {
        let at = Point::new;
        let target = at(4.0, 3.0);
        let cases = [
            (
                Mark::Line { from: at(0.0, 0.0), to: at(8.0, 0.0) },
                8.0,
                [0.0, 0.0, 8.0, 0.0],
                at(4.0, 0.0),
            ),
            (
                Mark::Dot { centre: at(1.0, 2.0), radius: 3.0 },
                6.0,
                [-2.0, -1.0, 4.0, 5.0],
                at(1.0, 2.0),
            ),
            (
                Mark::Fill(vec![at(0.0, 0.0), at(3.0, 4.0), at(-1.0, 4.0)]),
                5.0,
                [-1.0, 0.0, 3.0, 4.0],
                at(3.0, 4.0),
            ),
        ];
        for (mark, length, [left, bottom, right, top], near) in cases {
            assert_eq!((mark.length(), mark.near(target)), (length, near));
            assert_eq!(mark.bounds(), Bounds { min: at(left, bottom), max: at(right, top) });
            assert_eq!(mark.mapped(|point| point * 2.0, || 2.0).length(), 2.0 * length);
        }
    }
}
