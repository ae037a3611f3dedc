//! Finds the nodes of a grammar, each once. It keeps its own stack, since a depth may be 100,000.

use super::key::{Key, Precision};
use crate::Result;
use crate::derive::chance::PathId;
use crate::derive::choose::{Module, Scratch};
use crate::derive::code::Yields;
use crate::derive::estimate::forecast;
use crate::derive::open::{Nesting, Rewrite};
use crate::figure::planner::LONG_WALK;
use crate::figure::reason::{Attempt, Obstacle};
use crate::figure::summary::steps::{Child, Step, Steps};
use crate::figure::summary::{NodeId, Summary};
use crate::geometry::{Similarity, Transform};
use crate::grammar::table::{Item, SymbolId, Table};
use crate::support::hash::Map;
use crate::support::log2::Log2;
use crate::support::stop;
use std::ops::Range;

/// Past these numbers of steps a summary would be large, and a walk is tried instead. Parameters
/// can give nearly every symbol a node of its own, so their nodes have a far lower bound.
const MOST_STEPS: usize = 6_000_000;
pub const MOST_PARAMETRIC_STEPS: usize = 250_000;

/// If no node has recurred after this many steps with parameters, a short walk is quicker.
const MOST_UNSHARED_STEPS: usize = 20_000;

/// Past this many steps with parameters, modules whose pens are nearly alike share a node.
const MOST_FINE_STEPS: usize = 30_000;

/// A successor that is being read.
struct Draft {
    /// The key of the node that it will be. The start has none.
    key: Option<Key>,
    /// The items that are left, in [`Table::items`].
    items: Range<u32>,
    args: Vec<f64>,
    /// The rewrites still to come for those items.
    depth: u32,
    nesting: Nesting,
    steps: Steps,
}

impl Draft {
    fn symbol(&self) -> Option<SymbolId> {
        self.key.as_ref().map(|key| key.symbol)
    }
}

pub struct Builder<'a, M: Similarity = Transform> {
    table: &'a Table,
    summary: &'a mut Summary<M>,
    known: Map<Key, NodeId>,
    steps: usize,
    parametric_steps: usize,

    scratch: Scratch,
    /// The depth of the drawing, while no node has been used twice.
    unshared_depth: Option<u32>,
}

impl<'a, M: Similarity> Builder<'a, M> {
    pub fn new(table: &'a Table, summary: &'a mut Summary<M>) -> Self {
        let (known, scratch) = Default::default();
        Self { table, summary, known, steps: 0, parametric_steps: 0, scratch, unshared_depth: None }
    }

    /// The node for the whole drawing at this depth.
    pub fn root(&mut self, depth: u32) -> Attempt<NodeId> {
        self.unshared_depth = Some(depth).filter(|_| self.known.is_empty());
        let mut steps = Steps::new(true);
        for op in self.table.opening() {
            steps.push(Step::Op(op), self.summary)?;
        }
        let steps = self.extend(steps, self.table.init.items.clone(), depth)?;
        let id = self.summary.assemble(None, &steps)?;
        self.summary.nodes[id.index()].depth = depth;
        Ok(id)
    }

    /// Adds to `steps` what some of the start's items draw at this depth.
    pub fn extend(&mut self, steps: Steps, items: Range<u32>, depth: u32) -> Attempt<Steps> {
        if self.table.asker.is_some() {
            return Obstacle::Question.met(self.table.asker);
        }
        if let Some(hold) = self.table.hold {
            return Obstacle::Context.met(Some(hold.symbol));
        }
        if self.table.tropism.is_some() {
            return Obstacle::Tropism.met(None);
        }
        let (args, nesting) = (self.table.init.args.clone(), Nesting::default());
        let mut draft = Draft { key: None, items, args, depth, nesting, steps };
        // The drafts that wait for a child's node, the outermost first.
        let mut waiting = Vec::new();
        // The node for the draft's next item, if it has just been built.
        let mut built = None;
        loop {
            if draft.items.is_empty() {
                if let Some(obstacle) = draft.steps.left_open() {
                    return obstacle.met(draft.symbol());
                }
                let (Some(key), Some(parent)) = (draft.key, waiting.pop()) else {
                    return Ok(draft.steps);
                };
                let id = self.summary.assemble(Some(key.symbol), &draft.steps)?;
                if self.table.symbols[key.symbol].grows_with_the_drawing() {
                    self.summary.nodes[id.index()].depth = key.depth;
                }
                self.known.insert(key, id);
                draft = parent;
                built = Some(id);
                continue;
            }
            let item = self.table.items[draft.items.start as usize];
            // A morph also draws the next generation, whose symbols are not met here.
            if self.table.symbols[item.symbol].has_chance
                || self.table.has_chance && self.table.morph.is_some()
            {
                return Obstacle::Chance.met(Some(item.symbol));
            }
            let key = self.key(&draft, item);
            let node = built.take().or_else(|| {
                let known = self.known.get(key.as_ref()?).copied();
                known.inspect(|_| self.unshared_depth = None)
            });
            if let (Some(key), None) = (key, node)
                && let Some(child) = self.rewrite(&draft, item, key)?
            {
                waiting.push(std::mem::replace(&mut draft, child));
                continue;
            }
            draft.items.start += 1;
            stop::check_at(self.steps)?;
            if let Some(obstacle) = self.append(&mut draft, item, node)?.or(self.count_step(&draft))
            {
                return obstacle.met(draft.symbol());
            }
        }
    }

