//! The outlines of fills.
//!
//! A polygon has a corner wherever the turtle stops, and those may be as many as the lines. So an
//! outline is a graph too: each of its corners is a point, or the whole outline of a smaller node.

use crate::Result;
use crate::geometry::{Similarity, Transform, Vector};
use crate::turtle::polygon::CornerList;

/// Points closer than this, in a node's units, are one corner.
const SAME_CORNER: f64 = 1e-13;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OutlineId(pub u32);

#[derive(Clone, Copy)]
pub(super) enum Corner<M: Similarity> {
    Point(M::Point),
    /// Another outline, and the map from its coordinates to this one's.
    Run(OutlineId, M),
}

/// The places at which the turtle stops, in order, whether or not its pen is down.
pub struct Outline<M: Similarity = Transform> {
    pub(super) corners: Vec<Corner<M>>,
    /// Its first and its last point, if it has any.
    pub(super) ends: Option<[M::Point; 2]>,
    /// The number of its sides, leaving out the one that would close it.
    pub sides: f64,
    pub first_side: f64,
    /// Its convex hull. Until it is finished, this holds all the candidates for that.
    pub hull: Vec<M::Point>,
    /// The centre and the radius of a circle around it, once it is finished.
    pub circle: (M::Point, f64),
}

impl<M: Similarity> Default for Outline<M> {
    fn default() -> Self {
        let (corners, hull, circle) = (Vec::new(), Vec::new(), (Vector::ZERO, 0.0));
        Self { corners, ends: None, sides: 0.0, first_side: 0.0, hull, circle }
    }
}

impl<M: Similarity> Outline<M> {
    pub fn add_point(&mut self, point: M::Point) {
        if self.go_to(point) {
            self.corners.push(Corner::Point(point));
            self.hull.push(point);
        }
    }

    /// Adds all the corners of another outline of the summary, which has this id.
    pub fn add_run(&mut self, run: &Self, id: OutlineId, map: M) {
        let Some([first, last]) = run.ends.map(|ends| ends.map(|end| map.apply(end))) else {
            return;
        };
        if run.sides == 0.0 {
            return self.add_point(first);
        }
        self.go_to(first);
        if self.sides == 0.0 {
            self.first_side = run.first_side * map.scale();
        }
        self.sides += run.sides;
        self.ends = self.ends.map(|[first, _]| [first, last]);
        self.corners.push(Corner::Run(id, map));
        map.enclose(&run.hull, run.circle, &mut self.hull);
    }

    /// Counts the side from the last corner to `point`. It returns false if they are the same.
    fn go_to(&mut self, point: M::Point) -> bool {
        let Some([_, last]) = &mut self.ends else {
            self.ends = Some([point; 2]);
            return true;
        };
        let side = (point - std::mem::replace(last, point)).length();
        if side > SAME_CORNER {
            self.first_side = if self.sides == 0.0 { side } else { self.first_side };
            self.sides += 1.0;
        }
        side > SAME_CORNER
    }
}

impl<M: Similarity> CornerList<M::Point> for Outline<M> {
    fn add_point(&mut self, point: M::Point) -> Result {
        self.add_point(point);
        Ok(())
    }

    fn is_empty(&self) -> bool {
        self.ends.is_none()
    }
}
