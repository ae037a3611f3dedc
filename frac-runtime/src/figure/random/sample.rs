//! One sample of a symbol: its successor, with a variant in place of each subtree.

use super::pool::{Doubt, Pool};
use super::subtree::Subtree;
use super::tree::RandomTree;
use crate::Result;
use crate::derive::chance::PathId;
use crate::derive::choose::{Module, Scratch};
use crate::derive::open::Rewrite;
use crate::figure::reason::{Obstacle, WalkReason};
use crate::figure::summary::Summary;
use crate::figure::summary::steps::{Child, Step, Steps};
use crate::grammar::action::{ColorChoice, Op, WidthChoice};
use crate::grammar::table::SymbolId;
use crate::support::log2::Log2;

/// A pool that is needed. The start has no symbol.
#[derive(Clone)]
pub struct Wanted {
    pub symbol: Option<SymbolId>,
    pub args: Vec<f64>,
    pub depth: u32,
}

impl Wanted {
    /// One of the pool's subtrees, whose exit is sought.
    pub fn stem(&self, id: PathId, unit: i32) -> Subtree {
        Subtree {
            is_stem: true,
            ..Subtree::standard(self.symbol, &self.args, self.depth, id, unit)
        }
    }
}

/// What chance can have changed about the turtle, at some point in a successor.
#[derive(Clone, Copy, Default)]
pub struct Doubts {
    pub doubt: Doubt,
    /// The symbol whose rule is the cause of `doubt`.
    pub cause: Option<SymbolId>,
    /// The worst doubt that comes from a long stem, which cannot simply be walked.
    from_long_stem: Doubt,
    pub color: bool,
    pub width: bool,
}

#[derive(Default)]
pub struct Sample {
    pub steps: Steps,
    /// The subtrees that have no pool yet.
    pub missing: Vec<Wanted>,
    pub obstacle: Option<WalkReason>,
    /// The doubts after the steps so far, and those saved by each bracket that is open.
    pub exit: Doubts,
    saved: Vec<Doubts>,
    /// See [`Pool::stem`].
    pub stem: f64,
    /// Some subtree may make a mark, even if its variant makes none.
    pub may_draw: bool,
    /// Some mark depends on where a long stem ends, or on the pen that it leaves.
    pub follows_doubtful_length: bool,
    pub follows_doubtful_pen: bool,
    pen_is_from_long_stem: bool,
    symbol: Option<SymbolId>,
}

impl Sample {
    /// Samples a module, or with none, the start.
    pub fn read(
        tree: &RandomTree,
        summary: &mut Summary,
        module: Option<Module>,
        id: PathId,
        depth: u32,
    ) -> Result<Self> {
        let table = &*tree.table;
        let mut sample =
            Self { symbol: module.map(|module| module.symbol), stem: 1.0, ..Self::default() };
        let mut scratch = Scratch::default();
        let mut args = table.init.args.clone();
        let rewrite = match &module {
            Some(module) => table.open(depth, module, &mut scratch, &mut args)?,
            None => {
                table.opening().try_for_each(|op| sample.op(op, summary))?;
                Some(Rewrite::start(table, id, depth))
            }
        };
        if let (None, Some(module)) = (&rewrite, &module) {
            table.perform(module, &mut scratch, |op| sample.op(*op, summary))?;
        }
        if let Some(Rewrite { successor, parent, depth, .. }) = rewrite {
            for &item in table.items_of(successor) {
                let symbol = &table.symbols[item.symbol];
                let module @ Module { args, .. } = table.module(item, &args, parent);
                let Some(depth) = symbol.opens(depth) else {
                    table.perform(&module, &mut scratch, |op| sample.op(*op, summary))?;
                    continue;
                };
                if let Some(pool) = tree.pools.matching(table, item.symbol, args, depth) {
                    let variant = tree.pools[pool].variant(module.id);
                    let size = Log2::of(symbol.size(args) * variant.correction);
                    let marks_corners = summary.node(variant.node).marked.is_some();
                    sample.stop(marks_corners.then_some(Obstacle::RandomCorner), Some(item.symbol));
                    sample.subtree(&tree.pools[pool]);
                    let child = Child { id: variant.node, position: item.position, size };
                    sample.push(Step::Child(child), summary)?;
                } else {
                    let args = symbol.standard_args(args).collect();
                    sample.missing.push(Wanted { symbol: Some(item.symbol), args, depth });
                }
            }
        }
        sample.stop(sample.steps.left_open(), sample.symbol);
        Ok(sample)
    }

    fn stop(&mut self, obstacle: Option<Obstacle>, symbol: Option<SymbolId>) {
        self.obstacle = self.obstacle.or(obstacle.map(|obstacle| WalkReason { obstacle, symbol }));
    }

    fn push(&mut self, step: Step, summary: &mut Summary) -> Result {
        let obstacle = self.steps.push(step, summary)?;
        self.stop(obstacle, self.symbol);
        Ok(())
    }

    fn op(&mut self, op: Op, summary: &mut Summary) -> Result {
        match op {
            Op::Push => self.saved.push(self.exit),
            Op::Pop => self.exit = self.saved.pop().unwrap_or(self.exit),
            Op::Move(_)
            | Op::Dot(_)
            | Op::Arc(_)
            | Op::Blade(_)
            | Op::Box(_)
            | Op::Patch(..)
            | Op::Cylinder(_)
            | Op::Disc(_)
            | Op::BeginFill
            | Op::EndFill => self.draw(),
            Op::Color(ColorChoice::Fixed(..)) => self.exit.color = false,
            Op::Width(WidthChoice::Pixels(_) | WidthChoice::Steps(_)) => self.exit.width = false,
            Op::Pen { .. } => self.stop(Some(Obstacle::Placement), self.symbol),
            Op::Cut => self.stop(Some(Obstacle::RandomCut), self.symbol),
            Op::Jump(_)
            | Op::Turn(..)
            | Op::Tilt(..)
            | Op::Scale(_)
            | Op::Mirror
            | Op::Color(_)
            | Op::Width(_)
            | Op::Vertex
            | Op::Tropism(_)
            | Op::Tube(_)
            | Op::Remember(..)
            | Op::Place(_) => {}
        }
        self.push(Step::Op(op), summary)
    }

    /// Notes that something is drawn from where the turtle is now.
    fn draw(&mut self) {
        let Doubts { from_long_stem, cause, color, width, .. } = self.exit;
        self.stop((from_long_stem == Doubt::Turn).then_some(Obstacle::RandomTurn), cause);
        self.follows_doubtful_length |= from_long_stem == Doubt::Length;
        self.follows_doubtful_pen |= self.pen_is_from_long_stem && (color || width);
    }

    fn subtree(&mut self, pool: &Pool) {
        if !pool.is_blank {
            self.may_draw = true;
            self.draw();
        }
        if pool.doubt > self.exit.doubt {
            self.exit.doubt = pool.doubt;
            self.exit.cause = pool.cause;
        }
        self.exit.color |= pool.has_doubtful_pen;
        self.exit.width |= pool.has_doubtful_pen;
        if !pool.has_short_stem {
            self.exit.from_long_stem = self.exit.from_long_stem.max(pool.doubt);
            self.pen_is_from_long_stem |= pool.has_doubtful_pen;
        }
        if self.saved.is_empty() && (pool.doubt > Doubt::None || pool.has_doubtful_pen) {
            self.stem += pool.stem;
        }
    }
}
