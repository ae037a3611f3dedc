//! Successors as a walk reads them. For drawing, what a symbol will do is written in where that is
//! known, which saves looking up its rules at every visit.

use crate::Result;
use crate::figure::stream::template::Sprig;
use crate::geometry::point::Point;
use crate::grammar::action::Op;
use crate::grammar::table::{Item, Successor, Table, Terminal};
use crate::support::memory;
use std::ops::Range;

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Cue {
    /// The commonest ops have cues of their own, so that one jump finds their code.
    Move(f64),
    Turn(f64, Point),
    Push,
    PushAndTurn(f64, Point),
    Pop,
    Op(Op),
    /// Moves by the argument at this index in the successor's.
    MoveBy(u32),
    /// A symbol that may be rewritten.
    Open(Item),
    /// A symbol of the derived string.
    Final(Item),
}

impl Cue {
    /// `None` if they depend on arguments or rules.
    fn ops(&self) -> Option<Vec<Op>> {
        Some(match *self {
            Self::Move(length) => vec![Op::Move(length)],
            Self::Turn(degrees, by) => vec![Op::Turn(degrees, by)],
            Self::Push => vec![Op::Push],
            Self::PushAndTurn(degrees, by) => vec![Op::Push, Op::Turn(degrees, by)],
            Self::Pop => vec![Op::Pop],
            Self::Op(op) => vec![op],
            Self::MoveBy(_) | Self::Open(_) | Self::Final(_) => return None,
        })
    }
}

/// In cues. A walk cannot pause inside a sprig.
const LONGEST_SPRIG: usize = 256;

#[derive(Default)]
pub struct Script {
    /// The start comes first, with one cue for each of its items.
    pub cues: Vec<Cue>,
    /// By successor: its cues where more rewrites follow, and where none does.
    parts: Vec<[Range<u32>; 2]>,
    sprigs: Vec<Option<Sprig>>,
}

impl Script {
    /// Unless it is `for_drawing`, every symbol of the derived string is visited.
    pub fn new(table: &Table, for_drawing: bool) -> Result<Self> {
        let mut script =
            Self { parts: vec![Default::default(); table.init.id as usize], ..Self::default() };
        table
            .items_of(&table.init)
            .iter()
            .try_for_each(|&item| memory::push(&mut script.cues, Cue::Open(item)))?;
        for successor in
            table.symbols.iter().flat_map(|symbol| &symbol.rewrites).map(|rule| &rule.yields)
        {
            for is_last in [false, true] {
                let start = script.cues.len();
                for &item in table.items_of(successor) {
                    script.add(table, item, is_last, for_drawing, start)?;
                }
                script.parts[successor.id as usize][usize::from(is_last)] =
                    start as u32..script.cues.len() as u32;
            }
        }
        script.sprigs = Vec::from_iter(script.parts.iter().map(|[_, last]| {
            let cues = script.cues[last.start as usize..last.end as usize].iter().map(Cue::ops);
            let ops = (last.len() <= LONGEST_SPRIG).then(|| cues.collect::<Option<Vec<_>>>())??;
            Sprig::new(ops.concat(), table)
        }));
        Ok(script)
    }

    #[inline]
    pub fn sprig_of(&self, successor: &Successor, depth: u32) -> Option<&Sprig> {
        if depth == 0 { self.sprigs[successor.id as usize].as_ref() } else { None }
    }

    /// `depth` is the number of rewrites still to come.
    #[inline]
    pub fn cues_of(&self, successor: &Successor, depth: u32) -> Range<u32> {
        self.parts[successor.id as usize][usize::from(depth == 0)].clone()
    }

    fn add(
        &mut self,
        table: &Table,
        item: Item,
        is_last: bool,
        for_drawing: bool,
        start: usize,
    ) -> Result {
        let symbol = &table.symbols[item.symbol as usize];
        let cue = match symbol.terminals.first().map(|rule| (rule.plain, &rule.yields)) {
            _ if !is_last && !symbol.rewrites.is_empty() => Cue::Open(item),
            _ if !for_drawing => Cue::Final(item),
            None => return Ok(()),
            Some((true, Terminal::Fixed(ops))) if ops.len() <= 4 => {
                return ops.iter().try_for_each(|&op| self.add_op(op, start));
            }
            Some((true, Terminal::MoveBy)) => Cue::MoveBy(item.first_arg),
            Some(_) => Cue::Final(item),
        };
        memory::push(&mut self.cues, cue)
    }

    /// A branch that only turns does nothing, and most of a plant's last branches are such.
    fn add_op(&mut self, op: Op, start: usize) -> Result {
        let own = &self.cues[start..];
        // Only a pop looks back, or a long run of turns would be counted again at each one.
        let is_undone = |cue: &&Cue| op == Op::Pop && matches!(cue, Cue::Turn(..));
        let turns = own.iter().rev().take_while(is_undone).count();
        let (replaced, cue) = match (op, &own[..own.len() - turns]) {
            (Op::Pop, [.., Cue::Push | Cue::PushAndTurn(..)]) => (turns + 1, None),
            (Op::Turn(degrees, by), [.., Cue::Push]) => (1, Some(Cue::PushAndTurn(degrees, by))),
            (Op::Turn(degrees, by), _) => (0, Some(Cue::Turn(degrees, by))),
            (Op::Move(length), _) => (0, Some(Cue::Move(length))),
            (Op::Push, _) => (0, Some(Cue::Push)),
            (Op::Pop, _) => (0, Some(Cue::Pop)),
            _ => (0, Some(Cue::Op(op))),
        };
        self.cues.truncate(self.cues.len() - replaced);
        cue.map_or(Ok(()), |cue| memory::push(&mut self.cues, cue))
    }
}
