//! One generation of a gram, whole in memory, and the matching of contexts in it.

use super::chance::PathId;
use super::choose::{Module, Neighbours};
use super::conditions::Conditions;
use crate::Result;
use crate::grammar::action::Op;
use crate::grammar::table::{
    Branch, CheckedRule, Context, Successor, Symbol, SymbolId, Table, Terminal,
};
use crate::support::memory;
use std::num::NonZeroU32;
use std::ops::{Deref, Range};
use std::sync::Arc;

/// An index into a generation. It is held plus one, so that an `Option` of it takes no more room.
#[derive(Clone, Copy)]
struct Link(NonZeroU32);

impl Link {
    fn to(index: usize) -> Option<Self> {
        NonZeroU32::new(index as u32 + 1).map(Self)
    }

    fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone, Copy)]
struct Entry {
    symbol: SymbolId,
    /// Where its arguments start in the generation's.
    first_arg: u32,
    id: PathId,
}

/// The whole string after some rewrites. `T` is a pointer to its table.
pub struct Generation<T = Arc<Table>> {
    table: T,
    entries: Vec<Entry>,
    args: Vec<f64>,
    /// For each symbol, the one before it on the path to the root that is not ignored.
    before: Vec<Option<Link>>,
    /// For each symbol, the bracket that closes its branch. A `[` is in the branch that it opens.
    closer: Vec<Option<Link>>,
    /// For each symbol, the index of the one that it came from, if that has been asked for.
    pub(super) parents: Vec<u32>,
    /// Its flows that ask nothing.
    pub conditions: Arc<Conditions>,
}

impl<T: Deref<Target = Table> + Clone> Generation<T> {
    pub(super) fn empty(table: &T) -> Self {
        Self {
            table: table.clone(),
            entries: Vec::new(),
            args: Vec::new(),
            before: Vec::new(),
            closer: Vec::new(),
            parents: Vec::new(),
            conditions: Arc::default(),
        }
    }

    /// The start of a gram, which has replaced the symbol with this id.
    pub(super) fn start(table: &T, start: &Successor, parent: PathId) -> Result<Self> {
        let mut first = Self::empty(table);
        first.append(start, &start.args, parent)?;
        for entry in &mut first.entries {
            entry.symbol = table.symbols[entry.symbol].original.unwrap_or(entry.symbol);
        }
        Ok(first)
    }

    /// Empties it, but keeps its room.
    pub(super) fn clear(&mut self) {
        self.entries.clear();
        self.args.clear();
        self.before.clear();
        self.parents.clear();
        self.conditions = Arc::default();
    }

    /// Moves all the symbols of a later run to its end.
    pub(super) fn take_from(&mut self, run: &mut Self) -> Result {
        let base = self.args.len() as u32;
        memory::reserve(&mut self.entries, run.len())?;
        memory::reserve(&mut self.args, run.args.len())?;
        self.entries.extend(
            run.entries.drain(..).map(|entry| Entry { first_arg: base + entry.first_arg, ..entry }),
        );
        self.args.append(&mut run.args);
        self.parents.append(&mut run.parents);
        Ok(())
    }

    /// The number of its symbols, or of their arguments if those are more.
    pub fn size(&self) -> usize {
        self.len().max(self.args.len())
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    pub fn symbol(&self, index: usize) -> SymbolId {
        self.entries[index].symbol
    }

    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = SymbolId> + ExactSizeIterator + Clone {
        self.entries.iter().map(|entry| entry.symbol)
    }

    /// The indices of what a symbol of the generation before has become.
    pub fn children_of(&self, parent: usize) -> Range<usize> {
        let start = |parent: usize| self.parents.partition_point(|&own| (own as usize) < parent);
        start(parent)..start(parent + 1)
    }

    /// What lies within each of the largest pairs of brackets that hold so many symbols. Nothing is drawn from where those end.
    pub fn branches(&self, sizes: Range<u32>) -> Vec<Range<u32>> {
        let (mut open, mut found) = (Vec::new(), Vec::<Range<u32>>::new());
        for (symbol, index) in self.symbols().map(|id| &self.table.symbols[id]).zip(0..) {
            match symbol.branch {
                Some(Branch::Open) => open.push(index + 1),
                Some(Branch::Close) => {
                    let Some(start) = open.pop().filter(|start| sizes.contains(&(index - start)))
                    else {
                        continue;
                    };
                    if let [CheckedRule { always_applies: true, yields: Terminal::Fixed(ops), .. }] =
                        &symbol.terminals[..]
                        && ops.first() == Some(&Op::Pop)
                    {
                        found.truncate(found.partition_point(|inner| inner.start < start));
                        found.push(start..index);
                    }
                }
                None => {}
            }
        }
        found
    }

    /// Takes out each `shed`, with the rest of its branch.
    pub(super) fn shed(&mut self) {
        // The symbols and the arguments that have been kept, and the brackets to close before any more are.
        let (mut kept, mut kept_args, mut open) = (0, 0, 0_usize);
        for index in 0..self.len() {
            let entry = self.entries[index];
            let symbol = &self.table.symbols[entry.symbol];
            match symbol.branch {
                _ if open == 0 => open = symbol.is_shed.into(),
                Some(Branch::Open) => open += 1,
                Some(Branch::Close) => open -= 1,
                None => {}
            }
            if open == 0 {
                (0..symbol.arity).for_each(|arg| {
                    self.args[kept_args + arg] = self.args[entry.first_arg as usize + arg]
                });
                self.entries[kept] = Entry { first_arg: kept_args as u32, ..entry };
                if let Some(&parent) = self.parents.get(index) {
                    self.parents[kept] = parent;
                }
                (kept, kept_args) = (kept + 1, kept_args + symbol.arity);
            }
        }
        self.entries.truncate(kept);
        self.args.truncate(kept_args);
        self.parents.truncate(kept);
    }

    #[inline(always)]
    pub fn module(&self, index: usize) -> Module<'_> {
        let Entry { symbol, id, .. } = self.entries[index];
        Module { symbol, args: self.args_at(index), id, among: Some((self, index)) }
    }

