//! Sorts marks into groups of one colour each.
//!
//! A mark must keep its place over and under its neighbours, and only for that does a colour get another group.

use super::UNITS;
use super::group::Group;
use super::sheet::{Element, Shape, Spot};
use crate::support::hash::Map;
use crate::support::maths;
use crate::text::color;
use crate::text::color::Rgb;
use std::fmt::Write;

/// The canvas is divided into this many cells each way, to find what overlaps what.
const CELLS: usize = 128;
/// A fill that is this many pixels wide and high can grow by half a pixel unnoticed.
const LARGE_FILL: i64 = 16;

/// How many fills have each edge.
type EdgeCounts = Map<(Spot, Spot), u32>;

pub fn write(marks: &[Element], size: (u32, u32), svg: &mut String) {
    if marks.iter().all(|mark| color::is_opaque(mark.color)) {
        return groups(marks, size).into_iter().for_each(|group| group.write(svg));
    }
    let edge_counts = count_edges(marks);
    // What shows through depends on the order, so all of that is kept.
    for layer in marks.chunk_by(|a, b| a.layer == b.layer) {
        let opacity = color::opacity(layer[0].color);
        if opacity < u8::MAX {
            let _ = writeln!(svg, "<g opacity=\"{:.3}\">", f64::from(opacity) / 255.0);
        }
        for run in layer.chunk_by(|a, b| a.color == b.color) {
            let mut group = Group::new(color::opaque(run[0].color));
            for Element { shape, .. } in run {
                add(&mut group, shape, Some(&edge_counts).filter(|_| opacity == u8::MAX));
            }
            group.write(svg);
        }
        if opacity < u8::MAX {
            *svg += "</g>\n";
        }
    }
}

/// With no `edge_counts`, the seams between fills are left open.
fn add(group: &mut Group, shape: &Shape, edge_counts: Option<&EdgeCounts>) {
    match *shape {
        Shape::Line { from, to, width } => group.line(from, to, width),
        Shape::Arc { from, to, width, radius, is_clockwise } => {
            group.arc([from, to], width, radius, is_clockwise)
        }
        Shape::Dot { centre, radius } => group.dot(centre, radius),
        Shape::Fill(ref corners) => match edge_counts {
            Some(counts) => add_fill(group, corners, extent(shape), counts),
            None => group.fill(corners, false),
        },
        Shape::Stem(ref corners) => group.fill(corners, false),
    }
}

fn groups(marks: &[Element], size: (u32, u32)) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    let mut latest: Map<Rgb, usize> = Map::default();
    // The index of the last group that has a mark in each cell.
    let mut cells = vec![0; CELLS * CELLS];
    let edge_counts = count_edges(marks);
    for mark in marks {
        let [min, max] = extent(&mark.shape);
        let cell = |at: i64, side: u32| {
            ((at.max(0) * CELLS as i64 / (i64::from(side) * UNITS)) as usize).min(CELLS - 1)
        };
        let columns = cell(min[0], size.0)..=cell(max[0], size.0);
        let rows = cell(min[1], size.1)..=cell(max[1], size.1);
        let covered = rows.flat_map(|y| columns.clone().map(move |x| y * CELLS + x));
        let lowest = covered.clone().map(|at| cells[at]).max().unwrap_or(0);
        let index = latest.entry(mark.color).or_insert(groups.len());
        if *index < lowest || *index == groups.len() {
            *index = groups.len();
            groups.push(Group::new(mark.color));
        }
        covered.for_each(|at| cells[at] = *index);
        add(&mut groups[*index], &mark.shape, Some(&edge_counts));
    }
    groups
}

/// Viewers smooth each fill's edge alone, so the page shows through where two touch. An outline closes that seam, but would
/// swell a small leaf. So only a large fill or a tile has one, and any other has a line along each edge that it shares.
fn add_fill(group: &mut Group, corners: &[Spot], [min, max]: [Spot; 2], counts: &EdgeCounts) {
    let length = |(a, b): &(Spot, Spot)| maths::hypot((b[0] - a[0]) as f64, (b[1] - a[1]) as f64);
    let shared = || edges(corners).filter(|edge| counts[edge] > 1);
    let is_large = (max[0] - min[0]).min(max[1] - min[1]) >= LARGE_FILL * UNITS;
    let has_outline = is_large
        || shared().map(|edge| length(&edge)).sum::<f64>()
            > 0.7 * edges(corners).map(|edge| length(&edge)).sum::<f64>();
    group.fill(corners, has_outline);
    for edge @ (a, b) in shared().filter(|edge| !has_outline && length(edge) > 2.0 * UNITS as f64) {
        // Its round ends stay within the edge.
        let inset = [0, 1]
            .map(|axis| ((b[axis] - a[axis]) as f64 * UNITS as f64 / (2.0 * length(&edge))) as i64);
        group.line([a[0] + inset[0], a[1] + inset[1]], [b[0] - inset[0], b[1] - inset[1]], UNITS);
    }
}

/// The least and the greatest coordinates of a shape's ink.
fn extent(shape: &Shape) -> [Spot; 2] {
    let (spots, margin): (&[Spot], i64) = match shape {
        Shape::Line { from, to, width } => (&[*from, *to], width / 2),
        Shape::Dot { centre, radius } => (&[*centre], *radius),
        // Such an arc strays from its chord by less than a third of that.
        Shape::Arc { from, to, width, .. } => {
            (&[*from, *to], width / 2 + ((to[0] - from[0]).abs() + (to[1] - from[1]).abs()) / 3)
        }
        Shape::Fill(corners) | Shape::Stem(corners) => (corners, 0),
    };
    let along = |axis: usize| spots.iter().map(move |spot| spot[axis]);
    let min = [0, 1].map(|axis| along(axis).min().unwrap_or(0) - margin);
    let max = [0, 1].map(|axis| along(axis).max().unwrap_or(0) + margin);
    [min, max]
}

/// A polygon's edges, each with its lesser end first.
fn edges(corners: &[Spot]) -> impl Iterator<Item = (Spot, Spot)> {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&a, &b)| (a.min(b), a.max(b)))
}

fn count_edges(marks: &[Element]) -> EdgeCounts {
    let mut counts = Map::default();
    for mark in marks {
        if let Shape::Fill(corners) = &mark.shape {
            edges(corners).for_each(|edge| *counts.entry(edge).or_default() += 1);
        }
    }
    counts
}
