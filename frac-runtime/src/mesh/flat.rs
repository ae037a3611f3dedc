//! Takes a flat figure of any kind into space, where it lies at z = 0.

use crate::camera::project::{Canvas, Detail};
use crate::camera::view::View;
use crate::figure::Body;
use crate::figure::gather::Gatherer;
use crate::figure::solid::Solid;
use crate::figure::summary::Summary;
use crate::geometry::{Point, Point3};
use crate::grammar::texturing::Texturing;
use crate::marks::mapping::Sleeve;
use crate::marks::mark::Mark;
use crate::marks::sink::Sink;
use crate::support::budget::Budget;
use crate::support::hash::{Map, Set};
use crate::text::color::Rgb;
use crate::turtle::plain::{Pen, PenColor};
use crate::turtle::width::Width;
use crate::{ErrorKind, Result};

/// A figure with more marks than this loses the detail that is under `DETAIL` pixels in radius, or
/// as many times `COARSER` than that as it takes to leave `MOST_MARKS`.
const MOST_EXACT: f64 = 200_000.0;
const DETAIL: f64 = 1.5;
const COARSER: f64 = 1.3;
const MOST_MARKS: usize = 400_000;

/// The work that an attempt may take for each of those marks.
const WORK_PER_MARK: u64 = 200;

/// No detail is larger than this many pixels.
const WHOLE_CANVAS: f64 = 2000.0;

/// A mark on the canvas, with the width, the colour and the texture of its pen.
type Drawn = (Mark, f64, (Rgb, Texturing));

/// The figure of a view, with its unit as one step, and whether detail has been left out.
pub fn in_space(view: &View, budget: &Budget) -> Result<(Solid, bool)> {
    let mut lifter = Lifter::default();
    let mut is_simplified = false;
    if view.figure.mark_count > MOST_EXACT && matches!(view.figure.body, Body::Summary(_)) {
        lifter.marks = largest_groups(view, budget)?;
        is_simplified = true;
    } else {
        view.project(&mut lifter, Detail::All, budget)?;
    }

    let mut gatherer = Gatherer::new(Summary::new(view.figure.appearance().clone()), usize::MAX);
    let to_figure = view.projection.inverse();
    for (mark, width, (color, texturing)) in lifter.marks {
        let mark = mark.mapped(|point| Point3::of(to_figure.apply(point)), || to_figure.scale());
        gatherer.add(
            mark,
            Pen { color: PenColor::Fixed(color), width: Width::pixels(width as f32), texturing },
        );
    }
    let (summary, root) = gatherer.finish()?;
    Ok((Solid::new(summary, root), is_simplified || lifter.cell > 0.0))
}

/// The marks of a summary in their order, with a stand-in for each group that must go to make room.
fn largest_groups(view: &View, budget: &Budget) -> Result<Vec<Drawn>> {
    let budget =
        Budget { work: budget.work.min(WORK_PER_MARK * MOST_MARKS as u64), ..budget.clone() };
    let mut radius = DETAIL;
    loop {
        let mut lifter = Lifter { has_stand_ins: true, ..Lifter::default() };
        match view.project(&mut lifter, Detail::Above(radius), &budget) {
            Err(error) if error.kind() == ErrorKind::WorkLimit && radius < WHOLE_CANVAS => {
                radius *= COARSER
            }
            outcome => return outcome.map(|()| lifter.marks.into_iter().rev().collect()),
        }
    }
}

/// Keeps marks. When it has too many, it lays a grid over the canvas, moves each end of a line to the first
/// point that was met in its cell, and keeps one line between any two cells. So what was joined
/// stays joined.
#[derive(Default)]
struct Lifter {
    marks: Vec<Drawn>,
    texturing: Texturing,
    /// If so, a line of no length stands for many small fills.
    has_stand_ins: bool,
    /// In pixels. It is 0 while there is no grid.
    cell: f64,
    points: Map<[i32; 2], Point>,
    /// The cells of the ends of each line, or of the middle of any other mark, with its size in cells.
    seen: Set<([[i32; 2]; 2], u32)>,
}

impl Lifter {
    fn keep(&mut self, (mark, width, color): Drawn) {
        if self.cell == 0.0 {
            return self.marks.push((mark, width, color));
        }
        let cell_of = |point: Point| [point.x, point.y].map(|at| (at / self.cell) as i32);
        let (mark, key) = if let Some(ends) = mark.as_line() {
            let mut cells = ends.map(cell_of);
            let [from, to] = [0, 1].map(|end| *self.points.entry(cells[end]).or_insert(ends[end]));
            cells.sort_unstable();
            (Mark::Line { from, to }, (from != to).then_some((cells, 0)))
        } else {
            let (centre, radius) = mark.circle();
            (mark, Some(([cell_of(centre); 2], (radius / self.cell) as u32)))
        };
        if key.is_some_and(|key| self.seen.insert(key)) {
            self.marks.push((mark, width, color));
        }
    }
}

impl Canvas for Lifter {
    const UNITS: f64 = 1.0;

    fn wear(&mut self, texturing: Texturing, _: impl FnOnce() -> Sleeve) {
        self.texturing = texturing;
    }

    fn mark(&mut self, mark: &Mark, width: f64, color: Rgb) {
        // As a stem, a line of no length would be lost.
        let mark = match *mark {
            Mark::Line { from, to } if self.has_stand_ins && from == to => {
                let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
                Mark::Fill(corners.map(|(x, y)| from + Point::new(x, y) * (0.44 * width)).to_vec())
            }
            Mark::Line { .. }
            | Mark::Dot { .. }
            | Mark::Fill(_)
            | Mark::Limb(_)
            | Mark::Surface(_) => mark.clone(),
        };
        self.keep((mark, width, (color, self.texturing)));
        while self.marks.len() > MOST_MARKS {
            self.cell = DETAIL.max(self.cell * COARSER);
            self.points.clear();
            self.seen.clear();
            std::mem::take(&mut self.marks).into_iter().for_each(|drawn| self.keep(drawn));
        }
    }
}
