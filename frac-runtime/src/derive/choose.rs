//! Picks the rule that applies to one symbol, and applies it.

use super::chance::{PathId, Purpose, RandomStream};
use crate::Result;
use crate::geometry::angle::direction;
use crate::grammar::action::{Action, Op, finite};
use crate::grammar::formula::Weight;
use crate::grammar::table::{
    CheckedRule, Context, Item, Successor, Symbol, SymbolId, Table, Terminal, all_zero,
    check_weight,
};

/// One symbol of a derived string, with its arguments. The L-system literature calls this a module.
#[derive(Clone, Copy)]
pub struct Module<'a> {
    pub symbol: SymbolId,
    pub args: &'a [f64],
    pub id: PathId,
    /// The string around it and its index there, if the grammar has contexts.
    pub among: Option<(&'a dyn Neighbours, usize)>,
}

pub trait Neighbours {
    /// Matches `context` around the symbol at `index`, and gathers the rule's parameters in
    /// `params`.
    fn matches(&self, index: usize, context: &Context, params: &mut Vec<f64>) -> bool;
}

/// Buffers that are reused from symbol to symbol.
#[derive(Clone, Default)]
pub struct Scratch {
    /// The parameters of a rule with a context or with values.
    params: Vec<f64>,
    computed: Vec<f64>,
    /// The index of each weighted rule that matches, with the sum of the weights so far.
    weights: Vec<(usize, f64)>,
    actions: Vec<Action>,
}

/// What a symbol becomes, and when.
pub struct Rewrite<'a> {
    pub successor: &'a Successor,
    /// The id that the symbol had by then.
    pub parent: PathId,
    /// The rewrites still to come after this one.
    pub depth: u32,
}

impl Table {
    /// The module for one item of a successor that has these arguments, and replaces `parent`.
    #[inline(always)]
    pub fn module<'a>(&self, item: Item, args: &'a [f64], parent: PathId) -> Module<'a> {
        let id = if self.has_chance { parent.child(item.position) } else { PathId::default() };
        Module { symbol: item.symbol, args: self.args_of(item, args), id, among: None }
    }

    /// The successor that `module` becomes, if any. Its arguments are left at the start of `args`.
    #[inline(always)]
    pub fn rewrite(
        &self,
        module: &Module,
        scratch: &mut Scratch,
        args: &mut Vec<f64>,
    ) -> Result<Option<&Successor>> {
        let symbol = &self.symbols[module.symbol];
        let rule = match symbol.weighted_rule(module.id) {
            Some(index) => &symbol.rewrites[index],
            None => match self.choose(&symbol.rewrites, module, Purpose::Rewriting, scratch)? {
                Some(rule) => rule,
                None => return Ok(None),
            },
        };
        let successor = &rule.yields;
        if args.len() < successor.args.len() {
            args.resize(successor.args.len(), 0.0);
        }
        if successor.holes.len() == successor.args.len() && !rule.is_random {
            successor.compute(rule.params(module, &scratch.params), args)?;
        } else {
            rule.fill_holes(module, scratch, args)?;
        }
        Ok(Some(successor))
    }

    /// The first rewrite that `module` gets within `depth` rounds. Each round in which a random
    /// guard passes it by is added to `visited`.
    #[inline(always)]
    pub fn rewrite_within(
        &self,
        depth: u32,
        module: &Module,
        scratch: &mut Scratch,
        args: &mut Vec<f64>,
        visited: &mut u64,
    ) -> Result<Option<Rewrite<'_>>> {
        let Some(depth) = depth.checked_sub(1) else { return Ok(None) };
        match self.rewrite(module, scratch, args)? {
            Some(successor) => Ok(Some(Rewrite { successor, parent: module.id, depth })),
            None => self.rewrite_later(depth, module, scratch, args, visited),
        }
    }

    /// The rest of [`Self::rewrite_within`], after a first round in which no rule matched. It is
    /// kept apart because copying the module would stall the common case.
    #[inline(never)]
    fn rewrite_later(
        &self,
        rounds: u32,
        module: &Module,
        scratch: &mut Scratch,
        args: &mut Vec<f64>,
        visited: &mut u64,
    ) -> Result<Option<Rewrite<'_>>> {
        // Only a guard that calls `random()` can match later what it has refused now.
        if !self.symbols[module.symbol].rewrites.iter().any(|rule| rule.is_random) {
            return Ok(None);
        }
        let mut module = *module;
        *visited += 1;
        for depth in (0..rounds).rev() {
            module.id = module.id.child(0);
            if let Some(successor) = self.rewrite(&module, scratch, args)? {
                return Ok(Some(Rewrite { successor, parent: module.id, depth }));
            }
            *visited += 1;
        }
        Ok(None)
    }

    /// Calls `apply` with each action that draws `module`.
    #[inline]
    pub fn perform(
        &self,
        module: &Module,
        scratch: &mut Scratch,
        apply: impl FnMut(&Op) -> Result,
    ) -> Result {
        match self.morph {
            Some(share) if !self.symbols[module.symbol].rewrites.is_empty() => {
                self.morphing_actions(module, share, scratch)?.iter().try_for_each(apply)
            }
            _ => self.perform_own(module, scratch, apply),
        }
    }

    /// [`Self::perform`], by the module's own terminal rule, even during a morph.
    #[inline]
    pub(super) fn perform_own(
        &self,
        module: &Module,
        scratch: &mut Scratch,
        mut apply: impl FnMut(&Op) -> Result,
    ) -> Result {
        let rules = &self.symbols[module.symbol].terminals;
        let Some(rule) = self.choose(rules, module, Purpose::Drawing, scratch)? else {
            return Ok(());
        };
        match &rule.yields {
            Terminal::Fixed(ops) => ops.iter().try_for_each(apply),
            Terminal::MoveBy => apply(&Op::move_by(module.args[0])?),
            Terminal::TurnBy { sign } => {
                apply(&Op::turn(sign * finite(module.args[0], "an angle")?))
            }
            Terminal::TiltBy { tilt, sign } => {
                apply(&Op::Tilt(*tilt, direction(sign * finite(module.args[0], "an angle")?)))
            }
            Terminal::Built(action) => apply(&action(module.args).to_op()?),
            Terminal::Computed(formula) => {
                scratch.actions.clear();
                let _stream = rule.random_stream(module.id.for_purpose(Purpose::Drawing));
                (formula.run)(rule.params(module, &scratch.params), &mut scratch.actions)?;
                scratch.actions.iter().try_for_each(|action| apply(&action.to_op()?))
            }
        }
    }

    #[inline]
    fn choose<'t, T>(
        &self,
        rules: &'t [CheckedRule<T>],
        module: &Module,
        purpose: Purpose,
        scratch: &mut Scratch,
    ) -> Result<Option<&'t CheckedRule<T>>> {
        match rules.first() {
            Some(rule) if !rule.always_applies => self.search(rules, module, purpose, scratch),
            first => Ok(first),
        }
    }

    /// The first rule that matches wins. If it has a weight, one of the matching weighted rules
    /// does.
    #[inline(never)]
    fn search<'t, T>(
        &self,
        rules: &'t [CheckedRule<T>],
        module: &Module,
        purpose: Purpose,
        scratch: &mut Scratch,
    ) -> Result<Option<&'t CheckedRule<T>>> {
        let name = || self.symbols[module.symbol].name.as_str();
        let id = module.id.for_purpose(purpose);
        let mut total = 0.0;
        scratch.weights.clear();
        for (index, rule) in rules.iter().enumerate() {
            // Once a weighted rule has matched, only weighted rules of its sort compete with it.
            if let Some(&(first, _)) = scratch.weights.first()
                && (rule.weight.is_none()
                    || rule.context.is_some() != rules[first].context.is_some())
            {
                continue;
            }
            let _stream = rule.random_stream(id.for_rule(index));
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
        let throw = id.fraction() * total;
        let Some(&(index, _)) = scratch.weights.iter().find(|&&(_, sum)| throw < sum) else {
            return if scratch.weights.is_empty() { Ok(None) } else { Err(all_zero(name())) };
        };
        // Later rules have overwritten the winner's parameters, so they are gathered again.
        let _stream = rules[index].random_stream(id.for_rule(index));
        rules[index].gather(module, &mut scratch.params)?;
        Ok(Some(&rules[index]))
    }
}

