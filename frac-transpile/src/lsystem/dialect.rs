//! L-System's built-in functions and operators.

use crate::check::Dialect;
use crate::prelude::{self, action, on_doubles};
use crate::tree::Intrinsic::{self, *};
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
        &prelude::printing(PrintAsJava),
        OWN,
    ],
    actions: ACTIONS,
    fields: prelude::fields::GRAM_FIELDS,
    act: Some(&Builtin::new("", &[Ty::ACTION], Ty::VOID, TurtleAct).with(Effects::OUTPUT)),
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

const fn reading(name: &'static str, ty: Ty, intrinsic: Intrinsic) -> Builtin {
    Builtin::new(name, &[], ty, intrinsic).with(Effects::VARIES)
}

const OWN: &[Builtin] = &[
    Builtin::new("<draw>", &[Ty::GRAM, Ty::INT], Ty::VOID, TurtleDraw).with(Effects::OUTPUT),
    on_doubles("^", Power),
    reading("turtle_isdown", Ty::BOOL, TurtleIsDown),
    reading("turtle_getangle", DOUBLE, TurtleAngle),
    reading("turtle_getx", DOUBLE, TurtleX),
    reading("turtle_gety", DOUBLE, TurtleY),
    Builtin::new("TRUE", &[], Ty::BOOL, True),
    Builtin::new("FALSE", &[], Ty::BOOL, False),
];

const ACTIONS: &[Builtin] = &[
    action!("turtle_move" [DOUBLE] => "move", Arg::Plain(0)),
    action!("turtle_turn" [DOUBLE] => "turn", Arg::Plain(0)),
    action!("turtle_up" [] => "pen_up", Arg::None),
    action!("turtle_down" [] => "pen_down", Arg::None),
    action!("turtle_setangle" [DOUBLE] => "set_heading", Arg::Plain(0)),
    action!("turtle_setpos" [DOUBLE, DOUBLE] => "set_x", Arg::Plain(0); "set_y", Arg::Plain(1)),
    // The 2011 compiler's names, whose y axis points down.
    action!("forward" [DOUBLE] => "move", Arg::Plain(0)),
    action!("turn" [DOUBLE] => "turn", Arg::Negated(0)),
    action!("up" [] => "pen_up", Arg::None),
    action!("down" [] => "pen_down", Arg::None),
    action!("setX" [DOUBLE] => "set_x", Arg::Plain(0)),
    action!("setY" [DOUBLE] => "set_y", Arg::Negated(0)),
];
