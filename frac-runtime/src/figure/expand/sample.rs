//! The steps of one successor, and how nearly they are what a real module of its class does.

use super::bearing::{Bearing, basis_of};
use super::class::Likeness;
use crate::Result;
use crate::figure::reason::Obstacle;
use crate::figure::summary::Summary;
use crate::figure::summary::steps::{Child, Step, Steps};
use crate::geometry::orientation::Facing;
use crate::geometry::{Basis, Similarity, Vector};
use crate::grammar::action::{Op, Placement, TubeOp};
use crate::turtle::walker::{Blank, Walker};

pub struct Sample {
    pub steps: Steps,
    pub likeness: Likeness,
    pub has_chance: bool,
    /// The rewrites after which its symbols stop growing, if they do.
    pub height: Option<u32>,
    /// It has a bend or a turn that depends on which way the turtle faces.
    pub is_oriented: bool,
    /// It follows the steps, to know which way that is.
    pub walker: Walker<Basis>,
}

impl Sample {
    pub fn new(steps: Steps, bearing: Bearing) -> Self {
        Self {
            steps,
            likeness: Likeness::Exact,
            has_chance: false,
            height: Some(0),
            is_oriented: false,
            walker: bearing.walker(),
        }
    }

    /// Takes in the likeness of one of its parts. What lies in brackets cannot move the exit.
    pub fn note(&mut self, part: Likeness) {
        let worst = if self.steps.is_in_a_branch() && part != Likeness::Placed {
            Likeness::SameExit
        } else {
            part
        };
        self.likeness = self.likeness.max(part.min(worst));
    }

    pub fn note_chance(&mut self) {
        self.has_chance = true;
        self.note(Likeness::SameExit);
    }

    pub fn add_child<M: Similarity>(&mut self, child: Child, summary: &mut Summary<M>) -> Result {
        let (exit, pose) = (&summary.node(child.id).exit, &mut self.walker.turtle.now.pose);
        pose.facing = pose.facing.followed_by(basis_of(&M::facing(exit.heading)), pose.is_mirrored);
        pose.is_mirrored ^= exit.is_mirrored;
        self.steps.push(Step::Child(child), summary).map(drop)
    }

    /// Adds what a node can hold of an action. Its bends are those of one [bearing](super::bearing). It cannot know where
    /// the last ring of a tube is, so its tubes are lines.
    pub fn approximate<M: Similarity>(
        &mut self,
        op: Op,
        summary: &mut Summary<M>,
    ) -> Result<Option<Obstacle>> {
        if let Op::Place(Placement::At(_) | Placement::AtFlat(_)) = op {
            self.note(Likeness::Placed);
            return self.steps.push(Step::Op(op), summary).map(|_| None);
        }
        let before = Bearing::of(&self.walker);
        // The steps report what is wrong with the brackets.
        let _ = self.walker.apply(&op, &mut Blank);
        let is_placement = matches!(
            op,
            Op::Place(
                Placement::Level
                    | Placement::Face(_)
                    | Placement::Steer(_)
                    | Placement::SteerFlat(_)
            )
        );
        let is_left_out = is_placement || op.is_for_tubes() || matches!(op, Op::Tropism(_));
        let bends =
            is_placement || self.walker.tropism.is_some() && op.steps() != 0.0 && op.draws();
        if bends || matches!(op, Op::Tropism(_)) {
            self.note(Likeness::Rough);
        }
        if op.is_for_tubes() {
            self.note(Likeness::SameExit);
        }
        if op == Op::Tube(TubeOp::Extend) {
            self.draw_last_jumps();
        }
        let own = if let Op::Cylinder(length) = op {
            Some(Op::Move(length))
        } else {
            (!is_left_out).then_some(op)
        };
        let obstacle = own.map_or(Ok(None), |op| self.steps.push(Step::Op(op), summary))?;
        if bends {
            self.is_oriented = true;
            let unbent =
                if let Op::Arc([_, degrees]) = op { before.turned(degrees) } else { before };
            for turn in unbent.turns_to(&Bearing::of(&self.walker), M::Point::UP == Vector::ZERO) {
                self.steps.push(Step::Op(turn), summary)?;
            }
        }
        Ok(obstacle)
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
