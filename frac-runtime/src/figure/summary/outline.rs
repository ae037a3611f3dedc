//! The outlines of fills.
//!
//! A polygon has a corner wherever the turtle stops, and those may be as many as the lines. So an
//! outline is a graph too: each of its corners is a point, or the whole outline of a smaller node.

use super::Summary;
use crate::geometry::bounds::Bounds;
use crate::geometry::hull;
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;
use crate::support::memory;
use crate::turtle::too_much_held;
use crate::{Result, limits};

/// Points closer than this, in a node's units, are one corner.
const SAME_CORNER: f64 = 1e-13;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OutlineId(pub u32);

#[derive(Clone, Copy)]
enum Corner {
    Point(Point),
    /// Another outline, and the map from its coordinates to this one's.
    Run(OutlineId, Transform),
}

/// The places at which the turtle stops, in order, whether or not its pen is down.
#[derive(Default)]
pub struct Outline {
    corners: Vec<Corner>,
    /// Its first and its last point, if it has any.
    ends: Option<[Point; 2]>,
    /// The number of its sides, leaving out the one that would close it.
    pub sides: f64,
    pub first_side: f64,
    /// Its convex hull. Until it is finished, this holds all the candidates for that.
    pub hull: Vec<Point>,
    /// The centre and the radius of a circle around it.
    circle: Option<(Point, f64)>,
}

impl Outline {
    pub fn add_point(&mut self, point: Point) {
        if self.go_to(point) {
            self.corners.push(Corner::Point(point));
            self.hull.push(point);
        }
    }

    /// Adds all the corners of another outline of the summary.
    pub fn add_run(&mut self, summary: &Summary, id: OutlineId, map: Transform) {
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
        self.hull.extend(run.hull.iter().map(|&corner| map.apply(corner)));
    }

    /// Counts the side from the last corner to `point`. It returns false if they are the same.
    fn go_to(&mut self, point: Point) -> bool {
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

/// Where a polygon's corners are needed, and how closely.
#[derive(Clone, Copy)]
pub struct Flattening {
    pub area: Bounds,
    /// A run of corners within this radius is replaced by its chord.
    pub tolerance: f64,
    /// The work limit, which bounds how many corners may be held.
    pub work: u64,
}

impl Flattening {
    /// Whether a chord will do for a run of corners within this circle. It lies in the same circle,
    /// so nothing outside that changes from filled to empty.
    #[inline]
    pub fn takes_chord(&self, centre: Point, radius: f64) -> bool {
        radius < self.tolerance || !Bounds::square(centre, radius).meets(&self.area)
    }

    pub fn check(&self, corners: &mut Vec<Point>) -> Result {
        let most = limits::held(self.work);
        if corners.len() > most {
            return Err(too_much_held(most));
        }
        memory::reserve(corners, 2)
    }
}

impl Summary {
    #[inline]
    pub fn outline(&self, id: OutlineId) -> &Outline {
        &self.outlines[id.0 as usize]
    }

    pub(super) fn add_outline(&mut self, mut outline: Outline) -> OutlineId {
        outline.hull = hull::convex(&mut outline.hull);
        outline.circle = (!outline.hull.is_empty()).then(|| hull::circle(&outline.hull));
        self.outlines.push(outline);
        OutlineId(self.outlines.len() as u32 - 1)
    }

    /// Adds to `corners` those of an outline that is placed by `map`.
    pub fn flatten(
        &self,
        id: OutlineId,
        map: Transform,
        how: &Flattening,
        corners: &mut Vec<Point>,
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
                    let Some(((centre, radius), ends)) = run.circle.zip(run.ends) else { continue };
                    if how.takes_chord(map.apply(centre), radius * map.scale()) {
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
