//! The stand-ins of a random tree's pools.
//!
//! A pool's variants are a poor guide to its colours. They are few, and they share their own parts,
//! so after some depths all have the same last leaf, and none has a rare flower. So each pool's
//! stand-in is the mean over its rules, of the stand-ins of the pools below.

use super::expand::Expander;
use super::piece::{Piece, PieceKind, Pieces};
use super::pool::Pool;
use super::subtree::Subtree;
use super::throws::throws;
use super::tree::{RandomTree, has_only_weights};
use crate::Result;
use crate::derive::chance::PathId;
use crate::figure::stand_in::StandIn;
use crate::figure::stand_in::blend::Blend;
use crate::figure::stand_in::nodes::for_area;
use crate::figure::summary::{Node, Summary};
use crate::grammar::action::Op;
use crate::support::hash::Map;

/// Where weights alone do not give the mean, the pools of depth 0 would share this many samples.
/// Most marks are made near the last rewrite, so each depth above has half as many.
const SAMPLES: usize = 8192;
const FEWEST_SAMPLES: usize = 32;

impl RandomTree {
    /// Gives a stand-in to each pool whose subtrees may have more than one pen.
    pub fn find_stand_ins(&mut self, summary: &Summary, work: u64) -> Result {
        if self.has_one_pen(summary) {
            return Ok(());
        }
        let mut at_depth = Map::<u32, usize>::default();
        self.pools.iter().for_each(|pool| *at_depth.entry(pool.depth).or_default() += 1);
        let needs_samples = !self.table.symbols.iter().all(has_only_weights);
        let mut expander = Expander::new(self, summary, work);
        expander.uses_means = true;
        let mut all = Vec::new();
        for pool in self.pools.iter() {
            let share = SAMPLES.checked_shr(pool.depth).unwrap_or(0) / at_depth[&pool.depth];
            let count = if needs_samples && !pool.is_exact { share.max(FEWEST_SAMPLES) } else { 1 };
            let symbol = pool.symbol.map(|symbol| &self.table.symbols[symbol]);
            let mut mean = StandIn::default();
            for (id, share) in throws(symbol, PathId::root(0).child(all.len() as u32), count) {
                mean.add(&expander.stand_in(pool, id, &all)?, share);
            }
            all.push(mean);
        }
        for (pool, stand_in) in self.pools.iter_mut().zip(all) {
            pool.widest = pool.widest.max(stand_in.widest(0.0));
            match stand_in.only_color() {
                Some(color) => pool.color = color,
                None => pool.stand_in = Some(stand_in),
            }
        }
        Ok(())
    }

    /// Whether it draws only lines, and never changes their colour or their width in pixels.
    fn has_one_pen(&self, summary: &Summary) -> bool {
        let changes = |op: &Op| {
            matches!(op, Op::Color(_) | Op::Width(_) | Op::Dot(_) | Op::Blade(_) | Op::BeginFill)
        };
        let is_plain =
            |node: &Node| node.parts.is_empty() || node.is_one_pen() && !node.widest.is_chosen();
        self.table.symbol_that(changes).is_none() && summary.nodes().all(is_plain)
    }
}

impl Expander<'_> {
    /// The stand-in for one subtree of a pool. `known` has those of the pools before it.
    fn stand_in(&mut self, pool: &Pool, id: PathId, known: &[StandIn]) -> Result<StandIn> {
        let colors = &self.summary.colors;
        let mut pieces = Vec::new();
        let subtree = Subtree::standard(pool.symbol, &pool.args, pool.depth, id, pool.unit);
        self.expand(&subtree, &mut Pieces::new(colors, Some(&mut pieces)))?;
        let mut blend = Blend::new(colors, &pool.hull, pool.mean_exit);
        for Piece { kind, placed, width } in pieces.into_iter().rev() {
            if let PieceKind::Subtree(Subtree { pool: Some(id), .. }) = kind {
                if let Some(stand_in) = known.get(id.0 as usize) {
                    let hull = &self.tree.pools[id].hull;
                    blend.group(stand_in, hull, &placed.map, placed.color, width);
                }
            } else if let Some(mark) = self.mark(kind, placed.map, &for_area(pool.radius))? {
                blend.mark(&mark, placed.color, width);
            }
        }
        Ok(blend.finish())
    }
}
