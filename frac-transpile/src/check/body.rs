//! The state of checking one item: its variables, and what it returns.

use super::registry::{Checked, Registry};
use super::scope::Scope;
use super::{Dialect, Mention, Target};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;
use crate::syntax::ast::{self, ItemKind, Name};
use crate::tree::{Expr, ItemId, Local, LocalId, Stmt, Ty, completes};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

/// Which flows the rules that are being checked may read.
#[derive(Clone, Copy, PartialEq)]
pub enum Reader {
    Rule,
    Decomposition,
    /// The flow with this index, which reads only those before it.
    Flow(usize),
}

pub struct Body<'s, 'a> {
    pub registry: &'s mut Registry<'a>,
    pub dialect: &'static Dialect,
    pub item: &'a ast::Item,
    pub names: Rc<Scope>,
    pub locals: Vec<Local>,
    pub callees: Vec<ItemId>,
    pub diagnostics: Diagnostics,
    pub incomplete: bool,
    /// A statement could not be read, and may have declared or returned anything.
    pub damaged: bool,
    /// The return type as it stood before this check, and as it stands now.
    pub expected: Ty,
    pub returns: Ty,
    /// The first `return` with a value.
    pub first_value: Option<Span>,
    pub bare_returns: Vec<Span>,
    pub loops: usize,
    pub rules: usize,
    /// The flows of the gram that is being checked, and what reads them just now.
    pub flows: Vec<Name>,
    pub reader: Reader,
    /// The type of each subexpression that decides how an ambiguous expression is grouped. They are
    /// kept, since checking nested ones again would take exponential time.
    pub subjects: BTreeMap<Span, Ty>,
    /// Each name's variables, the innermost last, with where and in which scope they were declared.
    visible: BTreeMap<String, Vec<(LocalId, Span, usize)>>,
    scopes: Vec<Vec<LocalId>>,
    /// The variables whose block has ended, so that a later use can be told why they are unknown.
    expired: HashMap<String, LocalId>,
    mentions: Vec<Mention>,
}

impl<'s, 'a> Body<'s, 'a> {
    /// The checked instance, and its return type.
    pub fn check(registry: &'s mut Registry<'a>, id: ItemId) -> (Checked, Ty) {
        let instance = &registry.instances[id];
        let item = instance.item;
        let params = instance.params.clone();
        let returns = instance.returns;
        let mut body = Self {
            dialect: registry.dialect,
            names: registry.scopes[item.library.name.as_str()].clone(),
            registry,
            item,
            locals: Vec::new(),
            callees: Vec::new(),
            diagnostics: Diagnostics::default(),
            incomplete: item.kind == ItemKind::Broken,
            damaged: item.kind == ItemKind::Broken,
            expected: returns,
            returns,
            first_value: None,
            bare_returns: Vec::new(),
            loops: 0,
            rules: 0,
            flows: Vec::new(),
            reader: Reader::Rule,
            subjects: BTreeMap::new(),
            visible: BTreeMap::new(),
            scopes: vec![Vec::new()],
            expired: HashMap::new(),
            mentions: Vec::new(),
        };
        for (param, ty) in item.params.iter().zip(params) {
            body.declare(&param.name, ty);
        }
        let mut stmts = body.stmts(&item.body);
        body.finish(&mut stmts);
        body.mention(item.name.span, Target::Declaration(body.returns));
        let Self { locals, callees, diagnostics, mentions, incomplete, returns, .. } = body;
        (Checked { locals, body: stmts, callees, diagnostics, mentions, incomplete }, returns)
    }

    fn finish(&mut self, stmts: &mut Vec<Stmt>) {
        let name = &self.item.name;
        let falls_off = completes(stmts);
        match (self.item.returns, self.first_value) {
            _ if self.item.kind == ItemKind::Main => self.returns = Ty::VOID,
            (Some(ty), _) if falls_off => stmts.push(Stmt::Return(Some(Expr::zero(ty, name.span)))),
            (Some(_), _) => {}
            (None, _) if self.damaged => {}
            (None, None) => self.returns = Ty::VOID,
            (None, Some(value)) => {
                for span in std::mem::take(&mut self.bare_returns) {
                    self.error(span, "this `return` has no value")
                        .related(value, "but this one has");
                }
                if falls_off {
                    self.error(
                        name.span,
                        format!("`{}` can end without returning a value", name.text),
                    )
                    .related(value, "here it returns one")
                    .hint("add a `return` at its end");
                }
            }
        }
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.diagnostics.error(span, message)
    }

