//! Hints for unknown names that are not misspellings, but words from another language.

/// Our names, each with the words that turtles and languages elsewhere have for it.
const SYNONYMS: &[(&str, &[&str])] = &[
    ("move", &["forward", "fd", "line", "draw_line", "step", "go"]),
    ("jump", &["skip", "penup", "pu", "hop"]),
    ("lturn", &["left", "lt", "turn_left"]),
    ("rturn", &["right", "rt", "turn_right"]),
    ("turn", &["rotate"]),
    ("dot", &["circle"]),
    ("width", &["pensize"]),
    ("color", &["pencolor"]),
    ("print", &["println", "printf", "puts", "echo"]),
    ("draw", &["render", "show", "plot", "display"]),
    ("pow", &["power"]),
    ("len", &["length", "size", "count"]),
    ("turtle_x", &["xcor"]),
    ("turtle_y", &["ycor"]),
    ("log", &["ln"]),
    ("clamp", &["constrain"]),
    ("normal", &["gauss", "nran"]),
];

/// The built-in that `name` is another word for.
pub fn synonym(name: &str) -> Option<&'static str> {
    SYNONYMS.iter().find(|(_, others)| others.contains(&name)).map(|(ours, _)| *ours)
}

/// A hint for a name that other languages have, and that FRAC has nothing for.
pub fn missing(name: &str) -> Option<&'static str> {
    Some(match name {
        "pi" | "math" | "Math" | "radians" => {
            "angles are in degrees, and `PI`, `sin`, `sqrt` and `pow` are built in"
        }
        "range" => "count as in C: `for (int i = 0; i < 10; i++) { … }`",
        "not" => "write `!`",
        "True" | "False" => "write `true` or `false`",
        "float" => "write a cast: `(double) n`",
        _ => return None,
    })
}
