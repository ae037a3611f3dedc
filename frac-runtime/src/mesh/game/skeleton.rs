//! Finds what grows from what, among marks that come in the order in which they were drawn.
//!
//! A mark grows from the stem that last ended where it starts. After a jump there is none, and it is
//! measured from the nearest joint on the way back to the root.

use crate::figure::solid::detail::SolidMark;
use crate::figure::summary::Stretch;
use crate::geometry::joints::Joints;

use crate::geometry::{Point3, Vector};
use crate::marks::form::surface::Surface;
use crate::marks::mark::Mark;
use crate::mesh::Label;
use crate::mesh::tube::Ring;
use crate::text::color::Rgb;
use crate::turtle::width::Width;

/// Points within this many pixels are one joint.
const JOINT: f64 = 0.05;

/// What starts more than this many pixels from any joint does not move with the plant.
const LONGEST_GAP: f64 = 50.0;

/// After a jump, so many joints are looked at.
const MOST_LOOKED_AT: usize = 32;

/// The label of its first end is that of what carries it.
pub struct Segment {
    pub ends: [Ring; 2],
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
    pub label: Label,
    pub stretch: Stretch,
}

/// How a point is joined to the plant.
pub struct Foot {
    /// The segment that ends there, and the one that it moves with.
    parent: Option<usize>,
    carrier: Option<u32>,
    /// From the root.
    pub distance: f64,
}

/// Whether it is a thin sheet, and not a solid or a tube.
fn is_leaf(mark: &Mark<Point3>) -> bool {
    match mark {
        Mark::Fill(_) => true,
        Mark::Surface(surface) => match &**surface {
            Surface::Blade(_) => true,
            Surface::Box(..) => false,
            Surface::Curved(curved) => curved.tube().is_none(),
        },
        Mark::Line { .. } | Mark::Limb(_) | Mark::Dot { .. } => false,
    }
}

pub struct Skeleton {
    pub segments: Vec<Segment>,
    pub organs: Vec<Organ>,
    /// The segment that last ended at each point.
    joints: Joints<usize>,
    /// What starts further than this from any joint stands by itself.
    longest_gap: f64,
}

impl Skeleton {
    /// The root is at the origin. `radius` gives that of a pen.
    pub fn new(marks: Vec<SolidMark>, pixel: f64, radius: impl Fn(Width) -> f64) -> Self {
        let mut skeleton = Self {
            segments: Vec::new(),
            organs: Vec::new(),
            joints: Joints::new(JOINT * pixel),
            longest_gap: LONGEST_GAP * pixel,
        };
        for SolidMark { mark, widths, colors, flat_ends, texturing, stretch } in marks {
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
            let Foot { parent, carrier, distance } = skeleton.locate(foot);
            let label = |segment| Label { texturing, segment, leaf: None };
            let Some([from, to]) = mark.as_line() else {
                let label = Label {
                    leaf: is_leaf(&mark).then_some(skeleton.organs.len() as u32),
                    ..label(carrier)
                };
                skeleton.organs.push(Organ {
                    mark,
                    color: colors[0],
                    foot,
                    distance,
                    label,
                    stretch,
                });
                continue;
            };
            let ring = |end: usize, at, distance| Ring {
                at,
                radius: radius(widths[end]),
                color: colors[end],
                distance,
                is_flat: flat_ends[end],
                label: label([carrier, Some(skeleton.segments.len() as u32)][end]),
            };
            let ends = [ring(0, from, distance), ring(1, to, distance + (to - from).length())];
            skeleton.joints.insert(to, skeleton.segments.len());
            skeleton.segments.push(Segment { ends, parent });
        }
        skeleton
    }

    pub fn locate(&self, point: Point3) -> Foot {
        if let Some(&index) = self.joints.get(point) {
            let distance = self.segments[index].ends[1].distance;
            return Foot { parent: Some(index), carrier: Some(index as u32), distance };
        }
        let back = std::iter::successors(self.segments.last(), |segment| {
            Some(&self.segments[segment.parent?])
        });
        let joints = back
            .take(MOST_LOOKED_AT)
            .flat_map(|segment| segment.ends)
            .map(|ring| (ring.at, ring.distance, ring.label.segment));
        let gaps = joints
            .chain([(Point3::ZERO, 0.0, None)])
            .map(|(at, distance, carrier)| ((at - point).length(), distance, carrier));
        let (gap, distance, carrier) = gaps.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        Foot {
            parent: None,
            carrier: carrier.filter(|_| gap < self.longest_gap),
            distance: distance + gap,
        }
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
