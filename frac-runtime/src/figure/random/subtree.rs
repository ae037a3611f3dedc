//! One module of a random figure, before it is expanded.

use super::pool::{Doubt, Pool, PoolId};
use crate::derive::chance::PathId;
use crate::grammar::table::SymbolId;

/// A symbol with more arguments than this cannot be part of a random tree.
pub const MOST_ARGS: usize = 6;

/// A module that can be rewritten, and all that it becomes.
#[derive(Clone, Copy, Default)]
pub struct Subtree {
    /// The start has no symbol.
    pub symbol: Option<SymbolId>,
    pub args: [f64; MOST_ARGS],
    pub depth: u32,
    pub id: PathId,
    /// It has none if no sample met a module like it. Then nothing is known of its size.
    pub pool: Option<PoolId>,
    /// Its unit is `size` times 2 to the power `unit`, in steps. That is `extent` of the figure's
    /// radius.
    pub unit: i32,
    pub size: f64,
    pub extent: f64,
    /// Something starts where it ends, so its exit matters.
    pub is_stem: bool,
    /// The radius of the sections that its stem is walked down to, as a share of the figure's.
    pub section: f64,
}

impl Subtree {
    pub fn standard(
        symbol: Option<SymbolId>,
        given: &[f64],
        depth: u32,
        id: PathId,
        unit: i32,
    ) -> Self {
        let args = std::array::from_fn(|index| given.get(index).copied().unwrap_or(0.0));
        Self { symbol, args, depth, id, unit, size: 1.0, extent: 1.0, ..Self::default() }
    }

    /// Whether the subtree is its pool's variant, however closely it is looked at.
    #[inline]
    pub fn is_variant(&self, pool: &Pool) -> bool {
        pool.is_exact || pool.doubt == Doubt::Length && pool.is_one_section(self.sections())
    }

    /// Its unit, in sections of its stem.
    #[inline]
    pub fn sections(&self) -> f64 {
        self.extent / self.section
    }
}
