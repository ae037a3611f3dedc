//! The modules `?P`, `?H`, `?L` and `?U`, whose arguments cpfg fills in after each step.
//!
//! FRAC decomposes a generation in order, with a turtle that follows it. So each query is rewritten
//! at every step as a symbol that asks, and that is decomposed into the query with its answers.

use super::super::model::Model;
use crate::import::expr::Expr;
use crate::import::grammar::{Module, Phase, Rule};
use std::collections::BTreeSet;

/// What the name of a module that asks starts with. The query's own name follows.
pub const ASK: &str = " ask";

fn is_query(module: &Module) -> bool {
    ["?P", "?H", "?L", "?U"].contains(&&*module.name)
}

/// It tells whether the axiom has any.
pub fn answer(model: &mut Model) -> bool {
    let is_in_axiom = model.axiom.successor.iter().any(is_query);
    let mut queries = BTreeSet::new();
    for rule in model.strings_mut().filter(|rule| rule.phase != Phase::Homomorphism) {
        for module in rule.successor.iter_mut().filter(|module| is_query(module)) {
            queries.insert((module.name.clone(), module.args.len()));
            module.name.insert_str(0, ASK);
        }
    }
    for (name, arity) in queries {
        let (query, asking) =
            (Module::pattern((&name, arity)), Module::pattern((&format!("{ASK}{name}"), arity)));
        let mut answered = query.clone();
        for (arg, axis) in answered.args.iter_mut().zip(["x", "y", "z"]) {
            let unit =
                ["x", "y", "z"].map(|other| if other == axis { "1" } else { "0" }).join(", ");
            *arg = Expr::Frac(match &*name {
                "?P" => format!("turtle_{axis}()"),
                "?H" => format!("turtle_d{axis}()"),
                "?L" => format!("turtle_left({unit})"),
                _ => format!("0 - turtle_up({unit})"),
            });
        }
        model.add_unless_matched(Rule::plain(Phase::Production, query, vec![asking.clone()]));
        model.rules.push(Rule::plain(Phase::Decomposition, asking, vec![answered]));
    }
    is_in_axiom
}
