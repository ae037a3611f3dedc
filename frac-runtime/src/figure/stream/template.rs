//! Templates for the last rewrite.
//!
//! Most of a walk's lines come from successors that are not rewritten again. If such a successor
//! only moves and turns, placing its lines costs less than carrying out its actions.

use super::tracer::Tracer;
use crate::derive::plan::Plan;
use crate::figure::mark::Mark;
use crate::figure::sink::Template;
use crate::geometry::orientation::Facing;
use crate::geometry::point::Point;
use crate::grammar::action::Op;
use crate::grammar::appearance::Appearance;
use crate::turtle::plain::PlainPose;

/// A walk cannot pause inside a template, so one holds at most this many actions.
const LONGEST_TEMPLATE: usize = 256;

/// What a successor draws when no rewrite follows.
pub struct LastSuccessor<F: Facing = Point> {
    template: Template<F::Point>,
    /// Where it leaves a turtle that starts from a relative pose.
    exit: PlainPose<F>,
    /// The number of actions that it stands for.
    cost: u64,
}

/// One entry for each successor, by its id.
pub fn last_successors<F: Facing>(plan: &Plan) -> Vec<Option<LastSuccessor<F>>> {
    let build = |ops: Option<Vec<Op>>| LastSuccessor::new(&ops?, &plan.table.appearance);
    plan.code.last_ops(LONGEST_TEMPLATE).map(build).collect()
}

impl<F: Facing> LastSuccessor<F> {
    /// Has `draw` place the template, takes the turtle past it, and returns the number of actions
    /// that this stands for. It does nothing if the turtle is in no state to use a template.
    #[inline(always)]
    pub fn follow(
        &self,
        tracer: &mut Tracer<F>,
        draw: impl FnOnce(&Template<F::Point>, &PlainPose<F>),
    ) -> Option<u64> {
        if !tracer.can_skip() {
            return None;
        }
        let pose = &mut tracer.turtle.now.pose;
        draw(&self.template, pose);
        // A template only moves and turns, so the rest of the pose stays.
        let PlainPose { at, facing, .. } = pose.then(&self.exit);
        pose.at = at;
        pose.facing = facing;
        Some(self.cost)
    }

    /// `None` unless the actions draw several lines, do nothing else, and close their brackets.
    fn new(ops: &[Op], appearance: &Appearance) -> Option<Self> {
        let only_moves = |op: &Op| {
            matches!(
                op,
                Op::Move(_) | Op::Jump(_) | Op::Turn(..) | Op::Tilt(..) | Op::Push | Op::Pop
            )
        };
        if !ops.iter().all(only_moves) {
            return None;
        }
        let mut tracer = Tracer::new(PlainPose::RELATIVE, u64::MAX);
        let mut marks = Vec::new();
        ops.iter().try_for_each(|op| tracer.apply(op, appearance, &mut marks)).ok()?;
        tracer.finish().ok()?;
        let lines = Vec::from_iter(marks.into_iter().filter_map(|stored| match stored.mark {
            Mark::Line { from, to } => Some((from, to, stored.length)),
            Mark::Dot { .. } | Mark::Fill(_) => None,
        }));
        let exit = tracer.turtle.now.pose;
        (lines.len() > 1).then(|| Self {
            template: Template::new(lines),
            exit,
            cost: ops.len() as u64,
        })
    }
}
