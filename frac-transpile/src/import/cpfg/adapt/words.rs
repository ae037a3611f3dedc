//! Predecessors of several letters.
//!
//! cpfg matches `Fl` as two modules that stand together. Where the letters only ever come together as that
//! word, it is the same as one symbol, which keeps depth free. Otherwise only a production can have several.

use super::super::model::Model;
use crate::import::grammar::{Module, Phase, Result, Rule};
use frac_runtime::text::excerpt;

const MOST_WORDS: usize = 100;

pub fn join(model: &mut Model) -> Result {
    let mut joined = model.clone();
    match join_all(&mut joined) {
        Ok(()) => *model = joined,
        Err(_)
            if model
                .rules
                .iter()
                .all(|rule| rule.predecessor.len() == 1 || rule.phase == Phase::Production) => {}
        Err(fault) => return Err(fault),
    }
    Ok(())
}

fn join_all(model: &mut Model) -> Result {
    let mut words: Vec<Rule> = Vec::new();
    for rule in model.rules.iter().filter(|rule| rule.predecessor.len() > 1) {
        let is_letter = |module: &Module| module.name.chars().all(|c| c.is_ascii_alphanumeric());
        let has_bare_start =
            rule.predecessor.iter().rev().skip(1).all(|module| module.args.is_empty());
        if !(has_bare_start && rule.predecessor.iter().all(is_letter))
            || words.len() == MOST_WORDS
            || rule.predecessor.len() > 40
        {
            return refuse(rule, "");
        }
        if !words.iter().any(|word| {
            word.predecessor.len() == rule.predecessor.len() && starts_with(&rule.predecessor, word)
        }) {
            words.push(rule.clone());
        }
    }
    for rule in model.strings_mut() {
        for string in [&mut rule.left, &mut rule.predecessor, &mut rule.right, &mut rule.successor]
        {
            *string = joined(string, &words);
        }
    }
    words.iter().try_for_each(|word| check(word, &words, model))
}

fn spelled(modules: &[Module]) -> String {
    modules.iter().map(|module| &*module.name).collect()
}

fn starts_with(string: &[Module], word: &Rule) -> bool {
    let letters = word.predecessor.iter().map(Module::key);
    string.iter().take(word.predecessor.len()).map(Module::key).eq(letters)
}

fn joined(mut string: &[Module], words: &[Rule]) -> Vec<Module> {
    let mut joined = Vec::new();
    while !string.is_empty() {
        let length = words
            .iter()
            .find(|word| starts_with(string, word))
            .map_or(1, |word| word.predecessor.len());
        joined.push(Module::new(spelled(&string[..length]), string[length - 1].args.clone()));
        string = &string[length..];
    }
    joined
}

/// Checks that a word's letters cannot come together in any other way, or be taken apart.
fn check(word: &Rule, words: &[Rule], model: &Model) -> Result {
    let letters = &word.predecessor;
    let name = spelled(letters);
    let is_loose =
        |letter: &Module| model.modules().any(|(_, module)| module.key() == letter.key());
    // Another word's end, or its start, could stand for this one's start, or its end.
    let overlaps = |other: &Rule| {
        let other = spelled(&other.predecessor);
        let meets = |a: &str, b: &str| (1..a.len()).any(|at| b.starts_with(&a[at..]));
        other != name && other.contains(&name) || meets(&name, &other) || meets(&other, &name)
    };
    if is_loose(&letters[0]) && is_loose(&letters[letters.len() - 1]) || words.iter().any(overlaps)
    {
        return refuse(word, ", and its letters may also meet by chance");
    }
    let is_letter = |module: &Module| letters.iter().any(|letter| letter.key() == module.key());
    for phase in [Phase::Production, Phase::Decomposition, Phase::Homomorphism] {
        let is_sure = |rule: &Rule| {
            let holds = rule
                .guard
                .as_ref()
                .is_none_or(|guard| guard.value(&model.definitions).is_some_and(|it| it != 0.0));
            rule.key().0 == name && holds && !rule.has_context()
        };
        if model.rules_of(phase).flat_map(|rule| rule.left.iter().chain(&rule.right)).any(is_letter)
        {
            return refuse(word, ", and one of its letters is a context");
        } else if model.rules_of(phase).any(is_sure) {
            break;
        } else if model.rules_of(phase).any(|rule| is_letter(&rule.predecessor[0])) {
            return refuse(word, ", and one of its letters has a rule");
        }
    }
    Ok(())
}

fn refuse(rule: &Rule, why: &str) -> Result {
    let name = excerpt(&spelled(&rule.predecessor));
    rule.place.fault(format!(
        "where a homomorphism or a decomposition has a predecessor of several symbols, all such are read only as words, but this is `{name}`{why}"
    ))
}
