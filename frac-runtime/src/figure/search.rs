//! Finds the point of a figure that lies farthest in one direction, or nearest to a target.
//!
//! This is a beam search. It goes into the largest groups of marks, and keeps only the most
//! promising, so its cost is bounded even where a whole edge is as good as its best point. A figure
//! in space is searched as the eye sees it.

use super::Rooted;
use super::form::curve::Curve;
use super::form::limb::Limb;
use super::mark::Mark;
use super::random::expand::Expander;
use super::random::pool::REACH;
use super::random::subtree::Subtree;
use super::sink::Sink;
use super::solid::Solid;
use super::summary::outline::Flattening;
use super::summary::placed::Placed;
use super::summary::{NodeId, Summary};
use super::viewer::{Glimpse, Group, Viewer};
use crate::Result;
use crate::geometry::perspective::Perspective;
use crate::geometry::{Bounds, Point, Point3, Similarity, Transform, Transform3, Vector};
use crate::turtle::plain::Pen;
use crate::turtle::width::Width;

/// The groups that are kept at each step.
const BEAM: usize = 96;
/// In ranking a random subtree, it is taken to reach this many times its pool's radius.
const LIKELY_REACH: f64 = 1.2;
/// A polygon's outline is followed to this share of its radius. One in a random tree has no known
/// radius, and is taken to have the largest that a figure has, in its own units.
const OUTLINE_TOLERANCE: f64 = 5e-4;
const LARGEST_RADIUS: f64 = 4.0;
/// The precision, in a figure's units, that is as good as exact.
pub const EXACT: f64 = 1e-15;

#[derive(Clone, Copy)]
pub enum Goal {
    /// The farthest point along a unit vector. `thickness` is the share of a line's that counts.
    Farthest { along: Point, thickness: f64 },
    /// The nearest point to a target, on anything but a line that is longer than `longest`.
    Nearest { target: Point, longest: f64 },
}

/// A group that may yet be gone into.
struct Candidate<M> {
    top: Top,
    placed: Placed<M>,
    radius: f64,
    /// The score that it is likely to reach, and the most that it can.
    likely: f64,
    most: f64,
}

enum Top {
    Node(NodeId),
    Subtree(Subtree),
}

pub struct Search<M = Transform> {
    goal: Goal,
    /// A group under this radius counts as its centre.
    precision: f64,
    /// The best score so far, and the point that has it.
    pub score: f64,
    pub point: Option<Point>,
    beam: Vec<Candidate<M>>,
    perspective: Perspective,
}

impl<M: Similarity> Search<M> {
    pub fn new(goal: Goal, precision: f64) -> Self {
        Self {
            goal,
            precision,
            score: f64::NEG_INFINITY,
            point: None,
            beam: Vec::new(),
            perspective: Perspective::NONE,
        }
    }

    fn score_of(&self, point: Point, width: Width) -> f64 {
        match self.goal {
            Goal::Farthest { along, thickness } if thickness > 0.0 => {
                point.dot(along) + thickness * f64::from(width.length)
            }
            Goal::Farthest { along, .. } => point.dot(along),
            Goal::Nearest { target, .. } => -(point - target).length(),
        }
    }

    fn offer(&mut self, point: Point, width: Width) {
        let score = self.score_of(point, width);
        if score > self.score || self.point.is_none() {
            (self.score, self.point) = (score, Some(point));
        }
    }

    /// Where the eye sees a point, and how much that is enlarged.
    fn seen(&self, point: M::Point) -> (Point, f64) {
        match self.perspective.is_none() {
            true => (point.flat(), 1.0),
            false => (
                self.perspective.apply(Point3::of(point)).flat(),
                self.perspective.gain(Point3::of(point)),
            ),
        }
    }

    fn offer_mark(&mut self, mark: &Mark, pen: Width) {
        let width = if mark.is_stroke() { pen } else { Width::ZERO };
        match self.goal {
            Goal::Farthest { .. } => mark.extremes(|point| self.offer(point, width)),
            Goal::Nearest { longest, .. } if mark.is_stroke() && mark.length() > longest => {}
            Goal::Nearest { target, .. } => self.offer(mark.near(target), width),
        }
    }

    /// Goes into the candidates until none is left. `open` goes into a random subtree.
    fn finish(
        mut self,
        summary: &Summary<M>,
        mut open: impl FnMut(Subtree, Placed<M>, &mut Self) -> Result,
    ) -> Result<Self> {
        while !self.beam.is_empty() {
            self.beam.retain(|candidate| candidate.most > self.score);
            self.beam.sort_by(|a, b| b.likely.total_cmp(&a.likely));
            self.beam.truncate(BEAM);
            let largest = self.beam.iter().map(|candidate| candidate.radius).fold(0.0, f64::max);
            let large = self.beam.extract_if(.., |candidate| candidate.radius >= 0.7 * largest);
            for Candidate { top, placed, .. } in Vec::from_iter(large) {
                match top {
                    Top::Node(id) => summary.descend(id, placed, &mut self)?,
                    Top::Subtree(subtree) => open(subtree, placed, &mut self)?,
                }
            }
        }
        Ok(self)
    }
}

