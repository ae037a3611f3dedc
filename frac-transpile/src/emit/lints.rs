//! The lints that an item earns by the program's own wording.
//!
//! The Rust follows the source, so `x == true` stays `x == true`. Its author cannot act on advice
//! about Rust, so such a lint is allowed, on that item alone.

use super::{liveness, names::is_static};
use crate::tree::{Effects, Expr, ExprKind, Item, Node, Stmt, Ty, breaks, completes};
use std::collections::BTreeSet;
use std::f64::consts;

type Lints = BTreeSet<&'static str>;

/// Adds the lints on the right of each condition that holds.
macro_rules! allow {
    ($lints:ident; $($condition:expr => $($lint:literal)+;)*) => {
        { $(if $condition { $lints.extend([$($lint),+]); })* }
    };
}

pub fn earned(item: &Item, name: &str, locals: &[String]) -> Lints {
    let mut lints = Lints::new();
    let names = || locals.iter().map(String::as_str).chain((!is_static(item)).then_some(name));
    let is_odd =
        |name: &str| name.contains(char::is_uppercase) || name.trim_matches('_').contains("__");
    allow! { lints;
        names().any(is_odd) => "non_snake_case";
        is_static(item) && name.contains(char::is_lowercase) => "non_upper_case_globals";
        liveness::has_dead_store(item) => "unused_assignments";
        locals.iter().any(|name| ["foo", "baz", "quux"].contains(&name.as_str())) => "clippy::disallowed_names";
        item.params > 7 => "clippy::too_many_arguments";
        item.recursive && only_passes_on(item) => "clippy::only_used_in_recursion";
    }
    block(&item.body, &mut lints);
    for node in Node::in_stmts(&item.body) {
        match node {
            Node::Stmt(one) => stmt(one, &mut lints),
            Node::Expr(one) => expr(one, &mut lints),
        }
    }
    lints
}

/// Some parameter is read only inside the arguments of calls.
fn only_passes_on(item: &Item) -> bool {
    let (mut open, mut is_used) =
        (Vec::from_iter(item.body.iter().map(Node::Stmt)), vec![false; item.locals.len()]);
    while let Some(node) = open.pop() {
        node.reads().into_iter().for_each(|local| is_used[local] = true);
        if !matches!(node.expr(), Some(Expr { kind: ExprKind::Item(..), .. })) {
            open.extend(node.children());
        }
    }
    is_used[..item.params].contains(&false)
}

fn block(stmts: &[Stmt], lints: &mut Lints) {
    let copies = |stmt: &Stmt| matches!(stmt, Stmt::Assign(_, value) | Stmt::Let(_, value) if Node::Expr(value).reads().is_some());
    let returns_it = |local, value: &Expr| value.kind == ExprKind::Local(local);
    allow! { lints;
        stmts.windows(2).any(|pair| pair.iter().all(copies)) => "clippy::manual_swap" "clippy::almost_swapped";
        matches!(stmts, [.., Stmt::Let(local, _), Stmt::Return(Some(value))] if returns_it(*local, value)) => "clippy::let_and_return";
    }
}

