//! Mends a picture in 3D where no order of its marks is right.
//!
//! An SVG has no depth, so its marks are written farthest first. That is wrong where a small thing stands on a large
//! one, or where two cut through each other. Such places are found with a depth buffer, and are painted over.

use super::UNITS;
use super::group::Pixels;
use crate::Result;
use crate::geometry::perspective::Perspective;
use crate::geometry::simplify::kept;
use crate::geometry::{Point, hull};
use crate::raster::solid::visible::{self, Projected};
use crate::text::color;
use crate::text::color::Rgb;
use std::collections::BTreeMap;
use std::fmt::Write;

/// The pixels along the longer side of the depth buffer, which has two cells to each.
const SIDE: f64 = 1024.0;
/// Colours that differ by no more than this in every channel need no mending.
const ALIKE: u8 = 16;
/// In cells: the least area that is mended, and how closely its outline is followed.
const LEAST_AREA: f64 = 3.0;
const TOLERANCE: f64 = 0.75;

/// The corners of the cells at which each edge of a region starts, and those at which they end.
type Edges = BTreeMap<[u32; 2], Vec<[u32; 2]>>;

/// The marks are in [`UNITS`], and have been through a `lens` that is in pixels.
pub fn write(marks: &[Projected], lens: Perspective, size: (u32, u32), svg: &mut String) -> Result {
    if marks.len() < 2 || !marks.iter().all(|mark| color::is_opaque(mark.color)) {
        return Ok(());
    }
    let per_pixel = SIDE / f64::from(size.0.max(size.1));
    let [width, height] =
        [size.0, size.1].map(|side| (f64::from(side) * per_pixel).ceil() as usize);
    let scale = per_pixel / UNITS as f64;
    let scaled = |own: &Projected| Projected {
        mark: own.mark.mapped(|point| point * scale, || scale),
        radii: own.radii.map(|radius| radius * scale),
        color: own.color,
    };
    let shapes = Vec::from_iter(marks.iter().map(scaled));
    let (right, written) = (
        visible::seen(&shapes, (width, height), Some(lens.scaled(per_pixel)))?,
        visible::seen(&shapes, (width, height), None)?,
    );

    let (width, height) = (2 * width, 2 * height);
    let color_in = |cells: &[u32], at: usize| {
        cells[at].checked_sub(1).map(|index| marks[index as usize].color)
    };
    let is_wrong = |at: usize| {
        let pair = color_in(&right, at).zip(color_in(&written, at));
        pair.is_some_and(|(a, b)| {
            color::channels(a)
                .into_iter()
                .zip(color::channels(b))
                .any(|(a, b)| a.abs_diff(b) > ALIKE)
        })
    };
    // A patch reaches a cell into what is right already, so that it leaves no seam.
    let mut patched = vec![None; right.len()];
    for at in (0..right.len()).filter(|&at| is_wrong(at)) {
        for near in [at, at.saturating_sub(1), at + 1, at.saturating_sub(width), at + width] {
            if near < right.len() && color_in(&right, near) == color_in(&right, at) {
                patched[near] = color_in(&right, at);
            }
        }
    }
    for (color, edges) in regions(&patched, width, height) {
        let mut data = String::new();
        for outline in outlines(edges).iter().filter(|outline| hull::area(outline) >= LEAST_AREA) {
            let distance = |from: usize, own: usize, to: usize| {
                (outline[own] - hull::nearest_on(outline[from], outline[to], outline[own])).length()
            };
            for index in kept(outline.len(), TOLERANCE, 4, distance) {
                let [x, y] = [outline[index].x, outline[index].y]
                    .map(|at| Pixels((at / 2.0 / scale) as i64));
                let _ = write!(data, "{}{x} {y}", if index == 0 { 'M' } else { 'L' });
            }
        }
        if !data.is_empty() {
            let _ = writeln!(svg, "<path fill=\"#{color:06x}\" d=\"{data}\"/>");
        }
    }
    Ok(())
}

/// The edges around the cells of each colour. They go clockwise, and so the other way round a hole.
fn regions(cells: &[Option<Rgb>], width: usize, height: usize) -> BTreeMap<Rgb, Edges> {
    let mut regions = BTreeMap::<Rgb, Edges>::new();
    let at = |x: usize, y: usize| if x < width && y < height { cells[y * width + x] } else { None };
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        let Some(color) = at(x, y) else { continue };
        let corners = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]]
            .map(|corner| corner.map(|at| at as u32));
        let beyond =
            [at(x, y.wrapping_sub(1)), at(x + 1, y), at(x, y + 1), at(x.wrapping_sub(1), y)];
        for side in (0..4).filter(|&side| beyond[side] != Some(color)) {
            regions
                .entry(color)
                .or_default()
                .entry(corners[side])
                .or_default()
                .push(corners[(side + 1) % 4]);
        }
    }
    regions
}

/// Joins edges into loops. Each goes through the middles of its edges, and ends where it starts.
fn outlines(mut edges: Edges) -> Vec<Vec<Point>> {
    let mut outlines = Vec::new();
    while let Some(mut from) = edges.keys().next().copied() {
        let mut outline = Vec::new();
        while let Some(to) = edges.get_mut(&from).and_then(Vec::pop) {
            if edges[&from].is_empty() {
                edges.remove(&from);
            }
            outline.push(Point::new((from[0] + to[0]).into(), (from[1] + to[1]).into()) * 0.5);
            from = to;
        }
        outline.extend(outline.first().copied());
        outlines.push(outline);
    }
    outlines
}
