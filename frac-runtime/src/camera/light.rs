//! The light on a figure in space. It stays with the eye, above it and to its left.
//!
//! Directions are the canvas's: x is to the right, y is down, and z is away from the eye. A
//! brightness of 1 gives a surface its own colour.

use crate::geometry::{Point3, Vector};
use crate::text::color;
use crate::text::color::Rgb;

/// The unit vector towards the light.
const TO_LIGHT: Point3 = Point3::new(-0.48, -0.64, -0.6);
/// The brightness of a surface that faces straight away from the light, and what facing it adds.
const AMBIENT: f64 = 0.34;
const DIRECT: f64 = 0.8;
/// From this brightness on, a surface is also made whiter, so that even a black one shows its form.
const SHEEN_FROM: f32 = 0.7;
const SHEEN: f32 = 70.0;

/// The brightness of a surface with this unit normal. The light wraps round, so that the far side
/// of a stem is not flat.
#[inline]
pub fn brightness(normal: Point3) -> f64 {
    let facing = (normal.dot(TO_LIGHT) + 1.0) / 2.0;
    AMBIENT + DIRECT * facing * facing
}

/// The brightness of the side of a polygon that is seen. Some light comes through it.
pub fn polygon_brightness(corners: &[Point3]) -> f64 {
    let normal = Point3::polygon_normal(corners).unit().unwrap_or(Point3::EAST);
    let seen = if normal.z > 0.0 { normal * -1.0 } else { normal };
    brightness(seen).max(0.75 * brightness(seen * -1.0))
}

/// A colour's red, green and blue at some brightness.
#[inline]
pub fn lit(color: Rgb, brightness: f32) -> [f32; 3] {
    let sheen = SHEEN * (brightness - SHEEN_FROM).max(0.0);
    color::channels(color).map(|channel| (f32::from(channel) * brightness + sheen).min(255.0))
}
