//! The module `?E`, whose first argument an environment program replaces after each step.
//!
//! FRAC answers a question as it rewrites the symbol that asks, which is too late for that symbol's neighbours. So each step takes
//! two rewrites. The first has the model's rules, and leaves a sensor for each `?E`. The second only turns those into their answers.

use super::super::model::Model;
use super::super::read::environment::Environment;
use crate::import::code::number;
use crate::import::expr::Expr;
use crate::import::grammar::{Module, Phase, Rule};
use std::collections::BTreeSet;

pub const SENSOR: &str = " sensor";
/// Where heights do not count, these take the turtle down to a height of 0 for a sensor, and back.
pub const LOWER: &str = " lower";
pub const RAISE: &str = " raise";

/// A sensor's group and its strength. That is one more than its first argument, so that 0 means no rival.
pub fn claim(arity: usize) -> (&'static str, &'static str) {
    (if arity > 1 { "b" } else { "0" }, "1 + a")
}

pub fn answer(model: &mut Model, environment: &Environment) {
    let is_sensor = |module: &Module| module.name == "?E" && !module.args.is_empty();
    let sensors = model.modules().filter(|(_, module)| is_sensor(module));
    let arities = BTreeSet::from_iter(sensors.map(|(_, module)| module.args.len()));
    for same in arities.iter().map(|&arity| Module::pattern(("?E", arity))) {
        model.add_unless_matched(Rule::plain(Phase::Production, same.clone(), vec![same]));
    }
    let moves =
        [LOWER, RAISE].map(|name| (!environment.is_in_space).then(|| Module::pattern((name, 0))));
    for rule in model.strings_mut().filter(|rule| rule.phase != Phase::Homomorphism) {
        let sensed = |module: Module| match is_sensor(&module) {
            true => [
                moves[0].clone(),
                Some(Module { name: SENSOR.to_owned(), ..module }),
                moves[1].clone(),
            ],
            false => [Some(module), None, None],
        };
        rule.successor = rule.successor.drain(..).flat_map(sensed).flatten().collect();
    }
    let is_timed = |rule: &&mut Rule| {
        rule.phase != Phase::Homomorphism && !rule.key().0.starts_with(super::ASK)
    };
    for rule in model.rules.iter_mut().filter(is_timed) {
        let parity = Expr::Number(f64::from(rule.phase == Phase::Production));
        let is_time = Expr::binary("==", Expr::Frac("generation() % 2".to_owned()), parity);
        rule.guard =
            Some(rule.guard.take().map_or(is_time.clone(), |guard| guard.after(Some(is_time))));
    }
    for arity in arities {
        let (mut answered, (group, strength)) = (Module::pattern(("?E", arity)), claim(arity));
        let reach = environment.radius.map_or("a".to_owned(), number);
        answered.args[0] = Expr::Frac(format!("rival({group}, {reach}) >= {strength} ? 0 : 1"));
        let mut rule =
            Rule::plain(Phase::Production, Module::pattern((SENSOR, arity)), vec![answered]);
        rule.comments.above.push(
            "The environment answers between the model's steps, at each even generation."
                .to_owned(),
        );
        model.rules.push(rule);
    }
    model.rules.extend(
        moves.into_iter().flatten().map(|gone| Rule::plain(Phase::Production, gone, Vec::new())),
    );
    model.added_rewrites = [1, 1];
}
