//! FRAC's built-in functions and operators.

use super::actions::review_form;
use crate::check::Dialect;
use crate::diagnostic::Diagnostics;
use crate::prelude::{self, fold, printing};
use crate::tree::row::builtin;
use crate::tree::{Builtin, Effects, Expr, ExprKind, Spelling, Ty, Verdict};
use frac_runtime::text::form;

pub static DIALECT: Dialect = Dialect {
    builtins: &[
        prelude::ARITHMETIC,
        prelude::TRUNCATING_DIVISION,
        prelude::DOUBLE_REMAINDER,
        prelude::INT_COMPARISONS,
        prelude::DOUBLE_COMPARISONS,
        prelude::STRING_COMPARISONS,
        prelude::JOIN,
        printing!(print: Int, Double, Bool, Text),
        prelude::INDEXING,
        OPERATORS,
        LISTS,
        FUNCTIONS,
        super::maths::MATHS,
        super::maths::CHANCE,
        QUESTIONS,
        SURROUNDINGS,
        super::colors::COLORS,
        prelude::fields::RULE_FIELDS.as_flattened(),
    ],
    actions: super::actions::ACTIONS,
    fields: prelude::fields::GRAM_FIELDS,
    act: None,
    widenings: &[prelude::INT_TO_DOUBLE],
    narrowings: &[builtin!("" (Double) -> Int = cast).reviewed(|args, _| {
        args[0].number().map_or(Verdict::Keep, |value| Verdict::Fold(ExprKind::Int(value as i32)))
    })],
    sealed: &["print", "draw", "grow"],
    type_names: &[(Ty::RULE.list(), "set of rules")],
    leaky_blocks: false,
    strict_reach: false,
    parse_argument: Some(super::parse_argument),
    rereading: None,
    no_entry: ("this program has no `main`", "add `main() { draw(your_gram, 4); }`"),
};

const OPERATORS: &[Builtin] = &[
    builtin!("&" (Int, Int) -> Int = infix &).reviewed(|args, _| fold(args, |a, b| a & b)),
    builtin!("|" (Int, Int) -> Int = infix |).reviewed(|args, _| fold(args, |a, b| a | b)),
    builtin!("^" (Int, Int) -> Int = infix ^).reviewed(exclusive_or),
    builtin!("<<" (Int, Int) -> Int = fn frac::shift_left),
    builtin!(">>" (Int, Int) -> Int = fn frac::shift_right),
    builtin!("~" (Int) -> Int = prefix !),
    builtin!("&" (Bool, Bool) -> Bool = infix &),
    builtin!("|" (Bool, Bool) -> Bool = infix |),
    builtin!("^" (Bool, Bool) -> Bool = infix ^),
    builtin!("+" ([Rule], Rule) -> [Rule] = fn frac::add_rule),
    builtin!("+" ([Rule], [Rule]) -> [Rule] = fn frac::add_rules),
    builtin!("-" ([Rule], Rule) -> [Rule] = fn frac::remove_rule),
];

/// These come after the operators, so that `+` on rules keeps its own meaning.
const LISTS: &[Builtin] = &[
    builtin!("+" ([Item], [Item]) -> [Item] = try fn frac::concat),
    builtin!("+=" ([Item], [Item]) -> Void = try update frac::extend),
    builtin!("len" ([Item]) -> Int = fn frac::length).doc("gives the number of items in a list"),
    builtin!("curve" ([Double], Double) -> Double = try fn frac::curve)
        .doc("runs smoothly through a list's values, as a number goes from 0 to 1"),
    builtin!("spline" ([Double], Double) -> Double = try fn frac::spline)
        .doc("gives the y at some x of a smooth curve, from the x and y of its control points"),
];

/// No back end calls this, since a slider is a whole item. Its value would be its default.
const fn slider(default: Builtin) -> Builtin {
    let doc = "takes a default, a least and a greatest value, and makes a constant that can be set";
    Builtin { params: &[Ty::DOUBLE; 3], spelling: Spelling::Slider, ..default }.doc(doc)
}

macro_rules! picture {
    ($name:ident) => {
        builtin!({ stringify!($name) } (Gram, Int) -> Void = try fn frac::$name).with(Effects::OUTPUT)
    };
}

