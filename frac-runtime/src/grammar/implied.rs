//! What the symbols of the textbook do in a gram that has an `angle`, and what an action does as a symbol.

use super::action::{Action, Op, Placement, TubeOp, WidthChoice};
use super::table::Terminal;
use super::texturing::Texturing;
use crate::geometry::angle::direction;
use crate::geometry::orientation::Tilt;
use crate::text::symbols::SHED;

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
            "f" => Terminal::Built(|args| Action::Jump(args[0])),
            "+" | "-" => Terminal::TurnBy { sign },
            "!" => Terminal::Built(|args| Action::Width(args[0])),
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

/// The terminal rule for one of the symbols in [`ACTIONS`](crate::text::symbols::ACTIONS).
pub fn action_terminal(name: &str, arity: usize) -> Option<Terminal> {
    let fixed = |op| Terminal::Fixed(vec![op]);
    Some(match name {
        "move" => Terminal::MoveBy,
        "jump" => Terminal::Built(|args| Action::Jump(args[0])),
        "turn" | "lturn" => Terminal::TurnBy { sign: 1.0 },
        "rturn" => Terminal::TurnBy { sign: -1.0 },
        "push" => fixed(Op::Push),
        "pop" => fixed(Op::Pop),
        "scale" => Terminal::Built(|args| Action::Scale(args[0])),
        "mirror" => fixed(Op::Mirror),
        "next_color" => Terminal::Built(|args| Action::NextColor(args[0])),
        "width" => Terminal::Built(|args| Action::Width(args[0])),
        "dot" => Terminal::Built(|args| Action::Dot(args[0])),
        "begin_fill" => fixed(Op::BeginFill),
        "end_fill" => fixed(Op::EndFill),
        "pitch" => Terminal::TiltBy { tilt: Tilt::Pitch, sign: 1.0 },
        "roll" => Terminal::TiltBy { tilt: Tilt::Roll, sign: 1.0 },
        "level" => fixed(Op::Place(Placement::Level)),
        "face" => Terminal::Built(|args| Action::Face(args[0])),
        "thickness" => Terminal::Built(|args| Action::Thickness(args[0])),
        "vertex" => fixed(Op::Vertex),
        "cut" => fixed(Op::Cut),
        "tropism" => Terminal::Built(|args| Action::Tropism(args[0], args[1], args[2])),
        "arc" => Terminal::Built(|args| Action::Arc(args[0], args[1])),
        "blade" => Terminal::Built(|args| Action::Blade(args[0], args[1], args[2])),
        "box" => Terminal::Built(|args| Action::Box(args[0], args[1], args[2])),
        "remember" => Terminal::Built(|args| Action::Remember(args[0], args[1])),
        "begin_tube" => fixed(Op::Tube(TubeOp::Begin)),
        "tube" => fixed(Op::Tube(TubeOp::Extend)),
        "tangents" => Terminal::Built(|args| Action::Tangents(args[0], args[1])),
        "flare" => Terminal::Built(|args| Action::Flare(args[0], args[1], args[2], args[3])),
        "twist" => Terminal::Built(|args| Action::Twist(args[0])),
        "cylinder" => Terminal::Built(|args| Action::Cylinder(args[0])),
        "disc" => Terminal::Built(|args| Action::Disc(args[0])),
        "go_to" if arity == 2 => Terminal::Built(|args| Action::GoToFlat(args[0], args[1])),
        "go_to" => Terminal::Built(|args| Action::GoTo(args[0], args[1], args[2])),
        "steer" if arity == 2 => Terminal::Built(|args| Action::SteerFlat(args[0], args[1])),
        "steer" => Terminal::Built(|args| Action::Steer(args[0], args[1], args[2])),
        "shade" => Terminal::Built(|args| Action::Shade(args[0])),
        "occupy" => Terminal::Built(|args| Action::Occupy(args[0], args[1], args[2])),
        "obstacle" => Terminal::Built(|args| Action::Obstacle(args[0])),
        "texture" => fixed(Op::Texture(Texturing::PLAIN)),
        "bumps" => Terminal::Built(|args| Action::Bumps(args[0])),
        SHED => Terminal::Fixed(Vec::new()),
        _ => return None,
    })
}
