//! Statements.

use super::body::Body;
use crate::diagnostic::Severity;
use crate::source::Span;
use crate::syntax::ast::{self, ItemKind, Name, StmtKind};
use crate::tree::row::builtin;
use crate::tree::{Builtin, Expr, ExprKind, LocalId, Node, Stmt, Ty, completes};

static UP_TO: Builtin = builtin!(".." (Int, Int) -> {Int} = infix ..);
static THROUGH: Builtin = builtin!("..=" (Int, Int) -> {Int} = infix ..=);

impl Body<'_, '_> {
    /// Checks all the statements, and keeps those that can be reached.
    pub fn stmts(&mut self, stmts: &[ast::Stmt]) -> Vec<Stmt> {
        let mut kept = Vec::new();
        let mut dropped = Vec::new();
        let mut last = None;
        let mut told = false;
        for stmt in stmts {
            let is_blank = match &stmt.kind {
                StmtKind::Block(inner) => inner.is_empty(),
                other => matches!(other, StmtKind::Error),
            };
            match last {
                None => {
                    self.stmt(stmt, &mut kept);
                    last = Some(stmt).filter(|_| !completes(&kept));
                }
                Some(last) => {
                    if !is_blank && !std::mem::replace(&mut told, true) {
                        self.unreachable(stmt, last);
                    }
                    self.stmt(stmt, &mut dropped);
                }
            }
        }
        joined(kept)
    }

    fn unreachable(&mut self, stmt: &ast::Stmt, after: &ast::Stmt) {
        let note = self.diagnostics.warning(stmt.span, "this statement can never run");
        note.related(after.span, "nothing after this runs").severity = match after.kind {
            StmtKind::Return(_) => Severity::Error,
            StmtKind::Loop { .. } => Severity::Warning,
            _ if self.dialect.strict_reach => Severity::Error,
            StmtKind::Declare(..)
            | StmtKind::Expr(_)
            | StmtKind::Block(_)
            | StmtKind::If(..)
            | StmtKind::Each(..)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Error => Severity::Warning,
        };
    }

    fn block(&mut self, stmt: &ast::Stmt) -> Vec<Stmt> {
        self.scoped(|this| match &stmt.kind {
            StmtKind::Block(stmts) => this.stmts(stmts),
            _ => this.stmts(std::slice::from_ref(stmt)),
        })
    }

    fn loop_body(&mut self, stmt: &ast::Stmt) -> Vec<Stmt> {
        self.loops += 1;
        let body = self.block(stmt);
        self.loops -= 1;
        body
    }

    fn stmt(&mut self, stmt: &ast::Stmt, out: &mut Vec<Stmt>) {
        match &stmt.kind {
            StmtKind::Declare(ty, all) => {
                out.extend(
                    all.iter().map(|(name, value)| self.variable(*ty, name, value.as_ref())),
                );
            }
            StmtKind::Expr(expr) => self.effect(expr, out),
            StmtKind::Block(stmts) if stmts.is_empty() => {}
            StmtKind::Block(_) => out.push(Stmt::Block(self.block(stmt))),
            StmtKind::If(test, then, otherwise) => {
                let test = self.condition(test);
                let then = self.block(then);
                out.push(Stmt::If(
                    test,
                    then,
                    otherwise.as_ref().map_or(Vec::new(), |stmt| self.block(stmt)),
                ));
            }
            StmtKind::Loop { init, condition, step, body } => self.scoped(|this| {
                let init = this.stmts(init);
                let condition = condition.as_ref().map(|test| this.condition(test));
                let condition = condition.filter(|test| test.kind != ExprKind::Bool(true));
                let step = this.stmts(step);
                let body = this.loop_body(body);
                match counter(&init, condition.as_ref(), &step, &body) {
                    Some((local, range)) => out.push(Stmt::For(local, range, body)),
                    None => {
                        out.extend(init.into_iter().chain([Stmt::Loop { condition, body, step }]))
                    }
                }
            }),
            StmtKind::Each(name, values, body) => {
                out.push(self.scoped(|this| this.each(name, values, body)))
            }
            StmtKind::Break | StmtKind::Continue => {
                let is_break = matches!(stmt.kind, StmtKind::Break);
                let (word, jump) =
                    if is_break { ("break", Stmt::Break) } else { ("continue", Stmt::Continue) };
                match self.loops {
                    0 => drop(self.error(stmt.span, format!("`{word}` is not inside a loop"))),
                    _ => out.push(jump),
                }
            }
            StmtKind::Return(value) => self.leave(value.as_ref(), stmt.span, out),
            StmtKind::Error => (self.damaged, self.incomplete) = (true, true),
        }
    }

    fn variable(&mut self, ty: Option<Ty>, name: &Name, value: Option<&ast::Expr>) -> Stmt {
        let value = match (ty, value) {
            (Some(ty), Some(value)) => self.expr_as(value, ty),
            (None, Some(value)) => self.value(value),
            (_, None) => Expr::zero(ty.unwrap_or(Ty::UNKNOWN), name.span),
        };
        Stmt::Let(self.declare(name, ty.unwrap_or(value.ty)), value)
    }

