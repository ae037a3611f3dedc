//! Sizes that no depth can overflow.

use super::maths;

/// A number that is 0 or more, held as its logarithm to base 2.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Log2(pub f64);

impl Log2 {
    pub const ZERO: Self = Self(f64::NEG_INFINITY);
    pub const ONE: Self = Self(0.0);
    pub const TWO: Self = Self(1.0);

    /// The size of `value`. Zero becomes a tiny number, since two infinities would not cancel.
    pub fn of(value: f64) -> Self {
        Self(maths::log2(value.abs()).max(-1e6))
    }

    #[inline]
    pub fn value(self) -> f64 {
        maths::exp2(self.0)
    }

    pub fn times(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }

    pub fn over(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }

    pub fn plus(self, other: Self) -> Self {
        let low = self.0.min(other.0);
        let high = self.0.max(other.0);
        if low == f64::NEG_INFINITY {
            return Self(high);
        }
        Self(high + maths::log2(1.0 + maths::exp2(low - high)))
    }

    /// This is quicker than adding them one by one.
    pub fn sum(all: &[Self]) -> Self {
        let largest = all.iter().copied().fold(Self::ZERO, Self::max);
        if largest == Self::ZERO {
            return largest;
        }
        largest.times(Self::of(all.iter().map(|own| own.over(largest).value()).sum()))
    }

    pub fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }

    /// The least power of two that is at least as large.
    pub fn rounded_up(self) -> Self {
        Self(self.0.ceil())
    }
}
