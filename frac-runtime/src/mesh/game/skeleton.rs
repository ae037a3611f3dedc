//! Finds what grows from what, among marks that come in the order in which they were drawn.
//!
//! A mark grows from the stem that last ended where it starts. After a jump there is none, and it is
//! measured from the nearest joint on the way back to the root.

use crate::figure::solid::detail::SolidMark;
use crate::geometry::{Point3, Vector};
use crate::marks::form::surface::Surface;
use crate::marks::mark::Mark;
use crate::mesh::tube::Ring;
use crate::support::hash::Map;
use crate::text::color::Rgb;
use crate::turtle::width::Width;

/// Points within this many pixels are one joint.
const JOINT: f64 = 0.05;

/// After a jump, so many joints are looked at.
const MOST_LOOKED_AT: usize = 32;

struct Segment {
    ends: [Ring; 2],
    parent: Option<usize>,
}

/// A run of segments, each of which goes on from the last.
pub struct Axis {
    pub segments: Vec<[Ring; 2]>,
    /// Its length, and the diameter of its foot. Nothing that grows from it reaches further.
    pub reach: f64,
}

/// A leaf, a dot or a box.
pub struct Organ {
    pub mark: Mark<Point3>,
    pub color: Rgb,
    /// Where it is attached, and how far that is from the root.
    pub foot: Point3,
    pub distance: f64,
}

pub struct Skeleton {
    segments: Vec<Segment>,
    pub organs: Vec<Organ>,
    /// For each cell of a fine grid, the segment that last ended there.
    joints: Map<[i64; 3], usize>,
    per_cell: f64,
}

impl Skeleton {
    /// The root is at the origin. `radius` gives that of a pen.
    pub fn new(marks: Vec<SolidMark>, pixel: f64, radius: impl Fn(Width) -> f64) -> Self {
        let (segments, organs, joints) = Default::default();
        let mut skeleton = Self { segments, organs, joints, per_cell: (JOINT * pixel).recip() };
        for SolidMark { mark, widths, colors, flat_ends } in marks {
            let foot = match &mark {
                Mark::Line { from: at, .. } | Mark::Dot { centre: at, .. } => *at,
                Mark::Fill(corners) => corners[0],
                Mark::Limb(limb) => limb.curve.from,
                Mark::Surface(surface) => match **surface {
                    Surface::Blade(blade) => blade.midrib.from,
                    Surface::Box(corner, [_, across, up]) => corner + (across + up) * 0.5,
                    Surface::Curved(ref curved) => curved.origin,
                },
            };
            let (parent, distance) = skeleton.locate(foot);
            let Some([from, to]) = mark.as_line() else {
                skeleton.organs.push(Organ { mark, color: colors[0], foot, distance });
                continue;
            };
            let ring = |end: usize, at, distance| Ring {
                at,
                radius: radius(widths[end]),
                color: colors[end],
                distance,
                is_flat: flat_ends[end],
            };
            skeleton.joints.insert(skeleton.cell(to, [0.5; 3]), skeleton.segments.len());
            skeleton.segments.push(Segment {
                ends: [ring(0, from, distance), ring(1, to, distance + (to - from).length())],
                parent,
            });
        }
        skeleton
    }

    fn cell(&self, point: Point3, shift: [f64; 3]) -> [i64; 3] {
        let at = (point * self.per_cell).to_array();
        [0, 1, 2].map(|axis| (at[axis] + shift[axis]).floor() as i64)
    }

    /// The segment that ends at a point, if any does, and the point's distance from the root.
    pub fn locate(&self, point: Point3) -> (Option<usize>, f64) {
        // Rounding may have put the joint in a cell beside the point's own.
        let beside =
            (0..8_u8).map(|bits| [1, 2, 4].map(|bit| f64::from(u8::from(bits & bit != 0))));
        let mut cells = [[0.5; 3]].into_iter().chain(beside).map(|shift| self.cell(point, shift));
        if let Some(&index) = cells.find_map(|cell| self.joints.get(&cell)) {
            return (Some(index), self.segments[index].ends[1].distance);
        }
        let back = std::iter::successors(self.segments.last(), |segment| {
            Some(&self.segments[segment.parent?])
        });
        let joints = back
            .take(MOST_LOOKED_AT)
            .flat_map(|segment| segment.ends)
            .map(|ring| (ring.at, ring.distance));
        let gaps = joints
            .chain([(Point3::ZERO, 0.0)])
            .map(|(at, distance)| ((at - point).length(), distance));
        let (gap, distance) = gaps.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        (None, distance + gap)
    }

    /// Every segment, in axes. At each fork, an axis goes on along the branch that reaches furthest.
    pub fn axes(&self) -> Vec<Axis> {
        let mut farthest =
            Vec::from_iter(self.segments.iter().map(|segment| segment.ends[1].distance));
        let mut next = vec![None; self.segments.len()];
        for (index, segment) in self.segments.iter().enumerate().rev() {
            if let Some(parent) =
                segment.parent.filter(|&parent| farthest[index] > farthest[parent])
            {
                (farthest[parent], next[parent]) = (farthest[index], Some(index));
            }
        }
        let is_first = |&index: &usize| {
            self.segments[index].parent.is_none_or(|parent| next[parent] != Some(index))
        };
        let axis = |first: usize| {
            let run = std::iter::successors(Some(first), |&index| next[index]);
            let foot = self.segments[first].ends[0];
            Axis {
                segments: run.map(|index| self.segments[index].ends).collect(),
                reach: farthest[first] - foot.distance + 2.0 * foot.radius,
            }
        };
        (0..self.segments.len()).filter(is_first).map(axis).collect()
    }
}
