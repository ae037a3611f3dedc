//! A rule, as calls of the runtime's builder.

use super::code::{Binding, Code, double};
use super::item::Function;
use super::names::ident;
use crate::tree::meaning::Meaning;
use crate::tree::successor::{self, ComputedSymbol, Piece};
use crate::tree::{
    self, Arg, Builtin, Effects, Expr, ExprKind, LocalId, Node, Question, Rule, Spelling, Ty,
};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeSet;
use std::slice;

/// Longer chains of calls are avoided, since tools that read Rust recurse along a chain.
pub const LONGEST_CHAIN: usize = 64;

/// Calls methods of a builder, one after another. A long chain needs a variable, which gets this name.
pub fn chain(name: &str, first: TokenStream, calls: &[TokenStream]) -> Code {
    if calls.len() <= LONGEST_CHAIN {
        return Code::atom(quote!(#first #(.#calls)*));
    }
    let name = ident(name);
    let chains = calls.chunks(LONGEST_CHAIN).map(|calls| quote!(#name = #name #(.#calls)*;));
    Code::new(quote!({ let mut #name = #first; #(#chains)* #name }), Binding::Alone)
}

impl<'a> Function<'_, 'a> {
    /// Whether a weight or a list of actions needs a closure.
    pub fn defers(&self, rule: &Rule, exprs: &[Expr]) -> bool {
        rule.defers(exprs, |id| self.module.effects_of(id))
    }

    fn effects_of(&self, exprs: &[Expr]) -> Effects {
        tree::effects(exprs.iter().map(Node::Expr), |id| self.module.effects_of(id))
    }

    pub fn rule(&mut self, rule: &'a Rule) -> Code {
        let builder = self.module.path("Rule");
        let (constructor, successor) = self.constructor(rule);
        let mut calls = Vec::new();
        if let Some(left) = &rule.left {
            let left = self.given(left);
            calls.push(quote!(after(#left)));
        }
        if let Some(right) = &rule.right {
            let right = self.given(right);
            calls.push(quote!(before(#right)));
        }
        for (value, params) in rule.values_with_params() {
            let exprs = slice::from_ref(value);
            calls.push(
                self.with_closure("with_value", quote!(), params, exprs, &|this| this.value(value)),
            );
        }
        if let Some(guard) = &rule.guard {
            calls.push(self.with_closure(
                "when",
                quote!(),
                &rule.params,
                slice::from_ref(guard),
                &|this| this.value(guard),
            ));
        }
        calls.extend(successor);
        calls.extend(rule.weight.as_ref().map(|weight| self.weight(rule, weight)));

        if rule.varies(|id| self.module.effects_of(id)) {
            calls.push(quote!(varying()));
        }
        calls.extend(rule.questions(|id| self.module.effects_of(id)).into_iter().map(|question| {
            match question {
                Question::Turtle => quote!(asks_turtle()),
                Question::Generation => quote!(asks_generation()),
                Question::Surroundings => quote!(asks_surroundings()),
            }
        }));
        if self.module.asks_daylight && rule.may_hide_a_tilt(|id| self.module.effects_of(id)) {
            calls.push(quote!(leaves_the_plane()));
        }
        if self.module.describes_rules {
            calls.extend(self.descriptions(rule));
        }
        chain("rule", quote!(#builder::#constructor), &calls)
    }

    /// The call that starts the rule, and any further calls that give its successor.
    fn constructor(&mut self, rule: &'a Rule) -> (TokenStream, Vec<TokenStream>) {
        let symbol = self.given(&rule.predecessor);
        let outputs = &rule.outputs[..];
        if rule.gives_number {
            let number = |this: &mut Self| this.value(&outputs[0]);
            return (
                self.with_closure("giving", quote!(#symbol,), &rule.params, outputs, &number),
                Vec::new(),
            );
        }
        if rule.draws() {
            return (
                quote!(drawing(#symbol)),
                rule.drawn().flat_map(|piece| self.drawn(rule, piece)).collect(),
            );
        }
        let Some(successor) = &rule.successor else {
            if self.defers(rule, outputs) {
                let actions = |this: &mut Self| this.action_list(rule);
                return (
                    self.with_closure(
                        "computed",
                        quote!(#symbol,),
                        &rule.params,
                        outputs,
                        &actions,
                    ),
                    Vec::new(),
                );
            }
            let actions = self.action_list(rule);
            return (quote!(terminal(#symbol, #actions)), Vec::new());
        };
        let text = successor.text().filter(|_| !outputs.is_empty());
        let pieces = text.map(|text| successor::pieces(text, outputs));
        if let Some(pieces) = pieces.filter(|pieces| pieces.len() <= LONGEST_CHAIN) {
            let mut calls = Vec::from_iter(pieces.iter().map(|piece| self.piece(rule, piece)));
            calls.extend(self.module.describes_rules.then(|| quote!(written_as(#text))));
            return (quote!(rewriting(#symbol)), calls);
        }
        let successor = self.plain_successor(successor);
        (quote!(new(#symbol, #successor)), Vec::from_iter(self.all_args(rule, outputs)))
    }

    /// The call that gives all the computed arguments of a string at once, if it has any.
    pub(super) fn all_args(&mut self, rule: &Rule, exprs: &'a [Expr]) -> Option<TokenStream> {
        let list = |this: &mut Self| {
            let args = Vec::from_iter(exprs.iter().map(|arg| this.value(arg)));
            Code::atom(quote!([#(#args),*]))
        };
        (!exprs.is_empty()).then(|| self.with_closure("args", quote!(), &rule.params, exprs, &list))
    }

    /// A successor as one string. Its line breaks are kept only if something may read it back.
    pub fn plain_successor(&mut self, successor: &'a Expr) -> Code {
        match successor.text().filter(|_| !self.module.describes_rules) {
            Some(text) => Code::atom(successor::on_one_line(text)),
            None => self.given(successor),
        }
    }

    pub(super) fn piece(&mut self, rule: &Rule, piece: &Piece<'a>) -> TokenStream {
        let ComputedSymbol { name, numbers, exprs } = match piece {
            Piece::Plain(symbols) => return quote!(then(#symbols)),
            Piece::Computed(symbol) => symbol,
        };
        self.with_closure("then_with", quote!(#name,), &rule.params, exprs, &|this| {
            let mut exprs = exprs.iter();
            let args = Vec::from_iter(numbers.iter().filter_map(|number| match number {
                Some(number) => Some(double(*number)),
                None => exprs.next().map(|expr| this.value(expr)),
            }));
            Code::atom(quote!([#(#args),*]))
        })
    }

    fn weight(&mut self, rule: &Rule, weight: &'a Expr) -> TokenStream {
        let exprs = slice::from_ref(weight);
        if self.defers(rule, exprs) {
            return self.with_closure("weight_by", quote!(), &rule.params, exprs, &|this| {
                this.value(weight)
            });
        }
        let weight = self.value(weight);
        quote!(weight(#weight))
    }

    /// The calls that tell the runtime what the rule's closures compute.
    fn descriptions(&self, rule: &Rule) -> Vec<TokenStream> {
        let results = rule.deferred_outputs(|id| self.module.effects_of(id));
        let parts = [
            ("guard_means", Vec::from_iter(rule.conditions())),
            ("result_means", Vec::from_iter(results)),
        ];
        let call = |(method, exprs): (_, Vec<&Expr>)| {
            let Meaning { form, captured } =
                Meaning::of(exprs, &rule.params, &self.module.whole_names);
            let method = ident(method);
            let captured = captured.into_iter().map(|local| self.local(local));
            quote!(#method(#form, &[#(&#captured),*]))
        };
        parts.into_iter().filter(|(_, exprs)| !exprs.is_empty()).map(call).collect()
    }

    /// A call of `method` with the arguments `first`, and then a closure over these parameters
    /// whose `body` evaluates `exprs`. If those can fail, the method is the one whose name starts
    /// with `try_`.
    pub(super) fn with_closure(
        &mut self,
        method: &str,
        first: TokenStream,
        params: &[LocalId],
        exprs: &[Expr],
        body: &dyn Fn(&mut Self) -> Code,
    ) -> TokenStream {
        let can_fail = self.effects_of(exprs).has(Effects::FAILS);
        let method = if can_fail { ident(&format!("try_{method}")) } else { ident(method) };
        let mut captured = BTreeSet::from_iter(Node::in_exprs(exprs).filter_map(Node::reads));
        let pattern = Vec::from_iter(params.iter().map(|param| match captured.remove(param) {
            true => self.binding(*param),
            false => quote!(_),
        }));

        // The closure outlives the function, so it gets its own copy of each variable that is not
        // `Copy`.
        let owned = Vec::from_iter(
            captured.iter().copied().filter(|&local| !self.item.locals[local].ty.is_copy()),
        );
        let mut copies = Vec::from_iter(owned.iter().map(|&local| {
            let name = self.local(local);
            let copy = self.copy_of(local);
            quote!(let #name = #copy;)
        }));
        let reads_sliders = self.module.sliders.are_read_by(exprs);
        copies.extend(reads_sliders.then(|| {
            let variable = ident(&self.module.sliders.variable);
            quote!(let #variable = #variable.clone();)
        }));
        let owned_sliders = std::mem::replace(&mut self.owns_sliders, true);
        let was_borrowed =
            Vec::from_iter(owned.iter().map(|&local| std::mem::take(&mut self.is_borrowed[local])));
        let body = body(self).outcome(can_fail);
        owned.iter().zip(was_borrowed).for_each(|(&local, was)| self.is_borrowed[local] = was);

        self.owns_sliders = owned_sliders;

        let capture = (reads_sliders || !captured.is_empty()).then(|| quote!(move));
        let closure = quote!(#capture |[#(#pattern),*]| #body);
        let closure = if copies.is_empty() { closure } else { quote!({ #(#copies)* #closure }) };
        quote!(#method(#first #closure))
    }

    pub fn all_actions(&mut self, rule: &'a Rule) -> Vec<TokenStream> {
        rule.outputs.iter().flat_map(|action| self.actions(action)).collect()
    }

    /// The array of a terminal rule's actions, after any calls that it makes for their effect.
    fn action_list(&mut self, rule: &'a Rule) -> Code {
        let calls = rule.outputs.iter().filter(|output| output.ty != Ty::ACTION);
        let calls = Vec::from_iter(calls.map(|call| self.effect(call)));
        let actions = self.all_actions(rule);
        match calls.is_empty() {
            true => Code::atom(quote!([#(#actions),*])),
            false => Code::new(quote!({ #(#calls)* [#(#actions),*] }), Binding::Alone),
        }
    }

    /// The runtime's actions that one call stands for.
    pub fn actions(&mut self, call: &'a Expr) -> Vec<TokenStream> {
        let ExprKind::Builtin(Builtin { spelling: Spelling::Actions(variants), .. }, args) =
            &call.kind
        else {
            return Vec::new();
        };
        let each = variants.iter().map(|&(variant, arg)| {
            let (action, variant) = (self.module.path("Action"), ident(variant));
            let value = match arg {
                Arg::None => return quote!(#action::#variant),
                Arg::All => {
                    let values = Vec::from_iter(args.iter().map(|arg| self.value(arg)));
                    Code::atom(quote!(#(#values),*))
                }
                Arg::Plain(index) if args[index].ty.lists > 0 => self.value(&args[index]),
                Arg::Plain(index) => self.given(&args[index]),
                Arg::Negated(index) => match args[index].number() {
                    Some(value) => double(0.0 - value),
                    None => Code::prefix("-", self.value(&args[index])),
                },
            };
            quote!(#action::#variant(#value))
        });
        each.collect()
    }
}
