//! FRAC's built-in functions, operators, fields and actions.

use crate::check::Dialect;
use crate::diagnostic::Diagnostics;
use crate::prelude::{self, action, fold, on_doubles, on_ints};
use crate::tree::Form::{self, Cast, Function, Infix, Method, Prefix, View};
use crate::tree::{Arg, Builtin, Effects, Expr, ExprKind, Ty, Verdict};
use frac_runtime::text::color;

const INT: Ty = Ty::INT;
const DOUBLE: Ty = Ty::DOUBLE;
const BOOL: Ty = Ty::BOOL;
const STRING: Ty = Ty::STRING;
const STRINGS: Ty = Ty::STRING.list();
const GRAM: Ty = Ty::GRAM;
const RULE: Ty = Ty::RULE;
const RULES: Ty = Ty::RULE.list();

pub static DIALECT: Dialect = Dialect {
    builtins: &[
        prelude::ARITHMETIC,
        prelude::TRUNCATING_DIVISION,
        prelude::DOUBLE_REMAINDER,
        prelude::INT_COMPARISONS,
        prelude::DOUBLE_COMPARISONS,
        prelude::STRING_COMPARISONS,
        prelude::JOIN,
        &prelude::printing("frac::print"),
        OPERATORS,
        FUNCTIONS,
        FIELDS,
    ],
    actions: ACTIONS,
    act: None,
    widenings: &[prelude::INT_TO_DOUBLE],
    narrowings: &[Builtin::new("", &[DOUBLE], INT, Cast).reviewed(|args, _| {
        args[0].number().map_or(Verdict::Keep, |value| Verdict::Fold(ExprKind::Int(value as i32)))
    })],
    sealed: &["print", "draw", "grow"],
    type_names: &[(RULES, "set of rules")],
    leaky_blocks: false,
    strict_reach: false,
    parse_argument: Some(super::parse_argument),
    rereading: None,
    no_entry: ("this program has no `main`", "add `main() { draw(your_gram, 4); }`"),
};

const OPERATORS: &[Builtin] = &[
    on_ints("&", Infix("&")).reviewed(|args, _| fold(args, |a, b| a & b)),
    on_ints("|", Infix("|")).reviewed(|args, _| fold(args, |a, b| a | b)),
    on_ints("^", Infix("^")).reviewed(exclusive_or),
    on_ints("<<", Function("frac::shift_left")),
    on_ints(">>", Function("frac::shift_right")),
    Builtin::new("~", &[INT], INT, Prefix("!")),
    Builtin::new("&", &[BOOL, BOOL], BOOL, Infix("&")),
    Builtin::new("|", &[BOOL, BOOL], BOOL, Infix("|")),
    Builtin::new("^", &[BOOL, BOOL], BOOL, Infix("^")),
    Builtin::new("+", &[RULES, RULE], RULES, Function("frac::add_rule")),
    Builtin::new("+", &[RULES, RULES], RULES, Function("frac::add_rules")),
    Builtin::new("-", &[RULES, RULE], RULES, Function("frac::remove_rule")),
];

const fn maths(name: &'static str, form: Form) -> Builtin {
    Builtin::new(name, &[DOUBLE], DOUBLE, form)
}

const fn picture(name: &'static str, path: &'static str) -> Builtin {
    Builtin::new(name, &[GRAM, INT], Ty::VOID, Function(path)).with(Effects::OUTPUT)
}

const FUNCTIONS: &[Builtin] = &[
    picture("draw", "frac::draw"),
    picture("grow", "frac::grow"),
    picture("zoom", "frac::zoom"),
    picture("trace", "frac::trace"),
    picture("frame", "frac::frame"),
    Builtin::new("derive", &[GRAM, INT], STRING, Function("frac::derive")).fallible(),
    Builtin::new("str", &[INT], STRING, Function("frac::text")),
    Builtin::new("str", &[DOUBLE], STRING, Function("frac::text")),
    Builtin::new("str", &[BOOL], STRING, Function("frac::text")),
    Builtin::new("str", &[STRING], STRING, Form::Same),
    maths("sin", Function("frac::sin")),
    maths("cos", Function("frac::cos")),
    maths("tan", Function("frac::tan")),
    maths("sqrt", Method("sqrt")),
    maths("floor", Method("floor")),
    maths("abs", Method("abs")),
    Builtin::new("abs", &[INT], INT, Method("wrapping_abs")),
    on_doubles("pow", Function("frac::pow")),
    on_ints("min", Method("min")),
    on_ints("max", Method("max")),
    on_doubles("min", Method("min")),
    on_doubles("max", Method("max")),
    Builtin::new("random", &[], DOUBLE, Function("frac::random")).with(Effects::VARIES),
];

