//! What a node will be made of, checked step by step as it is listed.

use super::{NodeId, Summary};
use crate::Result;
use crate::figure::reason::Obstacle;
use crate::geometry::orientation::Tilt;
use crate::geometry::point::Point;
use crate::geometry::similarity::Similarity;
use crate::grammar::action::{ColorChoice, Op, Placement, WidthChoice};
use crate::support::log2::Log2;
use crate::support::memory;
use crate::turtle::color_change::Colors;
use crate::turtle::cut::Cut;
use crate::turtle::{Pose, State, Trail, Turtle};

#[derive(Clone, Copy)]
pub enum Step {
    Op(Op),
    Child(Child),
}

/// A symbol that has a node.
#[derive(Clone, Copy)]
pub struct Child {
    pub id: NodeId,
    /// Its index in its successor.
    pub position: u32,
    /// How many times larger it is than its node, because of a parameter that scales.
    pub size: Log2,
}

/// A list of steps, and what a turtle that follows only their scale has learnt about them.
pub struct Steps {
    pub list: Vec<Step>,
    pub starts_pen_down: bool,
    turtle: Turtle<ScaleOnly>,
    /// The longest length in the steps. It sets the node's unit.
    pub longest: Log2,
    open_fills: usize,
    /// Steps that a cut skips are left out of the list, and so is the cut itself.
    pub cut: Cut,
}

#[derive(Clone, Copy)]
struct ScaleOnly(Log2);

impl Pose for ScaleOnly {
    fn advance(&mut self, _: f64) {}
    fn turn(&mut self, _: f64, _: Point) {}
    fn tilt(&mut self, _: Tilt, _: Point) -> Result {
        Ok(())
    }

    fn mirror(&mut self) {}
    fn change_width(&mut self, _: WidthChoice) {}

    fn scale(&mut self, factor: f64) {
        self.0 = self.0.times(Log2::of(factor));
    }
}

impl Steps {
    pub fn new(is_down: bool) -> Self {
        let mut turtle = Turtle::new(ScaleOnly(Log2::ONE), usize::MAX);
        turtle.now.is_down = is_down;
        Self {
            list: Vec::new(),
            starts_pen_down: is_down,
            turtle,
            longest: Log2::ZERO,
            open_fills: 0,
            cut: Cut::default(),
        }
    }

    /// Whether the pen is down after the steps so far.
    pub fn is_down(&self) -> bool {
        self.turtle.now.is_down
    }

    /// The obstacle that there is if the steps end here.
    pub fn left_open(&self) -> Option<Obstacle> {
        let brackets = (self.turtle.open_brackets() > 0 || !self.cut.is_balanced())
            .then_some(Obstacle::Brackets);
        brackets.or((self.open_fills > 0).then_some(Obstacle::Fill))
    }

    /// Adds a step, and returns whatever in it cannot be part of a node that is used more than
    /// once.
    pub fn push<M: Similarity>(
        &mut self,
        step: Step,
        summary: &mut Summary<M>,
    ) -> Result<Option<Obstacle>> {
        match step {
            Step::Op(op) if self.cut.is_pending() && self.cut.skips(&op) => return Ok(None),
            Step::Child(_) if self.cut.is_skipping() => return Ok(None),
            Step::Op(Op::Cut) => {
                self.cut.begin();
                return Ok(None);
            }
            Step::Op(_) | Step::Child(_) => memory::push(&mut self.list, step)?,
        }
        match step {
            Step::Op(Op::Pop) if self.turtle.open_brackets() == 0 => Ok(Some(Obstacle::Brackets)),
            Step::Op(Op::BeginFill) => {
                self.open_fills += 1;
                Ok((!summary.has_fills).then_some(Obstacle::Fill))
            }
            Step::Op(Op::EndFill) if self.open_fills == 0 => Ok(Some(Obstacle::Fill)),
            Step::Op(Op::EndFill) => {
                self.open_fills -= 1;
                Ok(None)
            }
            Step::Op(op) => {
                let mut survey = Survey {
                    longest: &mut self.longest,
                    colors: &mut summary.colors,
                    obstacle: None,
                };
                if let Op::Width(WidthChoice::Steps(thickness)) = op {
                    survey.note(&self.turtle.now.pose, thickness);
                }
                self.turtle.apply(&op, &mut survey)?;
                Ok(survey.obstacle)
            }
            Step::Child(Child { id, size, .. }) => {
                let node = summary.node(id);
                let State { pose: ScaleOnly(scale), is_down } = &mut self.turtle.now;
                self.longest = self.longest.max(scale.times(node.exit.unit.times(size)));
                *scale = scale.times(node.exit.scale);
                *is_down = node.leaves_pen_down;
                if node.cuts {
                    self.cut.begin();
                }
                Ok(None)
            }
        }
    }
}

struct Survey<'a> {
    longest: &'a mut Log2,
    colors: &'a mut Colors,
    obstacle: Option<Obstacle>,
}

impl Survey<'_> {
    fn note(&mut self, ScaleOnly(scale): &ScaleOnly, length: f64) {
        if length != 0.0 {
            *self.longest = self.longest.max(scale.times(Log2::of(length)));
        }
    }
}

impl Trail<ScaleOnly> for Survey<'_> {
    fn travel(&mut self, from: &ScaleOnly, _: &ScaleOnly, steps: f64, _: bool) {
        self.note(from, steps);
    }

    fn dot(&mut self, at: &ScaleOnly, radius: f64) {
        self.note(at, radius);
    }

    fn begin_fill(&mut self, _: &ScaleOnly) -> Result {
        Ok(())
    }

    fn end_fill(&mut self, _: &ScaleOnly) -> Result {
        Ok(())
    }

    fn recolor(&mut self, _: &mut ScaleOnly, choice: ColorChoice) {
        if self.colors.change_for(choice).is_none() {
            self.obstacle = Some(Obstacle::TooManyColors);
        }
    }

    fn place(&mut self, pose: &mut ScaleOnly, placement: Placement) {
        if let Placement::X(length) | Placement::Y(length) = placement {
            self.note(pose, length);
        }
        self.obstacle = Some(Obstacle::Placement);
    }
}
