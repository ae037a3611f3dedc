//! FRAC's built-in functions, operators, fields and actions.

use crate::check::Dialect;
use crate::diagnostic::Diagnostics;
use crate::prelude::{self, action, fold, on_doubles, on_ints};
use crate::tree::Intrinsic::{self, *};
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
        &prelude::printing(Print),
        OPERATORS,
        FUNCTIONS,
        FIELDS,
    ],
    actions: ACTIONS,
    act: None,
    widenings: &[prelude::INT_TO_DOUBLE],
    narrowings: &[Builtin::new("", &[DOUBLE], INT, DoubleToInt).reviewed(|args, _| {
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
    on_ints("&", BitAnd).reviewed(|args, _| fold(args, |a, b| a & b)),
    on_ints("|", BitOr).reviewed(|args, _| fold(args, |a, b| a | b)),
    on_ints("^", BitXor).reviewed(exclusive_or),
    on_ints("<<", ShiftLeft),
    on_ints(">>", ShiftRight),
    Builtin::new("~", &[INT], INT, Not),
    Builtin::new("&", &[BOOL, BOOL], BOOL, BitAnd),
    Builtin::new("|", &[BOOL, BOOL], BOOL, BitOr),
    Builtin::new("^", &[BOOL, BOOL], BOOL, BitXor),
    Builtin::new("+", &[RULES, RULE], RULES, AddRule),
    Builtin::new("+", &[RULES, RULES], RULES, AddRules),
    Builtin::new("-", &[RULES, RULE], RULES, RemoveRule),
];

const fn maths(name: &'static str, intrinsic: Intrinsic) -> Builtin {
    Builtin::new(name, &[DOUBLE], DOUBLE, intrinsic)
}

const fn picture(name: &'static str, intrinsic: Intrinsic) -> Builtin {
    Builtin::new(name, &[GRAM, INT], Ty::VOID, intrinsic).with(Effects::OUTPUT)
}

const FUNCTIONS: &[Builtin] = &[
    picture("draw", Draw),
    picture("grow", Grow),
    picture("zoom", Zoom),
    picture("trace", Trace),
    picture("frame", Frame),
    Builtin::new("derive", &[GRAM, INT], STRING, Derive).fallible(),
    Builtin::new("str", &[INT], STRING, ToText),
    Builtin::new("str", &[DOUBLE], STRING, ToText),
    Builtin::new("str", &[BOOL], STRING, ToText),
    Builtin::new("str", &[STRING], STRING, Identity),
    maths("sin", Sin),
    maths("cos", Cos),
    maths("tan", Tan),
    maths("sqrt", Sqrt),
    maths("floor", Floor),
    maths("abs", Abs),
    Builtin::new("abs", &[INT], INT, WrappingAbs),
    on_doubles("pow", Power),
    on_ints("min", Min),
    on_ints("max", Max),
    on_doubles("min", Min),
    on_doubles("max", Max),
    Builtin::new("random", &[], DOUBLE, Random).with(Effects::VARIES),
];

macro_rules! fields {
    ($($owner:ident . $name:ident: $ty:ident $(, $review:ident)?;)*) => {
        &[$(
            Builtin::new(concat!(".", stringify!($name)), &[$owner], $ty, GetField(stringify!($name))),
            Builtin::new(
                concat!(".", stringify!($name), "="),
                &[$owner, $ty],
                Ty::VOID,
                SetField(stringify!($name)),
            )$(.reviewed($review))?,
        )*]
    };
}

const FIELDS: &[Builtin] = fields! {
    GRAM.init: STRING;
    GRAM.rules: RULES;
    GRAM.angle: DOUBLE;
    GRAM.heading: DOUBLE;
    GRAM.width: DOUBLE, width;
    GRAM.color: STRING, colors;
    GRAM.background: STRING, colors;
    GRAM.gradient: STRINGS, colors;
    GRAM.palette: STRINGS, colors;
    GRAM.seed: INT;
    GRAM.ignore: STRING;
    RULE.predecessor: STRING;
    RULE.successor: STRING;
};

const ACTIONS: &[Builtin] = &[
    action!("move" [DOUBLE] => "move", Arg::Plain(0)),
    action!("jump" [DOUBLE] => "jump", Arg::Plain(0)),
    action!("turn" [DOUBLE] => "turn", Arg::Plain(0)),
    action!("lturn" [DOUBLE] => "turn", Arg::Plain(0)),
    action!("rturn" [DOUBLE] => "turn", Arg::Negated(0)),
    action!("push" [] => "push", Arg::None),
    action!("pop" [] => "pop", Arg::None),
    action!("scale" [DOUBLE] => "scale", Arg::Plain(0)),
    action!("mirror" [] => "mirror", Arg::None),
    action!("color" [STRING] => "color", Arg::Plain(0)).reviewed(colors),
    action!("next_color" [DOUBLE] => "next_color", Arg::Plain(0)),
    action!("width" [DOUBLE] => "width", Arg::Plain(0)).reviewed(width),
    action!("dot" [DOUBLE] => "dot", Arg::Plain(0)),
    action!("begin_fill" [] => "begin_fill", Arg::None),
    action!("end_fill" [] => "end_fill", Arg::None),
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
