//! The stems of a model, to within a tolerance.

use super::Detail;
use super::skeleton::Axis;
use crate::geometry::Vector;
use crate::geometry::simplify::{distance_from, kept};
use crate::mesh::Mesh;
use crate::mesh::tube::{Ring, Tubes};
use crate::text::color;

/// An axis is left out if it reaches less than this many times what the tolerance has grown by. So a
/// tree loses its twigs long before its limbs lose their shape.
const TWIG: f64 = 25.0;

/// An error in a radius, or a change of colour through all its levels, counts as so many times that length.
const RADIUS_WEIGHT: f64 = 2.0;
const COLOR_IN_PIXELS: f64 = 12.0;

impl Detail<'_> {
    /// The reach below which an axis is left out. The one that reaches furthest never is.
    pub fn shortest(self, axes: &[Axis]) -> f64 {
        let furthest = axes.iter().map(|axis| axis.reach).fold(0.0, f64::max);
        (TWIG * self.slack).min(furthest)
    }
}

/// It is `None` if that takes more than `most` triangles.
pub fn mesh(axes: &[Axis], detail: Detail, most: usize) -> Option<Mesh> {
    let shortest = detail.shortest(axes);
    let mut tubes = detail.tubes();
    // Where many reach equally far, as the lines of a grid do, the last resort is to keep only one.
    let count = if TWIG * detail.slack > 4.0 * shortest { 1 } else { usize::MAX };
    for axis in axes.iter().filter(|axis| axis.reach >= shortest).take(count) {
        add_axis(&mut tubes, &axis.segments, detail);
        if tubes.triangles() > most {
            return None;
        }
    }
    Some(tubes.finish()).filter(|mesh| mesh.triangles.len() <= most)
}

pub fn add_axis(tubes: &mut Tubes, segments: &[[Ring; 2]], detail: Detail) {
    // At each joint, the ring that ends the segment before it and the one that starts the next.
    let last = segments.len() - 1;
    let joint = |index: usize| {
        [
            segments[index.saturating_sub(1)][usize::from(index > 0)],
            segments[index.min(last)][usize::from(index > last)],
        ]
    };
    let error = |from: usize, at: usize, to: usize| {
        let (from, to) = (joint(from)[1], joint(to)[0]);
        let own = joint(at).map(|ring| {
            let share = (ring.distance - from.distance)
                / (to.distance - from.distance).max(f64::MIN_POSITIVE);
            let radius = ring.radius - (from.radius + (to.radius - from.radius) * share);
            let shade = if from.color == ring.color && to.color == ring.color {
                0.0
            } else {
                apart(ring.color, color::mix(from.color, to.color, share))
            };
            if ring.label.texturing != from.label.texturing {
                return f64::INFINITY;
            }
            let bending = detail.wind.map_or(0.0, |wind| wind.bending([from, ring, to], share));
            distance_from(ring.at, [from.at, to.at])
                .max(bending)
                .max(RADIUS_WEIGHT * radius.abs())
                .max(COLOR_IN_PIXELS * detail.pixel * shade)
        });
        own[0].max(own[1])
    };
    let is_loop = (joint(0)[0].at - joint(last + 1)[0].at).length() < detail.pixel + detail.slack;
    let kept =
        kept(last + 2, detail.pixel / 4.0 + detail.slack, if is_loop { 3 } else { 2 }, error);
    for pair in kept.windows(2) {
        let [from, [mut to, next]] = [joint(pair[0]), joint(pair[1])];
        // A small step from one pen to the next is not worth a ring of its own.
        if (to.radius - next.radius).abs() < detail.slack
            && to.label.texturing == next.label.texturing
            && apart(to.color, next.color) * COLOR_IN_PIXELS * detail.pixel <= detail.slack
        {
            to = next;
        }
        tubes.add_between([from[1], to]);
    }
    tubes.close();
}

/// How far apart two colours are, from 0 to 1.
fn apart(a: color::Rgb, b: color::Rgb) -> f64 {
    let levels = a.to_be_bytes().into_iter().zip(b.to_be_bytes()).map(|(a, b)| a.abs_diff(b));
    f64::from(levels.max().unwrap_or(0)) / 255.0
}
