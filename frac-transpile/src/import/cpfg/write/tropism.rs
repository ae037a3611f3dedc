//! cpfg's two kinds of tropism, as rules that ask about the turtle.
//!
//! With `tropism direction`, the turtle leans after each move. With `tropism:`, it bends before each
//! move, towards the sum of all the pulls, and that undoes the rolls since the last move. The turtle
//! remembers each elasticity that the model changes, under its tropism's number.

use super::super::files::Files;
use super::super::model::Model;
use super::super::read::view::{Tropism, View};
use crate::import::code::{list, rounded};
use crate::import::grammar::Result;

const SETTERS: [&str; 4] = ["@Ts", "@T", "@Ti", "@Td"];

pub struct Tropisms<'a> {
    view: &'a View,
    is_flat: bool,
    pub leans: bool,
    pub bends: bool,
    /// The model changes the one elasticity of the first kind, or those of the second.
    changes: [bool; 2],
    /// The turtle adds up its rolls, so that they can be undone.
    pub counts_rolls: bool,
}

impl<'a> Tropisms<'a> {
    pub fn new(model: &Model, view: &'a View, is_flat: bool, files: &mut Files) -> Result<Self> {
        let changes = [model.uses(&["_"]), model.uses(&SETTERS)];
        let bends =
            view.tropisms.iter().any(|one| !one.is_torque && (changes[1] || one.elasticity != 0.0));
        let rolls = model.uses(&["/", "\\"]);
        let counts_rolls = rolls && (bends || model.uses(&["@Tp"]));
        let this = Self {
            view,
            is_flat,
            leans: changes[0] || view.elasticity[0] != 0.0,
            bends,
            changes,
            counts_rolls,
        };
        this.check(model, files).map(|()| this)
    }

    /// Refuses a torque that may have any effect, and the number of a tropism that there is not.
    fn check(&self, model: &Model, files: &mut Files) -> Result {
        let tropisms = &self.view.tropisms;
        for torque in tropisms.iter().filter(|one| one.is_torque) {
            if torque.elasticity != 0.0 {
                return torque.place.fault("a torque is not read");
            }
            files.warn(
                torque.place,
                "this torque is left out, since the model gives it no elasticity",
            );
        }
        for (place, module) in
            model.modules().filter(|(_, module)| SETTERS.contains(&&*module.name))
        {
            let [id, value] =
                [0, 1].map(|at| module.args.get(at).and_then(|arg| arg.value(&model.definitions)));
            let may_be = |index: usize| id.is_none_or(|id| id as usize == index + 1);
            let mut meant = (0..tropisms.len()).filter(|&index| may_be(index)).peekable();
            if meant.peek().is_none() {
                return place.fault(format!(
                    "`{}` needs the number of one of the view file's tropisms",
                    module.name
                ));
            } else if meant.any(|index| tropisms[index].is_torque) && value != Some(0.0) {
                return place.fault("a torque is not read, and this gives one an elasticity");
            }
        }
        Ok(())
    }

    fn pulls(&self) -> impl Iterator<Item = (usize, &Tropism)> {
        (1..)
            .zip(&self.view.tropisms)
            .filter(|(_, one)| !one.is_torque && (self.changes[1] || one.elasticity != 0.0))
    }

    /// The actions that come before all others.
    pub fn setup(&self) -> Vec<String> {
        let first = Some(self.view.elasticity[0])
            .filter(|_| self.changes[0])
            .map(|value| ("ELASTICITY".to_owned(), value));
        let others = self
            .pulls()
            .filter(|_| self.changes[1])
            .map(|(id, one)| (id.to_string(), one.elasticity));
        let set = first.into_iter().chain(others).filter(|(_, value)| *value != 0.0);
        set.map(|(slot, value)| format!("remember({slot}, {})", rounded(value))).collect()
    }

