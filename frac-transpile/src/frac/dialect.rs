//! FRAC's built-in functions and operators.

use crate::check::Dialect;
use crate::diagnostic::Diagnostics;
use crate::prelude::{self, fold, on_doubles, on_ints};
use crate::tree::Intrinsic::{self, *};
use crate::tree::{Builtin, Effects, Expr, ExprKind, Ty, Verdict};

const INT: Ty = Ty::INT;
const DOUBLE: Ty = Ty::DOUBLE;
const BOOL: Ty = Ty::BOOL;
const STRING: Ty = Ty::STRING;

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
        super::colors::COLORS,
        prelude::fields::RULE_FIELDS.as_flattened(),
    ],
    actions: super::actions::ACTIONS,
    fields: prelude::fields::GRAM_FIELDS,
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

const fn slider(ty: Ty) -> Builtin {
    let doc = "takes a default, a least and a greatest value, and makes a constant that can be set";
    Builtin::new("slider", &[DOUBLE; 3], ty, Slider).giving_way().doc(doc)
}

const fn picture(name: &'static str, intrinsic: Intrinsic) -> Builtin {
    Builtin::new(name, &[GRAM, INT], Ty::VOID, intrinsic).with(Effects::OUTPUT)
}

const FUNCTIONS: &[Builtin] = &[
    slider(DOUBLE),
    slider(INT),
    picture("draw", Draw),
    picture("grow", Grow),
    picture("zoom", Zoom),
    picture("trace", Trace),
    picture("frame", Frame),
    picture("morph", Morph).giving_way(),
    picture("spin", Spin).giving_way(),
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
