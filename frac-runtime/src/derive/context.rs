//! Grammars that need each generation whole in memory: those with contexts, and those that ask about
//! the turtle as they grow.

use super::chance::PathId;
use super::choose::{Module, Neighbours, Scratch};
use super::open::Rewrite;
use super::probe::Probe;
use crate::grammar::table::{Branch, Context, Hold, Successor, Symbol, SymbolId, Table};
use crate::support::budget::Budget;
use crate::support::stop;
use crate::support::{maths, memory};
use crate::text::excerpt;
use crate::{Error, Result, limits};
use std::num::NonZeroU32;
use std::ops::Deref;
use std::sync::Arc;

/// Matching a context costs about as much as visiting this many symbols in a walk.
const COST: u64 = 4;

/// A string that grows steadily is refused early, once it has one part in so many of the symbols
/// that may be held, and is foretold to need so many times more than may be. A guard may yet stop
/// the growth, so a grammar that has one is followed further.
const SURE: usize = 40;
const SURE_WITH_GUARDS: usize = 4;
const HOPELESS: f64 = 8.0;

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
}

impl<T: Deref<Target = Table> + Clone> Generation<T> {
    /// The string that `start` grows into. The work that this takes is counted in the scratch.
    pub fn derive(
        table: T,
        start: &Rewrite,
        hold: Hold,
        budget: &Budget,
        scratch: &mut Scratch,
    ) -> Result<Self> {
        let most = limits::held(budget.work);
        let &Rewrite { successor, parent, depth, .. } = start;
        let mut now = Self::empty(&table);
        now.append(successor, &successor.args, parent)?;
        for entry in &mut now.entries {
            entry.symbol = table.symbols[entry.symbol].original.unwrap_or(entry.symbol);
        }
        now.link()?;
        let decomposes = table.symbols.iter().any(Symbol::decomposes);
        let earlier = scratch.visited;
        let has_guards = table
            .symbols
            .iter()
            .flat_map(|symbol| &symbol.rewrites)
            .any(|rule| rule.guard.is_some());
        let sure = most / if has_guards { SURE_WITH_GUARDS } else { SURE };
        let too_many = |needed: f64| {
            too_long(&table, hold, depth, "needs", most as u64, needed < limits::MOST_HELD as f64)
        };
        let mut lengths = Vec::new();
        // The ratio of the last generation's length to the one before.
        let mut growth = 1.0;
        for round in 0..depth {
            scratch.visited += now.len() as u64 * COST;
            if scratch.visited - earlier > budget.work {
                return Err(too_long(&table, hold, depth, "visits", budget.work, true));
            }
            stop::check()?;
            lengths.push(now.len());
            if now.len() > sure
                && let Some(needed) = foretold(&lengths, depth - round)
                && needed > HOPELESS * most as f64
            {
                return Err(too_many(needed));
            }
            let check_length = |next: &Self| {
                if next.len().max(next.args.len()) <= most {
                    return Ok(());
                }
                Err(too_many(now.len() as f64 * maths::power(growth, f64::from(depth - round))))
            };
            let mut next =
                Probe::branch(&table).during(|| now.rewritten(hold, scratch, &check_length))?;
            if decomposes {
                next = Probe::branch(&table)
                    .during(|| next.decomposed(hold, scratch, &check_length))?;
            }
            growth = next.len() as f64 / now.len().max(1) as f64;
            now = next;
            now.link()?;
            budget.progress.advance(1.0 / f64::from(depth));
        }
        Ok(now)
    }

    fn rewritten(
        &self,
        hold: Hold,
        scratch: &mut Scratch,
        check_length: &dyn Fn(&Self) -> Result,
    ) -> Result<Self> {
        let mut next = Self::empty(&self.table);
        memory::reserve(&mut next.entries, self.len())?;
        memory::reserve(&mut next.args, self.args.len())?;
        let mut args = Vec::new();
        for index in 0..self.len() {
            stop::check_at(index + 1)?;
            let module = self.module(index);
            match self.table.rewrite(&module, scratch, &mut args)? {
                Some(successor) => next.append(successor, &args, module.id)?,
                None => next.keep(&module)?,
            }
            check_length(&next)?;
            self.pass(hold, &module, scratch)?;
        }
        Ok(next)
    }

    /// Takes the turtle that rules ask about past a module.
    fn pass(&self, hold: Hold, module: &Module, scratch: &mut Scratch) -> Result {
        if hold.asks {
            self.table.perform_followed(module, scratch, &mut |_| Ok(()))
        } else {
            Ok(())
        }
    }

