//! IpsoFracto's own constructs, as the shared tree has them.

use super::dialect::{DIALECT, FLAG};
use crate::source::Span;
use crate::syntax::Builder;
use crate::syntax::ast::*;
use crate::tree::Ty;

/// The picture is drawn as the program ends.
pub fn program(b: &mut Builder, mut code: Vec<Stmt>) -> Program {
    let Some(span) = code.last().map(|last| last.span) else { return Program::default() };
    let draw = b.expr(ExprKind::Call(Name::new("<draw>", span), Vec::new()), span);
    code.push(b.expr_stmt(draw));
    Program::of(vec![Item::entry(Span::default(), code)])
}

/// `a -> b -> c` is a list of points, which becomes lines where it is put.
pub fn chain(b: &mut Builder, first: Expr, rest: Vec<(Name, Expr)>) -> Expr {
    let arrow = rest[0].0.clone();
    let span = first.span.to(rest[rest.len() - 1].1.span);
    if let Some((other, _)) = rest.iter().find(|(other, _)| other.text != arrow.text) {
        b.diagnostics.error(other.span, "the arrows of one chain must all point the same way");
    }
    let points = [first].into_iter().chain(rest.into_iter().map(|(_, point)| point));
    let mut points = Vec::from_iter(points.map(|point| {
        let span = point.span;
        b.expr(ExprKind::Operator(Name::new("->", span), vec![point]), span)
    }));
    if arrow.text == "<-" {
        points.reverse();
    }
    b.expr(ExprKind::List(points), span)
}

/// `(a b c)` is the list `(a, b, c)`.
pub fn labels(b: &mut Builder, first: Name, rest: Vec<Name>) -> ExprKind {
    let names = [first].into_iter().chain(rest);
    ExprKind::List(names.map(|name| b.expr(ExprKind::Name(name.text), name.span)).collect())
}

pub fn range(
    b: &mut Builder,
    iter: Name,
    first: Expr,
    last: Option<Expr>,
    step: Option<Expr>,
) -> Expr {
    let mut or = |given: Option<Expr>, usual| {
        given.unwrap_or_else(|| b.expr(ExprKind::Int(usual), iter.span))
    };
    let operands = [first, or(last, 0), or(step, 1)];
    b.operator(iter, operands)
}

pub fn iter(b: &mut Builder, values: Expr, ty: Option<Ty>, name: Name, body: Stmt) -> StmtKind {
    let span = name.span;
    let declare = StmtKind::Declare(ty, vec![(name.clone(), None)]);
    let each = StmtKind::Each(name, values, Box::new(body));
    if ty.is_none() {
        each
    } else {
        StmtKind::Block(vec![b.stmt(declare, span), b.stmt(each, span)])
    }
}

/// An `apply` with no target is for `Thegroup`.
pub fn call(b: &mut Builder, name: Name, mut args: Vec<Expr>) -> ExprKind {
    let starts_with_position = matches!(
        args.first().map(|first| &first.kind),
        Some(ExprKind::Name(first)) if ["LEFT", "CENTER", "RIGHT"].contains(&first.as_str())
    );
    if name.text == "apply" && starts_with_position {
        args.insert(0, b.expr(ExprKind::Name("Thegroup".to_owned()), name.span));
    }
    ExprKind::Call(name, args)
}

/// `owner.f(x)` is `f(owner, x)`, and `owner.FLAG` selects lines.
pub fn member(b: &mut Builder, owner: Expr, name: Name, args: Option<Vec<Expr>>) -> ExprKind {
    match args {
        Some(args) => ExprKind::Call(name, [owner].into_iter().chain(args).collect()),
        None if DIALECT.meanings(&name.text).iter().any(|constant| constant.returns == FLAG) => {
            let flag = b.expr(ExprKind::Name(name.text), name.span);
            ExprKind::Operator(Name::new(".", name.span), vec![owner, flag])
        }
        None => ExprKind::Field(Box::new(owner), name),
    }
}
