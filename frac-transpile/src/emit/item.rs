//! Functions, grams and constants.

use super::code::{Code, double};
use super::names::{ident, is_static, local_names};
use super::{Module, Purpose, lints, liveness};
use crate::source::Span;
use crate::syntax::ast::ItemKind;
use crate::tree::{Effects, Expr, ExprKind, Item, ItemId, LocalId, Node, Stmt, Ty};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::HashSet;

/// The state of emitting one item.
pub struct Function<'m, 'a> {
    pub module: &'m mut Module<'a>,
    pub item: &'a Item,
    pub names: Vec<String>,
    pub is_written: Vec<bool>,
    /// The variables that hold a reference.
    pub is_borrowed: Vec<bool>,
    /// It returns a `Result`.
    pub tries: bool,
    /// What each open loop does before its next round.
    pub steps: Vec<&'a [Stmt]>,
}

pub fn item(module: &mut Module, id: ItemId) -> Option<TokenStream> {
    let item = module.program.items[id].as_ref()?;
    let name = module.names[id].clone();
    let mut function = Function::new(module, item);
    let definition = function.definition(&ident(&name));
    let purpose = function.module.target.purpose;
    let is_private =
        matches!(item.kind, ItemKind::Constant | ItemKind::Shared) && item.slider().is_none();
    let is_public = purpose != Purpose::Program && !is_private;
    // rustc reports no lints in a macro's expansion, and allowing one that the host forbids is an
    // error.
    let allowed = match purpose {
        Purpose::Macro => Vec::new(),
        Purpose::Program | Purpose::Library => {
            lints::earned(item, &name, &function.names, purpose == Purpose::Program && !item.used)
        }
    };
    let allowed = Vec::from_iter(allowed.into_iter().map(ident));
    let allow = (!allowed.is_empty()).then(|| quote!(#[allow(#(#allowed),*)]));
    // rustc refuses a comment that could reorder the text around it.
    let is_safe = |c: &char| {
        !c.is_control() && !matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let docs = item
        .docs
        .iter()
        .map(|line| line.replace('\t', "    ").chars().filter(is_safe).collect::<String>());
    let visibility = is_public
        .then(|| if item.kind == ItemKind::Main { quote!(pub(crate)) } else { quote!(pub) });
    Some(quote!(#(#[doc = #docs])* #allow #visibility #definition))
}

impl<'m, 'a> Function<'m, 'a> {
    fn new(module: &'m mut Module<'a>, item: &'a Item) -> Self {
        let (mut is_written, mut named) = (vec![false; item.locals.len()], HashSet::new());
        for node in Node::in_stmts(&item.body) {
            node.writes().into_iter().for_each(|local| is_written[local] = true);
            match node {
                Node::Stmt(&Stmt::Let(local, _)) => is_written[local] |= item.locals[local].hoisted,
                Node::Expr(Expr { kind: ExprKind::Item(id, _), .. }) => {
                    named.insert(&*module.names[*id]);
                }
                Node::Stmt(_) | Node::Expr(_) => {}
            }
        }
        // A variable would hide a function of its name, and cannot have a constant's.
        let is_free = |name: &str| !named.contains(name) && !module.statics.contains(name);
        let names = local_names(item, &liveness::is_read(item), is_free);
        let by_reference = |id: LocalId| id < item.params && !item.locals[id].ty.is_copy();
        let is_borrowed = (0..item.locals.len()).map(by_reference).collect();
        let tries = item.effects.has(Effects::FAILS) || item.kind == ItemKind::Main;
        Self { module, item, names, is_written, is_borrowed, tries, steps: Vec::new() }
    }

    pub fn local(&self, local: LocalId) -> Ident {
        ident(&self.names[local])
    }

    /// The name, with `mut` if it needs it.
    pub fn binding(&self, local: LocalId) -> TokenStream {
        let name = self.local(local);
        let is_mut = self.is_written[local] && !self.is_borrowed[local];
        if is_mut { quote!(mut #name) } else { quote!(#name) }
    }

    pub fn place(&self, span: Span) -> String {
        (self.module.target.place)(span)
    }

    fn definition(&mut self, name: &Ident) -> TokenStream {
        let item = self.item;
        if is_static(item) {
            return self.fixed(name);
        }
        let params = Vec::from_iter((0..item.params).map(|param| {
            let binding = self.binding(param);
            let ty = self.module.param_type(item.locals[param].ty);
            quote!(#binding: #ty)
        }));
        let prologue = self.prologue();
        let body = self.body();
        if item.kind == ItemKind::Main {
            let status = self.module.path("ExitCode");
            let program = self.module.target.name;
            let items = self.module.program.items.iter().zip(&self.module.names);
            let sliders = items.filter(|(item, _)| item.as_ref().and_then(Item::slider).is_some());
            let sliders = Vec::from_iter(sliders.map(|(_, name)| ident(name)));
            let (run, sliders) = match sliders.is_empty() {
                true => (self.module.path("frac::run"), quote!()),
                false => (self.module.path("frac::run_with_sliders"), quote!(&[#(&#sliders),*],)),
            };
            return quote!(fn #name() -> #status {
            let program = || { #prologue #body };
            #run(#program, #sliders program)
            });
        }
        let value = (item.returns != Ty::VOID).then(|| self.module.owned_type(item.returns));
        let returns = match self.tries.then(|| self.module.path("Result")) {
            Some(result) => {
                Some(value.map_or(quote!(#result<()>), |value| quote!(#result<#value>)))
            }
            None => value,
        };
        if item.kind == ItemKind::Constant {
            let cell = self.module.path("frac::Constant");
            let key = &item.name.text;
            return quote!(fn #name() -> #returns {
                static VALUE: #cell<#returns> = #cell::new();
                VALUE.get(#key, || { #body })
            });
        }
        let returns = returns.map(|returns| quote!(-> #returns));
        quote!(fn #name(#(#params),*) #returns { #prologue #body })
    }

    fn fixed(&mut self, name: &Ident) -> TokenStream {
        if let Some(slider) = self.item.slider() {
            let ty = self.module.path("Slider");
            let label = &slider.name;
            let [default, least, greatest] =
                [slider.default, slider.least, slider.greatest].map(double);
            let whole = slider.is_whole.then(|| quote!(.whole()));
            return quote!(static #name: #ty = #ty::new(#label, #default, #least..=#greatest) #whole;);
        }
        match (self.item.kind, &self.item.body[..]) {
            (ItemKind::Constant, [Stmt::Return(Some(value))]) => {
                let ty = self.module.param_type(value.ty);
                let value = self.argument(value);
                quote!(const #name: #ty = #value;)
            }
            _ => {
                let cell = self.module.path("frac::Global");
                let ty = self.module.owned_type(self.item.returns);
                quote!(static #name: #cell<#ty> = #cell::new();)
            }
        }
    }

    /// Guards recursion, copies the arguments that will change, and declares what outlives its
    /// block.
    fn prologue(&mut self) -> TokenStream {
        let item = self.item;
        let mut prologue = TokenStream::new();
        if item.recursive {
            let enter = self.module.path("frac::enter");
            let place = self.place(item.name.span);
            prologue.extend(quote!(let _call = #enter(#place)?;));
        }
        for (id, local) in item.locals.iter().enumerate() {
            let value: Code = match local.hoisted {
                true => self.zero(local.ty),
                false if self.is_borrowed[id] && self.is_written[id] => self.copy_of(id),
                false => continue,
            };
            self.is_borrowed[id] = false;
            prologue.extend(self.declaration(id, value));
        }
        prologue
    }

    pub fn declaration(&mut self, local: LocalId, value: Code) -> TokenStream {
        let binding = self.binding(local);
        let ty = self.item.locals[local].ty;
        // Rust would otherwise pick a number's type, or wait for a use to learn a list's.
        let needs_type = [Ty::INT, Ty::DOUBLE].contains(&ty) || ty.lists > 0;
        let ty = needs_type.then(|| self.module.owned_type(ty)).into_iter();
        quote!(let #binding #(: #ty)* = #value;)
    }
}
