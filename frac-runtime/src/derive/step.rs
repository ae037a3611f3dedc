//! Derives a gram a whole generation at a time, as one must be whose symbols affect one another.
//!
//! Chance is hashed from a symbol's path, so runs of symbols are rewritten on any number of threads with the same result.
//! Only a gram that asks about the turtle is rewritten in order.

use super::choose::{Module, Scratch};
use super::generation::Generation;
use super::open::Rewrite;
use super::probe::Probe;
use crate::grammar::table::{Hold, Need, Symbol, Table};
use crate::support::budget::Budget;
use crate::support::threads::lock;
use crate::support::{maths, stop, threads};
use crate::text::excerpt;
use crate::{Error, Result, limits};
use std::ops::{Deref, Range};
use std::sync::{Arc, Mutex};

/// Matching a context costs about as much as visiting this many symbols in a walk.
const COST: u64 = 4;
/// The symbols that one thread rewrites at a time, and the runs of them for each thread that are joined at once.
const RUN: usize = 1 << 13;
const RUNS: usize = 8;

/// A string that grows steadily is refused early, once it has one part in so many of the symbols
/// that may be held, and is foretold to need so many times more than may be. A guard may yet stop
/// the growth, so a grammar that has one is followed further.
const SURE: usize = 40;
const SURE_WITH_GUARDS: usize = 4;
const HOPELESS: f64 = 8.0;

/// `T` is a pointer to the gram's table.
pub struct Derivation<T = Arc<Table>> {
    hold: Hold,
    pub now: Arc<Generation<T>>,
    /// The generation before, whose room is used again unless someone still holds it.
    before: Option<Arc<Generation<T>>>,
    /// The length of each earlier generation.
    lengths: Vec<usize>,
    /// The work so far.
    pub visited: u64,
}

impl<T: Deref<Target = Table> + Clone + Send + Sync> Derivation<T> {
    pub fn new(table: &T, start: &Rewrite, hold: Hold) -> Result<Self> {
        let mut first = Generation::start(table, start.successor, start.parent)?;
        first.link()?;
        Ok(Self { hold, now: Arc::new(first), before: None, lengths: Vec::new(), visited: 0 })
    }

    /// The rewrites so far.
    pub fn depth(&self) -> u32 {
        self.lengths.len() as u32
    }

    /// Goes on to the next generation. It fails early if the one at `goal` would be too long.
    pub fn step(&mut self, table: &T, goal: u32, budget: &Budget) -> Result {
        stop::check()?;
        self.check_growth(table, goal, budget.work)?;
        let spare = self.before.take().and_then(Arc::into_inner);
        let mut next = spare.unwrap_or_else(|| Generation::empty(table));
        next.clear();
        let most = limits::held(budget.work);
        let check = |size: usize| {
            if size <= most {
                return Ok(());
            }
            let growth = self.now.len() as f64
                / self.lengths.last().map_or(1.0, |&length| length.max(1) as f64);
            let needed =
                self.now.len() as f64 * maths::power(growth, f64::from(goal - self.depth()));
            Err(self.too_long(
                table,
                goal,
                format!("needs more than {most}"),
                limits::work_to_hold(needed.max(size as f64)),
            ))
        };
        let pass = Pass {
            table,
            now: &self.now,
            asks: self.hold.need == Need::Turtle,
            depth: self.depth(),
            check: &check,
        };
        let visited =
            if pass.asks { pass.in_order(&mut next)? } else { pass.in_runs(&mut next, budget)? };
        next.link()?;
        self.visited += visited + self.now.len() as u64 * COST;
        self.lengths.push(self.now.len());
        self.before = Some(std::mem::replace(&mut self.now, Arc::new(next)));
        Ok(())
    }

    fn check_growth(&self, table: &Table, goal: u32, work: u64) -> Result {
        let (most, left) = (limits::held(work), goal - self.depth());
        if self.visited + self.now.len() as u64 * COST > work {
            let share = f64::from(goal) / f64::from(self.depth().max(1));
            return Err(self.too_long(
                table,
                goal,
                format!("visits more than {work}"),
                work as f64 * share * share,
            ));
        }
        let has_guards = table
            .symbols
            .iter()
            .flat_map(|symbol| &symbol.rewrites)
            .any(|rule| rule.guard.is_some());
        if self.now.len() > most / if has_guards { SURE_WITH_GUARDS } else { SURE }
            && let Some(needed) = foretold(&[&self.lengths[..], &[self.now.len()]].concat(), left)
            && needed > HOPELESS * most as f64
        {
            return Err(self.too_long(
                table,
                goal,
                format!("needs more than {most}"),
                limits::work_to_hold(needed),
            ));
        }
        Ok(())
    }

    fn too_long(&self, table: &Table, depth: u32, need: String, work: f64) -> Error {
        let name = excerpt(&table.symbols[self.hold.symbol].name);
        let why = self.hold.need.describe();
        let problem = format!(
            "a rule for `{name}` {why}, so each generation is held in memory, and depth {depth} {need} symbols"
        );
        Error::needing_work(problem, work)
    }
}

