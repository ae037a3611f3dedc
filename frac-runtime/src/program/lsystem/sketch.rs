//! All that an L-System program has drawn so far, and where that has left its turtle.

use crate::figure::Figure;
use crate::figure::summary::Summary;
use crate::figure::summary::steps::{Child, Entry, Step, Steps};
use crate::grammar::action::{ColorChoice, Placement};
use crate::grammar::appearance::Appearance;
use crate::support::log2::Log2;
use crate::turtle::exact::ExactPose;
use crate::turtle::form::Form;
use crate::turtle::{State, Trail, Turtle};
use crate::{Error, Result, limits};

/// Single actions, and whole curves as nodes of one summary.
pub struct Sketch {
    pub summary: Summary,
    steps: Steps,
    /// Follows the steps, in plain steps, so that the program can ask where it is.
    pub turtle: Turtle<ExactPose>,
}

impl Default for Sketch {
    fn default() -> Self {
        Self {
            summary: Summary::new(Appearance::default()),
            steps: Steps::new(Entry::USUAL),
            turtle: Turtle::new(ExactPose::new(Log2::ONE), 0),
        }
    }
}

impl Sketch {
    pub fn is_empty(&self) -> bool {
        self.steps.list.is_empty()
    }

    /// Adds a step. `work` is the work limit, which bounds how many there may be.
    pub fn take(&mut self, step: Step, work: u64) -> Result {
        let most = limits::held(work);
        if self.steps.list.len() >= most {
            let problem =
                format!("the turtle's single steps are held in memory, and these pass {most}");
            return Err(Error::past_work_limit(problem, true));
        }
        // The only obstacle that this language has is a placement, and a whole drawing may hold
        // those.
        self.steps.push(step, &mut self.summary)?;
        match step {
            Step::Op(op) => self.turtle.apply(&op, &mut NoTrail)?,
            Step::Child(Child { id, size, .. }) => {
                let node = self.summary.node(id);
                let State { pose, is_down } = &mut self.turtle.now;
                pose.follow(
                    &node.exit,
                    &pose.frame(node.exit.unit.times(size)),
                    &self.summary.colors,
                );
                *is_down = node.leaves_pen_down;
            }
        }
        Ok(())
    }

    pub fn into_figure(mut self) -> Result<Figure> {
        let root = self.summary.assemble(None, 0, &self.steps)?;
        Ok(Figure::of_roots(self.summary, &[root]).remove(0))
    }
}

/// The marks are made later, from the steps.
struct NoTrail;

impl Trail<ExactPose> for NoTrail {
    fn travel(&mut self, _: &ExactPose, _: &ExactPose, _: f64, _: bool) {}
    fn dot(&mut self, _: &ExactPose, _: f64) {}
    fn form(&mut self, _: &ExactPose, _: f64, _: Form) {}

    fn begin_fill(&mut self, _: &ExactPose) -> Result {
        Ok(())
    }
    fn recolor(&mut self, _: &mut ExactPose, _: ColorChoice) {}

    fn end_fill(&mut self, _: &ExactPose) -> Result {
        Ok(())
    }

    fn place(&mut self, pose: &mut ExactPose, placement: Placement) {
        pose.place(placement);
    }
}
