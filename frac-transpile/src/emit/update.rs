//! Assignments that Rust writes with an operator, such as `x += 1.0`.

use crate::tree::{Expr, ExprKind, LocalId, Spelling};

/// The operator and the other operand, if the assignment can be written as `local op= operand`.
pub fn update(local: LocalId, value: &Expr) -> Option<(&'static str, &Expr)> {
    let ExprKind::Builtin(builtin, args) = &value.kind else { return None };
    let (
        Spelling::Infix(operator @ ("+" | "-" | "*" | "/" | "%" | "&" | "|" | "^")),
        [left, right],
    ) = (builtin.spelling, &args[..])
    else {
        return None;
    };
    let commutes = !["-", "/", "%"].contains(&operator);
    let pairs = [Some((left, right)), commutes.then_some((right, left))].into_iter().flatten();
    // Rust evaluates the operand first, which matters if that assigns.
    let mut pairs =
        pairs.filter(|(own, other)| own.kind == ExprKind::Local(local) && !other.assigns());
    pairs.next().map(|(_, other)| (operator, other))
}