macro_rules! fields {
    ($($owner:ident . $name:ident: $ty:ident, $read:ident $(, $review:ident)?;)*) => {
        &[$(
            Builtin::new(concat!(".", stringify!($name)), &[$owner], $ty, $read(stringify!($name))),
            Builtin::new(
                concat!(".", stringify!($name), "="),
                &[$owner, $ty],
                Ty::VOID,
                Method(concat!("set_", stringify!($name))),
            )$(.reviewed($review))?,
        )*]
    };
}

const FIELDS: &[Builtin] = fields! {
    GRAM.init: STRING, View;
    GRAM.rules: RULES, View;
    GRAM.angle: DOUBLE, Method;
    GRAM.heading: DOUBLE, Method;
    GRAM.width: DOUBLE, Method, width;
    GRAM.color: STRING, Method, colors;
    GRAM.background: STRING, Method, colors;
    GRAM.gradient: STRINGS, Method, colors;
    GRAM.palette: STRINGS, Method, colors;
    GRAM.seed: INT, Method;
    GRAM.ignore: STRING, Method;
    RULE.predecessor: STRING, View;
    RULE.successor: STRING, Method;
};

const ACTIONS: &[Builtin] = &[
    action!("move" [DOUBLE] => "Move", Arg::Plain(0)),
    action!("jump" [DOUBLE] => "Jump", Arg::Plain(0)),
    action!("turn" [DOUBLE] => "Turn", Arg::Plain(0)),
    action!("lturn" [DOUBLE] => "Turn", Arg::Plain(0)),
    action!("rturn" [DOUBLE] => "Turn", Arg::Negated(0)),
    action!("push" [] => "Push", Arg::None),
    action!("pop" [] => "Pop", Arg::None),
    action!("scale" [DOUBLE] => "Scale", Arg::Plain(0)),
    action!("mirror" [] => "Mirror", Arg::None),
    action!("color" [STRING] => "color", Arg::Plain(0)).reviewed(colors),
    action!("next_color" [DOUBLE] => "NextColor", Arg::Plain(0)),
    action!("width" [DOUBLE] => "Width", Arg::Plain(0)).reviewed(width),
    action!("dot" [DOUBLE] => "Dot", Arg::Plain(0)),
    action!("begin_fill" [] => "BeginFill", Arg::None),
    action!("end_fill" [] => "EndFill", Arg::None),
];

/// Warns where the operands look like those of a power.
fn exclusive_or(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    if let (Some(_), Some(_)) | (Some(2.0 | 3.0 | 10.0), _) | (_, Some(2.0 | 3.0)) =
        (args[0].number(), args[1].number())
    {
        diagnostics
            .advice(args[0].span.to(args[1].span), "`^` is exclusive or, and no power")
            .hint("a power is `pow(a, b)`");
    }
    fold(args, |a, b| a ^ b)
}

/// The last argument is a colour, or a list of them.
fn colors(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    let last = &args[args.len() - 1..];
    let names = if let ExprKind::List(items) = &last[0].kind { items } else { last };
    for name in names {
        if let Some(text) = name.text().filter(|text| color::parse(text).is_none()) {
            let (message, hint) = color::complaint(text);
            diagnostics.error(name.span, message).hint(hint);
        }
    }
    Verdict::Keep
}

fn width(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    if let Some(width) = args.last().filter(|width| width.number().is_some_and(|width| width < 0.0))
    {
        diagnostics.error(width.span, "a width cannot be negative");
    }
    Verdict::Keep
}
