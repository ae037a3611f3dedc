//! Foretells the cost of a walk, by growing a sample of each generation.

use super::chance::PathId;
use super::choose::{Module, Scratch};
use crate::Result;
use crate::grammar::table::{Item, SymbolId, Table};
use std::ops::Range;

/// The most symbols of one generation that are followed.
const SAMPLE: usize = 1000;
/// A walk is cut into chunks at a generation that it reaches in at most this many visits, and in at
/// most this share of all its visits.
const MOST_ABOVE_CUT: f64 = 100_000.0;
const SHARE_ABOVE_CUT: f64 = 0.01;

#[derive(Clone, Copy)]
pub struct Forecast {
    /// About how many symbols a walk visits.
    pub visits: f64,
    /// About how many symbols the derived string has.
    pub symbols: f64,
    /// The rewrites to leave to each chunk, if the walk is long enough to be worth cutting.
    pub chunk_depth: Option<u32>,
}

/// A symbol of the sample.
struct Member {
    symbol: SymbolId,
    args: Vec<f64>,
    id: PathId,
}

/// The forecast for these items of the start. It stops counting once the visits pass `enough`.
pub fn forecast(table: &Table, start: Range<u32>, depth: u32, enough: f64) -> Result<Forecast> {
    let mut scratch = Scratch::default();
    let mut args = table.init.args.clone();
    let start = &table.items_of(&table.init)[start.start as usize..start.end as usize];
    let mut sample = Vec::from_iter(members(table, start, &args, PathId::root(table.seed)));
    let mut visits = start.len() as f64;
    let mut visits_by_generation = Vec::new();
    let mut replaced = 0.0;
    // How many symbols of the real generation each member stands for.
    let mut weight = 1.0;
    for _ in 0..depth {
        if visits > enough || sample.is_empty() {
            break;
        }
        visits_by_generation.push(visits);
        if sample.len() > SAMPLE {
            // Ids are hashes, so those with the lowest ids are a fair sample.
            weight *= sample.len() as f64 / SAMPLE as f64;
            sample.select_nth_unstable_by_key(SAMPLE, |member| member.id);
            sample.truncate(SAMPLE);
        }
        for Member { symbol, args: own, id } in std::mem::take(&mut sample) {
            let module = Module { symbol, args: &own, id, among: None };
            if let Some(successor) = table.rewrite(&module, &mut scratch, &mut args)? {
                let items = table.items_of(successor);
                sample.extend(members(table, items, &args, id));
                replaced += weight;
                visits += weight * items.len() as f64;
            }
            if visits > enough {
                break;
            }
        }
    }
    let most_above = MOST_ABOVE_CUT.min(SHARE_ABOVE_CUT * visits);
    let cut = visits_by_generation.iter().rposition(|&above| above <= most_above);
    let chunk_depth = cut.filter(|_| visits > 10.0 * MOST_ABOVE_CUT).map(|cut| depth - cut as u32);
    Ok(Forecast { visits, symbols: visits - replaced, chunk_depth })
}

/// Those of a successor's symbols that can be rewritten.
fn members(
    table: &Table,
    items: &[Item],
    args: &[f64],
    parent: PathId,
) -> impl Iterator<Item = Member> {
    let can_grow = |item: &&Item| !table.symbols[item.symbol].rewrites.is_empty();
    items.iter().filter(can_grow).map(move |&item| Member {
        symbol: item.symbol,
        args: table.args_of(item, args).to_vec(),
        id: parent.child(item.position),
    })
}
