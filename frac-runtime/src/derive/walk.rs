//! Walks a derivation depth first, in memory that grows with the depth alone.

use super::chance::PathId;
use super::choose::{Module, Scratch};
use super::code::{Code, Instruction};
use super::conditions;
use super::open::{Nesting, Rewrite};
use super::plan::Plan;
use super::probe::Probe;
use crate::Result;
use crate::grammar::action::Op;
use crate::grammar::table::{SymbolId, Table};
use crate::support::stop;
use std::ops::Range;

/// The symbols to visit between two looks at the progress and the work limit.
pub const STRETCH: u64 = 1 << 18;
/// The symbols to visit between two looks for a stop.
const STRIDE: u64 = 1 << 12;

/// A place in one successor, with all that is needed to go on from there.
#[derive(Clone, Default)]
pub struct Cursor {
    /// The instructions that are left, in the plan's code, or the symbols of its generation.
    instructions: Range<u32>,
    /// The arguments of all the successor's symbols, end to end.
    args: Vec<f64>,
    /// The id of the symbol that the successor replaced.
    parent: PathId,
    /// The rewrites still to come for the successor's symbols.
    depth: u32,
    nesting: Nesting,
    /// Nothing is drawn from where the successor ends. See [`Visitor::SEES_BRANCHES`].
    pub is_branch: bool,
}

impl Cursor {
    /// Whether nothing is drawn from where the instruction with this index ends.
    #[inline]
    fn is_branch_at(&self, at: u32, code: &Code) -> bool {
        code.ends_branch(&(at + 1..self.instructions.end)).unwrap_or(self.is_branch)
    }
}

/// Takes what a walk finds, in the order of the derived string.
pub trait Visitor {
    /// Whether it needs to know which modules are branches, to prune them or to take them as chunks.
    const SEES_BRANCHES: bool = false;

    fn op(&mut self, op: &Op) -> Result;

    /// Takes a symbol of the derived string whose actions are not written in the code.
    fn symbol(&mut self, module: &Module, table: &Table, scratch: &mut Scratch) -> Result {
        table.perform(module, scratch, |op| self.op(op))
    }

    /// Whether the visitor has dealt with all that a module becomes in `depth` more rewrites, so that
    /// the walk is not to go into it. It is a branch if nothing is drawn from where it ends.
    fn prunes(&mut self, _: &Module, _depth: u32, _is_branch: bool) -> Result<bool> {
        Ok(false)
    }

    /// Takes the start of a chunk, which the walk does not go into. See [`Walk::in_chunks`].
    fn chunk(&mut self, _: Cursor) -> Result {
        Ok(())
    }
}

impl<F: FnMut(&Op) -> Result> Visitor for F {
    #[inline(always)]
    fn op(&mut self, op: &Op) -> Result {
        self(op)
    }
}

/// A walk that can be paused and taken up again.
pub struct Walk {
    plan: Plan,
    /// The path from the start to where the walk is. Only the first `open` are in use; the rest
    /// keep their buffers for later.
    cursors: Vec<Cursor>,
    open: usize,
    /// A symbol with at least one and at most this many rewrites to come is a chunk.
    chunk_depth: u32,
    chunk_symbols: Vec<SymbolId>,
    /// The plan's branches that are yet to be given as chunks.
    branches: Range<usize>,
    visited: u64,
    scratch: Scratch,
    probe: Probe,
}

impl Walk {
    pub fn new(plan: &Plan) -> Self {
        let start = Cursor {
            instructions: plan
                .generation
                .as_ref()
                .map_or(plan.start.clone(), |string| 0..string.len() as u32),
            args: plan.table.init.args.clone(),
            parent: PathId::root(plan.table.seed),
            depth: plan.depth,
            nesting: Nesting::default(),
            is_branch: true,
        };
        let scratch = Scratch::at_depth(plan.depth);
        Self {
            plan: plan.clone(),
            cursors: vec![start],
            open: 1,
            chunk_depth: 0,
            chunk_symbols: Vec::new(),
            branches: 0..0,
            visited: 0,
            scratch,
            probe: if plan.asks_while_drawing() {
                Probe::start(&plan.table)
            } else {
                Probe::default()
            },
        }
    }

    /// A walk over the top of the derivation alone, which stops at the depth or the symbols that the forecast
    /// chose, or at the plan's branches.
    pub fn in_chunks(plan: &Plan) -> Self {
        Self {
            chunk_depth: plan.forecast.chunk_depth.unwrap_or(0),
            chunk_symbols: plan.forecast.chunk_symbols.clone(),
            branches: 0..plan.branches.len(),
            ..Self::new(plan)
        }
    }

