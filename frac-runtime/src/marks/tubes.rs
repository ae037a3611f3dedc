//! The tubes and the cylinders of a walk.
//!
//! Few grammars have any, so all of this is kept out of what every `[` saves.

use crate::Result;
use crate::error::fail;
use crate::geometry::orientation::Facing;
use crate::geometry::section::Section;
use crate::geometry::tube::{Ring, Tube};
use crate::geometry::{Basis, Point, Point3, Vector};
use crate::grammar::action::{Flare, Op, TubeOp};
use crate::grammar::shapes::Shapes;
use crate::marks::form::curved::{Curved, CurvedShape};
use crate::marks::form::surface::Surface;
use crate::marks::mark::Mark;
use crate::marks::sink::StoredMark;
use crate::support::memory;
use crate::turtle::plain::{Pen, PlainPose};
use std::sync::Arc;

/// This is cpfg's, which makes a quarter turn nearly a circle.
const USUAL_TANGENT: f64 = 1.2;

/// A cylinder's end is cut square to the next one's heading if the cosine of the turn is over this. At
/// a sharper turn, a ball fills the gap.
const MITRED: f64 = 0.97;

/// One end of a piece of tube, before the other is known.
#[derive(Clone)]
struct End {
    ring: Ring,
    section: Section,
    /// The ring's flare is still to be multiplied by the length of the piece.
    flares_by_share: bool,
}

/// All that a branch restores.
#[derive(Clone)]
pub struct Settings {
    /// The last ring, as the tube leaves it.
    last: Option<End>,
    section: Section,
    /// Each of these two has a value for arriving at a ring, and one for leaving it.
    tangents: [f64; 2],
    flares: [Flare; 2],
    twists: bool,
}

impl Default for Settings {
    fn default() -> Self {
        let (tangents, flares) = ([USUAL_TANGENT; 2], [Flare::default(); 2]);
        Self { last: None, section: None, tangents, flares, twists: true }
    }
}

pub struct Tubes<P> {
    now: Settings,
    /// For each open branch that has changed them, how many brackets are open in it, and the settings
    /// from before.
    replaced: Vec<(usize, Settings)>,
    /// The cylinder whose last radius is not known yet.
    unfinished: Option<([Ring; 2], Pen)>,
    /// What has been drawn, for the tracer to take.
    pub marks: Vec<StoredMark<P>>,
}

impl<P: Vector> Tubes<P> {
    pub fn new(now: Settings) -> Self {
        Self { now, replaced: Vec::new(), unfinished: None, marks: Vec::new() }
    }

    /// All that is needed to go on from here, unless a cylinder waits for its end.
    pub fn settings(&self) -> Option<Settings> {
        self.unfinished.is_none().then(|| self.now.clone())
    }

    /// Takes an action that a turtle is about to carry out, in this pose and with so many brackets open.
    pub fn take<F: Facing<Point = P>>(
        &mut self,
        op: &Op,
        pose: &PlainPose<F>,
        brackets: usize,
        shapes: &Shapes,
    ) -> Result {
        let only_turns_or_sets_the_pen = matches!(
            op,
            Op::Turn(..)
                | Op::Tilt(..)
                | Op::Mirror
                | Op::Scale(_)
                | Op::Color(_)
                | Op::Width(_)
                | Op::Texture(_)
                | Op::Vertex
                | Op::Remember(..)
                | Op::Presence(_)
        );
        if let Op::Cylinder(steps) = *op {
            let first = ring_of(pose)?;
            let centre = first.centre + first.axes.heading * (steps * pose.scale.abs());
            self.end_cylinder(pose, Some([first, Ring { centre, ..first }]));
        } else if !only_turns_or_sets_the_pen {
            self.end_cylinder(pose, None);
        }
        if *op == Op::Pop
            && let Some((_, before)) = self.replaced.pop_if(|(own, _)| *own == brackets)
        {
            self.now = before;
        }
        let Op::Tube(op) = *op else { return Ok(()) };
        if self.replaced.last().is_none_or(|&(own, _)| own < brackets) {
            memory::push(&mut self.replaced, (brackets, self.now.clone()))?;
        }
        match op {
            TubeOp::Begin => {
                self.now.last = None;
                self.extend(pose)?;
            }
            TubeOp::Extend => self.extend(pose)?,
            TubeOp::Section(id) => self.now.section = shapes.section(id),
            TubeOp::Tangents(tangents) => self.now.tangents = tangents,
            TubeOp::Flare(flares) => self.now.flares = flares,
            TubeOp::Twist(twists) => self.now.twists = twists,
        }
        Ok(())
    }

