//! Picks the rule that applies to one symbol.

use super::chance::{PathId, Purpose, RandomStream};
use crate::Result;
use crate::grammar::action::Action;
use crate::grammar::formula::Weight;
use crate::grammar::table::{
    CheckedRule, Context, Item, Symbol, SymbolId, Table, all_zero, check_weight,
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
    pub(super) params: Vec<f64>,
    pub(super) computed: Vec<f64>,
    /// The index of each weighted rule that matches, with the sum of the weights so far.
    weights: Vec<(usize, f64)>,
    pub(super) actions: Vec<Action>,
    /// The symbols that have been visited within one call, which its caller adds to its own work.
    pub visited: u64,
    /// The depth of the gram that is being derived, from which its [clock](super::clock) counts.
    pub depth: u32,
}

impl Scratch {
    pub fn at_depth(depth: u32) -> Self {
        Self { depth, ..Self::default() }
    }
}

impl Table {
    /// The module for one item of a successor that has these arguments, and replaces `parent`.
    #[inline(always)]
    pub fn module<'a>(&self, item: Item, args: &'a [f64], parent: PathId) -> Module<'a> {
        let id = if self.has_chance { parent.child(item.position) } else { PathId::default() };
        Module { symbol: item.symbol, args: self.args_of(item, args), id, among: None }
    }

    #[inline]
    pub(super) fn choose<'t, T>(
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

impl<T> CheckedRule<T> {
    #[inline]
    pub(super) fn random_stream(&self, id: PathId) -> Option<RandomStream> {
        self.is_random.then(|| RandomStream::enter(id))
    }

    /// The values of the rule's parameters. `gathered` holds them if it has a context or values.
    #[inline]
    pub(super) fn params<'a>(&self, module: &Module<'a>, gathered: &'a [f64]) -> &'a [f64] {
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
