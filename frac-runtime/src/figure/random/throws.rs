//! The path ids with which a symbol is sampled.

use crate::derive::chance::PathId;
use crate::grammar::table::Symbol;

/// A rule that is not chosen in this many throws is left out of a pool.
const MOST_THROWS: u32 = 1 << 16;

/// About `count` ids that follow from `salt`, each with the share of all subtrees that it stands
/// for. Where fixed weights choose the rule, every rule has an id, and the shares follow the
/// weights.
pub fn throws(symbol: Option<&Symbol>, salt: PathId, count: usize) -> Vec<(PathId, f64)> {
    let ids = (0..MOST_THROWS).map(|index| salt.child(index));
    let Some((symbol, total)) =
        symbol.and_then(|symbol| Some((symbol, symbol.running_weights.last()?)))
    else {
        return ids.take(count).map(|id| (id, 1.0 / count as f64)).collect();
    };
    let mut throws = Vec::new();
    let mut before = 0.0;
    for (rule, &sum) in symbol.running_weights.iter().enumerate() {
        let share = (sum - std::mem::replace(&mut before, sum)) / total;
        let wanted = if share > 0.0 { ((share * count as f64).round() as usize).max(1) } else { 0 };
        let found = Vec::from_iter(
            ids.clone().filter(|&id| symbol.weighted_rule(id) == Some(rule)).take(wanted),
        );
        throws.extend(found.iter().map(|&id| (id, share / found.len() as f64)));
    }
    throws
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rare_rule_is_sampled_and_counts_for_no_more_than_its_weight() {
        let symbol = Symbol { running_weights: vec![999.0, 999.0, 1000.0], ..Symbol::default() };
        let throws = throws(Some(&symbol), PathId::root(1), 8);
        for (rule, expected) in [0.999, 0.0, 0.001].into_iter().enumerate() {
            let own = throws.iter().filter(|(id, _)| symbol.weighted_rule(*id) == Some(rule));
            assert!((own.map(|(_, share)| share).sum::<f64>() - expected).abs() < 1e-12);
        }
    }
}
