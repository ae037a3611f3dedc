//! The outlines of fills.
//!
//! A polygon has a corner wherever the turtle stops, and those may be as many as the lines. So an
//! outline is a graph too: each of its corners is a point, or the whole outline of a smaller node.

use super::Summary;
use crate::geometry::{Bounds, Point, Similarity, Transform, Vector};
use crate::support::memory;
use crate::turtle::polygon::CornerList;
use crate::turtle::too_much_held;
use crate::{Result, limits};

/// Points closer than this, in a node's units, are one corner.
const SAME_CORNER: f64 = 1e-13;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OutlineId(pub u32);

#[derive(Clone, Copy)]
enum Corner<M: Similarity> {
    Point(M::Point),
    /// Another outline, and the map from its coordinates to this one's.
    Run(OutlineId, M),
}

/// The places at which the turtle stops, in order, whether or not its pen is down.
pub struct Outline<M: Similarity = Transform> {
    corners: Vec<Corner<M>>,
    /// Its first and its last point, if it has any.
    ends: Option<[M::Point; 2]>,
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

    /// Adds all the corners of another outline of the summary.
    pub fn add_run(&mut self, summary: &Summary<M>, id: OutlineId, map: M) {
        let run = summary.outline(id);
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

/// Where a polygon's corners are needed, and how closely.
#[derive(Clone, Copy)]
pub struct Flattening {
    pub area: Bounds,
    /// A run of corners within this radius is replaced by its chord.
    pub tolerance: f64,
    /// With this, so is a run that is small beside its distance from that point.
    pub focus: Option<Point>,
    /// The work limit, which bounds how many corners may be held.
    pub work: u64,
}

impl Flattening {
    pub fn everywhere(tolerance: f64) -> Self {
        Self {
            area: Bounds::square(Point::ZERO, f64::MAX),
            tolerance,
            focus: None,
            work: limits::WORK,
        }
    }

    /// Whether a chord will do for a run of corners within this circle. It lies in the same circle,
    /// so nothing outside that changes from filled to empty.
    #[inline]
    pub fn takes_chord(&self, centre: Point, radius: f64) -> bool {
        radius < self.tolerance
            || !Bounds::square(centre, radius).meets(&self.area)
            || self.focus.is_some_and(|focus| 8.0 * radius < (centre - focus).length())
    }

    pub fn check<P>(&self, corners: &mut Vec<P>) -> Result {
        let most = limits::held(self.work);
        if corners.len() > most {
            return Err(too_much_held(most));
        }
        memory::reserve(corners, 2)
    }
}

impl<M: Similarity> Summary<M> {
    #[inline]
    pub fn outline(&self, id: OutlineId) -> &Outline<M> {
        &self.outlines[id.0 as usize]
    }

    pub fn add_outline(&mut self, mut outline: Outline<M>) -> OutlineId {
        outline.hull = Vector::hull(&mut outline.hull);
        if !outline.hull.is_empty() {
            outline.circle = Vector::circle(&outline.hull);
        }
        if !M::HAS_TIGHT_HULLS {
            let (centre, radius) = &mut outline.circle;
            let reach = |corner: &Corner<M>| match *corner {
                Corner::Point(point) => (point - *centre).length(),
                Corner::Run(id, map) => map.reach_from(*centre, self.outline(id).circle),
            };
            *radius = radius.min(outline.corners.iter().map(reach).fold(0.0, f64::max));
        }
        self.outlines.push(outline);
        OutlineId(self.outlines.len() as u32 - 1)
    }

    /// Adds to `corners` those of an outline that is placed by `map`.
    pub fn flatten(
        &self,
        id: OutlineId,
        map: M,
        how: &Flattening,
        corners: &mut Vec<M::Point>,
    ) -> Result {
        let mut open = vec![(self.outline(id).corners.iter(), map)];
        while let Some((rest, outer)) = open.last_mut() {
            how.check(corners)?;
            match rest.next() {
                None => drop(open.pop()),
                Some(Corner::Point(point)) => corners.push(outer.apply(*point)),
                Some(Corner::Run(id, inner)) => {
                    let run = self.outline(*id);
                    let map = outer.after(inner);
                    let Some(ends) = run.ends else { continue };
                    let (centre, radius) = run.circle;
                    if how.takes_chord(map.apply(centre).flat(), radius * map.scale()) {
                        corners.extend(ends.map(|end| map.apply(end)));
                    } else {
                        open.push((run.corners.iter(), map));
                    }
                }
            }
        }
        Ok(())
    }
}
