//! Decides how a figure is made: expanded whole, pruned, or walked mark by mark.
//!
//! A gram is expanded whole unless one of its rules is an [obstacle](super::reason). If it has one, [`route`] goes by
//! the forecast of its walk.

use super::body::Figure;
use super::expand::builder::{Builder, Fidelity};
use super::expand::window::Window;
use super::expand::{self, COARSE, FINEST, Pruning};
use super::gather::Gatherer;
use super::reason::{Attempt, Failure, Obstacle, WalkReason};
use super::search;
use super::solid::Solid;
use super::stream::{branches, survey::Survey};
use super::summary::{NodeId, Summary};
use super::usage::Usage;
use crate::derive::check_depth;
use crate::derive::code::Yields;
use crate::derive::estimate::Forecast;
use crate::derive::history::History;
use crate::derive::plan::Plan;
use crate::geometry::{Similarity, Transform};
use crate::grammar::table::Table;
use crate::support::budget::Budget;
use crate::{Result, limits};
use std::sync::Arc;

/// A walk of no more visits than this is as quick as pruning. By default, that is four million.
const SHORT_WALK: f64 = 2e-3;
/// One of up to this share of the work limit is better than pruning that can be seen.
const BEARABLE_WALK: f64 = 0.05;
/// Branches under this share of the figure's radius cannot be told from their variants.
const UNSEEN: f64 = 1.0 / 200.0;
/// A flat figure whose lines never shrink may have variants nearly as large as it is.
const NEARLY_WHOLE: f64 = 0.95;

/// A gram whose arguments have not repeated after this many steps is not expanded whole.
const PATIENCE: usize = 20_000;

/// A walk's marks in space are packed if there are more than this, and it is to be enlarged no more than this.
const FEWEST_TO_PACK: f64 = 10_000.0;
pub(super) const CLOSEST_WHEN_PACKED: f64 = 300.0;

/// How to prune a gram that cannot be expanded whole, or `None` if it is to be walked.
fn route(
    reason: WalkReason,
    forecast: &Forecast,
    is_flat: bool,
    usage: Usage,
    work: u64,
) -> Option<Pruning> {
    let Forecast { visits, marks, bulk, .. } = *forecast;
    let share_of_work = visits * usage.frames as f64 / work as f64;
    // A walk in space is held in memory. A flat one that is too large to keep is walked again for each band.
    let share_of_room = bulk / limits::held(work) as f64;
    // A flat walk whose marks can be kept is shared among threads, and is quicker than a top of nearly as many parts.
    let room = if is_flat { 3.0 } else { 1.0 };
    let is_short = visits <= room * SHORT_WALK * work as f64
        && marks <= room * limits::pruned_parts(work) as f64;
    let is_bearable = share_of_work <= BEARABLE_WALK && share_of_room <= 0.25;
    let is_close_up = usage.magnification > 1.0;
    if usage.is_exact || reason.needs_whole_string() || is_short || is_bearable && is_close_up {
        return None;
    }
    let coarsest = match (is_bearable, is_flat) {
        (true, _) => UNSEEN,
        (false, true) => NEARLY_WHOLE,
        (false, false) => COARSE,
    };
    let needs_true_stems =
        is_close_up && share_of_work <= 1.0 && (is_flat || marks <= limits::held(work) as f64);
    Some(Pruning {
        finest: FINEST / usage.resolution,
        coarsest,
        window: None,
        replaces_tufts: !is_bearable,
        needs_true_stems,
    })
}

/// A figure as nodes, or else the plan for its walk.
enum Made<M: Similarity> {
    Nodes(Box<Summary<M>>, NodeId),
    Walk(Plan),
}

/// A gram at one depth.
#[derive(Clone)]
pub struct Subject {
    pub table: Arc<Table>,
    pub depth: u32,
    pub history: Arc<History>,
}

impl Subject {
    pub fn new(table: &Arc<Table>, depth: u32) -> Self {
        Self { table: table.clone(), depth, history: Arc::default() }
    }

    /// The same gram at any depth, for the frames of an animation.
    pub fn growing(table: &Arc<Table>) -> impl Fn(u32) -> Self + Send + Sync + use<> {
        let (table, history) = (table.clone(), Arc::new(History::for_frames()));
        move |depth| Self { table: table.clone(), depth, history: history.clone() }
    }

    fn made<M: Similarity>(
        &self,
        usage: Usage,
        window: Option<Window>,
        budget: &Budget,
    ) -> Result<Made<M>> {
        let reason = match expanded(&self.table, &[self.depth], usage) {
            Ok((summary, roots)) => return Ok(Made::Nodes(Box::new(summary), roots[0])),
            Err(Failure::MustWalk(reason)) => reason,
            Err(Failure::Fault(error)) => return Err(error),
        };
        let plan = Plan::unlimited(
            self.table.clone(),
            self.depth,
            Yields::Actions,
            &self.history,
            &budget.step(0.5),
        )?;
        let is_flat = self.table.view.is_none();
        let frames = if is_flat { usage.frames as u64 } else { 1 };
        let plan = plan.because(&reason.describe(&self.table)).estimated(budget.work / frames)?;
        if let Some(pruning) = route(reason, &plan.forecast, is_flat, usage, budget.work) {
            match expand::pruned(&plan, Pruning { window, ..pruning }, budget) {
                Ok((summary, root)) => return Ok(Made::Nodes(Box::new(summary), root)),
                // A sample may have a fault that the real plant lacks. If the walk has it too, it is reported there.
                Err(Failure::Fault(error))
                    if !error.is_in_a_rule() || plan.clone().within_limit().is_err() =>
                {
                    return Err(error);
                }
                Err(Failure::Fault(_) | Failure::MustWalk(_)) => {}
            }
        }
        plan.within_limit().map(Made::Walk)
    }

