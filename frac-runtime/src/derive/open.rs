//! Finds the symbols that stand in place of one symbol.

use super::chance::{PathId, Purpose};
use super::choose::{Module, Scratch};
use crate::Result;
use crate::error::fail;
use crate::grammar::table::{CheckedRule, Start, Successor, SymbolId, Table, Terminal};
use crate::limits;
use crate::text::excerpt;

/// What a symbol becomes, and when.
pub struct Rewrite<'a> {
    pub successor: &'a Successor,
    /// The id that the symbol had by then.
    pub parent: PathId,
    /// The rewrites still to come after this one.
    pub depth: u32,
    pub cause: Cause,
}

/// The kind of rule that puts symbols in place of one.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Cause {
    #[default]
    Rewriting,
    Decomposing,
    Drawing,
}

/// How many successors lie within one another since the last rewrite. Those take no depth, so only a
/// guard can end them.
#[derive(Clone, Copy, Default)]
pub struct Nesting {
    levels: u32,
    /// The symbol that was opened half way to the limit. One nearer the limit may be a mere leaf.
    culprit: Option<(SymbolId, Cause)>,
}

impl Nesting {
    /// The nesting within a successor of `symbol`.
    #[inline(always)]
    pub fn within(self, cause: Cause, symbol: SymbolId, table: &Table) -> Result<Self> {
        if cause == Cause::Rewriting {
            Ok(Self::default())
        } else {
            self.deeper(cause, symbol, table)
        }
    }

    pub fn levels(self) -> u32 {
        self.levels
    }

    fn deeper(self, cause: Cause, symbol: SymbolId, table: &Table) -> Result<Self> {
        let most = limits::NESTING;
        if let Some((symbol, cause)) = self.culprit.filter(|_| self.levels == most) {
            let what = if cause == Cause::Drawing {
                "the `draw` in the rule for"
            } else {
                "the decomposition of"
            };
            let name = excerpt(&table.symbols[symbol].name);
            fail!(
                Limit,
                "{what} `{name}` is still going after {most} levels; it needs a guard that ends it"
            );
        }
        let culprit = if self.levels == most / 2 { Some((symbol, cause)) } else { self.culprit };
        Ok(Self { levels: self.levels + 1, culprit })
    }
}

impl Table {
    /// The successor that `module` becomes, if any, when `depth` rewrites are to come with this one. Its arguments are left at the start of `args`.
    #[inline(always)]
    pub fn rewrite(
        &self,
        depth: u32,
        module: &Module,
        scratch: &mut Scratch,
        args: &mut Vec<f64>,
    ) -> Result<Option<&Successor>> {
        let symbol = &self.symbols[module.symbol];
        symbol.set_clock(depth, scratch);
        let rule = match symbol.weighted_rule(module.id) {
            Some(index) => &symbol.rewrites[index],
            None => match self.choose(&symbol.rewrites, module, Purpose::Rewriting, scratch)? {
                Some(rule) => rule,
                None => return Ok(None),
            },
        };
        rule.fill(&rule.yields, module, Purpose::Rewriting, scratch, args)?;
        Ok(Some(&rule.yields))
    }

