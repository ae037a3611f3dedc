//! The L-System language's one turtle, which keeps its state from call to call.

pub(super) mod sketch;

use super::place::{Place, at};
use super::run::{Deferred, Run, current};
use crate::Result;
use crate::derive::check_depth;
use crate::derive::code::Yields;
use crate::derive::plan::Plan;
use crate::derive::walk::Walk;
use crate::figure::expand::builder::{Builder, Fidelity};
use crate::figure::reason::Failure;
use crate::figure::summary::steps::{Entry, Step, Steps};
use crate::grammar::action::{Action, Op};
use crate::grammar::gram::Gram;
use crate::grammar::table::Table;
use crate::motion::still;
use crate::support::budget::Budget;
use crate::support::threads::lock;
use crate::turtle::State;
use crate::turtle::exact::ExactPose;
use sketch::Sketch;
use std::sync::Arc;

/// Holding a walked step costs about as much as visiting this many symbols.
const COST: u64 = 50;

/// Runs a draw function. Each letter of `lambda` is summarised if it can be, and else walked.
pub fn draw(gram: &Gram, depth: i32, place: Place) -> Result {
    let run = current();
    let depth = run.depth_to_draw(depth, place)?;
    at(place, || {
        check_depth(depth)?;
        let table = Arc::new(Table::new(gram)?);
        let mut plan = None;
        for item in table.init.items.clone() {
            run.defer(Deferred::LsystemSketch, write, place);
            let attempt = {
                let Sketch { summary, turtle, .. } = &mut *lock(&run.lsystem);
                Builder::new(&table, Fidelity::Exact, 1.0).extend(
                    summary,
                    Steps::new(Entry { is_down: turtle.now.is_down, ..Entry::USUAL }),
                    item..item + 1,
                    depth,
                )
            };
            if let Err(Failure::Fault(error)) = attempt {
                return Err(error);
            }
            let Ok(steps) = attempt else {
                let plan = match &plan {
                    Some(plan) => plan,
                    None => plan.insert(Plan::unlimited(
                        table.clone(),
                        depth,
                        Yields::Actions,
                        &Default::default(),
                        &Budget::default(),
                    )?),
                };
                let letter =
                    plan.only(item - table.init.items.start).estimated(run.work_limit() / COST)?;
                // A rule's expressions may use the turtle too, so it is locked only for each step.
                Walk::new(&letter.within_limit()?)
                    .finish(&mut |op: &Op| take(&run, Step::Op(*op), place))?;
                continue;
            };
            steps.list.into_iter().try_for_each(|step| take(&run, step, place))?;
        }
        Ok(())
    })
}

/// Carries out actions that stand as a statement.
pub fn act(actions: impl AsRef<[Action]>, place: Place) -> Result {
    let run = current();
    at(place, || {
        actions
            .as_ref()
            .iter()
            .try_for_each(|action| take(&run, Step::Op(action.to_op(&Default::default())?), place))
    })
}

fn take(run: &Run, step: Step, place: Place) -> Result {
    let mut sketch = lock(&run.lsystem);
    if sketch.is_empty() {
        run.defer(Deferred::LsystemSketch, write, place);
    }
    sketch.take(step, run.work_limit())
}

fn write(run: &Run, place: Place) -> Result {
    let mut sketch = std::mem::take(&mut *lock(&run.lsystem));
    sketch.summary.colors.appearance = run.appearance();
    let why_blank = "the turtle never moved with its pen down";
    run.write_picture(place, |settings| still::sequence(sketch.into_figure()?, why_blank, settings))
}

fn state() -> State<ExactPose> {
    lock(&current().lsystem).turtle.now
}

pub fn is_down() -> bool {
    state().is_down
}

pub fn angle() -> f64 {
    state().pose.degrees
}

pub fn x() -> f64 {
    state().pose.at.x
}

pub fn y() -> f64 {
    state().pose.at.y
}
