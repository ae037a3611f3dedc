//! What the evaluator needs, beyond what generated code calls.
//!
//! Generated closures take and give arrays, whose lengths the evaluator learns only as it runs.

use super::place::Place;
use crate::grammar::action::Action;
use crate::grammar::formula::{ArgsFormula, Compute, Formula, Weight};
use crate::grammar::gram::Gram;
use crate::grammar::piece::{Depth, InnerGram, Piece};
use crate::grammar::rule::{Body, Rule};
use crate::{Error, ErrorKind};
use std::sync::Arc;

pub use super::calls::{Call, too_deep};
pub use crate::derive::chance::RandomStream;
pub use crate::support::stop::Signal;
pub use crate::support::threads::lock;

/// A closure over so many of a rule's parameters, which writes its result to an `Out`.
pub struct Closure<Out: ?Sized>(pub usize, pub Arc<Compute<Out>>);

impl<Out: ?Sized> Closure<Out> {
    fn formula(self) -> Formula<Out> {
        Formula { inputs: self.0, run: self.1, meaning: None }
    }
}

pub fn computed(predecessor: &str, actions: Closure<Vec<Action>>) -> Rule {
    Rule::with_body(predecessor.into(), Body::Computed(actions.formula()))
}

pub fn then_do(rule: Rule, actions: Closure<Vec<Action>>) -> Rule {
    rule.then_piece(Piece::Computed(actions.formula()))
}

pub fn then_gram(rule: Rule, gram: Gram, depth: Closure<[f64]>) -> Rule {
    let depth = Depth::Computed(ArgsFormula { formula: depth.formula(), count: 1 });
    rule.then_piece(Piece::Gram(InnerGram::new(gram), depth))
}

pub fn add_value(rule: &mut Rule, value: Closure<f64>) {
    rule.values.push(value.formula());
}

pub fn set_guard(rule: &mut Rule, guard: Closure<bool>) {
    rule.guard = Some(guard.formula());
}

/// The closure gives `count` arguments.
pub fn set_args(rule: &mut Rule, count: usize, args: Closure<[f64]>) {
    *rule.last_args() = vec![ArgsFormula { formula: args.formula(), count }];
}

pub fn set_weight(rule: &mut Rule, weight: Closure<f64>) {
    rule.weight = Some(Weight::Computed(weight.formula()));
}

pub fn error(kind: ErrorKind, message: String) -> Error {
    Error::new(kind, message)
}

pub fn placed(error: Error, place: Place) -> Error {
    error.at(place)
}
