//! Grams and rules, as calls of the runtime's builders.

use super::code::{Binding, Code};
use super::item::Function;
use super::meaning::Meaning;
use super::names::ident;
use super::spelling;
use crate::tree::{
    self, Arg, Builtin, Effects, Expr, ExprKind, GramPart, Intrinsic, Node, Rule, Ty,
};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeSet;
use std::slice;

/// Longer chains of calls are cut into statements: tools that read Rust recurse along a chain.
const LONGEST_CHAIN: usize = 64;

impl<'a> Function<'_, 'a> {
    pub fn gram(&mut self, init: &'a Expr, parts: &'a [(GramPart, Expr)]) -> Code {
        let (new, init) = (self.module.path("Gram::new"), self.given(init));
        let calls = Vec::from_iter(parts.iter().map(|(part, value)| self.part(*part, value)));
        if calls.len() <= LONGEST_CHAIN {
            return Code::atom(quote!(#new(#init) #(.#calls)*));
        }
        let chains = calls.chunks(LONGEST_CHAIN).map(|calls| quote!(gram = gram #(.#calls)*;));
        Code::new(quote!({ let mut gram = #new(#init); #(#chains)* gram }), Binding::Alone)
    }

    /// What a builder keeps: literal strings as they are, and anything else owned.
    fn given(&mut self, expr: &'a Expr) -> Code {
        match &expr.kind {
            ExprKind::Str(text) => Code::atom(text),
            ExprKind::List(items) if items.is_empty() => {
                let item = self.module.path(spelling::base_type(expr.ty));
                Code::atom(quote!(Vec::<#item>::new()))
            }
            ExprKind::List(items) if items.iter().all(Expr::is_literal) => {
                let items = items.iter().filter_map(Expr::text);
                Code::atom(quote!([#(#items),*]))
            }
            _ => self.value(expr),
        }
    }

    fn part(&mut self, part: GramPart, value: &'a Expr) -> TokenStream {
        if let ExprKind::Rule(rule) = &value.kind
            && [&rule.left, &rule.right, &rule.guard, &rule.weight]
                .iter()
                .all(|part| part.is_none())
            && !self.defers(rule, &rule.outputs)
        {
            let symbol = self.given(&rule.predecessor);
            let Some(successor) = &rule.successor else {
                return match &self.all_actions(rule)[..] {
                    [action] => quote!(action(#symbol, #action)),
                    actions => quote!(actions(#symbol, [#(#actions),*])),
                };
            };
            let successor = self.given(successor);
            return quote!(rule(#symbol, #successor));
        }
        let method = match part {
            GramPart::Field(name) => ident(&format!("with_{name}")),
            GramPart::Rule => ident("with_rule"),
        };
        let value = self.given(value);
        quote!(#method(#value))
    }

    fn defers(&self, rule: &Rule, exprs: &[Expr]) -> bool {
        rule.defers(exprs, |id| self.module.effects_of(id))
    }

    pub fn rule(&mut self, rule: &'a Rule) -> Code {
        let (builder, symbol) = (self.module.path("Rule"), self.given(&rule.predecessor));
        let (outputs, mut varies) = (&rule.outputs[..], false);
        let mut closure =
            |this: &mut Self, name: &str, exprs: &'a [Expr], body: &dyn Fn(&mut Self) -> Code| {
                let effects =
                    tree::effects(exprs.iter().map(Node::Expr), |id| this.module.effects_of(id));
                varies |= effects.has(Effects::VARIES) || effects.has(Effects::OUTPUT);
                let tries = effects.has(Effects::FAILS);
                let name = if tries { ident(&format!("try_{name}")) } else { ident(name) };
                (name, this.closure(rule, exprs, tries, body))
            };
        let mut calls = Vec::new();
        let start = match &rule.successor {
            Some(successor) => {
                let successor = self.given(successor);
                quote!(new(#symbol, #successor))
            }
            None if self.defers(rule, outputs) => {
                let (name, actions) =
                    closure(self, "computed", outputs, &|this| this.action_list(rule));
                quote!(#name(#symbol, #actions))
            }
            None => {
                let actions = self.action_list(rule);
                quote!(terminal(#symbol, #actions))
            }
        };
        for (method, context) in [("after", &rule.left), ("before", &rule.right)] {
            calls.extend(context.as_ref().map(|context| (ident(method), self.given(context))));
        }
        if let Some(guard) = &rule.guard {
            calls.push(closure(self, "when", slice::from_ref(guard), &|this| this.value(guard)));
        }
        if rule.successor.is_some() && !outputs.is_empty() {
            calls.push(closure(self, "args", outputs, &|this| {
                let args = Vec::from_iter(outputs.iter().map(|arg| this.value(arg)));
                Code::atom(quote!([#(#args),*]))
            }));
        }
        if let Some(weight) = &rule.weight {
            calls.push(match self.defers(rule, slice::from_ref(weight)) {
                true => {
                    closure(self, "weight_by", slice::from_ref(weight), &|this| this.value(weight))
                }
                false => (ident("weight"), self.value(weight)),
            });
        }
        let calls = calls.iter().map(|(method, argument)| quote!(.#method(#argument)));
        let varying = varies.then(|| quote!(.varying()));
        let descriptions = self.module.describes_rules.then(|| self.descriptions(rule));
        Code::atom(quote!(#builder::#start #(#calls)* #varying #descriptions))
    }

    /// The calls that tell the runtime what the rule's closures compute.
    fn descriptions(&self, rule: &Rule) -> TokenStream {
        let has_closure = rule.successor.is_some() || self.defers(rule, &rule.outputs);
        let results = if has_closure { &rule.outputs[..] } else { &[] };
        let parts = [("guard_means", rule.guard.as_slice()), ("result_means", results)];
        let call = |(method, exprs)| {
            let Meaning { form, captured } = Meaning::of(exprs, &rule.params, &self.module.names);
            let method = ident(method);
            let captured = captured.into_iter().map(|local| self.local(local));
            quote!(.#method(#form, &[#(&#captured),*]))
        };
        parts.into_iter().filter(|(_, exprs)| !exprs.is_empty()).map(call).collect()
    }

    /// A closure over the rule's parameters. It outlives the function, so it owns what it uses.
    fn closure(
        &mut self,
        rule: &Rule,
        exprs: &[Expr],
        tries: bool,
        body: &dyn Fn(&mut Self) -> Code,
    ) -> Code {
        let mut outer = BTreeSet::from_iter(Node::in_exprs(exprs).filter_map(Node::reads));
        let pattern = Vec::from_iter(rule.params.iter().map(|param| match outer.remove(param) {
            true => self.binding(*param),
            false => quote!(_),
        }));
        let owned = Vec::from_iter(
            outer.iter().copied().filter(|&local| !self.item.locals[local].ty.is_copy()),
        );
        let copies = Vec::from_iter(owned.iter().map(|&local| {
            let (name, copy) = (self.local(local), self.copy_of(local));
            quote!(let #name = #copy;)
        }));
        let was_borrowed =
            Vec::from_iter(owned.iter().map(|&local| std::mem::take(&mut self.is_borrowed[local])));
        let body = body(self).outcome(tries);
        owned.iter().zip(was_borrowed).for_each(|(&local, was)| self.is_borrowed[local] = was);
        let capture = (!outer.is_empty()).then(|| quote!(move));
        let closure = quote!(#capture |[#(#pattern),*]| #body);
        Code::new(
            if copies.is_empty() { closure } else { quote!({ #(#copies)* #closure }) },
            Binding::Alone,
        )
    }

    fn all_actions(&mut self, rule: &'a Rule) -> Vec<TokenStream> {
        rule.outputs.iter().flat_map(|action| self.actions(action)).collect()
    }

    /// The array of a terminal rule's actions, after any calls that it makes for their effect.
    fn action_list(&mut self, rule: &'a Rule) -> Code {
        let calls = rule.outputs.iter().filter(|output| output.ty != Ty::ACTION);
        let (calls, actions) =
            (Vec::from_iter(calls.map(|call| self.effect(call))), self.all_actions(rule));
        match calls.is_empty() {
            true => Code::atom(quote!([#(#actions),*])),
            false => Code::new(quote!({ #(#calls)* [#(#actions),*] }), Binding::Alone),
        }
    }

    pub fn actions(&mut self, call: &'a Expr) -> Vec<TokenStream> {
        let ExprKind::Builtin(Builtin { intrinsic: Intrinsic::Actions(variants), .. }, args) =
            &call.kind
        else {
            return Vec::new();
        };
        let each = variants.iter().map(|&(variant, arg)| {
            let (action, variant) = (self.module.path("Action"), ident(&spelling::action(variant)));
            let value = match arg {
                Arg::None => return quote!(#action::#variant),
                Arg::Plain(index) => self.given(&args[index]),
                Arg::Negated(index) => match args[index].number() {
                    Some(value) => super::expr::double(0.0 - value),
                    None => Code::prefix("-", self.value(&args[index])),
                },
            };
            quote!(#action::#variant(#value))
        });
        each.collect()
    }
}
