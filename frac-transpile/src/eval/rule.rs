//! Puts the runtime's rules and grams together, with the calls that generated code makes.

use super::code::{Body, Closure, Form, GramPlan, Operand, Piece, Routine, RulePlan, Weight};
use super::instance::Instance;
use crate::tree::Question;
use crate::types::names::{self, Double, Text};
use crate::value::{Kind, Value, mistyped};
use frac_runtime::program::evaluated::{self as runtime, Formula, Steps};
use frac_runtime::{Action, Gram, Result, Rule};
use std::fmt::Debug;
use std::sync::Arc;

/// Runs a routine on its arguments.
pub type Runner = fn(&Arc<Instance>, &Routine, Vec<Value>, &Steps) -> Result<Value>;

pub fn gram(plan: &GramPlan, operands: Vec<Value>) -> Result<Value> {
    let mut operands = operands.into_iter();
    let init = operands.next().unwrap_or_else(|| mistyped());
    let mut pair = [names::Gram::keep(Gram::new(Text::lend(&init))), Value::Nothing];
    let change = |gram: &mut Value, change: &dyn Fn(Gram) -> Gram| {
        let gram = names::Gram::change(gram);
        *gram = change(std::mem::take(gram));
    };
    for (setter, value) in plan.parts.iter().zip(operands) {
        match setter {
            Some(set) => {
                pair[1] = value;
                set(&mut pair, "")?;
            }
            None if matches!(value, Value::List(_)) => {
                change(&mut pair[0], &|gram| with_flow(gram, value.items()))
            }
            None => change(&mut pair[0], &|gram| gram.with_rule(names::Rule::own(&value))),
        }
    }
    let [mut gram, _] = pair;
    for (symbol, roles) in &plan.roles {
        change(&mut gram, &|gram| gram.with_roles(symbol, roles.clone()));
    }
    Ok(gram)
}

fn with_flow(gram: Gram, args: &[Value]) -> Gram {
    let all = |rules: &Value| Vec::from_iter(rules.items().iter().map(names::Rule::own));
    match args {
        [name, rules] => gram.with_sum(Text::lend(name), all(rules)),
        [name, by, lead, rules] => {
            gram.with_share(Text::lend(name), Text::lend(by), Double::lend(lead), all(rules))
        }
        _ => mistyped(),
    }
}

pub fn rule(plan: &RulePlan, operands: Vec<Value>, instance: &Arc<Instance>, run: Runner) -> Rule {
    let mut rest = &operands[..];
    let mut take = |count: usize| rest.split_off(..count).unwrap_or_else(|| mistyped());
    let bind = |closure, captured| Bound { closure, captured, instance, run };

    let predecessor = Text::lend(&take(1)[0]);
    let mut rule = match &plan.body {
        Body::Symbols => Rule::new(predecessor, Text::lend(&take(1)[0])),
        Body::Actions(count) => Rule::terminal(predecessor, actions(take(*count))),
        Body::Drawing(pieces) => {
            pieces.iter().fold(Rule::drawing(predecessor), |rule, piece| match piece {
                Piece::Symbols(args) => {
                    let mut rule = rule.then(Text::lend(&take(1)[0]));
                    if let Some(closure) = args {
                        runtime::set_args(
                            &mut rule,
                            closure.outputs,
                            bind(closure, take(closure.captures)).args(),
                        );
                    }
                    rule
                }
                Piece::Actions(count) => rule.then_do(actions(take(*count))),
                Piece::Computed(closure) => {
                    runtime::then_do(rule, bind(closure, take(closure.captures)).actions())
                }
                Piece::Gram(depth) => {
                    let gram = names::Gram::own(&take(1)[0]);
                    match depth {
                        Some(closure) => runtime::then_gram(
                            rule,
                            gram,
                            bind(closure, take(closure.captures)).args(),
                        ),
                        None => rule.then_gram(gram, Double::lend(&take(1)[0]) as u32),
                    }
                }
            })
        }
        Body::Number(closure) => {
            let bound = bind(closure, take(closure.captures));
            runtime::giving(predecessor, bound.numbers(|own: &mut f64, _, value| *own = value))
        }
        Body::Computed(closure) => {
            let bound = bind(closure, take(closure.captures));
            runtime::computed(predecessor, bound.actions())
        }
    };
    if plan.has_left {
        rule = rule.after(Text::lend(&take(1)[0]));
    }
    if plan.has_right {
        rule = rule.before(Text::lend(&take(1)[0]));
    }
    for closure in &plan.values {
        let bound = bind(closure, take(closure.captures));
        runtime::add_value(&mut rule, bound.numbers(|own: &mut f64, _, value| *own = value));
    }
    if let Some(closure) = &plan.guard {
        let bound = bind(closure, take(closure.captures));
        runtime::set_guard(
            &mut rule,
            bound.numbers(|holds: &mut bool, _, value| *holds = value != 0.0),
        );
    }
    if let Some(closure) = &plan.args {
        let bound = bind(closure, take(closure.captures));
        runtime::set_args(&mut rule, closure.outputs, bound.args());
    }
    match &plan.weight {
        None => {}
        Some(Weight::Fixed) => rule = rule.weight(Double::lend(&take(1)[0])),
        Some(Weight::Computed(closure)) => {
            let bound = bind(closure, take(closure.captures));
            runtime::set_weight(
                &mut rule,
                bound.numbers(|weight: &mut f64, _, value| *weight = value),
            );
        }
    }
    let describers: [fn(_, &_, &[&dyn Debug]) -> _; 2] = [Rule::guard_means, Rule::result_means];
    for ((form, count), means) in plan.meanings.iter().zip(describers) {
        rule = means(rule, form, &Vec::from_iter(take(*count).iter().map(|value| value as _)));
    }
    let rule = plan.questions.iter().fold(rule, |rule, question| match question {
        Question::Turtle => rule.asks_turtle(),
        Question::Generation => rule.asks_generation(),
        Question::Surroundings => rule.asks_surroundings(),
    });
    let rule = if plan.leaves_the_plane { rule.leaves_the_plane() } else { rule };
    if plan.varies { rule.varying() } else { rule }
}

