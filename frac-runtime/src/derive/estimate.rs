//! Foretells the cost of a walk, by growing a sample of each generation.

use super::chance::PathId;
use super::choose::{Module, Scratch};
use super::code::Yields;
use super::open::{Nesting, Rewrite};
use crate::Result;
use crate::grammar::action::Op;
use crate::grammar::table::{CheckedRule, Item, SymbolId, Table, Terminal};
use std::ops::Range;

/// The most symbols of one generation that are followed.
const SAMPLE: usize = 1000;
/// Past so many levels of `draw`, or once the count is enough, what matters is whether they ever end.
/// A smaller sample tells that.
const MANY_LEVELS: u32 = 200;
const SMALL_SAMPLE: usize = 64;
/// A walk is cut into chunks at a generation that it reaches in at most this many visits, and in at
/// most this share of all its visits.
const MOST_ABOVE_CUT: f64 = 100_000.0;
const SHARE_ABOVE_CUT: f64 = 0.01;

/// A gram that is drawn this many times is shared among threads, as long as the walk has so many visits for each.
const MANY_USES: f64 = 16.0;
const VISITS_PER_USE: f64 = 200.0;

#[derive(Clone, Default)]
pub struct Forecast {
    /// About how many symbols a walk visits.
    pub visits: f64,
    /// About how many symbols the derived string has.
    pub symbols: f64,
    /// About how many of those make a mark.
    pub marks: f64,
    /// The room that those take in space, where a line or a blade counts for one.
    pub bulk: f64,
    /// The rewrites to leave to each chunk, if the walk is long enough to be worth cutting.
    pub chunk_depth: Option<u32>,
    /// The symbols that are chunks at any depth, since each draws a whole gram.
    pub chunk_symbols: Vec<SymbolId>,
}

/// A symbol of the sample.
struct Member {
    symbol: SymbolId,
    args: Vec<f64>,
    id: PathId,
    /// The rewrites still to come for it.
    depth: u32,
    nesting: Nesting,
}

/// The forecast for these items of the start. It stops counting once the visits pass `enough`.
pub fn forecast(
    table: &Table,
    start: Range<u32>,
    depth: u32,
    yields: Yields,
    enough: f64,
) -> Result<Forecast> {
    let mut scratch = Scratch::at_depth(depth);
    let mut args = table.init.args.clone();
    let start = &table.items_of(&table.init)[start.start as usize..start.end as usize];
    let top = Rewrite::start(table, PathId::root(table.seed), depth);
    // Each member comes with how many symbols of the real generation it stands for.
    let mut sample = Vec::from_iter(
        members(table, start, &args, &top, Nesting::default()).map(|member| (member, 1.0)),
    );
    let mut visits = start.len() as f64;
    let mut visits_by_generation = Vec::new();
    let (mut replaced, mut uses) = (0.0, vec![0.0; table.symbols.len()]);
    let mut tally = Tally::new(table);
    tally.add_final(start, &args, &top, 1.0, &mut scratch);
    while !sample.is_empty() {
        visits_by_generation.push(visits);
        let is_long = visits > enough
            || sample.iter().any(|(member, _)| member.nesting.levels() > MANY_LEVELS);
        let most = if is_long { SMALL_SAMPLE } else { SAMPLE };
        if sample.len() > most {
            thin(&mut sample, most, table);
        }
        for (Member { symbol, args: own, id, depth, nesting }, weight) in
            std::mem::take(&mut sample)
        {
            let module = Module { symbol, args: &own, id, among: None };
            let depth = if visits > enough { 0 } else { depth };
            // There is no turtle here to ask.
            let yields = if table.symbols[symbol].asks { Yields::Symbols } else { yields };
            let Some(rewrite) = yields.open(table, depth, &module, &mut scratch, &mut args)? else {
                tally.add(&module, weight, &mut scratch);
                continue;
            };
            let items = table.items_of(rewrite.successor);
            let rounds = std::mem::take(&mut scratch.visited);
            let nesting = nesting.within(rewrite.cause, symbol, table)?;
            sample.extend(
                members(table, items, &args, &rewrite, nesting).map(|member| (member, weight)),
            );
            if visits <= enough {
                tally.add_final(items, &args, &rewrite, weight, &mut scratch);
                uses[symbol] += weight;
                replaced += weight * (1 + rounds) as f64;
                visits += weight * (items.len() as u64 + rounds) as f64;
            }
        }
    }
    let most_above = MOST_ABOVE_CUT.min(SHARE_ABOVE_CUT * visits);
    let cut =
        visits_by_generation.iter().take(depth as usize).rposition(|&above| above <= most_above);
    // Decomposition takes rounds of its own here, and another gram has depths of its own.
    // A question needs all that came before it.
    let is_even = table.asker.is_none()
        && table
            .symbols
            .iter()
            .all(|symbol| symbol.decompositions.is_empty() && symbol.inner_palette.is_none());
    let chunk_depth =
        cut.filter(|_| is_even && visits > 10.0 * MOST_ABOVE_CUT).map(|cut| depth - cut as u32);
    let gram_of = |id: SymbolId| match &table.symbols[id].terminals[..] {
        [CheckedRule { yields: Terminal::Gram(start), .. }] => Some(start),
        _ => None,
    };
    // Many chunks are held at once, so their size must be known. That of a gram that asks or is stepped is not.
    let ids = (0..uses.len() as u32).map(SymbolId);
    let is_known =
        table.asker.is_none() && ids.clone().filter_map(gram_of).all(|start| start.hold.is_none());
    let is_chunk = |&id: &SymbolId| {
        is_known
            && gram_of(id).is_some()
            && (MANY_USES..visits / VISITS_PER_USE).contains(&uses[id])
    };
    let chunk_symbols = ids.filter(is_chunk).collect();
    let Tally { marks, bulk, .. } = tally;
    Ok(Forecast { visits, symbols: visits - replaced, marks, bulk, chunk_depth, chunk_symbols })
}

