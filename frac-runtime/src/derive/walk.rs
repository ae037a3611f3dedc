//! Walks a derivation depth first, in memory that grows with the depth alone.

use super::chance;
use super::choose::{Module, Scratch};
use super::code::Instruction;
use super::plan::{Plan, too_much};
use crate::Result;
use crate::figure::stream::template::Template;
use crate::grammar::action::{Op, finite};
use crate::grammar::table::{Item, Table};
use std::ops::Range;

/// Symbols to visit between two looks at the progress and the work limit.
pub const STRETCH: u64 = 1 << 18;

/// Some of a successor, and all that is needed to visit it.
#[derive(Clone, Default)]
pub struct Cursor {
    /// In the plan's code.
    instructions: Range<u32>,
    args: Vec<f64>,
    /// The id of the symbol that it replaced.
    parent: u64,
    /// Rewrites still to come for its symbols.
    depth: u32,
}

pub trait Visitor {
    fn op(&mut self, op: &Op) -> Result;

    /// A symbol of the derived string whose ops are not written in the code.
    fn symbol(&mut self, module: &Module, table: &Table, scratch: &mut Scratch) -> Result {
        table.perform(module, scratch, |op| self.op(op))
    }

    fn template(&mut self, template: &Template) -> Result {
        template.ops.iter().try_for_each(|op| self.op(op))
    }

    /// A symbol at the walk's cut, which has not been gone into.
    fn piece(&mut self, _: Cursor) -> Result {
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
    levels: Vec<Cursor>,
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
        let levels =
            vec![Cursor { instructions: plan.start.clone(), args, parent, depth: plan.depth }];
        Self { plan: plan.clone(), levels, open: 1, cut, visited: 0, scratch: Scratch::default() }
    }

    /// Walks the whole of one piece. The symbols visited are added to those of earlier pieces.
    pub fn through(&mut self, piece: &Cursor, visitor: &mut impl Visitor) -> Result {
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
        let (table, code) = (&*self.plan.table, &*self.plan.code);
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
                self.levels.push(Cursor::default());
            }
            let [level, below, ..] = &mut self.levels[self.open - 1..] else { break };
            let first = level.instructions.start;
            let end = level.instructions.end.min(first.saturating_add(left));
            for (at, instruction) in (first..).zip(&code.instructions[first as usize..end as usize])
            {
                match *instruction {
                    Instruction::Move(length) => visitor.op(&Op::Move(length))?,
                    Instruction::MoveBy(arg) => {
                        visitor.op(&Op::Move(finite(level.args[arg as usize], "a length")?))?
                    }
                    Instruction::Turn(degrees, by) => visitor.op(&Op::Turn(degrees, by))?,
                    Instruction::Push => visitor.op(&Op::Push)?,
                    Instruction::PushAndTurn(degrees, by) => {
                        visitor.op(&Op::Push)?;
                        visitor.op(&Op::Turn(degrees, by))?;
                    }
                    Instruction::Pop => visitor.op(&Op::Pop)?,
                    Instruction::Op(ref op) => visitor.op(op)?,
                    Instruction::Final(item) => {
                        visitor.symbol(&level.module(item, table), table, &mut self.scratch)?
                    }
                    Instruction::Open(_) if (1..=self.cut).contains(&level.depth) => {
                        visitor.piece(Cursor { instructions: at..at + 1, ..level.clone() })?;
                    }
                    Instruction::Open(item) => {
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
                        if let Some(template) = code.template_of(successor, depth) {
                            visitor.template(template)?;
                            self.visited += template.ops.len() as u64;
                            continue;
                        }
                        (below.instructions, below.parent, below.depth) =
                            (code.instructions_of(successor, depth), parent, depth);
                        (level.instructions.start, left) = (at + 1, left - (at + 1 - first));
                        self.open += 1;
                        continue 'levels;
                    }
                }
            }
            (level.instructions.start, left) = (end, left - (end - first));
            self.open -= usize::from(end == level.instructions.end);
        }
        self.visited += budget - u64::from(left);
        Ok(self.open > 0)
    }
}

impl Cursor {
    #[inline(always)]
    fn module(&self, item: Item, table: &Table) -> Module<'_> {
        let id = if table.has_chance { chance::child(self.parent, item.position) } else { 0 };
        Module { symbol: item.symbol, args: table.args_of(item, &self.args), id, among: None }
    }
}
