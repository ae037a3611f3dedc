//! Statements.

use super::code::{Code, punctuation};
use super::item::Function;
use super::names::ident;
use super::update::update;
use crate::tree::{Expr, ExprKind, Stmt, Ty, completes};
use proc_macro2::TokenStream;
use quote::quote;

impl<'a> Function<'_, 'a> {
    pub fn body(&mut self) -> TokenStream {
        let body = &self.item.body;
        if self.tries && completes(body) {
            let body = self.stmts(body, false);
            return quote!(#body Ok(()));
        }
        self.stmts(body, true)
    }

    /// With `is_tail`, they end the function, and a last `return` is left out.
    pub fn stmts(&mut self, stmts: &'a [Stmt], is_tail: bool) -> TokenStream {
        let each = stmts
            .iter()
            .enumerate()
            .map(|(at, stmt)| self.stmt(stmt, is_tail && at + 1 == stmts.len()));
        each.collect()
    }

    fn stmt(&mut self, stmt: &'a Stmt, is_tail: bool) -> TokenStream {
        match stmt {
            Stmt::Let(local, value) if !self.item.locals[*local].hoisted => {
                let value = self.value(value);
                self.declaration(*local, value)
            }
            Stmt::Let(local, value) | Stmt::Assign(local, value) => {
                let (operator, value) = update(*local, value).unwrap_or(("", value));
                let name = self.local(*local);
                let operator = punctuation(&format!("{operator}="));
                let value = self.value(value);
                quote!(#name #operator #value;)
            }
            Stmt::Share(id, value) => {
                let name = ident(&self.module.names[*id]);
                let value = self.value(value);
                quote!(#name.set(#value);)
            }
            Stmt::Mutate(_, call) => {
                let call = self.value(call);
                quote!(#call;)
            }
            Stmt::Expr(expr) => self.effect(expr),
            Stmt::Block(body) => {
                let body = self.stmts(body, is_tail);
                quote!({ #body })
            }
            Stmt::If(test, then, otherwise) => {
                let test = self.value(test);
                let then = self.stmts(then, is_tail);
                let rest = self.stmts(otherwise, is_tail);
                match otherwise[..] {
                    [] => quote!(if #test { #then }),
                    [Stmt::If(..)] => quote!(if #test { #then } else #rest),
                    _ => quote!(if #test { #then } else { #rest }),
                }
            }
            Stmt::Loop { condition, body, step } => {
                let head = condition.as_ref().map(|test| self.value(test));
                let head = head.map_or(quote!(loop), |test| quote!(while #test));
                let body = self.loop_body(body, step);
                quote!(#head { #body })
            }
            Stmt::For(local, values, body) => {
                let binding = self.binding(*local);
                let values = self.sequence(values);
                let body = self.loop_body(body, &[]);
                quote!(for #binding in #values { #body })
            }
            Stmt::Break => quote!(break;),
            Stmt::Continue => {
                let step = self.stmts(self.steps.last().copied().unwrap_or_default(), false);
                quote!(#step continue;)
            }
            Stmt::Return(value) => {
                let value = match value {
                    Some(value) => self.last_use(value).outcome(self.tries),
                    None if self.tries => quote!(Ok(())),
                    None => TokenStream::new(),
                };
                if is_tail { value } else { quote!(return #value;) }
            }
        }
    }

    pub fn effect(&mut self, expr: &'a Expr) -> TokenStream {
        let code = self.value(expr);
        let is_call = matches!(expr.kind, ExprKind::Item(id, _) if !self.module.program.items[id].as_ref().is_some_and(super::names::is_static));
        if is_call || expr.ty == Ty::VOID { quote!(#code;) } else { quote!(let _ = #code;) }
    }

    fn loop_body(&mut self, body: &'a [Stmt], step: &'a [Stmt]) -> TokenStream {
        self.steps.push(step);
        let mut tokens = self.stmts(body, false);
        self.steps.pop();
        if completes(body) {
            tokens.extend(self.stmts(step, false));
        }
        tokens
    }

    /// Writes a range. Rust must be able to tell the type of at least one of its ends.
    fn sequence(&mut self, values: &'a Expr) -> Code {
        match values.operation() {
            Some((range @ (".." | "..="), [first, last]))
                if !first.is_anchored() && !last.is_anchored() =>
            {
                Code::infix(self.value(first), range, self.anchored(last))
            }
            _ => self.value(values),
        }
    }

    /// A variable that is returned needs no copy.
    fn last_use(&mut self, value: &'a Expr) -> Code {
        match value.kind {
            ExprKind::Local(local) if !self.is_borrowed[local] => Code::atom(self.local(local)),
            _ => self.value(value),
        }
    }
}
