//! Logarithms, powers and angles that are the same on every machine.
//!
//! The standard library's versions call the C library, whose last digit depends on the processor,
//! and one digit can move a sample. These use only `+ - * /` and `sqrt`, which IEEE 754 fixes
//! exactly. They are good to a few units in the last place. `clippy.toml` forbids the others.

use std::f64::consts::{LN_2, LOG2_E, SQRT_2};

/// 2 to the power `x`, which is exact where `x` is whole.
#[inline]
pub fn exp2(x: f64) -> f64 {
    let x = x.clamp(-1100.0, 1100.0);
    let whole = (x + 0.5_f64.copysign(x)) as i32;
    let rest = (x - f64::from(whole)) * LN_2;
    if rest == 0.0 && whole.abs() < 1000 {
        return power_of_two(whole);
    }
    let series = (1..=14).rev().fold(1.0, |sum, n| 1.0 + sum * (rest * (1.0 / f64::from(n))));
    // Two factors reach the subnormal numbers, which one power of two cannot.
    series * power_of_two(whole / 2) * power_of_two(whole - whole / 2)
}

/// 2 to a whole power. Beyond the normal numbers, it is the smallest or the largest of them.
#[inline]
pub fn power_of_two(n: i32) -> f64 {
    f64::from_bits(((n.clamp(-1022, 1023) + 1023) as u64) << 52)
}

/// The logarithm to base 2, which is exact where `x` is a power of two.
pub fn log2(x: f64) -> f64 {
    if x == 0.0 {
        return f64::NEG_INFINITY;
    }
    if x < 0.0 || !x.is_finite() {
        return if x > 0.0 { x } else { f64::NAN };
    }
    if x < f64::MIN_POSITIVE {
        return log2(x * exp2(64.0)) - 64.0;
    }
    let mut exponent = (x.to_bits() >> 52) as i32 - 1023;
    let mut mantissa = f64::from_bits(x.to_bits() & ((1 << 52) - 1) | 1023 << 52);
    if mantissa > SQRT_2 {
        mantissa /= 2.0;
        exponent += 1;
    }
    // ln m = 2 artanh((m - 1) / (m + 1)).
    let ratio = (mantissa - 1.0) / (mantissa + 1.0);
    f64::from(exponent) + 2.0 * LOG2_E * odd_series(ratio, ratio * ratio)
}

/// `base` to the power `exponent`, for a positive base.
pub fn power(base: f64, exponent: f64) -> f64 {
    if exponent == 0.0 { 1.0 } else { exp2(exponent * log2(base)) }
}

/// The length of the vector (x, y), even where its squares would overflow.
pub fn hypot(x: f64, y: f64) -> f64 {
    let (long, short) = (x.abs().max(y.abs()), x.abs().min(y.abs()));
    if long == 0.0 { 0.0 } else { long * (1.0 + (short / long) * (short / long)).sqrt() }
}

/// The direction of the vector (x, y) in degrees, from -180 to 180.
pub fn bearing(x: f64, y: f64) -> f64 {
    let (long, short) = (x.abs().max(y.abs()), x.abs().min(y.abs()));
    // Halving the angle twice brings its tangent within reach of a short series.
    let halved = |tangent: f64| tangent / (1.0 + (1.0 + tangent * tangent).sqrt());
    let tangent = if long == 0.0 { 0.0 } else { halved(halved(short / long)) };
    let from_axis = 4.0 * odd_series(tangent, -tangent * tangent).to_degrees();
    let acute = if y.abs() > x.abs() { 90.0 - from_axis } else { from_axis };
    (if x < 0.0 { 180.0 - acute } else { acute }).copysign(y)
}

/// x (1 + step / 3 + step² / 5 + …), for a step of at most 0.04.
fn odd_series(x: f64, step: f64) -> f64 {
    x * (0..12).rev().fold(0.0, |sum, n| 1.0 / f64::from(2 * n + 1) + sum * step)
}

/// The nearest number that has only so many binary digits after its first. They must be under 52.
#[inline]
pub fn rounded_to_digits(value: f64, digits: u32) -> f64 {
    let dropped = f64::MANTISSA_DIGITS - 1 - digits;
    f64::from_bits(value.to_bits().wrapping_add(1 << (dropped - 1)) >> dropped << dropped)
}

#[cfg(test)]
#[allow(clippy::disallowed_methods, reason = "the C library is the reference")]
mod tests {
    use super::*;

    #[test]
    fn they_agree_with_the_c_library() {
        let close = |ours: f64, theirs: f64| (ours - theirs).abs() <= 1e-15 * theirs.abs();
        for step in 1..20_000 {
            let x = f64::from(step) * 0.0137;
            let y = 100.0 - x * 1.7;
            assert!(close(exp2(y), y.exp2()), "exp2({y})");
            assert!(close(log2(x), x.log2()), "log2({x})");
            assert!(close(hypot(x, y), x.hypot(y)), "hypot({x}, {y})");
            assert!(close(bearing(x - 40.0, y), y.atan2(x - 40.0).to_degrees()), "{x}, {y}");
        }
    }

    #[test]
    fn powers_of_two_are_exact_and_the_ends_are_right() {
        let mut value = f64::from_bits(1);
        for exponent in (-1074..1024).map(f64::from) {
            assert_eq!((exp2(exponent), log2(value)), (value, exponent));
            value *= 2.0;
        }
        assert_eq!((exp2(f64::NEG_INFINITY), exp2(1024.0)), (0.0, f64::INFINITY));
        assert_eq!((log2(0.0), log2(f64::INFINITY)), (f64::NEG_INFINITY, f64::INFINITY));
        assert!(exp2(f64::NAN).is_nan() && log2(-1.0).is_nan());
        assert_eq!(hypot(3e300, 4e300), 5e300);
    }
}
