//! Finds where a small stem really ends, if its length is left to chance.
//!
//! A variant ends somewhere else, by a part of its size, and so would move all that follows. Along a branch those errors add up
//! as a random walk does. So the stem is followed down, without its side branches, until its pieces are far smaller.

use super::builder::Builder;
use super::class::Likeness;
use crate::Result;
use crate::derive::choose::Module;
use crate::derive::plan::Plan;
use crate::derive::walk::{Visitor, Walk};
use crate::figure::mark::Mark;
use crate::figure::sink::Sink;
use crate::figure::stream::tracer::Tracer;
use crate::figure::summary::{Node, Summary};
use crate::geometry::Similarity;
use crate::geometry::orientation::Facing;
use crate::grammar::action::Op;
use crate::turtle::State;
use crate::turtle::plain::{Pen, PlainPose};

struct Nowhere;

impl<P> Sink<P> for Nowhere {
    fn mark(&mut self, _: &Mark<P>, _: f64, _: Pen) {}
}

pub struct Stem<'a, 't, M: Similarity> {
    pub plan: &'a Plan,
    pub builder: &'a mut Builder<'t>,
    pub summary: &'a mut Summary<M>,
    pub tracer: &'a mut Tracer<M::Facing>,
    /// The size of a piece whose variant will do, in steps.
    pub finest: f64,
}

impl<M: Similarity> Stem<'_, '_, M> {
    pub fn end(
        mut self,
        walk: &mut Walk,
        start: State<PlainPose<M::Facing>>,
        module: &Module,
        depth: u32,
    ) -> Result<M::Point> {
        self.tracer.walker.turtle.now = start;
        walk.within(module, depth, &mut self)?;
        Ok(self.tracer.walker.turtle.now.pose.at)
    }
}

impl<M: Similarity> Visitor for Stem<'_, '_, M> {
    const SEES_BRANCHES: bool = true;

    #[inline]
    fn op(&mut self, op: &Op) -> Result {
        self.tracer.apply(op, &self.plan.table.appearance, &mut Nowhere)
    }

    fn prunes(&mut self, module: &Module, depth: u32, _: bool) -> Result<bool> {
        let (turtle, symbol) =
            (&mut self.tracer.walker.turtle, &self.plan.table.symbols[module.symbol]);
        if turtle.open_brackets() > 0 {
            return Ok(true);
        }
        let Some(depth) = symbol.opens(depth) else { return Ok(false) };
        let Some(class) = self.builder.class_of(self.summary, module, depth)? else {
            return Ok(false);
        };
        let (pose, size) = (&mut turtle.now.pose, symbol.size(module.args));
        let will_do = match class.likeness_to(symbol, module.args) {
            Likeness::Exact | Likeness::SameExit => true,
            Likeness::SameTurn => size * pose.scale.abs() * class.radius <= self.finest,
            Likeness::Rough => false,
        };
        if will_do {
            go_through(pose, self.summary.node(class.variant_for(module.id)), size);
        }
        Ok(will_do)
    }
}

/// Takes a pose to the exit of a node that is `size` times as large as it is, but for its pen. It gives the map that places the node.
#[inline]
pub fn go_through<M: Similarity>(pose: &mut PlainPose<M::Facing>, node: &Node<M>, size: f64) -> M {
    let exit = &node.exit;
    let map =
        M::of_walker(pose.at, pose.facing, pose.scale * size * exit.unit.value(), pose.is_mirrored);
    pose.at = map.apply(exit.at);
    pose.facing = pose.facing.followed_by(M::facing(exit.heading), pose.is_mirrored);
    pose.scale *= if exit.has_vanished { 0.0 } else { exit.scale.value() };
    pose.is_mirrored ^= exit.is_mirrored;
    map
}