    /// Checks an expression whose value is not used.
    pub fn effect(&mut self, expr: &ast::Expr, out: &mut Vec<Stmt>) {
        if let ast::ExprKind::Comma(parts) = &expr.kind {
            return parts.iter().for_each(|part| self.effect(part, out));
        }
        if matches!(expr.kind, ast::ExprKind::Assign { .. }) {
            self.assignment(expr, false, out);
            return;
        }
        let checked = self.expr(expr);
        let checked = self.settled(checked);
        if checked.ty != Ty::VOID
            && checked.ty.is_known()
            && !matches!(expr.kind, ast::ExprKind::Call(..))
        {
            self.diagnostics.warning(expr.span, "this value is never used");
        }
        out.push(Stmt::Expr(checked));
    }

    /// The variable is one that exists, or else the loop's own.
    fn each(&mut self, name: &Name, values: &ast::Expr, body: &ast::Stmt) -> Stmt {
        let values = self.value(values);
        let ty = values.ty.item().unwrap_or(Ty::UNKNOWN);
        let Some(existing) = self.lookup(&name.text) else {
            let local = self.declare(name, ty);
            return Stmt::For(local, values, self.loop_body(body));
        };
        let local = self.temporary(&name.text, ty);
        let value = Expr::new(ExprKind::Local(local), ty, name.span);
        let set = Stmt::Assign(existing, self.convert(value, self.locals[existing].ty));
        Stmt::For(local, values, [set].into_iter().chain(self.loop_body(body)).collect())
    }

    fn leave(&mut self, value: Option<&ast::Expr>, span: Span, out: &mut Vec<Stmt>) {
        let value = match (value, self.item.returns) {
            (Some(value), Some(ty)) => Some(self.expr_as(value, ty)),
            (Some(value), None) if self.item.kind == ItemKind::Main => {
                self.error(value.span, "`main` cannot return a value");
                None
            }
            (Some(value), None) => Some(self.inferred_return(value)),
            (None, declared) => {
                self.bare_returns.push(span);
                declared.map(|ty| Expr::zero(ty, span))
            }
        };
        if self.item.kind != ItemKind::Main {
            return out.push(Stmt::Return(value));
        }
        out.extend(value.filter(|value| !value.is_literal()).map(Stmt::Expr));
        out.push(Stmt::Return(None));
    }

    fn inferred_return(&mut self, value: &ast::Expr) -> Expr {
        let value = self.value(value);
        let first = *self.first_value.get_or_insert(value.span);
        if !self.returns.is_known() || value.ty.is_known() && self.widens(self.returns, value.ty) {
            self.returns = value.ty;
        }
        if self.widens(value.ty, self.expected) {
            return self.convert(value, self.expected);
        }
        let found = self.dialect.a(value.ty);
        let other = self.dialect.a(self.expected);
        let message =
            format!("`{}` returns {found} here, and {other} elsewhere", self.item.name.text);
        let error = self.error(value.span, message);
        if first != value.span {
            error.related(first, "its first `return`");
        }
        value
    }
}

/// Makes `int i; i = 1;` one declaration.
fn joined(stmts: Vec<Stmt>) -> Vec<Stmt> {
    let mut all = Vec::new();
    for stmt in stmts {
        match (all.last_mut(), stmt) {
            (Some(Stmt::Let(declared, unset)), Stmt::Assign(local, value))
                if *declared == local
                    && *unset == Expr::zero(unset.ty, unset.span)
                    && value.nodes().all(|node| node.reads().or(node.writes()) != Some(local)) =>
            {
                *unset = value;
            }
            (_, stmt) => all.push(stmt),
        }
    }
    all
}

/// The variable and the range of a loop that just counts up to a bound that does not change.
fn counter(
    init: &[Stmt],
    test: Option<&Expr>,
    step: &[Stmt],
    body: &[Stmt],
) -> Option<(LocalId, Expr)> {
    let ([Stmt::Let(local, first)], [Stmt::Assign(stepped, next)]) = (init, step) else {
        return None;
    };
    let ((comparison, [tested, bound]), ("+", [from, by])) =
        (test?.operation()?, next.operation()?)
    else {
        return None;
    };
    let range =
        [("<", &UP_TO), ("<=", &THROUGH)].into_iter().find(|(name, _)| *name == comparison)?.1;
    let counts = stepped == local && tested.kind == ExprKind::Local(*local) && tested == from;
    let written = Vec::from_iter(Node::in_stmts(body).filter_map(Node::writes));
    let fixed = match bound.kind {
        ExprKind::Local(other) => other != *local && !written.contains(&other),
        _ => bound.is_literal(),
    };
    (counts && by.kind == ExprKind::Int(1) && fixed && !written.contains(local))
        .then(|| (*local, Expr::builtin(range, vec![first.clone(), bound.clone()], bound.span)))
}
