//! Decides which copies of each item there are, and what they return.

use super::{Dialect, body::Body};
use crate::diagnostic::Diagnostics;
use crate::limits;
use crate::syntax::ast::{self, ItemKind};
use crate::tree::{ItemId, Local, Stmt, Ty};
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// An item, with one type for each parameter.
pub struct Instance<'a> {
    pub item: &'a ast::Item,
    pub params: Vec<Ty>,
    /// Only ever rises, from unknown and from int to double, so that solving ends.
    pub returns: Ty,
    pub checked: Checked,
    stale: bool,
    callers: BTreeSet<ItemId>,
}

/// The outcome of the latest check of an instance.
#[derive(Default)]
pub struct Checked {
    pub locals: Vec<Local>,
    pub body: Vec<Stmt>,
    pub callees: Vec<ItemId>,
    pub diagnostics: Diagnostics,
    /// Something in it has no type, whether or not the mistake is its own.
    pub incomplete: bool,
}

pub struct Solver<'a> {
    program: &'a ast::Program,
    pub dialect: &'static Dialect,
    /// Indices of the program's items: those that are called, and those that are only named.
    pub callables: BTreeMap<&'a str, usize>,
    pub values: BTreeMap<&'a str, usize>,
    pub instances: Vec<Instance<'a>>,
    copies: HashMap<usize, Vec<ItemId>>,
}

/// Where checking starts.
#[derive(Default)]
pub struct Roots {
    pub compiled: Vec<ItemId>,
    /// Functions with untyped parameters that nothing calls: only their mistakes matter.
    pub read: Vec<ItemId>,
}

impl<'a> Solver<'a> {
    pub fn new(
        program: &'a ast::Program,
        dialect: &'static Dialect,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let (mut callables, mut values) = (BTreeMap::new(), BTreeMap::new());
        for (index, item) in program.items.iter().enumerate() {
            let (name, span) = (item.name.text.as_str(), item.name.span);
            let is_called =
                matches!(item.kind, ItemKind::Main | ItemKind::Function) || !item.params.is_empty();
            if item.kind == ItemKind::Broken {
                continue;
            }
            if is_called && dialect.sealed.contains(&name) {
                let message = format!("`{name}` is built in, and cannot be defined again");
                diagnostics.error(span, message).hint("choose another name");
                continue;
            }
            let first =
                *if is_called { &mut callables } else { &mut values }.entry(name).or_insert(index);
            if first != index {
                let error = diagnostics.error(span, format!("`{name}` is defined twice"));
                error.related(program.items[first].name.span, "first defined here");
            }
            if let (ItemKind::Main, [param, ..]) = (item.kind, &item.params[..]) {
                diagnostics.error(param.name.span, "`main` cannot have parameters");
            }
        }
        for (index, item) in
            program.items.iter().enumerate().filter(|(_, item)| item.kind == ItemKind::Broken)
        {
            callables.entry(&item.name.text).or_insert(index);
            values.entry(&item.name.text).or_insert(index);
        }
        Self { program, dialect, callables, values, instances: Vec::new(), copies: HashMap::new() }
    }

    pub fn item(&self, index: usize) -> &'a ast::Item {
        &self.program.items[index]
    }

    /// `None` if the item has too many copies.
    pub fn instance(&mut self, index: usize, params: Vec<Ty>) -> Option<ItemId> {
        let (item, copies) = (self.item(index), self.copies.entry(index).or_default());
        if let Some(&id) = copies.iter().find(|&&id| self.instances[id].params == params) {
            return Some(id);
        }
        if copies.len() == limits::COPIES {
            return None;
        }
        copies.push(self.instances.len());
        let returns = item.returns.unwrap_or(Ty::UNKNOWN);
        let (checked, callers) = Default::default();
        self.instances.push(Instance { item, params, returns, checked, stale: true, callers });
        copies.last().copied()
    }

    pub fn solve_all(&mut self, is_library: bool) -> Roots {
        let (mut roots, mut untyped) = (Roots::default(), Vec::new());
        for (index, item) in self.program.items.iter().enumerate() {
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
            // Rust code may want it, and doubles are the best guess at what for.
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

    /// Adds the roots, and all that they lead to.
    pub fn reach(&self, roots: &[ItemId], reached: &mut BTreeSet<ItemId>) {
        let mut open = roots.to_vec();
        while let Some(id) = open.pop() {
            if reached.insert(id) {
                open.extend(&self.instances[id].checked.callees);
            }
        }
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
        // Callees lie above their callers, so that most instances are checked only twice.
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

impl Instance<'_> {
    pub fn is_faulty(&self) -> bool {
        self.checked.incomplete || self.checked.diagnostics.has_errors() || !self.returns.is_known()
    }
}
