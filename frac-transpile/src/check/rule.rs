//! One rule.

use super::Target;
use super::body::{Body, Reader};
use super::symbols::{Vocabulary, literal};
use crate::source::Span;
use crate::syntax::ast::{self, Successor};
use crate::tree::{Builtin, Drawn, Expr, ExprKind, Rule, Spelling, Ty};
use frac_runtime::text::{excerpt, symbols};

impl Body<'_, '_> {
    /// Checks an expression that may be evaluated long after the rule is made.
    pub fn in_rule<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.rules += 1;
        let result = check(self);
        self.rules -= 1;
        result
    }

    /// `all` holds the symbols of the gram that the rule stands in.
    pub fn rule(&mut self, rule: &ast::Rule, all: Option<&mut Vocabulary>, span: Span) -> Expr {
        let mut alone = Vocabulary::unknown();
        let all = all.unwrap_or(&mut alone);
        let mut names = Vec::new();
        let left = rule.left.as_ref().map(|left| self.pattern(left, all, &mut names));
        let predecessor = self.pattern(&rule.predecessor, all, &mut names);
        let right = rule.right.as_ref().map(|right| self.pattern(right, all, &mut names));
        let rule = self.scoped(|this| {
            let mut params =
                Vec::from_iter(names.iter().map(|name| this.declare(name, Ty::DOUBLE)));
            let mut values = Vec::new();
            for (name, value) in &rule.values {
                values.push(this.in_rule(|this| this.expr_as(value, Ty::DOUBLE)));
                params.push(this.declare(name, Ty::DOUBLE));
            }
            let guard = rule.guard.as_ref().map(|guard| this.guard(guard));
            let weight = rule.weight.as_ref().map(|weight| this.weight(weight));
            let gives_number = matches!(this.reader, Reader::Flow(_)) && this.rules == 0;
            let (successor, outputs) = if gives_number {
                (None, vec![this.own_number(rule, span)])
            } else {
                this.successor(&rule.successor, all)
            };
            let is_lazy = this.dialect.act.is_some();
            Rule {
                left,
                predecessor,
                right,
                params,
                values,
                guard,
                weight,
                successor,
                outputs,
                is_lazy,
                gives_number,
            }
        });
        self.count_symbols(&rule);
        self.fixed_subjects(&rule);
        Expr::new(ExprKind::Rule(Box::new(rule)), Ty::RULE, span)
    }

    fn count_symbols(&mut self, Rule { predecessor, successor, .. }: &Rule) {
        let Some(text) = predecessor.text() else { return };
        let may_have_several = successor.is_some() && self.reader == Reader::Rule;
        if text.trim().is_empty() {
            self.error(predecessor.span, "a rule needs a symbol before its arrow");
        } else if symbols::is_several(text) && !may_have_several {
            self.error(
                predecessor.span,
                format!("this rule is for one symbol, but `{}` is several", excerpt(text)),
            )
            .hint("only a recursive rule can replace several symbols together");
        }
    }

    fn guard(&mut self, guard: &ast::Expr) -> Expr {
        if let ast::ExprKind::Int(_) | ast::ExprKind::Double(_) = guard.kind {
            self.error(guard.span, "before the arrow, a `:` gives a condition")
                .hint("a weight comes last: `'F' -> 'FF' : 0.5`");
            return self.lost(guard.span);
        }
        self.in_rule(|this| this.condition(guard))
    }

    fn weight(&mut self, weight: &ast::Expr) -> Expr {
        let checked = self.in_rule(|this| this.expr_as(weight, Ty::DOUBLE));
        if checked.number().is_some_and(|weight| weight < 0.0) {
            self.error(weight.span, "a weight cannot be negative");
        }
        checked
    }

    fn is_action(&self, expr: &ast::Expr) -> bool {
        let ast::ExprKind::Call(name, _) = &expr.kind else { return false };
        !self.dialect.action(&name.text).is_empty()
    }

    /// Whether this calls a function of the program's that gives a string, or may yet turn out to.
    /// Only such a one can stand after an arrow, so only such a one is used in place of an action.
    fn gives_symbols(&mut self, expr: &ast::Expr) -> bool {
        let ast::ExprKind::Call(name, _) = &expr.kind else { return false };
        if !self.names.callables.contains_key(name.text.as_str()) {
            return false;
        }
        let call = self.trial(expr);
        matches!(call.kind, ExprKind::Item(id, _) if call.ty == Ty::STRING
            || !call.ty.is_known() && self.registry.instances[id].stale)
    }

    /// What an expression would be. Its mistakes are not reported, and its calls are not recorded.
    fn trial(&mut self, expr: &ast::Expr) -> Expr {
        let diagnostics = std::mem::take(&mut self.diagnostics);
        let (callees, incomplete) = (self.callees.len(), self.incomplete);
        let checked = self.expr(expr);
        self.callees.truncate(callees);
        (self.diagnostics, self.incomplete) = (diagnostics, incomplete);
        checked
    }

    /// The name, if this calls one that is neither an action nor a function.
    fn unknown_action<'e>(&mut self, expr: &'e ast::Expr) -> Option<&'e ast::Name> {
        let ast::ExprKind::Call(name, _) = &expr.kind else { return None };
        (!self.is_action(expr) && self.is_undefined(&name.text)).then_some(name)
    }

    /// Reports a successor such as `'move(1)'`, which is one action in quotes. As a symbol it is
    /// allowed, but seldom meant. This returns true for an action that cannot be a symbol.
    fn is_quoted_action(&mut self, successor: &ast::Expr, all: &Vocabulary) -> bool {
        let Some(text) = literal(successor).map(|text| text.value.trim()) else { return false };
        let [Ok(word)] = &Vec::from_iter(symbols::words(text, false))[..] else { return false };
        let name = word.text;
        if all.open || self.dialect.action(name).is_empty() || all.split(name).is_some() {
            return false;
        }
        let is_error = !symbols::is_built_in(name);
        let note = match is_error {
            true => {
                self.error(successor.span, format!("`{name}` is an action, so it has no quotes"))
            }
            false => self.diagnostics.advice(
                successor.span,
                format!("in quotes, the action `{name}` is drawn only after one more rewrite"),
            ),
        };
        note.fix(format!("write `{text}`"), successor.span, text);
        is_error
    }

    fn successor(
        &mut self,
        successor: &Successor,
        all: &mut Vocabulary,
    ) -> (Option<Expr>, Vec<Expr>) {
        let actions = match successor {
            Successor::One(action) if self.is_action(action) && !self.gives_symbols(action) => {
                std::slice::from_ref(action)
            }
            Successor::One(call) if self.unknown_action(call).is_some() => {
                std::slice::from_ref(call)
            }
            Successor::Actions(actions) => actions,
            Successor::One(text) if self.is_quoted_action(text, all) => {
                return (None, vec![self.lost(text.span)]);
            }
            Successor::One(text) => {
                let (text, args) = self.symbols(text, all);
                return (Some(text), args);
            }
        };
        (None, self.in_rule(|this| actions.iter().map(|action| this.action(action, all)).collect()))
    }

    /// The action `draw`, of symbols or of a gram.
    fn draw(
        &mut self,
        [symbols, gram]: [&'static Builtin; 2],
        name: &ast::Name,
        args: &[ast::Expr],
        span: Span,
        all: &mut Vocabulary,
    ) -> Expr {
        match args {
            [only]
                if matches!(only.kind, ast::ExprKind::Name(_) | ast::ExprKind::Call(..))
                    && self.trial(only).ty == Ty::GRAM =>
            {
                self.lacks_depth(only, span)
            }
            [text] => {
                self.mention(name.span, Target::Builtin(symbols));
                let (text, args) = self.symbols(text, all);
                Expr::builtin(symbols, [vec![text], args].concat(), span)
            }
            [_, _] => self.call_builtin(&[gram], name, args, span),
            _ => self
                .refuse(span, "in a rule, `draw` takes a string of symbols, or a gram and a depth"),
        }
    }

    fn lacks_depth(&mut self, gram: &ast::Expr, call: Span) -> Expr {
        let end = Span::new(gram.span.end, gram.span.end);
        self.error(call, "a gram is drawn at a depth").fix(
            "give the depth: how many times to rewrite",
            end,
            ", 4",
        );
        self.lost(call)
    }

    /// Reports a string, a gram or a texture that depends on the rule's parameters.
    fn fixed_subjects(&mut self, rule: &Rule) {
        let subjects = rule.successor.iter().chain(rule.drawn().filter_map(Drawn::subject));
        for subject in subjects.filter(|subject| subject.reads_any(&rule.params)) {
            let what = match subject.ty {
                Ty::GRAM => "the gram that it draws",
                Ty::ACTION => "its texture",
                _ => "its symbols",
            };
            self.error(subject.span, format!("a rule's parameters cannot choose {what}"))
                .hint("write a rule with a guard for each case: `'A(x)' : x > 1 -> …`");
        }
    }

    fn action(&mut self, expr: &ast::Expr, all: &mut Vocabulary) -> Expr {
        let ast::ExprKind::Call(name, args) = &expr.kind else {
            return self.refuse(expr.span, "expected an action, such as `move(1)`");
        };
        if let [symbols, gram] = self.dialect.action(&name.text)[..]
            && symbols.spelling == Spelling::DrawSymbols
        {
            return self.draw([symbols, gram], name, args, expr.span, all);
        }
        if let ("texture", [only]) = (&*name.text, &args[..])
            && self.is_action(expr)
            && self.trial(only).ty == Ty::GRAM
        {
            return self.lacks_depth(only, expr.span);
        }
        if self.is_action(expr) {
            return self.call_builtin(&self.dialect.action(&name.text), name, args, expr.span);
        }
        if let Some(name) = self.unknown_action(expr) {
            match &*name.text {
                symbols::SHED => {
                    self.error(name.span, "`shed` is a symbol, and not an action").fix(
                        "write `'shed'`",
                        expr.span,
                        "'shed'",
                    );
                }
                _ => self.no_such("action", name),
            }
            return self.lost(expr.span);
        }
        let call = self.expr(expr);
        if call.ty.is_known() && self.dialect.act.is_none() {
            let mut names = Vec::from_iter(self.dialect.actions.iter().map(|action| action.name));
            names.dedup();
            self.error(name.span, format!("`{}` is not an action", name.text))
                .hint(format!("the actions are `{}`", names.join("`, `")));
        }
        call
    }
}
