//! The endless zoom.
//!
//! Where a symbol's expansion holds the same symbol again, k rewrites down, the figure holds a
//! smaller copy of itself. Far down a chain of such copies, the figure at depth d + k shows exactly
//! what the figure at depth d shows one copy further up. So a dive from one copy to the next, which
//! fades from the one figure to the other, ends on the frame that it began with.

mod copies;
mod dive;
mod plain;
mod preview;

use super::SMOOTH_DELAY;
use crate::camera::settings::Settings;
use crate::encode::sequence::Sequence;
use crate::figure::Figure;
use crate::figure::planner::summarised;
use crate::figure::reason::Failure;
use crate::grammar::table::Table;
use crate::support::threads;
use crate::{Result, limits};
use copies::SelfCopy;
use dive::Dive;
use std::sync::Arc;

/// How many rewrites a dive may start below the levels that it shows.
const HEADROOM: u32 = 72;
/// More levels than this could not be told apart on any canvas.
const MOST_LEVELS: u32 = 200;
const _: () = assert!(MOST_LEVELS + HEADROOM < limits::DEPTH);

pub fn sequence(table: &Arc<Table>, depth: u32, settings: &Settings) -> Result<Sequence> {
    let plain_dive = |why: &str| plain::sequence(table, depth, why, settings);
    let levels = depth.min(MOST_LEVELS);
    let figures = match summarised(table, &Vec::from_iter(0..=levels + HEADROOM), settings.usage())
    {
        Ok(figures) => Vec::from_iter(figures.into_iter().map(Arc::new)),
        Err(Failure::MustWalk(reason)) => return plain_dive(&reason.describe(table)),
        // The program never asked for such a depth, so this is no fault of its own.
        Err(Failure::Fault(_)) => return plain_dive("its rules fail at a greater depth"),
    };
    if never_shrinks(&figures) {
        return plain_dive("its lines never shrink, so no part of it is a copy of the whole");
    }
    let copies = copies::find(&figures[figures.len() - 1]);
    let mut shown = levels;
    let mut found = best_dive(&copies, &figures, shown, settings)?;
    // A curve that fills the plane is a solid field until its lines can be told apart.
    while found.is_none() && shown > 1 && !copies.is_empty() {
        shown = fewer_levels(&figures, shown, settings);
        found = best_dive(&copies, &figures, shown, settings)?;
    }
    let Some(dive) = found else {
        return plain_dive("it holds no smaller copy of itself to dive into");
    };

    let count = settings.frames.unwrap_or_else(|| dive.frames());
    let frame =
        move |index, settings: &Settings| Ok(dive.frame(index as f64 / count as f64, settings));
    let mut sequence = Sequence::new(count, SMOOTH_DELAY, frame);
    sequence.poster = 0;
    if shown < levels {
        let warning =
            format!("{depth} levels of detail would be a solid field, so the zoom shows {shown}");
        sequence.warnings.push(warning);
    }
    Ok(sequence)
}

/// Whether the deepest figures have ever more lines, but only as a power of the depth smaller ones.
/// Then one depth is nearly the last one enlarged, but never settles.
fn never_shrinks(figures: &[Arc<Figure>]) -> bool {
    let [last, earlier] = [1, 1 + HEADROOM as usize / 3].map(|back| &figures[figures.len() - back]);
    let fineness =
        |figure: &Figure| figure.bounds.width().max(figure.bounds.height()) / figure.mean_mark;
    last.mark_count > 1000.0 * earlier.mark_count && fineness(last) < 2.5 * fineness(earlier)
}

/// The dive into one of the copies whose previews score best, if any will do.
fn best_dive(
    copies: &[SelfCopy],
    figures: &[Arc<Figure>],
    levels: u32,
    settings: &Settings,
) -> Result<Option<Dive>> {
    let dives = Vec::from_iter(copies.iter().filter_map(|copy| Dive::new(copy, figures, levels)));
    let judge = |index: usize| Ok(preview::score(&dives[index], settings));
    let scores = threads::map(settings.budget.thread_count(), dives.len(), &judge)?;
    let scored = dives.into_iter().zip(scores).filter_map(|(dive, score)| Some((dive, score?)));
    // Of equal scores the first wins, since its loop is the shortest.
    Ok(scored.min_by(|a, b| b.1.total_cmp(&a.1)).map(|(dive, _)| dive))
}

/// The next number of levels to try: the most whose lines are several pixels long, or else half.
fn fewer_levels(figures: &[Arc<Figure>], levels: u32, settings: &Settings) -> u32 {
    let side = f64::from(settings.size.0.min(settings.size.1));
    let is_legible = |&levels: &u32| {
        let Figure { mean_mark, bounds, .. } = *figures[levels as usize];
        mean_mark * side >= 6.0 * bounds.width().max(bounds.height())
    };
    (1..levels).rev().find(is_legible).filter(|_| !is_legible(&levels)).unwrap_or(levels / 2)
}