    #[inline(always)]
    fn args_at(&self, index: usize) -> &[f64] {
        let end =
            self.entries.get(index + 1).map_or(self.args.len(), |next| next.first_arg as usize);
        &self.args[self.entries[index].first_arg as usize..end]
    }

    #[inline(always)]
    pub(super) fn append(&mut self, successor: &Successor, args: &[f64], parent: PathId) -> Result {
        let items = self.table.items_of(successor);
        let args = &args[..successor.args.len()];
        let base = self.args.len() as u32;
        memory::reserve(&mut self.entries, items.len())?;
        memory::reserve(&mut self.args, args.len())?;
        args.iter().for_each(|&arg| self.args.push(arg));
        self.entries.extend(items.iter().map(|item| Entry {
            symbol: item.symbol,
            first_arg: base + item.first_arg,
            id: parent.child(item.position),
        }));
        Ok(())
    }

    #[inline(always)]
    pub(super) fn push(&mut self, module: &Module, id: PathId) -> Result {
        let entry = Entry { symbol: module.symbol, first_arg: self.args.len() as u32, id };
        memory::reserve(&mut self.args, module.args.len())?;
        module.args.iter().for_each(|&arg| self.args.push(arg));
        memory::push(&mut self.entries, entry)
    }

    /// Fills in `before` and `closer`.
    pub(super) fn link(&mut self) -> Result {
        if !self.table.has_contexts() {
            return Ok(());
        }
        memory::reserve(&mut self.before, self.entries.len())?;
        let symbols = self.entries.iter().map(|entry| &self.table.symbols[entry.symbol]);
        let mut last = None;
        let mut saved = Vec::new();
        for (index, symbol) in symbols.clone().enumerate() {
            self.before.push(last);
            match symbol.branch {
                Some(Branch::Open) => saved.push(last),
                Some(Branch::Close) => last = saved.pop().flatten(),
                None if symbol.is_ignored => {}
                None => last = Link::to(index),
            }
        }
        // Only a right context needs the rest.
        if self
            .table
            .symbols
            .iter()
            .flat_map(Symbol::contexts)
            .all(|context| context.right.is_empty())
        {
            return Ok(());
        }
        self.closer = memory::filled(None, self.entries.len())?;
        saved.clear();
        for (index, symbol) in symbols.enumerate().rev() {
            if symbol.branch == Some(Branch::Close) {
                saved.push(Link::to(index));
            }
            self.closer[index] = saved.last().copied().flatten();
            if symbol.branch == Some(Branch::Open) {
                saved.pop();
            }
        }
        Ok(())
    }

    /// Finds `wanted` at or after `index`, past ignored symbols and past branches that it does not
    /// open. A closing bracket in a context skips the rest of the branch.
    fn seek(&self, mut index: usize, wanted: SymbolId) -> Option<usize> {
        let symbols = &self.table.symbols;
        loop {
            let found = self.entries.get(index)?.symbol;
            match symbols[found].branch {
                _ if found == wanted => return Some(index),
                _ if symbols[found].is_ignored => {}
                Some(Branch::Open) => index = self.closer[index]?.index(),
                Some(Branch::Close) => return None,
                None if symbols[wanted].branch == Some(Branch::Close) => {
                    return self.closer[index].map(Link::index);
                }
                None => return None,
            }
            index += 1;
        }
    }
}

impl<T: Deref<Target = Table> + Clone> Neighbours for Generation<T> {
    fn matches(&self, index: usize, context: &Context, params: &mut Vec<f64>) -> bool {
        params.clear();
        let mut at = index;
        for &wanted in context.left.iter().rev() {
            let found = self.before[at].map(Link::index);
            let Some(found) = found.filter(|&found| self.entries[found].symbol == wanted) else {
                return false;
            };
            params.extend(self.args_at(found).iter().rev());
            at = found;
        }
        params.reverse();
        self.args_at(index).iter().for_each(|&arg| params.push(arg));
        at = index;
        for &wanted in &context.rest {
            at += 1;
            if self.entries.get(at).is_none_or(|found| found.symbol != wanted) {
                return false;
            }
            params.extend_from_slice(self.args_at(at));
        }
        for &wanted in &context.right {
            let Some(found) = self.seek(at + 1, wanted) else { return false };
            params.extend_from_slice(self.args_at(found));
            at = found;
        }
        true
    }
}
