//! Reads one rule: `left < predecessor > right : { before } test { after } --> successor : weight`.

use super::comments::Line;
use super::modules::modules;
use super::scope::Scope;
use super::statements::block;
use crate::import::expr::{Definition, Expr};
use crate::import::grammar::{Module, Phase, Rule};
use crate::import::scan::{Scanner, outermost};

/// cpfg has the first two. The others are in texts that have been typed from a book.
const ARROWS: [&str; 4] = ["-->", "-o>", "→", "->"];

/// What stands before a rule's arrow, and after it.
pub fn at_arrow(text: &str) -> Option<(&str, &str)> {
    ARROWS.iter().find_map(|arrow| text.split_once(arrow))
}

/// What stands before and after the first such mark that is outside all parentheses.
fn split(text: &str, mark: char) -> Option<(&str, &str)> {
    outermost(text).find(|&(_, c)| c == mark).map(|(at, _)| (&text[..at], &text[at + 1..]))
}

pub fn rule(
    line: Line,
    phase: Phase,
    scope: &mut Scope,
    definitions: &[Definition],
) -> Result<Rule, String> {
    let (head, tail) =
        at_arrow(&line.text).ok_or("this is neither a rule nor a statement that cpfg has")?;
    let (head, statements) = split(head, ':').unwrap_or((head, ""));
    let (left, head) = split(head, '<').unwrap_or(("", head));
    let (predecessor, right) = split(head, '>').unwrap_or((head, ""));
    let [left, predecessor, right] =
        [left, predecessor, right].map(|text| pattern(text, scope, definitions));
    let (left, predecessor, mut right) = (left?, predecessor?, right?);
    if predecessor.is_empty() {
        return Err("a rule needs a symbol before its arrow".to_owned());
    }
    if left.iter().any(|module| ["[", "]"].contains(&&*module.name)) {
        return Err("a bracket in a left context is not read".to_owned());
    }
    // `=` is the rest of a branch, which FRAC's `]` skips by itself.
    right.dedup_by(|next, last| {
        let is_rest = last.name == "=" && next.name == "]";
        if is_rest {
            std::mem::swap(next, last);
        }
        is_rest
    });

    let guard = guard(statements, scope)?;
    let (successor, weight) =
        split(tail, ':').map_or((tail, None), |(text, weight)| (text, Some(weight)));
    Ok(Rule {
        place: line.place,
        phase,
        left,
        predecessor,
        right,
        guard,
        successor: string(successor, scope, definitions)?,
        weight: weight.map(|text| scope.resolved(Scanner::new(text).whole()?)).transpose()?,
        values: std::mem::take(&mut scope.values),
        comments: line.comments,
    })
}

/// An axiom or a successor.
pub fn string(
    text: &str,
    scope: &Scope,
    definitions: &[Definition],
) -> Result<Vec<Module>, String> {
    let resolved = |module: Module| {
        // A label is left out, with all that it would print.
        let args = module.args.into_iter().filter(|_| module.name != "@L");
        let args = args.map(|arg| scope.resolved(arg)).collect::<Result<_, _>>()?;
        Ok(Module { args, ..module })
    };
    let modules = modules(text, definitions)?;
    refuse_foreign(&modules)?;
    modules.into_iter().map(resolved).collect()
}

/// A predecessor or a context. Its parameters are declared.
fn pattern(
    text: &str,
    scope: &mut Scope,
    definitions: &[Definition],
) -> Result<Vec<Module>, String> {
    let mut modules = modules(text, definitions)?;
    refuse_foreign(&modules)?;
    for arg in modules.iter_mut().flat_map(|module| &mut module.args) {
        let Expr::Name(name) = arg else {
            return Err("before the arrow, a symbol's arguments must be names".to_owned());
        };
        *name = scope.declare(name);
    }
    Ok(modules)
}

/// Reads the statements and the test between a rule's colon and its arrow.
fn guard(text: &str, scope: &mut Scope) -> Result<Option<Expr>, String> {
    let mut scanner = Scanner::new(text);
    if scanner.rest.starts_with('{') {
        scope.run(block(&mut scanner, 0)?, None)?;
    }
    let has_test = !scanner.eat("*") && !scanner.rest.is_empty() && !scanner.rest.starts_with('{');
    let test = has_test.then(|| scope.resolved(scanner.expr()?)).transpose()?;
    let test = test.filter(|test| !matches!(test, Expr::Number(value) if *value != 0.0));
    let before = scope.values.len();
    if scanner.rest.starts_with('{') {
        scope.run(block(&mut scanner, 0)?, None)?;
    }
    // FRAC works all values out before the guard, which only a loop or an index past the end can notice.
    let may_notice = |part: &Expr| match part {
        Expr::Call(name, _) => scope.loops.iter().any(|(own, _)| own == name),
        _ => matches!(part, Expr::Item(..)),
    };
    for (_, value) in &mut scope.values[before..] {
        if let Some(test) = test.as_ref().filter(|_| value.any(&may_notice)) {
            *value = Expr::Choice(Box::new([test.clone(), value.clone(), Expr::Number(0.0)]));
        }
    }
    if scanner.rest.is_empty() { Ok(test) } else { Err(scanner.expected("the arrow")) }
}

fn refuse_foreign(modules: &[Module]) -> Result<(), String> {
    for Module { name, args, .. } in modules {
        let what = match (&**name, args.len()) {
            ("?", 1..) => "sub-L-systems",
            ("@PS" | "@PC" | "@PD", _) => "surfaces whose points the turtle sets",
            ("{" | "}" | ".", 1..) => "tubes in braces",
            ("%", 1..) | ("@mc", _) => "cuts with an argument",
            ("@I" | "@J", _) => "objects for Rayshade",
            ("@S", _) => "system calls",
            _ => continue,
        };
        return Err(format!("{what} are not read, and this has `{name}`"));
    }
    Ok(())
}
