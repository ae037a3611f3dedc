//! The turtle of a walk, which alone can bend to a tropism.

use super::form::Form;
use super::plain::PlainPose;
use super::{Trail, Turtle};
use crate::Result;
use crate::geometry::orientation::Facing;
use crate::geometry::{Point3, Vector};
use crate::grammar::action::{ColorChoice, Op, Placement};

#[derive(Clone)]
pub struct Walker<F: Facing> {
    pub turtle: Turtle<PlainPose<F>>,
    /// What it bends towards after each line.
    pub tropism: Option<Point3>,
    /// For each open branch that has set a tropism, how many brackets are open in it, and the
    /// tropism from before. Few branches do, so this is kept out of what every `[` saves.
    replaced: Vec<(usize, Option<Point3>)>,
}

impl<F: Facing> Walker<F> {
    /// `most_saved` is the most brackets that may be open at once.
    pub fn new(pose: PlainPose<F>, tropism: Option<Point3>, most_saved: usize) -> Self {
        Self { turtle: Turtle::new(pose, most_saved), tropism, replaced: Vec::new() }
    }

    #[inline(always)]
    pub fn apply(&mut self, op: &Op, trail: &mut impl Trail<PlainPose<F>>) -> Result {
        self.turtle.apply(op, trail)?;
        let Self { turtle, tropism, replaced } = self;
        let open = turtle.open_brackets();
        match (op, *tropism) {
            (Op::Move(_) | Op::Arc(_) | Op::Cylinder(_), Some(towards))
                if !turtle.cut.is_skipping() =>
            {
                turtle.now.pose.facing = turtle.now.pose.facing.bent(towards);
            }
            (&Op::Tropism(towards), before) if !turtle.cut.is_skipping() => {
                if replaced.last().is_none_or(|&(brackets, _)| brackets < open) {
                    replaced.push((open, before));
                }
                *tropism = (towards != Point3::ZERO).then_some(towards);
            }
            (Op::Pop, _) => {
                if let Some((_, before)) = replaced.pop_if(|(brackets, _)| *brackets > open) {
                    *tropism = before;
                }
            }
            _ => {}
        }
        Ok(())
    }
}

/// The trail of a turtle that only needs to know where it is.
pub struct Blank;

impl<F: Facing> Trail<PlainPose<F>> for Blank {
    fn travel(&mut self, _: &PlainPose<F>, _: &PlainPose<F>, _: f64, _: bool) {}
    fn dot(&mut self, _: &PlainPose<F>, _: f64) {}
    fn form(&mut self, _: &PlainPose<F>, _: f64, _: Form) {}
    fn recolor(&mut self, _: &mut PlainPose<F>, _: ColorChoice) {}

    fn begin_fill(&mut self, _: &PlainPose<F>) -> Result {
        Ok(())
    }

    fn end_fill(&mut self, _: &PlainPose<F>) -> Result {
        Ok(())
    }

    fn place(&mut self, pose: &mut PlainPose<F>, placement: Placement) {
        pose.place(placement);
    }
}
