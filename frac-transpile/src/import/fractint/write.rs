//! Writes an entry as a person would write it in FRAC.

use super::command::{Command, System};
use super::{library::Entry, palette, wheel::Wheel};
use crate::import::text::{gram_name, printable};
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

fn symbol(command: Command) -> String {
    match command {
        Command::Letter(letter) if letter.is_ascii_alphanumeric() || "+-|![]".contains(letter) => {
            letter.to_string()
        }
        Command::Letter(letter) => format!("mark{}", u32::from(letter)),
        Command::Swing(degrees) => {
            format!("{}({})", if degrees < 0.0 { '-' } else { '+' }, number(degrees.abs()))
        }
        Command::Scale { by, root: false, inverse: false } => format!("@({})", number(by)),
        Command::Scale { by, root: false, inverse: true } => format!("@(1.0/{})", number(by)),
        Command::Scale { by, root: true, inverse } => {
            format!("@({}sqrt({}))", if inverse { "1/" } else { "" }, number(by))
        }
        Command::Color(index) => format!("color{index}"),
        Command::Shift(steps) => format!("{}({})", if steps < 0 { '>' } else { '<' }, steps.abs()),
    }
}

/// Too large for an int, a number needs its point.
fn number(value: f64) -> String {
    if value < 1e9 { value.to_string() } else { format!("{value:?}") }
}

/// Single characters run together, and longer symbols stand apart.
fn symbols(commands: &[Command]) -> String {
    let runs = commands.chunk_by(|&a, &b| symbol(a).len() == 1 && symbol(b).len() == 1);
    Vec::from_iter(runs.map(|run| run.iter().copied().map(symbol).collect::<String>())).join(" ")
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
        Command::Letter('+' | '-' | '|') if system.swings => "{}".to_owned(),
        Command::Letter('|') if system.angle % 2 == 1 => {
            format!("rturn({})", degrees(system.angle / 2, system.angle))
        }
        Command::Letter('C') => choose_color(0, wheel),
        Command::Letter(_) | Command::Swing(_) => return None,
        Command::Scale { .. } => return Some("'@(k)' -> scale(k)".to_owned()),
        Command::Shift(..0) => return Some("'>(n)' -> next_color(-n)".to_owned()),
        Command::Shift(_) => return Some("'<(n)' -> next_color(n)".to_owned()),
        Command::Color(index) => choose_color(index, wheel),
    };
    Some(format!("'{}' -> {action}", symbol(command)))
}

/// Naming a colour moves to its first place in the palette, and some have two.
fn choose_color(index: u8, wheel: Option<Wheel>) -> String {
    let color = palette::color(index);
    let Some(Wheel { first, .. }) = wheel else { return format!("color('{color}')") };
    // On a wheel without colour 0, the last colour stands in for it. Both are black.
    let index = if index < first { 255 } else { index };
    match (first..index).find(|&earlier| palette::color(earlier) == color) {
        Some(earlier) => format!("{{ color('{color}'); next_color({}); }}", index - earlier),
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
    fields.push(format!("init: '{}'", symbols(&system.axiom)));

    let rewrite = |(head, body): &(char, Vec<Command>)| {
        format!("'{}' -> '{}'", symbol(Command::Letter(*head)), symbols(body))
    };
    let mut rules = Vec::from_iter(system.rules.iter().map(rewrite));
    if rules.is_empty() {
        rules.push("'F' -> 'F'".to_owned());
    }
    let mut seen = HashSet::new();
    let terminals = system.commands().filter_map(|command| terminal(command, system, wheel));
    rules.extend(terminals.filter(|rule| seen.insert(rule.clone())));
    fields.push(format!("rules: {{\n{}    }}", lines(&rules, 8)));
    if let Some(wheel) = wheel {
        let colors =
            Vec::from_iter((wheel.first..=255).map(|index| format!("'{}'", palette::color(index))));
        fields.push(format!(
            "palette: [\n{}    ]",
            lines(&Vec::from_iter(colors.chunks(8).map(|row| row.join(", "))), 8)
        ));
    }

    let name = gram_name(&entry.name);
    let notice = comment("//", notice);
    let about = [vec![format!("{}, from a Fractint library.", entry.name)], entry.comments.clone()]
        .concat();
    let gap = if notice.is_empty() { "" } else { "\n" };
    let about = comment("///", &about);
    let fields = lines(&fields, 4);
    format!(
        "{notice}{gap}{about}gram {name} = {{\n{fields}}}\n\nmain() {{\n    draw({name}, {depth});\n}}\n"
    )
}

fn lines(items: &[String], indent: usize) -> String {
    items.iter().map(|item| format!("{:indent$}{item},\n", "")).collect()
}
