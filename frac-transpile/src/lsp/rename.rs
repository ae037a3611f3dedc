//! Renames a name or a symbol, but only if the program then means what it did.

use super::document::{Document, field_of, gram_of, rules_of};
use super::navigation::{identity, references};
use crate::check::{Mention, Symbol, Target};
use crate::frac;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Gram, ItemKind, Rule, Successor};
use crate::types::Ty;
use frac_runtime::text::excerpt;
use frac_runtime::text::symbols::{self, BRACKETS, MARKS, TEXTBOOK, in_word};
use lsp_types::TextEdit;
use std::collections::BTreeMap;

/// The fields through which a program can give a gram symbols that the checker does not see.
const SYMBOL_FIELDS: [&str; 3] = ["init", "rules", "ignore"];

/// What is at the cursor, if it can be renamed. Each error here is a message for the user.
pub fn subject(document: &Document, offset: usize) -> Result<&Mention, String> {
    if document.has_syntax_errors {
        return Err("mend the syntax errors first, since they may hide some uses".to_owned());
    }
    let mention = document.mention_at(offset).ok_or("there is nothing here to rename")?;
    let name = document.slice(mention.span);
    let item = mention.declaration().and_then(|span| document.item(span));
    match &mention.target {
        Target::Builtin(_) => return Err(format!("`{name}` is built in")),
        Target::Symbol(symbol) => check_symbol(document, symbol)?,
        _ if item.is_some_and(|item| !item.library.is_program()) => {
            return Err(format!("`{name}` belongs to a library, which other programs may use"));
        }
        _ if item.is_some_and(|item| item.kind == ItemKind::Main) => {
            return Err("a program starts at `main`, so that must keep its name".to_owned());
        }
        Target::Declaration(_) | Target::Reference(_) => {}
    }
    Ok(mention)
}

pub fn edits(document: &Document, offset: usize, name: &str) -> Result<Vec<TextEdit>, String> {
    let mention = subject(document, offset)?;
    let shown = excerpt(name);
    let is_fit = match mention.symbol() {
        Some(_) => {
            matches!(symbols::words(name, false).next(), Some(Ok(word)) if word.text == name)
        }
        None => frac::tokens(name).first().is_some_and(|token| token.name() == Some(name)),
    };
    if !is_fit {
        let kind = if mention.symbol().is_some() { "symbol" } else { "name" };
        return Err(format!("`{shown}` cannot be a {kind}"));
    }
    let mut text = String::new();
    let mut edits = Vec::new();
    let mut copied = 0;
    for span in references(document, offset, true) {
        text += &document.text()[copied..span.start];
        copied = span.end;
        let written = kept_apart(name, &text, document.slice(span), &document.text()[span.end..]);
        text += &written;
        edits.push(document.edit(span, &written));
    }
    text += &document.text()[copied..];

    let renamed = Document::new(&text, document.language, document.path.as_deref());
    let is_alike = !renamed.has_syntax_errors
        && error_count(&renamed) <= error_count(document)
        && pattern(&renamed) == pattern(document)
        && mention.symbol().is_none_or(|symbol| !relies_on_name(document, symbol, name));
    if is_alike { Ok(edits) } else { Err(format!("`{shown}` already means something here")) }
}

/// `name`, with the spaces that keep it from running into the symbols beside it.
fn kept_apart(name: &str, before: &str, old: &str, after: &str) -> String {
    let is_letter = |text: &str| text.chars().count() == 1 && text.starts_with(in_word);
    let may_merge = name.starts_with(in_word) && !(is_letter(name) && is_letter(old));
    let would_escape = before.ends_with('\\');
    let left = if may_merge && before.ends_with(in_word) || would_escape { " " } else { "" };
    let right = if may_merge && after.starts_with(in_word) { " " } else { "" };
    [left, name, right].concat()
}

fn error_count(document: &Document) -> usize {
    document.diagnostics.shown().iter().filter(|one| one.is_error()).count()
}

