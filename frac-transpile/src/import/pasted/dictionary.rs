//! Rewrites the dictionaries of JSON, JavaScript and Python as plain statements, one to a line.

use super::keys::{Key, setting, spaced};
use super::lines::{Line, outside_parentheses, plain};
use super::quotes::quoted;
use super::rule::split_at_arrow;
use super::{Fault, OnLine};
use frac_runtime::text::excerpt;
use std::fmt;

/// Dictionaries and lists may be nested this deep.
const DEEPEST: usize = 8;

/// What programs put before a variable's name.
const DECLARERS: &str = "export const let var final static int float double char string String";

/// The names of a rule's parts, where a rule is a dictionary of its own.
const PREDECESSOR: &str = "a, from, predecessor, pred, symbol, in, input, lhs";
const SUCCESSOR: &str = "b, to, successor, succ, replacement, out, output, rhs, rule";
const WEIGHT: &str = "p, probability, prob, odds, weight, chance";

enum Value {
    /// A string, a number or an expression.
    Text(String),
    List(Vec<Entry>),
    Dictionary(Vec<Entry>),
}

struct Entry {
    line: usize,
    /// It is empty in a list.
    key: String,
    value: Value,
}

/// What a text's dictionaries have been turned into.
#[derive(Default)]
pub struct Expanded {
    /// Its lines, with each dictionary or list replaced by the statements that it holds.
    pub lines: Vec<Line>,
    /// The key and the value of each entry that means nothing to FRAC.
    pub unknown: Vec<OnLine<(String, String)>>,
}

pub fn expanded(code: Vec<Line>) -> Result<Expanded, Fault> {
    let texts = Vec::from_iter(code.iter().map(|line| (line.number, plain(&line.text))));
    let mut out = Expanded::default();
    let mut next = 0;
    for (index, line) in code.into_iter().enumerate() {
        if index < next {
            continue;
        }
        let statement = without_declarer(texts[index].1.trim());
        let following = texts.get(index + 1).map_or("", |(_, text)| text);
        let Some((name, literal)) = opening(statement, following) else {
            let is_declared = statement.len() < texts[index].1.trim().len();
            out.lines.push(if is_declared {
                Line { text: statement.to_owned(), ..line }
            } else {
                line
            });
            continue;
        };
        let mut reader = Reader { rest: literal, line: line.number, later: &texts[index + 1..] };
        let value = reader.value(0)?;
        let after = reader.rest.trim_start_matches([';', ',', ' ']);
        if !after.is_empty() && !is_comment(after) {
            return Err(reader.fault());
        }
        next = texts.len() - reader.later.len();
        flatten(&Entry { line: line.number, key: name.to_owned(), value }, false, &mut out)?;
    }
    Ok(out)
}

fn without_declarer(statement: &str) -> &str {
    let mut rest = statement;
    while let Some((word, after)) = rest.split_once([' ', '.'])
        && DECLARERS.split(' ').chain(["self", "this"]).any(|declarer| declarer == word)
    {
        rest = after.trim_start();
    }
    let is_name = |name: &str| name.trim().chars().all(|c| c.is_alphanumeric() || c == '_');
    if rest.split_once('=').is_some_and(|(name, _)| is_name(name)) { rest } else { statement }
}

fn is_comment(text: &str) -> bool {
    text.starts_with("//") || text.starts_with('#')
}

/// The name and the start of a literal, if the statement has one. Braces and brackets are also
/// symbols, so it is told by what it starts with: a string, or a word and a colon.
fn opening<'a>(statement: &'a str, following: &str) -> Option<(&'a str, &'a str)> {
    let at = statement.find(['{', '[']).into_iter().chain(statement.find("dict(")).min()?;
    let (before, literal) = statement.split_at(at);
    let name = before.trim_end().strip_suffix([':', '=']).unwrap_or(before).trim();
    let name = name.trim_matches(['"', '\'']);
    let is_name = name.chars().all(|c| c.is_alphanumeric() || " _".contains(c))
        && name.chars().count() != 1
        && setting(name).is_none_or(|setting| setting.key != Key::Start);
    let inside = format!("{literal} {following}");
    let inside = inside.trim_start_matches(['{', '[', '(', ' ']);
    let after_word = inside.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    let is_keyed = after_word.trim_start().strip_prefix(':').is_some_and(|value| {
        // In `name { axiom: F … }`, there are statements in braces, and no strings.
        before.trim_end().ends_with([':', '=']) || before.is_empty() || value.contains(['"', '\''])
    });
    let is_literal = quoted(inside).is_some() || is_keyed || literal.starts_with("dict(");
    (is_name && is_literal).then_some((name, literal))
}

