//! Expands macros.
//!
//! A macro stands for its text. One whose text is an expression of its own parameters and of other
//! such macros keeps its name instead, wherever that cannot change what the text would mean.

use crate::import::expr::{Definition, Expr, FUNCTIONS};
use crate::import::scan::{DEEPEST, DEFINED, Scanner, in_name, number_length, outermost};
use frac_runtime::text::{count, excerpt};
use std::collections::BTreeMap;
use std::rc::Rc;

/// The bytes that may be read in expanding all of a file's macros.
const MOST_WORK: usize = 2 * crate::limits::SOURCE;

pub struct Macro {
    pub params: Option<Vec<String>>,
    pub body: String,
    /// Tells it from other macros that have had its name.
    pub serial: usize,
}

#[derive(Default)]
pub struct Macros {
    pub known: BTreeMap<String, Rc<Macro>>,
    /// Whether any macro may keep its name.
    pub keeps_names: bool,
    /// The names that stand for the numbers of the model's functions.
    pub function_names: Vec<String>,
    pub definitions: Vec<Definition>,
    /// For each macro's serial, the definitions that it has become.
    pub kept: BTreeMap<usize, Vec<usize>>,
    /// The macros that are being expanded.
    active: Vec<String>,
    depth: usize,
    work: usize,
}

/// Cuts a text into names, numbers, strings and single characters.
pub fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let name_from = |at: usize| rest[at..].find(|c| !in_name(c)).map_or(rest.len(), |n| at + n);
        let closed_by = |close: char| rest[1..].find(close).map_or(1, |n| n + 2);
        let length = match number_length(rest) {
            Some(length) => name_from(length),
            None if in_name(first) => name_from(0),
            None if first == DEFINED[0] => closed_by(DEFINED[1]),
            None if first == '"' && text[..text.len() - rest.len()].ends_with('(') => {
                closed_by('"')
            }
            None => first.len_utf8(),
        };
        let token;
        (token, rest) = rest.split_at(length);
        Some(token)
    })
}

/// The arguments in the parentheses that a text starts with, and the bytes that they take.
fn arguments(text: &str) -> Option<(Vec<&str>, usize)> {
    let mut depth = 0;
    let (close, _) = text.char_indices().find(|&(_, c)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    })?;
    let inner = text.get(1..close)?;
    let commas = outermost(inner).filter(|&(_, c)| c == ',').map(|(at, _)| at);
    let mut start = 0;
    let args = commas
        .chain([inner.len()])
        .map(|end| inner[std::mem::replace(&mut start, end + 1)..end].trim());
    Some((args.collect(), close + 1))
}

fn is_parenthesised(text: &str) -> bool {
    text.starts_with('(') && arguments(text).is_some_and(|(_, length)| length == text.len())
}

/// Whether no operator beside an expression could bind to a part of it.
fn is_atom(text: &str) -> bool {
    outermost(text.strip_prefix('-').unwrap_or(text))
        .all(|(_, c)| in_name(c) || ".\u{1}\u{2} ".contains(c))
}

/// Whether what stands between these two texts is a whole argument or a whole setting.
fn stands_alone(before: &str, after: &str, is_whole_line: bool) -> bool {
    let (before, after) = (before.trim_end(), after.trim_start());
    before.ends_with(['(', ',']) && after.starts_with([')', ','])
        || is_whole_line && before.ends_with(':') && after.is_empty()
}

impl Macros {
    pub fn expand(&mut self, text: &str) -> Result<String, String> {
        self.work += text.len() + 1;
        if self.work > MOST_WORK || self.depth > DEEPEST {
            let most = MOST_WORK >> 20;
            return Err(format!("macros may expand to at most {most} MiB, and {DEEPEST} levels"));
        }
        self.depth += 1;
        let expanded = self.expand_each(text);
        self.depth -= 1;
        expanded
    }