    /// Walks the whole of one chunk. The symbols visited are added to those of earlier chunks.
    pub fn through(&mut self, chunk: &Cursor, visitor: &mut impl Visitor) -> Result {
        stop::check()?;
        self.go_to(chunk);
        self.finish(visitor)
    }

    /// Starts again, at the start of a chunk.
    pub fn go_to(&mut self, chunk: &Cursor) {
        self.cursors[0].clone_from(chunk);

        self.open = 1;
    }

    /// Walks all that a module becomes in `depth` more rewrites. It is taken to be no branch.
    pub fn within(&mut self, module: &Module, depth: u32, visitor: &mut impl Visitor) -> Result {
        let (table, code, cursor) = (&*self.plan.table, &*self.plan.code, &mut self.cursors[0]);
        let rewrite =
            code.yields.open(table, depth, module, &mut self.scratch, &mut cursor.args)?;
        let Some(Rewrite { successor, parent, depth, .. }) = rewrite else {
            return visitor.symbol(module, table, &mut self.scratch);
        };
        cursor.instructions = code.instructions_of(successor, depth);
        (cursor.parent, cursor.depth, cursor.is_branch) = (parent, depth, false);
        self.open = 1;
        self.finish(visitor)
    }

    /// Walks on to the end.
    pub fn finish(&mut self, visitor: &mut impl Visitor) -> Result {
        while self.advance(STRETCH, visitor)? {}
        Ok(())
    }

    pub fn visited(&self) -> u64 {
        self.visited
    }

    /// The same, with all that the symbols of a held generation have drawn.
    pub fn work(&self) -> u64 {
        self.visited + self.scratch.visited
    }

    /// Visits up to `budget` symbols. Returns false once the string has ended.
    pub fn advance(&mut self, budget: u64, visitor: &mut impl Visitor) -> Result<bool> {
        let mut probe = std::mem::take(&mut self.probe);
        let has_more = probe.during(|| self.visit(budget, visitor));
        self.probe = probe;
        has_more
    }

    fn visit(&mut self, budget: u64, visitor: &mut impl Visitor) -> Result<bool> {
        let Some(string) = self.plan.generation.clone() else {
            if self.visited > self.plan.work {
                return Err(self.plan.too_much_work());
            }
            for done in (0..budget).step_by(STRIDE as usize) {
                if !self.descend((budget - done).min(STRIDE) as u32, visitor)? {
                    return Ok(false);
                }
                stop::check()?;
            }
            return Ok(self.open > 0);
        };
        let Self { plan, scratch, visited, cursors, branches, .. } = self;
        let (left, pause) = (&mut cursors[0].instructions, *visited + budget);
        string.conditions.during(|| {
            while *visited < pause
                && let Some(index) = left.next()
            {
                if let Some(branch) =
                    plan.branches[branches.clone()].first().filter(|it| it.start == index)
                {
                    (left.start, branches.start) = (branch.end, branches.start + 1);
                    visitor.chunk(Cursor {
                        instructions: branch.clone(),
                        is_branch: true,
                        ..Cursor::default()
                    })?;
                    continue;
                }
                let index = index as usize;
                *visited += 1;
                stop::check_at(index)?;
                conditions::come_to(index);
                let module = string.module(index);
                match plan.table.morph.zip(plan.next.as_deref()) {
                    Some((share, next)) => plan
                        .table
                        .morphing_actions(&module, share, Some((next, index)), scratch)?
                        .iter()
                        .try_for_each(|op| visitor.op(op))?,
                    None => visitor.symbol(&module, &plan.table, scratch)?,
                }
                if scratch.visited > plan.work {
                    return Err(plan.too_much_work());
                }
            }
            Ok(left.start < left.end)
        })
    }

