//! How a plant sways.
//!
//! Each segment bends a little under the wind, and more if it is thin. It turns all that it carries with it, so the root stays
//! put and nothing comes apart. The angles are small, so their effects add up, and a swing is a cosine times one pose plus a
//! sine times another. There is a slow swing, which crosses the plant as a wave, and a quick one, in which each limb and
//! each leaf goes its own way. That makes four poses, which glTF plays as morph targets.

use super::skeleton::Skeleton;
use crate::geometry::angle::direction;
use crate::geometry::{Point, Point3, Vector};
use crate::mesh::tube::Ring;
use crate::mesh::{Label, Mesh};
use crate::support::hash::fraction;
use crate::support::maths;
use std::array::from_fn;

/// In a breeze, each swing takes a joint this share of the plant's size, as the root of the mean square.
const SWINGS: [f64; 2] = [0.012, 0.003];
/// A segment bends by its length over its radius to this power.
const STIFFNESS: [f64; 2] = [0.7, 1.3];
/// The waves of each swing across the plant.
const WAVES: [f64; 2] = [0.25, 3.0];
/// In a breeze, a leaf turns about its foot by up to so many radians. No wind turns it by more than the second.
const FLUTTER: [f64; 2] = [0.12, 0.4];

type Poses = [Point3; 4];

/// Where a segment ends, how far it moves there in each pose, and about which axis it turns, by how many radians.
#[derive(Clone, Copy, Default)]
struct Bone {
    at: Point3,
    shifts: Poses,
    turns: Poses,
}

impl Bone {
    fn shifts_at(&self, point: Point3) -> Poses {
        from_fn(|pose| self.shifts[pose] + self.turns[pose].cross(point - self.at))
    }
}

pub struct Wind<'a> {
    skeleton: &'a Skeleton,
    bones: Vec<Bone>,
    /// What each pose of the bones is multiplied by.
    factors: [f64; 4],
    flutter: f64,
}

/// The push on a point in each pose. The plant is 1 across.
fn pushes(at: Point3) -> Poses {
    let [slow, quick] =
        [(WAVES[0], Point3::new(1.0, 0.3, 0.4)), (WAVES[1], Point3::new(0.6, 0.5, -0.8))]
            .map(|(waves, way)| direction(360.0 * waves * at.dot(way)));
    // Along x, and a quarter of a swing later, across it.
    let circling = |Point { x, y }, across: Point3| {
        [Point3::EAST * x - across * y, Point3::EAST * y + across * x]
    };
    let ([a, b], [c, d]) =
        (circling(slow, Point3::new(0.0, 0.2, 0.35)), circling(quick, Point3::new(0.0, 0.7, 0.7)));
    [a, b, c, d]
}

impl<'a> Wind<'a> {
    pub fn new(skeleton: &'a Skeleton, strength: f64) -> Self {
        let ends = skeleton.segments.iter().flat_map(|segment| segment.ends.map(|ring| ring.at));
        let [min, max] = Point3::extremes(ends).unwrap_or_default();
        let size = (max - min).reach().max(f64::MIN_POSITIVE);
        let (mut bones, mut squares) =
            (Vec::<Bone>::with_capacity(skeleton.segments.len()), [0.0; 2]);
        for &[from, to] in skeleton.segments.iter().map(|segment| &segment.ends) {
            let before = from.label.segment.map_or(Bone::default(), |index| bones[index as usize]);
            let (way, start, pushes) =
                (to.at - from.at, before.shifts_at(from.at), pushes(to.at * size.recip()));
            let give = STIFFNESS
                .map(|power| maths::power(2.0 * size / (from.radius + to.radius), power) / size);
            let bends: Poses = from_fn(|pose| way.cross(pushes[pose]) * give[pose / 2]);
            let shifts: Poses =
                from_fn(|pose| start[pose] + (before.turns[pose] + bends[pose] * 0.5).cross(way));
            (0..4).for_each(|pose| squares[pose / 2] += shifts[pose].dot(shifts[pose]));
            bones.push(Bone {
                at: to.at,
                shifts,
                turns: from_fn(|pose| before.turns[pose] + bends[pose]),
            });
        }
        let factor = |swing: usize| {
            let usual = (squares[swing] / bones.len() as f64).sqrt();
            if usual > 0.0 { strength * SWINGS[swing] * size / usual } else { 0.0 }
        };
        let factors = from_fn(|pose| factor(pose / 2));
        Self { skeleton, bones, factors, flutter: (strength * FLUTTER[0]).min(FLUTTER[1]) }
    }

    fn shifts(&self, point: Point3, label: Label) -> Poses {
        let carried = label
            .segment
            .map_or(Poses::default(), |index| self.bones[index as usize].shifts_at(point));
        let mut shifts: Poses = from_fn(|pose| carried[pose] * self.factors[pose]);
        if let Some(leaf) = label.leaf {
            let arm = point - self.skeleton.organs[leaf as usize].foot;
            for (shift, pose) in shifts.iter_mut().zip(0..) {
                let [x, y, z] =
                    [0, 1, 2].map(|axis| fraction(12 * u64::from(leaf) + 3 * pose + axis) - 0.5);
                *shift = *shift + Point3::new(x, y, z).cross(arm) * self.flutter;
            }
        }
        shifts
    }

    /// How far the middle ring strays, as it sways, from the point that is a share of the way between the others.
    pub fn bending(&self, rings: [Ring; 3], share: f64) -> f64 {
        let [from, own, to] = rings.map(|ring| self.shifts(ring.at, ring.label));
        let stray =
            |pose: usize| (own[pose] - from[pose] - (to[pose] - from[pose]) * share).length();
        (0..4).map(stray).fold(0.0, f64::max)
    }

    pub fn blow(&self, mesh: &mut Mesh) {
        let narrow = |shift: Point3| shift.to_array().map(|part| part as f32);
        let shifts = (0..)
            .zip(&mesh.labels)
            .map(|(vertex, &label)| self.shifts(mesh.position(vertex), label).map(narrow));
        mesh.sway = shifts.collect();
    }
}
