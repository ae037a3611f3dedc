//! What the symbols of the textbook do, in a gram that has an `angle`.

use super::action::{Op, Placement, WidthChoice};
use super::table::Terminal;
use crate::geometry::angle::direction;
use crate::geometry::orientation::Tilt;

/// What a bare `!` multiplies the pen by.
const TAPER: f32 = 0.7;

/// The terminal rule for one of the symbols in [`TEXTBOOK`](crate::text::symbols::TEXTBOOK) or
/// [`MARKS`](crate::text::symbols::MARKS).
pub fn implied_terminal(name: &str, arity: usize, angle: f64) -> Terminal {
    let sign = if matches!(name, "-" | "^" | "/") { -1.0 } else { 1.0 };
    let tilt = if matches!(name, "&" | "^") { Tilt::Pitch } else { Tilt::Roll };
    if arity > 0 {
        return match name {
            "F" | "G" => Terminal::MoveBy,
            "f" => Terminal::JumpBy,
            "+" | "-" => Terminal::TurnBy { sign },
            "!" => Terminal::WidthOf,
            _ => Terminal::TiltBy { tilt, sign },
        };
    }
    Terminal::Fixed(vec![match name {
        "F" | "G" => Op::Move(1.0),
        "f" => Op::Jump(1.0),
        "+" | "-" => Op::turn(sign * angle),
        "|" => Op::turn(180.0),
        "$" => Op::Place(Placement::Level),
        "!" => Op::Width(WidthChoice::Times(TAPER)),
        "." => Op::Vertex,
        "%" => Op::Cut,
        _ => Op::Tilt(tilt, direction(sign * angle)),
    }])
}
