//! Checks that a rule's closures fit it, and that a symbol's rules go together.

use super::action::Op;
use super::formula::Weight;
use super::rule::{Body, Rule};
use super::table::{Branch, CheckedRule, Symbol, Terminal, all_zero, check_weight};
use crate::Result;
use crate::error::fail;
use crate::text::{count, excerpt};

/// Checks that each of the rule's closures takes as many values as the rule has parameters.
pub fn check_inputs(rule: &Rule, parameters: usize) -> Result {
    let mut inputs = Vec::from_iter(rule.args.iter().map(|args| args.formula.inputs));
    inputs.extend(rule.guard.as_ref().map(|guard| guard.inputs));
    if let Some(Weight::Computed(weight)) = &rule.weight {
        inputs.push(weight.inputs);
    }
    if let Body::Computed(actions) = &rule.body {
        inputs.push(actions.inputs);
    }
    if let Body::Number(number) = &rule.body {
        inputs.push(number.inputs);
    }
    if let Body::Drawing(pieces) = &rule.body {
        inputs.extend(pieces.iter().flat_map(|piece| piece.inputs()));
    }
    let values = rule.values.iter().map(|value| value.inputs).zip(parameters..);
    let others = inputs.into_iter().map(|taken| (taken, parameters + rule.values.len()));
    if let Some((taken, parameters)) = values.chain(others).find(|(taken, given)| taken != given) {
        let name = excerpt(&rule.predecessor);
        let has = count(parameters, "parameter");
        fail!(Grammar, "the rule for `{name}` has {has}, but its expressions take {taken}");
    }
    Ok(())
}

/// Checks how a symbol's rules go together, and fills in what follows from all of them.
pub fn finish(symbol: &mut Symbol) -> Result {
    check_rivals(&symbol.name, &symbol.rewrites, "recursive")?;
    check_rivals(&symbol.name, &symbol.decompositions, "decomposition")?;
    check_rivals(&symbol.name, &symbol.terminals, "terminal")?;
    symbol.has_chance = symbol.has_random_or_weighted_rules();
    symbol.draws = symbol.terminals.iter().any(|rule| rule.yields.successor().is_some());
    let mut sum = 0.0;
    let running_weights = symbol.rewrites.iter().map(|rule| match rule {
        CheckedRule {
            context: None,
            guard: None,
            weight: Some(Weight::Fixed(weight)),
            values,
            ..
        } if values.is_empty() => {
            sum += weight;
            Some(sum)
        }
        _ => None,
    });
    symbol.running_weights = running_weights.collect::<Option<_>>().unwrap_or_default();
    let does = |op: Op| match &symbol.terminals[..] {
        [CheckedRule { yields: Terminal::Fixed(ops), .. }] => ops.contains(&op),
        _ => false,
    };
    symbol.branch = match (symbol.name.as_str(), does(Op::Push), does(Op::Pop)) {
        ("[", ..) | (_, true, false) => Some(Branch::Open),
        ("]", ..) | (_, false, true) => Some(Branch::Close),
        _ => None,
    };
    Ok(())
}

/// Checks that something can choose among rules that compete for one symbol.
fn check_rivals<T>(name: &str, rules: &[CheckedRule<T>], kind: &str) -> Result {
    let name = excerpt(name);
    let bare = |rule: &&CheckedRule<T>| {
        rule.context.is_none() && rule.guard.is_none() && rule.weight.is_none()
    };
    if rules.iter().filter(bare).count() > 1 {
        fail!(
            Grammar,
            "`{name}` has two {kind} rules, and no weight, guard or context to choose by"
        );
    }
    let weights: Vec<f64> = (rules.iter().filter_map(|rule| rule.weight.as_ref()))
        .map(|weight| if let Weight::Fixed(weight) = weight { *weight } else { 1.0 })
        .collect();
    weights.iter().try_for_each(|&weight| check_weight(&name, weight))?;
    if !weights.is_empty() && weights.iter().all(|&weight| weight == 0.0) {
        return Err(all_zero(&name));
    }
    Ok(())
}
