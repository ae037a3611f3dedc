//! IpsoFracto's types, constants, functions and operators.

use crate::check::Dialect;
use crate::diagnostic::Diagnostics;
use crate::prelude::{self, within};
use crate::tree::Intrinsic::{self, *};
use crate::tree::{Base, Builtin, Effects, Expr, ExprKind, Storage, Ty, Verdict};

pub const POINT: Ty = Ty::of(&Base::new("Point", Storage::Point));
pub const LINE: Ty = Ty::of(&Base::new("Line", Storage::Group));
pub const POLYGON: Ty = Ty::of(&Base::new("Polygon", Storage::Group));
pub const GROUP: Ty = Ty::of(&Base::new("Group", Storage::Group));
pub const KINK: Ty = Ty::of(&Base::new("Kink", Storage::Kink));
pub const FLAG: Ty = Ty::of(&Base::new("flag", Storage::Flag));
/// What takes any of the three without making a new group.
const LINES: Ty = Ty::of(&Base::new("Line, Polygon or Group", Storage::Group));
/// What `g.FLAG` gives. It serves as a group, or as a Bool that says whether it has any lines.
const SELECTION: Ty = Ty::of(&Base::new("flagged Group", Storage::Group));
const POSITION: Ty = Ty::of(&Base::new("position (LEFT, CENTER or RIGHT)", Storage::Position));
const SIDE: Ty = Ty::of(&Base::new("side (POS or NEG)", Storage::Side));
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
    fields: &[],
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

const fn making(from: &'static [Ty], to: Ty, intrinsic: Intrinsic) -> Builtin {
    Builtin::new("", from, to, intrinsic).fallible()
}

const fn path(to: Ty) -> Builtin {
    making(&[POINTS], to, NewPath)
        .reviewed(|args, diagnostics| at_least(2, "Line", args, diagnostics))
}

const WIDENINGS: &[Builtin] = &[
    prelude::INT_TO_DOUBLE,
    Builtin::new("", &[LINE], LINES, Identity),
    Builtin::new("", &[POLYGON], LINES, Identity),
    Builtin::new("", &[GROUP], LINES, Identity),
    Builtin::new("", &[SELECTION], LINES, Identity),
    Builtin::new("", &[SELECTION], GROUP, Identity),
    Builtin::new("", &[SELECTION], Ty::BOOL, HasLines),
    making(&[LINE], GROUP, GroupOfOne),
    making(&[POLYGON], GROUP, GroupOfOne),
    making(&[LINES.list()], GROUP, GroupOfList),
    making(&[LINES.list()], LINES, GroupOfList),
    making(&[POINTS], POLYGON, NewPolygon)
        .reviewed(|args, diagnostics| at_least(3, "Polygon", args, diagnostics)),
    path(LINE),
    path(LINES),
    path(GROUP),
];

const fn pointwise(pair: &'static [Ty]) -> [Builtin; 4] {
    [
        Builtin::new("+", pair, POINT, AddPoints),
        Builtin::new("-", pair, POINT, SubtractPoints),
        Builtin::new("*", pair, POINT, MultiplyPoints),
        Builtin::new("/", pair, POINT, DividePoints).fallible(),
    ]
}

const fn kink(name: &'static str, intrinsic: Intrinsic) -> Builtin {
    Builtin::new(name, &[INT; 2], KINK, intrinsic)
        .fallible()
        .reviewed(|args, diagnostics| within(args, 1..=10, "a kink's height or width", diagnostics))
}

const FUNCTIONS: &[Builtin] = &[
    Builtin::new("[,]", &[FLOAT; 2], POINT, NewPoint),
    Builtin::new("->", &[POINT], POINT, Identity),
    Builtin::new("-", &[POINT], POINT, NegatePoint),
    Builtin::new("==", &[POINT; 2], Ty::BOOL, Equal),
    Builtin::new("!=", &[POINT; 2], Ty::BOOL, NotEqual),
    Builtin::new(".x", &[POINT], FLOAT, PointX),
    Builtin::new(".y", &[POINT], FLOAT, PointY),
    Builtin::new("~", &[Ty::BOOL], Ty::BOOL, Not),
    Builtin::new("iter", &[INT; 3], INT.list(), IntSteps).fallible().reviewed(rounds),
    Builtin::new("iter", &[FLOAT; 3], FLOAT.list(), DoubleSteps).fallible().reviewed(rounds),
    kink("trikink", TriKink),
    kink("squarekink", SquareKink),
    kink("housekink", HouseKink),
    Builtin::new("apply", &[LINES, POSITION, SIDE, KINK, INT], VOID, ApplyKink).fallible(),
    Builtin::new("add", &[LINE, LINES], VOID, ExtendPath).fallible(),
    Builtin::new("add", &[POLYGON, LINES], VOID, ExtendPath).fallible(),
    Builtin::new("add", &[GROUP, LINES], VOID, AddToGroup).fallible(),
    Builtin::new("add", &[LINES, FLAG], VOID, SetFlag),
    Builtin::new(".", &[LINES, FLAG], SELECTION, Flagged).fallible(),
    Builtin::new("<draw>", &[], VOID, DrawLines).with(Effects::OUTPUT),
];

const fn constant(name: &'static str, ty: Ty, intrinsic: Intrinsic) -> Builtin {
    Builtin::new(name, &[], ty, intrinsic)
}

const CONSTANTS: &[Builtin] = &[
    constant("Thegroup", GROUP, AllLines),
    constant("LEFT", POSITION, AtLeft),
    constant("CENTER", POSITION, AtCenter),
    constant("RIGHT", POSITION, AtRight),
    constant("POS", SIDE, SidePos),
    constant("NEG", SIDE, SideNeg),
    constant("KINK", FLAG, FlagKink),
    constant("KLEFT", FLAG, FlagKLeft),
    constant("KCENTER", FLAG, FlagKCenter),
    constant("KRIGHT", FLAG, FlagKRight),
    constant("NKLEFT", FLAG, FlagNkLeft),
    constant("NKRIGHT", FLAG, FlagNkRight),
    constant("GROUPED", FLAG, FlagGrouped),
    constant("IGNORE", FLAG, FlagIgnore),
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
