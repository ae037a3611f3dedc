//! Generalised cylinders: a cross-section, swept from one ring to another.
//!
//! The axis is a cubic Hermite curve, whose tangents go along the rings' headings. The section is
//! carried along it by the least rotation from the first heading. Whatever roll is then left between
//! it and the last ring is spread evenly. The radius runs evenly too, unless the tube flares: then its
//! profile is a second Hermite curve, in the plane of the distance along the axis and the radius.

use super::angle::direction;
use super::grid::{Grid, strips};
use super::patch::bezier;
use super::section::{self, Section};
use super::{Basis, Point, Point3, Vector};
use crate::support::maths;

use std::sync::Arc;

/// How much a tube bends is judged from so many steps along it.
const PROBES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ring {
    pub centre: Point3,
    pub axes: Basis,
    pub radius: f64,
    /// The length of the axis's tangent here, as a multiple of the chord.
    pub tangent: f64,
    /// The tangent of the profile here, as lengths along the axis and outwards.
    pub flare: Point,
}

#[derive(Debug, PartialEq)]
pub struct Tube {
    rings: [Ring; 2],
    /// At each ring. The one blends evenly into the other.
    sections: [Section; 2],
    /// The degrees by which the section rolls along it.
    twist: f64,
    /// About the greatest second derivative of its surface, along it.
    bending: f64,
    pub widest: f64,
    /// The centre and the radius of a sphere around it.
    pub sphere: (Point3, f64),
}

impl Ring {
    /// One for a straight tube, whose radius runs evenly.
    pub fn plain(centre: Point3, axes: Basis, radius: f64) -> Self {
        Self { centre, axes, radius, tangent: 0.0, flare: Point::ZERO }
    }

    fn at(&self, corner: Point) -> Point3 {
        self.centre + (self.axes.left * corner.x + self.axes.up * corner.y) * self.radius
    }
}

/// The control points of the Bézier curve with these ends and tangents.
fn hermite<P: Vector>([from, to]: [P; 2], [first, last]: [P; 2]) -> [P; 4] {
    [from, from + first * (1.0 / 3.0), to - last * (1.0 / 3.0), to]
}

impl Tube {
    pub fn new(rings: [Ring; 2], sections: [Section; 2]) -> Self {
        let [first, last] = rings.map(|ring| ring.axes);
        let carried = first.aimed(last.heading);
        let twist = maths::bearing(last.left.dot(carried.left), last.left.dot(carried.up));
        let sphere = (Point3::ZERO, 0.0);
        let mut tube = Self { rings, sections, twist, bending: 0.0, widest: 0.0, sphere };

        let reach =
            |corners: &Arc<[Point]>| corners.iter().map(|at| at.length()).fold(0.0, f64::max);
        let [first, last] = tube.sections.each_ref().map(|own| own.as_ref().map_or(1.0, reach));
        let reach = first.max(last);
        if tube.is_straight() {
            tube.widest = reach * rings[0].radius.abs().max(rings[1].radius.abs());
        } else {
            tube.probe(reach);
        }
        // A section that rolls makes each cell a saddle.
        if !tube.is_round() {
            tube.bending += tube.widest * twist.to_radians().abs();
        }
        // So does one that changes its shape.
        if tube.sections[0] != tube.sections[1] {
            tube.bending += tube.widest;
        }
        let (centre, radius) = Point3::circle(&tube.axis());
        tube.sphere = (centre, radius + tube.widest + tube.bending / (PROBES * PROBES) as f64);
        tube
    }

    /// Whether each line along its wall is straight.
    fn is_straight(&self) -> bool {
        let [first, last] = &self.rings;
        let aside = (last.centre - first.centre).cross(first.axes.heading).reach();
        first.axes.is_near(&last.axes)
            && [first.flare, last.flare] == [Point::ZERO; 2]
            && aside <= 1e-9 * self.chord()
    }

