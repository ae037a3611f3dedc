//! Calls and operators.

use super::{Target, body::Body, convert::Fit, guess};
use crate::limits;
use crate::source::Span;
use crate::syntax::ast::{self, ItemKind, Name};
use crate::syntax::not_an_escape;
use crate::tree::{Builtin, Expr, ExprKind, Spelling, Ty, Verdict};
use frac_runtime::text::count;
use std::collections::BTreeSet;

/// A built-in's parameter or result type, for a call on these arguments.
fn bind(ty: Ty, args: &[Expr]) -> Ty {
    match args.first().and_then(|list| list.ty.item()) {
        Some(item) if ty.base == Ty::ITEM.base => Ty { lists: item.lists + ty.lists, ..item },
        _ => ty,
    }
}

impl Body<'_, '_> {
    pub fn call(&mut self, name: &Name, args: &[ast::Expr], span: Span) -> Expr {
        let text = name.text.as_str();
        let meanings = self.dialect.meanings(text);
        let actions = self.dialect.action(text);
        // A gram with no parameters is used by its name alone, so a call is a built-in's if it can be.
        let is_builtin = meanings.iter().any(|one| one.params.len() == args.len());
        let gram = self
            .names
            .values
            .get(text)
            .filter(|&&index| self.registry.item(index).kind == ItemKind::Gram && !is_builtin);
        if let Some(&index) = self.names.callables.get(text).or(gram) {
            return self.call_item(index, name, args, span);
        }
        if meanings.first().is_some_and(|one| one.spelling == Spelling::Slider) {
            return self.slider(&meanings, name, args, span);
        }
        if !meanings.is_empty() {
            return self.call_builtin(&meanings, name, args, span);
        }
        if let Some(act) = self.dialect.act.filter(|_| !actions.is_empty()) {
            let action = self.call_builtin(&actions, name, args, span);
            return Expr::builtin(act, vec![action], span);
        }
        args.iter().for_each(|arg| drop(self.expr(arg)));
        if actions.is_empty() {
            self.no_such("function", name);
        } else {
            self.error(name.span, format!("`{text}` is an action, and can only stand in a rule"))
                .hint(format!("for example `'F' -> {text}(…)`"));
        }
        self.lost(span)
    }

    /// Reports a call of a name that nothing has.
    pub fn no_such(&mut self, what: &str, name: &Name) {
        if self.names.is_unread(&name.text) {
            return;
        }
        let hint =
            self.names.library_hint(&name.text).or(guess::missing(&name.text).map(Into::into));
        let builtins = self.dialect.all().chain(self.dialect.actions).map(|one| one.name);
        let known = self.names.callables.keys().map(String::as_str).chain(builtins.clone());
        let known = known.filter(|name| name.starts_with(char::is_alphabetic));
        let message = format!("there is no {what} `{}`", name.text);
        let error = self.diagnostics.unknown(name.span, message, &name.text, known);
        if let Some(ours) =
            guess::synonym(&name.text).filter(|&ours| builtins.clone().any(|one| one == ours))
        {
            error.fix(format!("did you mean `{ours}`?"), name.span, ours);
        } else if let Some(hint) = hint {
            error.hint(hint);
        }
    }

    fn call_item(&mut self, index: usize, name: &Name, args: &[ast::Expr], span: Span) -> Expr {
        self.mention_item(name.span, index);
        let item = self.registry.item(index);
        if item.kind == ItemKind::Main {
            return self.refuse(span, "`main` cannot be called: it runs when the program starts");
        }
        if item.kind == ItemKind::Broken || args.len() != item.params.len() {
            args.iter().for_each(|arg| drop(self.expr(arg)));
            if item.kind != ItemKind::Broken {
                let message = wrong_count(name, &[item.params.len()], args.len());
                self.error(span, message).related(item.name.span, "defined here");
            }
            return self.lost(span);
        }
        let args = args.iter().zip(&item.params).map(|(arg, param)| match param.ty {
            Some(ty) => self.expr_as(arg, ty),
            None => self.value(arg),
        });
        let args = args.collect();
        self.use_item(index, args, span)
    }

