//! L-System's built-in functions and operators.

use crate::check::Dialect;
use crate::prelude::{self, action, on_doubles};
use crate::tree::Form::{Function, Value};
use crate::tree::{Arg, Builtin, Effects, Ty};

const DOUBLE: Ty = Ty::DOUBLE;

pub static DIALECT: Dialect = Dialect {
    builtins: &[
        prelude::ARITHMETIC,
        prelude::TRUNCATING_DIVISION,
        prelude::DOUBLE_REMAINDER,
        prelude::INT_COMPARISONS,
        prelude::DOUBLE_COMPARISONS,
        prelude::STRING_COMPARISONS,
        prelude::JOIN,
        &prelude::printing("frac::print_java"),
        OWN,
    ],
    actions: ACTIONS,
    act: Some(
        &Builtin::new("", &[Ty::ACTION], Ty::VOID, Function("lsystem::act")).with(Effects::OUTPUT),
    ),
    widenings: &[prelude::INT_TO_DOUBLE],
    narrowings: &[],
    sealed: &["print"],
    type_names: &[(Ty::BOOL, "boolean")],
    leaky_blocks: true,
    strict_reach: true,
    parse_argument: None,
    rereading: None,
    no_entry: (
        "this program has nothing to run",
        "add statements after the last `def`, or a `def compute main()`",
    ),
};

const fn reading(name: &'static str, ty: Ty, path: &'static str) -> Builtin {
    Builtin::new(name, &[], ty, Function(path)).with(Effects::VARIES)
}

const OWN: &[Builtin] = &[
    Builtin::new("<draw>", &[Ty::GRAM, Ty::INT], Ty::VOID, Function("lsystem::draw"))
        .with(Effects::OUTPUT),
    on_doubles("^", Function("frac::pow")),
    reading("turtle_isdown", Ty::BOOL, "lsystem::is_down"),
    reading("turtle_getangle", DOUBLE, "lsystem::angle"),
    reading("turtle_getx", DOUBLE, "lsystem::x"),
    reading("turtle_gety", DOUBLE, "lsystem::y"),
    Builtin::new("TRUE", &[], Ty::BOOL, Value("true")),
    Builtin::new("FALSE", &[], Ty::BOOL, Value("false")),
];

const ACTIONS: &[Builtin] = &[
    action!("turtle_move" [DOUBLE] => "Move", Arg::Plain(0)),
    action!("turtle_turn" [DOUBLE] => "Turn", Arg::Plain(0)),
    action!("turtle_up" [] => "PenUp", Arg::None),
    action!("turtle_down" [] => "PenDown", Arg::None),
    action!("turtle_setangle" [DOUBLE] => "SetHeading", Arg::Plain(0)),
    action!("turtle_setpos" [DOUBLE, DOUBLE] => "SetX", Arg::Plain(0); "SetY", Arg::Plain(1)),
    // The 2011 compiler's names, whose y axis points down.
    action!("forward" [DOUBLE] => "Move", Arg::Plain(0)),
    action!("turn" [DOUBLE] => "Turn", Arg::Negated(0)),
    action!("up" [] => "PenUp", Arg::None),
    action!("down" [] => "PenDown", Arg::None),
    action!("setX" [DOUBLE] => "SetX", Arg::Plain(0)),
    action!("setY" [DOUBLE] => "SetY", Arg::Negated(0)),
];
