//! Chance, noise, curves, the turtle, flows and surroundings, for the closures of rules. All are the same on every machine.
//!
//! A rule whose closures draw on chance must say so, with [`Rule::varying`](crate::Rule::varying).
//!
//! ```
//! use frac_runtime::{Gram, Rule, values};
//!
//! let grow = Rule::rewriting("A").then_with("F", |[]| [values::random_between(2.0, 3.0)]);
//! let stem = Gram::new("A").with_angle(0.0).with_rule(grow.varying());
//! assert!(stem.derive(1)?.starts_with("F(2."));
//! # Ok::<(), frac_runtime::Error>(())
//! ```

use crate::derive::chance::{self, PathId};
use crate::derive::{clock, probe};
use crate::geometry::angle::direction;
use crate::geometry::orientation::Facing;
use crate::geometry::{Point, Point3, Vector};

pub use super::responses::{
    clearance, clearance_direction, crowd, crowd_direction, daylight, daylight_direction, flow,
    rival,
};

/// A number from 0 up to 1, which follows from the seed and from the symbol's place.
pub fn random() -> f64 {
    chance::next()
}

/// A number from `low` up to `high`.
pub fn random_between(low: f64, high: f64) -> f64 {
    low + (high - low) * random()
}

/// A number from the bell curve that has this mean and this standard deviation.
pub fn normal(mean: f64, deviation: f64) -> f64 {
    // This is the transform of Box and Muller.
    let radius = (-2.0 * pxfm::f_log(1.0 - random())).sqrt();
    mean + deviation * radius * direction(360.0 * random()).x
}

/// The number of rewrites that the string has had. A rule that calls this must say so, with
/// [`Rule::asks_generation`](crate::Rule::asks_generation).
///
/// The rules of the first rewrite see 0, the decomposition after it sees 1, and terminal rules see the depth. A gram
/// that a rule draws has its own count.
pub fn generation() -> i32 {
    clock::generation() as i32
}

/// The turtle's x, y and z, in steps from its start. A rule that calls this must say so, with
/// [`Rule::asks_turtle`](crate::Rule::asks_turtle).
///
/// In a terminal rule, it is where the turtle has come to. In any other, it is where the turtle would
/// be at this symbol if the present generation were drawn.
pub fn turtle_position() -> [f64; 3] {
    without_negative_zeros(probe::pose().at)
}

/// The way that the turtle faces, as a unit vector. See [`turtle_position`].
pub fn turtle_heading() -> [f64; 3] {
    turtle_axis(Point3::EAST)
}

/// The turtle's left, as a unit vector. See [`turtle_position`].
pub fn turtle_left() -> [f64; 3] {
    turtle_axis(Point3::NORTH)
}

/// The turtle's up, as a unit vector. See [`turtle_position`].
pub fn turtle_up() -> [f64; 3] {
    turtle_axis(Point3::UP)
}

/// How many times longer the turtle's step is than at its start. See [`turtle_position`].
pub fn turtle_scale() -> f64 {
    probe::pose().scale
}

/// The pen's width in pixels, or 0 if it has a thickness. See [`turtle_position`].
pub fn turtle_width() -> f64 {
    probe::pose().pen.width.pixels.into()
}

/// The pen's thickness in steps of the present scale, or 0 if its width is in pixels. See
/// [`turtle_position`].
pub fn turtle_thickness() -> f64 {
    let pose = probe::pose();
    if pose.scale == 0.0 { 0.0 } else { f64::from(pose.pen.width.length) / pose.scale.abs() }
}

/// The value that the turtle carries under this number, or 0. See
/// [`Action::Remember`](crate::Action::Remember) and [`turtle_position`].
pub fn recall(slot: f64) -> f64 {
    (0.0..256.0).contains(&slot).then(|| probe::recall(slot as u8)).flatten().unwrap_or(0.0)
}

fn turtle_axis(own: Point3) -> [f64; 3] {
    let pose = probe::pose();
    // A negative scale sends the turtle backwards.
    without_negative_zeros(pose.facing.carry(own, pose.is_mirrored) * pose.scale.signum())
}

fn without_negative_zeros(vector: Point3) -> [f64; 3] {
    vector.to_array().map(|part| part + 0.0)
}

/// A number from 0 to 1 that wanders smoothly, and forgets its course after about one unit. It does
/// not depend on the seed.
///
/// ```
/// use frac_runtime::values::noise;
///
/// assert!((noise(0.5, 2.0, 0.0) - noise(0.501, 2.0, 0.0)).abs() < 0.01);
/// ```
pub fn noise(x: f64, y: f64, z: f64) -> f64 {
    // Each point with whole coordinates has a value of its own, and those around are blended.
    let corner = |bits: u32| {
        let mut id = PathId::root(1);
        let mut weight = 1.0;
        for (axis, at) in [x, y, z].into_iter().enumerate() {
            let (share, side) = (at - at.floor(), bits >> axis & 1);
            let eased = share * share * share * (10.0 + share * (6.0 * share - 15.0));
            weight *= if side == 1 { eased } else { 1.0 - eased };
            id = id.child((at.floor() as i64 as u32).wrapping_add(side));
        }
        weight * id.fraction()
    };
    (0..8).map(corner).sum::<f64>().clamp(0.0, 1.0)
}

