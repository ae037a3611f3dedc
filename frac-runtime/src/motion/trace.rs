//! The pen drawing a figure.

use super::{HOLD, SMOOTH_DELAY, still};
use crate::Result;
use crate::camera::settings::Settings;
use crate::camera::view::View;
use crate::encode::sequence::Sequence;
use crate::figure::planner::Subject;
use crate::figure::usage::Usage;
use crate::grammar::table::Table;
use std::sync::Arc;

const FRAMES: usize = 75;

pub fn sequence(table: &Arc<Table>, depth: u32, settings: &Settings) -> Result<Sequence> {
    let count = settings.frames.unwrap_or(FRAMES);
    let usage = Usage { frames: count, ..settings.usage() };
    let figure = Subject::new(table, depth).figure(usage, &settings.budget)?;
    if !figure.has_marks() {
        return still::sequence(figure, &table.why_blank(depth), settings);
    }
    let whole = View::framed(Arc::new(figure), settings);
    let mut sequence = Sequence::new(count, SMOOTH_DELAY, move |index, _| {
        let drawn = (index + 1 < count).then(|| (index + 1) as f64 / count as f64);
        Ok(View { drawn, ..whole.clone() }.into())
    });
    sequence.hold = HOLD;
    Ok(sequence)
}
