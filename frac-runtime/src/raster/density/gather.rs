//! Finds how much of a figure's path lies in each pixel.
//!
//! A summary is gone into until a node is under a pixel, or holds less than a set share of the
//! length that can be seen. So the cost is bounded by the canvas, however much the figure overdraws
//! itself.

use super::grid::Grid;
use crate::Result;
use crate::camera::project::{Canvas, Detail};
use crate::camera::view::View;
use crate::figure::summary::placed::Placed;
use crate::figure::viewer::{Glimpse, Viewer};
use crate::figure::{Body, Rooted};
use crate::geometry::clip;
use crate::geometry::{Bounds, Point, Transform};
use crate::marks::flattening::Flattening;
use crate::marks::mark::Mark;
use crate::support::budget::Budget;
use crate::support::threads;
use crate::text::color::Rgb;

/// The longest side of the grid. On a larger canvas, a cell is several pixels.
const LONGEST_SIDE: f64 = 2048.0;
/// The bands that threads share. They are fixed, so that the threads cannot change a sum.
const BANDS: usize = 8;
/// For each cell of the grid, the length that can be seen is cut into at least about this many
/// pieces.
const PIECES_PER_CELL: f64 = 0.7;
/// The pieces that are enough to tell how much of the path can be seen.
const PIECES_TO_SURVEY: f64 = 512.0;
/// A node is not gone into if its radius is under this many cells.
const SMALL: f64 = 0.8;

/// Lengths of line, as shares of all that can be seen.
pub struct Densities {
    pub cells: Vec<f32>,
    /// What one line that crosses a cell adds to it.
    pub one_line: f64,
    width: usize,
    cells_per_pixel: f64,
}

impl Densities {
    #[inline]
    pub fn at(&self, x: u32, y: u32) -> f64 {
        let [column, row] = [x, y].map(|at| (f64::from(at) * self.cells_per_pixel) as usize);
        self.cells[row * self.width + column].into()
    }
}

pub fn densities(view: &View, budget: &Budget) -> Result<Densities> {
    let cells_per_pixel = (LONGEST_SIDE / f64::from(view.size.0.max(view.size.1))).min(1.0);
    let [width, height] =
        [view.size.0, view.size.1].map(|side| (f64::from(side) * cells_per_pixel) as usize + 1);
    // A trace is shaded as the finished picture will be.
    let view =
        &View { projection: view.projection_in(cells_per_pixel), drawn: None, ..view.clone() };
    let figure = &*view.figure;
    let whole_length = figure.mean_mark * figure.mark_count * view.projection.scale();
    let seen = match &figure.body {
        Body::Summary(rooted) => {
            let area = Bounds { min: Point::ZERO, max: Point::new(width as f64, height as f64) };
            share_within(rooted, view.projection, area, budget.work)?
        }
        Body::Stream(_) | Body::Solid(_) => 1.0,
    };
    // At a great depth the whole length overflows, and one line is then as good as nothing.
    let one_line = (whole_length * seen).recip().max(0.0);
    let least = (PIECES_PER_CELL * (width * height) as f64).recip();
    let rows = height.div_ceil(BANDS);
    let bands = threads::map(budget.thread_count(), height.div_ceil(rows), &|band| {
        let mut grid = Grid::new(width, band * rows..height.min((band + 1) * rows))?;
        match &figure.body {
            Body::Summary(rooted) => {
                let area = grid.area();
                let take = &mut |spot, share| grid.add(spot, share / seen, least / 8.0);
                let mut cut = Cut { area, least: least * seen, work: budget.work, take };
                rooted.descend(view.projection, &mut cut)?;
            }
            Body::Stream(_) | Body::Solid(_) => view.project(
                &mut Streamed { grid: &mut grid, one_line },
                Detail::All,
                &budget.step(0.0),
            )?,
        }
        Ok(grid.finish())
    })?;
    Ok(Densities { cells: bands.concat(), one_line, width, cells_per_pixel })
}

