//! SVG, laid out for a pen plotter: joined paths, in one group for each colour.

mod group;

use crate::geometry::{Bounds, Point};
use crate::picture::{Canvas, Report, Settings, Shot};
use crate::support::hash::{Map, Set};
use crate::{Result, limits, text::color::Rgb};
use group::{Group, Spot};
use std::fmt::Write;

/// Coordinates are whole numbers of these to a pixel.
const UNITS: i64 = 100;
/// The grid that a simplified picture is snapped to.
const COARSE_GRID: i64 = UNITS;
/// The canvas is divided into this many cells each way, to find what overlaps what.
const CELLS: usize = 128;

pub fn encode(shot: &Shot, settings: &Settings, report: &mut Report) -> Result<Vec<u8>> {
    let simplify = shot.figure.marks > limits::SVG_LINES as f64;
    if simplify {
        report.warnings.push(format!(
            "the picture has more than {} lines, so the SVG leaves out detail smaller than a pixel",
            limits::SVG_LINES
        ));
    }
    let mut sheet = Sheet {
        area: Bounds { min: Point::ZERO, max: shot.canvas().max * Sheet::UNITS },
        drawn: simplify.then(Set::default),
        groups: Vec::new(),
        latest: Map::default(),
        cells: vec![Cell::default(); CELLS * CELLS],
    };
    shot.project(&mut sheet, if simplify { 0.5 } else { 0.0 }, settings.work, &settings.progress)?;
    let ((width, height), background) = (shot.size, shot.figure.look().background);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
    );
    let _ =
        writeln!(svg, "<rect width=\"{width}\" height=\"{height}\" fill=\"#{background:06x}\"/>");
    sheet.groups.into_iter().for_each(|group| group.write(&mut svg));
    Ok((svg + "</svg>\n").into_bytes())
}

/// The last groups that have a mark, and a solid mark, in one cell.
#[derive(Clone, Copy, Default)]
struct Cell {
    any: usize,
    solid: usize,
}

struct Sheet {
    area: Bounds,
    /// The lines so far, when the picture is being simplified.
    drawn: Option<Set<(Spot, Spot)>>,
    groups: Vec<Group>,
    /// The last group of each colour.
    latest: Map<Rgb, usize>,
    cells: Vec<Cell>,
}

impl Sheet {
    fn snap(&self, point: Point) -> Spot {
        let grid = if self.drawn.is_some() { COARSE_GRID } else { 1 };
        let half = (grid / 2) as f64;
        [point.x, point.y].map(|at| {
            ((at.clamp(-1e15, 1e15) - half) / grid as f64).round() as i64 * grid + grid / 2
        })
    }

    /// The group for a mark. Lines may cross in any order, but a fill or a dot must keep its
    /// place over and under its neighbours, and only for that does a colour get a second group.
    fn group(&mut self, color: Rgb, bounds: Bounds, solid: bool) -> &mut Group {
        let cell = |at: f64, side: f64| ((at / side * CELLS as f64) as usize).min(CELLS - 1);
        let (min, max, size) = (bounds.min, bounds.max, self.area.max);
        let covered = (cell(min.y, size.y)..=cell(max.y, size.y))
            .flat_map(|y| (cell(min.x, size.x)..=cell(max.x, size.x)).map(move |x| y * CELLS + x));
        let beneath =
            |index: usize| if solid { self.cells[index].any } else { self.cells[index].solid };
        let lowest = covered.clone().map(beneath).max().unwrap_or(0);
        let index =
            self.latest.get(&color).copied().filter(|&index| index >= lowest).unwrap_or_else(
                || {
                    self.groups.push(Group::new(color));
                    self.latest.insert(color, self.groups.len() - 1);
                    self.groups.len() - 1
                },
            );
        for cell in covered {
            let cell = &mut self.cells[cell];
            cell.any = cell.any.max(index);
            cell.solid = if solid { index } else { cell.solid };
        }
        &mut self.groups[index]
    }
}

/// The part of a line that is within `area`.
fn clipped(from: Point, to: Point, area: Bounds) -> Option<(Point, Point)> {
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for (start, end, low, high) in
        [(from.x, to.x, area.min.x, area.max.x), (from.y, to.y, area.min.y, area.max.y)]
    {
        if start != end {
            let (a, b) = ((low - start) / (end - start), (high - start) / (end - start));
            (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
        } else if !(low..=high).contains(&start) {
            return None;
        }
    }
    (enter <= leave)
        .then(|| (from.toward(to, enter), if leave < 1.0 { from.toward(to, leave) } else { to }))
}

impl Canvas for Sheet {
    const UNITS: f64 = UNITS as f64;

    fn line(&mut self, from: Point, to: Point, width: f64, color: Rgb) {
        let Some((from, to)) = clipped(from, to, self.area.grown(width)) else { return };
        let (a, b) = (self.snap(from), self.snap(to));
        if let Some(drawn) = &mut self.drawn {
            let fresh = drawn.insert((a.min(b), a.max(b)));
            // A line's ends count as drawn, so that no dot is added on top of them.
            drawn.extend([(a, a), (b, b)].into_iter().filter(|_| fresh));
            if !fresh {
                return;
            }
        }
        let width = (width as i64).max(UNITS / 4);
        self.group(color, Bounds::around([from, to]).grown(width as f64 / 2.0), false)
            .line(a, b, width);
    }

    fn dot(&mut self, centre: Point, radius: f64, color: Rgb) {
        let (bounds, spot) = (Bounds::square(centre, radius), self.snap(centre));
        let size = [radius as i64, -1];
        if bounds.meets(&self.area)
            && self.drawn.as_mut().is_none_or(|drawn| drawn.insert((spot, size)))
        {
            self.group(color, bounds, true).dot(spot, (radius as i64).max(UNITS / 8));
        }
    }

    fn fill(&mut self, corners: &[Point], color: Rgb) {
        let bounds = Bounds::around(corners.iter().copied());
        let mut spots: Vec<_> = corners.iter().map(|&corner| self.snap(corner)).collect();
        spots.dedup();
        if bounds.meets(&self.area) && spots.len() > 2 {
            self.group(color, bounds, true).fill(&spots);
        }
    }
}
