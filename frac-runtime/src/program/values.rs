//! The operations on values that Rust has no operator for.

use super::place::Place;
use crate::grammar::rule::Rule;
use crate::support::memory;
use crate::text::symbols;
use crate::{Error, ErrorKind, Result, limits};

#[inline]
fn divisor(value: i32, place: Place) -> Result<i32> {
    if value == 0 {
        Err(Error::new(ErrorKind::Program, "division by zero").at(place))
    } else {
        Ok(value)
    }
}

#[inline]
pub fn div(a: i32, b: i32, place: Place) -> Result<i32> {
    Ok(a.wrapping_div(divisor(b, place)?))
}

#[inline]
pub fn rem(a: i32, b: i32, place: Place) -> Result<i32> {
    Ok(a.wrapping_rem(divisor(b, place)?))
}

pub fn floor_div(a: i32, b: i32, place: Place) -> Result<i32> {
    let quotient = div(a, b, place)?;
    let rest = rem(a, b, place)?;
    Ok(quotient - i32::from(rest != 0 && (rest < 0) != (b < 0)))
}

pub fn floor_rem(a: i32, b: i32, place: Place) -> Result<i32> {
    Ok(a.wrapping_sub(floor_div(a, b, place)?.wrapping_mul(b)))
}

/// The count is taken modulo 32, as in Java.
#[inline]
pub fn shift_left(value: i32, count: i32) -> i32 {
    value.wrapping_shl(count as u32)
}

#[inline]
pub fn shift_right(value: i32, count: i32) -> i32 {
    value.wrapping_shr(count as u32)
}

pub fn join(parts: &[&str], place: Place) -> Result<String> {
    let length = parts.iter().map(|part| part.len()).sum();
    if length > limits::STRING {
        return Err(Error::new(
            ErrorKind::Limit,
            format!("this string would pass the limit of {} bytes", limits::STRING),
        )
        .at(place));
    }
    memory::check(length).map_err(|error| error.at(place))?;
    Ok(parts.concat())
}

/// Writes `values` into a symbol string, in place of the arguments that are not plain numbers.
pub fn fill(text: &str, values: &[f64]) -> String {
    symbols::fill_holes(text, values)
}

/// `rules + rule`. A plain rule replaces those that it would compete with for every instance of
/// its symbol. Any other goes before the symbol's plain rule, behind which it would never fire.
pub fn add_rule(rules: &[Rule], rule: &Rule) -> Vec<Rule> {
    let mut rules = rules.to_vec();
    rules.retain(|old| {
        !(old.is_same_as(rule) || rule.is_plain() && old.rivals(rule) && old.always_matches())
    });
    let plain = rules.iter().position(|old| old.rivals(rule) && old.is_plain());
    rules.insert(plain.unwrap_or(rules.len()), rule.clone());
    rules
}

pub fn add_rules(rules: &[Rule], more: &[Rule]) -> Vec<Rule> {
    more.iter().fold(rules.to_vec(), |rules, rule| add_rule(&rules, rule))
}

/// `rules - rule`.
pub fn remove_rule(rules: &[Rule], rule: &Rule) -> Vec<Rule> {
    rules.iter().filter(|old| !old.is_same_as(rule)).cloned().collect()
}