    /// Finds how much it bends and how wide it is, if its sections `reach` so many radii.
    fn probe(&mut self, reach: f64) {
        let probes: [Ring; PROBES + 1] =
            std::array::from_fn(|step| self.ring_at(step as f64 / PROBES as f64));
        let sides = [0.0, 90.0, 180.0, 270.0].map(|degrees| direction(degrees) * reach);
        for three in probes.windows(3) {
            for side in sides {
                let [a, b, c] = [0, 1, 2].map(|index| three[index].at(side));
                // Speeding up along a straight line needs no more strips.
                let turn = (c - a).unit().map_or(a - b, |way| (a - b).cross(way));
                self.bending = self.bending.max(2.0 * turn.length() * (PROBES * PROBES) as f64);
            }
        }
        self.widest = reach * probes.iter().map(|ring| ring.radius.abs()).fold(0.0, f64::max);
    }

    pub fn is_round(&self) -> bool {
        self.sections == [None, None]
    }

    /// Whether its section ends where it starts.
    pub fn is_closed(&self) -> bool {
        self.sections.iter().flatten().all(|corners| section::is_closed(corners))
    }

    /// Whether it is a cylinder or a cone.
    pub fn is_convex(&self) -> bool {
        self.is_round()
            && self.rings.iter().all(|ring| ring.tangent == 0.0 && ring.flare == Point::ZERO)
    }

    pub fn chord(&self) -> f64 {
        (self.rings[1].centre - self.rings[0].centre).length()
    }

    fn axis(&self) -> [Point3; 4] {
        let tangents = self.rings.map(|ring| ring.axes.heading * (ring.tangent * self.chord()));
        hermite(self.rings.map(|ring| ring.centre), tangents)
    }

    /// At a share of the way along its profile: the share of its axis, the centre, the way that the axis goes, and the radius.
    #[inline]
    fn joint_at(&self, share: f64) -> (f64, Point3, Point3, f64) {
        let [first, last] = self.rings;
        let ends = [Point::new(0.0, first.radius), Point::new(1.0, last.radius)];
        let Point { x: along, y: radius } = if [first.flare, last.flare] == [Point::ZERO; 2] {
            ends[0].toward(ends[1], share)
        } else {
            let per_chord = self.chord().max(1e-9).recip();
            let flares = self.rings.map(|ring| Point::new(ring.flare.x * per_chord, ring.flare.y));
            bezier(hermite(ends, flares), share)
        };
        let along = along.clamp(0.0, 1.0);
        let between = first.axes.heading * (1.0 - along) + last.axes.heading * along;
        let (centre, way) = if [first.tangent, last.tangent] == [0.0; 2] || along % 1.0 == 0.0 {
            (first.centre + (last.centre - first.centre) * along, between)
        } else {
            let axis @ [a, b, c, d] = self.axis();
            let rest = 1.0 - along;
            let way = (b - a) * (rest * rest)
                + (c - b) * (2.0 * rest * along)
                + (d - c) * (along * along);
            (bezier(axis, along), way.unit().unwrap_or(between))
        };
        (along, centre, way, radius)
    }

    fn ring_at(&self, share: f64) -> Ring {
        let ((along, centre, way, radius), first) = (self.joint_at(share), self.rings[0].axes);
        let axes = first.aimed(way.unit().unwrap_or(first.heading));
        let Point { x, y } = direction(self.twist * along);
        let (left, up) = (axes.left * x + axes.up * y, axes.up * x - axes.left * y);
        Ring::plain(centre, Basis { left, up, ..axes }, radius)
    }

    /// The shares of its rings, from its start to its end. The straight pieces between them keep to within `tolerance` of it.
    fn shares(&self, tolerance: f64) -> impl ExactSizeIterator<Item = f64> + use<> {
        let strips = strips(self.bending, tolerance);
        (0..strips + 1).map(move |index| index as f64 / strips as f64)
    }

    /// The centre and the radius of each of those rings.
    pub fn joints(&self, tolerance: f64) -> impl ExactSizeIterator<Item = (Point3, f64)> {
        self.shares(tolerance)
            .map(|share| self.joint_at(share))
            .map(|(_, centre, _, radius)| (centre, radius))
    }

    /// A row for each of those rings.
    pub fn grid(&self, tolerance: f64) -> Grid {
        let pairs = section::paired(&self.sections, section::sides(self.widest, tolerance));
        let rows = self.shares(tolerance).flat_map(|share| {
            let ring = self.ring_at(share);
            pairs.iter().map(move |[from, to]| ring.at(from.toward(*to, share)))
        });
        Grid { columns: pairs.len(), points: rows.collect() }
    }
}
