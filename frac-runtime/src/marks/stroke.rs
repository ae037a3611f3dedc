//! Makes marks from strokes that are cut short or tapered.

use super::form::curve::Curve;
use super::form::limb::Limb;
use super::mark::Mark;
use crate::geometry::Vector;
use crate::turtle::width::{Width, WidthChange};

/// Two lines are shaded as one if the cosine of the turn between them is in this range.
const SMOOTHED: std::ops::Range<f64> = 0.6..0.999_999;

impl<P: Vector> Limb<P> {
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
