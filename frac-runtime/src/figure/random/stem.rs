//! A quick way to find where a stem ends, when fixed weights are all that it leaves to chance.
//!
//! If chance changes only a stem's length, each rule of the stem always faces its subtrees in the
//! same ways. So the stem's end is a fixed offset, plus the ends of those subtrees, each turned and
//! scaled. No turtle is needed to add these up, which makes a random weed twice as quick.

use super::expand::Expander;
use super::pool::{Doubt, Pool, StemSums};
use super::subtree::Subtree;
use super::tree::{RandomTree, has_only_weights};
use crate::Result;
use crate::grammar::table::SymbolId;

/// The most sums that may lie within one another. Each takes some stack.
const MOST_NESTED_SUMS: u32 = 1000;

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
        if own.draws
            || !own.decompositions.is_empty()
            || !has_only_weights(own)
            || !items.all(|item| has_only_weights(&table.symbols[item.symbol]))
        {
            return Ok(None);
        }
        let rules = stems.map(|stem| expander.stem_sum(&stem)).collect::<Result<Vec<_>>>()?;
        let mut nested = 1;
        for inner in rules.iter().flat_map(|rule| &rule.terms).map(|term| &pools[term.pool]) {
            // A short stem is not cut into sections, so it cannot say how to cut a long one.
            match inner.sums.as_ref().filter(|_| inner.has_short_stem || !pool.has_short_stem) {
                Some(sums) => nested = nested.max(sums.nested + 1),
                None => return Ok(None),
            }
        }
        let has_every_rule = rules.len() == own.running_weights.len().max(1);
        Ok((has_every_rule && nested <= MOST_NESTED_SUMS).then_some(Self { symbol, rules, nested }))
    }
}
