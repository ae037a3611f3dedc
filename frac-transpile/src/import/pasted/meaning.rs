//! What each pasted symbol draws.

use super::grammar::Grammar;
use super::{Fault, OnLine};
use frac_runtime::text::symbols::{BRACKETS, MARKS, TEXTBOOK};
use std::collections::BTreeSet;

/// The names of the symbols that draw a line, and the sentence that says so, unless it was `asked`.
pub fn drawing<'g>(
    grammar: &'g Grammar,
    asked: Option<&str>,
) -> Result<(BTreeSet<&'g str>, Option<String>), Fault> {
    let names = BTreeSet::from_iter(grammar.symbols().map(|(_, symbol)| &*symbol.name));
    let those = |test: &dyn Fn(&str) -> bool| {
        BTreeSet::from_iter(names.iter().copied().filter(|name| test(name)))
    };
    if let Some(asked) = asked {
        let words = asked.split([',', ' ']).filter(|word| !word.is_empty());
        let wanted = words.flat_map(|word| {
            if names.contains(word) {
                vec![word.to_owned()]
            } else {
                word.chars().map(String::from).collect()
            }
        });
        let find = |name: String| {
            names.get(&*name).copied().ok_or((
                grammar.start.0,
                format!("`--draw` names `{name}`, which is not in the grammar"),
            ))
        };
        return Ok((wanted.map(find).collect::<Result<_, _>>()?, None));
    }
    // The book writes Fl and Fr, with a subscript, for two kinds of F.
    let choices = [
        those(&|name| ["F", "G", "Fl", "Fr", "F_l", "F_r"].contains(&name)),
        those(&|name| name.starts_with(char::is_uppercase)),
        those(&|name| name.chars().all(char::is_alphanumeric)),
    ];
    let chosen = choices.into_iter().find(|names| !names.is_empty()).unwrap_or_default();
    let listed = Vec::from_iter(chosen.iter().copied()).join(", ");
    let sentence = format!(
        "{listed} {} taken to draw a line; `--draw` says otherwise.",
        if chosen.len() == 1 { "is" } else { "are" }
    );
    Ok((chosen, Some(sentence)))
}

/// The terminal rules that the grammar needs, beyond those that `angle` gives.
pub fn terminal_rules(
    grammar: &Grammar,
    drawing: &BTreeSet<&str>,
    angle: &str,
) -> Result<Vec<String>, Fault> {
    let rewritten =
        BTreeSet::from_iter(grammar.rules.iter().map(|(_, rule)| rule.predecessor.key()));
    let mut seen = BTreeSet::new();
    let symbols: Vec<OnLine<_>> =
        grammar.symbols().filter(|(_, symbol)| seen.insert(symbol.key())).collect();
    let mut rules = Vec::new();
    for (line, symbol) in symbols {
        let key @ (name, arity) = symbol.key();
        let is_rewritten = rewritten.contains(&key);
        let is_implied = TEXTBOOK.contains(&key)
            || !is_rewritten && (MARKS.contains(&key) || arity == 0 && BRACKETS.contains(&name));
        let first =
            |otherwise: &str| if arity == 0 { otherwise.to_owned() } else { "a".to_owned() };
        let action = match name {
            "F" | "G" if is_implied && drawing.contains(name) => continue,
            _ if drawing.contains(name) => format!("move({})", first("1")),
            "F" | "G" => "{}".to_owned(),
            _ if is_implied => continue,
            "f" => format!("jump({})", first("1")),
            "next_hue" => format!("next_color({})", first("1")),
            "last_hue" => format!("next_color(-{})", first("1")),
            "ball" => format!("dot({} / 2.0)", first("1")),
            "pen" | "!" if arity > 0 => "width(a)".to_owned(),
            "&" | "\\" if arity < 2 => {
                format!("{}({})", if name == "&" { "pitch" } else { "roll" }, first(angle))
            }
            "^" | "/" if arity < 2 => {
                format!("{}(-({}))", if name == "^" { "pitch" } else { "roll" }, first(angle))
            }
            "pen" => {
                return Err((
                    line,
                    "FRAC has nothing like a bare `#`; give it a width, as in `#(2)`".to_owned(),
                ));
            }
            _ if !name.starts_with(char::is_alphanumeric) => {
                return Err((line, format!("FRAC cannot draw `{name}` as it is used here")));
            }
            _ if is_rewritten => continue,
            _ => "{}".to_owned(),
        };
        let params = Vec::from_iter((0..arity).map(|index| {
            if index < 26 {
                char::from(b'a' + index as u8).to_string()
            } else {
                format!("a{index}")
            }
        }));
        let head = if arity > 0 {
            format!("({})", params.join(", "))
        } else {
            if name == "\\" { " " } else { "" }.to_owned()
        };
        rules.push(format!("'{name}{head}' -> {action}"));
    }
    Ok(rules)
}
