//! The dive for a figure that does not repeat: in from the whole, towards its busiest part.

use super::preview::Preview;
use crate::Result;
use crate::api::animation::SMOOTH_DELAY;
use crate::camera::settings::Settings;
use crate::camera::view::Shot;
use crate::encode::sequence::Reel;
use crate::figure::Figure;
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;
use crate::grammar::table::Table;
use crate::support::maths;
use std::sync::Arc;

const FRAMES: usize = 60;
/// The dive ends when an average line is this share of the canvas.
const LAST_LINE: f64 = 1.0 / 24.0;

pub fn reel(table: &Arc<Table>, depth: u32, why: &str, settings: &Settings) -> Result<Reel> {
    let count = settings.frames.unwrap_or(FRAMES);
    let figure = Figure::for_frames(table, depth, count, settings)?;
    if !figure.has_ink() {
        return Reel::still(figure, &table.why_blank(depth), settings);
    }
    let whole = Shot::framed(Arc::new(figure), settings);
    let busiest = busiest_point(&whole.figure, settings);
    let target = whole.figure.nearest(busiest)?.unwrap_or(busiest);
    let magnification = (LAST_LINE * whole.shorter_side()
        / (whole.figure.grain * whole.view.scale()))
    .clamp(4.0, 256.0);
    let scene = move |index: usize, _: &Settings| {
        let closer = maths::power(magnification, index as f64 / (count - 1).max(1) as f64);
        // The target drifts to the middle of the canvas as it grows.
        let spot = whole.middle().toward(whole.view.apply(target), closer.recip());
        Ok(Shot {
            view: Transform::pinned(whole.view.axis * closer, true, target, spot),
            ..whole.clone()
        }
        .into())
    };
    let mut reel = Reel { poster: 0, ..Reel::new(count, SMOOTH_DELAY, scene) };
    reel.warnings.push(format!("this zoom is a plain dive, which jumps when it loops: {why}"));
    Ok(reel)
}

fn busiest_point(figure: &Arc<Figure>, settings: &Settings) -> Point {
    let shot = Shot::framed(figure.clone(), &Preview::settings());
    let Some(cells) = Preview::of(shot.clone(), settings).map(|preview| preview.cells()) else {
        return figure.bounds.centre();
    };
    let best = (0..cells.len()).max_by(|&a, &b| cells[a].total_cmp(&cells[b])).unwrap_or(0);
    let across = cells.len().isqrt();
    let cell = Point::new((best % across) as f64 + 0.5, (best / across) as f64 + 0.5);
    shot.view.inverse().apply(cell * (shot.shorter_side() / across as f64))
}
