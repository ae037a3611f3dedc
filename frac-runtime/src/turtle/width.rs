//! The pen's width, and changes to it that compose.

use crate::grammar::action::WidthChoice;

/// A width in pixels, or one that is a length in the figure and so grows with it.
///
/// One pen has only one of the two, and the other is 0. The widest of several pens may have both.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Width {
    pub pixels: f32,
    /// In the units of the marks that it belongs to.
    pub length: f32,
}

impl Width {
    pub const ZERO: Self = Self::pixels(0.0);

    pub const fn pixels(pixels: f32) -> Self {
        Self { pixels, length: 0.0 }
    }

    /// A part of this one that is not a number, as zero times infinity is, loses.
    #[inline]
    pub fn max(self, other: Self) -> Self {
        let larger = |a: f32, b: f32| if a > b { a } else { b };
        Self {
            pixels: larger(self.pixels, other.pixels),
            length: larger(self.length, other.length),
        }
    }

    /// The same width, in units that are `factor` times smaller.
    #[inline]
    pub fn scaled(self, factor: f64) -> Self {
        Self { length: (f64::from(self.length) * factor).max(0.0) as f32, ..self }
    }

    /// The width that is a share of the way to another.
    pub fn toward(self, other: Self, share: f64) -> Self {
        let mixed = |from: f32, to: f32| from + (to - from) * share as f32;
        Self { pixels: mixed(self.pixels, other.pixels), length: mixed(self.length, other.length) }
    }

    #[inline]
    fn times(self, factors: Self) -> Self {
        Self { pixels: self.pixels * factors.pixels, length: self.length * factors.length }
    }
}

/// What some actions do to the pen's width: the result is the larger of the old width times
/// `factors`, and `set`.
///
/// The widest of several changes has the same form, so a node can say how wide its lines get
/// without knowing the pen that it starts with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WidthChange {
    factors: Width,
    set: Width,
}

impl Default for WidthChange {
    fn default() -> Self {
        Self::NONE
    }
}

impl WidthChange {
    pub const NONE: Self = Self::times(1.0, 1.0);
    /// The widest of no lines at all.
    pub const TO_ZERO: Self = Self::to(Width::ZERO);

    /// What an action does. `length` converts steps to the pose's own units.
    #[inline]
    pub fn of(choice: WidthChoice, length: impl FnOnce(f64) -> f64) -> Self {
        match choice {
            WidthChoice::Pixels(pixels) => Self::to(Width::pixels(pixels)),
            WidthChoice::Steps(steps) => {
                Self::to(Width { pixels: 0.0, length: length(steps).abs() as f32 })
            }
            WidthChoice::Times(factor) => Self::times(factor, factor),
        }
    }

    /// What `scale` does: a thickness follows it, and a width in pixels does not.
    #[inline]
    pub fn of_scale(factor: f64) -> Self {
        Self::times(1.0, factor.abs() as f32)
    }

    pub const fn to(width: Width) -> Self {
        Self { factors: Width::ZERO, set: width }
    }

    const fn times(pixels: f32, length: f32) -> Self {
        Self { factors: Width { pixels, length }, set: Width::ZERO }
    }

    #[inline]
    pub fn apply(self, width: Width) -> Width {
        width.times(self.factors).max(self.set)
    }

    /// [`Self::apply`], for a change whose unit is `unit()` of the width's. That is seldom needed.
    #[inline]
    pub fn apply_scaled(self, width: Width, unit: impl FnOnce() -> f64) -> Width {
        if self.set.length == 0.0 { self.apply(width) } else { self.scaled(unit()).apply(width) }
    }

    /// This change, followed by one whose unit is `unit()` of this one's.
    #[inline]
    pub fn then(self, next: Self, unit: impl FnOnce() -> f64) -> Self {
        if next == Self::NONE {
            return self;
        }
        Self {
            factors: self.factors.times(next.factors).max(Width::ZERO),
            set: next.apply_scaled(self.set, unit),
        }
    }

    /// What leads to this pen from an `earlier` one, if both are changes from the same start. A change
    /// that is only rounding error is none.
    pub fn since(self, earlier: Self) -> Self {
        let part = |pick: fn(Width) -> f32| {
            let [factor, set] = [self.factors, self.set].map(pick);
            let (ratio, set) = match [earlier.factors, earlier.set].map(pick) {
                [_, before] if before > 0.0 => (set / before, 0.0),
                [before, _] if before > 0.0 => (factor / before, set),
                _ => (1.0, set),
            };
            (if (ratio - 1.0).abs() < 1e-4 { 1.0 } else { ratio }, set)
        };
        let [pixels, length] = [part(|width| width.pixels), part(|width| width.length)];
        Self {
            factors: Width { pixels: pixels.0, length: length.0 },
            set: Width { pixels: pixels.1, length: length.1 },
        }
    }

    /// Its numbers, to about four digits.
    pub fn rough_bits(self) -> [u32; 4] {
        [self.factors.pixels, self.factors.length, self.set.pixels, self.set.length]
            .map(|part| (part.to_bits() + 512) >> 10)
    }

    pub fn max(self, other: Self) -> Self {
        Self { factors: self.factors.max(other.factors), set: self.set.max(other.set) }
    }

    /// The same change, in units that are `factor` times smaller.
    #[inline]
    pub fn scaled(self, factor: f64) -> Self {
        Self { set: self.set.scaled(factor), ..self }
    }

    /// Whether the result depends on the width before.
    #[inline]
    pub fn inherits(self) -> bool {
        self.factors != Width::ZERO
    }

    /// Whether any action has chosen or tapered the pen.
    pub fn is_chosen(self) -> bool {
        self.factors.pixels != 1.0
    }

    /// The thickness that it sets, or 0.
    pub fn thickness(self) -> f64 {
        self.set.length.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn composed_changes_do_what_they_do_one_by_one() {
        let taper = WidthChange::of(WidthChoice::Times(0.5), |steps| steps);
        let thick = WidthChange::of(WidthChoice::Steps(3.0), |steps| steps);
        let double = WidthChange::of_scale(-2.0);
        let start = Width::pixels(8.0);
        assert_eq!(taper.then(double, || 1.0).apply(start), Width::pixels(4.0));
        let all = taper.then(thick, || 10.0).then(double, || 1.0).then(taper, || 1.0);
        assert_eq!(all.apply(start), Width { pixels: 0.0, length: 30.0 });
        assert_eq!(taper.max(thick).apply(start), Width { pixels: 4.0, length: 3.0 });
    }
}
