//! The built-ins that more than one language has.

pub mod fields;

use crate::diagnostic::Diagnostics;
use crate::tree::Intrinsic::{self, *};
use crate::tree::{Builtin, Expr, ExprKind, Ty, Verdict};
use std::ops::RangeInclusive;

const INT: Ty = Ty::INT;
const DOUBLE: Ty = Ty::DOUBLE;
const BOOL: Ty = Ty::BOOL;
const STRING: Ty = Ty::STRING;

pub const fn on_ints(name: &'static str, intrinsic: Intrinsic) -> Builtin {
    Builtin::new(name, &[INT, INT], INT, intrinsic)
}

pub const fn on_doubles(name: &'static str, intrinsic: Intrinsic) -> Builtin {
    Builtin::new(name, &[DOUBLE, DOUBLE], DOUBLE, intrinsic)
}

/// Works out an operation on two literal ints, so that Rust sees a plain number.
pub fn fold(args: &[Expr], operation: fn(i32, i32) -> i32) -> Verdict {
    match (&args[0].kind, &args[1].kind) {
        (&ExprKind::Int(a), &ExprKind::Int(b)) => Verdict::Fold(ExprKind::Int(operation(a, b))),
        _ => Verdict::Keep,
    }
}

/// Dividing by a literal above 1 cannot fail, so it needs no more than Rust's own way.
pub fn unless_risky(args: &[Expr], plain: &'static Builtin) -> Verdict {
    if args[1].number().is_some_and(|divisor| divisor > 1.0) {
        Verdict::Use(plain)
    } else {
        Verdict::Keep
    }
}

fn negate(args: &[Expr], _: &mut Diagnostics) -> Verdict {
    match args[0].kind {
        ExprKind::Int(value) => Verdict::Fold(ExprKind::Int(value.wrapping_neg())),
        ExprKind::Double(value) => Verdict::Fold(ExprKind::Double(-value)),
        _ => Verdict::Keep,
    }
}

pub const INT_TO_DOUBLE: Builtin =
    Builtin::new("", &[INT], DOUBLE, IntToDouble).reviewed(|args, _| {
        args[0].number().map_or(Verdict::Keep, |value| Verdict::Fold(ExprKind::Double(value)))
    });

/// All but dividing ints, which the languages round differently.
pub const ARITHMETIC: &[Builtin] = &[
    on_ints("+", WrappingAdd).reviewed(|args, _| fold(args, i32::wrapping_add)),
    on_ints("-", WrappingSubtract).reviewed(|args, _| fold(args, i32::wrapping_sub)),
    on_ints("*", WrappingMultiply).reviewed(|args, _| fold(args, i32::wrapping_mul)),
    on_doubles("+", Add),
    on_doubles("-", Subtract),
    on_doubles("*", Multiply),
    on_doubles("/", Divide),
    Builtin::new("-", &[INT], INT, WrappingNegate).reviewed(negate),
    Builtin::new("-", &[DOUBLE], DOUBLE, Negate).reviewed(negate),
    Builtin::new("+", &[INT], INT, Identity),
    Builtin::new("+", &[DOUBLE], DOUBLE, Identity),
    Builtin::new("!", &[BOOL], BOOL, Not),
    Builtin::new("&&", &[BOOL, BOOL], BOOL, And),
    Builtin::new("||", &[BOOL, BOOL], BOOL, Or),
    Builtin::new("==", &[BOOL, BOOL], BOOL, Equal),
    Builtin::new("!=", &[BOOL, BOOL], BOOL, NotEqual),
];

const DIVIDE: Builtin = on_ints("/", Divide);
const REMAINDER: Builtin = on_ints("%", Remainder);

/// Rounds towards zero.
pub const TRUNCATING_DIVISION: &[Builtin] = &[
    on_ints("/", CheckedDivide).fallible().reviewed(|args, _| unless_risky(args, &DIVIDE)),
    on_ints("%", CheckedRemainder).fallible().reviewed(|args, _| unless_risky(args, &REMAINDER)),
];

pub const DOUBLE_REMAINDER: &[Builtin] = &[on_doubles("%", Remainder)];

const fn comparisons(pair: &'static [Ty]) -> [Builtin; 6] {
    [
        Builtin::new("==", pair, BOOL, Equal),
        Builtin::new("!=", pair, BOOL, NotEqual),
        Builtin::new("<", pair, BOOL, Less),
        Builtin::new("<=", pair, BOOL, LessOrEqual),
        Builtin::new(">", pair, BOOL, Greater),
        Builtin::new(">=", pair, BOOL, GreaterOrEqual),
    ]
}

pub const INT_COMPARISONS: &[Builtin] = &comparisons(&[INT, INT]);
pub const DOUBLE_COMPARISONS: &[Builtin] = &comparisons(&[DOUBLE, DOUBLE]);
/// False is less than true.
pub const BOOL_COMPARISONS: &[Builtin] = &comparisons(&[BOOL, BOOL]);
pub const STRING_COMPARISONS: &[Builtin] = &comparisons(&[STRING, STRING]);

pub const JOIN: &[Builtin] = &[Builtin::new("+", &[STRING, STRING], STRING, Join)
    .fallible()
    .reviewed(|args, _| match (args[0].text(), args[1].text()) {
        (Some(a), Some(b)) => Verdict::Fold(ExprKind::Str([a, b].concat())),
        _ => Verdict::Keep,
    })];

/// `print` for each plain type, in one of the styles.
pub const fn printing(intrinsic: Intrinsic) -> [Builtin; 4] {
    [
        print(&[INT], intrinsic),
        print(&[DOUBLE], intrinsic),
        print(&[BOOL], intrinsic),
        print(&[STRING], intrinsic),
    ]
}

pub const fn print(params: &'static [Ty], intrinsic: Intrinsic) -> Builtin {
    Builtin::new("print", params, Ty::VOID, intrinsic)
        .with(crate::tree::Effects::OUTPUT)
        .doc("writes one value to standard output")
}

/// Reports literal ints outside a range.
pub fn within(
    args: &[Expr],
    range: RangeInclusive<i32>,
    what: &str,
    diagnostics: &mut Diagnostics,
) -> Verdict {
    for arg in args
        .iter()
        .filter(|arg| matches!(arg.kind, ExprKind::Int(value) if !range.contains(&value)))
    {
        diagnostics
            .error(arg.span, format!("{what} must be from {} to {}", range.start(), range.end()));
    }
    Verdict::Keep
}

/// A built-in that stands for one or more of the turtle's actions.
macro_rules! action {
    ($name:literal $params:tt => $($variant:literal, $arg:expr);+) => {
        Builtin::new($name, &$params, Ty::ACTION, $crate::tree::Intrinsic::Actions(&[$(($variant, $arg)),+]))
    };
}
pub(crate) use action;
