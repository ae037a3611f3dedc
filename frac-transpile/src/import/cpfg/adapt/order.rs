//! The order in which rules are tried.
//!
//! In cpfg the first rule that matches wins, while FRAC tries those with a context first. So a rule
//! with a context is also guarded against each earlier rule that has none.

use super::super::files::Files;
use super::super::model::Model;
use crate::import::expr::Expr;
use crate::import::grammar::{Result, Rule};
use crate::import::scan::DEEPEST;

pub fn keep_first_matches(model: &mut Model, files: &mut Files) -> Result {
    let mut kept: Vec<Rule> = Vec::new();
    'rules: for mut rule in std::mem::take(&mut model.rules) {
        for rival in &kept {
            if (rival.phase, rival.key()) != (rule.phase, rule.key()) {
                continue;
            }
            let both_have_weights = rival.weight.is_some() && rule.weight.is_some();
            if rival.always_matches() && !both_have_weights {
                files.note(format!(
                    "The rule on line {} is left out: an earlier one wins.",
                    rule.place.line
                ));
                continue 'rules;
            } else if rule.has_context() && !rival.has_context() {
                let test = test_of(rival, &rule).filter(|test| !test.is_random(&model.definitions));
                let guard = test.map(|test| Expr::Not(Box::new(test)).after(rule.guard.take()));
                let Some(guard) = guard.filter(|guard| guard.size() <= DEEPEST) else {
                    let line = rival.place.line;
                    return rule.place.fault(format!(
                        "FRAC would try this rule before the one on line {line}, which has no context; put this one first"
                    ));
                };
                rule.guard = Some(guard);
            }
        }
        kept.push(rule);
    }
    model.rules = kept;
    Ok(())
}

/// A rival's guard, in the names that `rule` has for their predecessor's parameters. It is `None` if
/// that is too large.
fn test_of(rival: &Rule, rule: &Rule) -> Option<Expr> {
    let params = rival.predecessor[0].args.iter().cloned();
    let mut meanings = Vec::from_iter(params.zip(rule.predecessor[0].args.iter().cloned()));
    let written_out = |expr: &Expr, meanings: &[(Expr, Expr)]| {
        let mut expr = expr.clone();
        let mut replace = |part: &mut Expr| {
            if let Some((_, meaning)) = meanings.iter().find(|(name, _)| name == part) {
                *part = meaning.clone();
            }
            if part.size() <= DEEPEST { Ok(()) } else { Err(()) }
        };
        expr.visit(&mut replace).ok().map(|()| expr)
    };
    for (name, value) in rival.values.iter().take(DEEPEST) {
        meanings.push((Expr::Name(name.clone()), written_out(value, &meanings)?));
    }
    written_out(rival.guard.as_ref().filter(|_| rival.values.len() <= DEEPEST)?, &meanings)
}
