//! Cuts segments into edges that never lie along one another.
//!
//! Where two segments overlap, an end of one lies on the other. So once each is cut at every end
//! that lies on it, the pieces that overlap are equal, and only one of them need be kept.

use crate::Result;
use crate::encode::svg::sheet::Spot;
use crate::geometry::Point;
use crate::geometry::tree::PointTree;
use crate::support::hash::{Map, Set};
use crate::support::stop;

/// Points closer than this, in hundredths of a pixel, are one. Rounding moves each by up to 0.7.
const SAME_PLACE: f64 = 1.6;

pub struct Edge<End> {
    pub ends: [End; 2],
    pub layer: usize,
}

/// The points, and edges between their indices. A stretch has the layer of its last segment, which
/// is the one on top.
pub fn each_stretch_once(segments: &[Edge<Spot>]) -> Result<(Vec<Point>, Vec<Edge<usize>>)> {
    let (points, index_of) = merged_ends(segments)?;
    let tree = PointTree::new(&points);
    let mut seen_whole = Set::default();
    let mut seen = Set::default();
    let mut edges = Vec::new();
    for (count, segment) in segments.iter().rev().enumerate() {
        stop::check_at(count)?;
        let [first, last] = segment.ends.map(|end| index_of[&end]);
        if first == last || !seen_whole.insert((first.min(last), first.max(last))) {
            continue;
        }
        let [from, to] = [points[first], points[last]];
        let along = |index: usize| (points[index] - from).dot(to - from);
        let mut stops = tree.near_segment(from, to, SAME_PLACE);
        stops.retain(|&stop| {
            stop == first || stop == last || along(stop) > 0.0 && along(stop) < along(last)
        });
        stops.sort_by(|&a, &b| along(a).total_cmp(&along(b)));
        let pieces = stops
            .windows(2)
            .filter(|pair| seen.insert((pair[0].min(pair[1]), pair[0].max(pair[1]))));
        edges.extend(pieces.map(|pair| Edge { ends: [pair[0], pair[1]], layer: segment.layer }));
    }
    Ok((points, edges))
}

/// One point for each cluster of ends, and the index of each end's point.
fn merged_ends(segments: &[Edge<Spot>]) -> Result<(Vec<Point>, Map<Spot, usize>)> {
    let mut points = Vec::new();
    let mut index_of: Map<Spot, usize> = Map::default();
    for (count, [x, y]) in segments.iter().flat_map(|segment| segment.ends).enumerate() {
        stop::check_at(count)?;
        if !index_of.contains_key(&[x, y]) {
            // The point claims those around it that no other has.
            for neighbour in
                (-1..=1).flat_map(|down| (-1..=1).map(move |across| [x + across, y + down]))
            {
                index_of.entry(neighbour).or_insert(points.len());
            }
            points.push(Point::new(x as f64, y as f64));
        }
    }
    Ok((points, index_of))
}
