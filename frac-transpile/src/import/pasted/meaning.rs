//! What each pasted symbol draws.

use super::grammar::Grammar;
use super::notation::Notation;
use super::{Fault, OnLine, houdini};
use crate::import::rules::{Case, terminal};
use crate::import::text::PALETTE;
use frac_runtime::text::symbols::{BRACKETS, MARKS, TEXTBOOK};
use std::collections::BTreeSet;

/// The names of the symbols that draw a line. Unless they were `asked` for, that is an assumption.
pub fn drawing<'g>(
    grammar: &'g Grammar,
    asked: Option<&str>,
    assumptions: &mut Vec<String>,
) -> Result<BTreeSet<&'g str>, Fault> {
    let names = BTreeSet::from_iter(grammar.symbols().map(|(_, symbol)| &*symbol.name));
    let those = |test: &dyn Fn(&str) -> bool| {
        BTreeSet::from_iter(names.iter().copied().filter(|name| test(name)))
    };
    if let Some(asked) = asked {
        let words = asked.split([',', ' ']).filter(|word| !word.is_empty());
        let wanted = words.flat_map(|word| {
            if names.contains(word) {
                vec![word.to_owned()]
            } else {
                word.chars().map(String::from).collect()
            }
        });
        let find = |name: String| {
            names.get(&*name).copied().ok_or((
                grammar.start.0,
                format!("`--draw` names `{name}`, which is not in the grammar"),
            ))
        };
        return wanted.map(find).collect();
    }
    if grammar.notation == Notation::Houdini && names.contains("H") {
        return Ok(those(&|name| ["F", "G"].contains(&name)));
    }
    // The book writes Fl and Fr, with a subscript, for two kinds of F.
    let choices = [
        those(&|name| ["F", "G", "Fl", "Fr", "F_l", "F_r"].contains(&name)),
        those(&|name| name.starts_with(char::is_uppercase)),
        those(&|name| name.chars().all(char::is_alphanumeric)),
    ];
    let chosen = choices.into_iter().find(|names| !names.is_empty()).unwrap_or_default();
    assumptions.push(format!("{} taken to draw a line.", subject(&chosen)));
    Ok(chosen)
}

/// The start of a sentence about these symbols.
fn subject(names: &BTreeSet<&str>) -> String {
    let listed = Vec::from_iter(names.iter().copied()).join(", ");
    format!("{listed} {}", if names.len() == 1 { "is" } else { "are" })
}

/// The action of `+` or `-`, where it is not the one that the field `angle` gives.
fn turn(grammar: &Grammar, name: &str, argument: Option<&str>, angle: &str) -> Option<String> {
    let turns = &grammar.turns;
    let is_left = (name == "+") != turns.is_mirrored;
    let own = turns.right.as_ref().filter(|_| !is_left && argument.is_none());
    let degrees = argument.or(own.map(|(_, degrees)| &**degrees)).unwrap_or(angle);
    (turns.is_mirrored || own.is_some())
        .then(|| format!("{}({degrees})", if is_left { "lturn" } else { "rturn" }))
}

/// The terminal rules that the grammar needs, beyond those that `angle` gives.
pub fn terminal_rules(
    grammar: &Grammar,
    drawing: &BTreeSet<&str>,
    angle: &str,
    assumptions: &mut Vec<String>,
) -> Result<Vec<String>, Fault> {
    let is_houdini = grammar.notation == Notation::Houdini;
    let step = &grammar.step_among(|name| {
        drawing.contains(name) || name == "f" || is_houdini && ["H", "h"].contains(&name)
    })?;
    let mut idle = BTreeSet::new();
    let rewritten = BTreeSet::from_iter(grammar.rules.iter().map(|rule| rule.key()));
    let mut seen = BTreeSet::new();
    let symbols: Vec<OnLine<_>> =
        grammar.symbols().filter(|(_, symbol)| seen.insert(symbol.key())).collect();
    let mut rules = Vec::new();
    for (line, symbol) in symbols {
        let key @ (name, arity) = symbol.key();
        let is_rewritten = rewritten.contains(&key);
        let has_own_step = arity == 0 && step != "1" && ["F", "G", "f"].contains(&name);
        let is_implied = symbol.added.is_empty() && TEXTBOOK.contains(&key) && !has_own_step
            || !is_rewritten && (MARKS.contains(&key) || arity == 0 && BRACKETS.contains(&name));
        let first =
            |otherwise: &str| if arity == 0 { otherwise.to_owned() } else { "a".to_owned() };
        let argument = (arity > 0).then_some("a");
        let own = match (name, grammar.notation) {
            ("+" | "-", _) if arity < 2 => turn(grammar, name, argument, angle),
            (_, Notation::Houdini) => houdini::action(name, argument, step),
            (_, Notation::Book) => None,
        };
        let action = match name {
            _ if own.is_some() && !drawing.contains(name) => own.unwrap_or_default(),
            "F" | "G" if is_implied && drawing.contains(name) => continue,
            _ if drawing.contains(name) => format!("move({})", first(step)),
            "F" | "G" => String::new(),
            _ if is_implied => continue,
            "f" => format!("jump({})", first(step)),
            "hue_up" | "hue_down" if arity > 0 => {
                format!("color('{}'); next_color(a)", PALETTE[0])
            }
            "next_hue" | "hue_up" => format!("next_color({})", first("1")),
            "hue_down" => "next_color(-1)".to_owned(),
            "ball" => format!("dot({} / 2.0)", first("1")),
            "pen" | "!" if arity > 0 => "width(a)".to_owned(),
            "&" | "\\" if arity < 2 => {
                format!("{}({})", if name == "&" { "pitch" } else { "roll" }, first(angle))
            }
            "^" | "/" if arity < 2 => {
                format!("{}(-({}))", if name == "^" { "pitch" } else { "roll" }, first(angle))
            }
            "pen" => {
                return Err((
                    line,
                    "FRAC has nothing like a bare `#`; give it a width, as in `#(2)`".to_owned(),
                ));
            }
            _ if !name.starts_with(char::is_alphanumeric) => {
                return Err((line, format!("FRAC cannot draw `{name}` as it is used here")));
            }
            _ if is_rewritten => {
                // Other programs move the turtle for this one.
                idle.extend(Some(name).filter(|name| *name == "g"));
                continue;
            }
            _ => {
                idle.insert(name);
                String::new()
            }
        };
        rules.push(terminal((name, arity + symbol.added.len()), Case::always(action)));
    }
    assumptions
        .extend((!idle.is_empty()).then(|| format!("{} taken to do nothing.", subject(&idle))));
    Ok(rules)
}
