//! Writes an entry as a person would write it in FRAC.

use super::command::{Command, System};
use super::{library::Entry, palette, wheel::Wheel};
use crate::import::code::Printer;
use crate::import::expr::Expr;
use crate::import::grammar::{Module, Phase, Rule};
use crate::import::rules::{self, Case, RuleWriter};
use crate::import::text::{gram_name, printable};
use crate::import::written::Written;
use std::collections::HashSet;

fn comment(marker: &str, lines: &[String]) -> String {
    let text =
        Vec::from_iter(lines.iter().map(|line| printable(line.trim_start_matches(';').trim())))
            .join("\n");
    text.trim()
        .lines()
        .map(|line| format!("{marker} {line}").trim_end().to_owned() + "\n")
        .collect()
}

fn module(command: Command) -> Module {
    let with = |name: &str, arg| Module::new(name, vec![arg]);
    match command {
        Command::Letter(letter) if letter.is_ascii_alphanumeric() || "+-|![]".contains(letter) => {
            Module::new(letter, Vec::new())
        }
        Command::Letter(letter) => Module::new(format!("mark{}", u32::from(letter)), Vec::new()),
        Command::Swing(degrees) => {
            with(if degrees < 0.0 { "-" } else { "+" }, Expr::Number(degrees.abs()))
        }
        Command::Scale { by, root, inverse } => {
            let by = if root {
                Expr::Call("sqrt".into(), vec![Expr::Number(by)])
            } else {
                Expr::Number(by)
            };
            with("@", if inverse { Expr::binary("/", Expr::Number(1.0), by) } else { by })
        }
        Command::Color(index) => Module::new(format!("color{index}"), Vec::new()),
        Command::Shift(steps) => {
            with(if steps < 0 { ">" } else { "<" }, Expr::Number(steps.abs().into()))
        }
    }
}

/// `steps` of a circle cut into `parts`, in degrees.
fn degrees(steps: u32, parts: u32) -> String {
    let whole = 360 * u64::from(steps);
    if whole * 100 % u64::from(parts) == 0 {
        (whole as f64 / f64::from(parts)).to_string()
    } else {
        format!("{whole}.0 / {parts}.0")
    }
}

/// The terminal rule that a command needs, where `angle` does not give the right one.
fn terminal(command: Command, system: &System, wheel: Option<Wheel>) -> Option<String> {
    let has_rule = |letter: char| system.rules.iter().any(|(head, _)| *head == letter);
    let action = match command {
        Command::Letter('D') => "move(1)".to_owned(),
        Command::Letter('G' | 'M') => "jump(1)".to_owned(),
        Command::Letter('!') => "mirror()".to_owned(),
        Command::Letter('[') if has_rule('[') => "push()".to_owned(),
        Command::Letter(']') if has_rule(']') => "pop()".to_owned(),
        Command::Letter('+' | '-' | '|') if system.swings => String::new(),
        Command::Letter('|') if system.angle % 2 == 1 => {
            format!("rturn({})", degrees(system.angle / 2, system.angle))
        }
        Command::Letter('C') => choose_color(0, wheel),
        Command::Letter(_) | Command::Swing(_) => return None,
        Command::Scale { .. } => "scale(a)".to_owned(),
        Command::Shift(..0) => "next_color(-a)".to_owned(),
        Command::Shift(_) => "next_color(a)".to_owned(),
        Command::Color(index) => choose_color(index, wheel),
    };
    Some(rules::terminal(module(command).key(), Case::always(action)))
}

/// Naming a colour moves to its first place in the palette, and some have two.
fn choose_color(index: u8, wheel: Option<Wheel>) -> String {
    let color = palette::color(index);
    let Some(Wheel { first, .. }) = wheel else { return format!("color('{color}')") };
    // On a wheel without colour 0, the last colour stands in for it. Both are black.
    let index = if index < first { 255 } else { index };
    match (first..index).find(|&earlier| palette::color(earlier) == color) {
        Some(earlier) => format!("color('{color}'); next_color({})", index - earlier),
        None => format!("color('{color}')"),
    }
}

pub fn program(
    notice: &[String],
    entry: &Entry,
    system: &System,
    depth: u32,
    wheel: Option<Wheel>,
) -> String {
    let mut fields = vec![format!("angle: {}", degrees(1, system.angle))];
    let sets_color = |command| matches!(command, Command::Color(_) | Command::Letter('C'));
    if wheel.is_some() || system.commands().any(sets_color) {
        fields.extend([
            "background: 'black'".to_owned(),
            format!("color: '{}'", palette::color(palette::FIRST)),
        ]);
    }
    let writer =
        RuleWriter { printer: &Printer::default(), spell: &str::to_owned, is_compact: true };
    let modules = |commands: &[Command]| Vec::from_iter(commands.iter().copied().map(module));
    fields.push(format!("init: {}", writer.quoted(None, &modules(&system.axiom), false)));

    let rewrite = |(head, body): &(char, Vec<Command>)| {
        writer.rule(&Rule::plain(Phase::Production, module(Command::Letter(*head)), modules(body)))
    };
    let mut rules = Vec::from_iter(system.rules.iter().map(rewrite));
    if rules.is_empty() {
        rules.push("'F' -> 'F'".to_owned());
    }
    let mut seen = HashSet::new();
    let terminals = system.commands().filter_map(|command| terminal(command, system, wheel));
    rules.extend(terminals.filter(|rule| seen.insert(rule.clone())));
    fields.push(format!("rules: {{\n{}\n}}", rules.join(",\n")));
    if let Some(wheel) = wheel {
        let colors = Vec::from_iter((wheel.first..=255).map(palette::color));
        fields.push(format!("palette: ['{}']", colors.join("', '")));
    }

    let name = gram_name(&entry.name);
    let notice = comment("//", notice);
    let about = [vec![format!("{}, from a Fractint library.", entry.name)], entry.comments.clone()]
        .concat();
    let (about, fields) = (comment("///", &about), fields.join(",\n"));
    let text = format!(
        "{notice}\n{about}gram {name} = {{\n{fields}\n}}\nmain() {{ draw({name}, {depth}); }}"
    );
    Written { text, ..Written::default() }.formatted()
}
