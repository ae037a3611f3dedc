//! Finds the points of a figure in space that lie furthest in some sense, as the eye sees it.
//!
//! This is a beam search, so its cost is bounded even where a whole face is as good as its best
//! point.

use super::Solid;
use crate::figure::summary::outline::Flattening;
use crate::figure::summary::traverse::Placed;
use crate::figure::summary::{NodeId, Shape};
use crate::geometry::bounds::Bounds;
use crate::geometry::hull::nearest_on;
use crate::geometry::point::Point;
use crate::geometry::similarity::Similarity;
use crate::geometry::space::Point3;
use crate::geometry::transform3::Transform3;
use crate::geometry::vector::Vector;
use crate::limits;
use crate::turtle::width::Width;

/// The nodes that are kept at each step.
const BEAM: usize = 96;
/// How closely a polygon's outline is followed, as a share of its radius.
const POLYGON_TOLERANCE: f64 = 5e-4;

struct Candidate {
    node: NodeId,
    placed: Placed<Transform3>,
    radius: f64,
    /// No mark of it scores more.
    most: f64,
}

impl Solid {
    /// The bounds of the marks, to within `precision` of the figure's units.
    pub fn bounds(&self, precision: f64, with_thickness: bool) -> Bounds {
        let farthest = |x: f64, y: f64| {
            let score = |point: Point| point.dot(Point::new(x, y));
            self.search(&score, Point::ZERO, precision, with_thickness).0
        };
        Bounds {
            min: Point::new(-farthest(-1.0, 0.0), -farthest(0.0, -1.0)),
            max: Point::new(farthest(1.0, 0.0), farthest(0.0, 1.0)),
        }
    }

    pub fn nearest(&self, target: Point) -> Option<Point> {
        self.search(&|point| -(point - target).length(), target, 1e-15, false).1
    }

    /// The best score, and the point that has it. No score may change faster than the point moves.
    /// On each line, the ends are tried, and the point nearest to `target`.
    fn search(
        &self,
        score: &dyn Fn(Point) -> f64,
        target: Point,
        precision: f64,
        with_thickness: bool,
    ) -> (f64, Option<Point>) {
        let summary = &*self.summary;
        let mut best = (f64::NEG_INFINITY, None);
        let margin =
            |width: Width| if with_thickness { f64::from(width.length) / 2.0 } else { 0.0 };
        let mut beam = vec![Candidate {
            node: self.root,
            placed: self.placed(self.eye),
            radius: 1.0,
            most: f64::INFINITY,
        }];
        while !beam.is_empty() {
            let largest = beam.iter().map(|candidate| candidate.radius).fold(0.0, f64::max);
            let opened =
                Vec::from_iter(beam.extract_if(.., |candidate| candidate.radius >= largest * 0.7));
            for Candidate { node, placed: outer, .. } in opened {
                let scale = outer.map.scale();
                let widest = margin(outer.widest(summary.node(node)));
                for (part, &(centre, radius)) in
                    summary.node(node).parts.iter().zip(self.spheres_in(node))
                {
                    let centre = outer.map.apply(centre).flat();
                    let radius = radius * scale;
                    if score(centre) + radius + widest <= best.0 {
                        continue;
                    }
                    let mut offer = |point: Point, margin: f64| {
                        if score(point) + margin > best.0 {
                            best = (score(point) + margin, Some(point));
                        }
                    };
                    let placed = summary.place(&outer, part);
                    match part.shape {
                        Shape::Line => {
                            let [from, to] = [placed.map.origin, placed.map.apply(Point3::EAST)]
                                .map(Vector::flat);
                            for point in [from, to, nearest_on(from, to, target)] {
                                offer(point, margin(placed.width));
                            }
                        }
                        Shape::Dot => offer(centre, radius),
                        Shape::Fill(id) => {
                            let how = Flattening {
                                area: Bounds::square(centre, radius),
                                tolerance: POLYGON_TOLERANCE * radius,
                                work: limits::WORK,
                            };
                            // An outline that is too long to hold is judged by as much as is held.
                            let mut corners = Vec::new();
                            let _ = summary.flatten(id, placed.map, &how, &mut corners);
                            corners.into_iter().for_each(|corner| offer(corner.flat(), 0.0));
                        }
                        Shape::Node { id, .. } => {
                            let margin = margin(placed.widest(summary.node(id)));
                            if radius < precision {
                                offer(centre, margin);
                            } else {
                                beam.push(Candidate {
                                    node: id,
                                    placed,
                                    radius,
                                    most: score(centre) + radius + margin,
                                });
                            }
                        }
                    }
                }
            }
            beam.retain(|candidate| candidate.most > best.0);
            if beam.len() > BEAM {
                beam.select_nth_unstable_by(BEAM, |a, b| b.most.total_cmp(&a.most));
                beam.truncate(BEAM);
            }
        }
        best
    }
}
