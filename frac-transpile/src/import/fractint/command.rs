//! What an entry's commands mean.

use super::library::Entry;
use std::collections::HashSet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    /// One character, which may have a rule.
    Letter(char),
    /// Degrees to the left, on the second heading.
    Swing(f64),
    Scale {
        by: f64,
        root: bool,
        inverse: bool,
    },
    Color(u8),
    /// Steps up through the palette.
    Shift(i32),
}

/// An entry, without the commands that have no effect in it.
pub struct System {
    /// Turns in a circle.
    pub angle: u32,
    pub axiom: Vec<Command>,
    pub rules: Vec<(char, Vec<Command>)>,
    /// It moves along the second heading, by `D` and `M`.
    pub swings: bool,
    pub had_unmatched_brackets: bool,
}

/// A command with no number is a symbol if it has a rule. Otherwise its number is 0, so a bare `C`
/// chooses colour 0, and a bare `<` or `>` does nothing.
fn commands(mut text: &str, has_rule: impl Fn(char) -> bool) -> Vec<Command> {
    let mut all = Vec::new();
    while let Some(letter) = text.chars().next() {
        text = &text[letter.len_utf8()..];
        let flags = &text[..text.bytes().take(2).take_while(|byte| b"IQ".contains(byte)).count()];
        let digits = text[flags.len()..]
            .split(|c: char| !c.is_ascii_digit() && c != '.')
            .next()
            .unwrap_or_default();
        if !"@\\/C<>".contains(letter)
            || flags.is_empty() && digits.is_empty() && (has_rule(letter) || "<>".contains(letter))
        {
            all.push(Command::Letter(letter));
            continue;
        }
        text = &text[flags.len() + digits.len()..];
        let one_point =
            digits.match_indices('.').nth(1).map_or(digits, |(second, _)| &digits[..second]);
        let by = one_point.parse().unwrap_or(0.0_f64).min(1e300);
        let (root, inverse) = (flags.contains('Q'), flags.contains('I') && by != 0.0);
        let value = factor(by, root, inverse);
        all.push(match letter {
            '@' => Command::Scale { by, root, inverse },
            '\\' => Command::Swing(value),
            '/' => Command::Swing(-value),
            'C' => Command::Color((value % 256.0) as u8),
            '<' => Command::Shift((value % 256.0) as i32),
            _ => Command::Shift(-(value % 256.0) as i32),
        });
    }
    all
}

/// Makes brackets local to their rule, as they are in Fractint. False if they were already.
fn balance(body: &mut Vec<Command>) -> bool {
    let mut open = 0;
    let mut end = body.len();
    for (index, &command) in body.iter().enumerate() {
        match command {
            Command::Letter('[') => open += 1,
            Command::Letter(']') if open > 0 => open -= 1,
            Command::Letter(']') => {
                end = index;
                break;
            }
            Command::Letter(_)
            | Command::Swing(_)
            | Command::Scale { .. }
            | Command::Color(_)
            | Command::Shift(_) => {}
        }
    }
    let was_unmatched = open > 0 || end < body.len();
    body.truncate(end);
    body.extend(vec![Command::Letter(']'); open]);
    was_unmatched
}

pub fn factor(by: f64, root: bool, inverse: bool) -> f64 {
    let value = if root { by.sqrt() } else { by };
    if inverse { value.recip() } else { value }
}

impl System {
    /// The error follows the entry's name in a sentence.
    pub fn of(entry: &Entry) -> Result<Self, String> {
        if !entry.is_closed {
            return Err("has no closing `}`".to_owned());
        }
        let has_rule = |letter: char| entry.rules.iter().any(|(head, _)| *head == letter);
        let mut system = Self {
            angle: 0,
            axiom: commands(&entry.axiom, has_rule),
            rules: Vec::new(),
            swings: false,
            had_unmatched_brackets: false,
        };
        for (head, line) in &entry.rules {
            match system.rules.iter_mut().find(|(other, _)| other == head) {
                Some((_, body)) => body.extend(commands(line, has_rule)),
                None => system.rules.push((*head, commands(line, has_rule))),
            }
        }
        if system.axiom.is_empty() {
            return Err("has no `Axiom`".to_owned());
        }
        for body in system.rules.iter_mut().map(|(_, body)| body).chain([&mut system.axiom]) {
            system.had_unmatched_brackets |= balance(body);
        }
        system.swings = system.uses("DM");
        if system.swings && system.uses("FG") {
            return Err("moves along both of Fractint's headings, by `F` or `G` and by `D` or `M`; FRAC's turtle has one".to_owned());
        }
        let swings = system.swings;
        let needs_angle = !system.swings && system.uses("+-|");
        system.angle = match entry.angle.filter(|&angle| angle > 0) {
            None if needs_angle => {
                return Err("needs an `Angle`: the number of turns in a circle".to_owned());
            }
            angle => angle.unwrap_or(4),
        };
        let matters = |command: &Command| match *command {
            Command::Letter(letter) => {
                has_rule(letter) || "FGDM![]".contains(letter) || !swings && "+-|".contains(letter)
            }
            Command::Swing(_) => swings,
            Command::Scale { .. } | Command::Color(_) | Command::Shift(_) => true,
        };
        system.axiom.retain(matters);
        system.rules.iter_mut().for_each(|(_, body)| body.retain(matters));
        if system.axiom.is_empty() || !system.uses("FD") {
            return Err("draws nothing: it never comes to an `F` or a `D`".to_owned());
        }
        Ok(system)
    }

    pub fn commands(&self) -> impl Iterator<Item = Command> {
        self.axiom.iter().chain(self.rules.iter().flat_map(|(_, body)| body)).copied()
    }

    /// Whether the axiom ever leads to one of these letters.
    fn uses(&self, letters: &str) -> bool {
        let mut reached = HashSet::new();
        let mut open = vec![&self.axiom];
        while let Some(body) = open.pop() {
            for command in body {
                if let Command::Letter(letter) = *command
                    && reached.insert(letter)
                {
                    open.extend(
                        self.rules.iter().find(|(head, _)| *head == letter).map(|(_, body)| body),
                    );
                }
            }
        }
        letters.chars().any(|letter| reached.contains(&letter))
    }

    /// The degrees to the left that `+`, `-` or `|` turns.
    pub fn turn(&self, letter: char) -> f64 {
        let steps = match letter {
            _ if self.swings => 0.0,
            '+' => 1.0,
            '-' => -1.0,
            _ => -f64::from(self.angle / 2),
        };
        steps * 360.0 / f64::from(self.angle)
    }

    /// Fractint's `|` goes the same way when mirrored, and no turn in FRAC does.
    pub fn mirrors_an_uneven_about(&self) -> bool {
        self.angle % 2 == 1 && !self.swings && self.uses("!") && self.uses("|")
    }
}
