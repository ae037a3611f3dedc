//! Picks a depth for a pasted grammar that gives none, by counting its symbols.

use super::grammar::Grammar;
use std::collections::{BTreeMap, BTreeSet};

/// About as many lines as the default canvas can show apart, and the symbols that are quick to draw.
const MOST_LINES: f64 = 10_000.0;
const MOST_SYMBOLS: f64 = 300_000.0;
const DEEPEST: u32 = 24;

/// The greatest depth that is within those numbers. Each symbol is taken to follow its longest rule.
pub fn choose(grammar: &Grammar, drawing: &BTreeSet<&str>) -> u32 {
    let mut rules = Vec::from_iter(&grammar.rules);
    rules.sort_by_key(|rule| rule.successor.len());
    let successors =
        BTreeMap::from_iter(rules.into_iter().map(|rule| (rule.key(), &rule.successor)));

    let mut counts: BTreeMap<(&str, usize), f64> = BTreeMap::new();
    grammar.start.1.iter().for_each(|symbol| *counts.entry(symbol.key()).or_default() += 1.0);
    for depth in 0..DEEPEST {
        for (key, count) in std::mem::take(&mut counts) {
            match successors.get(&key) {
                Some(successor) => successor
                    .iter()
                    .for_each(|symbol| *counts.entry(symbol.key()).or_default() += count),
                None => *counts.entry(key).or_default() += count,
            }
        }
        let lines: f64 = counts
            .iter()
            .filter(|((name, _), _)| drawing.contains(name))
            .map(|(_, count)| count)
            .sum();
        if depth > 0 && (lines > MOST_LINES || counts.values().sum::<f64>() > MOST_SYMBOLS) {
            return depth;
        }
    }
    DEEPEST
}