struct Reader<'a> {
    /// What is left of the present line, its number, and the lines after it.
    rest: &'a str,
    line: usize,
    later: &'a [(usize, String)],
}

impl Reader<'_> {
    fn fault(&self) -> Fault {
        match self.rest {
            "" => (self.line, "this dictionary is never closed".to_owned()),
            rest => {
                (self.line, format!("in this dictionary, `{}` is not understood", excerpt(rest)))
            }
        }
    }

    fn skip_space(&mut self) {
        loop {
            self.rest =
                if is_comment(self.rest.trim_start()) { "" } else { self.rest.trim_start() };
            let ("", [(line, text), later @ ..]) = (self.rest, self.later) else { return };
            (self.line, self.rest, self.later) = (*line, text, later);
        }
    }

    fn eat(&mut self, mark: &str) -> bool {
        self.skip_space();
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    fn value(&mut self, depth: usize) -> Result<Value, Fault> {
        if depth > DEEPEST {
            return Err((self.line, "this dictionary is nested too deeply".to_owned()));
        }
        for (open, close) in [("{", "}"), ("dict(", ")"), ("[", "]")] {
            if self.eat(open) {
                let entries = self.entries(close, open != "[", depth)?;
                return Ok(if open == "[" {
                    Value::List(entries)
                } else {
                    Value::Dictionary(entries)
                });
            }
        }
        // A Python tuple starts with a string, and an expression in parentheses does not.
        if self.rest.strip_prefix('(').is_some_and(|it| quoted(it.trim_start()).is_some()) {
            self.eat("(");
            return self.entries(")", false, depth).map(Value::List);
        }
        self.text(",}])").map(Value::Text)
    }

    fn entries(&mut self, close: &str, has_keys: bool, depth: usize) -> Result<Vec<Entry>, Fault> {
        let mut entries = Vec::new();
        while !self.eat(close) {
            let line = self.line;
            let key = if has_keys { self.text(":=→")? } else { String::new() };
            if has_keys && !(self.eat(":") || self.eat("=") || self.eat("→")) {
                return Err(self.fault());
            }
            entries.push(Entry { line, key, value: self.value(depth + 1)? });
            self.eat(",");
        }
        Ok(entries)
    }

    /// A string, or else all up to one of the characters in `ends`.
    fn text(&mut self, ends: &str) -> Result<String, Fault> {
        // Python's raw strings have no escapes.
        let raw = self.rest.strip_prefix('r').and_then(|rest| {
            let (inside, after) = rest.get(1..)?.split_once(rest.matches(['"', '\'']).next()?)?;
            rest.starts_with(['"', '\'']).then(|| (inside.to_owned(), after))
        });
        if let Some((inside, after)) = raw.or_else(|| quoted(self.rest)) {
            self.rest = after;
            return Ok(inside);
        }
        let mut is_open = false;
        let end = outside_parentheses(self.rest).find(|&(at, c)| {
            let closes = c == ')' && std::mem::take(&mut is_open);
            is_open |= c == '(';
            ends.contains(c) && !closes || is_comment(&self.rest[at..])
        });
        let (text, rest) = self.rest.split_at(end.map_or(self.rest.len(), |(at, _)| at));
        if text.trim().is_empty() || text.contains(['"', '\'']) {
            return Err(self.fault());
        }
        self.rest = rest;
        Ok(text.trim().to_owned())
    }
}

/// The setting that a key names.
fn key_of(key: &str) -> Option<Key> {
    setting(&format!("{}: 0", spaced(key))).filter(|it| it.is_marked).map(|it| it.key)
}

/// Whether an entry has a start or rules, at any level.
fn holds_a_grammar(entry: &Entry) -> bool {
    let is_named = matches!(key_of(&entry.key), Some(Key::Start | Key::Rules));
    match &entry.value {
        Value::Text(_) => is_named,
        Value::List(entries) | Value::Dictionary(entries) => {
            is_named
                || entry.key.to_lowercase().contains("rule")
                || entries.iter().any(holds_a_grammar)
        }
    }
}

