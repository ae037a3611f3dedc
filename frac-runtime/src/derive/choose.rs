//! Picks the rule that applies to one symbol, and applies it.

use super::chance;
use crate::error::fail;
use crate::grammar::action::{Action, Op, finite};
use crate::grammar::rule::Weight;
use crate::grammar::table::{Choice, Context, Successor, Symbol, Table, Terminal};
use crate::{Error, ErrorKind, Result};

/// One symbol of a derived string.
#[derive(Clone, Copy)]
pub struct Module<'a> {
    pub symbol: u32,
    pub args: &'a [f64],
    /// A hash of the seed and the path from the root. All its chances come from this.
    pub id: u64,
    /// The string around it and its index there, if the grammar has contexts.
    pub among: Option<(&'a dyn Neighbours, usize)>,
}

pub trait Neighbours {
    /// Matches `context` around the symbol at `index`, and gathers the rule's parameters.
    fn matches(&self, index: usize, context: &Context, params: &mut Vec<f64>) -> bool;
}

/// Buffers that are reused from symbol to symbol.
#[derive(Clone, Default)]
pub struct Scratch {
    params: Vec<f64>,
    computed: Vec<f64>,
    weights: Vec<(usize, f64)>,
    actions: Vec<Action>,
}

/// Keep the chances of rewriting and of drawing one symbol apart.
const REWRITING: u64 = 1 << 40;
const DRAWING: u64 = 2 << 40;

impl Table {
    /// The successor that `module` becomes, if any. Its arguments are left at the start of `args`.
    #[inline(always)]
    pub fn rewrite(
        &self,
        module: &Module,
        scratch: &mut Scratch,
        args: &mut Vec<f64>,
    ) -> Result<Option<&Successor>> {
        let Symbol { rewrites: rules, odds, .. } = &self.symbols[module.symbol as usize];
        let rule = match odds.split_last() {
            Some((total, sums)) => {
                let throw = chance::fraction(module.id ^ REWRITING) * total;
                &rules[sums.iter().filter(|&&sum| sum <= throw).count()]
            }
            None => match self.choose(rules, module, REWRITING, scratch)? {
                Some(rule) => rule,
                None => return Ok(None),
            },
        };
        let successor = &rule.yields;
        if args.len() < successor.args.len() {
            args.resize(successor.args.len(), 0.0);
        }
        match &successor.compute {
            None if successor.args.is_empty() => {}
            Some(formula) if successor.holes.len() == successor.args.len() && !rule.varying => {
                (formula.run)(rule.params(module, &scratch.params), args)?;
            }
            _ => rule.fill(module, scratch, args)?,
        }
        Ok(Some(successor))
    }

    /// The first rewrite that `module` gets in `depth` rounds: the successor, the id that the symbol
    /// had by then, and the rounds left. Each round that passes it by is added to `idle`.
    #[inline(always)]
    pub fn rewrite_within(
        &self,
        mut depth: u32,
        mut module: Module,
        scratch: &mut Scratch,
        args: &mut Vec<f64>,
        idle: &mut u64,
    ) -> Result<Option<(&Successor, u64, u32)>> {
        while depth > 0 {
            depth -= 1;
            if let Some(successor) = self.rewrite(&module, scratch, args)? {
                return Ok(Some((successor, module.id, depth)));
            }
            // Only a guard that throws dice can match later what it refused now.
            if !self.symbols[module.symbol as usize].rewrites.iter().any(|rule| rule.varying) {
                break;
            }
            module.id = chance::child(module.id, 0);
            *idle += 1;
        }
        Ok(None)
    }

    /// Calls `apply` with each op that draws `module`.
    #[inline]
    pub fn perform(
        &self,
        module: &Module,
        scratch: &mut Scratch,
        mut apply: impl FnMut(&Op) -> Result,
    ) -> Result {
        let rules = &self.symbols[module.symbol as usize].terminals;
        let Some(rule) = self.choose(rules, module, DRAWING, scratch)? else { return Ok(()) };
        match &rule.yields {
            Terminal::Fixed(ops) => ops.iter().try_for_each(apply),
            Terminal::MoveBy => apply(&Op::Move(finite(module.args[0], "a length")?)),
            Terminal::JumpBy => apply(&Op::Jump(finite(module.args[0], "a length")?)),
            Terminal::TurnBy(sign) => apply(&Op::turn(sign * finite(module.args[0], "an angle")?)),
            Terminal::Computed(formula) => {
                scratch.actions.clear();
                let _dice = rule.varying.then(|| chance::Stream::enter(module.id ^ DRAWING));
                (formula.0.run)(rule.params(module, &scratch.params), &mut scratch.actions)?;
                scratch.actions.iter().try_for_each(|action| apply(&action.to_op()?))
            }
        }
    }

