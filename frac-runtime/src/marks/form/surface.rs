//! Blades, boxes and curved surfaces.

use super::curve::{Curve, Limits};
use super::curved::Curved;
use crate::geometry::angle::direction;
use crate::geometry::tube::Tube;
use crate::geometry::{Point, Point3, Vector};
use crate::marks::flattening::Flattening;
use std::f64::consts::PI;

/// The most strips that a blade is cut into.
const MOST_STRIPS: f64 = 4096.0;
/// An outline that needs more strips than this is in a close-up, and is followed finely only where it is seen.
const EVEN_STRIPS: usize = 256;

#[derive(Clone, Debug, PartialEq)]
pub enum Surface<P = Point> {
    Blade(Blade<P>),
    /// A corner, and the three edges that leave it.
    Box(P, [P; 3]),
    Curved(Curved<P>),
}

/// A leaf that is pointed at both ends. Its width follows half a wave of a sine.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Blade<P = Point> {
    pub midrib: Curve<P>,
    /// From its middle to its left edge.
    pub across: P,
}

/// The faces of a box, anticlockwise from outside if its edges are right-handed. The three bits of a
/// corner say which edges lead to it.
const FACES: [[usize; 4]; 6] =
    [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

impl<P: Vector> Surface<P> {
    #[inline]
    pub fn mapped<Q: Vector>(&self, map: &impl Fn(P) -> Q) -> Surface<Q> {
        match *self {
            Self::Blade(Blade { midrib, across }) => Surface::Blade(Blade {
                midrib: midrib.mapped(map),
                across: midrib.carried(across, map),
            }),
            Self::Box(corner, edges) => {
                Surface::Box(map(corner), edges.map(|edge| map(corner + edge) - map(corner)))
            }
            Self::Curved(ref curved) => Surface::Curved(curved.mapped(map)),
        }
    }

    /// Its greatest length, width or height.
    pub fn size(&self) -> f64 {
        match self {
            Self::Blade(blade) => blade.midrib.limits().speed.max(2.0 * blade.across.length()),
            Self::Box(_, edges) => edges.iter().map(|edge| edge.length()).fold(0.0, f64::max),
            Self::Curved(curved) => curved.size(),
        }
    }

    /// The centre and the radius of a circle around it, which is quick to find.
    pub fn circle(&self) -> (P, f64) {
        match *self {
            Self::Blade(Blade { midrib, across }) => {
                let [along, aside] = [midrib.limits().speed / 2.0, across.length()];
                (midrib.at(0.5), along + aside)
            }
            Self::Box(corner, [a, b, c]) => {
                (corner + (a + b + c) * 0.5, (a.length() + b.length() + c.length()) / 2.0)
            }
            Self::Curved(ref curved) => curved.circle(),
        }
    }

    /// Gives the outline of a blade or a disc, each face of a box, or each cell of a curved surface.
    pub fn outlines(&self, how: &Flattening, mut take: impl FnMut(&[P])) {
        match *self {
            Self::Blade(blade) => take(&blade.outline(how)),
            Self::Box(corner, edges) => faces(corner, edges).iter().for_each(|face| take(face)),
            Self::Curved(ref curved) if curved.is_disc() => {
                take(&Vec::from_iter(curved.rim(how.tolerance)))
            }
            // One outline has no seams in an SVG, and does not darken itself if it is translucent.
            Self::Curved(ref curved)
                if P::UP == P::ZERO && curved.tube().is_some_and(Tube::is_convex) =>
            {
                let mut corners = Vec::new();
                curved.quads(how.tolerance, |quad| corners.extend(quad));
                take(&P::hull(&mut corners));
            }
            Self::Curved(ref curved) => curved.quads(how.tolerance, |quad| take(&quad)),
        }
    }
}

/// The faces of the box with these edges from a corner, each anticlockwise as seen from outside.
pub fn faces<P: Vector>(corner: P, mut edges: [P; 3]) -> [[P; 4]; 6] {
    let [a, b, c] = edges.map(Point3::of);
    if a.cross(b).dot(c) < 0.0 {
        edges.swap(0, 1);
    }
    let corners: [P; 8] = std::array::from_fn(|bits| {
        (0..3).filter(|edge| bits >> edge & 1 == 1).fold(corner, |at, edge| at + edges[edge])
    });
    FACES.map(|face| face.map(|bits| corners[bits]))
}

impl<P: Vector> Blade<P> {
    pub fn area(&self) -> f64 {
        4.0 / PI * self.midrib.ahead.length() * self.across.length()
    }

    /// The points of its left and its right edge, a share of the way along.
    #[inline]
    fn edges_at(&self, share: f64) -> [P; 2] {
        let (middle, across) = (self.midrib.at(share), self.across * direction(180.0 * share).y);
        [middle + across, middle - across]
    }

    fn limits(&self) -> Limits {
        let (Limits { speed, bending }, half) = (self.midrib.limits(), self.across.length());
        Limits { speed: speed + PI * half, bending: bending + PI * PI * half }
    }

    /// The left and the right end of each line between so many strips, from its foot to its tip. With them is half of the
    /// midrib's bend so far, as a unit vector.
    #[inline]
    fn edges(&self, strips: usize) -> impl Iterator<Item = ([P; 2], Point)> {
        // Turning by a step for each rib is many times quicker than a sine.
        let steps =
            [self.midrib.degrees / 2.0, 180.0].map(|whole| direction(whole / strips as f64));
        let (mut half, mut wave) = (Point::EAST, Point::EAST);
        (0..=strips).map(move |index| {
            let middle = self.midrib.turned_by(index as f64 / strips as f64, half);
            let rib = ([middle + self.across * wave.y, middle - self.across * wave.y], half);
            (half, wave) = (half.times(steps[0]), wave.times(steps[1]));
            rib
        })
    }

    /// Its corners, out along its right edge and back along its left.
    pub fn outline(&self, how: &Flattening) -> Vec<P> {
        let strips = self.strips(how.tolerance);
        if strips <= EVEN_STRIPS {
            let mut corners = vec![self.midrib.from; 2 * strips];
            for (index, ([left, right], _)) in self.edges(strips).enumerate().skip(1) {
                (corners[2 * strips - 1 - index], corners[index - 1]) = (left, right);
            }
            return corners;
        }
        let mut corners = Vec::new();
        for (side, shares) in [(1, [0.0, 0.5]), (1, [0.5, 1.0]), (0, [1.0, 0.5]), (0, [0.5, 0.0])] {
            let edge = |share| self.edges_at(share)[side];
            self.limits().follow(&edge, shares, how, &mut |_, at| corners.push(at));
        }
        corners
    }

    /// How many strips across it keep to within `tolerance` of it. The number is even.
    pub fn strips(&self, tolerance: f64) -> usize {
        let strips = (self.limits().bending / (8.0 * tolerance)).sqrt().min(MOST_STRIPS);
        (strips as usize / 2 + 1) * 2
    }
}

impl Blade<Point3> {
    /// The corners of each of so many strips, from its foot to its tip.
    pub fn quads(&self, strips: usize) -> impl Iterator<Item = [Point3; 4]> {
        (0..strips).map(move |index| {
            let [near, far] =
                [index, index + 1].map(|rib| self.edges_at(rib as f64 / strips as f64));
            [near[0], near[1], far[1], far[0]]
        })
    }

    /// The lines between so many strips, from its foot to its tip. Each has its left end, its right
    /// end, and the unit normal of its upper side.
    pub fn ribs(&self, strips: usize) -> impl Iterator<Item = ([Point3; 2], Point3)> {
        let per_length = -self.midrib.aside.length().recip();
        let Curve { ahead, aside, .. } = self.midrib;
        self.edges(strips).map(move |(ends, half)| {
            let bend = half.times(half);
            (ends, (aside * bend.x - ahead * bend.y) * per_length)
        })
    }
}

#[test]
fn a_box_faces_outwards_even_when_it_is_mirrored() {
    for side in [1.0, -1.0] {
        let edges = [Point3::EAST, Point3::NORTH * side, Point3::UP];
        let middle = (edges[0] + edges[1] + edges[2]) * 0.5;
        for face in faces(Point3::ZERO, edges) {
            assert!(Point3::polygon_normal(&face).dot(face[0] - middle) > 0.0);
        }
    }
}

#[test]
fn an_outline_keeps_to_its_blade_whether_it_has_few_corners_or_many() {
    let midrib =
        Curve { from: Point3::ZERO, ahead: Point3::EAST, aside: Point3::UP, degrees: 70.0 };
    let blade = Blade { midrib, across: Point3::NORTH * 0.3 };
    for tolerance in [1e-2, 1e-4, 1e-6] {
        let corners = blade.outline(&Flattening::everywhere(tolerance));
        for point in (0..=37).flat_map(|step| blade.edges_at(f64::from(step) / 37.0)) {
            let sides = corners.iter().zip(corners.iter().cycle().skip(1));
            let apart =
                sides.map(|(&a, &b)| crate::geometry::simplify::distance_from(point, [a, b]));
            assert!(apart.fold(f64::MAX, f64::min) <= tolerance);
        }
    }
}
