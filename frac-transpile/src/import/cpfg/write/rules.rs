//! Writes the model's own rules.

use super::super::model::{Module, Phase, Rule};
use super::spelling::Spellings;
use crate::import::code::Printer;

/// A string of symbols is broken after about so many characters, and goes on with this.
const LINE: usize = 80;
const BREAK: &str = "\n            ";

pub struct RuleWriter<'a> {
    pub printer: &'a Printer<'a>,
    pub spellings: &'a Spellings,
}

impl RuleWriter<'_> {
    /// The symbols in quotes, after `first`. Only a successor may run over several lines.
    pub fn quoted(&self, first: Option<&str>, modules: &[Module], may_break: bool) -> String {
        let symbols = modules.iter().map(|Module { name, args, counters }| {
            let args =
                Vec::from_iter(args.iter().chain(counters).map(|arg| self.printer.value(arg)));
            let name = self.spellings.of(name);
            if args.is_empty() { name.to_owned() } else { format!("{name}({})", args.join(", ")) }
        });
        let (mut text, mut column) = (String::new(), 0);
        for symbol in first.map(str::to_owned).into_iter().chain(symbols) {
            // A line would rather end before a branch than just within it.
            let room = if symbol == "[" { LINE - 20 } else { LINE };
            let is_full = may_break
                && column > 0
                && column + symbol.len() > room
                && !symbol.starts_with([']', '}']);
            // With a space after it, a backslash starts no escape.
            if text.ends_with('\\') || !text.is_empty() && !is_full {
                text.push(' ');
            }
            if is_full {
                (text, column) = (text + BREAK, 0);
            }
            text += &symbol;
            column += symbol.len() + 1;
        }
        format!("'{text}{}'", if text.ends_with('\\') { " " } else { "" })
    }

    pub fn rule(&self, rule: &Rule) -> String {
        let pattern =
            |modules: &[Module]| (!modules.is_empty()).then(|| self.quoted(None, modules, false));
        let successor = self.quoted(None, &rule.successor, rule.weight.is_none());
        let values = rule
            .values
            .iter()
            .map(|(name, value)| format!("{name} = {}; ", self.printer.value(value)));
        let parts = [
            pattern(&rule.left).map(|left| format!("{left} <")),
            pattern(&rule.predecessor),
            pattern(&rule.right).map(|right| format!("> {right}")),
            rule.guard.as_ref().map(|guard| format!(": {}", self.printer.guard(guard))),
            Some(match rule.phase {
                Phase::Homomorphism if rule.successor.is_empty() => "-> {}".to_owned(),
                Phase::Homomorphism => format!("-> draw({successor})"),
                Phase::Production | Phase::Decomposition => format!("-> {successor}"),
            }),
            rule.weight.as_ref().map(|weight| format!(": {}", self.printer.weight(weight))),
            (!rule.values.is_empty()).then(|| format!("where {{ {}}}", String::from_iter(values))),
        ];
        Vec::from_iter(parts.into_iter().flatten()).join(" ")
    }
}
