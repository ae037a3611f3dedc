//! Arithmetic on points, and the values that `iter` runs through.

use crate::Result;
use crate::error::fail;
use crate::geometry::Point;
use crate::program::place::{Place, at};

/// A point, or a number that stands for both of its coordinates.
pub trait Pair {
    fn pair(self) -> Point;
}

impl Pair for Point {
    fn pair(self) -> Point {
        self
    }
}

impl Pair for f64 {
    fn pair(self) -> Point {
        Point::new(self, self)
    }
}

pub fn x(point: Point) -> f64 {
    point.x
}

pub fn y(point: Point) -> f64 {
    point.y
}

pub fn plus(a: impl Pair, b: impl Pair) -> Point {
    a.pair() + b.pair()
}

pub fn minus(a: impl Pair, b: impl Pair) -> Point {
    a.pair() - b.pair()
}

pub fn negated(point: Point) -> Point {
    Point::ZERO - point
}

pub fn times(a: impl Pair, b: impl Pair) -> Point {
    let a = a.pair();
    let b = b.pair();
    Point::new(a.x * b.x, a.y * b.y)
}

pub fn divided(a: impl Pair, b: impl Pair, place: Place) -> Result<Point> {
    let a = a.pair();
    let b = b.pair();
    at(place, || {
        if b.x == 0.0 || b.y == 0.0 {
            fail!(Program, "division by zero")
        } else {
            Ok(Point::new(a.x / b.x, a.y / b.y))
        }
    })
}

/// Both ends are included, the last even if rounding just misses it.
pub fn steps(
    first: f64,
    last: f64,
    step: f64,
    place: Place,
) -> Result<impl Iterator<Item = f64> + use<>> {
    let count = at(place, || match (last - first) / step {
        _ if step == 0.0 => fail!(Program, "the step of an `iter` cannot be 0: it would never end"),
        count if !count.is_finite() => fail!(Program, "an `iter` needs finite numbers"),
        count => Ok((count + 1e-9).floor() as i64),
    })?;
    Ok((0..=count).map(move |index| first + index as f64 * step))
}

pub fn int_steps(
    first: i32,
    last: i32,
    step: i32,
    place: Place,
) -> Result<impl Iterator<Item = i32> + use<>> {
    let within = move |&value: &i32| if step > 0 { value <= last } else { value >= last };
    Ok(steps(first.into(), last.into(), step.into(), place)?
        .map(|value| value as i32)
        .filter(within))
}
