//! The endless zoom.
//!
//! Where a symbol's expansion holds the same symbol again, along a path of k rewrites, the figure
//! holds a smaller copy of itself. Far down that path, the figure at depth d + k shows exactly
//! what the figure at depth d shows one copy further up. So a dive from the one copy to the next,
//! which fades from the one figure to the other, ends on the frame that it began with.

pub mod copies;
pub mod dive;
pub mod plain;
pub mod preview;

use crate::api::animation::SMOOTH_DELAY;
use crate::camera::settings::Settings;
use crate::encode::sequence::Sequence;
use crate::figure::Figure;
use crate::grammar::table::Table;
use crate::support::threads;
use crate::{Result, limits};
use dive::Dive;
use std::sync::Arc;

/// How far below the levels on show a dive may start.
const HEADROOM: u32 = 72;
/// More levels than this could not be told apart on any canvas.
const MOST_LEVELS: u32 = 200;
const _: () = assert!(MOST_LEVELS + HEADROOM < limits::DEPTH);

pub fn sequence(table: &Arc<Table>, depth: u32, settings: &Settings) -> Result<Sequence> {
    let levels = depth.min(MOST_LEVELS);
    // An expression may fail at a depth that the program never asked for.
    let figures = Figure::summarised(table, &Vec::from_iter(0..=levels + HEADROOM)).unwrap_or(None);
    let Some(figures) = figures else {
        return plain::sequence(
            table,
            depth,
            "its rules do not draw the same each time they are used",
            settings,
        );
    };
    let figures: Vec<_> = figures.into_iter().map(Arc::new).collect();
    let copies = copies::find(&figures[figures.len() - 1]);
    let best = |levels: u32| -> Result<Option<Dive>> {
        let dives: Vec<_> =
            copies.iter().filter_map(|copy| Dive::new(copy, &figures, levels)).collect();
        let scores = threads::map(settings.threads, dives.len(), &|index| {
            Ok(preview::score(&dives[index], settings))
        })?;
        let scored = dives.into_iter().zip(scores).filter_map(|(dive, score)| Some((dive, score?)));
        Ok(scored.min_by(|a, b| b.1.total_cmp(&a.1)).map(|(dive, _)| dive))
    };
    let (mut shown, mut found) = (levels, best(levels)?);
    // A curve that fills the plane is a solid field until its lines can be told apart.
    while found.is_none() && shown > 1 && !copies.is_empty() {
        shown = fewer_levels(&figures, shown, settings);
        found = best(shown)?;
    }
    let Some(dive) = found else {
        return plain::sequence(
            table,
            depth,
            "it holds no smaller copy of itself to dive into",
            settings,
        );
    };
    let count = settings.frames.unwrap_or_else(|| dive.frames());
    let frame =
        move |index, settings: &Settings| Ok(dive.frame(index as f64 / count as f64, settings));
    let mut sequence = Sequence { poster: 0, ..Sequence::new(count, SMOOTH_DELAY, frame) };
    if shown < levels {
        sequence.warnings.push(format!(
            "{depth} levels of detail would be a solid field, so the zoom shows {shown}"
        ));
    }
    Ok(sequence)
}

/// The next number of levels to try: the most whose lines are several pixels long, or half.
fn fewer_levels(figures: &[Arc<Figure>], levels: u32, settings: &Settings) -> u32 {
    let side = f64::from(settings.size.0.min(settings.size.1));
    let legible = |&levels: &u32| {
        let figure = &figures[levels as usize];
        figure.mean_mark * side >= 6.0 * figure.bounds.width().max(figure.bounds.height())
    };
    (1..levels).rev().find(legible).filter(|_| !legible(&levels)).unwrap_or(levels / 2)
}
