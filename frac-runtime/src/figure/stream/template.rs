//! Templates for the last rewrite.
//!
//! Most of a walk's lines come from successors that are not rewritten again. If such a successor
//! only moves and turns, placing its lines costs less than carrying out its actions.

use super::tracer::Tracer;
use crate::derive::plan::Plan;
use crate::figure::mark::{StoredMark, Template};
use crate::grammar::action::Op;
use crate::grammar::appearance::Appearance;
use crate::turtle::plain::PlainPose;

/// A walk cannot pause inside a template, so one holds at most this many actions.
const LONGEST_TEMPLATE: usize = 256;

/// What a successor draws when no rewrite follows.
pub struct LastSuccessor {
    pub template: Template,
    /// Where it leaves a turtle that starts from a relative pose.
    pub exit: PlainPose,
    /// The number of actions that it stands for.
    pub cost: u64,
}

/// One entry for each successor, by its id.
pub fn last_successors(plan: &Plan) -> Vec<Option<LastSuccessor>> {
    let build = |ops: Option<Vec<Op>>| LastSuccessor::new(&ops?, &plan.table.appearance);
    plan.code.last_ops(LONGEST_TEMPLATE).map(build).collect()
}

impl LastSuccessor {
    /// `None` unless the actions draw several lines, do nothing else, and close their brackets.
    fn new(ops: &[Op], appearance: &Appearance) -> Option<Self> {
        let only_moves =
            |op: &Op| matches!(op, Op::Move(_) | Op::Jump(_) | Op::Turn(..) | Op::Push | Op::Pop);
        if !ops.iter().all(only_moves) {
            return None;
        }
        let mut tracer = Tracer::new(PlainPose::RELATIVE, u64::MAX);
        let mut marks = Vec::new();
        ops.iter().try_for_each(|op| tracer.apply(op, appearance, &mut marks)).ok()?;
        tracer.finish().ok()?;
        let lines = Vec::from_iter(marks.into_iter().filter_map(|mark| match mark {
            StoredMark::Line { from, to, length, .. } => Some((from, to, length)),
            StoredMark::Dot { .. } | StoredMark::Fill { .. } => None,
        }));
        let exit = tracer.turtle.now.pose;
        (lines.len() > 1).then(|| Self {
            template: Template::new(lines),
            exit,
            cost: ops.len() as u64,
        })
    }
}
