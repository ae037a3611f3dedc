//! A random tree, and what it knows of its grammar.

use super::pool::{Pool, PoolId};
use super::pools::Pools;
use super::pose::LocalPose;
use super::subtree::Subtree;
use crate::derive::chance::PathId;
use crate::figure::summary::Summary;
use crate::geometry::Point;
use crate::grammar::action::Op;
use crate::grammar::table::{CheckedRule, Item, Symbol, Table, Terminal};
use crate::support::hash::Map;
use std::sync::{Arc, Mutex};

pub struct RandomTree {
    pub(super) table: Arc<Table>,
    pub(super) depth: u32,
    pub(super) pools: Pools,
    /// The pool for the start.
    pub(super) root: PoolId,
    /// For each item that is a plain `[`, the index of its `]`. It is 0 for any other item.
    pub(super) closers: Vec<u32>,
    /// The exits of long stems, which each band and each frame would otherwise walk again.
    pub(super) exits: Mutex<Map<PathId, LocalPose>>,
    /// Some marks follow a long stem whose length, or last pen, is left to chance. Their place or
    /// their pen then comes partly from the pools.
    pub has_doubtful_length: bool,
    pub has_doubtful_pen: bool,
}

impl RandomTree {
    pub(super) fn new(table: &Arc<Table>, depth: u32) -> Self {
        let (pools, root, exits, has_doubtful_length, has_doubtful_pen) = Default::default();
        let (closers, table) = (closers(table), table.clone());
        Self { table, depth, pools, root, closers, exits, has_doubtful_length, has_doubtful_pen }
    }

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
        let whole = Subtree::standard(
            None,
            &[],
            self.depth,
            PathId::root(self.table.seed),
            self.root().unit,
        );
        Subtree { pool: Some(self.root), extent: self.root().radius.max(0.25).recip(), ..whole }
    }

    /// Where a stem ends, in its own units. That unit is so many `sections`. Each subtree that
    /// is added up counts as one of `visits`.
    pub fn stem_end(&self, pool: &Pool, id: PathId, sections: f64, visits: &mut u64) -> Point {
        let Some(sums) = pool.sums.as_ref().filter(|_| !pool.is_one_section(sections)) else {
            return pool.variant(id).exit.at;
        };
        let rule = &sums.rules[self.table.symbols[sums.symbol].weighted_rule(id).unwrap_or(0)];
        *visits += rule.terms.len() as u64;
        rule.terms.iter().fold(rule.offset, |end, term| {
            let child = id.child(term.position);
            let own = self.stem_end(&self.pools[term.pool], child, sections * term.ratio, visits);
            end + own.flipped(term.map.flip).times(term.map.axis)
        })
    }
}

/// What a symbol does, if it is never rewritten and always does this one thing.
pub(super) fn only_op(table: &Table, item: Item) -> Option<Op> {
    let symbol = &table.symbols[item.symbol];
    match (symbol.grows(), &symbol.terminals[..]) {
        (false, [CheckedRule { always_applies: true, yields: Terminal::Fixed(ops), .. }])
            if ops.len() == 1 =>
        {
            Some(ops[0])
        }
        _ => None,
    }
}

/// Whether a symbol's chance, if it has any, is a choice among recursive rules by fixed weights.
pub(super) fn has_only_weights(symbol: &Symbol) -> bool {
    !symbol.has_chance
        || !symbol.running_weights.is_empty()
            && symbol.rewrites.iter().all(|rule| !rule.is_random)
            && symbol.decompositions.is_empty()
            && symbol.terminals.iter().all(|rule| rule.weight.is_none() && !rule.is_random)
}

/// See [`RandomTree::closers`].
fn closers(table: &Table) -> Vec<u32> {
    let mut closers = vec![0; table.items.len()];
    let is_bracket = |op: &Op| matches!(op, Op::Push | Op::Pop);
    let mut open = Vec::new();
    for (index, &item) in table.items.iter().enumerate() {
        let may_bracket =
            table.symbols[item.symbol].terminals.iter().any(|rule| rule.yields.may(is_bracket));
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