    fn descend<V: Visitor>(&mut self, budget: u32, visitor: &mut V) -> Result<bool> {
        let table = &*self.plan.table;
        let code = &*self.plan.code;
        let scratch = &mut self.scratch;
        let mut left = budget;
        'cursors: while self.open > 0 && left > 0 {
            if self.cursors.len() == self.open {
                self.cursors.push(Cursor::default());
            }
            let [cursor, below, ..] = &mut self.cursors[self.open - 1..] else { break };
            let first = cursor.instructions.start;
            let end = cursor.instructions.end.min(first.saturating_add(left));
            for (at, instruction) in (first..).zip(code.slice(&(first..end))) {
                match *instruction {
                    Instruction::Move(length) => visitor.op(&Op::Move(length))?,
                    Instruction::MoveBy(arg) => {
                        visitor.op(&Op::move_by(cursor.args[arg as usize])?)?
                    }
                    Instruction::Turn(degrees, unit) => visitor.op(&Op::Turn(degrees, unit))?,
                    Instruction::Tilt(tilt, unit) => visitor.op(&Op::Tilt(tilt, unit))?,
                    Instruction::TurnBy(arg, sign) => {
                        visitor.op(&Op::turn_by(sign, cursor.args[arg as usize])?)?
                    }
                    Instruction::TiltBy(arg, sign, tilt) => {
                        visitor.op(&Op::tilt_by(tilt, sign, cursor.args[arg as usize])?)?
                    }
                    Instruction::Push => visitor.op(&Op::Push)?,
                    Instruction::PushAndTurn(degrees, unit) => {
                        visitor.op(&Op::Push)?;
                        visitor.op(&Op::Turn(degrees, unit))?;
                    }
                    Instruction::Pop => visitor.op(&Op::Pop)?,
                    Instruction::NextBranch(degrees, unit) => {
                        visitor.op(&Op::Pop)?;
                        visitor.op(&Op::Push)?;
                        visitor.op(&Op::Turn(degrees, unit))?;
                    }
                    Instruction::Op(ref op) => visitor.op(op)?,
                    Instruction::Final(item) => visitor.symbol(
                        &table.module(item, &cursor.args, cursor.parent),
                        table,
                        scratch,
                    )?,
                    Instruction::Open(item)
                        if (1..=self.chunk_depth).contains(&cursor.depth)
                            || self.chunk_symbols.contains(&item.symbol) =>
                    {
                        visitor.chunk(Cursor {
                            instructions: at..at + 1,
                            is_branch: cursor.is_branch_at(at, code),
                            ..cursor.clone()
                        })?;
                    }
                    Instruction::Open(item) => {
                        let module = table.module(item, &cursor.args, cursor.parent);
                        if V::SEES_BRANCHES {
                            below.is_branch = cursor.is_branch_at(at, code);
                            if visitor.prunes(&module, cursor.depth, below.is_branch)? {
                                continue;
                            }
                        }
                        let rewrite = code.yields.open(
                            table,
                            cursor.depth,
                            &module,
                            scratch,
                            &mut below.args,
                        )?;
                        let Some(Rewrite { successor, parent, depth, cause }) = rewrite else {
                            visitor.symbol(&module, table, scratch)?;
                            continue;
                        };
                        below.instructions = code.instructions_of(successor, depth);
                        // The tip of a plant is often one line, which is not worth a cursor.
                        if let [Instruction::MoveBy(arg)] = *code.slice(&below.instructions) {
                            visitor.op(&Op::move_by(below.args[arg as usize])?)?;
                            self.visited += 1;
                            continue;
                        }
                        below.parent = parent;
                        below.depth = depth;
                        below.nesting = cursor.nesting.within(cause, item.symbol, table)?;
                        cursor.instructions.start = at + 1;
                        left -= at + 1 - first;
                        self.open += 1;
                        continue 'cursors;
                    }
                }
            }
            cursor.instructions.start = end;
            left -= end - first;
            self.open -= usize::from(cursor.instructions.is_empty());
        }
        self.visited += u64::from(budget - left) + std::mem::take(&mut scratch.visited);
        Ok(self.open > 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::derive::code::Yields;
    use crate::grammar::gram::Gram;
    use crate::support::budget::Budget;
    use std::sync::Arc;

    struct Names(String);

    impl Visitor for Names {
        fn op(&mut self, _: &Op) -> Result {
            Ok(())
        }

        fn symbol(&mut self, module: &Module, table: &Table, _: &mut Scratch) -> Result {
            self.0 += &table.symbols[module.symbol].name;
            Ok(())
        }
    }

    #[test]
    fn a_walk_in_any_strides_spells_the_string_that_rewriting_gives() {
        let rules = [('A', "B+[A]C"), ('B', "AA"), ('C', "")];
        let gram = rules
            .iter()
            .fold(Gram::new("A-C").with_angle(9.0), |gram, (from, to)| gram.rule(*from, *to));
        let table = Arc::new(Table::new(&gram).unwrap());
        let mut expected = String::from("A-C");
        for depth in 0..9 {
            let plan = Plan::unlimited(
                table.clone(),
                depth,
                Yields::Symbols,
                &Default::default(),
                &Budget::default(),
            )
            .unwrap();
            for stride in [1, 7, STRETCH] {
                let mut walk = Walk::new(&plan);
                let mut names = Names(String::new());
                while walk.advance(stride, &mut names).unwrap() {}
                assert_eq!(names.0, expected, "depth {depth}, stride {stride}");
            }
            let successor = |symbol| {
                rules.iter().find(|(from, _)| *from == symbol).map(|(_, to)| to.to_string())
            };
            expected =
                expected.chars().map(|symbol| successor(symbol).unwrap_or(symbol.into())).collect();
        }
    }
}
