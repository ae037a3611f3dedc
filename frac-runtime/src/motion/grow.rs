//! A figure at each depth in turn.

use super::{HOLD, blank_warning};
use crate::Result;
use crate::camera::framing::Framing;
use crate::camera::settings::{Settings, check_frames};
use crate::encode::sequence::Sequence;
use crate::figure::planner::{Subject, summarised};
use crate::figure::reason::Failure;
use crate::grammar::table::Table;
use crate::support::sample::thinned;
use crate::text::fit::Fit;
use std::sync::Arc;

/// In milliseconds.
const DELAY: u32 = 500;

/// Depths 0 to `depth`, from the first that has any marks.
pub fn sequence(table: &Arc<Table>, depth: u32, settings: &Settings) -> Result<Sequence> {
    let mut depths = Vec::from_iter(0..=depth);
    check_frames(settings.frames.map_or(depths.len(), |most| most.min(depths.len())))?;
    let (usage, subject) = (settings.usage(), Subject::growing(table));
    // The deepest figures, which are worked out now. That is all of them if they can share a
    // summary. If not, it is only the last, so that hopeless work is refused at once.
    let deepest = match summarised(table, &depths, usage) {
        Ok(all) => all,
        Err(Failure::Fault(error)) => return Err(error),
        Err(Failure::MustWalk(_)) => {
            vec![subject(depth).figure(usage, &settings.budget.step(0.2))?]
        }
    };
    let deepest = Vec::from_iter(deepest.into_iter().map(Arc::new));
    let why_blank = table.why_blank(depth);
    let fit = table.appearance.fit;
    let figure =
        move |at: u32, settings: &Settings| match deepest.iter().nth_back((depth - at) as usize) {
            Some(figure) => Ok(figure.clone()),
            None => subject(at).figure(usage, &settings.budget.step(0.0)).map(Arc::new),
        };

    let mut first = 0;
    while first < depth && !figure(first, settings)?.has_marks() {
        first += 1;
    }
    let is_blank = !figure(first, settings)?.has_marks();
    let depths = thinned(depths.split_off(first as usize), settings.frames);
    let measured = if fit == Fit::All { &depths[..] } else { &[] };
    let framings = measured.iter().map(|&at| Ok(Framing::of(&*figure(at, settings)?)));
    let framing = Framing::around(framings.collect::<Result<Vec<_>>>()?);
    let mut sequence = Sequence::new(depths.len(), DELAY, move |index, settings| {
        Ok(Framing::view(framing, figure(depths[index], settings)?, settings).into())
    });
    sequence.hold = HOLD;
    sequence.warnings.extend(is_blank.then(|| blank_warning(&why_blank)));
    Ok(sequence)
}