    fn count_step(&mut self, draft: &Draft) -> Option<Obstacle> {
        self.steps += 1 + std::mem::take(&mut self.scratch.visited) as usize;
        let multiplies = |symbol: SymbolId| self.table.symbols[symbol].has_many_forms();
        self.parametric_steps += usize::from(draft.symbol().is_some_and(multiplies));
        let is_futile = self.parametric_steps == MOST_UNSHARED_STEPS
            && self.unshared_depth.take().is_some_and(|depth| self.is_short_walk(depth));
        if is_futile || self.parametric_steps >= MOST_PARAMETRIC_STEPS {
            return Some(Obstacle::Parameters);
        }
        (self.steps >= MOST_STEPS).then_some(Obstacle::Size)
    }

    fn is_short_walk(&self, depth: u32) -> bool {
        let start = 0..self.table.init.items.len() as u32;
        forecast(self.table, start, depth, Yields::Actions, LONG_WALK)
            .is_ok_and(|forecast| forecast.visits < LONG_WALK)
    }

    /// The key of the item's node. It has none if no symbols can stand in its place.
    fn key(&self, draft: &Draft, item: Item) -> Option<Key> {
        let symbol = &self.table.symbols[item.symbol];
        let is_small = self.parametric_steps < MOST_FINE_STEPS;
        let precision = if is_small { Precision::FINE } else { Precision::COARSE };
        symbol.opens(draft.depth).map(|depth| Key {
            symbol: item.symbol,
            depth,
            is_down: draft.steps.now.is_down,
            args: precision.all_bits(symbol, self.table.args_of(item, &draft.args)),
        })
    }

    /// The draft of the item's successor, if a rule matches it.
    fn rewrite(&mut self, draft: &Draft, item: Item, key: Key) -> Result<Option<Draft>> {
        let mut args = Vec::new();
        let module = self.table.module(item, &draft.args, PathId::default());
        let standard = Vec::from_iter(self.table.symbols[item.symbol].standard_args(module.args));
        let module = Module { args: &standard, ..module };
        let rewrite = self.table.open(key.depth, &module, &mut self.scratch, &mut args)?;
        let Some(Rewrite { successor, depth, cause, .. }) = rewrite else { return Ok(None) };
        let nesting = draft.nesting.within(cause, item.symbol, self.table)?;
        let (items, steps) = (successor.items.clone(), Steps::new(key.is_down));
        Ok(Some(Draft { key: Some(key), items, args, depth, nesting, steps }))
    }

    /// Adds the item's node if it has one, and else its actions.
    fn append(
        &mut self,
        draft: &mut Draft,
        item: Item,
        node: Option<NodeId>,
    ) -> Result<Option<Obstacle>> {
        if let Some(id) = node {
            let size = self.table.symbols[item.symbol].size(self.table.args_of(item, &draft.args));
            let child = Child { id, position: item.position, size: Log2::of(size) };
            return draft.steps.push(Step::Child(child), self.summary);
        }
        let mut obstacle = None;
        self.table.perform(
            &self.table.module(item, &draft.args, PathId::default()),
            &mut self.scratch,
            |op| {
                obstacle = obstacle.or(draft.steps.push(Step::Op(*op), self.summary)?);
                Ok(())
            },
        )?;
        Ok(obstacle)
    }
}
