//! Tells a tapered node's open ends of each step that is added to it.

use super::Assembly;
use crate::Result;
use crate::figure::summary::joins::Joins;
use crate::geometry::Similarity;
use crate::grammar::action::Op;
use crate::turtle::exact::ExactPose;
use crate::turtle::width::WidthChange;
use crate::turtle::{State, Turtle};

impl<M: Similarity> Assembly<'_, M> {
    pub fn apply_tapered(&mut self, op: &Op, turtle: &mut Turtle<ExactPose<M>>) -> Result {
        let State { pose, is_down } = turtle.now;
        let joins = (op.steps() != 0.0 && !pose.has_vanished).then(|| {
            Joins::of_move(is_down && op.draws()).placed(&pose.stride(op.steps()), pose.width)
        });
        self.set_out(joins.as_ref())?;
        if let Some(taper) = self.taper.as_mut().filter(|_| *op == Op::Pop) {
            taper.leave(pose.width, &mut self.node.parts, self.summary)?;
        }
        turtle.apply(op, self)?;
        self.taper.iter_mut().for_each(|taper| taper.brackets = turtle.open_brackets());
        self.arrive(joins.as_ref());
        Ok(())
    }

    pub fn set_out(&mut self, next: Option<&Joins<M>>) -> Result {
        let Some((taper, next)) = self.taper.as_mut().zip(next) else { return Ok(()) };
        taper.set_out(next, &mut self.node.parts, self.summary)
    }

    pub fn arrive(&mut self, done: Option<&Joins<M>>) {
        if let Some((taper, done)) = self.taper.as_mut().zip(done) {
            taper.arrive(done, self.node.parts.len().saturating_sub(1));
        }
    }

    /// The lines' ends have changed since they were added, so their pens are noted again.
    pub fn finish_taper(&mut self, pen: WidthChange) -> Result {
        let Some(taper) = self.taper.take() else { return Ok(()) };
        self.node.joins = Some(Box::new(taper.finish(pen, &mut self.node.parts, self.summary)?));
        self.node.parts.clone().iter().for_each(|part| self.note_pen(part));
        Ok(())
    }
}
