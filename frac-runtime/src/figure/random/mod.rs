//! Figures that are left to chance, drawn without visiting what is too small to see.
//!
//! No two subtrees of such a figure are alike, so it is expanded from the root, with just the
//! choices that a walk would make. To stop short of the bottom, one must know how large a subtree
//! can be and where it leaves the turtle. Both come from a [`Pool`]: a few variants of what a
//! symbol draws at one depth, each of which is a node of an ordinary summary. Below a pixel, a
//! variant is drawn in place of the subtree.

pub mod build;
pub mod expand;
mod open;
pub mod piece;
pub mod pool;
pub mod pose;
pub mod sample;
pub mod search;
mod stand_ins;
pub mod stem;
pub mod subtree;
pub mod throws;

use super::summary::Summary;
use crate::derive::chance::PathId;
use crate::grammar::action::Op;
use crate::grammar::table::{CheckedRule, Item, Symbol, Table, Terminal};
use crate::support::hash::Map;
use pool::{Pool, PoolId, Pools};
use pose::LocalPose;
use std::sync::{Arc, Mutex};
use subtree::Subtree;

pub struct RandomTree {
    table: Arc<Table>,
    depth: u32,
    pools: Pools,
    /// The pool for the start.
    root: PoolId,
    /// For each item that is a plain `[`, the index of its `]`. It is 0 for any other item.
    closers: Vec<u32>,
    /// The exits of long stems, which each band and each frame would otherwise walk again.
    exits: Mutex<Map<PathId, LocalPose>>,
    /// Some marks follow a long stem whose length, or last pen, is left to chance. Their place or
    /// their pen then comes partly from the pools.
    pub has_doubtful_length: bool,
    pub has_doubtful_pen: bool,
}

impl RandomTree {
    pub fn root(&self) -> &Pool {
        &self.pools[self.root]
    }

    /// Whether any mark may have a colour other than the first.
    pub fn recolors(&self, summary: &Summary) -> bool {
        let mut variants = self.pools.iter().flat_map(|pool| &pool.variants);
        self.table.fixed_colors().next().is_some()
            || variants.any(|variant| summary.node(variant.node).recolors)
    }

    /// The whole tree, whose units are the figure's.
    pub fn whole(&self) -> Subtree {
        let mut whole = Subtree::standard(
            None,
            &[],
            self.depth,
            PathId::root(self.table.seed),
            self.root().unit,
        );
        whole.pool = Some(self.root);
        whole.extent = self.root().radius.max(0.25).recip();
        whole
    }
}

/// What a symbol does, if it is never rewritten and always does this one thing.
fn only_op(table: &Table, item: Item) -> Option<Op> {
    let symbol = &table.symbols[item.symbol];
    match (&symbol.rewrites[..], &symbol.terminals[..]) {
        ([], [CheckedRule { always_applies: true, yields: Terminal::Fixed(ops), .. }])
            if ops.len() == 1 =>
        {
            Some(ops[0])
        }
        _ => None,
    }
}

/// Whether a symbol's chance, if it has any, is a choice among recursive rules by fixed weights.
fn has_only_weights(symbol: &Symbol) -> bool {
    !symbol.has_chance
        || !symbol.running_weights.is_empty()
            && symbol.rewrites.iter().all(|rule| !rule.is_random)
            && symbol.terminals.iter().all(|rule| rule.weight.is_none() && !rule.is_random)
}

/// See [`RandomTree::closers`].
fn closers(table: &Table) -> Vec<u32> {
    let mut closers = vec![0; table.items.len()];
    let is_bracket = |op: &Op| matches!(op, Op::Push | Op::Pop);
    let mut open = Vec::new();
    for (index, &item) in table.items.iter().enumerate() {
        let may_bracket =
            table.symbols[item.symbol].terminals.iter().any(|rule| match &rule.yields {
                Terminal::Fixed(ops) => ops.iter().any(is_bracket),
                Terminal::Computed(_) => true,
                _ => false,
            });
        if item.position == 0 {
            open.clear();
        }
        match only_op(table, item) {
            Some(Op::Push) => open.push(index),
            Some(Op::Pop) => open.pop().into_iter().for_each(|start| closers[start] = index as u32),
            // The brackets that are open may not pair up as they seem to.
            _ if may_bracket => open.clear(),
            _ => {}
        }
    }
    closers
}
