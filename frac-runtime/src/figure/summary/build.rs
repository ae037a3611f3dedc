//! Finds the nodes of a grammar, each once, without recursion.

use super::Summary;
use super::assemble::Step;
use crate::Result;
use crate::derive::choose::{Module, Scratch};
use crate::grammar::action::Op;
use crate::grammar::table::{Item, Table};
use crate::support::hash::Map;
use std::ops::Range;

/// Past these a summary would be large, and streaming is tried instead. Parameters can give
/// nearly every symbol a node of its own, so such nodes have a far lower bound.
const MOST_STEPS: usize = 6_000_000;
const MOST_PARAMETRIC_STEPS: usize = 250_000;

/// All that decides what a symbol draws.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    symbol: u32,
    depth: u32,
    down: bool,
    args: Vec<u64>,
}

/// A node whose successor is being read.
struct Draft {
    key: Key,
    items: Range<u32>,
    args: Vec<f64>,
    steps: Vec<Step>,
    /// Whether the pen is down, here and at each open bracket.
    down: bool,
    saved: Vec<bool>,
}

pub struct Builder<'a> {
    table: &'a Table,
    summary: &'a mut Summary,
    /// Each node, and whether it leaves the pen down.
    known: Map<Key, (u32, bool)>,
    steps: usize,
    parametric_steps: usize,
    scratch: Scratch,
}

impl<'a> Builder<'a> {
    pub fn new(table: &'a Table, summary: &'a mut Summary) -> Self {
        Self {
            table,
            summary,
            known: Map::default(),
            steps: 0,
            parametric_steps: 0,
            scratch: Scratch::default(),
        }
    }

    /// The node for the whole drawing, or `None` if it has to be streamed.
    pub fn root(&mut self, depth: u32) -> Result<Option<u32>> {
        let Some((steps, _)) = self.steps_of(self.table.init.items.clone(), depth, true)? else {
            return Ok(None);
        };
        let heading = Step::Op(Op::turn(self.table.heading));
        self.summary.assemble(u32::MAX, &[&[heading], &steps[..]].concat()).map(Some)
    }

    /// The steps for some of the start's items, and whether they leave the pen down.
    pub fn steps_of(
        &mut self,
        items: Range<u32>,
        depth: u32,
        down: bool,
    ) -> Result<Option<(Vec<Step>, bool)>> {
        if self.table.has_context {
            return Ok(None);
        }
        let key = Key { symbol: u32::MAX, depth: depth + 1, down, args: Vec::new() };
        let mut draft = Draft::new(key, items, self.table.init.args.clone());
        let mut waiting = Vec::new();
        while self.steps < MOST_STEPS && self.parametric_steps < MOST_PARAMETRIC_STEPS {
            if draft.items.is_empty() {
                if !draft.saved.is_empty() {
                    break;
                }
                let Some(parent) = waiting.pop() else {
                    return Ok(Some((draft.steps, draft.down)));
                };
                let id = self.summary.assemble(draft.key.symbol, &draft.steps)?;
                self.known.insert(draft.key, (id, draft.down));
                draft = parent;
                continue;
            }
            let item = self.table.items[draft.items.start as usize];
            if self.table.symbols[item.symbol as usize].has_chance {
                break;
            }
            if let Some(child) = self.missing_child(&draft, item)? {
                waiting.push(std::mem::replace(&mut draft, child));
                continue;
            }
            draft.items.start += 1;
            self.steps += 1;
            self.parametric_steps += usize::from(!draft.key.args.is_empty());
            if !self.append(&mut draft, item)? {
                break;
            }
        }
        Ok(None)
    }

    fn module<'d>(&self, args: &'d [f64], item: Item) -> Module<'d> {
        Module { symbol: item.symbol, args: self.table.args_of(item, args), id: 0, among: None }
    }

    /// `None` where the item will not be rewritten again.
    fn key(&self, draft: &Draft, item: Item) -> Option<Key> {
        let depth = draft.key.depth - 1;
        (depth > 0 && !self.table.symbols[item.symbol as usize].rewrites.is_empty()).then(|| {
            let args =
                self.table.args_of(item, &draft.args).iter().map(|arg| arg.to_bits()).collect();
            Key { symbol: item.symbol, depth, down: draft.down, args }
        })
    }

    /// The draft of the item's node, if it needs one that does not exist yet.
    fn missing_child(&mut self, draft: &Draft, item: Item) -> Result<Option<Draft>> {
        let Some(key) = self.key(draft, item).filter(|key| !self.known.contains_key(key)) else {
            return Ok(None);
        };
        let mut args = Vec::new();
        let successor =
            self.table.rewrite(&self.module(&draft.args, item), &mut self.scratch, &mut args)?;
        Ok(successor.map(|successor| Draft::new(key, successor.items.clone(), args)))
    }

    /// Adds the item's node, or else its actions. False if they do not fit in a summary.
    fn append(&mut self, draft: &mut Draft, item: Item) -> Result<bool> {
        if let Some(&(id, down)) = self.key(draft, item).and_then(|key| self.known.get(&key)) {
            draft.steps.push(Step::Child { id, position: item.position });
            draft.down = down;
            return Ok(true);
        }
        let (module, mut fits) = (self.module(&draft.args, item), true);
        self.table.perform(&module, &mut self.scratch, |op| {
            let mut step = Some(Step::Op(*op));
            match *op {
                Op::Move(length) if !draft.down => step = Some(Step::Op(Op::Jump(length))),
                Op::Pen { down } => draft.down = down,
                Op::Push => draft.saved.push(draft.down),
                Op::Pop => match draft.saved.pop() {
                    Some(down) => draft.down = down,
                    None => step = None,
                },
                Op::Color(_) | Op::NextColor(_) => {
                    step = self.summary.tint_of(op).map(Step::ColorChange)
                }
                Op::BeginFill | Op::EndFill | Op::SetX(_) | Op::SetY(_) | Op::SetHeading(_) => {
                    step = None
                }
                _ => {}
            }
            fits &= step.is_some();
            draft.steps.extend(step);
            Ok(())
        })?;
        Ok(fits)
    }
}

impl Draft {
    fn new(key: Key, items: Range<u32>, args: Vec<f64>) -> Self {
        Self { down: key.down, key, items, args, steps: Vec::new(), saved: Vec::new() }
    }
}
