//! The steps of one successor, and how nearly they are what a real module of its class does.

use super::class::Likeness;
use crate::Result;
use crate::figure::reason::Obstacle;
use crate::figure::summary::Summary;
use crate::figure::summary::steps::{Step, Steps};
use crate::geometry::Similarity;
use crate::grammar::action::{Op, Placement, TubeOp};

pub struct Sample {
    pub steps: Steps,
    pub likeness: Likeness,
    pub has_chance: bool,
    /// The rewrites after which its symbols stop growing, if they do.
    pub height: Option<u32>,
    /// It lacks a bend or a turn that depends on which way the turtle faces.
    pub lacks_bends: bool,
}

impl Sample {
    pub fn new(steps: Steps) -> Self {
        Self {
            steps,
            likeness: Likeness::Exact,
            has_chance: false,
            height: Some(0),
            lacks_bends: false,
        }
    }

    /// Takes in the likeness of one of its parts. What lies in brackets cannot move the exit.
    pub fn note(&mut self, part: Likeness) {
        let worst = if self.steps.is_in_a_branch() { Likeness::SameExit } else { Likeness::Rough };
        self.likeness = self.likeness.max(part.min(worst));
    }

    pub fn note_chance(&mut self) {
        self.has_chance = true;
        self.note(Likeness::SameExit);
    }

    /// Adds what a node can hold of an action. A node cannot know which way is up, or where the last ring
    /// of a tube is, so it does not bend, and its tubes are lines.
    pub fn approximate<M: Similarity>(
        &mut self,
        op: Op,
        has_tropism: bool,
        summary: &mut Summary<M>,
    ) -> Result<Option<Obstacle>> {
        let is_left_out =
            matches!(op, Op::Tropism(_) | Op::Place(Placement::Level | Placement::Face(_)));
        if is_left_out || has_tropism && op.steps() != 0.0 && op.draws() {
            self.lacks_bends = true;
            self.note(Likeness::Rough);
        }
        if op.is_for_tubes() {
            self.note(Likeness::SameExit);
        }
        if op == Op::Tube(TubeOp::Extend) {
            self.draw_last_jumps();
        }
        let op = if let Op::Cylinder(length) = op { Op::Move(length) } else { op };
        if is_left_out || op.is_for_tubes() {
            Ok(None)
        } else {
            self.steps.push(Step::Op(op), summary)
        }
    }

    /// Makes lines of the jumps since the last mark or bracket.
    fn draw_last_jumps(&mut self) {
        for step in self.steps.list.iter_mut().rev() {
            match *step {
                Step::Op(Op::Jump(length)) => *step = Step::Op(Op::Move(length)),
                Step::Op(op) if !op.draws() && !matches!(op, Op::Push | Op::Pop) => {}
                Step::Op(_) | Step::Child(_) => break,
            }
        }
    }
}
