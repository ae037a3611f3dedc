//! Walks a derivation depth first, in memory that grows with the depth alone.

use super::chance;
use super::choose::{Module, Scratch};
use super::code::Cue;
use super::plan::{Plan, too_much};
use crate::Result;
use crate::figure::stream::template::Sprig;
use crate::grammar::action::{Op, finite};
use crate::grammar::table::{Item, Table};
use std::ops::Range;

/// Symbols to visit between two looks at the progress and the work limit.
pub const STRETCH: u64 = 1 << 18;

/// Some of a successor, and all that is needed to visit it.
#[derive(Clone, Default)]
pub struct Level {
    /// In the plan's script.
    cues: Range<u32>,
    args: Vec<f64>,
    /// The id of the symbol that it replaced.
    parent: u64,
    /// Rewrites still to come for its symbols.
    depth: u32,
}

pub trait Visitor {
    fn op(&mut self, op: &Op) -> Result;

    /// A symbol of the derived string whose ops are not written in the script.
    fn symbol(&mut self, module: &Module, table: &Table, scratch: &mut Scratch) -> Result {
        table.perform(module, scratch, |op| self.op(op))
    }

    fn sprig(&mut self, sprig: &Sprig) -> Result {
        sprig.ops.iter().try_for_each(|op| self.op(op))
    }

    /// A symbol at the walk's cut, which has not been gone into.
    fn piece(&mut self, _: Level) -> Result {
        Ok(())
    }
}

impl<F: FnMut(&Op) -> Result> Visitor for F {
    fn op(&mut self, op: &Op) -> Result {
        self(op)
    }
}

/// A walk that can be paused and taken up again.
pub struct Walk {
    plan: Plan,
    /// The first `open` are in use; the rest keep their buffers.
    levels: Vec<Level>,
    open: usize,
    /// Symbols with no more than this many rewrites to come are given to the visitor as pieces.
    cut: u32,
    visited: u64,
    scratch: Scratch,
}

impl Walk {
    pub fn new(plan: &Plan) -> Self {
        Self::cut_at(plan, 0)
    }

    pub fn cut_at(plan: &Plan, cut: u32) -> Self {
        let (args, parent) = (plan.table.init.args.clone(), plan.table.seed);
        let levels = vec![Level { cues: plan.start.clone(), args, parent, depth: plan.depth }];
        Self { plan: plan.clone(), levels, open: 1, cut, visited: 0, scratch: Scratch::default() }
    }

    /// Walks the whole of one piece. The symbols visited are added to those of earlier pieces.
    pub fn through(&mut self, piece: &Level, visitor: &mut impl Visitor) -> Result {
        self.levels[0].clone_from(piece);
        self.open = 1;
        while self.advance(STRETCH, visitor)? {}
        Ok(())
    }

    pub fn visited(&self) -> u64 {
        self.visited
    }

    /// Visits up to `budget` symbols. Returns false once the string has ended.
    pub fn advance(&mut self, budget: u64, visitor: &mut impl Visitor) -> Result<bool> {
        let (table, script) = (&*self.plan.table, &*self.plan.script);
        let pause = self.visited + budget;
        if let Some(string) = &self.plan.generation {
            let end = pause.min(string.len() as u64);
            for index in self.visited..end {
                visitor.symbol(&string.module(index as usize), table, &mut self.scratch)?;
            }
            self.visited = end;
            return Ok(end == pause);
        }
        if self.visited > self.plan.work {
            return Err(too_much(self.plan.depth, self.plan.work, true));
        }
        let mut left = budget as u32;
        'levels: while self.open > 0 && left > 0 {
            if self.levels.len() == self.open {
                self.levels.push(Level::default());
            }
            let [level, below, ..] = &mut self.levels[self.open - 1..] else { break };
            let first = level.cues.start;
            let end = level.cues.end.min(first.saturating_add(left));
            for (at, cue) in (first..).zip(&script.cues[first as usize..end as usize]) {
                match *cue {
                    Cue::Move(length) => visitor.op(&Op::Move(length))?,
                    Cue::MoveBy(arg) => {
                        visitor.op(&Op::Move(finite(level.args[arg as usize], "a length")?))?
                    }
                    Cue::Turn(degrees, by) => visitor.op(&Op::Turn(degrees, by))?,
                    Cue::Push => visitor.op(&Op::Push)?,
                    Cue::PushAndTurn(degrees, by) => {
                        visitor.op(&Op::Push)?;
                        visitor.op(&Op::Turn(degrees, by))?;
                    }
                    Cue::Pop => visitor.op(&Op::Pop)?,
                    Cue::Op(ref op) => visitor.op(op)?,
                    Cue::Final(item) => {
                        visitor.symbol(&level.module(item, table), table, &mut self.scratch)?
                    }
                    Cue::Open(_) if (1..=self.cut).contains(&level.depth) => {
                        visitor.piece(Level { cues: at..at + 1, ..level.clone() })?;
                    }
                    Cue::Open(item) => {
                        let (module, scratch) = (level.module(item, table), &mut self.scratch);
                        let Some((successor, parent, depth)) = table.rewrite_within(
                            level.depth,
                            module,
                            scratch,
                            &mut below.args,
                            &mut self.visited,
                        )?
                        else {
                            visitor.symbol(&module, table, scratch)?;
                            continue;
                        };
                        if let Some(sprig) = script.sprig_of(successor, depth) {
                            visitor.sprig(sprig)?;
                            self.visited += sprig.ops.len() as u64;
                            continue;
                        }
                        (below.cues, below.parent, below.depth) =
                            (script.cues_of(successor, depth), parent, depth);
                        (level.cues.start, left) = (at + 1, left - (at + 1 - first));
                        self.open += 1;
                        continue 'levels;
                    }
                }
            }
            (level.cues.start, left) = (end, left - (end - first));
            self.open -= usize::from(end == level.cues.end);
        }
        self.visited += budget - u64::from(left);
        Ok(self.open > 0)
    }
}

impl Level {
    #[inline(always)]
    fn module(&self, item: Item, table: &Table) -> Module<'_> {
        let id = if table.has_chance { chance::child(self.parent, item.position) } else { 0 };
        Module { symbol: item.symbol, args: table.args_of(item, &self.args), id, among: None }
    }
}
