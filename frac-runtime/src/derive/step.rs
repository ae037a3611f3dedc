//! Derives a gram a whole generation at a time, as one must be whose symbols affect one another.
//!
//! Flows that ask nothing are worked out as soon as a generation is made, since its terminal rules may read them. A step then
//! has three parts: a turtle [surveys](super::survey) the generation, the other [flows](super::flows) are worked out, and a
//! [pass](super::pass) rewrites every symbol. So the order of the string changes no answer.

use super::choose::Scratch;
use super::flows::Flows;
use super::generation::Generation;
use super::open::Rewrite;
use super::pass::Pass;
use super::surroundings::Surroundings;
use super::survey::{Findings, survey};
use crate::grammar::table::{Hold, Table};
use crate::support::budget::Budget;
use crate::support::{maths, stop};
use crate::text::excerpt;
use crate::{Error, Result, limits};
use std::ops::Deref;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};

/// Matching a context costs about as much as visiting this many symbols in a walk.
const COST: u64 = 4;
/// So many flows take as much memory as the symbols do.
const FLOWS_PER_SYMBOL: usize = 6;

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
    /// The room for what each thread rewrites.
    runs: Vec<Mutex<Generation<T>>>,
    /// The length of each earlier generation.
    lengths: Vec<usize>,
    /// The work so far.
    pub visited: u64,
    /// Each symbol is to know which it came from.
    pub keeps_parents: bool,
    found: Findings,
}

impl<T: Deref<Target = Table> + Clone + Send + Sync> Derivation<T> {
    pub fn new(table: &T, start: &Rewrite, hold: Hold) -> Result<Self> {
        let mut first = Generation::start(table, start.successor, start.parent)?;
        first.link()?;
        first.conditions = flows(table, &first, &hold, 0, 1).without_asking()?;
        let found = Findings { leaves_the_plane: table.leaves_the_plane, has_obstacles: false };
        Ok(Self {
            hold,
            now: Arc::new(first),
            before: None,
            runs: Vec::new(),
            lengths: Vec::new(),
            visited: 0,
            keeps_parents: false,
            found,
        })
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
        let (hold, depth, threads) = (self.hold, self.depth(), budget.thread_count());
        let mut conditions = self.now.conditions.clone();
        if hold.senses {
            let scratch = &mut Scratch::at_depth(depth);
            let surroundings =
                survey(table, &self.now, hold.cell, &mut self.found, scratch, budget)?;
            let work = budget.work.saturating_sub(self.visited);
            Arc::make_mut(&mut conditions).surroundings =
                Some(Arc::new(Surroundings { work, ..surroundings }));
            self.visited += scratch.visited + self.now.len() as u64;
        }
        let surroundings = conditions.surroundings.clone();
        let searched = || surroundings.as_ref().map_or(0, |it| it.spent.load(Relaxed));
        flows(table, &self.now, &hold, depth, threads).complete(&mut conditions)?;

        let mut runs = std::mem::take(&mut self.runs);
        let most = limits::held(budget.work) / (1 + conditions.flows.len() / FLOWS_PER_SYMBOL);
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
            hold: &hold,
            now: &self.now,
            conditions: &conditions,
            depth,
            keeps_parents: self.keeps_parents,
            most,
            check: &check,
        };
        self.visited += pass.rewrite(&mut next, &mut runs, threads)?
            + searched()
            + self.now.len() as u64 * COST;
        drop((conditions, surroundings));
        self.runs = runs;
        if hold.sheds {
            next.shed();
        }
        next.link()?;
        next.conditions = flows(table, &next, &hold, depth + 1, threads).without_asking()?;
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

fn flows<'a, T>(
    table: &'a Table,
    string: &'a Generation<T>,
    hold: &Hold,
    depth: u32,
    threads: usize,
) -> Flows<'a, T> {
    Flows { table, string, all: table.flows_of(hold), depth, threads, branches: Default::default() }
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
