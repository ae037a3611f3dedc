//! The program's items, and their instances: one for each set of types that an item is used
//! with.

use super::scope::{Scope, scopes};
use super::{Dialect, Mention};
use crate::diagnostic::Diagnostics;
use crate::limits;
use crate::syntax::ast;
use crate::tree::{ItemId, Local, Stmt, Ty};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

/// An item, with one type for each parameter.
pub struct Instance<'a> {
    pub item: &'a ast::Item,
    pub params: Vec<Ty>,
    /// The return type. It only changes from unknown to known, or from int to double, so solving
    /// ends.
    pub returns: Ty,
    pub checked: Checked,
    /// It has not been checked since a return type that it uses changed.
    pub stale: bool,
    pub callers: BTreeSet<ItemId>,
}

/// The outcome of the latest check of an instance.
#[derive(Default)]
pub struct Checked {
    pub locals: Vec<Local>,
    pub body: Vec<Stmt>,
    pub callees: Vec<ItemId>,
    pub diagnostics: Diagnostics,
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only an editor reads them"))]
    pub mentions: Vec<Mention>,
    /// Some expression in it has no type, because of a mistake here or in something that it calls.
    pub incomplete: bool,
}

pub struct Registry<'a> {
    pub program: &'a ast::Program,
    pub dialect: &'static Dialect,
    /// By the names of the libraries.
    pub scopes: BTreeMap<&'a str, Rc<Scope>>,
    pub instances: Vec<Instance<'a>>,
    /// The instances of each item, by its index.
    pub copies: HashMap<usize, Vec<ItemId>>,
    pub keeps_mentions: bool,
}

impl<'a> Registry<'a> {
    pub fn new(
        program: &'a ast::Program,
        dialect: &'static Dialect,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let scopes = scopes(program, dialect, diagnostics).into_iter();
        Self {
            program,
            dialect,
            scopes: scopes.map(|(library, scope)| (library, Rc::new(scope))).collect(),
            instances: Vec::new(),
            copies: HashMap::new(),
            keeps_mentions: false,
        }
    }

    pub fn item(&self, index: usize) -> &'a ast::Item {
        &self.program.items[index]
    }

    /// `None` if the item has too many copies.
    pub fn instance(&mut self, index: usize, params: Vec<Ty>) -> Option<ItemId> {
        let item = self.item(index);
        let copies = self.copies.entry(index).or_default();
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

    /// Adds the roots, and all that they lead to.
    pub fn reach(&self, roots: &[ItemId], reached: &mut BTreeSet<ItemId>) {
        let mut open = roots.to_vec();
        while let Some(id) = open.pop() {
            if reached.insert(id) {
                open.extend(&self.instances[id].checked.callees);
            }
        }
    }
}

impl Instance<'_> {
    pub fn is_faulty(&self) -> bool {
        self.checked.incomplete || self.checked.diagnostics.has_errors() || !self.returns.is_known()
    }
}
