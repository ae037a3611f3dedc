//! Which rules compete by chance.

use super::super::files::Files;
use super::super::model::{Chance, Model};
use crate::import::expr::Expr;
use crate::import::grammar::{Module, Phase, Rule};

/// Gives a weight to just those rules that cpfg chooses among by chance.
pub fn settle_weights(model: &mut Model, files: &mut Files) {
    let rivals = rivals(&model.rules, |_| true);
    for (rule, has_rivals) in model.rules.iter_mut().zip(rivals) {
        match model.chance {
            Chance::AsWritten => {}
            Chance::On if has_rivals && rule.phase != Phase::Decomposition => {
                rule.weight.get_or_insert(Expr::Number(1.0));
            }
            Chance::On => rule.weight = None,
            Chance::Off => {
                if rule.weight.take().is_some() {
                    files.note(
                        "There is no `seed:` line, so as in cpfg the probabilities are not read.",
                    );
                }
            }
        }
    }
    compete_with_contexts(model);
}

/// For each rule, whether another for its symbol is of such a kind.
fn rivals(rules: &[Rule], is_of_kind: impl Fn(&Rule) -> bool) -> Vec<bool> {
    let has_rival = |rule: &Rule| {
        let mut others = rules.iter().filter(|other| !std::ptr::eq(*other, rule));
        others.any(|other| {
            (other.phase, other.key()) == (rule.phase, rule.key()) && is_of_kind(other)
        })
    };
    rules.iter().map(has_rival).collect()
}

/// In FRAC, a rule with a context competes only with others that have one. So their rivals get one that
/// always matches: the end of their branch. The whole string is made a branch for that.
fn compete_with_contexts(model: &mut Model) {
    let rivals = rivals(&model.rules, |other| other.weight.is_some() && other.has_context());
    let bracket = |name| Module::new(name, Vec::new());
    let mut is_needed = false;
    for (rule, has_rivals) in model.rules.iter_mut().zip(rivals) {
        if has_rivals && rule.weight.is_some() && !rule.has_context() {
            rule.right.push(bracket("]"));
            is_needed = true;
        }
    }
    if is_needed {
        model.axiom.successor.insert(0, bracket("["));
        model.axiom.successor.push(bracket("]"));
    }
}
