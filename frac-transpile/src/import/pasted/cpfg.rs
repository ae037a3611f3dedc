//! The text of cpfg's files: the C preprocessor, continued lines, and the order of rules.

use super::Fault;
use super::expr::{Scope, translate};
use super::grammar::Grammar;
use super::keys::{Key, setting};
use super::lines::{LONGEST_LINE, Line, parenthesised, plain, too_long};
use super::notation::Notation;
use frac_runtime::text::excerpt;
use std::collections::BTreeMap;

/// An `#if` that has not ended yet.
struct Condition {
    line: usize,
    /// The lines here are kept.
    holds: bool,
    /// No later arm may be kept.
    is_settled: bool,
}

#[derive(Default)]
struct Preprocessor {
    /// The macros that are numbers, which stay as constants, and the text of all the others.
    numbers: Scope,
    texts: BTreeMap<String, String>,
    conditions: Vec<Condition>,
}

/// The file's statements, one to a line.
pub fn statements(code: Vec<Line>) -> Result<Vec<Line>, Fault> {
    let numbers = Scope { notation: Notation::Cpfg, ..Scope::default() };
    let mut preprocessor = Preprocessor { numbers, ..Preprocessor::default() };
    let mut lines: Vec<Line> = Vec::new();
    let mut has_ended = false;
    for Line { number, text, .. } in code {
        let is_indented = text.starts_with(char::is_whitespace);
        let kept = preprocessor.line(number, plain(&text).trim());
        let Some(text) = kept.map_err(|message| (number, message))? else { continue };
        let key = setting(&text).filter(|it| it.is_marked || it.value.is_empty()).map(|it| it.key);
        if text.to_lowercase().starts_with("start:") {
            return Err((number, "FRAC has nothing like the statements of `Start`".to_owned()));
        }
        if has_ended && text.contains('→') {
            return Err((number, "cpfg would not read this rule, after `endlsystem`".to_owned()));
        }
        has_ended |= text.eq_ignore_ascii_case("endlsystem");
        let goes_on = |last: &&mut Line| {
            let takes_more = match setting(&last.text).map(|setting| setting.key) {
                Some(Key::Start | Key::Ignore) => !text.contains('→'),
                Some(_) => false,
                None => !(last.text.contains('→') && text.contains('→')),
            };
            is_indented && key.is_none() && !text.starts_with("#define") && takes_more
        };
        match lines.last_mut().filter(goes_on) {
            Some(last) => last.text += &format!(" {text}"),
            None => lines.push(Line { number, text, is_one_statement: true }),
        }
    }
    match preprocessor.conditions.last() {
        Some(open) => Err((open.line, "this `#if` has no `#endif`".to_owned())),
        None => Ok(lines),
    }
}

impl Preprocessor {
    /// What is left of a line.
    fn line(&mut self, line: usize, text: &str) -> Result<Option<String>, String> {
        let directive = text.strip_prefix('#').unwrap_or_default().trim_start();
        let (word, rest) = directive
            .split_at(directive.find(|c: char| !c.is_alphabetic()).unwrap_or(directive.len()));
        let rest = rest.trim();
        let is_kept = self.conditions.iter().all(|condition| condition.holds);
        match word {
            "if" | "ifdef" | "ifndef" => {
                let holds = is_kept && self.holds(word, rest)?;
                self.conditions.push(Condition { line, holds, is_settled: holds || !is_kept });
            }
            "elif" | "else" | "endif" => {
                let open = self.conditions.pop().ok_or(format!("this `#{word}` has no `#if`"))?;
                if word != "endif" {
                    let holds = !open.is_settled && (word == "else" || self.holds("if", rest)?);
                    let is_settled = open.is_settled || holds;
                    self.conditions.push(Condition { holds, is_settled, ..open });
                }
            }
            _ if !is_kept => {}
            "define" => return self.define(rest),
            _ => return self.substituted(text).map(Some),
        }
        Ok(None)
    }