    /// What stands in place of `module` in a drawing, if `depth` rewrites are to come. If nothing
    /// does, its actions are for [`Self::perform`] to give.
    #[inline(always)]
    pub fn open(
        &self,
        depth: u32,
        module: &Module,
        scratch: &mut Scratch,
        args: &mut Vec<f64>,
    ) -> Result<Option<Rewrite<'_>>> {
        match self.grow(depth, module, scratch, args)? {
            None if self.symbols[module.symbol].draws && !self.is_morphing(module.symbol) => {
                self.drawing(module, scratch, args)
            }
            grown => Ok(grown),
        }
    }

    /// The symbols that the module's terminal rule draws, if it draws any.
    #[inline(never)]
    pub(super) fn drawing(
        &self,
        module: &Module,
        scratch: &mut Scratch,
        args: &mut Vec<f64>,
    ) -> Result<Option<Rewrite<'_>>> {
        self.symbols[module.symbol].set_clock(0, scratch);
        let rules = &self.symbols[module.symbol].terminals;
        let Some(rule) = self.choose(rules, module, Purpose::Drawing, scratch)? else {
            return Ok(None);
        };
        if let Terminal::Gram(Start { successor, hold: None }) = &rule.yields {
            args.clone_from(&successor.args);
            return self.inner_start(successor, module).map(Some);
        }
        let Terminal::Draw(successor) = &rule.yields else { return Ok(None) };
        rule.fill(successor, module, Purpose::Drawing, scratch, args)?;
        let parent = module.id.for_purpose(Purpose::Drawing).child(0);
        Ok(Some(Rewrite { successor, parent, depth: 0, cause: Cause::Drawing }))
    }

    /// The start of the gram that `module` draws.
    pub(super) fn inner_start<'t>(
        &self,
        successor: &'t Successor,
        module: &Module,
    ) -> Result<Rewrite<'t>> {
        let (depth, most) = (module.args[0].trunc(), limits::DEPTH);
        if !(0.0..=most.into()).contains(&depth) {
            let name = excerpt(&self.symbols[module.symbol].name);
            fail!(
                Grammar,
                "a depth must be from 0 to {most}, but `{name}` draws a gram at depth {depth}"
            );
        }
        Ok(Rewrite { successor, parent: module.id, depth: depth as u32, cause: Cause::Rewriting })
    }

    /// What stands in place of a new `module` in the derived string, if `depth` rewrites are to come.
    #[inline(always)]
    pub fn grow(
        &self,
        depth: u32,
        module: &Module,
        scratch: &mut Scratch,
        args: &mut Vec<f64>,
    ) -> Result<Option<Rewrite<'_>>> {
        if self.symbols[module.symbol].decomposes()
            && let parts @ Some(_) = self.decompose(depth, module, scratch, args)?
        {
            return Ok(parts);
        }
        self.rewrite_within(depth, module, scratch, args)
    }

    /// What `module` is decomposed into, if anything. `depth` rewrites are to come after that.
    #[inline(never)]
    pub(super) fn decompose(
        &self,
        depth: u32,
        module: &Module,
        scratch: &mut Scratch,
        args: &mut Vec<f64>,
    ) -> Result<Option<Rewrite<'_>>> {
        self.symbols[module.symbol].set_clock(depth, scratch);
        let rules = &self.symbols[module.symbol].decompositions;
        let Some(rule) = self.choose(rules, module, Purpose::Decomposing, scratch)? else {
            return Ok(None);
        };
        rule.fill(&rule.yields, module, Purpose::Decomposing, scratch, args)?;
        let parent = module.id.for_purpose(Purpose::Decomposing).child(0);
        Ok(Some(Rewrite { successor: &rule.yields, parent, depth, cause: Cause::Decomposing }))
    }

    /// The first rewrite that `module` gets within `depth` rounds. Each round in which a random
    /// guard passes it by is counted in the scratch.
    #[inline(always)]
    pub(super) fn rewrite_within(
        &self,
        depth: u32,
        module: &Module,
        scratch: &mut Scratch,
        args: &mut Vec<f64>,
    ) -> Result<Option<Rewrite<'_>>> {
        let Some(depth) = depth.checked_sub(1) else { return Ok(None) };
        match self.rewrite(depth + 1, module, scratch, args)? {
            Some(successor) => {
                Ok(Some(Rewrite { successor, parent: module.id, depth, cause: Cause::Rewriting }))
            }
            None => self.rewrite_later(depth, module, scratch, args),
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
    ) -> Result<Option<Rewrite<'_>>> {
        let symbol = &self.symbols[module.symbol];
        // Only a guard that calls `random()` or `generation()` can match later what it has refused now.
        if !symbol.is_tried_again() {
            return if symbol.original.is_some() {
                self.decompose(rounds, module, scratch, args)
            } else {
                Ok(None)
            };
        }
        let (mut module, is_random) = (*module, symbol.has_random_rules());
        for left in (0..=rounds).rev() {
            scratch.visited += 1;
            module.id = if is_random { module.id.child(0) } else { module.id };
            if let parts @ Some(_) = self.decompose(left, &module, scratch, args)? {
                return Ok(parts);
            }
            if let Some(depth) = left.checked_sub(1)
                && let Some(successor) = self.rewrite(left, &module, scratch, args)?
            {
                return Ok(Some(Rewrite {
                    successor,
                    parent: module.id,
                    depth,
                    cause: Cause::Rewriting,
                }));
            }
        }
        Ok(None)
    }
}

impl<T> CheckedRule<T> {
    /// Leaves the arguments of the rule's successor at the start of `args`.
    #[inline(always)]
    fn fill(
        &self,
        successor: &Successor,
        module: &Module,
        purpose: Purpose,
        scratch: &mut Scratch,
        args: &mut Vec<f64>,
    ) -> Result {
        if args.len() < successor.args.len() {
            args.resize(successor.args.len(), 0.0);
        }
        if successor.holes.len() == successor.args.len() && !self.is_random {
            return successor.compute(self.params(module, &scratch.params), args);
        }
        self.fill_holes(successor, module, purpose, scratch, args)
    }

    /// The same, for a successor that mixes plain numbers with expressions, or is random.
    #[inline(never)]
    fn fill_holes(
        &self,
        successor: &Successor,
        module: &Module,
        purpose: Purpose,
        scratch: &mut Scratch,
        args: &mut [f64],
    ) -> Result {
        args[..successor.args.len()].copy_from_slice(&successor.args);
        let _stream = self.random_stream(module.id.for_purpose(purpose));
        scratch.computed.resize(successor.holes.len(), 0.0);
        successor.compute(self.params(module, &scratch.params), &mut scratch.computed)?;
        for (&hole, &value) in successor.holes.iter().zip(&scratch.computed) {
            args[hole as usize] = value;
        }
        Ok(())
    }
}

impl<'a> Rewrite<'a> {
    /// A table's start, as if it had replaced a symbol.
    pub fn start(table: &'a Table, parent: PathId, depth: u32) -> Self {
        Self { successor: &table.init, parent, depth, cause: Cause::Rewriting }
    }
}
