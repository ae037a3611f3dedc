//! What the evaluator needs, beyond what generated code calls.
//!
//! Generated closures take and give arrays, whose lengths the evaluator learns only as it runs.

use super::place::Place;
use crate::grammar::action::Action;
use crate::grammar::formula::{ArgsFormula, Weight};
use crate::grammar::gram::Gram;
use crate::grammar::piece::{Depth, InnerGram, Piece};
use crate::grammar::rule::{Body, Rule};
use crate::{Error, ErrorKind};

pub use super::calls::{Call, too_deep};
pub use crate::derive::chance::RandomStream;
pub use crate::grammar::formula::{Formula, Steps};
pub use crate::support::stop::Signal;
pub use crate::support::threads::lock;

pub fn computed(predecessor: &str, actions: Formula<Vec<Action>>) -> Rule {
    Rule::with_body(predecessor.into(), Body::Computed(actions))
}

pub fn giving(predecessor: &str, number: Formula<f64>) -> Rule {
    Rule::with_body(predecessor.into(), Body::Number(number))
}

pub fn then_do(rule: Rule, actions: Formula<Vec<Action>>) -> Rule {
    rule.then_piece(Piece::Computed(actions))
}

pub fn then_gram(rule: Rule, gram: Gram, depth: Formula<[f64]>) -> Rule {
    let depth = Depth::Computed(ArgsFormula { formula: depth, count: 1 });
    rule.then_piece(Piece::Gram(InnerGram::new(gram), depth))
}

pub fn add_value(rule: &mut Rule, value: Formula<f64>) {
    rule.values.push(value);
}

pub fn set_guard(rule: &mut Rule, guard: Formula<bool>) {
    rule.guard = Some(guard);
}

/// The closure gives `count` arguments.
pub fn set_args(rule: &mut Rule, count: usize, args: Formula<[f64]>) {
    *rule.last_args() = vec![ArgsFormula { formula: args, count }];
}

pub fn set_weight(rule: &mut Rule, weight: Formula<f64>) {
    rule.weight = Some(Weight::Computed(weight));
}

pub fn error(kind: ErrorKind, message: String) -> Error {
    Error::new(kind, message)
}

pub fn placed(error: Error, place: Place) -> Error {
    error.at(place)
}
