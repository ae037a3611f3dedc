//! A quick way to find where a stem ends, when fixed weights are all that it leaves to chance.
//!
//! If chance changes only a stem's length, each rule of the stem always faces its subtrees in the
//! same ways. So the stem's end is a fixed offset, plus the ends of those subtrees, each turned and
//! scaled. No turtle is needed to add these up.

use super::expand::Expander;
use super::pool::{Doubt, Pool, PoolId, SAME_EXIT};
use super::subtree::Subtree;
use super::{RandomTree, has_only_weights};
use crate::Result;
use crate::derive::chance::PathId;
use crate::figure::summary::{Node, Part, Shape};
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;
use crate::grammar::table::SymbolId;
use crate::turtle::color_change::ColorChange;
use crate::turtle::width::WidthChange;

/// The most sums that may lie within one another. Each takes some stack.
const MOST_NESTED_SUMS: u32 = 1000;

/// How to add up the end of any stem of one pool.
pub struct StemSums {
    symbol: SymbolId,
    /// By the rule's index. A symbol without weights has just one.
    rules: Vec<StemSum>,
    /// How many levels of sums there are, from this one down.
    nested: u32,
}

pub struct StemSum {
    /// Where the stem would end if all its terms had no length.
    pub offset: Point,
    pub terms: Vec<Term>,
}

/// A subtree on the stem, whose own length is left to chance.
pub struct Term {
    pub pool: PoolId,
    /// The index of its symbol in the successor.
    pub position: u32,
    /// From its units to the stem's. Only the linear part is used.
    pub map: Transform,
    /// The scale of `map`.
    pub ratio: f64,
}

impl StemSums {
    /// The sums for a pool of this symbol, if it can have them. `stems` has one of its subtrees for
    /// each rule that can be chosen.
    pub fn find(
        expander: &mut Expander,
        pool: &Pool,
        symbol: Option<SymbolId>,
        stems: impl Iterator<Item = Subtree>,
    ) -> Result<Option<Self>> {
        let RandomTree { table, pools, .. } = expander.tree;
        let only_length_varies = pool.doubt == Doubt::Length && !pool.has_doubtful_pen;
        let Some(symbol) = symbol.filter(|_| only_length_varies) else { return Ok(None) };
        let own = &table.symbols[symbol];
        let mut items = own.rewrites.iter().flat_map(|rule| table.items_of(&rule.yields));
        if !has_only_weights(own)
            || !items.all(|item| has_only_weights(&table.symbols[item.symbol]))
        {
            return Ok(None);
        }
        let rules = stems.map(|stem| expander.stem_sum(&stem)).collect::<Result<Vec<_>>>()?;
        let mut nested = 1;
        for inner in rules.iter().flat_map(|rule| &rule.terms).map(|term| &pools[term.pool]) {
            // A short stem is not cut into pieces, so it cannot say how to cut a long one.
            match inner.sums.as_ref().filter(|_| inner.has_short_stem || !pool.has_short_stem) {
                Some(sums) => nested = nested.max(sums.nested + 1),
                None => return Ok(None),
            }
        }
        let has_every_rule = rules.len() == own.running_weights.len().max(1);
        Ok((has_every_rule && nested <= MOST_NESTED_SUMS).then_some(Self { symbol, rules, nested }))
    }
}

impl RandomTree {
    /// Where a stem ends, in its own units. `pieces` is how many of the pieces that it is walked
    /// down to would span that unit. Each subtree that is added up counts as one of `visits`.
    pub fn stem_end(&self, pool: &Pool, id: PathId, pieces: f64, visits: &mut u64) -> Point {
        let Some(sums) = pool.sums.as_ref().filter(|_| !pool.is_one_piece(pieces)) else {
            return pool.variant(id).exit.at;
        };
        let rule = &sums.rules[self.table.symbols[sums.symbol].weighted_rule(id).unwrap_or(0)];
        *visits += rule.terms.len() as u64;
        rule.terms.iter().fold(rule.offset, |end, term| {
            let child = id.child(term.position);
            let own = self.stem_end(&self.pools[term.pool], child, pieces * term.ratio, visits);
            end + own.flipped(term.map.flip).times(term.map.axis)
        })
    }
}

/// Whether all that a node draws is a line straight ahead to its exit, with the pen that it is given.
pub fn is_one_line(node: &Node) -> bool {
    let [Part { shape: Shape::Line, map, color, width, .. }] = node.parts[..] else { return false };
    let end = Point::EAST * node.exit.at.x.abs();
    let errors = [map.origin, map.axis - end, node.exit.at - end];
    (color, width) == (ColorChange::default(), WidthChange::NONE)
        && errors.iter().all(|error| error.length() < SAME_EXIT)
}
