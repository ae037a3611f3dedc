//! A gram, as calls of the runtime's builder.

use super::code::Code;
use super::item::Function;
use super::names::ident;
use super::rule::chain;
use super::spelling;
use crate::tree::roles::roles;
use crate::tree::{Expr, ExprKind, Flow, GramPart, Ty};
use proc_macro2::TokenStream;
use quote::quote;

impl<'a> Function<'_, 'a> {
    pub fn gram(&mut self, init: &'a Expr, parts: &'a [(GramPart, Expr)]) -> Code {
        let new = self.module.path("Gram::new");
        let init = self.given(init);
        let mut calls = Vec::from_iter(parts.iter().map(|(part, value)| self.part(*part, value)));
        for (symbol, roles) in roles(parts) {
            let path = self.module.path("Role");
            let roles = roles.iter().map(|role| ident(&format!("{role:?}")));
            calls.push(quote!(with_roles(#symbol, [#(#path::#roles),*])));
        }
        chain("gram", quote!(#new(#init)), &calls)
    }

    /// An argument for a builder's method: a literal string as it is, and anything else as an owned
    /// value.
    pub fn given(&mut self, expr: &'a Expr) -> Code {
        match &expr.kind {
            ExprKind::Str(text) => Code::atom(text),
            ExprKind::List(items) if items.is_empty() => {
                let item = self.module.path(spelling::base_type(expr.ty));
                Code::atom(quote!(Vec::<#item>::new()))
            }
            ExprKind::List(items) if items.iter().all(|item| item.text().is_some()) => {
                let items = items.iter().filter_map(Expr::text);
                Code::atom(quote!([#(#items),*]))
            }
            ExprKind::List(items) if [Ty::DOUBLE.list(), Ty::RULE.list()].contains(&expr.ty) => {
                let items = Vec::from_iter(items.iter().map(|item| self.value(item)));
                Code::atom(quote!([#(#items),*]))
            }
            _ => self.value(expr),
        }
    }

    /// A plain rule has a shorter form than `with_rule`.
    fn part(&mut self, part: GramPart, value: &'a Expr) -> TokenStream {
        if let Some(Flow { name, share, rules }) = Flow::of(part, value) {
            let share = share.map(|(by, lead)| (by, self.value(lead)));
            let rules = self.given(rules);
            return share.map_or_else(
                || quote!(with_sum(#name, #rules)),
                |(by, lead)| quote!(with_share(#name, #by, #lead, #rules)),
            );
        }
        if let ExprKind::Rule(rule) = &value.kind
            && [&rule.left, &rule.right, &rule.guard, &rule.weight]
                .iter()
                .all(|part| part.is_none())
            && rule.values.is_empty()
            && !rule.draws()
            && !self.defers(rule, &rule.outputs)
            && (rule.successor.is_none() || rule.outputs.is_empty())
        {
            let symbol = self.given(&rule.predecessor);
            let Some(successor) = &rule.successor else {
                let actions = self.all_actions(rule);
                return quote!(actions(#symbol, [#(#actions),*]));
            };
            let successor = self.plain_successor(successor);
            return quote!(rule(#symbol, #successor));
        }
        let method = match part {
            GramPart::Field(name) => ident(&format!("with_{name}")),
            GramPart::Rule | GramPart::Flow => ident("with_rule"),
        };
        let value = self.given(value);
        quote!(#method(#value))
    }
}
