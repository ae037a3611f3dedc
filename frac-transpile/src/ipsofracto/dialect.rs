//! IpsoFracto's types, constants, functions and operators.

use crate::check::Dialect;
use crate::diagnostic::Diagnostics;
use crate::prelude::{self, within};
use crate::tree::row::builtin;
use crate::tree::{Builtin, Effects, Expr, ExprKind, Ty, Verdict};
use crate::types::names;

pub const POINT: Ty = names::Point::TY;
pub const LINE: Ty = names::Line::TY;
pub const POLYGON: Ty = names::Polygon::TY;
pub const GROUP: Ty = names::Group::TY;
pub const KINK: Ty = names::Kink::TY;
pub const FLAG: Ty = names::Flag::TY;

macro_rules! pointwise {
    ($left:tt, $right:tt) => {
        &[
            builtin!("+" ($left, $right) -> Point = fn ipsofracto::plus),
            builtin!("-" ($left, $right) -> Point = fn ipsofracto::minus),
            builtin!("*" ($left, $right) -> Point = fn ipsofracto::times),
            builtin!("/" ($left, $right) -> Point = try fn ipsofracto::divided),
        ]
    };
}

pub static DIALECT: Dialect = Dialect {
    builtins: &[
        prelude::ARITHMETIC,
        prelude::TRUNCATING_DIVISION,
        prelude::INT_COMPARISONS,
        prelude::DOUBLE_COMPARISONS,
        prelude::BOOL_COMPARISONS,
        pointwise!(Point, Point),
        pointwise!(Point, Double),
        pointwise!(Double, Point),
        FUNCTIONS,
        CONSTANTS,
    ],
    actions: &[],
    fields: &[],
    act: None,
    widenings: WIDENINGS,
    narrowings: &[],
    sealed: &[],
    type_names: &[
        (Ty::INT, "Int"),
        (Ty::DOUBLE, "Float"),
        (Ty::BOOL, "Bool"),
        (POINT.list(), "chain of Points"),
    ],
    leaky_blocks: false,
    strict_reach: false,
    parse_argument: None,
    rereading: None,
    no_entry: (
        "this program has no statements",
        "start with a line: `Line a = [0, 0] -> [10, 0]!`",
    ),
};

const WIDENINGS: &[Builtin] = &[
    prelude::INT_TO_DOUBLE,
    builtin!("" (Line) -> Lines = same),
    builtin!("" (Polygon) -> Lines = same),
    builtin!("" (Group) -> Lines = same),
    builtin!("" (Selection) -> Lines = same),
    builtin!("" (Selection) -> Group = same),
    builtin!("" (Selection) -> Bool = method has_lines),
    builtin!("" (Line) -> Group = try gather ipsofracto::group),
    builtin!("" (Polygon) -> Group = try gather ipsofracto::group),
    builtin!("" ([Lines]) -> Group = try fn ipsofracto::group),
    builtin!("" ([Lines]) -> Lines = try fn ipsofracto::group),
    builtin!("" ([Point]) -> Polygon = try fn ipsofracto::polygon)
        .reviewed(|args, diagnostics| at_least(3, "Polygon", args, diagnostics)),
    builtin!("" ([Point]) -> Line = try fn ipsofracto::path).reviewed(path),
    builtin!("" ([Point]) -> Lines = try fn ipsofracto::path).reviewed(path),
    builtin!("" ([Point]) -> Group = try fn ipsofracto::path).reviewed(path),
];

const FUNCTIONS: &[Builtin] = &[
    builtin!("[,]" (Double, Double) -> Point = fn ipsofracto::Point::new),
    builtin!("->" (Point) -> Point = same),
    builtin!("-" (Point) -> Point = fn ipsofracto::negated),
    builtin!("==" (Point, Point) -> Bool = infix ==),
    builtin!("!=" (Point, Point) -> Bool = infix !=),
    builtin!(".x" (Point) -> Double = fn ipsofracto::x),
    builtin!(".y" (Point) -> Double = fn ipsofracto::y),
    builtin!("~" (Bool) -> Bool = prefix !),
    builtin!("iter" (Int, Int, Int) -> {Int} = try fn ipsofracto::int_steps).reviewed(rounds),
    builtin!("iter" (Double, Double, Double) -> {Double} = try fn ipsofracto::steps)
        .reviewed(rounds),
    builtin!("trikink" (Int, Int) -> Kink = try fn ipsofracto::trikink).reviewed(kink),
    builtin!("squarekink" (Int, Int) -> Kink = try fn ipsofracto::squarekink).reviewed(kink),
    builtin!("housekink" (Int, Int) -> Kink = try fn ipsofracto::housekink).reviewed(kink),
    builtin!("apply" (Lines, Position, Side, Kink, Int) -> Void = try fn ipsofracto::apply),
    builtin!("add" (Line, Lines) -> Void = try method join),
    builtin!("add" (Polygon, Lines) -> Void = try method join),
    builtin!("add" (Group, Lines) -> Void = try method add),
    builtin!("add" (Lines, Flag) -> Void = method flag),
    builtin!("." (Lines, Flag) -> Selection = try method flagged),
    builtin!("<draw>" () -> Void = try fn ipsofracto::draw).with(Effects::OUTPUT),
];

const CONSTANTS: &[Builtin] = &[
    builtin!("Thegroup" () -> Group = value ipsofracto::Group::ALL),
    builtin!("LEFT" () -> Position = value ipsofracto::Position::Left),
    builtin!("CENTER" () -> Position = value ipsofracto::Position::Center),
    builtin!("RIGHT" () -> Position = value ipsofracto::Position::Right),
    builtin!("POS" () -> Side = value ipsofracto::Side::Pos),
    builtin!("NEG" () -> Side = value ipsofracto::Side::Neg),
    builtin!("KINK" () -> Flag = value ipsofracto::Flag::Kink),
    builtin!("KLEFT" () -> Flag = value ipsofracto::Flag::KLeft),
    builtin!("KCENTER" () -> Flag = value ipsofracto::Flag::KCenter),
    builtin!("KRIGHT" () -> Flag = value ipsofracto::Flag::KRight),
    builtin!("NKLEFT" () -> Flag = value ipsofracto::Flag::NkLeft),
    builtin!("NKRIGHT" () -> Flag = value ipsofracto::Flag::NkRight),
    builtin!("GROUPED" () -> Flag = value ipsofracto::Flag::Grouped),
    builtin!("IGNORE" () -> Flag = value ipsofracto::Flag::Ignore),
];

fn path(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    at_least(2, "Line", args, diagnostics)
}

fn kink(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    within(args, 1..=10, "a kink's height or width", diagnostics)
}

fn at_least(least: usize, what: &str, args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    if matches!(&args[0].kind, ExprKind::List(points) if points.len() < least) {
        diagnostics.error(args[0].span, format!("a {what} needs at least {least} Points"));
    }
    Verdict::Keep
}

fn rounds(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    if let [Some(first), Some(last), Some(step)] = [0, 1, 2].map(|index| args[index].number())
        && (last - first) * step < 0.0
    {
        diagnostics
            .warning(
                args[0].span,
                format!(
                    "steps of {step} never lead from {first} to {last}, so this `iter` does nothing"
                ),
            )
            .hint("give the end and the step: `iter (5..0, -1) x`");
    }
    Verdict::Keep
}
