//! Takes a flat figure of any kind into space, where it lies at z = 0.

use crate::Result;
use crate::camera::project::{Canvas, Detail};
use crate::camera::view::View;
use crate::figure::Body;
use crate::figure::gather::Gatherer;
use crate::figure::mark::Mark;
use crate::figure::sink::{Sink, StoredMark};
use crate::figure::solid::Solid;
use crate::figure::summary::Summary;
use crate::geometry::{Point3, Transform, Vector};
use crate::limits;
use crate::support::budget::Budget;
use crate::text::color::Rgb;
use crate::turtle::plain::{Pen, PenColor};
use crate::turtle::width::Width;

/// A figure with more marks than this loses the detail that is under `DETAIL` pixels in radius.
const MOST_EXACT: f64 = 200_000.0;
const DETAIL: f64 = 1.5;

/// The figure of a view, with its unit as one step, and whether detail has been left out.
pub fn in_space(view: &View, budget: &Budget) -> Result<(Solid, bool)> {
    let is_simplified =
        view.figure.mark_count > MOST_EXACT && matches!(view.figure.body, Body::Summary(_));
    let mut lifter = Lifter {
        gatherer: Gatherer::new(
            Summary::new(view.figure.appearance().clone()),
            limits::held_in_space(budget.work),
        ),
        backwards: is_simplified.then(Vec::new),
        to_figure: view.projection.inverse(),
    };
    view.project(
        &mut lifter,
        if is_simplified { Detail::Above(DETAIL) } else { Detail::All },
        budget,
    )?;
    let Lifter { mut gatherer, backwards, .. } = lifter;
    backwards.iter().flatten().rev().for_each(|mark| mark.replay(&mut gatherer));
    let (summary, root) = gatherer.finish("for a mesh, this figure is held mark by mark")?;
    Ok((Solid::new(summary, root), is_simplified))
}

struct Lifter {
    gatherer: Gatherer,
    /// The marks so far, if they come from last to first and must be turned round.
    backwards: Option<Vec<StoredMark<Point3>>>,
    to_figure: Transform,
}

impl Canvas for Lifter {
    const UNITS: f64 = 1.0;

    fn mark(&mut self, mark: &Mark, width: f64, color: Rgb) {
        let lift = |point| Point3::ZERO.with_flat(self.to_figure.apply(point));
        let mark = mark.mapped(lift, || self.to_figure.scale());
        let length = mark.length();
        let pen = Pen::new(PenColor::Fixed(color), Width::pixels(width as f32));
        match &mut self.backwards {
            Some(marks) => marks.push(StoredMark { mark, length, pen }),
            None => self.gatherer.mark(&mark, length, pen),
        }
    }
}
