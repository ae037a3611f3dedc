//! FRAC's own constructs, as the shared tree has them.

use crate::limits;
use crate::source::Span;
use crate::syntax::Builder;
use crate::syntax::ast::*;
use crate::tree::Ty;

pub fn function(name: Name, params: Vec<Param>, body: Vec<Stmt>) -> Item {
    let kind = if name.text == "main" { ItemKind::Main } else { ItemKind::Function };
    Item::new(kind, name, params, body)
}

/// One written as in C.
pub fn typed_function(
    b: &mut Builder,
    ty: Ty,
    name: Name,
    params: Vec<Param>,
    body: Vec<Stmt>,
) -> Item {
    b.diagnostics
        .error(name.span, "a function's return type is not written: it is worked out")
        .hint(format!("write `func` in place of `{}`", ty.base.name));
    function(name, params, body)
}

fn returning(b: &mut Builder, value: Expr) -> Vec<Stmt> {
    let span = value.span;
    vec![b.stmt(StmtKind::Return(Some(value)), span)]
}

pub fn gram(b: &mut Builder, name: Name, params: Vec<Param>, fields: Vec<(Name, Expr)>) -> Item {
    let gram = Gram { name: name.clone(), fields, must_grow: true };
    let value = b.expr(ExprKind::Gram(Box::new(gram)), name.span);
    Item::new(ItemKind::Gram, name, params, returning(b, value)).returning(Ty::GRAM)
}

/// `name = kind(args) { rules }` is held as an operator of its name, on a call and a list.
pub fn flow(b: &mut Builder, name: Name, kind: Name, args: Vec<Expr>, rules: Expr) -> Expr {
    let span = args.iter().fold(kind.span, |span, arg| span.to(arg.span));
    let kind = b.expr(ExprKind::Call(kind, args), span);
    b.operator(name, [kind, rules])
}

pub fn constants(b: &mut Builder, ty: Ty, all: Vec<(Name, Option<Expr>)>) -> Vec<Item> {
    let constant = |(name, value): (Name, Option<Expr>)| {
        let body = value.map_or(Vec::new(), |value| returning(b, value));
        Item::new(ItemKind::Constant, name, Vec::new(), body).returning(ty)
    };
    all.into_iter().map(constant).collect()
}

pub fn misplaced(b: &mut Builder, what: &str, name: Name) -> StmtKind {
    b.diagnostics
        .error(name.span, format!("a {what} can only be defined at the top level"))
        .hint("move it out of this function, or look for a missing `}` above");
    StmtKind::Error
}

pub fn list_of(b: &mut Builder, item: Ty, span: Span) -> Ty {
    if item.lists < limits::LISTS {
        return if item.is_known() { item.list() } else { item };
    }
    b.diagnostics.error(span, format!("lists may be nested at most {} deep", limits::LISTS));
    Ty::UNKNOWN
}

/// `list[index]`, which ends at the offset `end`.
pub fn index(b: &mut Builder, list: Expr, open: Name, index: Expr, end: usize) -> Expr {
    b.operator(Name::new("[]", Span::new(open.span.start, end)), [list, index])
}

/// The parser reads `left < symbol > right` as comparisons, and `g.rules + 'F' -> …` as a rule for
/// a sum. This takes them apart again.
pub fn rule(b: &mut Builder, mut rule: Rule, span: Span) -> Expr {
    if let Some((_, right)) = split(&mut rule.predecessor, &[">"]) {
        rule.right = Some(right);
    }
    if let Some((_, symbol)) = split(&mut rule.predecessor, &["<"]) {
        rule.left = Some(std::mem::replace(&mut rule.predecessor, symbol));
    }
    let first = rule.left.as_mut().unwrap_or(&mut rule.predecessor);
    let sum = if starts_with_rules(first) { split(first, &["+", "-"]) } else { None };
    let sum = sum.map(|(operator, own)| (operator, std::mem::replace(first, own)));
    let rule = b.expr(ExprKind::Rule(Box::new(rule)), span);
    match sum {
        Some((operator, rules)) => b.operator(operator, [rules, rule]),
        None => rule,
    }
}

/// If `expr` is one of these binary operations, leaves its left side and returns the rest.
fn split(expr: &mut Expr, operators: &[&str]) -> Option<(Name, Expr)> {
    let ExprKind::Operator(operator, operands) = &mut expr.kind else { return None };
    if operands.len() != 2 || !operators.contains(&operator.text.as_str()) {
        return None;
    }
    let operator = operator.clone();
    let right = operands.pop()?;
    let left = operands.pop()?;
    *expr = left;
    Some((operator, right))
}

fn starts_with_rules(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Field(_, field) => field.text == "rules",
        ExprKind::Operator(_, operands) => starts_with_rules(&operands[0]),
        _ => false,
    }
}