/// Leaves about `most` members, to stand for all. A lone symbol that draws or decomposes may be a loop that plants a
/// whole wood, so a few such are all kept.
fn thin(sample: &mut Vec<(Member, f64)>, most: usize, table: &Table) {
    let may_loop = |(member, _): &(Member, f64)| table.symbols[member.symbol].opens(0).is_some();
    let are_few = sample.iter().filter(|member| may_loop(member)).count() <= most / 2;
    let loops = Vec::from_iter(sample.extract_if(.., |member| are_few && may_loop(member)));
    if sample.len() > most {
        // Ids are hashes, so those with the lowest ids are a fair sample.
        let factor = sample.len() as f64 / most as f64;
        sample.select_nth_unstable_by_key(most, |(member, _)| member.id);
        sample.truncate(most);
        sample.iter_mut().for_each(|(_, weight)| *weight *= factor);
    }
    sample.extend(loops);
}

/// The room that an action's mark takes in a walk in space, in units of about 100 bytes.
fn bulk_of(op: &Op) -> f64 {
    let is_other =
        matches!(op, Op::Arc(_) | Op::Box(_) | Op::Patch(..) | Op::Disc(_) | Op::EndFill);
    if is_other { 2.5 } else { f64::from(op.draws()) * if op.is_for_tubes() { 6.0 } else { 1.0 } }
}

/// Adds up the marks of a sample. What each symbol draws is judged from the first few times that it is drawn.
struct Tally<'a> {
    table: &'a Table,
    /// For each symbol, those times, and the marks and the bulk of them all.
    counts: Vec<[f64; 3]>,
    marks: f64,
    bulk: f64,
}

impl<'a> Tally<'a> {
    fn new(table: &'a Table) -> Self {
        Self { table, counts: vec![[0.0; 3]; table.symbols.len()], marks: 0.0, bulk: 0.0 }
    }

    /// Adds a module that stands for so many.
    fn add(&mut self, module: &Module, weight: f64, scratch: &mut Scratch) {
        let (table, [times, marks, bulk]) = (self.table, &mut self.counts[module.symbol]);
        let symbol = &table.symbols[module.symbol];
        // Only marks in space are held, and so need a good count. There is no turtle here to ask, and a morph or an inner
        // gram may take long.
        let is_rough = || {
            table.view.is_none() || table.asker.is_some() || symbol.draws || table.morph.is_some()
        };
        if *times < SMALL_SAMPLE as f64 && is_rough() {
            *times = SMALL_SAMPLE as f64;
            *marks =
                *times * f64::from(symbol.terminals.iter().any(|rule| rule.yields.may(Op::draws)));
            *bulk = *marks;
        } else if *times < SMALL_SAMPLE as f64 {
            *times += 1.0;
            // A fault is for the walk to report.
            let _ = table.perform(module, scratch, |op| {
                (*marks, *bulk) = (*marks + bulk_of(op).min(1.0), *bulk + bulk_of(op));
                Ok(())
            });
        }
        self.marks += weight * *marks / *times;
        self.bulk += weight * *bulk / *times;
    }

    /// Adds those of a successor's symbols in whose place no others stand.
    fn add_final(
        &mut self,
        items: &[Item],
        args: &[f64],
        rewrite: &Rewrite,
        weight: f64,
        scratch: &mut Scratch,
    ) {
        let table = self.table;
        for &item in
            items.iter().filter(|item| table.symbols[item.symbol].opens(rewrite.depth).is_none())
        {
            self.add(&table.module(item, args, rewrite.parent), weight, scratch);
        }
    }
}

/// Those of a successor's symbols in whose place others may stand.
fn members(
    table: &Table,
    items: &[Item],
    args: &[f64],
    rewrite: &Rewrite,
    nesting: Nesting,
) -> impl Iterator<Item = Member> {
    let &Rewrite { parent, depth, .. } = rewrite;
    let opens = move |item: &&Item| table.symbols[item.symbol].opens(depth).is_some();
    items.iter().filter(opens).map(move |&item| Member {
        symbol: item.symbol,
        args: table.args_of(item, args).to_vec(),
        id: parent.child(item.position),
        depth,
        nesting,
    })
}

#[test]
fn a_cylinder_takes_the_room_of_six_lines() {
    let room = |stem: &str| {
        let gram = crate::grammar::gram::Gram::new("A")
            .with_angle(30.0)
            .rule("A", format!("{stem} [&A] [^A]"));
        let Forecast { marks, bulk, .. } =
            forecast(&Table::new(&gram).unwrap(), 0..1, 10, Yields::Actions, 1e9).unwrap();
        [marks, bulk]
    };
    assert_eq!([room("F"), room("cylinder(1)")], [[1023.0, 1023.0], [1023.0, 6138.0]]);
}
