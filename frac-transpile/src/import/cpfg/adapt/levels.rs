//! The `maximum depth` of decomposition and of homomorphism.
//!
//! FRAC goes on until no rule applies. Most models never reach their limit, and need nothing. In one
//! that does, each symbol that has such a rule carries the levels that are left as one more argument.

use super::super::model::{AXIOM, Model};
use super::super::names::Names;
use super::ASK;
use crate::import::expr::Expr;
use crate::import::grammar::{Key, Module, Phase, Rule};
use std::collections::{BTreeMap, BTreeSet};

/// What a module's name starts with if no homomorphism may be applied to it.
pub const PLAIN: &str = " plain";

/// The model's own rules of a phase.
fn own_rules(model: &Model, phase: Phase) -> impl Iterator<Item = &Rule> {
    model.rules_of(phase).filter(|rule| !rule.key().0.starts_with(ASK))
}

fn most_levels(model: &Model, phase: Phase) -> u32 {
    model.most_levels[usize::from(phase == Phase::Homomorphism)]
}

/// With one level, what a homomorphism gives is drawn as itself.
pub fn end_after_one(model: &mut Model) {
    let owned = |(name, arity): Key| (name.to_owned(), arity);
    let replaced =
        BTreeSet::from_iter(own_rules(model, Phase::Homomorphism).map(|rule| owned(rule.key())));
    let rules = model
        .rules
        .iter_mut()
        .filter(|rule| rule.phase == Phase::Homomorphism && model.most_levels[1] == 1);
    for module in rules.flat_map(|rule| &mut rule.successor) {
        if replaced.contains(&owned(module.key())) {
            module.name.insert_str(0, PLAIN);
        }
    }
}

/// Whether rules of this phase could follow one another past its limit, if their guards let them.
pub fn may_reach_the_limit(model: &Model, phase: Phase) -> bool {
    let mut given: BTreeMap<Key, BTreeSet<Key>> = BTreeMap::new();
    for rule in own_rules(model, phase) {
        given.entry(rule.key()).or_default().extend(rule.successor.iter().map(Module::key));
    }
    let has_rule = |module: &Module| given.contains_key(&module.key());
    // cpfg does not decompose the axiom, even if it has become a rule here.
    if phase == Phase::Decomposition
        && model
            .rules
            .iter()
            .any(|rule| rule.key().0 == AXIOM && rule.successor.iter().any(has_rule))
    {
        return true;
    }
    let mut reached = BTreeSet::from_iter(given.keys().copied());
    for _ in 0..most_levels(model, phase) {
        let next = reached.iter().flat_map(|key| &given[key]).filter(|key| given.contains_key(key));
        let next = BTreeSet::from_iter(next.copied());
        if next.len() == reached.len() {
            break;
        }
        reached = next;
    }
    !reached.is_empty()
}

/// Makes the symbols that have rules of this phase count its levels. With `traps`, a rule that the
/// limit holds back is an error when the program runs.
pub fn count(model: &mut Model, phase: Phase, traps: bool) {
    let counted = BTreeSet::from_iter(own_rules(model, phase).map(|rule| rule.key().0.to_owned()));
    let (word, limit) = match phase {
        Phase::Homomorphism => ("levels", "HOMOMORPHISM_DEPTH"),
        Phase::Production | Phase::Decomposition => ("splits", "DECOMPOSITION_DEPTH"),
    };
    let limit = model.add_constant(limit, most_levels(model, phase).into());
    if phase == Phase::Decomposition {
        // A symbol that is not rewritten may be decomposed afresh at the next step.
        let keys = Vec::from_iter(own_rules(model, phase).map(|rule| Module::pattern(rule.key())));
        keys.into_iter().for_each(|same| {
            model.add_unless_matched(Rule::plain(Phase::Production, same.clone(), vec![same]))
        });
    }
    let outer = model.names.clone();
    for rule in model.strings_mut() {
        let mut names = Names::default();
        rule.variables().for_each(|name| names.take(name));
        for module in rule.patterns_mut().filter(|module| counted.contains(&module.name)) {
            module.added.push(Expr::Name(names.local(word, &outer)));
        }
        let own = rule.predecessor[0]
            .added
            .last()
            .filter(|_| rule.phase == phase && counted.contains(rule.key().0));
        let left = match own.cloned() {
            Some(left) => {
                let mut test = Expr::binary(">", left.clone(), Expr::Number(0.0));
                if traps {
                    test = Expr::binary("||", test, Expr::Frac("[0][1]".to_owned()));
                }
                rule.guard = Some(test.after(rule.guard.take()));
                Expr::binary("-", left, Expr::Number(1.0))
            }
            None if phase == Phase::Decomposition && rule.key().0 == AXIOM => Expr::Number(0.0),
            None => Expr::Name(limit.clone()),
        };
        let modules = rule.successor.iter_mut().filter(|module| counted.contains(&module.name));
        modules.for_each(|module| module.added.push(left.clone()));
    }
}