    fn expand_each(&mut self, text: &str) -> Result<String, String> {
        let (mut out, mut at) = (String::new(), 0);
        let mut passed = 0;
        for token in tokens(text) {
            passed += token.len();
            if passed <= at {
                continue;
            }
            at = passed;
            let after = text[at..].trim_start();
            let own = self.known.get(token).filter(|own| {
                (own.params.is_none() || after.starts_with('('))
                    && !self.active.iter().any(|it| it == token)
            });
            let Some(own) = own.cloned() else {
                out += token;
                continue;
            };
            let mut args = Vec::new();
            if let Some(params) = &own.params {
                let (given, length) = arguments(after)
                    .ok_or(format!("the `(` after `{}` is never closed", excerpt(token)))?;
                at = text.len() - after.len() + length;
                if given.len() != params.len().max(1) {
                    let wanted = count(params.len(), "argument");
                    return Err(format!("the macro `{}` takes {wanted}", excerpt(token)));
                }
                args = given[..params.len()]
                    .iter()
                    .map(|arg| self.expand(arg))
                    .collect::<Result<_, _>>()?;
            }
            let is_alone = stands_alone(&out, &text[at..], self.depth == 1);
            out += &self.replacement(token, &own, &args, is_alone)?;
        }
        Ok(out)
    }

    fn replacement(
        &mut self,
        name: &str,
        own: &Macro,
        args: &[String],
        is_alone: bool,
    ) -> Result<String, String> {
        let params = own.params.as_deref().unwrap_or_default();
        let is_safe = |(param, arg): (&String, &String)| {
            let mut at = 0;
            let is_protected = tokens(&own.body).all(|token| {
                at += token.len();
                token != param
                    || stands_alone(&own.body[..at - token.len()], &own.body[at..], false)
            });
            let is_certain =
                Scanner::new(arg).whole().is_ok_and(|arg| !arg.is_random(&self.definitions));
            is_certain && (is_protected || is_atom(arg))
        };
        self.work += own.body.len() * params.len();
        if self.keeps_names && params.iter().zip(args).all(is_safe) {
            let body = self.body(name, own, params)?;
            if (is_alone || is_atom(&body))
                && let Some(index) = self.keep(name, own, &body)
            {
                let args =
                    if args.is_empty() { String::new() } else { format!("({})", args.join(",")) };
                return Ok(format!("{}{index}{}{args}", DEFINED[0], DEFINED[1]));
            }
            if params.is_empty() {
                return Ok(body);
            }
        }
        self.body(name, own, args)
    }

    /// A macro's text, expanded, with these arguments.
    pub fn body(&mut self, name: &str, own: &Macro, args: &[String]) -> Result<String, String> {
        let params = own.params.as_deref().unwrap_or_default();
        let mut text = String::new();
        for (index, piece) in own.body.split("##").enumerate() {
            // Between two names, `##` joins them. Anywhere else it is two symbols.
            let joins = !params.is_empty()
                && text.trim_end().ends_with(in_name)
                && piece.trim_start().starts_with(in_name);
            if joins {
                text.truncate(text.trim_end().len());
            } else if index > 0 {
                text += "##";
            }
            for token in tokens(if joins { piece.trim_start() } else { piece }) {
                text +=
                    params.iter().position(|param| param == token).map_or(token, |at| &args[at]);
                if text.len() > MOST_WORK {
                    break;
                }
            }
        }
        // A parameter that stands for itself must not be taken for a macro of its name.
        let hidden = if args == params { params } else { &[] };
        let before = self.active.len();
        self.active.extend(hidden.iter().cloned().chain([name.to_owned()]));
        let expanded = self.expand(&text);
        self.active.truncate(before);
        expanded
    }

    /// The index of the definition that a macro with this expanded text becomes, if it can be one.
    pub fn keep(&mut self, name: &str, own: &Macro, text: &str) -> Option<usize> {
        let params = own.params.as_deref().unwrap_or_default();
        let body = Scanner::new(text).whole().ok()?;
        let is_foreign = |part: &Expr| match part {
            Expr::Name(name) => !params.contains(name) && !self.function_names.contains(name),
            Expr::Call(name, args) => !FUNCTIONS.contains(&(name, args.len())),
            Expr::Item(..) | Expr::Text => true,
            _ => false,
        };
        if body.any(&is_foreign) || matches!(body, Expr::Name(_)) {
            return None;
        }
        let earlier = self.kept.entry(own.serial).or_default();
        if let Some(&index) = earlier.iter().find(|&&index| self.definitions[index].body == body) {
            return Some(index);
        }
        earlier.push(self.definitions.len());
        let is_random = body.is_random(&self.definitions);
        self.definitions.push(Definition {
            name: name.to_owned(),
            params: (is_random || !params.is_empty()).then(|| params.to_vec()),
            value: body.value(&self.definitions),
            body,
            is_random,
            is_parenthesised: is_parenthesised(text),
        });
        Some(self.definitions.len() - 1)
    }
}
