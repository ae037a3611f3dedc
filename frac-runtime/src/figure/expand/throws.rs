//! The path ids with which symbols are sampled.
//!
//! A few random samples would choose a rule far too often, or never. So where weights choose, the ids are picked to
//! make their throws step evenly from 0 to 1, as in stratified sampling.

use crate::derive::chance::{PathId, Purpose};
use crate::grammar::table::{CheckedRule, Symbol, SymbolId};
use crate::support::hash::{GOLDEN_STEP, Map};

/// How near a throw must be to the one that is wanted.
const NEAR: f64 = 1.0 / 1024.0;

#[derive(Default)]
pub struct Throws {
    /// The last throw for each symbol, as it grows and as it is drawn.
    last: Map<(SymbolId, bool), f64>,
}

impl Throws {
    /// The id for the next sample of a symbol with `depth` rewrites to come. It follows from `salt`.
    pub fn next(&mut self, id: SymbolId, symbol: &Symbol, depth: u32, salt: PathId) -> PathId {
        fn has_weights<T>(rules: &[CheckedRule<T>]) -> bool {
            rules.iter().any(|rule| rule.weight.is_some())
        }
        let purposes = [
            (symbol.decomposes() && has_weights(&symbol.decompositions), Purpose::Decomposing),
            (depth > 0 && has_weights(&symbol.rewrites), Purpose::Rewriting),
            (has_weights(&symbol.terminals), Purpose::Drawing),
        ];
        let Some(&(_, purpose)) = purposes.iter().find(|(is_weighted, _)| *is_weighted) else {
            return salt;
        };
        let wanted = self.last.entry((id, depth > 0)).or_default();
        *wanted = (*wanted + GOLDEN_STEP).fract();
        let is_near = |id: &PathId| {
            !(NEAR..=1.0 - NEAR).contains(&(id.for_purpose(purpose).fraction() - *wanted).abs())
        };
        (0..).map(|attempt| salt.child(attempt)).find(is_near).unwrap_or(salt)
    }
}

#[test]
fn a_rare_rule_is_chosen_as_often_as_its_weight_says() {
    use crate::grammar::{gram::Gram, rule::Rule, table::Table};
    let gram = Gram::new("A")
        .with_rule(Rule::new("A", "AA").weight(97.0))
        .with_rule(Rule::new("A", "A").weight(3.0));
    let table = Table::new(&gram).unwrap();
    let (id, mut throws) = (table.items_of(&table.init)[0].symbol, Throws::default());
    let ids = (0..200).map(|sample| throws.next(id, &table.symbols[id], 1, PathId::root(sample)));
    assert!(
        (5..=7)
            .contains(&ids.filter(|&own| table.symbols[id].weighted_rule(own) == Some(1)).count())
    );
}
