//! SVG for a pen plotter: one layer for each colour, no stretch twice, and little travel.

mod edges;
mod order;
mod trails;

use super::UNITS;
use super::group::{Pixels, goes_straight_on};
use super::sheet::{Element, Shape, Spot};
use crate::Result;
use crate::geometry::angle::direction;
use crate::geometry::clip;
use crate::geometry::{Bounds, Point};
use crate::support::hash::Map;
use crate::support::stop;
use crate::text::color::Rgb;
use edges::Edge;
use std::fmt::Write;

/// More layers than this are more pens than anyone will change.
const MANY_LAYERS: usize = 16;
/// The sides of a dot stray no further than this from its circle, in [`UNITS`].
const CIRCLE_TOLERANCE: f64 = 8.0;

/// Writes the layers. A viewer hides what lies outside the `canvas`, which is in pixels, but a pen
/// would go there, so every outline is cut at its edge.
pub fn write(
    marks: &[Element],
    canvas: Bounds,
    svg: &mut String,
    warnings: &mut Vec<String>,
) -> Result {
    let area = canvas.mapped(|corner| corner * UNITS as f64);
    let within_area = |ends: &[Spot]| {
        let [from, to] = [ends[0], ends[1]].map(|[x, y]| Point::new(x as f64, y as f64));
        let (from, to) = clip::line(from, to, area)?;
        Some([from, to].map(|end| [end.x.round() as i64, end.y.round() as i64]))
    };
    // Each layer's colour and the width of its thinnest line, in the order of their first use.
    let mut layers: Vec<(Rgb, Option<i64>)> = Vec::new();
    let mut layer_of: Map<Rgb, usize> = Map::default();
    let mut segments = Vec::new();
    for (count, mark) in marks.iter().enumerate() {
        stop::check_at(count)?;
        let layer = *layer_of.entry(mark.color).or_insert(layers.len());
        if layer == layers.len() {
            layers.push((mark.color, None));
        }
        if let Shape::Line { width, .. } = mark.shape {
            layers[layer].1 = Some(layers[layer].1.map_or(width, |other| other.min(width)));
        }
        segments.extend(
            outline(&mark.shape)
                .windows(2)
                .filter_map(within_area)
                .map(|ends| Edge { ends, layer }),
        );
    }

    let (points, mut edges) = edges::each_stretch_once(&segments)?;
    edges.sort_by_key(|edge| edge.layer);
    let by_layer = Vec::from_iter(edges.chunk_by(|a, b| a.layer == b.layer));
    if by_layer.len() > MANY_LAYERS {
        warnings.push(format!("the picture has {} colours, and so as many layers; a palette needs fewer pens than a gradient", by_layer.len()));
    }
    for (number, edges) in (1..).zip(by_layer) {
        let (color, width) = layers[edges[0].layer];
        let width = Pixels(width.unwrap_or(UNITS));
        let _ = writeln!(
            svg,
            "<g inkscape:groupmode=\"layer\" inkscape:label=\"{number} #{color:06x}\" id=\"layer{number}\" stroke=\"#{color:06x}\" stroke-width=\"{width}\">"
        );
        for path in order::with_little_travel(trails::join(edges, &points)?, &points)? {
            write_path(
                path.iter().map(|&index| [points[index].x as i64, points[index].y as i64]),
                svg,
            );
        }
        *svg += "</g>\n";
    }
    Ok(())
}

/// The points that the pen goes through to draw a shape.
fn outline(shape: &Shape) -> Vec<Spot> {
    match *shape {
        // A line of no length is a dab, which a plotter makes only if the pen moves.
        Shape::Line { from, to, .. } if from == to => vec![from, [to[0] + UNITS / 10, to[1]]],
        // A plotter's sheet has no arcs and no stems, but only the lines along them.
        Shape::Line { from, to, .. } | Shape::Arc { from, to, .. } => vec![from, to],
        Shape::Fill(ref corners) | Shape::Stem(ref corners) => {
            [&corners[..], &corners[..1]].concat()
        }
        Shape::Dot { centre: [x, y], radius } => {
            let sides = ((2.2 * (radius as f64 / CIRCLE_TOLERANCE).sqrt()) as u32).max(6);
            let corner = |side: u32| {
                direction(360.0 * f64::from(side % sides) / f64::from(sides)) * radius as f64
            };
            (0..=sides)
                .map(corner)
                .map(|offset| [x + offset.x as i64, y + offset.y as i64])
                .collect()
        }
    }
}

fn write_path(spots: impl Iterator<Item = Spot>, svg: &mut String) {
    let mut corners: Vec<Spot> = Vec::new();
    for spot in spots {
        if matches!(corners[..], [.., start, middle] if goes_straight_on(start, middle, spot)) {
            corners.pop();
        }
        corners.push(spot);
    }
    // Some programs refuse a very long attribute, so a path is written in pieces that meet.
    const LONGEST_PIECE: usize = 50_000;
    for start in (0..corners.len() - 1).step_by(LONGEST_PIECE) {
        *svg += "<path d=\"";
        for (index, &[x, y]) in corners[start..].iter().take(LONGEST_PIECE + 1).enumerate() {
            let _ =
                write!(svg, "{}{} {}", if index == 0 { 'M' } else { 'L' }, Pixels(x), Pixels(y));
        }
        *svg += "\"/>\n";
    }
}