    pub fn mention(&mut self, span: Span, target: Target) {
        if self.registry.keeps_mentions {
            self.mentions.push(Mention { span, target });
        }
    }

    /// Records that `span` names the program's item of this index.
    pub fn mention_item(&mut self, span: Span, index: usize) {
        self.mention(span, Target::Reference(self.registry.item(index).name.span));
    }

    /// Records that `span` names the innermost variable of this name.
    pub fn mention_variable(&mut self, span: Span, name: &str) {
        if let Some(&(_, declared, _)) = self.visible.get(name).and_then(|all| all.last()) {
            self.mention(span, Target::Reference(declared));
        }
    }

    /// Stands for an expression that has no type, for a reason that is reported once.
    pub fn lost(&mut self, span: Span) -> Expr {
        self.incomplete = true;
        Expr::error(span)
    }

    pub fn refuse(&mut self, span: Span, message: impl Into<String>) -> Expr {
        self.error(span, message);
        self.lost(span)
    }

    pub fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.push(Vec::new());
        let result = check(self);
        for local in self.scopes.pop().unwrap_or_default() {
            let name = &self.locals[local].name;
            self.visible.get_mut(name).and_then(Vec::pop);
            self.expired.insert(name.clone(), local);
        }
        result
    }

    pub fn declare(&mut self, name: &Name, ty: Ty) -> LocalId {
        self.mention(name.span, Target::Declaration(ty));
        let local = self.temporary(&name.text, ty);
        let scope = self.scopes.len();
        let namesakes = self.visible.entry(name.text.clone()).or_default();
        if let Some(&(_, first, _)) = namesakes.last().filter(|other| other.2 == scope) {
            let error =
                self.diagnostics.error(name.span, format!("`{}` is declared twice", name.text));
            error.related(first, "first declared here");
        }
        self.locals[local].unique = !namesakes.is_empty();
        namesakes.push((local, name.span, scope));
        self.scopes[scope - 1].push(local);
        local
    }

    /// A variable that the program cannot name.
    pub fn temporary(&mut self, name: &str, ty: Ty) -> LocalId {
        self.locals.push(Local { name: name.to_owned(), ty, unique: true, hoisted: false });
        self.locals.len() - 1
    }

    pub fn lookup(&mut self, name: &str) -> Option<LocalId> {
        if let Some(&(local, ..)) = self.visible.get(name).and_then(|all| all.last()) {
            return Some(local);
        }
        let local = *self.expired.get(name).filter(|_| self.dialect.leaky_blocks)?;
        (self.locals[local].hoisted, self.locals[local].unique) = (true, true);
        Some(local)
    }

    /// Whether the name is no variable, constant or function.
    pub fn is_undefined(&mut self, name: &str) -> bool {
        self.lookup(name).is_none()
            && self.flows.iter().all(|flow| flow.text != name)
            && !self.names.values.contains_key(name)
            && !self.names.callables.contains_key(name)
            && self.dialect.meanings(name).is_empty()
    }

    /// The whole name, if `owner.field` names an item of a library. A variable hides a library, and so
    /// does a gram that has such a field.
    pub fn in_library(&mut self, owner: &ast::Expr, field: &Name) -> Option<String> {
        let ast::ExprKind::Name(library) = &owner.kind else { return None };
        let is_field = self.names.values.contains_key(library)
            && !self.dialect.meanings(&format!(".{}", field.text)).is_empty();
        (self.names.libraries.contains_key(library) && !is_field && self.lookup(library).is_none())
            .then(|| format!("{library}.{}", field.text))
    }

    pub fn unknown_name(&mut self, name: &str, span: Span) -> Expr {
        if !self.damaged && !self.names.is_unread(name) {
            let hint =
                self.names.library_hint(name).or(super::guess::missing(name).map(Into::into));
            let locals =
                self.visible.iter().filter(|(_, all)| !all.is_empty()).map(|(name, _)| &**name);
            let constants =
                self.dialect.all().filter(|one| one.params.is_empty()).map(|one| one.name);
            let known = locals
                .chain(self.flows.iter().map(|flow| &*flow.text))
                .chain(self.names.values.keys().map(String::as_str))
                .chain(constants);
            let error =
                self.diagnostics.unknown(span, format!("`{name}` is not declared"), name, known);
            if self.expired.contains_key(name) {
                error.hint(format!("the block that declares `{name}` has ended"));
            } else if let Some(hint) = hint {
                error.hint(hint);
            } else if frac_runtime::text::color::parse(name).is_some() {
                error.fix("a colour goes in quotes", span, format!("'{name}'"));
            }
        }
        self.lost(span)
    }
}
