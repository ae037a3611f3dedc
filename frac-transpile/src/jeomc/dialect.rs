//! JEoMC's types, built-in functions, operators and attributes.

use crate::check::Dialect;
use crate::diagnostic::Diagnostics;
use crate::prelude::{self, on_ints, print, unless_risky, within};
use crate::tree::Form::{Function, Infix, Method, Value};
use crate::tree::{Base, Builtin, Effects, Expr, Ty, Verdict};
use frac_runtime::text::color;

pub const SHAPE: Ty = Ty::of(&Base::copy("shape", "jeomc::Shape"));
pub const COLOR: Ty = Ty::of(&Base::copy("color", "jeomc::Color"));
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
        &prelude::printing("frac::print_plain"),
        VALUES,
        SHAPES,
    ],
    actions: &[],
    act: None,
    widenings: &[
        prelude::INT_TO_DOUBLE,
        Builtin::new("", &[Ty::STRING], COLOR, Function("jeomc::color_named"))
            .fallible()
            .reviewed(letter),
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

const DIVIDE: Builtin = on_ints("/", Method("div_euclid"));
const REMAINDER: Builtin = on_ints("%", Method("rem_euclid"));

const VALUES: &[Builtin] = &[
    on_ints("/", Function("frac::floor_div"))
        .fallible()
        .reviewed(|args, _| unless_risky(args, &DIVIDE)),
    on_ints("%", Function("frac::floor_rem"))
        .fallible()
        .reviewed(|args, _| unless_risky(args, &REMAINDER)),
    Builtin::new("[]", &[LIST, INT], Ty::ITEM, Function("frac::item")).fallible(),
    Builtin::new("[]=", &[LIST, INT, Ty::ITEM], VOID, Function("frac::set_item")).fallible(),
    Builtin::new(".length", &[LIST], INT, Function("frac::length")),
    Builtin::new("rgb", &[INT; 3], COLOR, Function("jeomc::rgb")).fallible().reviewed(
        |args, diagnostics| within(args, 0..=255, "each part of an `rgb` colour", diagnostics),
    ),
    Builtin::new("==", &[COLOR; 2], Ty::BOOL, Infix("==")),
    Builtin::new("!=", &[COLOR; 2], Ty::BOOL, Infix("!=")),
    print(&[COLOR], "frac::print_plain"),
    print(&[SHAPE], "frac::print_plain"),
];

const SHAPES: &[Builtin] = &[
    Builtin::new("triangle", &[], SHAPE, Value("jeomc::TRIANGLE")),
    Builtin::new("square", &[], SHAPE, Value("jeomc::SQUARE")),
    Builtin::new("circle", &[], SHAPE, Value("jeomc::CIRCLE")),
    Builtin::new("+", &[SHAPE, INT], SHAPE, Method("deeper")),
    Builtin::new("-", &[SHAPE, INT], SHAPE, Method("shallower")),
    Builtin::new("+", &[INT, SHAPE], SHAPE, Function("jeomc::Shape::deeper_by")),
    Builtin::new("-", &[INT, SHAPE], SHAPE, Function("jeomc::Shape::shallower_by")),
    Builtin::new("%", &[SHAPE], SHAPE, Method("mirrored")),
    Builtin::new("|", &[SHAPE], SHAPE, Method("with_rays")),
    Builtin::new("@", &[SHAPE], SHAPE, Method("with_wave")),
    Builtin::new("==", &[SHAPE; 2], Ty::BOOL, Infix("==")),
    Builtin::new("!=", &[SHAPE; 2], Ty::BOOL, Infix("!=")),
    Builtin::new(".size", &[SHAPE], INT, Method("size")),
    Builtin::new(".size=", &[SHAPE, INT], VOID, Method("set_size")).fallible(),
    Builtin::new(".color", &[SHAPE], COLOR, Method("color")),
    Builtin::new(".color=", &[SHAPE, COLOR], VOID, Method("set_color")),
    Builtin::new(".iteration", &[SHAPE], INT, Method("iteration")),
    Builtin::new(".iteration=", &[SHAPE, INT], VOID, Method("set_iteration")),
    Builtin::new(".portion", &[SHAPE], SHAPE, Method("portion")),
    Builtin::new("draw", &[SHAPE], VOID, Function("jeomc::draw")).with(Effects::OUTPUT),
    Builtin::new("printf", &[INT], VOID, Function("jeomc::printf")).with(Effects::OUTPUT),
    Builtin::new("size", &[INT], VOID, Function("jeomc::size")).fallible(),
    Builtin::new("thickness", &[INT], VOID, Function("jeomc::thickness")).fallible(),
    Builtin::new("color", &[COLOR], VOID, Function("jeomc::color")),
    Builtin::new("border_color", &[COLOR], VOID, Function("jeomc::border_color")),
    Builtin::new("gradation", &[COLOR; 2], VOID, Function("jeomc::gradation")),
];

fn letter(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    if let Some(text) = args[0].text().filter(|text| color::parse_letter(text).is_none()) {
        diagnostics.error(args[0].span, color::complaint(text).0).hint(color::LETTER_HINT);
    }
    Verdict::Keep
}