    #[inline]
    fn choose<'t, T>(
        &self,
        rules: &'t [Choice<T>],
        module: &Module,
        purpose: u64,
        scratch: &mut Scratch,
    ) -> Result<Option<&'t Choice<T>>> {
        match rules.first() {
            Some(rule) if !rule.plain => self.search(rules, module, purpose, scratch),
            rule => Ok(rule),
        }
    }

    #[inline(never)]
    fn search<'t, T>(
        &self,
        rules: &'t [Choice<T>],
        module: &Module,
        purpose: u64,
        scratch: &mut Scratch,
    ) -> Result<Option<&'t Choice<T>>> {
        let name = || self.symbols[module.symbol as usize].name.as_str();
        let mut total = 0.0;
        scratch.weights.clear();
        for (index, rule) in rules.iter().enumerate() {
            if let Some(&(first, _)) = scratch.weights.first()
                && (rule.weight.is_none()
                    || rule.context.is_some() != rules[first].context.is_some())
            {
                continue;
            }
            let dice = || chance::Stream::enter(module.id ^ purpose ^ (index as u64 + 1));
            let _dice = rule.varying.then(dice);
            if !rule.matches(module, &mut scratch.params)? {
                continue;
            }
            total += match &rule.weight {
                None => return Ok(Some(rule)),
                Some(Weight::Fixed(weight)) => *weight,
                Some(Weight::Computed(formula)) => {
                    let mut weight = 0.0;
                    (formula.run)(rule.params(module, &scratch.params), &mut weight)?;
                    check_weight(name(), weight)?;
                    weight
                }
            };
            scratch.weights.push((index, total));
        }
        let throw = chance::fraction(module.id ^ purpose) * total;
        let Some(&(index, _)) = scratch.weights.iter().find(|&&(_, sum)| throw < sum) else {
            return if scratch.weights.is_empty() { Ok(None) } else { Err(all_zero(name())) };
        };
        // Later rules have overwritten the winner's parameters.
        rules[index].in_context(module, &mut scratch.params);
        Ok(Some(&rules[index]))
    }
}

impl Choice<Successor> {
    #[inline(never)]
    fn fill(&self, module: &Module, scratch: &mut Scratch, args: &mut [f64]) -> Result {
        let successor = &self.yields;
        args[..successor.args.len()].copy_from_slice(&successor.args);
        let Some(formula) = &successor.compute else { return Ok(()) };
        let _dice = self.varying.then(|| chance::Stream::enter(module.id ^ REWRITING));
        scratch.computed.resize(successor.holes.len(), 0.0);
        (formula.run)(self.params(module, &scratch.params), &mut scratch.computed)?;
        for (&hole, &value) in successor.holes.iter().zip(&scratch.computed) {
            args[hole as usize] = value;
        }
        Ok(())
    }
}

impl<T> Choice<T> {
    #[inline]
    fn params<'a>(&self, module: &Module<'a>, gathered: &'a [f64]) -> &'a [f64] {
        if self.context.is_some() { gathered } else { module.args }
    }

    #[inline]
    fn in_context(&self, module: &Module, params: &mut Vec<f64>) -> bool {
        self.context.as_ref().is_none_or(|context| {
            module.among.is_some_and(|(string, index)| string.matches(index, context, params))
        })
    }

    #[inline]
    fn matches(&self, module: &Module, params: &mut Vec<f64>) -> Result<bool> {
        let mut holds = self.in_context(module, params);
        if holds && let Some(guard) = &self.guard {
            (guard.run)(self.params(module, params), &mut holds)?;
        }
        Ok(holds)
    }
}

pub fn check_weight(name: &str, weight: f64) -> Result {
    if !(0.0..1e300).contains(&weight) {
        fail!(
            Grammar,
            "a weight must be a finite number, 0 or more, but a rule for `{name}` has {weight}"
        );
    }
    Ok(())
}

pub fn all_zero(name: &str) -> Error {
    Error::new(ErrorKind::Grammar, format!("the weights of the rules for `{name}` are all zero"))
}
