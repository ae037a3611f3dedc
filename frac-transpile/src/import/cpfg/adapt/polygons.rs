//! The colours and the edges of polygons.

use super::super::files::Files;
use super::super::model::Model;
use crate::import::grammar::Module;

/// An `f` that is a side of a polygon.
pub const EDGE: &str = " edge";

fn is_color(module: &Module) -> bool {
    [";", ","].contains(&&*module.name)
}

/// FRAC fills a polygon with the colour at its start, and cpfg with that at its first corner. So a colour
/// that comes before that is put before the brace.
pub fn color_before_they_begin(model: &mut Model, files: &mut Files) {
    for rule in model.strings_mut() {
        let (mut brace, mut open) = (None, 0_usize);
        for at in 0..rule.successor.len() {
            let module = &rule.successor[at];
            match (&*module.name, brace) {
                ("{", _) => (brace, open) = (Some(at), open + 1),
                ("}", _) => (brace, open) = (None, open.saturating_sub(1)),
                (_, Some(start)) if is_color(module) => {
                    rule.successor[start..=at].rotate_right(1);
                    brace = Some(start + 1);
                }
                _ if is_color(module) && open > 0 => {
                    files.warn(
                        rule.place,
                        "a polygon has only one colour, which is that of its first corner",
                    );
                }
                ("+" | "-" | "&" | "^" | "/" | "\\" | "|" | "!" | "#", _) => {}
                _ => brace = None,
            }
        }
    }
}

/// Gives each polygon that one rule draws a hairline, so that it does not vanish when it is seen edge on.
pub fn outline(model: &mut Model) {
    if model.rules.iter().flat_map(|rule| rule.patterns()).any(|module| module.name == "f") {
        return;
    }
    for rule in model.strings_mut() {
        // The brackets that have been opened since each brace that is open.
        let mut open: Vec<usize> = Vec::new();
        for module in &mut rule.successor {
            match (&*module.name, open.last_mut()) {
                ("{", _) => open.push(0),
                ("}", _) => drop(open.pop()),
                ("[", Some(brackets)) => *brackets += 1,
                ("]", Some(brackets)) => *brackets = brackets.saturating_sub(1),
                ("f", Some(0)) => module.name = EDGE.to_owned(),
                _ => {}
            }
        }
    }
}