/// An entry that stands `beside_rules` is no rule itself, whatever its key.
fn flatten(entry: &Entry, beside_rules: bool, out: &mut Expanded) -> Result<(), Fault> {
    let Entry { line, key, value } = entry;
    let (name, known, lines) = (spaced(key), key_of(key), &mut out.lines);
    let mut add = |text| lines.push(Line { number: *line, text, is_one_statement: true });
    match (known, value) {
        (Some(Key::Rules), Value::Text(rules)) => {
            rules
                .lines()
                .filter(|rule| !rule.trim().is_empty())
                .for_each(|rule| add(rule.to_owned()));
        }
        (Some(Key::Rules), Value::List(rules) | Value::Dictionary(rules)) => {
            for rule in rules {
                add_rule(rule, &rule.key, lines)?;
            }
        }
        (Some(Key::Remark | Key::Ignore), Value::List(items)) => {
            let texts = items.iter().filter_map(|item| item.value.text());
            add(format!("{name}: {}", Vec::from_iter(texts).join(" ")));
        }
        (Some(known), Value::Text(text))
            if key.chars().count() > 1 || known == Key::Depth && text.parse::<u32>().is_ok() =>
        {
            add(format!("{name}: {}", text.replace('\n', " ")));
        }
        (None, Value::Dictionary(entries) | Value::List(entries))
            if key.chars().count() != 1 && (!beside_rules || holds_a_grammar(entry)) =>
        {
            if !key.is_empty() && !name.contains("rule") {
                add(format!("title: {name}"));
            }
            let has_rules = entries.iter().any(|entry| key_of(&entry.key) == Some(Key::Rules));
            for entry in entries {
                flatten(entry, has_rules, out)?;
            }
        }
        _ if !beside_rules
            && key.split('(').next().is_some_and(|symbol| symbol.chars().count() == 1) =>
        {
            add_rule_from(*line, value, key, lines)?;
        }
        (Some(_), _) if key.chars().count() > 1 => {
            return Err((*line, format!("the value of `{}` is not understood", excerpt(key))));
        }
        _ => out.unknown.push((*line, (key.clone(), value.to_string()))),
    }
    Ok(())
}

impl Value {
    fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all = |entries: &[Entry]| {
            let each = entries.iter().map(|Entry { key, value, .. }| match &**key {
                "" => value.to_string(),
                key => format!("{key}: {value}"),
            });
            Vec::from_iter(each).join(", ")
        };
        match self {
            Self::Text(text) => f.write_str(text),
            Self::List(items) => write!(f, "[{}]", all(items)),
            Self::Dictionary(entries) => write!(f, "{{ {} }}", all(entries)),
        }
    }
}

fn add_rule(entry: &Entry, symbol: &str, lines: &mut Vec<Line>) -> Result<(), Fault> {
    add_rule_from(entry.line, &entry.value, symbol, lines)
}

/// Adds the rules that `value` gives. `symbol` is their predecessor, or is empty if they name it.
fn add_rule_from(
    line: usize,
    value: &Value,
    symbol: &str,
    lines: &mut Vec<Line>,
) -> Result<(), Fault> {
    let is_number = |text: &str| text.contains('.') && text.parse::<f64>().is_ok();
    let parts = match value {
        Value::Text(rule) if symbol.is_empty() => {
            split_at_arrow(rule).map(|(symbol, successor)| (symbol, successor, None))
        }
        Value::Text(successor) => Some((symbol, &**successor, None)),
        Value::List(items) => {
            let texts: Option<Vec<_>> = items.iter().map(|item| item.value.text()).collect();
            match (symbol, &texts.unwrap_or_default()[..]) {
                ("", &[symbol, successor]) => Some((symbol, successor, None)),
                ("", &[symbol, successor, weight]) => Some((symbol, successor, Some(weight))),
                ("", _) => None,
                (_, &[successor, weight] | &[weight, successor])
                    if is_number(weight) && !is_number(successor) =>
                {
                    Some((symbol, successor, Some(weight)))
                }
                _ => return items.iter().try_for_each(|rival| add_rule(rival, symbol, lines)),
            }
        }
        Value::Dictionary(entries) => {
            let part = |names: &str| {
                let is_it =
                    |entry: &&Entry| names.split(", ").any(|name| name == spaced(&entry.key));
                entries.iter().find(is_it).and_then(|entry| entry.value.text())
            };
            let parts = [PREDECESSOR, SUCCESSOR, WEIGHT].map(part);
            let [named, successor, weight] = parts;
            let symbol = named.or(Some(symbol).filter(|symbol| !symbol.is_empty()));
            let is_whole = parts.iter().flatten().count() == entries.len();
            symbol.zip(successor).filter(|_| is_whole).map(|(from, to)| (from, to, weight))
        }
    };
    let advice = r#"this is not understood as a rule; one looks like `"F": "F+F"`"#;
    let (symbol, successor, weight) = parts.ok_or((line, advice.to_owned()))?;
    let weight = weight.map(|weight| format!(" : {weight}")).unwrap_or_default();
    // A rule with nothing after its arrow would go on to the next line.
    let successor = if successor.trim().is_empty() { "ε" } else { successor };
    let text = format!("{symbol} → {successor}{weight}");
    lines.push(Line { number: line, text, is_one_statement: true });
    Ok(())
}
