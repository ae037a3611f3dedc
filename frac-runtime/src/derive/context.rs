//! Grammars with contexts, which need each generation whole in memory.

use super::chance;
use super::choose::{Module, Neighbours, Scratch};
use super::plan::too_much;
use crate::grammar::table::{Branch, Context, Successor, Table};
use crate::support::progress::Progress;
use crate::support::{maths, memory};
use crate::{Error, Result, limits};
use std::sync::Arc;

const NONE: u32 = u32::MAX;

/// Matching a context costs about as much as streaming this many symbols.
const COST: u64 = 4;

#[derive(Clone, Copy)]
struct Entry {
    symbol: u32,
    first_arg: u32,
    id: u64,
}

pub struct Generation {
    table: Arc<Table>,
    entries: Vec<Entry>,
    args: Vec<f64>,
    /// For each symbol, the one before it on the path to the root that is not ignored.
    before: Vec<u32>,
    /// For each symbol, the bracket that closes its branch; a `[` is in the branch it opens.
    closer: Vec<u32>,
}

impl Generation {
    pub fn derive(table: &Arc<Table>, depth: u32, work: u64, progress: &Progress) -> Result<Self> {
        let most = limits::held(work);
        let mut now = Self::empty(table);
        now.append(&table.init, &table.init.args, table.seed)?;
        now.link()?;
        let (mut scratch, mut args, mut spent) = (Scratch::default(), Vec::new(), 0);
        let mut growth = 1.0;
        for round in 0..depth {
            spent += now.len() as u64 * COST;
            if spent > work {
                return Err(too_much(depth, work, true));
            }
            let mut next = Self::empty(table);
            for index in 0..now.len() {
                let module = now.module(index);
                match table.rewrite(&module, &mut scratch, &mut args)? {
                    Some(successor) => next.append(successor, &args, module.id)?,
                    None => next.keep(&module)?,
                }
                if next.len().max(next.args.len()) > most {
                    let problem = format!(
                        "a grammar with contexts is held in memory, and depth {depth} needs more than {most} symbols"
                    );
                    let needed = now.len() as f64 * maths::power(growth, f64::from(depth - round));
                    return Err(Error::past_work_limit(problem, needed < limits::MOST_HELD as f64));
                }
            }
            growth = next.len() as f64 / now.len().max(1) as f64;
            now = next;
            now.link()?;
            progress.advance(1.0 / f64::from(depth));
        }
        Ok(now)
    }

    fn empty(table: &Arc<Table>) -> Self {
        let (entries, args, before, closer) = Default::default();
        Self { table: table.clone(), entries, args, before, closer }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn module(&self, index: usize) -> Module<'_> {
        let Entry { symbol, id, .. } = self.entries[index];
        Module { symbol, args: self.args_at(index), id, among: Some((self, index)) }
    }

    fn args_at(&self, index: usize) -> &[f64] {
        let entry = self.entries[index];
        &self.args[entry.first_arg as usize..][..self.table.symbols[entry.symbol as usize].arity]
    }

    fn append(&mut self, successor: &Successor, args: &[f64], parent: u64) -> Result {
        let (items, base) = (self.table.items_of(successor), self.args.len() as u32);
        memory::reserve(&mut self.entries, items.len())?;
        let args = &args[..successor.args.len()];
        memory::reserve(&mut self.args, args.len())?;
        self.args.extend_from_slice(args);
        self.entries.extend(items.iter().map(|item| Entry {
            symbol: item.symbol,
            first_arg: base + item.first_arg,
            id: chance::child(parent, item.position),
        }));
        Ok(())
    }

    /// Carries over a symbol that no rule matched. One that throws dice gets new ones.
    fn keep(&mut self, module: &Module) -> Result {
        let rewrites = &self.table.symbols[module.symbol as usize].rewrites;
        let varies = rewrites.iter().any(|rule| rule.varying);
        let id = if varies { chance::child(module.id, 0) } else { module.id };
        let entry = Entry { symbol: module.symbol, first_arg: self.args.len() as u32, id };
        memory::reserve(&mut self.args, module.args.len())?;
        self.args.extend_from_slice(module.args);
        memory::push(&mut self.entries, entry)
    }

    fn link(&mut self) -> Result {
        self.before = memory::filled(NONE, self.len())?;
        self.closer = memory::filled(NONE, self.len())?;
        let symbols = self.entries.iter().map(|entry| &self.table.symbols[entry.symbol as usize]);
        let (mut last, mut saved) = (NONE, Vec::new());
        for (index, symbol) in symbols.clone().enumerate() {
            self.before[index] = last;
            match symbol.branch {
                Some(Branch::Open) => saved.push(last),
                Some(Branch::Close) => last = saved.pop().unwrap_or(NONE),
                None if symbol.ignored => {}
                None => last = index as u32,
            }
        }
        saved.clear();
        for (index, symbol) in symbols.enumerate().rev() {
            if symbol.branch == Some(Branch::Close) {
                saved.push(index as u32);
            }
            self.closer[index] = saved.last().copied().unwrap_or(NONE);
            if symbol.branch == Some(Branch::Open) {
                saved.pop();
            }
        }
        Ok(())
    }

    /// Finds `wanted` at or after `index`, past ignored symbols and past branches that it does
    /// not open. A closing bracket in a context skips the rest of the branch.
    fn seek(&self, mut index: usize, wanted: u32) -> Option<usize> {
        let symbols = &self.table.symbols;
        loop {
            let found = self.entries.get(index)?.symbol;
            let symbol = &symbols[found as usize];
            match symbol.branch {
                _ if found == wanted => return Some(index),
                Some(Branch::Open) => index = self.closer[index] as usize,
                Some(Branch::Close) => return None,
                None if symbol.ignored => {}
                None if symbols[wanted as usize].branch == Some(Branch::Close) => {
                    return Some(self.closer[index] as usize).filter(|&end| end < self.len());
                }
                None => return None,
            }
            index = index.checked_add(1)?;
        }
    }
}

impl Neighbours for Generation {
    fn matches(&self, index: usize, context: &Context, params: &mut Vec<f64>) -> bool {
        params.clear();
        let mut at = index;
        for &wanted in context.left.iter().rev() {
            at = self.before[at] as usize;
            if self.entries.get(at).is_none_or(|entry| entry.symbol != wanted) {
                return false;
            }
            params.extend(self.args_at(at).iter().rev());
        }
        params.reverse();
        params.extend_from_slice(self.args_at(index));
        at = index;
        for &wanted in &context.right {
            let Some(found) = self.seek(at + 1, wanted) else { return false };
            params.extend_from_slice(self.args_at(found));
            at = found;
        }
        true
    }
}
