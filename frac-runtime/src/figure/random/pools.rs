//! All the pools of a random tree, and how to find the one for a module.

use super::pool::{Pool, PoolId};
use crate::figure::expand::key::Precision;
use crate::grammar::role::Role;
use crate::grammar::table::{SymbolId, Table};
use crate::support::hash::{Map, mix};
use std::ops::Index;

#[derive(Default)]
pub struct Pools {
    all: Vec<Pool>,
    /// Pools by their [`shape`]. Those of one shape differ only in their arguments for the pen.
    by_shape: Map<u64, Vec<PoolId>>,
}

impl Index<PoolId> for Pools {
    type Output = Pool;

    #[inline]
    fn index(&self, id: PoolId) -> &Pool {
        &self.all[id.0 as usize]
    }
}

/// A hash of all that decides where a module's marks lie, apart from chance.
#[inline]
pub fn shape(table: &Table, id: SymbolId, args: &[f64], depth: u32) -> u64 {
    let symbol = &table.symbols[id];
    let args = symbol
        .standard_args(args)
        .enumerate()
        .filter(|&(index, _)| symbol.role(index) != Role::Pen);
    let first = u64::from(id.0) << 32 | u64::from(depth);
    args.fold(first, |hash, (index, arg)| mix(hash) ^ Precision::FINE.bits(symbol.role(index), arg))
}

impl Pools {
    /// The start has no shape, since nothing looks it up.
    pub fn add(&mut self, shape: Option<u64>, pool: Pool) -> PoolId {
        let id = PoolId(self.all.len() as u32);
        self.all.push(pool);
        shape.into_iter().for_each(|shape| self.by_shape.entry(shape).or_default().push(id));
        id
    }

    pub fn iter(&self) -> impl Iterator<Item = &Pool> {
        self.all.iter()
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Pool> {
        self.all.iter_mut()
    }

    /// The pool of the module's shape whose pen is most like the module's.
    #[inline]
    pub fn nearest(&self, table: &Table, id: SymbolId, args: &[f64], depth: u32) -> Option<PoolId> {
        let alike = self.by_shape.get(&shape(table, id, args, depth))?;
        if let [only] = alike[..] {
            return Some(only);
        }
        let distance = |pool: &PoolId| -> f64 {
            let pairs = self[*pool].args.iter().zip(args).zip(&table.symbols[id].roles);
            pairs.filter(|(_, role)| **role == Role::Pen).map(|((a, b), _)| (a - b).abs()).sum()
        };
        alike.iter().copied().min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// The pool of the module's shape whose pen is roughly the module's.
    pub fn matching(
        &self,
        table: &Table,
        id: SymbolId,
        args: &[f64],
        depth: u32,
    ) -> Option<PoolId> {
        let bits = |args| Precision::ROUGH.all_bits(&table.symbols[id], args);
        let wanted = bits(args);
        let alike = self.by_shape.get(&shape(table, id, args, depth))?;
        alike.iter().copied().find(|&pool| bits(&self[pool].args) == wanted)
    }
}
