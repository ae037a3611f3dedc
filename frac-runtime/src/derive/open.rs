//! Finds the symbols that stand in place of one symbol.

use super::chance::{PathId, Purpose};
use crate::Result;
use crate::grammar::table::{CheckedRule, Successor, Table};

use super::choose::{Module, Scratch};
/// What a symbol becomes, and when.
pub struct Rewrite<'a> {
    pub successor: &'a Successor,
    /// The id that the symbol had by then.
    pub parent: PathId,
    /// The rewrites still to come after this one.
    pub depth: u32,
}

impl Table {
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
