//! A figure that grows through each depth continuously.

use super::{HOLD, SMOOTH_DELAY, still};
use crate::Result;
use crate::camera::framing::Framing;
use crate::camera::settings::Settings;
use crate::encode::sequence::Sequence;
use crate::figure::planner::Subject;
use crate::grammar::table::Table;
use crate::support::budget::Budget;
use crate::support::threads;
use crate::text::fit::Fit;
use std::sync::Arc;

/// The frames from one depth to the next, as long as all of them together are no more than the most.
const FRAMES_PER_DEPTH: usize = 20;
const MOST_MORPH_FRAMES: usize = 600;

/// Depths 0 to `depth`, from the first that has any marks.
pub fn sequence(table: &Arc<Table>, depth: u32, settings: &Settings) -> Result<Sequence> {
    let (usage, subject) = (settings.usage(), Subject::growing(table));
    // The last figure comes first, so that hopeless work is refused at once.
    let last = subject(depth).figure(usage, &settings.budget.step(0.05))?;
    let mut first = 0;
    while last.has_marks()
        && first < depth
        && !subject(first).figure(usage, &settings.budget.step(0.0))?.has_marks()
    {
        first += 1;
    }
    if first == depth || !last.has_marks() {
        return still::sequence(last, &table.why_blank(depth), settings);
    }

    let steps = (depth - first) as usize;
    let count = settings.frames.unwrap_or((steps * FRAMES_PER_DEPTH).min(MOST_MORPH_FRAMES) + 1);
    let fit = table.appearance.fit;
    let table = table.clone();
    let last = Arc::new(last);
    let figure = move |index: usize, budget: &Budget| {
        if index + 1 == count {
            return Ok(last.clone());
        }
        let share = (index * steps % (count - 1)) as f64 / (count - 1) as f64;
        // Growth slows at each depth, so that the depth can be seen.
        let morph = (share > 0.0).then_some(share * share * (3.0 - 2.0 * share));
        let table = Arc::new(Table { morph, ..Table::clone(&table) });
        Subject { table, ..subject(first + (index * steps / (count - 1)) as u32) }
            .figure(usage, &budget.step(0.0))
            .map(Arc::new)
    };

    let measured = if fit == Fit::All { count } else { 0 };
    let alone = settings.with_threads(1).budget;
    let framings = threads::map(settings.budget.thread_count(), measured, &|index| {
        Ok(Framing::of(&*figure(index, &alone)?))
    })?;
    let framing = Framing::around(framings);
    let mut sequence = Sequence::new(count, SMOOTH_DELAY, move |index, settings| {
        Ok(Framing::view(framing, figure(index, &settings.budget)?, settings).into())
    });
    sequence.hold = HOLD;
    Ok(sequence)
}
