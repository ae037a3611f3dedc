//! Successors as a walk reads them. For drawing, what a symbol will do is written in where that is
//! known, which saves looking up its rules at every visit.

use crate::Result;
use crate::figure::stream::template::Template;
use crate::geometry::point::Point;
use crate::grammar::action::Op;
use crate::grammar::table::{Item, Successor, Table, Terminal};
use crate::support::memory;
use std::ops::Range;

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Instruction {
    /// The commonest ops have instructions of their own, so that one jump finds their code.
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

impl Instruction {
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

/// In instructions. A walk cannot pause inside a template.
const LONGEST_TEMPLATE: usize = 256;

#[derive(Default)]
pub struct Code {
    /// The start comes first, with one instruction for each of its items.
    pub instructions: Vec<Instruction>,
    /// By successor: its instructions where more rewrites follow, and where none does.
    parts: Vec<[Range<u32>; 2]>,
    templates: Vec<Option<Template>>,
}

impl Code {
    /// Unless it is `for_drawing`, every symbol of the derived string is visited.
    pub fn new(table: &Table, for_drawing: bool) -> Result<Self> {
        let mut code =
            Self { parts: vec![Default::default(); table.init.id as usize], ..Self::default() };
        table
            .items_of(&table.init)
            .iter()
            .try_for_each(|&item| memory::push(&mut code.instructions, Instruction::Open(item)))?;
        for successor in
            table.symbols.iter().flat_map(|symbol| &symbol.rewrites).map(|rule| &rule.yields)
        {
            for is_last in [false, true] {
                let start = code.instructions.len();
                for &item in table.items_of(successor) {
                    code.add(table, item, is_last, for_drawing, start)?;
                }
                code.parts[successor.id as usize][usize::from(is_last)] =
                    start as u32..code.instructions.len() as u32;
            }
        }
        code.templates = Vec::from_iter(code.parts.iter().map(|[_, last]| {
            let instructions = code.instructions[last.start as usize..last.end as usize]
                .iter()
                .map(Instruction::ops);
            let ops = (last.len() <= LONGEST_TEMPLATE)
                .then(|| instructions.collect::<Option<Vec<_>>>())??;
            Template::new(ops.concat(), table)
        }));
        Ok(code)
    }

    #[inline]
    pub fn template_of(&self, successor: &Successor, depth: u32) -> Option<&Template> {
        if depth == 0 { self.templates[successor.id as usize].as_ref() } else { None }
    }

    /// `depth` is the number of rewrites still to come.
    #[inline]
    pub fn instructions_of(&self, successor: &Successor, depth: u32) -> Range<u32> {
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
        let instruction = match symbol.terminals.first().map(|rule| (rule.plain, &rule.yields)) {
            _ if !is_last && !symbol.rewrites.is_empty() => Instruction::Open(item),
            _ if !for_drawing => Instruction::Final(item),
            None => return Ok(()),
            Some((true, Terminal::Fixed(ops))) if ops.len() <= 4 => {
                return ops.iter().try_for_each(|&op| self.add_op(op, start));
            }
            Some((true, Terminal::MoveBy)) => Instruction::MoveBy(item.first_arg),
            Some(_) => Instruction::Final(item),
        };
        memory::push(&mut self.instructions, instruction)
    }

    /// A branch that only turns does nothing, and most of a plant's last branches are such.
    fn add_op(&mut self, op: Op, start: usize) -> Result {
        let own = &self.instructions[start..];
        // Only a pop looks back, or a long run of turns would be counted again at each one.
        let is_undone = |instruction: &&Instruction| {
            op == Op::Pop && matches!(instruction, Instruction::Turn(..))
        };
        let turns = own.iter().rev().take_while(is_undone).count();
        let (replaced, instruction) = match (op, &own[..own.len() - turns]) {
            (Op::Pop, [.., Instruction::Push | Instruction::PushAndTurn(..)]) => (turns + 1, None),
            (Op::Turn(degrees, by), [.., Instruction::Push]) => {
                (1, Some(Instruction::PushAndTurn(degrees, by)))
            }
            (Op::Turn(degrees, by), _) => (0, Some(Instruction::Turn(degrees, by))),
            (Op::Move(length), _) => (0, Some(Instruction::Move(length))),
            (Op::Push, _) => (0, Some(Instruction::Push)),
            (Op::Pop, _) => (0, Some(Instruction::Pop)),
            _ => (0, Some(Instruction::Op(op))),
        };
        self.instructions.truncate(self.instructions.len() - replaced);
        instruction.map_or(Ok(()), |instruction| memory::push(&mut self.instructions, instruction))
    }
}
