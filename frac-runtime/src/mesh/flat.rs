//! Takes a flat figure of any kind into space, where it lies at z = 0.

use crate::Result;
use crate::camera::project::{Canvas, Detail};
use crate::camera::view::View;
use crate::figure::Body;
use crate::figure::mark::StoredMark;
use crate::figure::solid::Solid;
use crate::figure::solid::gather::Gatherer;
use crate::geometry::point::Point;
use crate::geometry::space::Point3;
use crate::geometry::transform::Transform;
use crate::geometry::vector::Vector;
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
        gatherer: Gatherer::new(view.figure.appearance().clone(), budget.work),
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
    Ok((gatherer.finish("for a mesh, this figure is held mark by mark")?, is_simplified))
}

struct Lifter {
    gatherer: Gatherer,
    /// The marks so far, if they come from last to first and must be turned round.
    backwards: Option<Vec<StoredMark<Point3>>>,
    to_figure: Transform,
}

impl Lifter {
    fn lift(&self, point: Point) -> Point3 {
        Point3::ZERO.with_flat(self.to_figure.apply(point))
    }

    fn add(&mut self, mark: StoredMark<Point3>) {
        match &mut self.backwards {
            Some(marks) => marks.push(mark),
            None => mark.replay(&mut self.gatherer),
        }
    }
}

fn pen_of(color: Rgb, pixels: f64) -> Pen {
    Pen::new(PenColor::Fixed(color), Width::pixels(pixels as f32))
}

impl Canvas for Lifter {
    const UNITS: f64 = 1.0;

    fn line(&mut self, from: Point, to: Point, width: f64, color: Rgb) {
        let [from, to] = [from, to].map(|end| self.lift(end));
        self.add(StoredMark::Line {
            from,
            to,
            length: (to - from).length(),
            pen: pen_of(color, width),
        });
    }

    fn dot(&mut self, centre: Point, radius: f64, color: Rgb) {
        let radius = radius * self.to_figure.scale();
        self.add(StoredMark::Dot { centre: self.lift(centre), radius, pen: pen_of(color, 0.0) });
    }

    fn fill(&mut self, corners: &[Point], color: Rgb) {
        if corners.len() > 2 {
            let corners = corners.iter().map(|&corner| self.lift(corner)).collect();
            self.add(StoredMark::Fill { corners, pen: pen_of(color, 0.0) });
        }
    }
}