/// The actions that some calls have given.
fn actions(calls: &[Value]) -> Vec<Action> {
    let mut actions = Vec::new();
    calls.iter().for_each(|call| call.clone().add_actions_to(&mut actions));
    actions
}

/// A closure with the values that it has captured.
struct Bound<'a> {
    closure: &'a Closure,
    captured: &'a [Value],
    instance: &'a Arc<Instance>,
    run: Runner,
}

impl Bound<'_> {
    /// For a closure that gives numbers or bools. `store` is given each, with its index.
    fn numbers<Out: ?Sized + 'static>(
        &self,
        store: impl Fn(&mut Out, usize, f64) + Send + Sync + 'static,
    ) -> Formula<Out> {
        let Form::Scalars(trees) = &self.closure.form else {
            return self.on_machine(move |out, index, value| store(out, index, value.scalar()));
        };
        let captured = |index: usize| self.captured[index].scalar();
        let trees = Vec::from_iter(trees.iter().map(|tree| tree.bound(&captured)));
        let run = move |params: &[f64], out: &mut Out| {
            trees
                .iter()
                .enumerate()
                .for_each(|(index, tree)| store(out, index, tree.value(params)));
            Ok(())
        };
        Formula::of(self.closure.params, Arc::new(run))
    }

    fn args(&self) -> Formula<[f64]> {
        self.numbers(|args: &mut [f64], index, value| args[index] = value)
    }

    fn actions(&self) -> Formula<Vec<Action>> {
        let Form::Actions(calls) = &self.closure.form else {
            return self.on_machine(|actions, _, call| call.clone().add_actions_to(actions));
        };
        let mut calls = calls.clone();
        for operand in calls.iter_mut().flat_map(|(_, operands)| operands) {
            if let Operand::Double(tree) = operand {
                *tree = tree.bound(&|index| self.captured[index].scalar());
            }
        }
        let run = move |params: &[f64], actions: &mut Vec<Action>| {
            let value = |operand: &Operand| match operand {
                Operand::Text(text) => text.clone(),
                Operand::Double(tree) => Value::Double(tree.value(params)),
            };
            for (call, operands) in &calls {
                let made = match &operands[..] {
                    [only] => call(&mut [value(only)], ""),
                    [a, b, c] => call(&mut [a, b, c].map(value), ""),
                    all => call(&mut Vec::from_iter(all.iter().map(value)), ""),
                };
                made?.add_actions_to(actions);
            }
            Ok(())
        };
        Formula::of(self.closure.params, Arc::new(run))
    }

    fn on_machine<Out: ?Sized + 'static>(
        &self,
        store: impl Fn(&mut Out, usize, &Value) + Send + Sync + 'static,
    ) -> Formula<Out> {
        let Form::Routine(routine) = &self.closure.form else { mistyped() };
        let (routine, captured) = (routine.clone(), self.captured.to_vec());
        let (instance, run, count) = (self.instance.clone(), self.run, self.closure.params);
        let run = move |params: &[f64], out: &mut Out, of_use: &Steps| {
            // This may be a thread of the runtime's, or of a Rust program that has kept the gram.
            let _entered = instance.run.enter();
            let mut stack = Vec::with_capacity(routine.slots + 16);
            stack.extend(params[..count].iter().copied().map(Value::Double));
            stack.extend_from_slice(&captured);
            let outputs = run(&instance, &routine, stack, instance.steps_for(of_use))?;
            outputs.items().iter().enumerate().for_each(|(index, value)| store(out, index, value));
            Ok(())
        };
        Formula::counting(count, Arc::new(run))
    }
}
