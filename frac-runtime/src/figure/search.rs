//! Finds the point of a figure that lies farthest in one direction, or nearest to a target.
//!
//! This is a beam search. It goes into the largest groups of marks, and keeps only the most
//! promising, so its cost is bounded even where a whole edge is as good as its best point. A figure
//! in space is searched as the eye sees it.

use super::summary::placed::Placed;
use super::summary::{NodeId, Summary};
use super::viewer::{Glimpse, Viewer};
use crate::Result;
use crate::geometry::perspective::Perspective;
use crate::geometry::{Bounds, Point, Point3, Similarity, Transform, Vector};
use crate::marks::flattening::Flattening;
use crate::marks::form::curve::Curve;
use crate::marks::form::limb::Limb;
use crate::marks::mark::Mark;
use crate::marks::sink::Sink;
use crate::turtle::plain::Pen;
use crate::turtle::width::Width;

/// The groups that are kept at each step.
const BEAM: usize = 96;
/// A polygon's outline is followed to this share of its radius.
const OUTLINE_TOLERANCE: f64 = 5e-4;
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
    id: NodeId,
    placed: Placed<M>,
    radius: f64,
    /// The most that it can score.
    most: f64,
}

pub struct Search<M = Transform> {
    goal: Goal,
    /// A group under this radius counts as its centre.
    precision: f64,
    /// The best score so far, and the point that has it.
    pub score: f64,
    pub point: Option<Point>,
    beam: Vec<Candidate<M>>,
    pub perspective: Perspective,
    /// The unit normal and a point of a plane, below which all is hidden.
    pub floor: Option<(Point3, Point3)>,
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
            floor: None,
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

    fn height(&self, point: M::Point) -> f64 {
        self.floor.map_or(f64::INFINITY, |(up, on_it)| (Point3::of(point) - on_it).dot(up))
    }

    /// Where the eye sees a point, and how much that is enlarged. One that is under the floor counts as on it.
    fn seen(&self, point: M::Point) -> (Point, f64) {
        if self.perspective.is_none() && self.floor.is_none() {
            return (point.flat(), 1.0);
        }
        let lift = self.floor.map_or(Point3::ZERO, |(up, _)| up * (-self.height(point)).max(0.0));
        let point = Point3::of(point) + lift;
        (self.perspective.on_canvas(point), self.perspective.gain(point))
    }

    fn offer_mark(&mut self, mark: &Mark, pen: Width) {
        let width = if mark.is_stroke() { pen } else { Width::ZERO };
        match self.goal {
            Goal::Farthest { .. } => mark.extremes(|point| self.offer(point, width)),
            Goal::Nearest { longest, .. } if mark.is_stroke() && mark.length() > longest => {}
            Goal::Nearest { target, .. } => self.offer(mark.near(target), width),
        }
    }

    /// Searches a node, and goes into the candidates until none is left.
    pub fn through(mut self, summary: &Summary<M>, root: NodeId, whole: Placed<M>) -> Result<Self> {
        summary.descend(root, whole, &mut self)?;
        while !self.beam.is_empty() {
            self.beam.retain(|candidate| candidate.most > self.score);
            self.beam.sort_by(|a, b| b.most.total_cmp(&a.most));
            self.beam.truncate(BEAM);
            let largest = self.beam.iter().map(|candidate| candidate.radius).fold(0.0, f64::max);
            let large = self.beam.extract_if(.., |candidate| candidate.radius >= 0.7 * largest);
            for Candidate { id, placed, .. } in Vec::from_iter(large) {
                summary.descend(id, placed, &mut self)?;
            }
        }
        Ok(self)
    }
}

impl<M: Similarity> Viewer<M> for Search<M> {
    fn enters(&mut self, glimpse: &Glimpse<M>) -> Result<bool> {
        let Glimpse { id, placed, centre, radius, widest } = *glimpse;
        if self.height(centre) + radius + f64::from(widest.length) / 2.0 < 0.0 {
            return Ok(false);
        }
        let gain = self.perspective.most_gain(Point3::of(centre), radius);
        let (centre, radius, widest) = (self.seen(centre).0, radius * gain, widest.scaled(gain));
        let most = self.score_of(centre, widest) + radius;
        if radius < self.precision {
            self.offer(centre, widest);
        } else if most > self.score {
            self.beam.push(Candidate { id, placed: *placed, radius, most });
        }
        Ok(false)
    }

    fn mark(&mut self, mark: Mark<M::Point>, placed: &Placed<M>) -> Result {
        // Following an outline is slow, and most of them lie well within the figure.
        if let Mark::Surface(_) | Mark::Limb(_) = mark {
            let (centre, radius) = mark.circle();
            let radius = radius + f64::from(mark.widest().apply(placed.width).length) / 2.0;
            let reach = radius * self.perspective.most_gain(Point3::of(centre), radius);
            if self.score_of(self.seen(centre).0, Width::ZERO) + reach <= self.score {
                return Ok(());
            }
        }
        let mut is_hidden = self.floor.is_some();
        if is_hidden {
            let radius = if let Mark::Dot { radius, .. } = mark {
                radius
            } else {
                f64::from(mark.widest().apply(placed.width).length) / 2.0
            };
            mark.points(0.1, &mut |point| is_hidden &= self.height(point) < -radius);
        }
        let limb = match (&mark, self.goal) {
            _ if is_hidden => return Ok(()),
            (Mark::Limb(limb), Goal::Farthest { .. }) => Limb::clone(limb),
            (&Mark::Line { from, to }, Goal::Farthest { .. }) if !self.perspective.is_none() => {
                Limb::even(Curve::straight(from, to))
            }
            (Mark::Surface(_) | Mark::Limb(_), _)
                if !self.perspective.is_none() || self.floor.is_some() =>
            {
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
        let how = Flattening::everywhere(OUTLINE_TOLERANCE * radius);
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
