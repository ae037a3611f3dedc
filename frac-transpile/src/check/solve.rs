//! Works out which instances there are, and what they return.
//!
//! A return type is inferred, and may depend on itself through recursion. So an instance is checked
//! again whenever a return type that it uses changes, until none does.

use super::{body::Body, registry::Registry};
use crate::tree::{ItemId, Ty};
use std::collections::BTreeSet;

/// Where checking starts.
#[derive(Default)]
pub struct Roots {
    pub compiled: Vec<ItemId>,
    /// Functions with untyped parameters that nothing calls: only their mistakes matter.
    pub read: Vec<ItemId>,
}

impl Registry<'_> {
    /// Solves every item that can be, and returns those that checking starts from.
    pub fn solve_all(&mut self, is_library: bool) -> Roots {
        let mut roots = Roots::default();
        let mut untyped = Vec::new();
        let items = self.program.items.iter().enumerate();
        for (index, item) in items.filter(|(_, item)| !item.library.is_built_in) {
            match item.params.iter().all(|param| param.ty.is_some()) {
                true => roots.compiled.extend(self.solve_with(index, Ty::UNKNOWN)),
                false => untyped.push(index),
            }
        }
        let mut reached = BTreeSet::new();
        self.reach(&roots.compiled, &mut reached);
        for index in untyped {
            if self.copies.get(&index).is_some_and(|ids| ids.iter().any(|id| reached.contains(id)))
            {
                continue;
            }
            // Rust code may call it, so it is compiled with a double for each untyped parameter.
            let guess = is_library.then(|| self.solve_with(index, Ty::DOUBLE)).flatten();
            match guess.filter(|&id| self.is_sound(id)) {
                Some(id) => {
                    roots.compiled.push(id);
                    self.reach(&[id], &mut reached);
                }
                None => roots.read.extend(self.solve_with(index, Ty::UNKNOWN)),
            }
        }
        roots
    }

    fn is_sound(&self, id: ItemId) -> bool {
        let mut reached = BTreeSet::new();
        self.reach(&[id], &mut reached);
        reached.into_iter().all(|id| !self.instances[id].is_faulty())
    }

    /// Solves the item, with `untyped` for each parameter that has no type.
    fn solve_with(&mut self, index: usize, untyped: Ty) -> Option<ItemId> {
        let params = self.item(index).params.iter().map(|param| param.ty.unwrap_or(untyped));
        let root = self.instance(index, params.collect())?;
        // Callees are stacked above their callers and solved first, so most instances are checked
        // only twice.
        let mut open = vec![root];
        while let Some(id) = open.pop() {
            if !std::mem::take(&mut self.instances[id].stale) {
                continue;
            }
            let (checked, returns) = Body::check(self, id);
            if std::mem::replace(&mut self.instances[id].returns, returns) != returns {
                for other in self.instances[id].callers.clone().into_iter().chain([id]) {
                    if !std::mem::replace(&mut self.instances[other].stale, true) {
                        open.push(other);
                    }
                }
            }
            let callees = checked.callees.iter().copied();
            let fresh = Vec::from_iter(callees.filter(|&callee| {
                let instance = &mut self.instances[callee];
                instance.callers.insert(id) && instance.stale && callee != id
            }));
            if !fresh.is_empty() && !std::mem::replace(&mut self.instances[id].stale, true) {
                open.push(id);
            }
            open.extend(fresh);
            self.instances[id].checked = checked;
        }
        Some(root)
    }
}
