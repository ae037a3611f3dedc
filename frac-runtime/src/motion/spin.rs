//! A turntable: one turn of a figure about the upright axis through its middle, or through an eye's target.

use super::{SMOOTH_DELAY, still};
use crate::Result;
use crate::camera::settings::Settings;
use crate::camera::view::View;
use crate::encode::sequence::Sequence;
use crate::figure::Figure;
use crate::figure::planner::Subject;
use crate::geometry::angle::direction;
use crate::geometry::{Bounds, Point, Point3, Vector};
use crate::grammar::table::Table;
use crate::support::threads;
use std::sync::Arc;

const SPIN_FRAMES: usize = 90;
/// The sides from which the figure is measured, and how closely, in its own units.
const SIDES: u32 = 24;
const PRECISION: f64 = 2e-3;

/// `table` must be one in 3D.
pub fn sequence(table: &Arc<Table>, depth: u32, settings: &Settings) -> Result<Sequence> {
    let mut solid =
        Subject::new(table, depth).solid(settings.usage(), &settings.budget.step(0.1))?;
    let ([azimuth, elevation], is_standing) =
        (solid.angles_for(table), solid.staging.stand.is_some());
    let front = solid.bounds(PRECISION, true)?;
    if front.is_empty() {
        return still::sequence(Figure::within(solid, front), &table.why_blank(depth), settings);
    }
    // From above, -z is at the top.
    let Point { x, y } = solid.square_on([0.0, 90.0]).bounds(PRECISION, true)?.centre();
    let axis = Point3::new(x, 0.0, -y);
    // The eye looks at the axis, so that it need not move.
    let (centre, radius) = solid.staging.focus;
    let on_axis = Point3 { y: centre.y, ..axis };
    solid.staging.focus = (on_axis, radius + (centre - on_axis).length());
    let turned = move |share: f64| {
        let mut turned = solid.seen_from([azimuth - 360.0 * share, elevation]);
        if !is_standing {
            turned.eye.origin = turned.eye.axes.apply(axis * -1.0);
        }
        turned
    };

    let measure = |side: usize| turned(side as f64 / f64::from(SIDES)).bounds(PRECISION, true);
    let sides = threads::map(settings.budget.thread_count(), SIDES as usize, &measure)?;
    let seen = Bounds::around(sides.into_iter().flat_map(|side| [side.min, side.max]));
    // Between two sides, a point may swing out a little further.
    let swing = 1.0 / direction(180.0 / f64::from(SIDES)).x - 1.0;
    let bounds = if is_standing { seen } else { seen.grown(swing * seen.width() / 2.0) };

    let count = settings.frames.unwrap_or(SPIN_FRAMES);
    let mut sequence = Sequence::new(count, SMOOTH_DELAY, move |index, settings| {
        Ok(View::framed(
            Arc::new(Figure::within(turned(index as f64 / count as f64), bounds)),
            settings,
        )
        .into())
    });
    sequence.poster = 0;
    sequence.is_one_solid = true;
    Ok(sequence)
}
