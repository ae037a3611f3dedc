//! The dive for a figure that does not repeat: in from the whole, towards its busiest part.

use super::preview::Preview;
use crate::Result;
use crate::camera::settings::Settings;
use crate::camera::view::View;
use crate::encode::sequence::Sequence;
use crate::figure::Figure;
use crate::figure::planner::Subject;
use crate::figure::usage::Usage;
use crate::geometry::{Point, Transform};
use crate::grammar::table::Table;
use crate::motion::{SMOOTH_DELAY, still};
use crate::support::maths;
use std::sync::Arc;

const FRAMES: usize = 60;
/// The greatest magnification.
const DEEPEST: f64 = 256.0;
/// The dive ends when an average line is this share of the canvas.
const LAST_LINE: f64 = 1.0 / 24.0;

pub fn sequence(
    table: &Arc<Table>,
    depth: u32,
    why: &str,
    settings: &Settings,
) -> Result<Sequence> {
    let count = settings.frames.unwrap_or(FRAMES);
    let magnification = DEEPEST * settings.magnification();
    let usage = Usage { frames: count, magnification, spot: None, ..settings.usage() };
    let figure = Subject::new(table, depth).figure(usage, &settings.budget)?;
    if !figure.has_marks() {
        return still::sequence(figure, &table.why_blank(depth), settings);
    }
    let whole = View::framed(Arc::new(figure), settings);
    let last_line = LAST_LINE * whole.shorter_side() / whole.projection.scale();
    let magnification = (last_line / whole.figure.mean_mark).clamp(4.0, DEEPEST);
    let busiest = busiest_point(&whole.figure, settings);
    // A dive towards a long limb would end on one bare line.
    let target = whole.figure.nearest_twig(busiest, last_line / magnification)?.unwrap_or(busiest);
    let usage = Usage { magnification, ..usage };
    let (whole, target) = match Subject::new(table, depth).pruned_around(
        &whole.figure,
        target,
        usage,
        &settings.budget.step(0.0),
    )? {
        Some(closer) => {
            let target = target * whole.figure.unit.over(closer.unit).value();
            // The twigs there are now the real ones.
            let target = closer.nearest_twig(target, last_line / magnification)?.unwrap_or(target);
            (View::framed(Arc::new(closer), settings), target)
        }
        None => (whole, target),
    };
    let frame = move |index: usize, _: &Settings| {
        let closer = maths::power(magnification, index as f64 / (count - 1).max(1) as f64);
        // The target drifts to the middle of the canvas as it grows.
        let spot = whole.middle().toward(whole.projection.apply(target), closer.recip());
        Ok(View {
            projection: Transform::pinned(whole.projection.axis * closer, true, target, spot),
            ..whole.clone()
        }
        .into())
    };
    let mut sequence = Sequence::new(count, SMOOTH_DELAY, frame);
    sequence.poster = 0;
    sequence.warnings.push(format!("this zoom is a plain dive, which jumps when it loops: {why}"));
    Ok(sequence)
}

/// The middle of the part of the figure in which a preview shows the most edges.
fn busiest_point(figure: &Arc<Figure>, settings: &Settings) -> Point {
    let view = View::framed(figure.clone(), &Preview::settings());
    let Some(cells) = Preview::of(view.clone(), settings).map(|preview| preview.cells()) else {
        return figure.bounds.centre();
    };
    let best = (0..cells.len()).max_by(|&a, &b| cells[a].total_cmp(&cells[b])).unwrap_or(0);
    let across = cells.len().isqrt();
    let cell = Point::new((best % across) as f64 + 0.5, (best / across) as f64 + 0.5);
    view.projection.inverse().apply(cell * (view.shorter_side() / across as f64))
}
