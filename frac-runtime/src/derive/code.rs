//! Successors compiled to instructions for a walk.
//!
//! Where it is known what a symbol will do, that is written in its place, which saves looking up
//! its rules at every visit. Each successor is compiled twice: for when more rewrites follow, and
//! for when none does, so that every symbol in it is final.

use super::choose::{Module, Scratch};
use super::open::Rewrite;
use crate::Result;
use crate::geometry::Point;
use crate::geometry::orientation::Tilt;
use crate::grammar::action::Op;
use crate::grammar::table::{Item, Successor, Symbol, Table, Terminal};
use crate::support::memory;
use std::ops::Range;

/// A terminal rule with more actions than this is looked up, not written in.
const LONGEST_INLINED: usize = 4;

/// What a walk gives to its visitor.
#[derive(Clone, Copy, PartialEq)]
pub enum Yields {
    /// Every symbol of the derived string.
    Symbols,
    /// The symbols' actions, less any that can have no effect.
    Actions,
}

impl Yields {
    /// What stands in place of a module, in such a walk. The derived string has no drawn symbols.
    #[inline(always)]
    pub fn open<'t>(
        self,
        table: &'t Table,
        depth: u32,
        module: &Module,
        scratch: &mut Scratch,
        args: &mut Vec<f64>,
    ) -> Result<Option<Rewrite<'t>>> {
        match self {
            Self::Symbols => table.grow(depth, module, scratch, args),
            Self::Actions => table.open(depth, module, scratch, args),
        }
    }
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Instruction {
    // The commonest actions have instructions of their own, so that one jump finds their code.
    Move(f64),
    Turn(f64, Point),
    Tilt(Tilt, Point),
    Push,
    PushAndTurn(f64, Point),
    Pop,
    /// Ends one branch and begins the next, as `][+` does.
    NextBranch(f64, Point),
    /// Any other action.
    Op(Op),
    /// Moves by the successor's argument with this index.
    MoveBy(u32),
    /// Turns or tilts by that argument, times a sign.
    TurnBy(u32, f64),
    TiltBy(u32, f64, Tilt),
    /// A symbol in whose place others may stand.
    Open(Item),
    /// A symbol of the derived string.
    Final(Item),
}

impl Instruction {
    fn only_turns(&self) -> bool {
        matches!(self, Self::Turn(..) | Self::Tilt(..) | Self::TurnBy(..) | Self::TiltBy(..))
    }
}

/// Where one successor's instructions are.
#[derive(Clone, Default)]
struct Compiled {
    before_more_rewrites: Range<u32>,
    last: Range<u32>,
}

pub struct Code {
    /// The start comes first, with one instruction for each of its items.
    pub instructions: Vec<Instruction>,
    /// By the successor's id.
    successors: Vec<Compiled>,
    pub yields: Yields,
}

impl Code {
    pub fn new(table: &Table, yields: Yields) -> Result<Self> {
        let successors = vec![Compiled::default(); table.init.id];
        let mut code = Self { instructions: Vec::new(), successors, yields };
        for &item in table.items_of(&table.init) {
            memory::push(&mut code.instructions, Instruction::Open(item))?;
        }
        for successor in table.symbols.iter().flat_map(Symbol::successors) {
            let items = table.items_of(successor);
            code.successors[successor.id] = Compiled {
                before_more_rewrites: code.compile(table, items, false)?,
                last: code.compile(table, items, true)?,
            };
        }
        Ok(code)
    }

    /// A successor's instructions, when `depth` rewrites are still to come.
    #[inline]
    pub fn instructions_of(&self, successor: &Successor, depth: u32) -> Range<u32> {
        let compiled = &self.successors[successor.id];
        if depth == 0 { compiled.last.clone() } else { compiled.before_more_rewrites.clone() }
    }

    #[inline]
    pub fn slice(&self, range: &Range<u32>) -> &[Instruction] {
        &self.instructions[range.start as usize..range.end as usize]
    }

