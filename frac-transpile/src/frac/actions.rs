//! FRAC's actions. This one table feeds the checker, its hints and the emitter.

use crate::prelude::action;
use crate::prelude::fields::{review_colors, review_thickness, review_width};
use crate::tree::{Arg, Builtin, Ty};

const DOUBLE: Ty = Ty::DOUBLE;
const FIRST: Arg = Arg::Plain(0);

/// Each has its name and parameters, the runtime's action that it stands for, and what it does.
pub const ACTIONS: &[Builtin] = &[
    action!("move" [DOUBLE] => "move", FIRST).doc("goes so many steps forward, with a line"),
    action!("jump" [DOUBLE] => "jump", FIRST).doc("goes so many steps forward, with no line"),
    action!("turn" [DOUBLE] => "turn", FIRST).doc("turns left by so many degrees"),
    action!("lturn" [DOUBLE] => "turn", FIRST).doc("turns left by so many degrees"),
    action!("rturn" [DOUBLE] => "turn", Arg::Negated(0)).doc("turns right by so many degrees"),
    action!("push" [] => "push", Arg::None).doc("saves the whole turtle"),
    action!("pop" [] => "pop", Arg::None).doc("restores the turtle that was saved last"),
    action!("scale" [DOUBLE] => "scale", FIRST).doc("multiplies later lengths by a factor"),
    action!("mirror" [] => "mirror", Arg::None).doc("swaps left and right"),
    action!("color" [Ty::STRING] => "color", FIRST)
        .reviewed(review_colors)
        .doc("sets the pen's colour, given as one string"),
    action!("next_color" [DOUBLE] => "next_color", FIRST)
        .doc("takes so many steps through the palette"),
    action!("width" [DOUBLE] => "width", FIRST)
        .reviewed(review_width)
        .doc("sets the pen's width, in pixels"),
    action!("dot" [DOUBLE] => "dot", FIRST).doc("draws a disc with a radius of so many steps"),
    action!("begin_fill" [] => "begin_fill", Arg::None)
        .doc("starts a polygon that follows the turtle"),
    action!("end_fill" [] => "end_fill", Arg::None).doc("fills the polygon that was begun last"),
    action!("pitch" [DOUBLE] => "pitch", FIRST)
        .giving_way()
        .doc("turns the heading down by so many degrees"),
    action!("roll" [DOUBLE] => "roll", FIRST)
        .giving_way()
        .doc("turns the left side up by so many degrees"),
    action!("level" [] => "level", Arg::None)
        .giving_way()
        .doc("rolls until the turtle is as upright as it can be"),
    action!("face" [DOUBLE] => "face", FIRST)
        .giving_way()
        .doc("faces the way that this `heading` would start"),
    action!("thickness" [DOUBLE] => "thickness", FIRST)
        .giving_way()
        .reviewed(review_thickness)
        .doc("sets the pen's width, in steps"),
    action!("vertex" [] => "vertex", Arg::None)
        .giving_way()
        .doc("marks a corner of the open polygon"),
    action!("cut" [] => "cut", Arg::None).giving_way().doc("skips the rest of the branch"),
];
