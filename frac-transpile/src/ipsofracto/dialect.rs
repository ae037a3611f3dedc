//! IpsoFracto's types, constants, functions and operators.

use crate::check::Dialect;
use crate::diagnostic::Diagnostics;
use crate::prelude::{self, within};
use crate::tree::Form::{self, Function, Gather, Infix, Method, Prefix, Same, Value};
use crate::tree::{Base, Builtin, Effects, Expr, ExprKind, Ty, Verdict};

pub const POINT: Ty = Ty::of(&Base::copy("Point", "ipsofracto::Point"));
pub const LINE: Ty = Ty::of(&Base::copy("Line", "ipsofracto::Group"));
pub const POLYGON: Ty = Ty::of(&Base::copy("Polygon", "ipsofracto::Group"));
pub const GROUP: Ty = Ty::of(&Base::copy("Group", "ipsofracto::Group"));
pub const KINK: Ty = Ty::of(&Base::copy("Kink", "ipsofracto::Kink"));
pub const FLAG: Ty = Ty::of(&Base::copy("flag", "ipsofracto::Flag"));
/// What takes any of the three without making a new group.
const LINES: Ty = Ty::of(&Base::copy("Line, Polygon or Group", "ipsofracto::Group"));
/// What `g.FLAG` gives. It serves as a group, or as a Bool that says whether it has any lines.
const SELECTION: Ty = Ty::of(&Base::copy("flagged Group", "ipsofracto::Group"));
const POSITION: Ty =
    Ty::of(&Base::copy("position (LEFT, CENTER or RIGHT)", "ipsofracto::Position"));
const SIDE: Ty = Ty::of(&Base::copy("side (POS or NEG)", "ipsofracto::Side"));
const POINTS: Ty = POINT.list();
const INT: Ty = Ty::INT;
const FLOAT: Ty = Ty::DOUBLE;
const VOID: Ty = Ty::VOID;

pub static DIALECT: Dialect = Dialect {
    builtins: &[
        prelude::ARITHMETIC,
        prelude::TRUNCATING_DIVISION,
        prelude::INT_COMPARISONS,
        prelude::DOUBLE_COMPARISONS,
        prelude::BOOL_COMPARISONS,
        &pointwise(&[POINT, POINT]),
        &pointwise(&[POINT, FLOAT]),
        &pointwise(&[FLOAT, POINT]),
        FUNCTIONS,
        CONSTANTS,
    ],
    actions: &[],
    act: None,
    widenings: WIDENINGS,
    narrowings: &[],
    sealed: &[],
    type_names: &[(INT, "Int"), (FLOAT, "Float"), (Ty::BOOL, "Bool"), (POINTS, "chain of Points")],
    leaky_blocks: false,
    strict_reach: false,
    parse_argument: None,
    rereading: None,
    no_entry: (
        "this program has no statements",
        "start with a line: `Line a = [0, 0] -> [10, 0]!`",
    ),
};

const fn making(from: &'static [Ty], to: Ty, form: Form) -> Builtin {
    Builtin::new("", from, to, form).fallible()
}

const fn path(to: Ty) -> Builtin {
    making(&[POINTS], to, Function("ipsofracto::path"))
        .reviewed(|args, diagnostics| at_least(2, "Line", args, diagnostics))
}

const WIDENINGS: &[Builtin] = &[
    prelude::INT_TO_DOUBLE,
    Builtin::new("", &[LINE], LINES, Same),
    Builtin::new("", &[POLYGON], LINES, Same),
    Builtin::new("", &[GROUP], LINES, Same),
    Builtin::new("", &[SELECTION], LINES, Same),
    Builtin::new("", &[SELECTION], GROUP, Same),
    Builtin::new("", &[SELECTION], Ty::BOOL, Method("has_lines")),
    making(&[LINE], GROUP, Gather("ipsofracto::group")),
    making(&[POLYGON], GROUP, Gather("ipsofracto::group")),
    making(&[LINES.list()], GROUP, Function("ipsofracto::group")),
    making(&[LINES.list()], LINES, Function("ipsofracto::group")),
    making(&[POINTS], POLYGON, Function("ipsofracto::polygon"))
        .reviewed(|args, diagnostics| at_least(3, "Polygon", args, diagnostics)),
    path(LINE),
    path(LINES),
    path(GROUP),
];

