//! Headings that add exactly. An error in a subtree's net turn is multiplied at every level
//! above it, so floating point will not do.

use super::point::Point;

/// lcm(1..=60) · 3 · 10⁷: a whole number of units for every turn of 360/n degrees up to
/// n = 60, and for decimal degrees to seven places.
const FULL: u128 = 9_690_712_164_777_231_700_912_800 * 30_000_000;
const DEGREE: u128 = FULL / 360;

/// An anticlockwise turn, in units of which [`FULL`] make a circle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Angle(u128);

impl Angle {
    pub const ZERO: Self = Self(0);
    pub const HALF: Self = Self(FULL / 2);

    /// Takes `degrees` to be the simple fraction of a circle that it is nearest to, if any.
    pub fn from_degrees(degrees: f64) -> Self {
        let size = degrees.abs() % 360.0;
        // Otherwise in fixed point, so that turns which cancel as doubles cancel here too.
        let units = simple_fraction(size / 360.0, 4e6, 2e-15)
            .unwrap_or_else(|| (size * (1_u64 << 56) as f64) as u128 * (DEGREE >> 56));
        Self(units % FULL).flipped(degrees < 0.0)
    }

    /// [`Self::from_degrees`], for an angle from 0 to 360 that has gathered some rounding error.
    pub fn near(degrees: f64) -> Self {
        simple_fraction(degrees / 360.0, 4e5, 1e-12)
            .map_or_else(|| Self::from_degrees(degrees), |units| Self(units % FULL))
    }

    pub fn plus(self, other: Self) -> Self {
        let sum = self.0 + other.0;
        Self(if sum >= FULL { sum - FULL } else { sum })
    }

    pub fn flipped(self, flip: bool) -> Self {
        if flip && self.0 != 0 { Self(FULL - self.0) } else { self }
    }

    /// Drops the rounding error left by turns such as `a`, `90 - a`, before it is multiplied.
    pub fn settled(self) -> Self {
        let whole = (self.0 + DEGREE / 2) / DEGREE * DEGREE;
        if whole.abs_diff(self.0) < DEGREE >> 34 { Self(whole % FULL) } else { self }
    }

    /// The unit vector.
    pub fn direction(self) -> Point {
        if self == Self::ZERO {
            return Point::new(1.0, 0.0);
        }
        let quarter = (self.0 + FULL / 8) / (FULL / 4);
        let rest = self.0 as i128 - (quarter * (FULL / 4)) as i128;
        on_circle(quarter as i64, rest as f64 / DEGREE as f64)
    }
}

/// Searches the convergents of a continued fraction for one that `turns` is a rounding of.
fn simple_fraction(turns: f64, largest_bottom: f64, tolerance: f64) -> Option<u128> {
    let mut before = (0.0, 1.0);
    let mut now = (1.0, 0.0);
    let mut rest = turns;
    loop {
        let whole = rest.floor();
        (before, now) = (now, (whole * now.0 + before.0, whole * now.1 + before.1));
        let (top, bottom) = now;
        if !(..=largest_bottom).contains(&bottom) {
            return None;
        }
        if (top / bottom - turns).abs() < tolerance {
            let bottom = bottom as u128;
            return FULL.is_multiple_of(bottom).then(|| FULL / bottom * top as u128);
        }
        rest = (rest - whole).recip();
    }
}

/// The unit vector at `degrees`: exact at right angles, and the same on every platform.
#[inline(always)]
pub fn direction(degrees: f64) -> Point {
    let degrees = if degrees.abs() < 1e9 { degrees } else { degrees % 360.0 };
    let quarter = (degrees * (1.0 / 90.0) + 0.5_f64.copysign(degrees)) as i64;
    on_circle(quarter, degrees - quarter as f64 * 90.0)
}

/// Taylor's series, good to an ulp within 45° of a right angle.
#[inline]
fn on_circle(quarter: i64, degrees: f64) -> Point {
    let x = degrees.to_radians();
    let series = |first: u32| {
        let term = |sum: f64, k: u32| {
            let n = f64::from(first + 2 * k);
            1.0 - sum * (x * x * (1.0 / (n * (n + 1.0))))
        };
        (0..8).rev().fold(1.0, term)
    };
    let sin = if degrees.abs() == 30.0 { 0.5_f64.copysign(x) } else { x * series(2) };
    let cos = series(1);
    // Subtracting from zero never yields the negative zero that `print` would show.
    match quarter & 3 {
        0 => Point::new(cos, sin),
        1 => Point::new(0.0 - sin, cos),
        2 => Point::new(0.0 - cos, 0.0 - sin),
        _ => Point::new(sin, 0.0 - cos),
    }
}

#[cfg(test)]
#[allow(clippy::disallowed_methods, reason = "the C library is the reference")]
mod tests {
    use super::*;

    #[test]
    fn parts_of_a_circle_close_exactly() {
        for n in 1..=60 {
            let step = Angle::from_degrees(360.0 / f64::from(n));
            assert_eq!((0..n).fold(Angle::default(), |sum, _| sum.plus(step)), Angle(0), "{n}");
        }
        let odd = 2_f64.sqrt() * 30.0;
        let rest = Angle::from_degrees(90.0 - odd);
        assert_eq!(Angle::from_degrees(odd).plus(rest).settled(), Angle::from_degrees(90.0));
    }

    #[test]
    fn directions_agree_with_the_standard_library() {
        for tenth in -7200..7200 {
            let degrees = f64::from(tenth) / 10.0;
            let (sin, cos) = degrees.to_radians().sin_cos();
            for got in [direction(degrees), Angle::from_degrees(degrees).direction()] {
                assert!((got - Point::new(cos, sin)).length() < 4e-15, "{degrees}");
            }
        }
        assert_eq!(direction(-270.0), Point::new(0.0, 1.0));
    }
}
