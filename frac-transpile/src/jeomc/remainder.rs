//! The two readings of `a % -b`.
//!
//! For a shape, `%` mirrors and then `-` subtracts. For an int, `%` is the remainder by `-b`. The
//! parser always takes the first reading, and the checker asks here for the second.

use crate::check::Rereading;
use crate::syntax::ast::{Expr, ExprKind};
use crate::tree::Ty;

pub const REMAINDER: Rereading = Rereading { subject, ty: Ty::INT, reread };

/// The `a`, if this is a subtraction whose left side ends in `a%`.
fn subject(expr: &Expr) -> Option<&Expr> {
    let ("-", [left, _]) = expr.operation()? else { return None };
    let mut last = left;
    loop {
        match last.operation().filter(|_| !last.is_parenthesised)? {
            ("%", [operand]) => return Some(operand),
            ("+" | "-" | "*" | "/" | "%", [.., operand]) => last = operand,
            _ => return None,
        }
    }
}

/// Turns `x + y * a% - b * c` into `x + y * a % -b * c`, grouped as precedence requires.
fn reread(expr: &Expr) -> Expr {
    let mut subtraction = expr.clone();
    let mut left = operands(&mut subtraction).remove(0);
    let mut right = operands(&mut subtraction).remove(0);

    let is_sum = matches!(left.operation(), Some(("+" | "-", [_, _])));
    let term = if is_sum { &mut operands(&mut left)[1] } else { &mut left };
    let mut mirror = &mut *term;
    while !matches!(mirror.operation(), Some(("%", [_]))) {
        let all = operands(mirror);
        let last = all.len() - 1;
        mirror = &mut all[last];
    }
    let subject = operands(mirror).remove(0);
    let mut remainder = std::mem::replace(mirror, subject);

    let mut factor = &mut right;
    while !factor.is_parenthesised && matches!(factor.operation(), Some(("*" | "/" | "%", [_, _])))
    {
        factor = &mut operands(factor)[0];
    }
    // The subtraction's node becomes the negation, and the mirror's becomes the remainder.
    operands(&mut subtraction).push(factor.clone());
    remainder.span = term.span.to(factor.span);
    operands(&mut remainder).extend([term.clone(), subtraction]);
    *factor = remainder;
    *term = right;
    left.span = expr.span;
    left
}

fn operands(expr: &mut Expr) -> &mut Vec<Expr> {
    match &mut expr.kind {
        ExprKind::Operator(_, operands) => operands,
        _ => unreachable!("`subject` has checked that this is an operation"),
    }
}
