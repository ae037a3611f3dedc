//! How `<` and `>` step through the palette.
//!
//! Fractint counts colours modulo 256, but a step that lands on 0, the background, goes on to 1 if
//! it is going up and to 255 if it is going down. FRAC's `next_color` goes round a plain wheel. A
//! wheel of all 256 colours is right if no step lands on 0, and one without colour 0 is right if no
//! step leaps over it.

use super::command::{Command, System};

/// The work of following the colours is cut off after this many commands, or this many rewrites.
const MOST_COMMANDS: usize = 200_000;
const DEEPEST: u32 = 100;

#[derive(Clone, Copy)]
pub struct Wheel {
    /// The lowest colour number on it: 0 or 1.
    pub first: u8,
    /// Every step of the drawing reaches the colour that it does in Fractint.
    pub is_exact: bool,
}

/// What some commands do to one starting colour.
#[derive(Clone, Copy)]
struct Outcome {
    color: u8,
    /// Whether the wheel from colour 0, and the one from colour 1, would have gone wrong.
    strays: [bool; 2],
}

impl Wheel {
    pub fn of(system: &System, depth: u32) -> Self {
        let rewrites =
            depth.min(DEEPEST).min((MOST_COMMANDS / system.commands().count().max(1)) as u32);
        // For each rule, the outcome from each colour after so many rewrites.
        let mut known: Vec<Vec<Outcome>> = Vec::new();
        for _ in 0..rewrites {
            let outcomes = |body: &[Command]| {
                (0..=255).map(|color| follow(body, color, system, &known)).collect()
            };
            known = system.rules.iter().map(|(_, body)| outcomes(body)).collect();
        }
        match follow(&system.axiom, super::palette::FIRST, system, &known).strays {
            [false, _] => Self { first: 0, is_exact: true },
            [true, strays] => Self { first: 1, is_exact: !strays },
        }
    }
}

fn follow(commands: &[Command], mut color: u8, system: &System, known: &[Vec<Outcome>]) -> Outcome {
    let (mut strays, mut saved) = ([false; 2], Vec::new());
    for &command in commands {
        let rule = system.rules.iter().position(|(head, _)| command == Command::Letter(*head));
        let step = match (rule.and_then(|rule| known.get(rule)), command) {
            (Some(outcomes), _) => outcomes[usize::from(color)],
            (None, Command::Shift(steps)) => shift(color, steps),
            (None, _) => {
                match command {
                    Command::Color(index) => color = index,
                    Command::Letter('C') => color = 0,
                    Command::Letter('[') => saved.push(color),
                    Command::Letter(']') => color = saved.pop().unwrap_or(color),
                    Command::Letter(_)
                    | Command::Swing(_)
                    | Command::Scale { .. }
                    | Command::Shift(_) => {}
                }
                continue;
            }
        };
        color = step.color;
        strays = [0, 1].map(|wheel| strays[wheel] || step.strays[wheel]);
    }
    Outcome { color, strays }
}

fn shift(from: u8, steps: i32) -> Outcome {
    let on_wheel =
        |first: i32| ((i32::from(from) - first + steps).rem_euclid(256 - first) + first) as u8;
    let color = match on_wheel(0) {
        0 if steps < 0 => 255,
        0 => 1,
        other => other,
    };
    Outcome { color, strays: [0, 1].map(|first| on_wheel(first) != color) }
}
