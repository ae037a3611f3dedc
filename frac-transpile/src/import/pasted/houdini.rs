//! What Houdini's L-system node means by the symbols that are its own.
//!
//! Its `;` multiplies the turtle's angle for the rest of the branch. FRAC's turtle has no angle of
//! its own, so each symbol that leads to a turn carries the angle as one more argument. That is
//! exact unless a turn follows a symbol that may itself change the angle, which is refused.

use super::Fault;
use super::grammar::Grammar;
use crate::import::code::Printer;
use crate::import::expr::Expr;
use crate::import::grammar::Module;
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

/// The node's number of generations, until it is changed.
pub const USUAL_DEPTH: u32 = 7;

/// What a mark with no argument multiplies by, if the text does not say.
const USUAL_SCALE: &str = "0.5";

/// The action for one of its symbols. `argument` is the name of the symbol's first, if it has one.
pub fn action(name: &str, argument: Option<&str>, step: &str) -> Option<String> {
    let half =
        step.parse::<f64>().map_or(format!("({step}) / 2.0"), |step| (step / 2.0).to_string());
    let or = |otherwise| argument.unwrap_or(otherwise);
    Some(match name {
        "H" => format!("move({})", or(&half)),
        "h" => format!("jump({})", or(&half)),
        "step_times" => format!("scale({})", argument?),
        "step_over" => format!("scale(1 / {})", argument?),
        "pen_times" | "pen_over" => String::new(),
        "half_roll" => "roll(180)".to_owned(),
        "wobble" => {
            let by = format!("({} * (2 * random() - 1))", or("180"));
            format!("pitch{by}; roll{by}; turn{by}")
        }
        _ => return None,
    })
}

/// Whether a grammar has marks that could hardly be slips: a `"`, or another with an argument.
pub fn has_own_marks(grammar: &Grammar) -> bool {
    grammar.symbols().any(|(_, Module { name, args, .. })| {
        name == "step_times" || !args.is_empty() && MARKS.iter().any(|(_, own)| own == name)
    })
}

/// Gives each mark that scales its factor, where it has none.
pub fn fill_in_scales(grammar: &mut Grammar) {
    for (what, given) in
        [("step", grammar.step_scale.clone()), ("angle", grammar.angle_scale.clone())]
    {
        let mut is_assumed = false;
        for symbol in grammar.strings_mut().flat_map(|(_, symbols)| symbols) {
            let scales = [format!("{what}_times"), format!("{what}_over")].contains(&symbol.name);
            if scales && symbol.args.is_empty() {
                symbol.args.push(Expr::Frac(
                    given.as_ref().map_or(USUAL_SCALE, |(_, scale)| scale).into(),
                ));
                is_assumed = given.is_none();
            }
        }
        if is_assumed {
            grammar.assume(format!("No {what} scale was given, so it is {USUAL_SCALE}."));
        }
    }
    if grammar.uses(&["pen_times", "pen_over"]) {
        grammar.assume("Houdini's thickness is left out, so all lines have one width.");
    }
    let has_length = |symbol: &Module| "FGHfh".contains(&symbol.name) && !symbol.args.is_empty();
    if grammar.uses(&["step_times", "step_over"])
        && grammar.symbols().any(|(_, symbol)| has_length(symbol))
    {
        grammar.assume("A length that is written out, as in F(2), is scaled with the step.");
    }
}

type Names = BTreeSet<String>;

/// These names, and those of all symbols whose rules lead to one. With `within_branch`, what is
/// inside brackets does not count.
fn leading_to(grammar: &Grammar, is_sought: fn(&Module) -> bool, within_branch: bool) -> Names {
    let mut names = Names::new();
    loop {
        let before = names.len();
        for rule in &grammar.rules {
            let mut open = 0;
            let leads = rule.successor.iter().any(|symbol| {
                open += i32::from(symbol.name == "[") - i32::from(symbol.name == "]");
                (is_sought(symbol) || names.contains(&symbol.name)) && !(within_branch && open > 0)
            });
            names.extend(leads.then(|| rule.key().0.to_owned()));
        }
        if names.len() == before {
            return names;
        }
    }
}

fn scales_angle(symbol: &Module) -> bool {
    ["angle_times", "angle_over"].contains(&&*symbol.name)
}

/// Writes the angle that is in force into each turn, and into each symbol that leads to one.
/// `angle` is the one that the turtle starts with.
pub fn carry_angle(grammar: &mut Grammar, angle: &str) -> Result<(), Fault> {
    let Some((first, _)) = grammar.symbols().find(|(_, symbol)| scales_angle(symbol)) else {
        return Ok(());
    };
    let turning = leading_to(grammar, Module::turns_by_the_angle, false);
    let changing = leading_to(grammar, scales_angle, true);
    let keys = BTreeSet::from_iter(grammar.symbols().map(|(_, symbol)| symbol.key()));
    let is_intricate = grammar.rules.iter().any(|rule| {
        let (name, arity) = rule.key();
        rule.has_context()
            || !name.starts_with(char::is_alphanumeric)
            || turning.contains(name) && keys.contains(&(name, arity + 1))
    });
    if is_intricate {
        let why = "FRAC cannot scale the angle in a grammar with contexts, with rules for turns, or \
            with one letter for two symbols";
        return Err((first, why.to_owned()));
    }

    let mut parameter = "bend".to_owned();
    while grammar.mentions(&parameter) {
        parameter.push('_');
    }
    for rule in grammar.rules.iter_mut().filter(|rule| turning.contains(rule.key().0)) {
        rule.predecessor[0].added.push(Expr::Name(parameter.clone()));
    }
    for (index, (line, symbols)) in grammar.strings_mut().enumerate() {
        // One entry for each open branch. The error is the symbol that has made the angle unknown.
        let mut angles = vec![Ok(if index == 0 { angle.to_owned() } else { parameter.clone() })];
        for symbol in symbols.iter_mut() {
            let Some(angle) = angles.last().cloned() else { break };
            let known = || {
                angle.clone().map(Expr::Frac).map_err(|name| {
                    let why = "changes the angle by an amount that depends on the depth";
                    (
                        line,
                        format!("`{name}` {why}, and FRAC cannot turn after it; put it in `[ ]`"),
                    )
                })
            };
            let mut next = angle.clone();
            match &*symbol.name {
                "[" => angles.push(angle.clone()),
                "]" => drop(angles.pop()),
                name @ ("angle_times" | "angle_over") => {
                    let operator = if name == "angle_times" { '*' } else { '/' };
                    let factor = Printer::default().value(&symbol.args[0]);
                    let factor = match factor.parse::<f64>() {
                        Ok(number) => format!("{number:?}"),
                        Err(_) => format!("({factor})"),
                    };
                    next = next.map(|angle| format!("{angle} {operator} {factor}"));
                }
                _ if symbol.turns_by_the_angle() => symbol.args.push(known()?),
                name => {
                    symbol.added.extend(turning.contains(name).then(known).transpose()?);
                    next = if changing.contains(name) { Err(name.to_owned()) } else { next };
                }
            }
            if let Some(last) = angles.last_mut().filter(|_| symbol.name != "]") {
                *last = next;
            }
        }
        if angles.len() != 1 {
            let why = "the brackets here do not pair up, so FRAC cannot scale the angle";
            return Err((line, why.to_owned()));
        }
        symbols.retain(|symbol| !scales_angle(symbol));
    }
    Ok(())
}