/// Roughly the share of the path that lies in `area`. Each estimate lets the next look more
/// closely.
fn share_within(rooted: &Rooted, map: Transform, area: Bounds, work: u64) -> Result<f64> {
    let mut estimate = 1.0;
    loop {
        let mut found = 0.0;
        let take = &mut |spot, share| {
            found += match spot {
                Spot::Circle(..) => share,
                Spot::Line(from, to) => clip::line(from, to, area).map_or(0.0, |(start, end)| {
                    share * ((end - start).length() / (to - from).length()).min(1.0)
                }),
            };
        };
        let least = estimate / PIECES_TO_SURVEY;
        rooted.descend(map, &mut Cut { area, least, work, take })?;
        if !(f64::MIN_POSITIVE..estimate / 2.0).contains(&found) {
            return Ok(if found > 0.0 { found } else { estimate });
        }
        estimate = found;
    }
}

/// Where a piece of the path lies.
enum Spot {
    Line(Point, Point),
    Circle(Point, f64),
}

impl Spot {
    /// Gives where a mark lies, piece by piece, each with its share of the mark.
    #[inline]
    fn each_of(mark: &Mark, area: Bounds, mut take: impl FnMut(Self, f64)) {
        match *mark {
            Mark::Line { from, to } => take(Self::Line(from, to), 1.0),
            Mark::Limb(ref limb) => {
                let how = Flattening { area, ..Flattening::everywhere(SMALL / 4.0) };
                limb.cones([0.0; 2], &how, |cone| {
                    take(Self::Line(cone.ends[0], cone.ends[1]), cone.shares[1] - cone.shares[0]);
                });
            }
            Mark::Dot { .. } | Mark::Fill(_) | Mark::Surface(_) => {
                let (centre, radius) = mark.circle();
                take(Self::Circle(centre, radius), 1.0);
            }
        }
    }

    fn may_meet(&self, area: &Bounds) -> bool {
        match *self {
            Self::Line(..) => true,
            Self::Circle(centre, radius) => Bounds::square(centre, radius).meets(area),
        }
    }
}

impl Grid {
    #[inline]
    fn add(&mut self, spot: Spot, share: f64, least: f64) {
        match spot {
            Spot::Line(from, to) => self.add_along(from, to, share, least),
            Spot::Circle(centre, radius) => self.add_within(centre, radius, share),
        }
    }
}

/// Cuts the part of a figure that lies in `area` into pieces, which are small or hold under `least`
/// of its path. Each goes to `take`, with its share of the path.
struct Cut<'a> {
    area: Bounds,
    least: f64,
    work: u64,
    take: &'a mut dyn FnMut(Spot, f64),
}

impl Cut<'_> {
    #[inline]
    fn offer(&mut self, spot: Spot, share: f64) {
        if spot.may_meet(&self.area) {
            (self.take)(spot, share);
        }
    }
}

impl Viewer for Cut<'_> {
    #[inline]
    fn enters(&mut self, glimpse: &Glimpse) -> Result<bool> {
        if !glimpse.reach(0.0).meets(&self.area) {
            return Ok(false);
        }
        if glimpse.radius >= SMALL && glimpse.placed.stretch.length > self.least {
            return Ok(true);
        }
        self.offer(Spot::Circle(glimpse.centre, glimpse.radius), glimpse.placed.stretch.length);
        Ok(false)
    }

    #[inline]
    fn mark(&mut self, mark: Mark, placed: &Placed) -> Result {
        Spot::each_of(&mark, self.area, |spot, share| {
            self.offer(spot, share * placed.stretch.length)
        });
        Ok(())
    }

    /// Only a fill's circle is needed, so a rough outline will do.
    fn flattening(&self, radius: f64) -> Flattening {
        Flattening { area: self.area, tolerance: radius / 4.0, focus: None, work: self.work }
    }
}

/// Adds up the marks of a stream.
struct Streamed<'a> {
    grid: &'a mut Grid,
    one_line: f64,
}

impl Canvas for Streamed<'_> {
    const UNITS: f64 = 1.0;

    fn area(&self) -> Option<Bounds> {
        Some(self.grid.area())
    }

    fn mark(&mut self, mark: &Mark, _: f64, _: Rgb) {
        let area = self.grid.area();
        Spot::each_of(mark, area, |spot, share| {
            if spot.may_meet(&area) {
                self.grid.add(spot, share * mark.length() * self.one_line, 0.0);
            }
        });
    }
}