    /// Draws the cylinder that waits, if any, with the turtle's pen at its end. `next` then waits.
    pub fn end_cylinder<F: Facing<Point = P>>(
        &mut self,
        pose: &PlainPose<F>,
        next: Option<[Ring; 2]>,
    ) {
        let next = next.filter(|[first, last]| first.centre != last.centre);
        let unfinished =
            std::mem::replace(&mut self.unfinished, next.map(|rings| (rings, pose.pen)));
        let Some(([first, mut last], pen)) = unfinished else { return };
        let radius = f64::from(pose.pen.width.length) / 2.0;
        last.radius = radius;
        let is_long = |[from, to]: [Ring; 2]| (to.centre - from.centre).length() >= radius;
        let mut joint = None;
        match next {
            Some([onward, _]) if onward.axes.heading.dot(last.axes.heading) > MITRED => {
                last.axes = last.axes.aimed(onward.axes.heading);
            }
            Some(next) if radius > 0.0 && is_long(next) && is_long([first, last]) => {
                let mark = Mark::Dot { centre: last.centre.to(), radius };
                joint = Some(StoredMark { length: mark.length(), mark, pen });
            }
            Some(_) | None => {}
        }
        self.add([first, last], [None, None], pen);
        self.marks.extend(joint);
    }

    fn extend<F: Facing<Point = P>>(&mut self, pose: &PlainPose<F>) -> Result {
        let Settings { tangents, flares, twists, .. } = self.now;
        let mut ring = ring_of(pose)?;
        if let Some(last) = self.now.last.as_ref().filter(|_| !twists) {
            ring.axes = last.ring.axes.aimed(ring.axes.heading);
        }
        let [arriving, leaving] = [0, 1].map(|side| {
            let Flare { tangent: [x, y], is_share } = flares[side];
            let scale = pose.scale.abs();
            let flare =
                Point::new(f64::from(x) * if is_share { 1.0 } else { scale }, f64::from(y) * scale);
            End {
                ring: Ring { tangent: tangents[side], flare, ..ring },
                section: self.now.section.clone(),
                flares_by_share: is_share,
            }
        });
        if let Some(last) = self.now.last.replace(leaving) {
            let chord = (ring.centre - last.ring.centre).length();
            let rings = [&last, &arriving].map(|end| {
                let along = end.ring.flare.x * if end.flares_by_share { chord } else { 1.0 };
                Ring { flare: Point::new(along, end.ring.flare.y), ..end.ring }
            });
            self.add(rings, [last.section, arriving.section], pose.pen);
        }
        Ok(())
    }

    /// Draws a tube, unless it has no area.
    fn add(&mut self, rings: [Ring; 2], sections: [Section; 2], pen: Pen) {
        let [first, last] = rings;
        let girth = rings.iter().map(|ring| ring.radius + ring.flare.y.abs()).fold(0.0, f64::max);
        let length = (last.centre - first.centre).length().max(girth);
        let is_one_ring = (first.centre, first.radius) == (last.centre, last.radius)
            && first.axes.is_near(&last.axes)
            && sections[0] == sections[1];
        if girth == 0.0 || is_one_ring || !length.is_normal() {
            return;
        }
        let own = rings.map(|ring| Ring {
            centre: (ring.centre - first.centre) * length.recip(),
            radius: ring.radius / length,
            flare: ring.flare * length.recip(),
            ..ring
        });
        let shape = CurvedShape::Tube(Arc::new(Tube::new(own, sections)));
        let curved = Curved { origin: first.centre.to(), ..Curved::upright(shape, [length; 3]) };
        let mark = Mark::Surface(Box::new(Surface::Curved(curved)));
        self.marks.push(StoredMark { mark, length, pen });
    }
}

/// The ring where a turtle is.
fn ring_of<F: Facing>(pose: &PlainPose<F>) -> Result<Ring> {
    if pose.pen.width.pixels > 0.0 {
        fail!(
            Grammar,
            "a tube or a cylinder is as wide as the pen's `thickness`, but the pen's width is in pixels"
        );
    }
    let axis = |own| Point3::of(pose.facing.carry(own, false));
    let [heading, left] = [Vector::EAST, Vector::NORTH].map(axis);
    let side = if pose.is_mirrored { -1.0 } else { 1.0 };
    let axes = Basis { heading, left: left * side, up: heading.cross(left) };
    let radius = f64::from(pose.pen.width.length) / 2.0;
    Ok(Ring::plain(Point3::of(pose.at), axes.map(|axis| axis * pose.scale.signum()), radius))
}