fn stmt(stmt: &Stmt, lints: &mut Lints) {
    let gives_bool = |stmts: &[Stmt]| matches!(stmts, [Stmt::Return(Some(value)) | Stmt::Assign(_, value)] if matches!(value.kind, ExprKind::Bool(_)));
    match stmt {
        Stmt::If(test, then, otherwise) => {
            let next = if let [Stmt::If(_, then, _)] = &otherwise[..] {
                then.as_slice()
            } else {
                otherwise
            };
            let repeats = Node::in_stmts(otherwise).take(64).any(|node| node.expr() == Some(test));
            allow! { lints;
                otherwise.is_empty() && matches!(&then[..], [Stmt::If(_, _, rest)] if rest.is_empty()) => "clippy::collapsible_if";
                then.is_empty() && otherwise.is_empty() => "clippy::needless_ifs";
                gives_bool(then) && gives_bool(otherwise) => "clippy::needless_bool" "clippy::needless_bool_assign";
                !otherwise.is_empty() && then == next => "clippy::if_same_then_else";
                repeats => "clippy::ifs_same_cond";
                matches!(test.kind, ExprKind::Sequence(..)) => "clippy::blocks_in_conditions";
            }
            [then, otherwise].into_iter().for_each(|stmts| block(stmts, lints));
        }
        Stmt::Loop { condition, body, step } => {
            let written =
                Vec::from_iter(Node::all([Node::Stmt(stmt)].into_iter()).filter_map(Node::writes));
            allow! { lints;
                condition.is_none() && body.is_empty() && step.is_empty() => "clippy::empty_loop";
                condition.as_ref().is_some_and(|test| !test.reads_any(&written)) => "clippy::while_immutable_condition";
                condition.as_ref().is_some_and(Expr::assigns) => "clippy::blocks_in_conditions";
            }
            repeated(body, lints);
        }
        Stmt::For(_, values, body) => {
            let ends = values.operation().map_or(&[][..], |(_, ends)| ends);
            let is_empty = matches!(ends, [first, last] if first.is_literal() && last.is_literal() && first.number() >= last.number());
            allow! { lints; is_empty => "clippy::reversed_empty_ranges"; }
            repeated(body, lints);
        }
        Stmt::Block(body) => block(body, lints),
        Stmt::Assign(local, value) => {
            let again = super::update::update(*local, value)
                .is_some_and(|(_, rest)| rest.reads_any(&[*local]));
            allow! { lints;
                value.kind == ExprKind::Local(*local) => "clippy::self_assignment" "dead_code";
                again => "clippy::misrefactored_assign_op";
                value.assigns() => "clippy::assign_op_pattern";
            }
        }
        _ => {}
    }
}

fn repeated(body: &[Stmt], lints: &mut Lints) {
    allow! { lints; !completes(body) && !breaks(body, &Stmt::Continue) => "clippy::never_loop"; }
    block(body, lints);
}

/// Clippy works out expressions that read no variable, and remarks on what it finds.
fn is_foregone(expr: &Expr) -> bool {
    let decider = match &expr.kind {
        ExprKind::Choice(parts) => &parts[0],
        ExprKind::Builtin(builtin, _)
            if [Ty::INT, Ty::BOOL].contains(&expr.ty) && builtin.effects == Effects::NONE =>
        {
            expr
        }
        _ => return false,
    };
    decider.nodes().all(|node| {
        node.reads().is_none() && node.own_effects(|_| Effects::VARIES) == Effects::NONE
    }) && decider.operation().is_none_or(|(name, args)| !args.is_empty() && !name.starts_with('.'))
}

fn expr(expr: &Expr, lints: &mut Lints) {
    allow! { lints;
        is_foregone(expr) => "clippy::eq_op" "clippy::identity_op" "clippy::erasing_op" "clippy::absurd_extreme_comparisons"
            "clippy::unnecessary_min_or_max" "clippy::overly_complex_bool_expr" "clippy::ifs_same_cond"
            "clippy::if_same_then_else" "clippy::cast_nan_to_int" "clippy::comparison_to_empty";
    }
    match &expr.kind {
        ExprKind::Double(value) => {
            allow! { lints; is_near_constant(value.abs()) => "clippy::approx_constant"; }
        }
        ExprKind::Choice(parts) => allow! { lints;
            parts[2].nodes().take(8).any(|node| node.expr() == Some(&parts[1])) => "clippy::if_same_then_else";
            parts[2].nodes().take(8).any(|node| node.expr() == Some(&parts[0])) => "clippy::ifs_same_cond";
            parts[1].ty == Ty::BOOL && parts[1].is_literal() => "clippy::needless_bool";
            parts[0].assigns() => "clippy::blocks_in_conditions";
        },
        _ => match expr.operation() {
            Some((operator, [left, right])) => binary(operator, left, right, lints),
            Some(("!", [operand])) => allow! { lints;
                operand.operation().is_some() || operand.is_literal() => "clippy::nonminimal_bool";
                operand.operation().is_some_and(|(_, args)| args[0].ty == Ty::DOUBLE) => "clippy::neg_cmp_op_on_partial_ord";
            },
            _ => {}
        },
    }
}

