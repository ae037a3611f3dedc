//! Functions, grams and constants.

use super::code::{Code, double};
use super::names::{ident, is_static, local_names};
use super::{Module, Purpose, lints, liveness, sliders};
use crate::source::Span;
use crate::syntax::ast::ItemKind;
use crate::tree::{Effects, Expr, ExprKind, Item, ItemId, LocalId, Node, Stmt, Ty};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::HashSet;

/// The state of emitting one item.
pub struct Function<'m, 'a> {
    pub module: &'m mut Module<'a>,
    pub id: ItemId,
    pub item: &'a Item,
    pub names: Vec<String>,
    pub is_written: Vec<bool>,
    /// The variables that hold a reference.
    pub is_borrowed: Vec<bool>,
    /// The variable for the sliders' values is a closure's own, and not a reference.
    pub owns_sliders: bool,
    /// It returns a `Result`.
    pub tries: bool,
    /// What each open loop does before its next round.
    pub steps: Vec<&'a [Stmt]>,
}

/// The Rust items for one of the program's.
pub fn item(module: &mut Module, id: ItemId) -> Vec<TokenStream> {
    let Some(item) = &module.program.items[id] else { return Vec::new() };
    let name = module.names[id].clone();
    let mut function = Function::new(module, id, item);
    let (definition, worker) = function.definition(&ident(&name));
    let purpose = function.module.target.purpose;
    let is_private =
        matches!(item.kind, ItemKind::Constant | ItemKind::Shared) && item.slider().is_none();
    let is_public = purpose != Purpose::Program && !is_private && !item.library.is_built_in;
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
    let within = (!item.library.is_program()).then(|| quote!(pub(super)));
    let visibility = match is_public {
        true if item.kind == ItemKind::Main => Some(quote!(pub(crate))),
        true => Some(quote!(pub)),
        false => within.clone(),
    };
    let worker = worker.map(|worker| quote!(#allow #within #worker));
    [quote!(#(#[doc = #docs])* #allow #visibility #definition)].into_iter().chain(worker).collect()
}

impl<'m, 'a> Function<'m, 'a> {
    fn new(module: &'m mut Module<'a>, id: ItemId, item: &'a Item) -> Self {
        let (mut is_written, mut named) = (vec![false; item.locals.len()], HashSet::new());
        for node in Node::in_stmts(&item.body) {
            node.writes().into_iter().for_each(|local| is_written[local] = true);
            match node {
                Node::Stmt(&Stmt::Let(local, _)) => is_written[local] |= item.locals[local].hoisted,
                Node::Expr(Expr { kind: ExprKind::Item(id, _), .. }) => {
                    named.insert(module.names[*id].clone());
                    named.extend(module.sliders.worker(*id).map(|worker| worker.to_string()));
                }
                Node::Stmt(_) | Node::Expr(_) => {}
            }
        }
        named.extend(module.sliders.worker(id).map(|worker| worker.to_string()));
        named.insert(module.sliders.variable.clone());
        // A variable would hide a function of its name, and cannot have a constant's.
        let is_free = |name: &str| !named.contains(name) && !module.statics.contains(name);
        let names = local_names(item, &liveness::is_read(item), is_free);
        let by_reference = |id: LocalId| id < item.params && !item.locals[id].ty.is_copy();
        let is_borrowed = (0..item.locals.len()).map(by_reference).collect();
        let tries = item.effects.has(Effects::FAILS) || item.kind == ItemKind::Main;
        let (owns_sliders, steps) = Default::default();
        Self { module, id, item, names, is_written, is_borrowed, owns_sliders, tries, steps }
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

    /// A reference to the sliders' values.
    pub fn sliders(&self) -> TokenStream {
        let variable = ident(&self.module.sliders.variable);
        if self.owns_sliders { quote!(&#variable) } else { quote!(#variable) }
    }

    /// The parameter for the sliders' values, if the item depends on them.
    fn sliders_param(&mut self) -> Option<TokenStream> {
        self.module.sliders.reach(self.id).then(|| {
            let (variable, shared) = (self.sliders(), self.module.path("Arc"));
            let sliders = self.module.path("Sliders");
            quote!(#variable: &#shared<#sliders>)
        })
    }

    /// The item itself, and the private function that does its work, if it has one.
    fn definition(&mut self, name: &Ident) -> (TokenStream, Option<TokenStream>) {
        match self.item.kind {
            _ if is_static(self.item) => (self.fixed(name), None),
            ItemKind::Main => (self.main(name), None),
            ItemKind::Constant => (self.constant(name), None),
            _ => self.function(name),
        }
    }

    /// The arrow and the type of a function that gives such a value.
    fn returns(&mut self, value: Option<TokenStream>) -> Option<TokenStream> {
        if !self.tries {
            return value.map(|value| quote!(-> #value));
        }
        let (result, value) = (self.module.path("Result"), value.unwrap_or(quote!(())));
        Some(quote!(-> #result<#value>))
    }

    fn function(&mut self, name: &Ident) -> (TokenStream, Option<TokenStream>) {
        let item = self.item;
        let types = item.locals[..item.params].iter().map(|param| self.module.param_type(param.ty));
        let types = Vec::from_iter(types);
        let bindings = Vec::from_iter((0..item.params).map(|param| self.binding(param)));
        let prologue = self.prologue();
        let body = self.body();
        let value = (item.returns != Ty::VOID).then(|| self.module.owned_type(item.returns));
        let returns = self.returns(value);
        let Some((worker, sliders)) = self.module.sliders.worker(self.id).zip(self.sliders_param())
        else {
            return (quote!(fn #name(#(#bindings: #types),*) #returns { #prologue #body }), None);
        };
        let params = Vec::from_iter((0..item.params).map(|param| self.local(param)));
        (
            quote!(fn #name(#(#params: #types),*) #returns { #worker(&Sliders::now() #(, #params)*) }),
            Some(quote!(fn #worker(#sliders #(, #bindings: #types)*) #returns { #prologue #body })),
        )
    }

    fn main(&mut self, name: &Ident) -> TokenStream {
        let values = self.module.sliders.reach(self.id).then(|| {
            let variable = self.sliders();
            quote!(let #variable = &Sliders::now();)
        });
        let prologue = self.prologue();
        let body = self.body();
        let status = self.module.path("ExitCode");
        let program = self.module.target.name;
        let items = self.module.program.items.iter().enumerate();
        let sliders = items.filter(|(_, item)| item.as_ref().and_then(Item::slider).is_some());
        let sliders = Vec::from_iter(sliders.map(|(id, _)| self.module.item_path(id, None)));
        let run = self.module.path("frac::run");
        quote!(fn #name() -> #status {
            let program = || { #values #prologue #body };
            #run(#program, &[#(&#sliders),*], program)
        })
    }

    /// A constant that is not a literal is a function, which works it out at the first call.
    fn constant(&mut self, name: &Ident) -> TokenStream {
        let (item, key) = (self.item, self.item.whole_name());
        let body = self.body();
        let owned = self.module.owned_type(item.returns);
        let sliders = self.sliders_param();
        let value = match item.returns.item() {
            _ if !self.module.is_lent(self.id) => owned.clone(),
            _ if sliders.is_some() => self.module.param_type(item.returns),
            Some(item) => {
                let item = self.module.owned_type(item);
                quote!(&'static [#item])
            }
            None if item.returns == Ty::STRING => quote!(&'static str),
            None => quote!(&'static #owned),
        };
        let returns = self.returns(Some(value));
        let (declaration, cell) = match self.module.sliders.field(self.id) {
            Some(_) if !sliders::may_be_kept(item) => {
                let stream = self.module.path("frac::constant_stream");
                return quote!(fn #name(#sliders) #returns { let _stream = #stream(#key); #body });
            }
            Some(field) => {
                let variable = self.sliders();
                (None, quote!(#variable.#field))
            }
            None => {
                let cell = self.module.path("frac::Constant");
                (Some(quote!(static VALUE: #cell<#owned> = #cell::new();)), quote!(VALUE))
            }
        };
        let copy = item.returns.is_copy().then(|| quote!(*));
        let value = match self.tries {
            true => quote!(Ok(#copy #cell.try_get(#key, || { #body })?)),
            false => quote!(#copy #cell.get(#key, || { #body })),
        };
        quote!(fn #name(#sliders) #returns { #declaration #value })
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
