//! How a library's grams keep the values that the sliders had when they were made.
//!
//! A Rust host may set a slider at any time. So a public function reads them all once, into a
//! `Sliders`, and hands that to a private function that does the work. Whatever depends on a slider
//! takes it as a first argument, and a rule's closures keep it. A whole program needs none of this,
//! since its flags set the sliders before it starts.

use super::Module;
use super::names::{Namespace, Namespaces, ident};
use crate::syntax::ast::ItemKind;
use crate::tree::{Expr, ExprKind, Item, ItemId, Node, Program, Ty};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Sliders {
    /// The name of the variable that holds the values.
    pub variable: String,
    /// For each function and gram that depends on a slider, the private function that does its work.
    workers: BTreeMap<ItemId, String>,
    /// For each slider that is read, and each constant that depends on one, its field.
    fields: BTreeMap<ItemId, String>,
}

fn used_item(node: Node) -> Option<ItemId> {
    if let ExprKind::Item(id, _) = node.expr()?.kind { Some(id) } else { None }
}

/// A rule holds the sliders' values. If those held a rule in turn, neither would ever be freed.
pub fn may_be_kept(constant: &Item) -> bool {
    ![Ty::GRAM.base, Ty::RULE.base].contains(&constant.returns.base)
}

impl Sliders {
    /// `names` are those of the items, and `namespaces` have taken them.
    pub fn of<'a>(program: &'a Program, names: &[String], namespaces: &mut Namespaces<'a>) -> Self {
        let items =
            || program.items.iter().enumerate().filter_map(|(id, item)| Some((id, item.as_ref()?)));
        let mut users = vec![Vec::new(); names.len()];
        for (id, item) in items() {
            Node::in_stmts(&item.body).filter_map(used_item).for_each(|used| users[used].push(id));
        }
        let read = items().filter(|(id, item)| item.slider().is_some() && !users[*id].is_empty());
        let mut open = Vec::from_iter(read.map(|(id, _)| id));
        let mut depends = vec![false; names.len()];
        while let Some(id) = open.pop() {
            if !std::mem::replace(&mut depends[id], true) {
                open.extend(&users[id]);
            }
        }

        let mut this = Self::default();
        let mut fields = Namespace::default();
        for (id, item) in items().filter(|(id, _)| depends[*id]) {
            if item.kind == ItemKind::Constant {
                this.fields.insert(id, fields.claim(names[id].to_lowercase()));
            } else {
                let stem = names[id].trim_end_matches('_');
                let namespace = namespaces.entry(&item.library.name).or_default();
                this.workers.insert(id, namespace.claim(format!("{stem}_with")));
            }
        }
        if !this.fields.is_empty() {
            let mut namespace = Namespace::default();
            let mut tries = std::iter::repeat_with(|| namespace.claim("sliders".to_owned()));
            this.variable = tries.find(|name| !names.contains(name)).unwrap_or_default();
        }
        this
    }

    /// Whether the item is a slider, or depends on one.
    pub fn reach(&self, id: ItemId) -> bool {
        self.workers.contains_key(&id) || self.fields.contains_key(&id)
    }

    pub fn are_read_by(&self, exprs: &[Expr]) -> bool {
        Node::in_exprs(exprs).filter_map(used_item).any(|id| self.reach(id))
    }

    pub fn worker(&self, id: ItemId) -> Option<Ident> {
        self.workers.get(&id).map(|name| ident(name))
    }

    pub fn field(&self, id: ItemId) -> Option<Ident> {
        self.fields.get(&id).map(|name| ident(name))
    }
}

impl Module<'_> {
    /// The type `Sliders` and its constructor, if anything reads a slider.
    pub(super) fn sliders_type(&mut self) -> Vec<TokenStream> {
        let (mut statics, mut fields, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for (id, item) in self.program.items.iter().enumerate() {
            let Some((item, field)) = item.as_ref().zip(self.sliders.field(id)) else { continue };
            if item.slider().is_some() {
                let (ty, index) = (self.owned_type(item.returns), statics.len());
                let index = Literal::usize_unsuffixed(index);
                let cast = (item.returns == Ty::INT).then(|| quote!(as i32));
                statics.push(self.item_path(id, None));
                fields.push(quote!(#field: #ty));
                values.push(quote!(#field: values[#index] #cast));
            } else if may_be_kept(item) {
                let (cell, ty) = (self.path("frac::Constant"), self.owned_type(item.returns));
                fields.push(quote!(#field: #cell<#ty>));
                values.push(quote!(#field: #cell::new()));
            }
        }
        if statics.is_empty() {
            return Vec::new();
        }
        let (shared, latest) = (self.path("Arc"), self.path("frac::Latest"));
        let doc = " The values that the sliders had at one time, and the constants that follow from them.";
        vec![
            quote!(#[doc = #doc] struct Sliders { #(#fields),* }),
            quote!(impl Sliders {
                fn now() -> #shared<Self> {
                    static VALUE: #latest<Sliders> = #latest::new();
                    VALUE.get([#(&#statics),*], |values| Self { #(#values),* })
                }
            }),
        ]
    }
}
