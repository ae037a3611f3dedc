//! Expressions.

use super::{Target, body::Body};
use crate::limits;
use crate::source::Span;
use crate::syntax::ast::{self, ItemKind, Name};
use crate::tree::{Effects, Expr, ExprKind, Ty};

impl Body<'_, '_> {
    /// Checks any expression. It may have no value, or be a list literal whose item type is not yet
    /// known.
    pub fn expr(&mut self, expr: &ast::Expr) -> Expr {
        if let Some(other) = self.other_reading(expr) {
            return self.expr(&other);
        }
        let span = expr.span;
        match &expr.kind {
            ast::ExprKind::Int(value) => self.int(i128::from(*value), span),
            ast::ExprKind::Double(value) => Expr::new(ExprKind::Double(*value), Ty::DOUBLE, span),
            ast::ExprKind::Bool(value) => Expr::new(ExprKind::Bool(*value), Ty::BOOL, span),
            ast::ExprKind::Str(text) => {
                Expr::new(ExprKind::Str(text.value.clone()), Ty::STRING, span)
            }
            ast::ExprKind::Name(name) => self.name(name, span),
            ast::ExprKind::Call(name, args) => self.call(name, args, span),
            ast::ExprKind::Operator(operator, operands) => match (&*operator.text, &operands[..]) {
                ("-", [ast::Expr { kind: ast::ExprKind::Int(value), .. }]) => {
                    self.int(-i128::from(*value), span)
                }
                _ => {
                    let operands = operands.iter().map(|operand| self.operand(operand)).collect();
                    self.operator(operator, operands, span)
                }
            },
            ast::ExprKind::Field(owner, field) => {
                if let Some(name) = self.in_library(owner, field) {
                    return self.name(&name, span);
                }
                let owner = self.value(owner);
                self.field(owner, field, span)
            }
            ast::ExprKind::Cast(ty, operand) => {
                let operand = self.value(operand);
                if self.fit(&operand, *ty).is_some() {
                    return Expr { span, ..self.cast(operand, *ty) };
                }
                let from = self.dialect.a(operand.ty);
                let to = self.dialect.a(*ty);
                self.refuse(span, format!("{from} cannot be cast to {to}"))
            }
            ast::ExprKind::Assign { .. } => {
                let mut stmts = Vec::new();
                let value = self.assignment(expr, true, &mut stmts);
                let ty = value.ty;
                Expr::new(ExprKind::Sequence(stmts, Box::new(value)), ty, span)
            }
            ast::ExprKind::Choice(parts) => self.choice(parts, span),
            ast::ExprKind::Comma(parts) => {
                let mut stmts = Vec::new();
                self.effect(&parts[0], &mut stmts);
                let value = self.value(&parts[1]);
                let ty = value.ty;
                Expr::new(ExprKind::Sequence(stmts, Box::new(value)), ty, span)
            }
            ast::ExprKind::List(items) => self.list(items, span),
            ast::ExprKind::Rule(rule) => self.rule(rule, None, span),
            ast::ExprKind::Gram(gram) => self.gram(gram, span),
            ast::ExprKind::Error => self.lost(span),
        }
    }

    /// The dialect's other grouping of this expression, if the types call for it.
    fn other_reading(&mut self, expr: &ast::Expr) -> Option<ast::Expr> {
        let rereading = self.dialect.rereading.as_ref()?;
        let subject = (rereading.subject)(expr)?;
        if !self.subjects.contains_key(&subject.span) {
            // Its mistakes will be reported when it is checked in its place.
            let earlier = std::mem::take(&mut self.diagnostics);
            let ty = self.expr(subject).ty;
            self.diagnostics = earlier;
            self.subjects.insert(subject.span, ty);
        }
        (self.subjects[&subject.span] == rereading.ty).then(|| (rereading.reread)(expr))
    }

    /// An expression that has a value, though it may be a list whose item type is not yet known.
    pub fn operand(&mut self, expr: &ast::Expr) -> Expr {
        let checked = self.expr(expr);
        match &expr.kind {
            _ if checked.ty != Ty::VOID => checked,
            ast::ExprKind::Call(name, _) => {
                self.refuse(expr.span, format!("`{}` returns no value", name.text))
            }
            _ => self.refuse(expr.span, "this gives no value"),
        }
    }

    /// An expression that has a value of a definite type.
    pub fn value(&mut self, expr: &ast::Expr) -> Expr {
        let checked = self.operand(expr);
        self.settled(checked)
    }

    pub fn settled(&mut self, expr: Expr) -> Expr {
        match &expr.kind {
            _ if expr.ty != Ty::LOOSE_LIST => expr,
            ExprKind::List(items) if items.is_empty() => {
                self.refuse(expr.span, "there is no telling what this empty list is a list of")
            }
            _ => self.refuse(expr.span, "the items of a list must be of one type"),
        }
    }

    pub fn expr_as(&mut self, expr: &ast::Expr, ty: Ty) -> Expr {
        let checked = self.operand_for(expr, ty);
        self.convert(checked, ty)
    }

    /// Where a gram is wanted, a local of another type does not hide the gram of its name.
    pub fn operand_for(&mut self, expr: &ast::Expr, wanted: Ty) -> Expr {
        if let (ast::ExprKind::Name(name), Ty::GRAM) = (&expr.kind, wanted)
            && self.lookup(name).is_some_and(|local| self.locals[local].ty != Ty::GRAM)
            && let Some(&index) = self.names.values.get(name.as_str())
            && self.registry.item(index).kind == ItemKind::Gram
        {
            self.mention_item(expr.span, index);
            return self.use_item(index, Vec::new(), expr.span);
        }
        self.operand(expr)
    }

