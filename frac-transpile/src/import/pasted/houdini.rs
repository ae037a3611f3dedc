//! What Houdini's L-system node means by the symbols that are its own.
//!
//! Its `;` multiplies the turtle's angle for the rest of the branch. FRAC's turtle has no angle of
//! its own, so each symbol that leads to a turn carries the angle as one more argument. That is
//! exact unless a turn follows a symbol that may itself change the angle, which is refused.

use super::Fault;
use super::grammar::Grammar;
use super::symbols::Symbol;
use std::collections::BTreeSet;

/// Its marks, and the words that stand for them.
pub const MARKS: [(&str, &str); 9] = [
    ("\"", "step_times"),
    ("_", "step_over"),
    (";", "angle_times"),
    ("@", "angle_over"),
    ("!", "pen_times"),
    ("?", "pen_over"),
    ("~", "wobble"),
    ("*", "half_roll"),
    ("'", "next_hue"),
];

/// What a mark with no argument multiplies by, if the text does not say.
const USUAL_SCALE: &str = "0.5";

/// The action for one of its symbols. `argument` is the name of the symbol's first, if it has one.
pub fn action(name: &str, argument: Option<&str>) -> Option<String> {
    let or = |otherwise| argument.unwrap_or(otherwise);
    Some(match name {
        "H" => format!("move({})", or("0.5")),
        "h" => format!("jump({})", or("0.5")),
        "step_times" => format!("scale({})", argument?),
        "step_over" => format!("scale(1 / {})", argument?),
        "pen_times" | "pen_over" => "{}".to_owned(),
        "half_roll" => "roll(180)".to_owned(),
        "wobble" => {
            let by = format!("({} * (2 * random() - 1))", or("180"));
            format!("{{ pitch{by}; roll{by}; turn{by}; }}")
        }
        _ => return None,
    })
}