const FUNCTIONS: &[Builtin] = &[
    slider(builtin!("slider" (Double) -> Double = same)),
    slider(builtin!("slider" (Double) -> Int = cast)),
    picture!(draw).doc("makes one picture of a gram, rewritten so many times"),
    picture!(grow).doc("makes an animation with one frame for each depth, up to this one"),
    picture!(zoom).doc("makes an endless dive that shows so many levels of detail"),
    picture!(trace).doc("makes an animation of the pen drawing a gram at this depth"),
    picture!(frame).doc("adds a gram at this depth to the program's own animation"),
    picture!(morph).doc("makes an animation of smooth growth, up to this depth"),
    picture!(spin).doc("makes an animation of one turn in 3D, at this depth"),
    builtin!("derive" (Gram, Int) -> Text = try fn frac::derive)
        .doc("gives a gram's symbols, rewritten so many times"),
    builtin!("str" (Int) -> Text = fn frac::text).doc("gives a value as a string"),
    builtin!("str" (Double) -> Text = fn frac::text),
    builtin!("str" (Bool) -> Text = fn frac::text),
    builtin!("str" (Text) -> Text = same),
];

macro_rules! question {
    ($name:ident $(, $param:ident)*) => {
        builtin!({ stringify!($name) } ($($param),*) -> Double = fn frac::$name).with(Effects::ASKS)
    };
}

const QUESTIONS: &[Builtin] = &[
    question!(turtle_x).doc("gives, in a rule, the turtle's steps to the right of its start"),
    question!(turtle_y).doc("gives, in a rule, the turtle's steps above its start"),
    question!(turtle_z).doc("gives, in a rule, the turtle's steps in front of its start"),
    question!(turtle_dx).doc("gives, in a rule, the x of the turtle's heading, as a unit vector"),
    question!(turtle_dy).doc("gives, in a rule, the y of the turtle's heading, as a unit vector"),
    question!(turtle_dz).doc("gives, in a rule, the z of the turtle's heading, as a unit vector"),
    question!(turtle_ahead, Double, Double, Double)
        .doc("gives, in a rule, how far a vector goes along the turtle's heading"),
    question!(turtle_left, Double, Double, Double)
        .doc("gives, in a rule, how far a vector goes to the turtle's left"),
    question!(turtle_up, Double, Double, Double)
        .doc("gives, in a rule, how far a vector goes along the turtle's up"),
    question!(turtle_scale).doc("gives, in a rule, the turtle's scale"),
    question!(turtle_width).doc("gives, in a rule, the pen's width in pixels"),
    question!(turtle_thickness).doc("gives, in a rule, the pen's thickness in steps"),
    question!(recall, Double).doc("gives, in a rule, what the turtle remembers under this number"),
    builtin!("generation" () -> Int = fn frac::generation)
        .with(Effects::CLOCK)
        .doc("gives, in a rule, the number of rewrites that the string has had"),
];

macro_rules! sense {
    ($name:ident) => {
        builtin!({ stringify!($name) } () -> Double = fn frac::$name).with(Effects::SENSES)
    };
    ($name:ident of claims) => {
        builtin!({ stringify!($name) } (Double, Double) -> Double = fn frac::$name)
            .with(Effects::SENSES)
            .reviewed(|args, diagnostics| review_form(&form::SEARCH, args, diagnostics))
    };
}

const SURROUNDINGS: &[Builtin] = &[
    sense!(daylight).doc("gives the share of the sky's light that comes through the shade above"),
    sense!(daylight_x).doc("gives the x of the way to the daylight, as a unit vector"),
    sense!(daylight_y).doc("gives the y of the way to the daylight, as a unit vector"),
    sense!(daylight_z).doc("gives the z of the way to the daylight, as a unit vector"),
    sense!(crowd of claims)
        .doc("gives the total strength of others' claims of a kind, within a distance"),
    sense!(rival of claims)
        .doc("gives the greatest of others' claims of a kind, within a distance"),
    sense!(crowd_x of claims).doc("gives the x of the way to that crowd, as a unit vector"),
    sense!(crowd_y of claims).doc("gives the y of the way to that crowd, as a unit vector"),
    sense!(crowd_z of claims).doc("gives the z of the way to that crowd, as a unit vector"),
    sense!(clearance)
        .doc("gives the distance to the nearest obstacle, which is negative inside it"),
    sense!(clearance_x)
        .doc("gives the x of the way out from the nearest obstacle, as a unit vector"),
    sense!(clearance_y)
        .doc("gives the y of the way out from the nearest obstacle, as a unit vector"),
    sense!(clearance_z)
        .doc("gives the z of the way out from the nearest obstacle, as a unit vector"),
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
