//! FRAC's mathematics. Angles are in degrees, and every result is the same on every machine.

use crate::api::values;
use crate::geometry::angle::direction;

pub use crate::api::values::{noise as noise_3d, normal, random, random_between};
pub use std::f64::consts::PI;

pub fn sin(degrees: f64) -> f64 {
    direction(degrees).y
}

pub fn cos(degrees: f64) -> f64 {
    direction(degrees).x
}

pub fn tan(degrees: f64) -> f64 {
    let unit = direction(degrees);
    unit.y / unit.x + 0.0
}

/// Correctly rounded, and so the same on every machine.
pub fn pow(base: f64, exponent: f64) -> f64 {
    pxfm::f_pow(base, exponent)
}

pub fn asin(sine: f64) -> f64 {
    180.0 * pxfm::f_asinpi(sine)
}

pub fn acos(cosine: f64) -> f64 {
    180.0 * pxfm::f_acospi(cosine)
}

pub fn atan(tangent: f64) -> f64 {
    180.0 * pxfm::f_atanpi(tangent)
}

pub fn atan2(y: f64, x: f64) -> f64 {
    180.0 * pxfm::f_atan2pi(y, x)
}

pub fn exp(exponent: f64) -> f64 {
    pxfm::f_exp(exponent)
}

pub fn log(value: f64) -> f64 {
    pxfm::f_log(value)
}

/// Rust's own panics if the limits are the wrong way round. Here `high` then wins.
pub fn clamp(value: f64, low: f64, high: f64) -> f64 {
    let raised = if value < low { low } else { value };
    if raised > high { high } else { raised }
}

pub fn clamp_int(value: i32, low: i32, high: i32) -> i32 {
    value.max(low).min(high)
}

pub fn noise(x: f64) -> f64 {
    noise_2d(x, 0.0)
}

pub fn noise_2d(x: f64, y: f64) -> f64 {
    values::noise(x, y, 0.0)
}