impl Symbol {
    /// The index of the rule that rewrites the module with this id, if fixed weights alone choose
    /// it.
    #[inline(always)]
    pub fn weighted_rule(&self, id: PathId) -> Option<usize> {
        let (total, sums) = self.running_weights.split_last()?;
        let throw = id.for_purpose(Purpose::Rewriting).fraction() * total;
        Some(sums.iter().filter(|&&sum| sum <= throw).count())
    }
}

impl CheckedRule<Successor> {
    /// Works out the arguments of a successor that mixes plain numbers with expressions, or is
    /// random.
    #[inline(never)]
    fn fill_holes(&self, module: &Module, scratch: &mut Scratch, args: &mut [f64]) -> Result {
        let successor = &self.yields;
        args[..successor.args.len()].copy_from_slice(&successor.args);
        let _stream = self.random_stream(module.id.for_purpose(Purpose::Rewriting));
        scratch.computed.resize(successor.holes.len(), 0.0);
        successor.compute(self.params(module, &scratch.params), &mut scratch.computed)?;
        for (&hole, &value) in successor.holes.iter().zip(&scratch.computed) {
            args[hole as usize] = value;
        }
        Ok(())
    }
}

impl<T> CheckedRule<T> {
    #[inline]
    fn random_stream(&self, id: PathId) -> Option<RandomStream> {
        self.is_random.then(|| RandomStream::enter(id))
    }

    /// The values of the rule's parameters. `gathered` holds them if it has a context or values.
    #[inline]
    fn params<'a>(&self, module: &Module<'a>, gathered: &'a [f64]) -> &'a [f64] {
        if self.context.is_some() || !self.values.is_empty() { gathered } else { module.args }
    }

    /// Gathers the parameters of the rule's context, and then its values. It returns false if the
    /// context does not match.
    #[inline]
    fn gather(&self, module: &Module, params: &mut Vec<f64>) -> Result<bool> {
        match (&self.context, module.among) {
            (Some(context), Some((string, index))) if string.matches(index, context, params) => {}
            (Some(_), _) => return Ok(false),
            (None, _) if self.values.is_empty() => return Ok(true),
            (None, _) => module.args.clone_into(params),
        }
        for formula in &self.values {
            let mut value = 0.0;
            (formula.run)(params, &mut value)?;
            params.push(value);
        }
        Ok(true)
    }

    #[inline]
    fn matches(&self, module: &Module, params: &mut Vec<f64>) -> Result<bool> {
        let mut holds = self.gather(module, params)?;
        if holds && let Some(guard) = &self.guard {
            (guard.run)(self.params(module, params), &mut holds)?;
        }
        Ok(holds)
    }
}