const fn pointwise(pair: &'static [Ty]) -> [Builtin; 4] {
    [
        Builtin::new("+", pair, POINT, Function("ipsofracto::plus")),
        Builtin::new("-", pair, POINT, Function("ipsofracto::minus")),
        Builtin::new("*", pair, POINT, Function("ipsofracto::times")),
        Builtin::new("/", pair, POINT, Function("ipsofracto::divided")).fallible(),
    ]
}

const fn kink(name: &'static str, path: &'static str) -> Builtin {
    Builtin::new(name, &[INT; 2], KINK, Function(path))
        .fallible()
        .reviewed(|args, diagnostics| within(args, 1..=10, "a kink's height or width", diagnostics))
}

const FUNCTIONS: &[Builtin] = &[
    Builtin::new("[,]", &[FLOAT; 2], POINT, Function("ipsofracto::Point::new")),
    Builtin::new("->", &[POINT], POINT, Same),
    Builtin::new("-", &[POINT], POINT, Function("ipsofracto::negated")),
    Builtin::new("==", &[POINT; 2], Ty::BOOL, Infix("==")),
    Builtin::new("!=", &[POINT; 2], Ty::BOOL, Infix("!=")),
    Builtin::new(".x", &[POINT], FLOAT, Function("ipsofracto::x")),
    Builtin::new(".y", &[POINT], FLOAT, Function("ipsofracto::y")),
    Builtin::new("~", &[Ty::BOOL], Ty::BOOL, Prefix("!")),
    Builtin::new("iter", &[INT; 3], INT.list(), Function("ipsofracto::int_steps"))
        .fallible()
        .reviewed(rounds),
    Builtin::new("iter", &[FLOAT; 3], FLOAT.list(), Function("ipsofracto::steps"))
        .fallible()
        .reviewed(rounds),
    kink("trikink", "ipsofracto::trikink"),
    kink("squarekink", "ipsofracto::squarekink"),
    kink("housekink", "ipsofracto::housekink"),
    Builtin::new("apply", &[LINES, POSITION, SIDE, KINK, INT], VOID, Function("ipsofracto::apply"))
        .fallible(),
    Builtin::new("add", &[LINE, LINES], VOID, Method("join")).fallible(),
    Builtin::new("add", &[POLYGON, LINES], VOID, Method("join")).fallible(),
    Builtin::new("add", &[GROUP, LINES], VOID, Method("add")).fallible(),
    Builtin::new("add", &[LINES, FLAG], VOID, Method("flag")),
    Builtin::new(".", &[LINES, FLAG], SELECTION, Method("flagged")).fallible(),
    Builtin::new("<draw>", &[], VOID, Function("ipsofracto::draw")).with(Effects::OUTPUT),
];

const fn constant(name: &'static str, ty: Ty, path: &'static str) -> Builtin {
    Builtin::new(name, &[], ty, Value(path))
}

const CONSTANTS: &[Builtin] = &[
    constant("Thegroup", GROUP, "ipsofracto::Group::ALL"),
    constant("LEFT", POSITION, "ipsofracto::Position::Left"),
    constant("CENTER", POSITION, "ipsofracto::Position::Center"),
    constant("RIGHT", POSITION, "ipsofracto::Position::Right"),
    constant("POS", SIDE, "ipsofracto::Side::Pos"),
    constant("NEG", SIDE, "ipsofracto::Side::Neg"),
    constant("KINK", FLAG, "ipsofracto::Flag::Kink"),
    constant("KLEFT", FLAG, "ipsofracto::Flag::KLeft"),
    constant("KCENTER", FLAG, "ipsofracto::Flag::KCenter"),
    constant("KRIGHT", FLAG, "ipsofracto::Flag::KRight"),
    constant("NKLEFT", FLAG, "ipsofracto::Flag::NkLeft"),
    constant("NKRIGHT", FLAG, "ipsofracto::Flag::NkRight"),
    constant("GROUPED", FLAG, "ipsofracto::Flag::Grouped"),
    constant("IGNORE", FLAG, "ipsofracto::Flag::Ignore"),
];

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
