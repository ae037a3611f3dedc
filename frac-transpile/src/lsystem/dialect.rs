//! L-System's built-in functions and operators.

use crate::check::Dialect;
use crate::prelude::{self, printing};
use crate::tree::row::{action, builtin};
use crate::tree::{Builtin, Effects, Ty};

pub static DIALECT: Dialect = Dialect {
    builtins: &[
        prelude::ARITHMETIC,
        prelude::TRUNCATING_DIVISION,
        prelude::DOUBLE_REMAINDER,
        prelude::INT_COMPARISONS,
        prelude::DOUBLE_COMPARISONS,
        prelude::STRING_COMPARISONS,
        prelude::JOIN,
        printing!(print_java: Int, Double, Bool, Text),
        OWN,
    ],
    actions: ACTIONS,
    fields: prelude::fields::GRAM_FIELDS,
    act: Some(&builtin!("" (Actions) -> Void = try fn lsystem::act).with(Effects::OUTPUT)),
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

const OWN: &[Builtin] = &[
    builtin!("<draw>" (Gram, Int) -> Void = try fn lsystem::draw).with(Effects::OUTPUT),
    builtin!("^" (Double, Double) -> Double = fn frac::pow),
    builtin!("turtle_isdown" () -> Bool = fn lsystem::is_down).with(Effects::VARIES),
    builtin!("turtle_getangle" () -> Double = fn lsystem::angle).with(Effects::VARIES),
    builtin!("turtle_getx" () -> Double = fn lsystem::x).with(Effects::VARIES),
    builtin!("turtle_gety" () -> Double = fn lsystem::y).with(Effects::VARIES),
    builtin!("TRUE" () -> Bool = value true),
    builtin!("FALSE" () -> Bool = value false),
];

const ACTIONS: &[Builtin] = &[
    action!("turtle_move" (Double) => Move(0)),
    action!("turtle_turn" (Double) => Turn(0)),
    action!("turtle_up" () => PenUp),
    action!("turtle_down" () => PenDown),
    action!("turtle_setangle" (Double) => SetHeading(0)),
    action!("turtle_setpos" (Double, Double) => SetX(0), SetY(1)),
    // The 2011 compiler's names, whose y axis points down.
    action!("forward" (Double) => Move(0)),
    action!("turn" (Double) => Turn(-0)),
    action!("up" () => PenUp),
    action!("down" () => PenDown),
    action!("setX" (Double) => SetX(0)),
    action!("setY" (Double) => SetY(-0)),
];