fn binary(operator: &str, left: &Expr, right: &Expr, lints: &mut Lints) {
    let either = |test: &dyn Fn(&Expr) -> bool| test(left) || test(right);
    let is_number =
        |wanted: &[f64]| either(&|side| side.number().is_some_and(|value| wanted.contains(&value)));
    let (is_logic, compares) =
        (["&&", "||"].contains(&operator), operator.starts_with(['<', '>', '=', '!']));
    let is_bitwise = ["&", "|", "^"].contains(&operator);
    let shares_operand = match (left.operation(), right.operation()) {
        (Some((_, these)), Some((_, those))) => these.iter().any(|one| those.contains(one)),
        (Some((_, these)), None) => these.contains(right),
        (None, Some((_, those))) => those.contains(left),
        (None, None) => false,
    };
    let has_literal = either(&Expr::is_literal);
    allow! { lints;
        left == right && (is_logic || compares || is_bitwise || ["-", "/"].contains(&operator)) => "clippy::eq_op";
        compares && left.ty == Ty::BOOL && has_literal => "clippy::bool_comparison";
        compares && either(&|side| side.text() == Some("")) => "clippy::comparison_to_empty";
        compares && is_number(&[i32::MIN.into(), i32::MAX.into()]) => "clippy::absurd_extreme_comparisons" "unused_comparisons";
        ["min", "max"].contains(&operator) && is_number(&[i32::MIN.into(), i32::MAX.into()]) => "clippy::unnecessary_min_or_max";
        compares && has_literal && either(&|side| matches!(side.operation(), Some(("&" | "|" | "^", _))))
            => "clippy::bad_bit_mask" "clippy::ineffective_bit_mask";
        compares && either(&|side| matches!(side.operation(), Some(("!", _)))) => "clippy::nonminimal_bool" "clippy::bool_comparison";
        is_logic && (has_literal || shares_operand || left == right) => "clippy::nonminimal_bool" "clippy::overly_complex_bool_expr";
        is_logic && shares_operand => "clippy::manual_range_contains" "clippy::double_comparisons"
            "clippy::impossible_comparisons" "clippy::redundant_comparisons";
        is_bitwise && is_number(&[0.0, -1.0]) => "clippy::identity_op" "clippy::erasing_op";
        operator == "/" && is_number(&[0.0]) => "clippy::zero_divided_by_zero" "clippy::erasing_op";
        operator == "%" && left.is_literal() && right.is_literal() => "clippy::identity_op";
        operator == "*" && left.ty == Ty::DOUBLE && is_number(&[-1.0]) => "clippy::neg_multiply";
        ["min", "max"].contains(&operator) && either(&|side| matches!(side.operation(), Some(("min" | "max", _)))) => "clippy::min_max";
    }
}

fn is_near_constant(value: f64) -> bool {
    use consts::*;
    let known = [
        E,
        PI,
        TAU,
        SQRT_2,
        LN_2,
        LN_10,
        LOG2_E,
        LOG2_10,
        LOG10_E,
        LOG10_2,
        FRAC_1_PI,
        FRAC_2_PI,
        FRAC_1_SQRT_2,
        FRAC_2_SQRT_PI,
        FRAC_PI_2,
        FRAC_PI_3,
        FRAC_PI_4,
        FRAC_PI_6,
        FRAC_PI_8,
    ];
    let digits = value.to_string().len();
    known
        .iter()
        .any(|known| digits > 3 && (known - value).abs() < 10_f64.powi(2 - digits.min(15) as i32))
}
