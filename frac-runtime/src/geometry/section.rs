//! The cross-sections of tubes, and how the corners of two are paired so that one can blend into the other.

use super::Point;
use super::angle::direction;
use super::grid::strips;
use crate::support::maths;
use std::f64::consts::TAU;
use std::sync::Arc;

/// The corners of a cross-section, in radii to the left and upwards. `None` is a circle.
pub type Section = Option<Arc<[Point]>>;

pub fn is_closed(corners: &[Point]) -> bool {
    corners.first() == corners.last()
}

/// How many sides keep to within `tolerance` of a circle. There are at least six.
pub fn sides(radius: f64, tolerance: f64) -> usize {
    strips(radius * TAU * TAU, tolerance).max(6)
}

/// The corners of a circle with so many sides, from a bearing in degrees. The first is also the last.
pub fn circle(sides: usize, start: f64) -> Vec<Point> {
    (0..=sides)
        .map(|side| direction(start + 360.0 * (side % sides) as f64 / sides as f64))
        .collect()
}

/// Each point of the first section, with the point of the second that it becomes. A circle has so many
/// `sides`. Both keep all their corners, so neither parts from the piece of tube beyond it.
///
/// Two lists with as many corners are paired one by one. Any others are paired by the share of the
/// way round, from about the same bearing.
pub fn paired([first, last]: &[Section; 2], sides: usize) -> Vec<[Point; 2]> {
    let corners = |own: &Section, other: &Section| match (own, other) {
        (Some(own), _) => own.to_vec(),
        (None, None) => circle(sides, 0.0),
        (None, Some(other)) => circle(sides, seam_of(other)),
    };
    let (from, mut to) = (corners(first, last), corners(last, first));
    if turning(&from) * turning(&to) < 0.0 && (is_closed(&from) || is_closed(&to)) {
        to.reverse();
    }
    if from.len() == to.len() {
        return from.into_iter().zip(to).map(Into::into).collect();
    }
    if is_closed(&from) && is_closed(&to) {
        let nearness = |at: &usize| to[*at].dot(from[0]) / to[*at].length().max(f64::MIN_POSITIVE);
        let start = (0..to.len() - 1).max_by(|a, b| nearness(a).total_cmp(&nearness(b)));
        to.pop();
        to.rotate_left(start.unwrap_or(0));
        to.push(to[0]);
    }
    by_share(&from, &to)
}

/// The bearing at which a circle is cut, to be paired with these corners.
fn seam_of(corners: &[Point]) -> f64 {
    let way = if is_closed(corners) { corners[0] } else { corners[corners.len() / 2] * -1.0 };
    maths::bearing(way.x, way.y)
}

/// It is positive if the corners go anticlockwise round the axis.
fn turning(corners: &[Point]) -> f64 {
    corners.windows(2).map(|side| side[0].cross(side[1])).sum()
}

fn by_share(from: &[Point], to: &[Point]) -> Vec<[Point; 2]> {
    let outlines = [from, to];
    let shares = outlines.map(|corners| {
        let mut lengths = vec![0.0];
        for side in corners.windows(2) {
            lengths.push(lengths[lengths.len() - 1] + (side[1] - side[0]).length());
        }
        let whole = lengths[lengths.len() - 1].max(f64::MIN_POSITIVE);
        Vec::from_iter(lengths.into_iter().map(|length| length / whole))
    });
    let (mut pairs, mut passed) = (vec![[from[0], to[0]]], [0, 0]);
    loop {
        let next = [0, 1].map(|end| shares[end].get(passed[end] + 1).copied());
        let Some(share) = next.into_iter().flatten().reduce(f64::min) else { return pairs };
        pairs.push([0, 1].map(|end| {
            let (corners, at) = (outlines[end], passed[end]);
            match next[end] {
                Some(next) if next > share => corners[at]
                    .toward(corners[at + 1], (share - shares[end][at]) / (next - shares[end][at])),
                Some(_) => {
                    passed[end] += 1;
                    corners[at + 1]
                }
                None => corners[at],
            }
        }));
    }
}

#[test]
fn both_sections_keep_their_corners_and_no_pair_crosses_the_axis() {
    let square = [(1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)];
    let clockwise_triangle = [(-1, -1), (0, 2), (1, -1), (-1, -1)];
    let section = |corners: &[(i32, i32)]| -> Section {
        Some(corners.iter().map(|&(x, y)| Point::new(x.into(), y.into())).collect())
    };
    let all = [section(&square), section(&clockwise_triangle), None];
    for (first, last) in all.iter().flat_map(|first| all.iter().map(move |last| (first, last))) {
        let sections = [first.clone(), last.clone()];
        let pairs = paired(&sections, 12);
        for (end, section) in sections.iter().enumerate() {
            let mut corners = section.iter().flat_map(|corners| corners.iter());
            assert!(corners.all(|corner| pairs.iter().any(|pair| pair[end] == *corner)));
        }
        assert!(pairs.iter().all(|[from, to]| from.dot(*to) > 0.0), "{pairs:?}");
        assert_eq!(pairs.first(), pairs.last());
    }
}
