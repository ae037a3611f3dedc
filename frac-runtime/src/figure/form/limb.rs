//! Strokes that curve, or whose width changes along them.

use super::curve::Curve;
use crate::figure::mark::Mark;
use crate::figure::summary::outline::Flattening;
use crate::geometry::{Point, Vector};
use crate::turtle::width::{Width, WidthChange};

/// Two lines are shaded as one if the cosine of the turn between them is in this range.
const SMOOTHED: std::ops::Range<f64> = 0.6..0.999_999;

#[derive(Clone, Debug, PartialEq)]
pub struct Limb<P = Point> {
    pub curve: Curve<P>,
    /// What makes the width at its end from its pen's.
    pub end: WidthChange,
    /// The way that the next line goes, at about its own length, if the two are shaded as one.
    /// Otherwise it is zero.
    pub onward: P,
}

/// A straight piece of a limb. Each array has a value for both of its ends.
pub struct Cone<P = Point> {
    pub ends: [P; 2],
    pub widths: [f64; 2],
    /// How far along the limb it lies.
    pub shares: [f64; 2],
}

impl<P: Vector> Limb<P> {
    /// One that keeps its pen's width.
    pub fn even(curve: Curve<P>) -> Self {
        Self { curve, end: WidthChange::NONE, onward: P::ZERO }
    }

    #[inline]
    pub fn mapped<Q: Vector>(&self, map: &impl Fn(P) -> Q, scale: f64) -> Limb<Q> {
        let onward = self.curve.carried(self.onward, map);
        Limb { curve: self.curve.mapped(map), end: self.end.scaled(scale), onward }
    }

    /// Its widths at both ends, on a canvas where its pen has this one.
    pub fn widths(&self, pen: f64) -> [f64; 2] {
        let end = self.end.apply(Width::pixels(pen as f32)).pixels;
        [pen, if self.end == WidthChange::NONE { pen } else { end.into() }]
    }

    /// The mark for what lies between two shares of it, and that mark's pen, on a canvas where its
    /// ends have these widths.
    pub fn part(&self, [first, last]: [f64; 2], start: f64, end: f64) -> (Mark<P>, f64) {
        let curve = self.curve.part(start, end);
        let [pen, end] = [start, end].map(|share| first + (last - first) * share);
        let mark = match (first == last, curve.is_straight()) {
            (true, true) => Mark::Line { from: curve.from, to: curve.at(1.0) },
            (true, false) => Self::even(curve).into(),
            (false, _) => {
                Self { end: WidthChange::to(Width::pixels(end as f32)), ..Self::even(curve) }.into()
            }
        };
        (mark, pen)
    }

    /// Cuts it into straight pieces, given its widths at both ends.
    pub fn cones(&self, [first, last]: [f64; 2], how: &Flattening, mut take: impl FnMut(Cone<P>)) {
        let how = how.for_pen(first.max(last) / 2.0);
        let mut before = (0.0, self.curve.from);
        self.curve.follow(&how, |share, at| {
            let (start, from) = std::mem::replace(&mut before, (share, at));
            let shares = [start, share];
            take(Cone {
                ends: [from, at],
                widths: shares.map(|share| first + (last - first) * share),
                shares,
            });
        });
    }
}

impl<P: Vector> Mark<P> {
    /// The same stroke, with this change of width along it, and a line that goes on along the unit
    /// vector `way`.
    pub fn ending(&self, end: WidthChange, way: P) -> Self {
        let curve = match *self {
            Self::Line { from, to } => Curve::straight(from, to),
            Self::Limb(ref limb) => limb.curve,
            Self::Dot { .. } | Self::Fill(_) | Self::Surface(_) => return self.clone(),
        };
        let length = self.length();

        let is_smoothed = SMOOTHED.contains(&(curve.way_at(1.0).dot(way) / length));
        let onward = if is_smoothed { way * length } else { P::ZERO };
        match self.as_line() {
            Some([from, to]) if end == WidthChange::NONE && !is_smoothed => Self::Line { from, to },
            _ => Limb { curve, end, onward }.into(),
        }
    }
}

impl<P> From<Limb<P>> for Mark<P> {
    fn from(limb: Limb<P>) -> Self {
        Self::Limb(Box::new(limb))
    }
}