    /// The figure in space, as it is seen from +z.
    pub fn solid(&self, usage: Usage, budget: &Budget) -> Result<Solid> {
        self.solid_for(usage, None, budget)
    }

    fn solid_for(&self, usage: Usage, window: Option<Window>, budget: &Budget) -> Result<Solid> {
        let (summary, root) = match self.made(usage, window, budget)? {
            Made::Nodes(summary, root) => (*summary, root),
            Made::Walk(plan) => {
                let most = plan.marks_to_hold(budget.work, usage.is_exact)?;
                let packs = plan.forecast.marks > FEWEST_TO_PACK
                    && usage.magnification <= CLOSEST_WHEN_PACKED;
                let start = || {
                    Gatherer::new(Summary::new(self.table.appearance.clone()), most).packing(packs)
                };
                branches::collect(&plan, &budget.step(0.5), start)?.finish()?
            }
        };
        Solid::new(summary, root).staged(&self.table)
    }

    pub(super) fn figure_for(
        &self,
        usage: Usage,
        window: Option<Window>,
        budget: &Budget,
    ) -> Result<Figure> {
        if self.table.view.is_some() {
            let solid = self.solid_for(usage, window, budget)?;
            return Figure::framed(
                solid.seen_from(solid.angles_for(&self.table)),
                usage.magnification,
            );
        }
        match self.made::<Transform>(usage, window, budget)? {
            Made::Nodes(summary, root) => Ok(Figure::of_roots(*summary, &[root]).remove(0)),
            Made::Walk(plan) => {
                let survey =
                    branches::collect(&plan, &budget.step(0.5 / usage.frames as f64), || {
                        Survey::new(&plan)
                    })?;
                let measures = survey.measures.clone();
                Figure::of_measures(Arc::new(survey), self.table.appearance.clone(), measures)
            }
        }
    }

    /// A figure whose measures are exact. One in 3D is seen from +z.
    pub fn measured(&self, budget: &Budget) -> Result<Figure> {
        if self.table.view.is_none() {
            return self.figure(Usage::EXACT, budget);
        }
        let solid =
            self.solid(Usage { magnification: limits::MAGNIFICATION, ..Usage::EXACT }, budget)?;
        let bounds = solid.square_on([0.0; 2]).bounds(search::EXACT, false)?;
        Ok(Figure::within(solid, bounds))
    }
}

/// A summary with a root for each depth, if the gram can be expanded whole.
fn expanded<M: Similarity>(
    table: &Table,
    depths: &[u32],
    usage: Usage,
) -> Attempt<(Summary<M>, Vec<NodeId>)> {
    depths.iter().try_for_each(|&depth| check_depth(depth))?;
    let mut summary = Summary::new(table.appearance.clone());
    let fidelity = if usage.is_exact { Fidelity::Exact } else { Fidelity::ClosePens };
    let mut builder = Builder::new(table, fidelity, usage.magnification);
    builder.patience = PATIENCE;
    let roots =
        depths.iter().map(|&depth| builder.root(&mut summary, depth)).collect::<Attempt<_>>()?;
    Ok((summary, roots))
}

/// The flat figures at several depths, which share one summary.
pub fn summarised(table: &Table, depths: &[u32], usage: Usage) -> Attempt<Vec<Figure>> {
    if table.view.is_some() {
        return Obstacle::Space.met(None);
    }
    expanded(table, depths, usage).map(|(summary, roots)| Figure::of_roots(summary, &roots))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The coarsest pruning that a gram with chance may have, for so many marks.
    fn coarsest(marks: f64, is_flat: bool, usage: Usage) -> Option<f64> {
        let forecast = Forecast {
            visits: 4.0 * marks,
            symbols: 3.0 * marks,
            marks,
            bulk: marks,
            ..Forecast::default()
        };
        let reason = WalkReason { obstacle: Obstacle::Chance, symbol: None };
        route(reason, &forecast, is_flat, usage, limits::WORK).map(|pruning| pruning.coarsest)
    }

    #[test]
    fn pruning_that_could_be_seen_is_the_last_resort() {
        for is_flat in [true, false] {
            assert_eq!(coarsest(1e5, is_flat, Usage::STILL), None);
            assert_eq!(coarsest(2e6, is_flat, Usage::STILL), Some(UNSEEN));
            assert_eq!(coarsest(1e6, is_flat, Usage { magnification: 4.0, ..Usage::STILL }), None);
            assert!(coarsest(1e12, is_flat, Usage::STILL) >= Some(COARSE));
            assert_eq!(coarsest(1e12, is_flat, Usage::EXACT), None);
        }
    }
}