/// The rewriting of one generation. Its methods give the work that they have done.
struct Pass<'a, T> {
    table: &'a T,
    now: &'a Generation<T>,
    asks: bool,
    depth: u32,
    /// Fails if a string of this size may not be held.
    check: &'a (dyn Fn(usize) -> Result + Sync),
}

impl<T: Deref<Target = Table> + Clone + Send + Sync> Pass<'_, T> {
    fn in_order(&self, next: &mut Generation<T>) -> Result<u64> {
        self.run(0..self.now.len(), next, &mut Generation::empty(self.table))
    }

    fn in_runs(&self, next: &mut Generation<T>, budget: &Budget) -> Result<u64> {
        let (length, empty) = (self.now.len(), || Generation::empty(self.table));
        let threads = if length < 4 * RUN { 1 } else { budget.thread_count() };
        let (mut spares, mut visited) = (Vec::from_iter((0..threads).map(|_| empty())), 0);
        let runs = Vec::from_iter((0..RUNS * threads).map(|_| Mutex::new(empty())));
        for first in (0..length).step_by(RUN * runs.len()) {
            let count = (length - first).div_ceil(RUN).min(runs.len());
            let work = threads::map_with(&mut spares, count, &|spare, index| {
                let start = first + index * RUN;
                self.run(start..length.min(start + RUN), &mut lock(&runs[index]), spare)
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
        next: &mut Generation<T>,
        spare: &mut Generation<T>,
    ) -> Result<u64> {
        let scratch = &mut Scratch::at_depth(self.depth);
        if self.table.symbols.iter().any(Symbol::decomposes) {
            spare.clear();
            Probe::branch(self.table).during(|| self.rewrite(symbols, spare, scratch))?;
            scratch.depth += 1;
            Probe::branch(self.table).during(|| self.decompose(spare, next, scratch))?;
        } else {
            Probe::branch(self.table).during(|| self.rewrite(symbols, next, scratch))?;
        }
        Ok(scratch.visited)
    }

    fn rewrite(
        &self,
        symbols: Range<usize>,
        next: &mut Generation<T>,
        scratch: &mut Scratch,
    ) -> Result {
        let mut args = Vec::new();
        for index in symbols {
            stop::check_at(index + 1)?;
            let module = self.now.module(index);
            match self.table.rewrite(0, &module, scratch, &mut args)? {
                Some(successor) => next.append(successor, &args, module.id)?,
                None => next.keep(&module)?,
            }
            (self.check)(next.size())?;
            self.pass(&module, scratch)?;
        }
        Ok(())
    }

    /// Adds a string to `parts`, once no decomposition rule applies to any of it.
    fn decompose(
        &self,
        string: &Generation<T>,
        parts: &mut Generation<T>,
        scratch: &mut Scratch,
    ) -> Result {
        let table = &**self.table;
        let open = |_, module: &Module, scratch: &mut Scratch, args: &mut Vec<f64>| {
            table.decompose(0, module, scratch, args)
        };
        let mut add = |part: &Module, scratch: &mut Scratch| {
            self.pass(part, scratch)?;
            parts.push(part, part.id)?;
            (self.check)(parts.size())
        };
        for index in 0..string.len() {
            stop::check_at(index + 1)?;
            let module = Module { among: None, ..string.module(index) };
            match table.symbols[module.symbol].decomposes() {
                true => table.unfold(&module, scratch, &open, &mut add)?,
                false => add(&module, scratch)?,
            }
        }
        Ok(())
    }

    /// Takes the turtle that rules ask about past a module.
    #[inline]
    fn pass(&self, module: &Module, scratch: &mut Scratch) -> Result {
        if self.asks {
            self.table.perform_followed(module, scratch, &mut |_| Ok(()))
        } else {
            Ok(())
        }
    }
}

/// The length of a string after so many more rewrites, from its lengths so far, if it grows by a
/// steady ratio. One that grows as a power of the depth slows down by more than this allows.
fn foretold(lengths: &[usize], rewrites: u32) -> Option<f64> {
    let span = Some(lengths.len() / 4).filter(|&span| span > 0)?;
    let [last, middle, first] =
        [0, 1, 2].map(|spans| maths::log2(lengths[lengths.len() - 1 - spans * span] as f64));
    let is_steady = last - middle > 0.85 * (middle - first) && middle > first;
    is_steady.then(|| maths::exp2(last + (last - middle) * f64::from(rewrites) / span as f64))
}

#[test]
fn only_growth_by_a_steady_ratio_is_foretold() {
    let lengths = |length: fn(usize) -> usize| Vec::from_iter((1..=20).map(length));
    assert_eq!(foretold(&lengths(|depth| 1 << depth), 10), Some(f64::from(1 << 30)));
    assert_eq!(foretold(&lengths(|depth| depth.pow(4)), 10), None);
    assert_eq!(foretold(&lengths(|_| 1000), 10), None);
}
