//! Writes rules in FRAC.

use super::code::Printer;
use super::grammar::{Key, Module, Phase, Rule, parameter};

/// A string of symbols is broken after about so many characters, and goes on with this.
const LINE: usize = 80;
const BREAK: &str = "\n            ";

pub struct RuleWriter<'a> {
    pub printer: &'a Printer<'a>,
    /// FRAC's symbol for a module's name.
    pub spell: &'a dyn Fn(&str) -> String,
    /// Single characters run together, and no string is broken.
    pub is_compact: bool,
}

impl RuleWriter<'_> {
    /// The symbols in quotes, after `first`. Only a successor may run over several lines.
    pub fn quoted(&self, first: Option<&str>, modules: &[Module], may_break: bool) -> String {
        let symbols = modules.iter().map(|Module { name, args, added }| {
            let args = Vec::from_iter(args.iter().chain(added).map(|arg| self.printer.value(arg)));
            let name = (self.spell)(name);
            if args.is_empty() { name } else { format!("{name}({})", args.join(", ")) }
        });
        let (mut text, mut column) = (String::new(), 0);
        let mut runs_on = false;
        for symbol in first.map(str::to_owned).into_iter().chain(symbols) {
            // A line would rather end before a branch than just within it.
            let room = if symbol == "[" { LINE - 20 } else { LINE };
            let is_single = self.is_compact && symbol.chars().count() == 1;
            let is_joined = std::mem::replace(&mut runs_on, is_single) && is_single;
            let is_full = may_break
                && !self.is_compact
                && column > 0
                && column + symbol.len() > room
                && !symbol.starts_with([']', '}']);
            // With a space after it, a backslash starts no escape.
            if text.ends_with('\\') || !text.is_empty() && !is_full && !is_joined {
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

/// One terminal rule. Each part is empty if it has none, and `;` stands between its actions.
#[derive(Default)]
pub struct Case {
    pub guard: String,
    pub actions: String,
    pub values: String,
}

impl Case {
    pub fn always(actions: impl Into<String>) -> Self {
        Self { actions: actions.into(), ..Self::default() }
    }
}

pub fn terminal((name, arity): Key, Case { guard, actions, values }: Case) -> String {
    let params = Vec::from_iter((0..arity).map(parameter)).join(", ");
    let head = match arity {
        // With a space after it, a backslash starts no escape.
        0 if name == "\\" => "\\ ".to_owned(),
        0 => name.to_owned(),
        _ => format!("{name}({params})"),
    };
    let guard = if guard.is_empty() { guard } else { format!(" : {guard}") };
    let values = if values.is_empty() { values } else { format!(" where {{ {values}; }}") };
    let actions = match actions.matches("; ").count() {
        _ if actions.is_empty() => "{}".to_owned(),
        0 => actions,
        _ => format!("{{ {actions}; }}"),
    };
    format!("'{head}'{guard} -> {actions}{values}")
}
