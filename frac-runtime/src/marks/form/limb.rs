//! Strokes that curve, or whose width changes along them.

use super::curve::Curve;
use crate::geometry::{Point, Vector};
use crate::marks::flattening::Flattening;
use crate::turtle::width::{Width, WidthChange};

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
