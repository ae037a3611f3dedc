//! Rewrites one generation.
//!
//! Chance is hashed from a symbol's path, so runs of symbols are rewritten on any number of threads with the same result.
//! A gram is rewritten in order if it replaces several symbols together, or asks about a turtle that no survey has followed.

use super::choose::{Module, Scratch};
use super::conditions::{self, Conditions};
use super::generation::Generation;
use super::probe::Probe;
use crate::Result;
use crate::grammar::table::{Hold, Symbol, Table};
use crate::support::threads::lock;
use crate::support::{stop, threads};
use std::ops::{Deref, Range};
use std::sync::{Arc, Mutex};

/// The symbols that one thread rewrites at a time, and the runs of them for each thread that are joined at once.
pub const RUN: usize = 1 << 13;
const RUNS: usize = 8;

pub struct Pass<'a, T> {
    pub table: &'a T,
    pub hold: &'a Hold,
    pub now: &'a Generation<T>,
    pub conditions: &'a Arc<Conditions>,
    /// The rewrites that it has had.
    pub depth: u32,
    pub keeps_parents: bool,
    /// The most symbols or arguments that may be held.
    pub most: usize,
    /// Fails if a string of this size may not be held, or too much work has been done.
    pub check: &'a (dyn Fn(usize) -> Result + Sync),
}

impl<T: Deref<Target = Table> + Clone + Send + Sync> Pass<'_, T> {
    /// Fills `next`, and gives the work that that took. `runs` are buffers.
    pub fn rewrite(
        &self,
        next: &mut Generation<T>,
        runs: &mut Vec<Mutex<Generation<T>>>,
        threads: usize,
    ) -> Result<u64> {
        let length = self.now.len();
        let turtles = self.conditions.surroundings.as_ref().map_or(&[][..], |it| &it.turtles);
        let is_in_order = self.hold.asks && turtles.len() < length.div_ceil(RUN)
            || self.hold.parts_ask
            || self.hold.joins;
        if is_in_order || threads == 1 || length < 2 * RUN {
            return self.run(0..length, Probe::branch_if(self.table, self.hold.asks), next);
        }
        runs.resize_with(RUNS * threads, || Mutex::new(Generation::empty(self.table)));
        let mut visited = 0;
        for first in (0..length).step_by(RUN * runs.len()) {
            let count = (length - first).div_ceil(RUN).min(runs.len());
            let work = threads::map(threads, count, &|index| {
                let start = first + index * RUN;
                let turtle = turtles
                    .get(start / RUN)
                    .filter(|_| self.hold.asks)
                    .cloned()
                    .unwrap_or_default();
                let mut run = lock(&runs[index]);
                run.clear();
                self.run(start..length.min(start + RUN), turtle, &mut run)
            })?;
            visited += work.into_iter().sum::<u64>();
            runs[..count].iter().try_for_each(|run| next.take_from(&mut lock(run)))?;
            (self.check)(next.size())?;
        }
        Ok(visited)
    }

    /// Adds what some symbols become to `next`.
    fn run(
        &self,
        symbols: Range<usize>,
        mut turtle: Probe,
        next: &mut Generation<T>,
    ) -> Result<u64> {
        let table = &**self.table;
        let decomposes = table.symbols.iter().any(Symbol::decomposes);
        let (mut scratch, mut args) = (Scratch::at_depth(self.depth), Vec::new());
        // A decomposition asks about the turtle of the new generation.
        let (mut parts, mut new_turtle) =
            (Scratch::at_depth(self.depth + 1), Probe::branch_if(self.table, self.hold.parts_ask));
        let go_through = || {
            // The symbols before this index have been replaced.
            let mut done = 0;
            for index in symbols {
                if (index + 1).is_multiple_of(1024) || next.size() > self.most {
                    stop::check().and_then(|()| (self.check)(next.size()))?;
                }
                let module = self.now.module(index);
                let symbol = &table.symbols[module.symbol];
                conditions::come_to(index);
                let successor = if symbol.rewrites.is_empty() || index < done {
                    None
                } else {
                    table.rewrite(0, &module, &mut scratch, &mut args)?
                };
                done = successor.map_or(done, |successor| index + 1 + successor.also_replaces);
                match successor {
                    None if index < done => {}
                    Some(successor) if !decomposes => next.append(successor, &args, module.id)?,
                    Some(successor) => new_turtle.during(|| {
                        table.items_of(successor).iter().try_for_each(|&item| {
                            self.add(&table.module(item, &args, module.id), next, &mut parts)
                        })
                    })?,
                    None => {
                        // If its rules call `random()`, it gets a new id, so that they have a fresh chance in the next round.
                        let id = if symbol.has_chance && symbol.has_random_rules() {
                            module.id.child(0)
                        } else {
                            module.id
                        };
                        match decomposes {
                            true => new_turtle.during(|| {
                                self.add(&Module { id, among: None, ..module }, next, &mut parts)
                            })?,
                            false => next.push(&module, id)?,
                        }
                    }
                }
                if self.keeps_parents {
                    next.parents.resize(next.len(), index as u32);
                }
                if self.hold.asks {
                    table.perform_followed(&module, &mut scratch, &mut |_| Ok(()))?;
                }
            }
            (self.check)(next.size())
        };
        self.conditions.during(|| turtle.during(go_through))?;
        Ok(scratch.visited + parts.visited)
    }

    /// Adds a new symbol, or its parts, once no decomposition rule applies to any of them.
    #[inline]
    fn add(&self, module: &Module, next: &mut Generation<T>, scratch: &mut Scratch) -> Result {
        let table = &**self.table;
        let mut add = |part: &Module, scratch: &mut Scratch| {
            if self.hold.parts_ask {
                table.perform_followed(part, scratch, &mut |_| Ok(()))?;
            }
            next.push(part, part.id)?;
            if next.size() > self.most { (self.check)(next.size()) } else { Ok(()) }
        };
        if !table.symbols[module.symbol].decomposes() {
            return add(module, scratch);
        }
        let open = |_, module: &Module, scratch: &mut Scratch, args: &mut Vec<f64>| {
            table.decompose(0, module, scratch, args)
        };
        table.unfold(module, scratch, &open, &mut add)
    }
}
