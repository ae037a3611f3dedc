//! Surfaces that curve both ways.
//!
//! Each is a shape in its own coordinates, and the axes that place it. So moving one costs four
//! points, and all the leaves of a plant share one shape.

use crate::geometry::angle::direction;
use crate::geometry::grid::Grid;
use crate::geometry::patch::Patches;
use crate::geometry::tube::Tube;
use crate::geometry::{Point, Point3, Vector, section};
use std::iter::successors;
use std::sync::Arc;

/// In a mesh, a round tube is a stem with flat ends if its radius is under this share of its length.
pub const SLENDER: f64 = 0.125;

#[derive(Clone, Debug, PartialEq)]
pub struct Curved<P> {
    pub origin: P,
    /// They are at right angles, but may differ in length.
    pub axes: [P; 3],
    pub shape: CurvedShape,
}

/// Each is about 1 across.
#[derive(Clone, Debug, PartialEq)]
pub enum CurvedShape {
    Patches(Arc<Patches>),
    /// It is never stretched.
    Tube(Arc<Tube>),
    /// The unit disc about the z axis. It is never stretched either.
    Disc,
}

impl<P: Vector> Curved<P> {
    /// At the origin, and stretched by so much along x, y and z.
    pub fn upright(shape: CurvedShape, [x, y, z]: [f64; 3]) -> Self {
        Self { origin: P::ZERO, axes: [P::EAST * x, P::NORTH * y, P::UP * z], shape }
    }

    #[inline]
    pub fn mapped<Q: Vector>(&self, map: &impl Fn(P) -> Q) -> Curved<Q> {
        let origin = map(self.origin);
        let axes = self.axes.map(|axis| map(self.origin + axis) - origin);
        Curved { origin, axes, shape: self.shape.clone() }
    }

    fn place(&self, Point3 { x, y, z }: Point3) -> P {
        self.origin + self.axes[0] * x + self.axes[1] * y + self.axes[2] * z
    }

    /// The length of its longest axis.
    pub fn size(&self) -> f64 {
        self.axes.iter().map(|axis| axis.length()).fold(0.0, f64::max)
    }

    /// The centre and the radius of a circle, or a sphere, around it.
    pub fn circle(&self) -> (P, f64) {
        let (centre, radius) = match &self.shape {
            CurvedShape::Patches(patches) => patches.sphere,
            CurvedShape::Tube(tube) => tube.sphere,
            CurvedShape::Disc => return (self.origin, self.size()),
        };
        // Seen in the plane, no axis need be as long as they were in space.
        let in_plane = || self.axes.iter().map(|axis| axis.dot(*axis)).sum::<f64>().sqrt();
        (self.place(centre), radius * if P::UP == P::ZERO { in_plane() } else { self.size() })
    }

    /// Gives grids that keep to within `tolerance` of it.
    pub fn grids(&self, tolerance: f64, mut take: impl FnMut(Grid)) {
        let tolerance = tolerance / self.size().max(f64::MIN_POSITIVE);
        let mut placed = |mut grid: Grid| {
            grid.points.iter_mut().for_each(|point| *point = Point3::of(self.place(*point)));
            take(grid);
        };
        match &self.shape {
            CurvedShape::Patches(patches) => patches.grids(tolerance).for_each(&mut placed),
            CurvedShape::Tube(tube) => placed(tube.grid(tolerance)),
            CurvedShape::Disc => {
                let rim = section::circle(section::sides(1.0, tolerance), 0.0);
                let middle = rim.iter().map(|_| Point3::ZERO);
                let points = rim.iter().copied().map(Point3::of).chain(middle).collect();
                placed(Grid { columns: rim.len(), points });
            }
        }
    }

    pub fn is_disc(&self) -> bool {
        matches!(self.shape, CurvedShape::Disc)
    }

    /// The corners of a polygon that keeps to within `tolerance` of a disc's rim.
    pub fn rim(&self, tolerance: f64) -> impl Iterator<Item = P> {
        let sides = section::sides(self.size(), tolerance);
        let step = direction(360.0 / sides as f64);
        let corners = successors(Some(Point::EAST), move |last| Some(last.times(step)));
        corners.take(sides).map(|corner| self.place(Point3::of(corner)))
    }

    /// Gives the corners of each cell of such grids.
    pub fn quads(&self, tolerance: f64, mut take: impl FnMut([P; 4])) {
        self.grids(tolerance, |grid| {
            grid.cells().for_each(|cell| take(cell.map(|at| grid.points[at].to())));
        });
    }

    pub fn tube(&self) -> Option<&Tube> {
        if let CurvedShape::Tube(tube) = &self.shape { Some(tube) } else { None }
    }

    /// Whether it is a round tube that stems can stand for: its radius is no more than `slack`, or than
    /// this share of its length.
    pub fn is_like_a_stem(&self, slack: f64, share: f64) -> bool {
        self.tube().is_some_and(|tube| {
            tube.is_round() && tube.widest <= (slack / self.size()).max(share * tube.chord())
        })
    }

    /// Gives the ends and the radii of stems that follow a tube, to within `tolerance`, and
    /// whether each end is one of the tube's own.
    pub fn stems(&self, tolerance: f64, mut take: impl FnMut([P; 2], [f64; 2], [bool; 2])) {
        let size = self.size();
        let Some(tube) = self.tube() else { return };
        let joints = tube.joints(tolerance / size);
        let mut joints =
            joints.map(|(centre, radius)| (self.place(centre), radius.abs() * size)).peekable();
        let mut is_first = true;
        while let Some(((from, first), &(to, last))) = joints.next().zip(joints.peek()) {
            let is_last = joints.len() == 1;
            take([from, to], [first, last], [std::mem::take(&mut is_first), is_last]);
        }
    }

    /// Its area, to within a few parts in a hundred.
    pub fn area(&self) -> f64 {
        let mut area = 0.0;
        self.quads(self.size() / 30.0, |[a, b, c, d]| area += (c - a).area_with(d - b) / 2.0);
        area
    }
}