/// Numbers each mention by the first that stands for the same thing. A rename that captures another
/// name, or is captured by one, changes these numbers.
fn pattern(document: &Document) -> Vec<usize> {
    let mut firsts = BTreeMap::new();
    let numbered = document.mentions.iter().map(identity).enumerate();
    numbered.map(|(index, identity)| *firsts.entry(identity).or_insert(index)).collect()
}

fn check_symbol(document: &Document, symbol: &Symbol) -> Result<(), String> {
    let name = &symbol.name;
    let gram = symbol.gram.and_then(|span| gram_of(document.item(span)?));
    if !gram.is_some_and(|gram| is_written_out(document, gram)) || touches(document, &SYMBOL_FIELDS)
    {
        return Err(format!(
            "this program makes symbols as it runs, so some uses of `{name}` may not be found"
        ));
    }
    if relies_on_name(document, symbol, name) {
        return Err(format!(
            "`{name}` has its usual meaning here, which another name would not have"
        ));
    }
    Ok(())
}

/// Whether the symbol, if it were called `name`, would do something that no rule of its own says.
fn relies_on_name(document: &Document, symbol: &Symbol, name: &str) -> bool {
    let gram = symbol.gram.and_then(|span| gram_of(document.item(span)?));
    let has_angle =
        gram.and_then(|gram| field_of(gram, "angle")).is_some() || touches(document, &["angle"]);
    let rules = document.rules_for(symbol);
    let is_implied = |arity: usize| {
        let mut own = rules
            .iter()
            .filter(|(.., head)| head.symbol().is_some_and(|head| head.arity == Some(arity)));
        MARKS.contains(&(name, arity)) && own.clone().next().is_none()
            || TEXTBOOK.contains(&(name, arity))
                && !own.any(|(rule, ..)| is_terminal(document, rule) && rule.guard.is_none())
    };
    let is_used = |arity| {
        let wanted = Symbol { arity: Some(arity), ..symbol.clone() };
        document.mentions.iter().any(|mention| mention.symbol() == Some(&wanted))
    };
    BRACKETS.contains(&name)
        || has_angle && [0, 1].into_iter().any(|arity| is_implied(arity) && is_used(arity))
}

fn is_terminal(document: &Document, rule: &Rule) -> bool {
    let Successor::One(successor) = &rule.successor else { return true };
    matches!(successor.kind, ExprKind::Call(..))
        && document.mentions_in(successor.span).first().is_some_and(
            |callee| matches!(callee.target, Target::Builtin(it) if it.returns == Ty::ACTION),
        )
}

/// Whether all of a gram's symbols are in string literals of its own.
fn is_written_out(document: &Document, gram: &Gram) -> bool {
    let is_literal = |expr: &Expr| matches!(expr.kind, ExprKind::Str(_));
    let in_flows = || gram.flows().flat_map(|flow| flow.rules);
    let is_in_a_flow = |rule: &Rule| {
        in_flows().any(|own| {
            own.span.start <= rule.predecessor.span.start
                && rule.predecessor.span.end <= own.span.end
        })
    };
    let is_plain = |(rule, _): &(&Rule, Span)| {
        rule.left.iter().chain(&rule.right).chain([&rule.predecessor]).all(is_literal)
            && (is_terminal(document, rule)
                || is_in_a_flow(rule)
                || matches!(&rule.successor, Successor::One(text) if is_literal(text)))
    };
    let parts = field_of(gram, "decomposition").map_or(Some(0), |rules| {
        if let ExprKind::List(all) = &rules.kind { Some(all.len()) } else { None }
    });
    let Some(parts) = parts else { return false };
    let plain_rules = rules_of(gram).filter(is_plain).count();
    ["init", "ignore"].iter().filter_map(|name| field_of(gram, name)).all(is_literal)
        && field_of(gram, "rules").is_some_and(
            |rules| matches!(&rules.kind, ExprKind::List(all) if all.len() + in_flows().count() + parts == plain_rules),
        )
}

/// Whether the program reads or assigns one of these fields of some gram.
fn touches(document: &Document, fields: &[&str]) -> bool {
    document
        .tokens
        .windows(2)
        .any(|pair| pair[0].is(".") && pair[1].name().is_some_and(|name| fields.contains(&name)))
}