    /// The same string, once no decomposition rule applies to any of it.
    fn decomposed(
        &self,
        hold: Hold,
        scratch: &mut Scratch,
        check_length: &dyn Fn(&Self) -> Result,
    ) -> Result<Self> {
        let table = &*self.table;
        let mut parts = Self::empty(&self.table);
        let open = |_, module: &Module, scratch: &mut Scratch, args: &mut Vec<f64>| {
            table.decompose(0, module, scratch, args)
        };
        for index in 0..self.len() {
            stop::check_at(index + 1)?;
            let module = Module { among: None, ..self.module(index) };
            table.unfold(&module, scratch, &open, &mut |part, scratch| {
                self.pass(hold, part, scratch)?;
                parts.push(part, part.id)?;
                check_length(&parts)
            })?;
        }
        Ok(parts)
    }

    fn empty(table: &T) -> Self {
        Self {
            table: table.clone(),
            entries: Vec::new(),
            args: Vec::new(),
            before: Vec::new(),
            closer: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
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
    fn append(&mut self, successor: &Successor, args: &[f64], parent: PathId) -> Result {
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

    /// Carries over a symbol that no rule matched. If its rules call `random()`, it gets a new id,
    /// so that they have a fresh chance in the next round.
    #[inline(always)]
    fn keep(&mut self, module: &Module) -> Result {
        let is_random = self.table.symbols[module.symbol].has_random_rules();
        self.push(module, if is_random { module.id.child(0) } else { module.id })
    }

    #[inline(always)]
    fn push(&mut self, module: &Module, id: PathId) -> Result {
        let entry = Entry { symbol: module.symbol, first_arg: self.args.len() as u32, id };
        memory::reserve(&mut self.args, module.args.len())?;
        module.args.iter().for_each(|&arg| self.args.push(arg));
        memory::push(&mut self.entries, entry)
    }

    /// Fills in `before` and `closer`.
    fn link(&mut self) -> Result {
        self.before = memory::filled(None, self.len())?;
        let symbols = self.entries.iter().map(|entry| &self.table.symbols[entry.symbol]);
        let mut last = None;
        let mut saved = Vec::new();
        for (index, symbol) in symbols.clone().enumerate() {
            self.before[index] = last;
            match symbol.branch {
                Some(Branch::Open) => saved.push(last),
                Some(Branch::Close) => last = saved.pop().flatten(),
                None if symbol.is_ignored => {}
                None => last = Link::to(index),
            }
        }
        // Only a right context needs the rest.
        let looks_right = |context: &Option<Context>| {
            context.as_ref().is_some_and(|context| !context.right.is_empty())
        };
        let has_right = |symbol: &Symbol| {
            symbol.rewrites.iter().any(|rule| looks_right(&rule.context))
                || symbol.terminals.iter().any(|rule| looks_right(&rule.context))
        };
        if !self.table.symbols.iter().any(has_right) {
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
        for &wanted in &context.right {
            let Some(found) = self.seek(at + 1, wanted) else { return false };
            params.extend_from_slice(self.args_at(found));
            at = found;
        }
        true
    }
}

fn too_long(
    table: &Table,
    hold: Hold,
    depth: u32,
    verb: &str,
    most: u64,
    can_be_raised: bool,
) -> Error {
    let name = excerpt(&table.symbols[hold.symbol].name);
    let why = if hold.asks { "asks about the turtle" } else { "has a context" };
    let problem = format!(
        "a rule for `{name}` {why}, so each generation is held in memory, and depth {depth} \
         {verb} more than {most} symbols"
    );
    Error::past_work_limit(problem, can_be_raised)
}

/// The length of a string after so many more rewrites, from its lengths so far, if it grows by a
/// steady ratio. One that grows as a power of the depth slows down by more than this allows.
fn foretold(lengths: &[usize], rewrites: u32) -> Option<f64> {
    let span = Some(lengths.len() / 4).filter(|&span| span > 0)?;
    let [last, middle, first] =
        [0, 1, 2].map(|spans| maths::log2(lengths[lengths.len() - 1 - spans * span] as f64));
    let is_steady = last - middle > 0.85 * (middle - first) && middle > first;
    is_steady.then(|| maths::exp2(last + (last - middle) * f64::from(rewrites) / span as f64))
}

#[test]
fn only_growth_by_a_steady_ratio_is_foretold() {
    let lengths = |length: fn(usize) -> usize| Vec::from_iter((1..=20).map(length));
    assert_eq!(foretold(&lengths(|depth| 1 << depth), 10), Some(f64::from(1 << 30)));
    assert_eq!(foretold(&lengths(|depth| depth.pow(4)), 10), None);
    assert_eq!(foretold(&lengths(|_| 1000), 10), None);
}
