//! Walks a derivation depth first, in memory that grows with the depth alone.

use super::chance;
use super::plan::{Plan, too_much};
use crate::Result;
use crate::grammar::{Module, Scratch};
use std::ops::Range;

/// A successor that is being visited.
#[derive(Clone, Default)]
struct Level {
    /// What is left of it, in the table's items.
    items: Range<u32>,
    args: Vec<f64>,
    /// The id of the symbol that it replaced.
    parent: u64,
    /// Rewrites still to come for its symbols.
    depth: u32,
}

/// A walk that can be paused and taken up again.
pub struct Walk {
    plan: Plan,
    /// The first `open` are in use; the rest keep their buffers.
    levels: Vec<Level>,
    open: usize,
    visited: u64,
    scratch: Scratch,
}

impl Walk {
    pub fn new(plan: &Plan) -> Self {
        Self::over(plan, plan.table.init.items.clone())
    }

    /// Walks only what some of the start's items become.
    pub fn over(plan: &Plan, items: Range<u32>) -> Self {
        let table = &plan.table;
        let root =
            Level { items, args: table.init.args.clone(), parent: table.seed, depth: plan.depth };
        Self {
            plan: plan.clone(),
            levels: vec![root],
            open: 1,
            visited: 0,
            scratch: Scratch::default(),
        }
    }

    pub fn visited(&self) -> u64 {
        self.visited
    }

    /// Visits up to `budget` symbols, giving those of the derived string to `visit`.
    /// Returns false once the string has ended.
    #[inline]
    pub fn advance(
        &mut self,
        budget: u64,
        mut visit: impl FnMut(&Module) -> Result,
    ) -> Result<bool> {
        let table = &*self.plan.table;
        let pause = self.visited + budget;
        if let Some(string) = &self.plan.generation {
            let end = pause.min(string.len() as u64);
            (self.visited..end).try_for_each(|index| visit(&string.module(index as usize)))?;
            self.visited = end;
            return Ok(end == pause);
        }
        if self.visited > self.plan.work {
            return Err(too_much(self.plan.depth, self.plan.work));
        }
        'levels: while self.open > 0 {
            if self.levels.len() == self.open {
                self.levels.push(Level::default());
            }
            let [level, below, ..] = &mut self.levels[self.open - 1..] else { break };
            while self.visited < pause {
                let Some(index) = level.items.next() else {
                    self.open -= 1;
                    continue 'levels;
                };
                self.visited += 1;
                let item = table.items[index as usize];
                let rewrites = &table.symbols[item.symbol as usize].rewrites;
                let id =
                    if table.has_chance { chance::child(level.parent, item.position) } else { 0 };
                let args = table.args_of(item, &level.args);
                let mut module = Module { symbol: item.symbol, args, id, among: None };
                let depth = if rewrites.is_empty() { 0 } else { level.depth };
                for depth in (0..depth).rev() {
                    if let Some(next) =
                        table.rewrite(&module, &mut self.scratch, &mut below.args)?
                    {
                        (below.items, below.parent, below.depth) =
                            (next.items.clone(), module.id, depth);
                        self.open += 1;
                        continue 'levels;
                    }
                    // Only a guard that throws dice can match later what it refused now.
                    if !rewrites.iter().any(|rule| rule.varying) {
                        break;
                    }
                    module.id = chance::child(module.id, 0);
                    self.visited += 1;
                }
                module.id = id;
                visit(&module)?;
            }
            return Ok(true);
        }
        Ok(false)
    }
}
