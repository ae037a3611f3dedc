//! The built-ins that more than one language has.

pub mod fields;

use crate::diagnostic::Diagnostics;
use crate::tree::row::builtin;
use crate::tree::{Builtin, Expr, ExprKind, Verdict};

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
    builtin!("" (Int) -> Double = fn f64::from).reviewed(|args, _| {
        args[0].number().map_or(Verdict::Keep, |value| Verdict::Fold(ExprKind::Double(value)))
    });

/// All but dividing ints, which the languages round differently.
pub const ARITHMETIC: &[Builtin] = &[
    builtin!("+" (Int, Int) -> Int = method wrapping_add)
        .reviewed(|args, _| fold(args, i32::wrapping_add)),
    builtin!("-" (Int, Int) -> Int = method wrapping_sub)
        .reviewed(|args, _| fold(args, i32::wrapping_sub)),
    builtin!("*" (Int, Int) -> Int = method wrapping_mul)
        .reviewed(|args, _| fold(args, i32::wrapping_mul)),
    builtin!("+" (Double, Double) -> Double = infix +),
    builtin!("-" (Double, Double) -> Double = infix -),
    builtin!("*" (Double, Double) -> Double = infix *),
    builtin!("/" (Double, Double) -> Double = infix /),
    builtin!("-" (Int) -> Int = method wrapping_neg).reviewed(negate),
    builtin!("-" (Double) -> Double = prefix -).reviewed(negate),
    builtin!("+" (Int) -> Int = same),
    builtin!("+" (Double) -> Double = same),
    builtin!("!" (Bool) -> Bool = prefix !),
    builtin!("&&" (Bool, Bool) -> Bool = infix &&),
    builtin!("||" (Bool, Bool) -> Bool = infix ||),
    builtin!("==" (Bool, Bool) -> Bool = infix ==),
    builtin!("!=" (Bool, Bool) -> Bool = infix !=),
];

const DIVIDE: Builtin = builtin!("/" (Int, Int) -> Int = infix /);
const REMAINDER: Builtin = builtin!("%" (Int, Int) -> Int = infix %);

/// Rounds towards zero.
pub const TRUNCATING_DIVISION: &[Builtin] = &[
    builtin!("/" (Int, Int) -> Int = try fn frac::div)
        .reviewed(|args, _| unless_risky(args, &DIVIDE)),
    builtin!("%" (Int, Int) -> Int = try fn frac::rem)
        .reviewed(|args, _| unless_risky(args, &REMAINDER)),
];

pub const DOUBLE_REMAINDER: &[Builtin] = &[builtin!("%" (Double, Double) -> Double = infix %)];

macro_rules! comparisons {
    ($ty:tt) => {
        &[
            builtin!("==" ($ty, $ty) -> Bool = infix ==),
            builtin!("!=" ($ty, $ty) -> Bool = infix !=),
            builtin!("<" ($ty, $ty) -> Bool = infix <),
            builtin!("<=" ($ty, $ty) -> Bool = infix <=),
            builtin!(">" ($ty, $ty) -> Bool = infix >),
            builtin!(">=" ($ty, $ty) -> Bool = infix >=),
        ]
    };
}

pub const INT_COMPARISONS: &[Builtin] = comparisons!(Int);
pub const DOUBLE_COMPARISONS: &[Builtin] = comparisons!(Double);
/// False is less than true.
#[cfg(feature = "ipsofracto")]
pub const BOOL_COMPARISONS: &[Builtin] = comparisons!(Bool);
pub const STRING_COMPARISONS: &[Builtin] = comparisons!(Text);

pub const JOIN: &[Builtin] = &[builtin!("+" (Text, Text) -> Text = try gather frac::join)
    .reviewed(|args, _| match (args[0].text(), args[1].text()) {
        (Some(a), Some(b)) => Verdict::Fold(ExprKind::Str([a, b].concat())),
        _ => Verdict::Keep,
    })];

pub const INDEXING: &[Builtin] = &[
    builtin!("[]" ([Item], Int) -> Item = try fn frac::item),
    builtin!("[]=" ([Item], Int, Item) -> Void = try update frac::set_item),
];

/// `print` for each of some types, by one of the runtime's functions.
macro_rules! printing {
    ($function:ident: $($ty:tt),+) => {
        &[$(
            $crate::tree::row::builtin!("print" ($ty) -> Void = try fn frac::$function)
                .with($crate::tree::Effects::OUTPUT)
                .doc("writes one value to standard output")
        ),+]
    };
}
pub(crate) use printing;

/// Reports literal ints outside a range.
#[cfg(any(feature = "jeomc", feature = "ipsofracto"))]
pub fn within(
    args: &[Expr],
    range: std::ops::RangeInclusive<i32>,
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