    pub fn use_item(&mut self, index: usize, args: Vec<Expr>, span: Span) -> Expr {
        let item = self.registry.item(index);
        let params = args.iter().zip(&item.params).map(|(arg, param)| param.ty.unwrap_or(arg.ty));
        let params = Vec::from_iter(params);
        if params.contains(&Ty::UNKNOWN) {
            return self.lost(span);
        }
        let Some(id) = self.registry.instance(index, params) else {
            let name = &item.name.text;
            let most = limits::COPIES;
            return self
                .refuse(span, format!("`{name}` is called with more than {most} sets of types"));
        };
        self.callees.push(id);
        let returns = self.registry.instances[id].returns;
        self.incomplete |= !returns.is_known();
        Expr::new(ExprKind::Item(id, args), returns, span)
    }

    pub fn call_builtin(
        &mut self,
        meanings: &[&'static Builtin],
        name: &Name,
        args: &[ast::Expr],
        span: Span,
    ) -> Expr {
        self.mention(name.span, Target::Builtin(meanings[0]));
        let is_new = |this: &mut Self, target: &ast::Expr| matches!(&target.kind, ast::ExprKind::Name(name) if this.is_undefined(name));
        for arg in args {
            if let ast::ExprKind::Assign { target, value, operator: None, .. } = &arg.kind
                && is_new(self, target)
            {
                let label = Span::new(target.span.start, value.span.start);
                self.error(target.span, "arguments have no names").fix(
                    "give the value alone",
                    label,
                    "",
                );
                return self.lost(span);
            }
        }
        // A lone backslash is for symbols. In text that is only printed, it is a slip.
        if let ("print", [ast::Expr { kind: ast::ExprKind::Str(text), .. }]) = (&*name.text, args) {
            let lone = text.escapes.iter().filter(|(escaped, _)| escaped.is_none());
            lone.for_each(|&(_, span)| not_an_escape(span, &mut self.diagnostics));
        }
        let wanted = |index: usize| meanings[0].params.get(index).copied().unwrap_or(Ty::UNKNOWN);
        let args = Vec::from_iter(
            args.iter().enumerate().map(|(i, arg)| self.operand_for(arg, wanted(i))),
        );
        let possible =
            Vec::from_iter(meanings.iter().copied().filter(|one| one.params.len() == args.len()));
        match (self.best(&possible, &args, true), &possible[..]) {
            (_, []) => {
                let error =
                    self.error(span, wrong_count(name, &wanted_counts(meanings), args.len()));
                if name.text == "draw" && args.first().is_some_and(|arg| arg.ty == Ty::STRING) {
                    error.hint("only a rule can draw symbols: `'leaf' -> draw('F + F')`");
                } else if let ([Ty::GRAM, Ty::INT], [gram]) = (meanings[0].params, &args[..]) {
                    let end = Span::new(gram.span.end, gram.span.end);
                    error.fix("give the depth: how many times to rewrite", end, ", 4");
                } else if name.text == "print" && args.len() > 1 {
                    error.hint("print each by itself, or join strings with `+`");
                } else if !meanings[0].doc.is_empty() {
                    error.hint(format!("`{}` {}", name.text, meanings[0].doc));
                }
                self.lost(span)
            }
            (None, [only]) if only.params == [Ty::GRAM, Ty::INT] && args[1].ty == Ty::GRAM => self
                .refuse(span, format!("`{}` takes the gram first, and then the depth", name.text)),
            (None, [only]) if only.params == [Ty::ITEM.list()] => {
                let list = self.settled(args[0].clone());
                if list.ty.is_known() {
                    let given = self.dialect.a(list.ty);
                    self.error(
                        list.span,
                        format!("`{}` takes a list, but this is {given}", name.text),
                    );
                }
                self.lost(span)
            }
            (_, [only]) => self.apply(only, args, span),
            _ if args.iter().any(|arg| !arg.ty.is_known()) => self.lost(span),
            (Some(best), _) => self.apply(best, args, span),
            (None, _) => {
                let given = self.list_types(&args);
                self.refuse(span, format!("`{}` cannot take {given}", name.text))
            }
        }
    }

    pub fn operator(&mut self, operator: &Name, operands: Vec<Expr>, span: Span) -> Expr {
        if operands.iter().any(|operand| !operand.ty.is_known()) {
            // `&&` and `||` can end a recursion, so they give a bool before the call has a type.
            let ty = if ["&&", "||"].contains(&&*operator.text) { Ty::BOOL } else { Ty::UNKNOWN };
            return Expr { ty, ..self.lost(span) };
        }
        if let Some(best) = self.best(&self.dialect.meanings(&operator.text), &operands, false) {
            return self.apply(best, operands, span);
        }
        if let ("[]", [list, index]) = (&*operator.text, &operands[..])
            && list.ty.lists > 0
            && index.ty == Ty::DOUBLE
            && self.dialect.narrowings.iter().any(|one| one.returns == Ty::INT)
        {
            // A rule's parameters are doubles, and they may choose an item.
            return self.apply(self.dialect.meanings("[]")[0], operands, span);
        }
        let name = &operator.text;
        let given = self.list_types(&operands);
        let can_spell = !self.dialect.meanings("str").is_empty();
        let error = self.error(operator.span, format!("`{name}` does not work on {given}"));
        if name == "+" && can_spell && operands.iter().any(|operand| operand.ty == Ty::STRING) {
            error.hint("`str(x)` turns a value into a string");
        } else if name == "^" {
            error.hint("`^` is exclusive or; a power is `pow(a, b)`");
        }
        self.lost(span)
    }

    fn list_types(&self, values: &[Expr]) -> String {
        Vec::from_iter(values.iter().map(|value| self.dialect.a(value.ty))).join(" and ")
    }

    fn worst_fit(&self, builtin: &Builtin, args: &[Expr]) -> Option<Fit> {
        let mut pairs =
            (builtin.params.len() == args.len()).then(|| args.iter().zip(builtin.params))?;
        pairs.try_fold(Fit::Exact, |worst, (arg, &param)| {
            Some(worst.max(self.fit(arg, bind(param, args))?))
        })
    }

    pub fn takes(&self, builtin: &Builtin, args: &[Expr]) -> bool {
        self.worst_fit(builtin, args).is_some()
    }

    pub fn best(
        &self,
        meanings: &[&'static Builtin],
        args: &[Expr],
        narrow: bool,
    ) -> Option<&'static Builtin> {
        let fitting = meanings.iter().filter_map(|&one| Some((one, self.worst_fit(one, args)?)));
        fitting
            .filter(|&(_, fit)| narrow || fit < Fit::Narrowed)
            .min_by_key(|&(_, fit)| fit)
            .map(|(one, _)| one)
    }

    /// Converts the arguments, and reports those that do not fit.
    pub fn apply(&mut self, builtin: &'static Builtin, args: Vec<Expr>, span: Span) -> Expr {
        let params = Vec::from_iter(builtin.params.iter().map(|&param| bind(param, &args)));
        let returns = bind(builtin.returns, &args);
        let args = Vec::from_iter(
            args.into_iter().zip(params).map(|(arg, param)| self.convert(arg, param)),
        );
        let kind = match builtin
            .review
            .map_or(Verdict::Keep, |review| review(&args, &mut self.diagnostics))
        {
            Verdict::Keep => ExprKind::Builtin(builtin, args),
            Verdict::Use(simpler) => ExprKind::Builtin(simpler, args),
            Verdict::Fold(value) => value,
        };
        Expr::new(kind, returns, span)
    }
}

/// The numbers of arguments that a built-in can take, from the least.
fn wanted_counts(meanings: &[&Builtin]) -> Vec<usize> {
    Vec::from_iter(BTreeSet::from_iter(meanings.iter().map(|one| one.params.len())))
}

fn wrong_count(name: &Name, wanted: &[usize], given: usize) -> String {
    let (&most, fewer) = wanted.split_last().unwrap_or((&0, &[]));
    let fewer = String::from_iter(fewer.iter().map(|count| format!("{count} or ")));
    format!("`{}` takes {fewer}{}, but is given {given}", name.text, count(most, "argument"))
}
