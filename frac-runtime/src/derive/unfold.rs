//! Works out all that one symbol becomes, in one go.
//!
//! A walk and the builder of nodes each go into successors in their own way. This is for where
//! they cannot: in a morph, and in a generation that is held.

use super::choose::{Module, Scratch};
use super::conditions;
use super::generation::Generation;
use super::open::{Nesting, Rewrite};
use super::step::Derivation;
use crate::error::fail;
use crate::grammar::action::Op;
use crate::grammar::table::{Hold, Successor, Table};
use crate::support::budget::Budget;
use crate::support::stop;
use crate::text::excerpt;
use crate::{Result, limits};
use std::ops::{Deref, Range};

/// Gives what stands in place of a module. It is given the rewrites that are left, or `None` for the
/// first module of all.
type Open<'a, 't> =
    dyn Fn(Option<u32>, &Module, &mut Scratch, &mut Vec<f64>) -> Result<Option<Rewrite<'t>>> + 'a;

impl Table {
    /// Calls `apply` with each action that draws `module` after `depth` more rewrites.
    #[inline(never)]
    pub(super) fn perform_within(
        &self,
        depth: u32,
        module: &Module,
        scratch: &mut Scratch,
        apply: &mut dyn FnMut(&Op) -> Result,
    ) -> Result {
        let open = |left: Option<u32>,
                    module: &Module,
                    scratch: &mut Scratch,
                    args: &mut Vec<f64>| {
            // The first module has been decomposed already.
            let grown = match left {
                None => self.rewrite_within(depth, module, scratch, args)?,
                Some(left) => self.grow(left, module, scratch, args)?,
            };
            match grown {
                None if self.symbols[module.symbol].draws => self.drawing(module, scratch, args),
                grown => Ok(grown),
            }
        };
        let mut visits = 0;
        self.unfold(module, scratch, &open, &mut |leaf, scratch| {
            visits += 1;
            if visits > limits::DRAWN_AT_ONCE {
                let (name, most) = (excerpt(&self.symbols[module.symbol].name), limits::DRAWN_AT_ONCE);
                fail!(Limit, "`{name}` draws more than {most} symbols, which is the limit in a morph, or where each generation is held");
            }
            self.perform_own(leaf, scratch, &mut *apply)
        })
    }

    /// Calls `apply` with each action of a gram that `module` draws, and whose generations are held.
    #[inline(never)]
    pub(super) fn perform_held(
        &self,
        start: &Successor,
        hold: Hold,
        module: &Module,
        scratch: &mut Scratch,
        apply: &mut dyn FnMut(&Op) -> Result,
    ) -> Result {
        let (start, alone) =
            (self.inner_start(start, module)?, Budget { threads: Some(1), ..Budget::default() });
        let mut derivation = Derivation::new(&self, &start, hold)?;
        (0..start.depth).try_for_each(|_| derivation.step(&self, start.depth, &alone))?;
        scratch.visited += derivation.visited;
        let string = derivation.now;
        let outer = std::mem::replace(&mut scratch.depth, start.depth);
        self.perform_range(&string, 0..string.len(), scratch, apply)?;
        scratch.depth = outer;
        Ok(())
    }

    /// Calls `apply` with each action that draws some symbols of a generation.
    pub(super) fn perform_range<T: Deref<Target = Self> + Clone>(
        &self,
        string: &Generation<T>,
        mut symbols: Range<usize>,
        scratch: &mut Scratch,
        apply: &mut dyn FnMut(&Op) -> Result,
    ) -> Result {
        string.conditions.during(|| {
            symbols.try_for_each(|index| {
                conditions::come_to(index);
                self.perform_own(&string.module(index), scratch, &mut *apply)
            })
        })
    }

    /// Opens `top` and all that it becomes, and gives `leaf` each module that does not open.
    pub(super) fn unfold<'t>(
        &'t self,
        top: &Module,
        scratch: &mut Scratch,
        open: &Open<'_, 't>,
        leaf: &mut dyn FnMut(&Module, &mut Scratch) -> Result,
    ) -> Result {
        let mut args = Vec::new();
        let Some(first) = open(None, top, scratch, &mut args)? else { return leaf(top, scratch) };
        let nesting = Nesting::default().within(first.cause, top.symbol, self)?;
        let mut frames = vec![(self.items_of(first.successor).iter(), first, args, nesting)];
        while let Some((items, outer, args, nesting)) = frames.last_mut() {
            let Some(&item) = items.next() else {
                frames.pop();
                continue;
            };
            scratch.visited += 1;
            stop::check_at(scratch.visited as usize)?;
            let module = self.module(item, args, outer.parent);
            let mut own = Vec::new();
            match open(Some(outer.depth), &module, scratch, &mut own)? {
                None => leaf(&module, scratch)?,
                Some(inner) => {
                    let nesting = nesting.within(inner.cause, item.symbol, self)?;
                    frames.push((self.items_of(inner.successor).iter(), inner, own, nesting));
                }
            }
        }
        Ok(())
    }
}