    pub fn condition(&mut self, expr: &ast::Expr) -> Expr {
        let test = self.value(expr);
        if self.fit(&test, Ty::BOOL).is_none() {
            let wanted = self.dialect.a(Ty::BOOL);
            let found = self.dialect.a(test.ty);
            let error =
                self.error(expr.span, format!("a condition must be {wanted}, but this is {found}"));
            match expr.kind {
                ast::ExprKind::Assign { operator: None, .. } => {
                    error.hint("`=` assigns; `==` compares")
                }
                _ => error.hint("compare it with something"),
            };
            return test;
        }
        self.convert(test, Ty::BOOL)
    }

    fn int(&mut self, value: i128, span: Span) -> Expr {
        if let Ok(value) = i32::try_from(value) {
            return Expr::new(ExprKind::Int(value), Ty::INT, span);
        }
        let int = self.dialect.a(Ty::INT);
        let double = self.dialect.a(Ty::DOUBLE);
        self.error(span, format!("this number is too large for {int}"))
            .hint(format!("the largest is {}; add `.0` to make it {double}", i32::MAX));
        self.lost(span)
    }

    fn name(&mut self, name: &str, span: Span) -> Expr {
        if let Some(local) = self.lookup(name) {
            self.mention_variable(span, name);
            self.incomplete |= !self.locals[local].ty.is_known();
            return Expr::new(ExprKind::Local(local), self.locals[local].ty, span);
        }
        if let Some(flow) = self.read_flow(name, span) {
            return flow;
        }
        if let Some(&index) = self.names.values.get(name) {
            self.mention_item(span, index);
            return self.use_item(index, Vec::new(), span);
        }
        let meanings = self.dialect.meanings(name);
        match meanings.first() {
            Some(&constant) if constant.params.is_empty() && constant.effects == Effects::NONE => {
                self.mention(span, Target::Builtin(constant));
                Expr::builtin(constant, Vec::new(), span)
            }
            None if !self.names.callables.contains_key(name) => self.unknown_name(name, span),
            _ => {
                self.error(span, format!("`{name}` must be called"))
                    .hint(format!("write `{name}(…)`"));
                self.lost(span)
            }
        }
    }

    pub fn field(&mut self, owner: Expr, field: &Name, span: Span) -> Expr {
        if !owner.ty.is_known() {
            return self.lost(span);
        }
        let fields = self
            .dialect
            .all()
            .filter(|one| one.name.starts_with('.') && !one.name.ends_with(['=', ')']));
        let fields =
            Vec::from_iter(fields.filter(|one| self.takes(one, std::slice::from_ref(&owner))));
        if let Some(getter) = fields.iter().find(|one| one.name[1..] == field.text) {
            self.mention(field.span, Target::Builtin(getter));
            return self.apply(getter, vec![owner], span);
        }
        let names = Vec::from_iter(fields.iter().map(|one| &one.name[1..]));
        let message = format!("{} has no field `{}`", self.dialect.a(owner.ty), field.text);
        let error =
            self.diagnostics.unknown(field.span, message, &field.text, names.iter().copied());
        if error.hint.is_none() && !names.is_empty() {
            error.hint(format!("it has `{}`", names.join("`, `")));
        }
        self.lost(span)
    }

    fn choice(&mut self, [test, yes, no]: &[ast::Expr; 3], span: Span) -> Expr {
        let test = self.condition(test);
        let values = [self.value(yes), self.value(no)];
        let Some(ty) = self.common_type(&values) else {
            let [yes, no] = values.map(|value| self.dialect.a(value.ty));
            return self.refuse(
                span,
                format!("the two sides of `:` must be alike, but they are {yes} and {no}"),
            );
        };
        let [yes, no] = values.map(|value| self.convert(value, ty));
        Expr::new(ExprKind::Choice(Box::new([test, yes, no])), ty, span)
    }

    /// A dialect may give some lists a meaning of their own, as the built-in `[,]`.
    fn list(&mut self, items: &[ast::Expr], span: Span) -> Expr {
        let items = Vec::from_iter(items.iter().map(|item| self.operand(item)));
        if items.iter().any(|item| !item.ty.is_known()) {
            return self.lost(span);
        }
        if let Some(tuple) = self.best(&self.dialect.meanings("[,]"), &items, false) {
            return self.apply(tuple, items, span);
        }
        match self.common_type(&items).filter(|&ty| ty != Ty::LOOSE_LIST) {
            Some(ty) if ty.lists >= limits::LISTS => {
                self.refuse(span, format!("lists may be nested at most {} deep", limits::LISTS))
            }
            Some(ty) => {
                let items = items.into_iter().map(|item| self.convert(item, ty)).collect();
                Expr::new(ExprKind::List(items), ty.list(), span)
            }
            None => Expr::new(ExprKind::List(items), Ty::LOOSE_LIST, span),
        }
    }

    /// The type of one of the values that all the others widen to.
    fn common_type(&self, values: &[Expr]) -> Option<Ty> {
        let mut types = values.iter().map(|value| value.ty);
        let first = types.next()?;
        types.try_fold(first, |common, ty| {
            match (self.widens(ty, common), self.widens(common, ty)) {
                // A recursive call has no type until the other values have given its function one.
                _ if !ty.is_known() => Some(common),
                (true, false) => Some(common),
                (_, true) => Some(ty),
                (false, false) => None,
            }
        })
    }
}
