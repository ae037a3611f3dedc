//! Finds where a small stem really ends, if its length is left to chance.
//!
//! A variant ends somewhere else, by a part of its size, and so would move all that follows. Along a branch those errors add up
//! as a random walk does. So the stem is followed down, without its side branches, until its pieces are far smaller. Each of
//! those is taken to end where its class does on average.

use super::bearing::Bearing;
use super::builder::Builder;
use super::class::Likeness;
use super::throws::Throws;
use crate::Result;
use crate::derive::chance::PathId;
use crate::derive::choose::Module;
use crate::derive::plan::Plan;
use crate::derive::walk::{Visitor, Walk};
use crate::figure::summary::{Node, Summary};
use crate::geometry::orientation::Facing;
use crate::geometry::{Point3, Similarity, Vector};
use crate::grammar::action::Op;
use crate::turtle::plain::PlainPose;
use crate::turtle::walker::{Blank, Walker};

/// A class's variants are too few to give its mean. So that is taken from this many successors, whose own symbols
/// end at their means, down to so many levels.
const SAMPLES: u32 = 256;
pub const LEVELS: u32 = 16;

pub struct Stem<'a, 't, M: Similarity> {
    pub plan: &'a Plan,
    pub builder: &'a mut Builder<'t>,
    pub summary: &'a mut Summary<M>,
    pub walker: Walker<M::Facing>,
    /// The size of a piece whose mean will do, in steps.
    pub finest: f64,
    pub levels: u32,
}

impl<M: Similarity> Stem<'_, '_, M> {
    pub fn end(&mut self, walk: &mut Walk, module: &Module, depth: u32) -> Result<M::Point> {
        walk.within(module, depth, self)?;
        Ok(self.walker.turtle.now.pose.at)
    }

    /// Where modules like this one end on average, at their standard size.
    #[cold]
    fn mean_exit(&mut self, module: &Module, depth: u32) -> Result<Point3> {
        let Self { plan, builder, summary, levels, .. } = self;
        let (symbol, mut throws, mut walk) = (
            &plan.table.symbols[module.symbol],
            Throws::default(),
            Walk::new(&plan.without_limit()),
        );
        let mut sum = M::Point::ZERO;
        for sample in 0..SAMPLES {
            let id =
                throws.next(module.symbol, symbol, depth, PathId::root(depth as i32).child(sample));
            let walker = Walker::new(PlainPose::AT_ORIGIN, None, usize::MAX);
            let mut stem =
                Stem { plan, builder, summary, walker, finest: f64::INFINITY, levels: *levels - 1 };
            sum = sum + stem.end(&mut walk, &Module { id, ..*module }, depth)?;
        }
        Ok(Point3::of(sum) * (f64::from(SAMPLES) * symbol.size(module.args)).recip())
    }
}

impl<M: Similarity> Visitor for Stem<'_, '_, M> {
    const SEES_BRANCHES: bool = true;

    #[inline]
    fn op(&mut self, op: &Op) -> Result {
        self.walker.apply(op, &mut Blank)
    }

    fn prunes(&mut self, module: &Module, depth: u32, _: bool) -> Result<bool> {
        if self.walker.turtle.open_brackets() > 0 {
            return Ok(true);
        }
        let (symbol, bearing) =
            (&self.plan.table.symbols[module.symbol], Bearing::of(&self.walker));
        let Some(depth) = symbol.opens(depth) else { return Ok(false) };
        let Some(class) = self.builder.class_of(self.summary, module, depth, bearing)? else {
            return Ok(false);
        };
        let (start, size) = (self.walker.turtle.now.pose, symbol.size(module.args));
        let (variant, mut mean) = (class.variant_for(module.id), class.mean_exit);
        match class.likeness_to(symbol, module.args) {
            Likeness::Exact | Likeness::SameExit => {}
            Likeness::SameTurn if size * start.scale.abs() * class.radius > self.finest => {
                return Ok(false);
            }
            Likeness::SameTurn if mean.is_some() || self.levels == 0 => {}
            Likeness::SameTurn => {
                mean = Some(self.mean_exit(module, depth)?);
                self.builder
                    .class_of(self.summary, module, depth, bearing)?
                    .into_iter()
                    .for_each(|class| class.mean_exit = mean);
            }
            Likeness::Rough | Likeness::Placed => return Ok(false),
        }
        let pose = &mut self.walker.turtle.now.pose;
        match mean {
            Some(mean) => {
                turn_through(pose, self.summary.node(variant), start.locate((mean * size).to()))
            }
            None => _ = go_through(pose, self.summary.node(variant), size),
        }
        Ok(true)
    }
}

/// Takes a pose to the exit of a node that is `size` times as large as it is, but for its pen. It gives the map that places the node.
#[inline]
pub fn go_through<M: Similarity>(pose: &mut PlainPose<M::Facing>, node: &Node<M>, size: f64) -> M {
    let exit = &node.exit;
    let map =
        M::of_walker(pose.at, pose.facing, pose.scale * size * exit.unit.value(), pose.is_mirrored);
    turn_through(pose, node, map.apply(exit.at));
    map
}

/// Takes a pose to a point, where it faces as it would at the exit of a node.
#[inline]
fn turn_through<M: Similarity>(pose: &mut PlainPose<M::Facing>, node: &Node<M>, end: M::Point) {
    let exit = &node.exit;
    pose.at = end;
    pose.facing = pose.facing.followed_by(M::facing(exit.heading), pose.is_mirrored);
    pose.scale *= if exit.has_vanished { 0.0 } else { exit.scale.value() };
    pose.is_mirrored ^= exit.is_mirrored;
}
