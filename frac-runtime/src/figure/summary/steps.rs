//! What a node will be made of, checked step by step as it is listed.

use super::{NodeId, Summary};
use crate::Result;
use crate::figure::reason::Obstacle;
use crate::geometry::{Similarity, Vector};
use crate::grammar::action::{Op, Placement, WidthChoice};
use crate::support::log2::Log2;
use crate::support::memory;
use crate::turtle::State;
use crate::turtle::cut::Cut;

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

/// What a node must know of the turtle that comes to it.
#[derive(Clone, Copy)]
pub struct Entry {
    pub is_down: bool,
    /// A polygon is open, so the node keeps its outline.
    pub is_filling: bool,
}

impl Entry {
    pub const USUAL: Self = Self { is_down: true, is_filling: false };
}

/// A list of steps, and what can be told about them before a turtle carries them out.
pub struct Steps {
    pub list: Vec<Step>,
    pub entry: Entry,
    /// The scale and the pen after the steps so far, and those saved by each bracket that is open.
    pub now: State<Log2>,
    saved: Vec<State<Log2>>,
    /// The longest length in the steps. It sets the node's unit.
    pub longest: Log2,
    open_fills: usize,
    /// Steps that a cut skips are left out of the list, and so is the cut itself.
    pub cut: Cut,
}

impl Steps {
    pub fn new(entry: Entry) -> Self {
        Self {
            list: Vec::new(),
            entry,
            now: State { pose: Log2::ONE, is_down: entry.is_down },
            saved: Vec::new(),
            longest: Log2::ZERO,
            open_fills: 0,
            cut: Cut::default(),
        }
    }

    pub fn entry_of_next(&self) -> Entry {
        Entry {
            is_down: self.now.is_down,
            is_filling: self.entry.is_filling || self.open_fills > 0,
        }
    }

    pub fn is_in_a_branch(&self) -> bool {
        !self.saved.is_empty()
    }

    /// The obstacle that there is if the steps end here.
    pub fn left_open(&self) -> Option<Obstacle> {
        let is_open = !self.saved.is_empty() || !self.cut.is_balanced();
        is_open.then_some(Obstacle::Brackets).or((self.open_fills > 0).then_some(Obstacle::Fill))
    }

    /// Adds a step, and returns whatever in it cannot be part of a node that is used more than
    /// once.
    pub fn push<M: Similarity>(
        &mut self,
        step: Step,
        summary: &mut Summary<M>,
    ) -> Result<Option<Obstacle>> {
        let obstacle = match step {
            Step::Op(op) if self.cut.is_pending() && self.cut.skips(&op) => return Ok(None),
            Step::Child(_) if self.cut.is_skipping() => return Ok(None),
            Step::Op(op) => self.survey(op, summary),
            Step::Child(Child { id, size, .. }) => {
                let node = summary.node(id);
                self.longest = self.longest.max(self.now.pose.times(node.exit.unit.times(size)));
                self.now.pose = self.now.pose.times(node.exit.scale);
                self.now.is_down = node.leaves_pen_down;
                if node.cuts {
                    self.cut.begin();
                }
                None
            }
        };
        if !matches!(step, Step::Op(Op::Cut)) {
            memory::push(&mut self.list, step)?;
        }
        Ok(obstacle)
    }

    fn survey<M: Similarity>(&mut self, op: Op, summary: &mut Summary<M>) -> Option<Obstacle> {
        match op {
            Op::Move(steps)
            | Op::Jump(steps)
            | Op::Dot(steps)
            | Op::Disc(steps)
            | Op::Width(WidthChoice::Steps(steps)) => self.note(steps),
            Op::Arc(_) => self.note(op.steps()),
            Op::Blade([length, width, _]) => self.note(length.max(width)),
            Op::Box(sides) | Op::Patch(_, sides) => {
                sides.into_iter().for_each(|side| self.note(side))
            }
            Op::Scale(factor) => self.now.pose = self.now.pose.times(Log2::of(factor)),
            Op::Pen { is_down } => self.now.is_down = is_down,
            Op::Push => self.saved.push(self.now),
            Op::Pop if self.saved.is_empty() => return Some(Obstacle::Brackets),
            Op::Pop => self.now = self.saved.pop()?,
            Op::BeginFill => self.open_fills += 1,
            Op::EndFill if self.open_fills == 0 => return Some(Obstacle::Fill),
            Op::EndFill => self.open_fills -= 1,
            Op::Cut => self.cut.begin(),
            Op::Color(choice) if summary.colors.change_for(choice).is_none() => {
                return Some(Obstacle::TooManyColors);
            }
            Op::Tropism(_) => return op.bends().then_some(Obstacle::Tropism),
            Op::Tube(_) | Op::Cylinder(_) => return Some(Obstacle::Tube),
            Op::Place(placement) => {
                let reach = match placement {
                    Placement::X(steps) | Placement::Y(steps) => steps.abs(),
                    Placement::At(point) => point.reach(),
                    Placement::AtFlat(point) => point.reach(),
                    Placement::Heading(_)
                    | Placement::Face(_)
                    | Placement::Level
                    | Placement::Steer(_)
                    | Placement::SteerFlat(_) => 0.0,
                };
                if reach != 0.0 {
                    self.longest = self.longest.max(Log2::of(reach));
                }
                return Some(Obstacle::Placement);
            }
            Op::Turn(..)
            | Op::Tilt(..)
            | Op::Mirror
            | Op::Color(_)
            | Op::Width(_)
            | Op::Texture(_)
            | Op::Vertex
            | Op::Remember(..)
            | Op::Presence(_) => {}
        }
        None
    }

    fn note(&mut self, steps: f64) {
        if steps != 0.0 {
            self.longest = self.longest.max(self.now.pose.times(Log2::of(steps)));
        }
    }
}
