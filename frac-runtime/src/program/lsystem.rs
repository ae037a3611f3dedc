//! The L-System language's one turtle, which keeps its state from call to call.

use super::pictures::depth_to_draw;
use super::run::{defer, session, write_picture};
use super::{Place, at};
use crate::camera::settings::check_depth;
use crate::derive::plan::Plan;
use crate::derive::walk::{STRETCH, Walk};
use crate::encode::sequence::Sequence;
use crate::error::fail;
use crate::figure::Figure;
use crate::figure::summary::Summary;
use crate::figure::summary::assemble::Step;
use crate::figure::summary::build::Builder;
use crate::geometry::angle::Angle;
use crate::geometry::point::Point;
use crate::grammar::action::{Action, Op};
use crate::grammar::appearance::Appearance;
use crate::grammar::gram::Gram;
use crate::grammar::table::Table;
use crate::support::progress::Progress;
use crate::support::threads::lock;
use crate::support::{maths, memory};
use crate::{Result, limits};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard};

/// All that has been drawn: single moves, and whole curves as nodes of one summary.
struct Sketch {
    summary: Summary,
    steps: Vec<Step>,
    most_steps: usize,
    at: Point,
    heading: Angle,
    /// The heading as the program sees it, which is not kept within a circle.
    degrees: f64,
    down: bool,
}

impl Default for Sketch {
    fn default() -> Self {
        let (summary, (steps, at, heading)) =
            (Summary::new(Appearance::default()), Default::default());
        Self { summary, steps, most_steps: 0, at, heading, degrees: 0.0, down: true }
    }
}

fn sketch() -> MutexGuard<'static, Sketch> {
    static SKETCH: LazyLock<Mutex<Sketch>> = LazyLock::new(Mutex::default);
    lock(&SKETCH)
}

/// The sketch, with the picture now owed.
fn begun(place: Place) -> MutexGuard<'static, Sketch> {
    let mut sketch = sketch();
    if sketch.most_steps == 0 {
        sketch.most_steps = limits::held(session().options.settings.work);
        defer("sketch", write, place);
    }
    sketch
}

impl Sketch {
    fn take(&mut self, mut step: Step) -> Result {
        match step {
            Step::Op(Op::Move(length) | Op::Jump(length)) => {
                self.at = self.at + self.heading.direction() * length;
                if !self.down {
                    step = Step::Op(Op::Jump(length));
                }
            }
            Step::Op(Op::Turn(degrees, _)) => self.turn(Angle::from_degrees(degrees), degrees),
            Step::Op(Op::Pen { down }) => self.down = down,
            Step::Op(Op::SetX(x)) => self.at.x = x,
            Step::Op(Op::SetY(y)) => self.at.y = y,
            Step::Op(Op::SetHeading(degrees)) => {
                (self.heading, self.degrees) = (Angle::from_degrees(degrees), degrees)
            }
            Step::Child { id, .. } => {
                let node = self.summary.node(id);
                let exit = node.exit;
                self.at =
                    self.at + exit.at.times(self.heading.direction()) * maths::exp2(node.unit);
                self.turn(exit.turn, exit.degrees);
            }
            Step::Op(_) | Step::ColorChange(_) => {}
        }
        if self.steps.len() >= self.most_steps {
            fail!(
                WorkLimit,
                "the turtle's single steps are held in memory, and these pass {}; \
                 lower the depth, or raise the work limit",
                self.most_steps
            );
        }
        memory::push(&mut self.steps, step)
    }

    fn turn(&mut self, by: Angle, degrees: f64) {
        self.heading = self.heading.plus(by);
        self.degrees += degrees;
    }
}

fn write(place: Place) -> Result {
    let Sketch { mut summary, steps, .. } = std::mem::take(&mut *sketch());
    let root = at(place, || summary.assemble(u32::MAX, &steps))?;
    let figure = Figure::of_roots(summary, &[root]).remove(0);
    write_picture(place, |settings| {
        Sequence::still(figure, "the turtle never moved with its pen down", settings)
    })
}

/// Runs a draw function. Each letter of `lambda` is summarised if it can be, and else streamed.
pub fn draw(gram: &Gram, depth: i32, place: Place) -> Result {
    let depth = depth_to_draw(depth, place)?;
    let work = session().options.settings.work / 50;
    at(place, || {
        check_depth(depth)?;
        let table = Arc::new(Table::new(gram)?);
        let plan = Plan::lazy(table.clone(), depth, work, &Progress::default())?;
        for item in table.init.items.clone() {
            let mut sketch = begun(place);
            let down = sketch.down;
            if let Some((steps, down)) =
                Builder::new(&table, &mut sketch.summary).steps_of(item..item + 1, depth, down)?
            {
                steps.into_iter().try_for_each(|step| sketch.take(step))?;
                sketch.down = down;
                continue;
            }
            // A rule's expressions may use the turtle too, so it is not held while they run.
            drop(sketch);
            let mut walk = Walk::new(&plan.only(item - table.init.items.start).within(work)?);
            while walk.advance(STRETCH, &mut |op: &Op| begun(place).take(Step::Op(*op)))? {}
        }
        Ok(())
    })
}

/// Carries out actions that stand as a statement.
pub fn act<const N: usize>(actions: [Action; N], place: Place) -> Result {
    at(place, || actions.iter().try_for_each(|action| begun(place).take(Step::Op(action.to_op()?))))
}

pub fn is_down() -> bool {
    sketch().down
}

pub fn angle() -> f64 {
    sketch().degrees
}

pub fn x() -> f64 {
    sketch().at.x
}

pub fn y() -> f64 {
    sketch().at.y
}
