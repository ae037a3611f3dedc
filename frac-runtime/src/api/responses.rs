//! Flows and surroundings, for the closures of rules.

use crate::derive::conditions::{self, sense};
use crate::derive::surroundings::Answer;
use crate::derive::surroundings::claims::Crowd;
use crate::geometry::Point3;

/// The flow of this name, at the rule's symbol. See [`Gram::with_sum`](crate::Gram::with_sum).
///
/// A recursive rule can read any of its gram's flows, a flow's rule the earlier ones, and a terminal rule those that ask
/// nothing about the turtle or its surroundings.
#[inline]
pub fn flow(name: &str) -> f64 {
    conditions::flow(name).unwrap_or(f64::NAN)
}

fn parts(direction: Point3) -> [f64; 3] {
    direction.to_array().map(|part| part + 0.0)
}

fn light() -> Answer {
    sense(|surroundings, symbol| Ok(surroundings.daylight(symbol))).unwrap_or_default()
}

/// The share of the sky's light that comes to the turtle's cube, through the [shade](crate::Action::Shade) above it. A rule
/// that calls this must say so, with [`Rule::asks_surroundings`](crate::Rule::asks_surroundings).
///
/// ```
/// use frac_runtime::{Gram, Rule, values::daylight};
///
/// let ask = Rule::rewriting("Q").then_with("F", |[]| [(3.0 * daylight()).round()]);
/// let gram = Gram::new("Q go_to(0, 5) shade(99)").with_angle(0.0).with_rule(ask.asks_surroundings());
/// assert!(gram.derive(1)?.starts_with("F(2)"), "a flat gram has three rays, and one is blocked");
/// # Ok::<(), frac_runtime::Error>(())
/// ```
pub fn daylight() -> f64 {
    light().0
}

/// Where the [`daylight`] comes from, as a unit vector, or zero if there is none.
pub fn daylight_direction() -> [f64; 3] {
    parts(light().1)
}

fn claims(kind: f64, reach: f64) -> Crowd {
    sense(|surroundings, symbol| surroundings.crowd(symbol, kind, reach)).unwrap_or_default()
}

/// The total strength of the other symbols' [claims](crate::Action::Occupy) of a kind, whose balls come within `reach` of the
/// turtle. A rule that calls this must say so, with [`Rule::asks_surroundings`](crate::Rule::asks_surroundings).
pub fn crowd(kind: f64, reach: f64) -> f64 {
    claims(kind, reach).total
}

/// The greatest strength in that [`crowd`], or 0.
pub fn rival(kind: f64, reach: f64) -> f64 {
    claims(kind, reach).greatest
}

/// The way to that [`crowd`], as a unit vector, or zero if there is none.
pub fn crowd_direction(kind: f64, reach: f64) -> [f64; 3] {
    parts(claims(kind, reach).direction)
}

fn obstacle() -> Answer {
    sense(|surroundings, symbol| surroundings.clearance(symbol)).unwrap_or_default()
}

/// The distance to the surface of the nearest [obstacle](crate::Action::Obstacle). It is negative inside a solid one, and 10⁹ if
/// there is none. A rule that calls this must say so, with [`Rule::asks_surroundings`](crate::Rule::asks_surroundings).
pub fn clearance() -> f64 {
    obstacle().0
}

/// The way in which the [`clearance`] grows fastest, as a unit vector, or zero if there is none.
pub fn clearance_direction() -> [f64; 3] {
    parts(obstacle().1)
}
