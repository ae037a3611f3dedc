//! Makes a summary of marks that come one by one. Each run of a few marks becomes a node, and so
//! does each run of a few such nodes. Marks that follow one another mostly lie together, so the
//! nodes are small.

use super::solid::Solid;
use crate::figure::mark::Mark;
use crate::figure::sink::Sink;
use crate::figure::summary::assemble::Loose;
use crate::figure::summary::outline::Outline;
use crate::figure::summary::{Part, Shape, Summary};
use crate::geometry::{Basis, Point3, Similarity, Transform3, Vector};
use crate::grammar::appearance::Appearance;
use crate::support::log2::Log2;
use crate::turtle::plain::Pen;
use crate::turtle::width::WidthChange;
use crate::turtle::{not_finite, too_much_held};
use crate::{Error, Result, limits};

/// The parts of each node.
const RUN: usize = 12;
/// Distances are squared, so no coordinate may pass this.
const LARGEST: f64 = 1e150;

pub struct Gatherer {
    summary: Summary<Transform3>,
    /// The parts that are in no node yet. The first list has marks, and each other has nodes made
    /// from the list before it.
    levels: Vec<Vec<Loose>>,
    /// The marks and the corners so far, and the most that there may be.
    held: usize,
    most_held: usize,
    /// A sink cannot fail, so the first error waits here.
    pub error: Option<Error>,
}

impl Gatherer {
    /// `work` is the work limit, which bounds how many marks may be held.
    pub fn new(appearance: Appearance, work: u64) -> Self {
        let most_held = limits::held_in_space(work);
        let summary = Summary::new(appearance);
        Self { summary, levels: vec![Vec::new()], held: 0, most_held, error: None }
    }

    /// `why_held` begins the message for too many marks.
    pub fn finish(mut self, why_held: &str) -> Result<Solid> {
        if self.held > self.most_held {
            return Err(Error::past_work_limit(
                format!("{why_held}, and it has more than {}", self.most_held),
                true,
            ));
        }
        self.error.map_or(Ok(()), Err)?;
        let rest = Vec::from_iter(self.levels.into_iter().rev().flatten());
        let root = self.summary.group(&rest, Point3::ZERO)?;
        Ok(Solid::new(self.summary, root))
    }

    fn group_full_levels(&mut self) -> Result {
        let mut level = 0;
        while self.levels[level].len() == RUN {
            let origin = self.levels[level][0].part.map.origin;
            let id = self.summary.group(&self.levels[level], origin)?;
            self.levels[level].clear();
            level += 1;
            if level == self.levels.len() {
                self.levels.push(Vec::new());
            }
            let node = self.summary.node(id);
            let map = Transform3 { origin, ..Transform3::scaling(node.exit.unit.value()) };
            let part = Part::of(Shape::Node { id, position: 0 }, map);
            self.levels[level].push(Loose { part, length: node.length });
        }
        Ok(())
    }
}

impl Sink<Point3> for Gatherer {
    fn mark(&mut self, mark: &Mark<Point3>, length: f64, pen: Pen) {
        if self.error.is_some() {
            return;
        }
        let (shape, map) = match *mark {
            Mark::Line { from, to } => {
                let axes = Basis { heading: to - from, left: Point3::ZERO, up: Point3::ZERO };
                (Shape::Line, Transform3 { origin: from, axes })
            }
            Mark::Dot { centre, radius } => {
                (Shape::Dot, Transform3 { origin: centre, ..Transform3::scaling(radius) })
            }
            Mark::Limb(_) | Mark::Surface(_) => {
                let mut origin = None;
                mark.points(f64::INFINITY, &mut |point| origin = origin.or(Some(point)));
                let origin = origin.unwrap_or_default();
                self.held += 1;
                let own = mark.mapped(|point| (point - origin) * length.recip(), || length.recip());
                (self.summary.hold(own), Transform3 { origin, ..Transform3::scaling(length) })
            }
            Mark::Fill(ref corners) => {
                // An outline's points are in units of about its own size.
                let origin = corners[0];
                let reach = corners.iter().map(|&corner| (corner - origin).reach());
                let size = reach.fold(f64::MIN_POSITIVE, f64::max);
                let mut outline = Outline::default();
                corners.iter().for_each(|&at| outline.add_point((at - origin) * size.recip()));
                self.held += corners.len() / 2;
                let shape = Shape::Fill(self.summary.add_outline(outline));
                (shape, Transform3 { origin, ..Transform3::scaling(size) })
            }
        };
        let color = pen.color.fixed().map(|color| self.summary.colors.change_to_about(color));
        let (color, width) = (color.unwrap_or_default(), WidthChange::to(pen.width));
        let part = Part { color, width, ..Part::of(shape, map) };
        self.levels[0].push(Loose { part, length: Log2::of(length) });
        self.held += 1;
        self.error = match map.origin.reach() + length {
            _ if self.held > self.most_held => Some(too_much_held(self.most_held)),
            ..LARGEST => self.group_full_levels().err(),
            _ => Some(not_finite()),
        };
    }
}