    /// Whether these instructions end a branch before they do more than turn. It is `None` if they
    /// do nothing else.
    #[inline]
    pub fn ends_branch(&self, range: &Range<u32>) -> Option<bool> {
        let next = self.slice(range).iter().find(|one| !one.only_turns())?;
        Some(matches!(next, Instruction::Pop | Instruction::NextBranch(..)))
    }

    fn compile(&mut self, table: &Table, items: &[Item], is_last: bool) -> Result<Range<u32>> {
        let start = self.instructions.len();
        for &item in items {
            let symbol = &table.symbols[item.symbol];
            let terminal = symbol.terminals.first().map(|rule| (rule.always_applies, &rule.yields));
            let instruction = match terminal {
                _ if symbol.opens(u32::from(!is_last)).is_some() => Instruction::Open(item),
                _ if self.yields == Yields::Symbols
                    || table.is_morphing(item.symbol)
                    || table.asker.is_some() =>
                {
                    Instruction::Final(item)
                }
                None => continue,
                Some((true, Terminal::Fixed(ops))) if ops.len() <= LONGEST_INLINED => {
                    ops.iter().try_for_each(|&op| self.add_op(op, start))?;
                    continue;
                }
                Some((true, Terminal::MoveBy)) => Instruction::MoveBy(item.first_arg),
                Some((true, &Terminal::TurnBy { sign })) => {
                    Instruction::TurnBy(item.first_arg, sign)
                }
                Some((true, &Terminal::TiltBy { tilt, sign })) => {
                    Instruction::TiltBy(item.first_arg, sign, tilt)
                }
                Some(_) => Instruction::Final(item),
            };
            memory::push(&mut self.instructions, instruction)?;
        }
        self.join_branches(start);
        Ok(start as u32..self.instructions.len() as u32)
    }

    /// Makes one instruction of each end of a branch and the start of the next, from `start` on.
    fn join_branches(&mut self, start: usize) {
        let mut own = self.instructions.split_off(start);
        own.dedup_by(|next, last| {
            let (Instruction::Pop, Instruction::PushAndTurn(degrees, unit)) = (*last, *next) else {
                return false;
            };
            *last = Instruction::NextBranch(degrees, unit);
            true
        });
        self.instructions.append(&mut own);
    }

    /// Adds an action to the successor whose instructions begin at `start`, and merges it with
    /// those before.
    fn add_op(&mut self, op: Op, start: usize) -> Result {
        let own = &self.instructions[start..];
        let instruction = match op {
            Op::Move(length) => Instruction::Move(length),
            Op::Turn(degrees, unit) if matches!(own, [.., Instruction::Push]) => {
                self.instructions.pop();
                Instruction::PushAndTurn(degrees, unit)
            }
            Op::Turn(degrees, unit) => Instruction::Turn(degrees, unit),
            Op::Tilt(tilt, unit) => Instruction::Tilt(tilt, unit),
            Op::Push => Instruction::Push,
            Op::Pop => {
                // A branch that only turns does nothing, and most of a plant's last branches are
                // such.
                let last = own.iter().rposition(|one| !one.only_turns());
                let opens = |&at: &usize| {
                    matches!(own[at], Instruction::Push | Instruction::PushAndTurn(..))
                };
                if let Some(opener) = last.filter(opens) {
                    self.instructions.truncate(start + opener);
                    return Ok(());
                }
                Instruction::Pop
            }
            other @ (Op::Jump(_)
            | Op::Scale(_)
            | Op::Mirror
            | Op::Color(_)
            | Op::Width(_)
            | Op::Texture(_)
            | Op::Dot(_)
            | Op::Arc(_)
            | Op::Blade(_)
            | Op::Box(_)
            | Op::Patch(..)
            | Op::Cylinder(_)
            | Op::Disc(_)
            | Op::BeginFill
            | Op::EndFill
            | Op::Vertex
            | Op::Cut
            | Op::Pen { .. }
            | Op::Tropism(_)
            | Op::Tube(_)
            | Op::Remember(..)
            | Op::Presence(_)
            | Op::Place(_)) => Instruction::Op(other),
        };
        memory::push(&mut self.instructions, instruction)
    }
}
