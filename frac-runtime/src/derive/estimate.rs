//! Foretells the cost of a walk, by growing a sample of each generation.

use super::chance;
use super::choose::{Module, Scratch};
use crate::Result;
use crate::grammar::table::{Item, Table};
use std::ops::Range;

const SAMPLE: usize = 1000;
/// A walk is cut into pieces where it has visited at most this many symbols, and at most this share.
const MOST_ABOVE_CUT: f64 = 100_000.0;
const SHARE_ABOVE_CUT: f64 = 0.01;

#[derive(Clone, Copy)]
pub struct Forecast {
    /// About how many symbols a walk visits.
    pub visits: f64,
    /// About how many symbols the derived string has.
    pub symbols: f64,
    /// The rewrites to leave to each piece; 0 if the walk is not worth cutting.
    pub cut: u32,
}

struct Member {
    symbol: u32,
    args: Vec<f64>,
    id: u64,
}

/// For these items of the start. Stops counting once past `enough`.
pub fn forecast(table: &Table, start: Range<u32>, depth: u32, enough: f64) -> Result<Forecast> {
    let (mut scratch, mut args) = (Scratch::default(), table.init.args.clone());
    let mut sample = Vec::new();
    let adopt = |items: &[Item], args: &[f64], parent, sample: &mut Vec<Member>| {
        for &item in
            items.iter().filter(|item| !table.symbols[item.symbol as usize].rewrites.is_empty())
        {
            let (args, id) =
                (table.args_of(item, args).to_vec(), chance::child(parent, item.position));
            sample.push(Member { symbol: item.symbol, args, id });
        }
        items.len() as f64
    };
    let start = &table.items_of(&table.init)[start.start as usize..start.end as usize];
    let (mut total, mut totals) = (adopt(start, &args, table.seed, &mut sample), Vec::new());
    // How many symbols of the real generation each member stands for.
    let mut weight = 1.0;
    let mut replaced = 0.0;
    for _ in 0..depth {
        if total > enough || sample.is_empty() {
            break;
        }
        totals.push(total);
        if sample.len() > SAMPLE {
            weight *= sample.len() as f64 / SAMPLE as f64;
            sample.select_nth_unstable_by_key(SAMPLE, |member| member.id);
            sample.truncate(SAMPLE);
        }
        for Member { symbol, args: own, id } in std::mem::take(&mut sample) {
            let module = Module { symbol, args: &own, id, among: None };
            if let Some(successor) = table.rewrite(&module, &mut scratch, &mut args)? {
                replaced += weight;
                total += weight * adopt(table.items_of(successor), &args, id, &mut sample);
            }
            if total > enough {
                break;
            }
        }
    }
    let above =
        totals.iter().rposition(|&above| above <= MOST_ABOVE_CUT.min(SHARE_ABOVE_CUT * total));
    let cut = above
        .filter(|_| total > 10.0 * MOST_ABOVE_CUT)
        .map_or(0, |rewrites| depth - rewrites as u32);
    Ok(Forecast { visits: total, symbols: total - replaced, cut })
}
