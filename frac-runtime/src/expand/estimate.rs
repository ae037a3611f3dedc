//! Foretells the cost of a walk, by growing a sample of each generation.

use super::chance;
use crate::Result;
use crate::grammar::{Module, Scratch, Table};

const SAMPLE: usize = 1000;

struct Member {
    symbol: u32,
    args: Vec<f64>,
    id: u64,
}

/// About how many symbols a walk visits. Stops counting once past `enough`.
pub fn visits(table: &Table, depth: u32, enough: f64) -> Result<f64> {
    let (mut scratch, mut args) = (Scratch::default(), table.init.args.clone());
    let mut sample = Vec::new();
    let adopt = |successor, args: &[f64], parent, sample: &mut Vec<Member>| {
        let items = table.items_of(successor);
        for &item in items {
            if !table.symbols[item.symbol as usize].rewrites.is_empty() {
                let (args, id) =
                    (table.args_of(item, args).to_vec(), chance::child(parent, item.position));
                sample.push(Member { symbol: item.symbol, args, id });
            }
        }
        items.len() as f64
    };
    let mut total = adopt(&table.init, &args, table.seed, &mut sample);
    // How many symbols of the real generation each member stands for.
    let mut weight = 1.0;
    for _ in 0..depth {
        if total > enough || sample.is_empty() {
            break;
        }
        if sample.len() > SAMPLE {
            weight *= sample.len() as f64 / SAMPLE as f64;
            sample.select_nth_unstable_by_key(SAMPLE, |member| member.id);
            sample.truncate(SAMPLE);
        }
        for Member { symbol, args: own, id } in std::mem::take(&mut sample) {
            let module = Module { symbol, args: &own, id, among: None };
            if let Some(successor) = table.rewrite(&module, &mut scratch, &mut args)? {
                total += weight * adopt(successor, &args, id, &mut sample);
            }
            if total > enough {
                break;
            }
        }
    }
    Ok(total)
}
