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
    picture("draw", Draw).doc("makes one picture of a gram, rewritten so many times"),
    picture("grow", Grow).doc("makes an animation with one frame for each depth, up to this one"),
    picture("zoom", Zoom).doc("makes an endless dive that shows so many levels of detail"),
    picture("trace", Trace).doc("makes an animation of the pen drawing a gram at this depth"),
    picture("frame", Frame).doc("adds a gram at this depth to the program's own animation"),
    picture("morph", Morph)
        .giving_way()
        .doc("makes an animation of smooth growth, up to this depth"),
    picture("spin", Spin).giving_way().doc("makes an animation of one turn in 3D, at this depth"),
    Builtin::new("derive", &[GRAM, INT], STRING, Derive)
        .fallible()
        .doc("gives a gram's symbols, rewritten so many times"),
    Builtin::new("str", &[INT], STRING, ToText).doc("gives a value as a string"),
    Builtin::new("str", &[DOUBLE], STRING, ToText),
    Builtin::new("str", &[BOOL], STRING, ToText),
    Builtin::new("str", &[STRING], STRING, Identity),
    maths("sin", Sin).doc("gives the sine of an angle in degrees"),
    maths("cos", Cos).doc("gives the cosine of an angle in degrees"),
    maths("tan", Tan).doc("gives the tangent of an angle in degrees"),
    maths("sqrt", Sqrt).doc("gives the square root of a number"),
    maths("floor", Floor).doc("rounds a number down"),
    maths("abs", Abs).doc("gives a number without its sign"),
    Builtin::new("abs", &[INT], INT, WrappingAbs),
    on_doubles("pow", Power).doc("gives the first number to the power of the second"),
    on_ints("min", Min).doc("gives the lesser of two numbers"),
    on_ints("max", Max).doc("gives the greater of two numbers"),
    on_doubles("min", Min),
    on_doubles("max", Max),
    Builtin::new("random", &[], DOUBLE, Random)
        .with(Effects::VARIES)
        .doc("gives a number from 0 up to 1, which follows from the seed"),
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
