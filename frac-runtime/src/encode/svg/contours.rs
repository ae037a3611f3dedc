//! Traces the outlines of regions in a grid of cells, and writes them.

use super::group::Pixels;
use crate::geometry::simplify::kept;
use crate::geometry::{Point, hull};
use crate::support::hash::mix;
use crate::text::color::{self, Rgb};
use std::collections::BTreeMap;
use std::fmt::Write;

/// In cells: the least area that is written, and how closely its outline is followed.
const LEAST_AREA: f64 = 3.0;
const TOLERANCE: f64 = 0.75;

/// The edges around some cells: the corners at which they start, and for each the corners at which they end.
/// They go clockwise, and so the other way round a hole.
#[derive(Default)]
pub struct Region(BTreeMap<[u32; 2], Vec<[u32; 2]>>);

/// `left` is given a cell's value and its neighbour's, which is `None` past the grid. It names the regions that the
/// cell is in and the neighbour is not.
pub fn regions<T: Copy + PartialEq, K: Ord, I: IntoIterator<Item = K>>(
    cells: &[T],
    width: usize,
    left: impl Fn(T, Option<T>) -> I,
) -> BTreeMap<K, Region> {
    let (mut regions, height) = (BTreeMap::<K, Region>::new(), cells.len() / width);
    let at = |x: usize, y: usize| (x < width && y < height).then(|| cells[y * width + x]);
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        let own = cells[y * width + x];
        let corners = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]]
            .map(|corner| corner.map(|at| at as u32));
        let beyond =
            [at(x, y.wrapping_sub(1)), at(x + 1, y), at(x, y + 1), at(x.wrapping_sub(1), y)];
        for side in (0..4).filter(|&side| beyond[side] != Some(own)) {
            for key in left(own, beyond[side]) {
                let Region(edges) = regions.entry(key).or_default();
                edges.entry(corners[side]).or_default().push(corners[(side + 1) % 4]);
            }
        }
    }
    regions
}

/// A translucent one is not smoothed, so that it fits the hole that is cut for it.
pub fn write_path(data: &str, color: Rgb, svg: &mut String) {
    let _ = write!(svg, "<path fill=\"#{:06x}\"", color::opaque(color));
    if !color::is_opaque(color) {
        let _ = write!(
            svg,
            " opacity=\"{:.3}\" shape-rendering=\"crispEdges\"",
            f64::from(color::opacity(color)) / 255.0
        );
    }
    let _ = writeln!(svg, " d=\"{data}\"/>");
}

/// Writes what shows only where the shapes of a mask are white. The mask is named for those, so that pictures can share a web page.
pub fn write_masked(shapes: &str, svg: &mut String, write: impl FnOnce(&mut String)) {
    let name = shapes.bytes().fold(0, |hash, byte| mix(hash ^ u64::from(byte)));
    let _ = writeln!(
        svg,
        "<mask id=\"m{name:x}\" maskUnits=\"userSpaceOnUse\">\n{shapes}</mask>\n<g mask=\"url(#m{name:x})\">"
    );
    write(svg);
    *svg += "</g>\n";
}

impl Region {
    /// The data of its path, unless it is all too small. `place` takes a point from cells to [`UNITS`](super::UNITS).
    pub fn path(mut self, place: impl Fn(f64) -> f64) -> Option<String> {
        let mut data = String::new();
        for outline in std::iter::from_fn(|| self.take_outline())
            .filter(|outline| hull::area(outline) >= LEAST_AREA)
        {
            let distance = |from: usize, own: usize, to: usize| {
                (outline[own] - hull::nearest_on(outline[from], outline[to], outline[own])).length()
            };
            for index in kept(outline.len(), TOLERANCE, 4, distance) {
                let [x, y] =
                    [outline[index].x, outline[index].y].map(|at| Pixels(place(at) as i64));
                let _ = write!(data, "{}{x} {y}", if index == 0 { 'M' } else { 'L' });
            }
        }
        Some(data).filter(|data| !data.is_empty())
    }

    /// Joins edges into a loop, which goes through their middles and ends where it starts.
    fn take_outline(&mut self) -> Option<Vec<Point>> {
        let Self(edges) = self;
        let (mut from, mut outline) = (*edges.keys().next()?, Vec::new());
        while let Some(to) = edges.get_mut(&from).and_then(Vec::pop) {
            if edges[&from].is_empty() {
                edges.remove(&from);
            }
            outline.push(Point::new((from[0] + to[0]).into(), (from[1] + to[1]).into()) * 0.5);
            from = to;
        }
        outline.extend(outline.first().copied());
        Some(outline)
    }
}
