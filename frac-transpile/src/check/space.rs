//! Warns of the slips that are easy to make with the marks of a 3D gram.

use super::symbols::literal;
use crate::diagnostic::Diagnostics;
use crate::syntax::ast::{Expr, ExprKind, Gram, Rule, Successor, Text};
use crate::tree::TILTING_ACTIONS;
use frac_runtime::text::symbols::{self, MARKS};
use std::collections::BTreeSet;

/// The marks that leave the plane.
const TILTING_MARKS: [&str; 5] = ["&", "^", "\\", "/", "$"];

/// `listed` are the gram's rules.
pub fn review_marks<'a>(
    gram: &'a Gram,
    listed: impl Iterator<Item = &'a Expr>,
    diagnostics: &mut Diagnostics,
) {
    let field = |wanted: &str| {
        gram.fields.iter().find(|(name, _)| name.text == wanted).map(|(_, value)| value)
    };
    let rules = Vec::from_iter(listed.filter_map(|rule| match &rule.kind {
        ExprKind::Rule(rule) => Some((predecessor(rule)?, &**rule)),
        _ => None,
    }));
    let successors =
        rules.iter().flat_map(|(_, rule)| symbols_of(rule).into_iter().chain(drawn_symbols(rule)));
    let strings = Vec::from_iter(field("init").and_then(literal).into_iter().chain(successors));

    let claimed = BTreeSet::from_iter(rules.iter().map(|((name, _), _)| *name));
    let is_tilting = |word: &str| {
        (TILTING_MARKS.contains(&word) || TILTING_ACTIONS.contains(&word))
            && !claimed.contains(word)
    };
    let has_marks = field("angle").is_some()
        && strings.iter().any(|text| {
            symbols::words(&text.value, false).flatten().any(|word| is_tilting(word.text))
        });
    if !(has_marks || field("view").is_some() || rules.iter().any(|(_, rule)| tilts(rule))) {
        return;
    }

    strings.iter().for_each(|text| review_escapes(text, diagnostics));
    let drawn = BTreeSet::from_iter(
        rules.iter().filter(|(_, rule)| symbols_of(rule).is_none()).map(|(symbol, _)| symbol),
    );
    for (symbol, rule) in
        rules.iter().filter(|(symbol, _)| MARKS.contains(symbol) && !drawn.contains(symbol))
    {
        let message =
            format!("`{}` has a rule here, so it does not do what it usually does", symbol.0);
        diagnostics
            .advice(rule.predecessor.span, message)
            .hint(format!("give it a terminal rule too: `{}`", usual_rule(*symbol)));
    }
}

/// The name and the number of arguments of the symbol that a rule is for. Several symbols count as one name.
fn predecessor(rule: &Rule) -> Option<(&str, usize)> {
    let text = &literal(&rule.predecessor)?.value;
    let word = symbols::words(text, false).next()?.ok()?;
    Some(if symbols::is_several(text) { (text, 0) } else { (word.text, word.args.len()) })
}

fn symbols_of(rule: &Rule) -> Option<&Text> {
    if let Successor::One(successor) = &rule.successor { literal(successor) } else { None }
}

fn calls(rule: &Rule) -> &[Expr] {
    match &rule.successor {
        Successor::One(call) => std::slice::from_ref(call),
        Successor::Actions(calls) => calls,
    }
}

fn drawn_symbols(rule: &Rule) -> impl Iterator<Item = &Text> {
    calls(rule).iter().filter_map(|call| match &call.kind {
        ExprKind::Call(name, args) if name.text == "draw" => literal(args.first()?),
        _ => None,
    })
}

fn tilts(rule: &Rule) -> bool {
    calls(rule).iter().any(|call| matches!(&call.kind, ExprKind::Call(name, _) if TILTING_ACTIONS.contains(&&*name.text)))
}

fn review_escapes(text: &Text, diagnostics: &mut Diagnostics) {
    for (escaped, span) in text.escapes.iter().filter_map(|&(escaped, span)| Some((escaped?, span)))
    {
        let (message, hint, replacement) = match escaped {
            // That is how a string can end on a backslash.
            '\\' if span.end == text.offset(text.value.len()) => continue,
            '\\' => {
                ("`\\\\` is one backslash, and so one roll", "write `\\ ` for each roll", "\\ \\ ")
            }
            '\u{c}' => (
                "`\\f` is an escape, and not a roll and a jump",
                "put a space between them",
                "\\ f",
            ),
            '\t' => {
                ("`\\t` is an escape, and not a roll and a `t`", "put a space between them", "\\ t")
            }
            _ => continue,
        };
        diagnostics.advice(span, message).fix(hint, span, replacement);
    }
}

/// The terminal rule that a mark has in a gram with no rule for it.
fn usual_rule((name, arity): (&str, usize)) -> String {
    let angle = if arity == 0 { "30" } else { "x" };
    let action = match name {
        "&" => format!("pitch({angle})"),
        "^" => format!("pitch(-{angle})"),
        "\\" => format!("roll({angle})"),
        "/" => format!("roll(-{angle})"),
        "!" => format!("width({})", if arity == 0 { "1" } else { "x" }),
        "$" => "level()".to_owned(),
        "." => "vertex()".to_owned(),
        _ => "cut()".to_owned(),
    };
    format!(
        "'{name}{}' -> {action}",
        if arity > 0 {
            "(x)"
        } else if name == "\\" {
            " "
        } else {
            ""
        }
    )
}
