//! The numbers that a pasted grammar has named.

use super::expr::{Scope, frac_name, translate};
use super::outline::Outline;
use super::rule::split_at_arrow;
use super::{Fault, OnLine, on_line};
use std::collections::BTreeSet;

pub struct Constant {
    pub name: String,
    /// As a FRAC expression.
    pub value: String,
    /// It was written as `k = 0.6`, which could also be a setting that we do not know.
    pub is_bare: bool,
}

/// Reads each `#define`, and takes out of the rules each that only gives a name a number.
pub fn take(outline: &mut Outline, scope: &mut Scope) -> Result<Vec<OnLine<Constant>>, Fault> {
    let mut constants = Vec::new();
    let mut add = |line, name: &str, text: &str, is_bare, scope: &mut Scope| {
        let (name, value) = (frac_name(name), translate(text).map_err(on_line(line))?);
        scope.constants.extend(scope.value(text).ok().flatten().map(|value| (name.clone(), value)));
        constants.push((line, Constant { name, value, is_bare }));
        Ok::<_, Fault>(())
    };
    for (line, text) in &outline.defines {
        let parts = text.split_once(' ');
        let (name, value) = parts.ok_or((*line, "a `#define` needs a name and a number".into()))?;
        add(*line, name, value, false, scope)?;
    }

    let rules = std::mem::take(&mut outline.rules);
    let heads = BTreeSet::from_iter(rules.iter().filter_map(|(_, it)| Some(split_at_arrow(it)?.0)));
    for (line, text) in &rules {
        let is_number = |(name, value): &(&str, &str)| {
            // Digits may be symbols, as in `A = 01`, but then they have rules.
            let are_symbols = value.matches(char::is_numeric).all(|digit| heads.contains(digit))
                && value.contains(char::is_numeric);
            name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || c == '_')
                && scope.value(value).is_ok_and(|value| value.is_some())
                && !are_symbols
        };
        match split_at_arrow(text).filter(|_| !text.contains('→')).filter(is_number) {
            Some((name, value)) => add(*line, name, value, true, scope)?,
            None => outline.rules.push((*line, text.clone())),
        }
    }
    Ok(constants)
}