    /// The actions of a module that has a part in a tropism, given the names of its arguments.
    pub fn meaning(&self, name: &str, args: &[String]) -> Option<String> {
        let steps = format!("[{}][a - 1]", list(self.view.tropisms.iter().map(|one| one.step)));
        Some(match (name, args.len()) {
            ("_", 0) => format!(
                "remember(ELASTICITY, recall(ELASTICITY) + {})",
                rounded(self.view.elasticity[1])
            ),
            ("_", _) => "remember(ELASTICITY, a)".to_owned(),
            ("@Ts", 2..) => "remember(a, b)".to_owned(),
            ("@T" | "@Ti" | "@Td", 1..) => {
                let sign = if name == "@Td" { '-' } else { '+' };
                format!("remember(a, recall(a) {sign} {})", args.get(1).unwrap_or(&steps))
            }
            ("@Tf", _) if self.counts_rolls => "remember(ROLLS, 0)".to_owned(),
            ("@Tp", _) if self.counts_rolls => {
                "roll(-recall(ROLLS)); remember(ROLLS, 0)".to_owned()
            }
            ("@Tf" | "@Tp", _) => String::new(),
            _ => return None,
        })
    }

    /// The rules for `lean` and `bend`, each after its comment.
    pub fn rules(&self) -> Vec<String> {
        let mut rules = Vec::new();
        if self.leans {
            let towards = list(self.view.direction);
            let elasticity = if self.changes[0] {
                "recall(ELASTICITY)".to_owned()
            } else {
                rounded(self.view.elasticity[0])
            };
            let angle =
                |axis: &str| format!("asin(clamp({elasticity} * turtle_{axis}({towards}), -1, 1))");
            let pitch =
                if self.is_flat { String::new() } else { format!("pitch(-{}); ", angle("up")) };
            rules.push(format!("// After each move, the turtle leans towards ({towards}).\n'lean' -> {{ {pitch}turn({}); }}", angle("left")));
        }
        if self.bends {
            let turn = match (self.is_flat, self.counts_rolls) {
                (true, _) => "turn(left < 0 ? -angle : angle)",
                (false, false) => "roll(side); turn(angle); roll(-side)",
                (false, true) => {
                    "roll(side); turn(angle); roll(-side - recall(ROLLS)); remember(ROLLS, 0)"
                }
            };
            let [left, up] = ["left", "up"].map(|axis| self.pull(axis));
            rules.push(format!(
                "// Before each move, the turtle bends towards the sum of the pulls on it.
                'bend' : pull > 1e-6 -> {{ {turn}; }} where {{
                    left = {left}; up = {up}; side = atan2(up, left); pull = sqrt(left * left + up * up);
                    angle = pull > 1 ? 2 * atan(pull * tan(90 / PI)) : pull * 180 / PI;
                }}"
            ));
            rules.extend(self.counts_rolls.then(|| "'bend' -> remember(ROLLS, 0)".to_owned()));
        }
        rules
    }

    /// The sum of the pulls along one of the turtle's axes.
    fn pull(&self, axis: &str) -> String {
        let term = |(id, one): (usize, &Tropism)| {
            let towards = list(one.towards);
            let factors = [
                Some(if self.changes[1] {
                    format!("recall({id})")
                } else {
                    rounded(one.elasticity)
                }),
                (one.intensity != 1.0).then(|| rounded(one.intensity)),
                Some(format!("turtle_{axis}({towards})")),
                (one.angle != 0.0)
                    .then(|| format!("slant(turtle_ahead({towards}), {})", rounded(one.angle))),
            ];
            Vec::from_iter(factors.into_iter().flatten()).join(" * ")
        };
        Vec::from_iter(self.pulls().map(term)).join(" + ")
    }

    /// The constants and the function that the rules need.
    pub fn items(&self) -> Vec<String> {
        let items = [
            (self.changes[0], "/// The number under which the turtle remembers its elasticity.\nint ELASTICITY = 0;"),
            (self.counts_rolls, "/// The number under which it remembers its rolls since the last move.\nint ROLLS = 255;"),
            (
                self.bends && self.pulls().any(|(_, one)| one.angle != 0.0),
                "/// How much of a pull acts on a turtle that is to keep an angle to it. `ahead` is the cosine of its own.
                func slant(double ahead, double angle) {
                    return cos(angle) - sin(angle) * ahead / sqrt(max(1 - ahead * ahead, 1e-12));
                }",
            ),
        ];
        items
            .into_iter()
            .filter(|(is_needed, _)| *is_needed)
            .map(|(_, item)| item.to_owned())
            .collect()
    }
}