/// Runs smoothly through `values`, which are evenly spaced from `t` = 0 to 1, and never overshoots
/// them. Beyond that range it stays at the nearer end. With no values, it is not a number.
///
/// ```
/// use frac_runtime::values::curve;
///
/// assert_eq!([0.0, 0.5, 1.0, 7.0].map(|t| curve(&[1.0, 3.0, 2.0], t)), [1.0, 3.0, 2.0, 2.0]);
/// ```
pub fn curve(values: &[f64], t: f64) -> f64 {
    let Some(last) = values.len().checked_sub(2) else {
        return values.first().copied().unwrap_or(f64::NAN);
    };
    let at = t.clamp(0.0, 1.0) * (last + 1) as f64;
    let span = (at as usize).min(last);
    let rise = |span: usize| values[span + 1] - values[span];
    // Fritsch and Butland's slope is the harmonic mean of the rises on both sides, or 0 at a peak.
    let slope = |before: f64, after: f64| {
        if before * after > 0.0 { 2.0 * before * after / (before + after) } else { 0.0 }
    };
    let first = slope(rise(span.saturating_sub(1)), rise(span));
    let second = slope(rise(span), rise((span + 1).min(last)));
    let [share, from, to] = [at - span as f64, values[span], values[span + 1]];
    let rest = 1.0 - share;
    let eased = share * share * (3.0 - 2.0 * share);
    let value = from * (1.0 - eased) + to * eased + share * rest * (first * rest - second * share);
    // Rounding alone could pass an end.
    if value < from.min(to) {
        from.min(to)
    } else if value > from.max(to) {
        from.max(to)
    } else {
        value
    }
}

/// The y at which a smooth curve has this x. `points` has the x and the y of each control point of a
/// cubic B-spline, from left to right. The curve starts at the first and ends at the last, and the
/// others only pull it. Beyond its ends it stays level. With no points, it is not a number.
///
/// ```
/// use frac_runtime::values::spline;
///
/// let hill = [0.0, 0.0, 1.0, 8.0, 2.0, 0.0];
/// assert!((spline(&hill, 1.0) - 4.0).abs() < 1e-9);
/// assert_eq!(spline(&hill, 7.0), 0.0);
/// ```
pub fn spline(points: &[f64], x: f64) -> f64 {
    let count = points.len() / 2;
    if count == 0 || x.is_nan() {
        return f64::NAN;
    }
    let control = |index: usize| Point::new(points[2 * index], points[2 * index + 1]);
    let at = |share| crate::geometry::spline::clamped(control, count, share);
    if let Some(end) = [(x <= points[0], 0), (x >= control(count - 1).x, count - 1)]
        .into_iter()
        .find_map(|(is_beyond, end)| is_beyond.then_some(end))
    {
        return control(end).y;
    }
    // Halving the parameter's range so many times finds it to one part in 10¹².
    let [low, high] = (0..40).fold([0.0, 1.0], |[low, high], _| {
        let middle = (low + high) / 2.0;
        if at(middle).x < x { [middle, high] } else { [low, middle] }
    });
    at((low + high) / 2.0).y
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_curve_is_smooth_and_stays_between_its_neighbours() {
        let values = [0.0, 0.1, 9.0, 9.0, 9.1, -4.0];
        let at = |step: usize| curve(&values, step as f64 / 5000.0);
        for step in 1..5000 {
            let rise = values[step / 1000 + 1] - values[step / 1000];
            assert!((at(step + 1) - at(step)) * rise >= -1e-12, "it turns back at {step}");
            assert!(
                (at(step + 1) - 2.0 * at(step) + at(step - 1)).abs() < 1e-4,
                "a kink at {step}"
            );
        }
        assert!((curve(&[0.0, 2.0, 4.0, 6.0], 0.1) - 0.6).abs() < 1e-12);
    }

    #[test]
    fn normal_has_the_bell_curves_shares() {
        let samples = Vec::from_iter((0..20_000).map(|_| normal(5.0, 2.0)));
        let under = |limit| samples.iter().filter(|&&one| one < limit).count() as f64 / 20_000.0;
        for (limit, share) in [(1.0, 0.0228), (3.0, 0.1587), (5.0, 0.5), (7.0, 0.8413)] {
            assert!((under(limit) - share).abs() < 0.01, "{limit}");
        }
    }

    #[test]
    fn noise_is_continuous_and_uses_its_range() {
        let along = |step: i32| noise(f64::from(step) / 100.0, 0.3, -1.7 - f64::from(step) / 300.0);
        let samples = Vec::from_iter((-5000..5000).map(along));
        assert!(samples.windows(2).all(|pair| (pair[0] - pair[1]).abs() < 0.03));
        assert!(samples.iter().any(|&one| one < 0.2) && samples.iter().any(|&one| one > 0.8));
    }
}
