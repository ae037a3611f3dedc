//! JEoMC's types, built-in functions, operators and attributes.

use crate::check::Dialect;
use crate::diagnostic::Diagnostics;
use crate::prelude::{self, on_ints, print, unless_risky, within};
use crate::tree::Intrinsic::*;
use crate::tree::{Base, Builtin, Effects, Expr, Storage, Ty, Verdict};
use frac_runtime::text::color;

pub const SHAPE: Ty = Ty::of(&Base::new("shape", Storage::Shape));
pub const COLOR: Ty = Ty::of(&Base::new("color", Storage::Color));
const INT: Ty = Ty::INT;
const VOID: Ty = Ty::VOID;
const LIST: Ty = Ty::ITEM.list();

pub static DIALECT: Dialect = Dialect {
    builtins: &[
        prelude::ARITHMETIC,
        prelude::INT_COMPARISONS,
        prelude::DOUBLE_COMPARISONS,
        prelude::STRING_COMPARISONS,
        prelude::JOIN,
        &prelude::printing(PrintInFull),
        VALUES,
        SHAPES,
    ],
    actions: &[],
    fields: &[],
    act: None,
    widenings: &[
        prelude::INT_TO_DOUBLE,
        Builtin::new("", &[Ty::STRING], COLOR, ColorFromName).fallible().reviewed(letter),
    ],
    narrowings: &[],
    sealed: &["draw", "size", "thickness", "gradation", "border_color", "print", "printf"],
    type_names: &[(Ty::STRING, "String")],
    leaky_blocks: false,
    strict_reach: false,
    parse_argument: None,
    rereading: Some(super::remainder::REMAINDER),
    no_entry: ("this program has nothing to run", "add a statement such as `draw(triangle + 4);`"),
};

const DIVIDE: Builtin = on_ints("/", FloorDivide);
const REMAINDER: Builtin = on_ints("%", FloorRemainder);

const VALUES: &[Builtin] = &[
    on_ints("/", CheckedFloorDivide).fallible().reviewed(|args, _| unless_risky(args, &DIVIDE)),
    on_ints("%", CheckedFloorRemainder)
        .fallible()
        .reviewed(|args, _| unless_risky(args, &REMAINDER)),
    Builtin::new("[]", &[LIST, INT], Ty::ITEM, GetItem).fallible(),
    Builtin::new("[]=", &[LIST, INT, Ty::ITEM], VOID, SetItem).fallible(),
    Builtin::new(".length", &[LIST], INT, Length),
    Builtin::new("rgb", &[INT; 3], COLOR, ColorFromChannels).fallible().reviewed(
        |args, diagnostics| within(args, 0..=255, "each part of an `rgb` colour", diagnostics),
    ),
    Builtin::new("==", &[COLOR; 2], Ty::BOOL, Equal),
    Builtin::new("!=", &[COLOR; 2], Ty::BOOL, NotEqual),
    print(&[COLOR], PrintInFull),
    print(&[SHAPE], PrintInFull),
];

const SHAPES: &[Builtin] = &[
    Builtin::new("triangle", &[], SHAPE, Triangle),
    Builtin::new("square", &[], SHAPE, Square),
    Builtin::new("circle", &[], SHAPE, Circle),
    Builtin::new("+", &[SHAPE, INT], SHAPE, Deeper),
    Builtin::new("-", &[SHAPE, INT], SHAPE, Shallower),
    Builtin::new("+", &[INT, SHAPE], SHAPE, DeeperBy),
    Builtin::new("-", &[INT, SHAPE], SHAPE, ShallowerBy),
    Builtin::new("%", &[SHAPE], SHAPE, Mirrored),
    Builtin::new("|", &[SHAPE], SHAPE, WithRays),
    Builtin::new("@", &[SHAPE], SHAPE, WithWave),
    Builtin::new("==", &[SHAPE; 2], Ty::BOOL, Equal),
    Builtin::new("!=", &[SHAPE; 2], Ty::BOOL, NotEqual),
    Builtin::new(".size", &[SHAPE], INT, GetField("size")),
    Builtin::new(".size=", &[SHAPE, INT], VOID, SetField("size")).fallible(),
    Builtin::new(".color", &[SHAPE], COLOR, GetField("color")),
    Builtin::new(".color=", &[SHAPE, COLOR], VOID, SetField("color")),
    Builtin::new(".iteration", &[SHAPE], INT, GetField("iteration")),
    Builtin::new(".iteration=", &[SHAPE, INT], VOID, SetField("iteration")),
    Builtin::new(".portion", &[SHAPE], SHAPE, GetField("portion")),
    Builtin::new("draw", &[SHAPE], VOID, DrawShape).with(Effects::OUTPUT),
    Builtin::new("printf", &[INT], VOID, DrawPortion).with(Effects::OUTPUT),
    Builtin::new("size", &[INT], VOID, StyleSize).fallible(),
    Builtin::new("thickness", &[INT], VOID, StyleThickness).fallible(),
    Builtin::new("color", &[COLOR], VOID, StyleColor),
    Builtin::new("border_color", &[COLOR], VOID, StyleBorder),
    Builtin::new("gradation", &[COLOR; 2], VOID, StyleGradation),
];

fn letter(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    if let Some(text) = args[0].text().filter(|text| color::parse_letter(text).is_none()) {
        diagnostics.error(args[0].span, color::complaint(text).0).hint(color::LETTER_HINT);
    }
    Verdict::Keep
}
