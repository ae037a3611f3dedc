//! Settles what `+` and `-` turn by, from the settings, or else from the sentences round them.

use super::expr::{Scope, translate};
use super::lines::plain;
use super::outline::Outline;
use super::{Fault, OnLine, on_line};

/// The angles are in degrees, as FRAC expressions.
#[derive(Clone, Default)]
pub struct Turns {
    /// It is `None` if the text gives no angle.
    pub left: Option<OnLine<String>>,
    /// It is `None` if it is the same as the left one.
    pub right: Option<OnLine<String>>,
    /// `+` turns right, and `-` left.
    pub is_mirrored: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

/// What one clause of a sentence says about turning.
struct Clause {
    line: usize,
    is_plus: Option<bool>,
    side: Option<Side>,
    degrees: Option<f64>,
}

impl Turns {
    /// `is_overridden` says that a flag gives the angle, so the text's may be unclear.
    pub fn read(
        outline: &Outline,
        scope: &Scope,
        is_overridden: bool,
        assumptions: &mut Vec<String>,
    ) -> Result<Self, Fault> {
        let setting = |part: &Option<OnLine<String>>| {
            let read = |(line, text): &OnLine<String>| {
                Ok::<_, Fault>((*line, read_angle(text, scope).map_err(on_line(*line))?))
            };
            part.as_ref().map(read).transpose()
        };
        let clauses =
            Vec::from_iter(outline.comments.iter().flat_map(|(line, text)| clauses(*line, text)));
        let is_mirrored = clauses.iter().any(|clause| {
            matches!(
                (clause.is_plus, clause.side),
                (Some(true), Some(Side::Right)) | (Some(false), Some(Side::Left))
            )
        });
        if is_mirrored {
            assumptions.push("The text says that + turns right, so - turns left.".to_owned());
        }
        if is_overridden {
            return Ok(Self { is_mirrored, ..Self::default() });
        }

        let both = setting(&outline.angle)?;
        let mut marks = [setting(&outline.plus_angle)?, setting(&outline.minus_angle)?];
        if is_mirrored {
            marks.reverse();
        }
        let [by_left_mark, by_right_mark] = marks;
        let mut left = setting(&outline.left_angle)?.or(by_left_mark);
        let mut right = setting(&outline.right_angle)?.or(by_right_mark);
        // In `left: 30, right: -30`, the sign only repeats the side.
        if let Some((_, angle)) = right.as_mut().filter(|(_, angle)| is_negative(angle)) {
            angle.remove(0);
            assumptions
                .push(format!("The right turn is taken to be {angle} degrees to the right."));
        }
        let said = Vec::from_iter(clauses.iter().filter(|clause| clause.degrees.is_some()));
        match (&both, &left, &right) {
            (None, None, None) => [left, right] = from_sentences(&said, is_mirrored, assumptions)?,
            (Some((_, angle)), None, None) => {
                let differs = |clause: &&&Clause| clause.degrees != angle.parse().ok();
                assumptions.extend(said.iter().find(differs).map(|Clause { line, .. }| {
                    format!("The angle is {angle} degrees, whatever line {line} says.")
                }));
            }
            _ => {}
        }
        let [left, right] = [left, right].map(|side| side.or(both.clone()));
        if left.is_some() != right.is_some() {
            assumptions.push("Only one side's angle was given, so it serves both.".to_owned());
        }
        let left = left.or(right.clone());
        let is_small = |angle: f64| angle.abs() < std::f64::consts::PI && angle.fract() != 0.0;
        if let Some((_, angle)) = left.as_ref().filter(|(_, it)| it.parse().is_ok_and(is_small)) {
            assumptions.push(format!("The angle {angle} is taken to be in degrees, not radians."));
        }
        let right = right.filter(|(_, right)| left.as_ref().is_some_and(|(_, left)| left != right));
        Ok(Self { left, right, is_mirrored })
    }
}

fn is_negative(angle: &str) -> bool {
    angle.parse().is_ok_and(|degrees: f64| degrees < 0.0)
}

/// The left and the right angle that some clauses give. It fails if they give one side two.
fn from_sentences(
    said: &[&Clause],
    is_mirrored: bool,
    assumptions: &mut Vec<String>,
) -> Result<[Option<OnLine<String>>; 2], Fault> {
    let mut found: [Option<OnLine<String>>; 2] = [None, None];
    for &&Clause { line, is_plus, side, degrees } in said {
        let by_mark = |is_plus| if is_plus == is_mirrored { Side::Right } else { Side::Left };
        let side = side.or(is_plus.map(by_mark));
        let degrees = degrees.unwrap_or_default().to_string();
        for (slot, own) in found.iter_mut().zip([Side::Left, Side::Right]) {
            if side.is_none_or(|side| side == own)
                && slot.get_or_insert((line, degrees.clone())).1 != degrees
            {
                let advice = "give the one to turn by, as in `angle: 60`";
                return Err((line, format!("the text speaks of more than one angle; {advice}")));
            }
        }
    }
    if let Some(Clause { line, .. }) = said.first() {
        assumptions.push(format!("The angle is taken from the words on line {line}."));
    }
    Ok(found)
}

fn clauses(line: usize, sentence: &str) -> Vec<Clause> {
    let text =
        plain(sentence).to_lowercase().replace(['"', '\'', '(', ')'], " ").replace('°', " ° ");
    let text = [", ", "; ", ". ", " and ", " while "]
        .into_iter()
        .fold(text + " ", |text, gap| text.replace(gap, " \n "));
    let clause = |text: &str| {
        let words = Vec::from_iter(text.split([' ', ':', '=']).filter(|word| !word.is_empty()));
        let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
        // These speak of another turn, or of the way that the turtle starts.
        if has(&["|", "[", "]", "around", "heading", "facing", "initial", "starts", "starting"]) {
            return None;
        }
        let either =
            |first: &[&str], second: &[&str]| (has(first) != has(second)).then(|| has(first));
        let left = ["left", "anticlockwise", "counterclockwise", "counter-clockwise"];
        let is_turn = has(&["turn", "turns", "turning", "rotate", "rotates", "rotation"]);
        let side = either(&left, &["right", "clockwise"]).filter(|_| is_turn || has(&["°"]));
        let degrees = (0..words.len()).find_map(|at| {
            let number =
                words[at].replace(',', ".").parse().ok().filter(|it: &f64| it.is_finite())?;
            let has_unit = words.get(at + 1).is_some_and(|it| *it == "°" || it.starts_with("deg"));
            let before = words[..at].iter().rfind(|word| !["of", "is", "by"].contains(word));
            let is_named = before.is_some_and(|word| ["angle", "δ", "θ"].contains(word))
                || is_turn && before.is_some_and(|word| ["left", "right"].contains(word));
            (has_unit || is_named).then_some(number)
        });
        Some(Clause {
            line,
            // A dash with no verb beside it is only punctuation.
            is_plus: either(&["+", "plus"], &["-", "minus"]).filter(|_| is_turn),
            side: side.map(|is_left| if is_left { Side::Left } else { Side::Right }),
            degrees,
        })
    };
    text.lines().filter_map(clause).collect()
}

/// In degrees, as a FRAC expression. One that has π in it, or says so, is in radians.
fn read_angle(text: &str, scope: &Scope) -> Result<String, String> {
    // This is how JavaScript, Python and Processing write it.
    let text = ["Math.", "math.", "np."].iter().fold(text.to_owned(), |it, by| it.replace(by, ""));
    let text = text.strip_prefix("radians(").and_then(|it| it.strip_suffix(')')).unwrap_or(&text);
    let without = |units: &[&str]| {
        units.iter().find_map(|unit| {
            text.get(..text.len().checked_sub(unit.len())?)
                .filter(|rest| text[rest.len()..].eq_ignore_ascii_case(unit))
        })
    };
    let radians = without(&["radians", "rad"]);
    let number = radians.or(without(&["degrees", "degree", "deg"])).unwrap_or(text).trim();
    // Many languages write a decimal comma.
    let number = number.trim_start_matches('+').replace(',', ".");
    let spelt = number.replace("pi", "π").replace("PI", "π");
    if radians.is_none() && !spelt.contains('π') {
        return translate(&number);
    }
    let product = (0..=9)
        .fold(spelt, |text, digit| text.replace(&format!("{digit}π"), &format!("{digit}*π")));
    let scope = Scope { constants: [("π".to_owned(), std::f64::consts::PI)].into(), ..*scope };
    let value = scope.value(&product)?;
    let degrees = value.ok_or("an angle in radians must be made of plain numbers")?.to_degrees();
    Ok(format!("{:?}", (degrees * 1e10).round() / 1e10))
}
