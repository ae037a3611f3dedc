//! Colours spread along the path.

use crate::text::color;
use crate::text::color::Rgb;

/// A gradient, cut into steps that are too close to tell apart. It is empty if the grammar has
/// none.
#[derive(Clone, Debug, Default)]
pub struct Gradient {
    pub steps: Vec<Rgb>,
}

impl Gradient {
    const MOST_STEPS: usize = 1024;

    /// Runs evenly through the colours, with neighbouring steps about two levels apart.
    pub fn through(stops: &[Rgb]) -> Self {
        let Some(spans) = stops.len().checked_sub(1).filter(|&spans| spans > 0) else {
            return Self { steps: stops.to_vec() };
        };
        let gap = |pair: &[Rgb]| {
            let [a, b] = [pair[0], pair[1]].map(Rgb::to_be_bytes);
            (0..4).map(|i| usize::from(a[i].abs_diff(b[i]))).max().unwrap_or(0)
        };
        let widest = stops.windows(2).map(gap).max().unwrap_or(0);
        let count = (widest * spans / 2 + 2).min(Self::MOST_STEPS);
        let color = |step: usize| {
            let at = (step * spans) as f64 / (count - 1) as f64;
            let span = (at as usize).min(spans - 1);
            color::mix(stops[span], stops[span + 1], at - span as f64)
        };
        Self { steps: (0..count).map(color).collect() }
    }

    /// The index of the step at `along`, which runs from 0 to 1 and is clamped.
    #[inline]
    pub fn step(&self, along: f64) -> usize {
        ((along * self.steps.len() as f64) as usize).min(self.steps.len().saturating_sub(1))
    }

    #[inline]
    pub fn color_at(&self, along: f64) -> Rgb {
        self.steps[self.step(along)]
    }

    /// Cuts the stretch `from..to` of the gradient where its colour changes, and calls
    /// `piece(start, end, step)` with each piece's ends as fractions of the stretch.
    #[inline]
    pub fn cut(&self, from: f64, to: f64, mut piece: impl FnMut(f64, f64, usize)) {
        let last = self.step(to);
        let mut start = 0.0;
        for step in self.step(from)..last {
            let end = ((step + 1) as f64 / self.steps.len() as f64 - from) / (to - from);
            piece(start, end, step);
            start = end;
        }
        piece(start, 1.0, last);
    }
}