    fn is_defined(&self, name: &str) -> bool {
        self.texts.contains_key(name) || self.numbers.constants.contains_key(name)
    }

    fn holds(&self, directive: &str, test: &str) -> Result<bool, String> {
        if directive != "if" {
            return Ok(self.is_defined(test) == (directive == "ifdef"));
        }
        // As in C, a name that is no macro counts as 0.
        let mut asks_if_defined = false;
        let test = with_names(test, |name| {
            if name == "defined" {
                asks_if_defined = true;
                Some(String::new())
            } else if std::mem::take(&mut asks_if_defined) || !self.is_defined(name) {
                Some(u8::from(self.is_defined(name)).to_string())
            } else {
                self.texts.get(name).cloned()
            }
        })?;
        let value = translate(&test, &self.numbers)?.value;
        Ok(value.ok_or(format!("`{}` is not made of plain numbers", excerpt(&test)))? != 0.0)
    }

    /// A macro stands for its text. One whose text is a number wherever it is put stays as a
    /// constant, and so keeps its name.
    fn define(&mut self, definition: &str) -> Result<Option<String>, String> {
        let (name, body) = definition.split_once(' ').unwrap_or((definition, ""));
        if name.contains('(') {
            return Err("FRAC has nothing like a macro that takes arguments".to_owned());
        }
        if self.is_defined(name) {
            return Err(format!("`{}` has been defined already", excerpt(name)));
        }
        let body = self.substituted(body.trim())?;
        let is_whole = parenthesised(&body).is_some_and(|(_, after)| after.is_empty())
            || body.parse::<f64>().is_ok();
        match translate(&body, &self.numbers).ok().and_then(|it| it.value).filter(|_| is_whole) {
            Some(value) => {
                self.numbers.constants.insert(name.to_owned(), value);
                Ok(Some(format!("#define {name} {body}")))
            }
            None => {
                self.texts.insert(name.to_owned(), body);
                Ok(None)
            }
        }
    }

    fn substituted(&self, text: &str) -> Result<String, String> {
        with_names(text, |name| self.texts.get(name).cloned())
    }
}

/// The text, with each name that `replacement` knows replaced.
fn with_names(
    text: &str,
    mut replacement: impl FnMut(&str) -> Option<String>,
) -> Result<String, String> {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut result = String::new();
    for piece in text.split_inclusive(|c| !is_in_name(c)) {
        let (name, mark) = piece.split_at(piece.trim_end_matches(|c| !is_in_name(c)).len());
        let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
        result += is_name.then(|| replacement(name)).flatten().as_deref().unwrap_or(name);
        result += mark;
        if result.len() > LONGEST_LINE {
            return Err(too_long());
        }
    }
    Ok(result)
}

/// In cpfg the first rule that matches wins, while FRAC tries those with a context first. This drops
/// the rules that can never be reached, and refuses an order that FRAC would change.
pub fn keep_first_matches(grammar: &mut Grammar) -> Result<(), Fault> {
    let mut kept: Vec<(usize, super::grammar::Rule)> = Vec::new();
    for (line, rule) in std::mem::take(&mut grammar.rules) {
        let earlier = || {
            let rivals =
                kept.iter().filter(|(_, it)| it.predecessor.key() == rule.predecessor.key());
            rivals.filter(|(_, rival)| !rival.has_context())
        };
        if earlier().any(|(_, rival)| rival.always_matches() && rival.weight.is_none()) {
            grammar.assume(format!("The rule on line {line} is left out: an earlier one wins."));
        } else if let Some((first, _)) = earlier().next().filter(|_| rule.has_context()) {
            let why = format!("FRAC would try this rule before the one on line {first}");
            return Err((line, format!("{why}, which has no context; put this one first")));
        } else {
            kept.push((line, rule));
        }
    }
    grammar.rules = kept;
    Ok(())
}