impl<M: Similarity> Viewer<M> for Search<M> {
    fn enters(&mut self, glimpse: &Glimpse<M>) -> Result<bool> {
        let Glimpse { group, placed, centre, radius, widest } = *glimpse;
        let gain = self.perspective.most_gain(Point3::of(centre), radius);
        let (centre, radius, widest) = (self.seen(centre).0, radius * gain, widest.scaled(gain));
        let score = self.score_of(centre, widest);
        let (top, [likely, most]) = match group {
            Group::Node(id) => (Top::Node(id), [score + radius; 2]),
            Group::Random(_, subtree) => {
                (Top::Subtree(*subtree), [LIKELY_REACH, REACH].map(|reach| score + reach * radius))
            }
        };
        if radius < self.precision {
            self.offer(centre, widest);
        } else if most > self.score {
            self.beam.push(Candidate { top, placed: *placed, radius, likely, most });
        }
        Ok(false)
    }

    fn mark(&mut self, mark: Mark<M::Point>, placed: &Placed<M>) -> Result {
        let limb = match (&mark, self.goal) {
            (Mark::Limb(limb), Goal::Farthest { .. }) => Limb::clone(limb),
            (&Mark::Line { from, to }, Goal::Farthest { .. }) if !self.perspective.is_none() => {
                Limb::even(Curve::straight(from, to))
            }
            (Mark::Surface(_) | Mark::Limb(_), _) if !self.perspective.is_none() => {
                mark.points(OUTLINE_TOLERANCE, &mut |point| {
                    self.offer(self.seen(point).0, Width::ZERO)
                });
                return Ok(());
            }
            _ => {
                let gain =
                    || if let Mark::Dot { centre, .. } = mark { self.seen(centre).1 } else { 1.0 };
                self.offer_mark(&mark.mapped(|point| self.seen(point).0, gain), placed.width);
                return Ok(());
            }
        };
        let widths = [placed.width, limb.end.apply(placed.width)].map(|width| width.length.into());
        limb.cones(widths, &self.flattening(mark.length() / 4.0), |cone| {
            for (end, width) in cone.ends.into_iter().zip(cone.widths) {
                let (end, gain) = self.seen(end);
                self.offer(end, Width { pixels: 0.0, length: (width * gain) as f32 });
            }
        });
        Ok(())
    }

    fn flattening(&self, radius: f64) -> Flattening {
        let how = Flattening::everywhere(OUTLINE_TOLERANCE * radius.min(LARGEST_RADIUS));
        match self.goal {
            Goal::Farthest { .. } => how,
            Goal::Nearest { target, .. } => {
                Flattening { focus: Some(target), tolerance: self.precision, ..how }
            }
        }
    }
}

impl Sink for Search {
    fn mark(&mut self, mark: &Mark, _: f64, pen: Pen) {
        self.offer_mark(mark, pen.width);
    }
}

/// The bounds of a figure, from the score of a search in each of four directions.
pub fn bounds(thickness: f64, score: impl Fn(Goal) -> Result<f64>) -> Result<Bounds> {
    let reach = |x, y| score(Goal::Farthest { along: Point::new(x, y), thickness });
    let min = Point::new(-reach(-1.0, 0.0)?, -reach(0.0, -1.0)?);
    Ok(Bounds { min, max: Point::new(reach(1.0, 0.0)?, reach(0.0, 1.0)?) })
}

impl Rooted {
    pub fn search(&self, goal: Goal, precision: f64, work: u64) -> Result<Search> {
        let mut search = Search::new(goal, precision);
        self.descend(Transform::IDENTITY, &mut search)?;
        let mut expander =
            self.random.as_ref().map(|tree| Expander::new(tree, &self.summary, work));
        search.finish(&self.summary, |subtree, placed, search| {
            expander.as_mut().map_or(Ok(()), |expander| expander.descend(subtree, placed, search))
        })
    }
}

impl Solid {
    pub fn search(&self, goal: Goal, precision: f64) -> Result<Search<Transform3>> {
        // The eye's z grows towards it.
        let away = self.perspective(&self.eye);
        let perspective = Perspective { per_distance: -away.per_distance, ..away };
        let mut search = Search { perspective, ..Search::new(goal, precision) };
        self.summary.descend(self.root, self.placed(self.eye), &mut search)?;
        search.finish(&self.summary, |_, _, _| Ok(()))
    }

    /// The bounds of the marks, to within `precision` of the figure's units.
    pub fn bounds(&self, precision: f64, with_thickness: bool) -> Result<Bounds> {
        bounds(if with_thickness { 0.5 } else { 0.0 }, |goal| {
            Ok(self.search(goal, precision)?.score)
        })
    }
}
