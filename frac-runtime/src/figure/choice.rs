//! Chooses how a figure is held: as a summary, as a random tree, or as a stream.

use super::random::RandomTree;
use super::reason::{Attempt, Failure, Obstacle};
use super::solid::Solid;
use super::summary::Summary;
use super::{Body, Figure, search};
use crate::derive::code::Yields;
use crate::derive::estimate::forecast;
use crate::grammar::table::Table;
use crate::support::budget::Budget;
use crate::support::log2::Log2;
use crate::turtle::width::Width;
use crate::{Result, limits};
use std::sync::Arc;

/// A walk of no more symbols than this is over before a random tree would repay its pools.
const SHORT_WALK: f64 = 3e5;
/// A random tree is quicker than a walk, and as true, only if an average mark is under this share of
/// the figure. Longer marks hide little, and a few samples tell little of how far they reach.
const LARGEST_MARK: f64 = 1.0 / 300.0;
/// It must also have well over the lines that an SVG holds exactly.
const FEWEST_MARKS: f64 = 4.0 * limits::SVG_LINES as f64;
/// How closely a random figure is framed, as a share of what is seen of it.
const FRAMING: f64 = 5e-5;

/// How a figure is held, and so how it is painted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Strategy {
    Summary,
    RandomTree,
    /// Mark by mark, with the plain painter.
    Walk,
    /// A summary in space.
    Solid,
}

/// What a figure will be used for.
#[derive(Clone, Copy)]
pub struct Usage {
    /// The most that it will be enlarged.
    pub magnification: f64,
    /// It will be drawn bit by bit, so each mark's place along the path matters.
    pub is_traced: bool,
    /// How many frames will show it. Each may walk it again, so they share the work limit.
    pub frames: usize,
    /// The strategy to take if the grammar allows it, even where another would be quicker.
    pub strategy: Option<Strategy>,
}

impl Usage {
    pub fn still(magnification: f64) -> Self {
        Self { magnification, is_traced: false, frames: 1, strategy: None }
    }
}

impl Figure {
    pub fn strategy(&self) -> Strategy {
        match &self.body {
            Body::Summary(rooted) if rooted.random.is_some() => Strategy::RandomTree,
            Body::Summary(_) => Strategy::Summary,
            Body::Stream(_) => Strategy::Walk,
            Body::Solid(_) => Strategy::Solid,
        }
    }

    /// A figure whose measures are exact. One in 3D is seen from +z.
    pub fn exact(table: &Arc<Table>, depth: u32, budget: &Budget) -> Result<Self> {
        if table.view.is_some() {
            let solid = Solid::build(table, depth, budget)?;
            let bounds = solid.square_on([0.0; 2]).bounds(search::EXACT, false)?;
            return Ok(solid.within(bounds));
        }
        match Self::summarised(table, &[depth]) {
            Ok(mut figures) => Ok(figures.remove(0)),
            Err(Failure::MustWalk(reason)) => Self::walked(table, depth, reason, budget),
            Err(Failure::Fault(error)) => Err(error),
        }
    }

    /// A figure to be drawn. If it is left to chance, what is too small to see may not be exact.
    pub fn to_draw(table: &Arc<Table>, depth: u32, usage: Usage, budget: &Budget) -> Result<Self> {
        if let Some(view) = table.view {
            return Solid::build(table, depth, budget)?.seen_from(view).framed(usage.magnification);
        }
        let summarised = match usage.strategy {
            Some(Strategy::Walk) => Obstacle::Asked.met(None),
            _ => Self::summarised(table, &[depth]),
        };
        let mut reason = match summarised {
            Ok(mut figures) => return Ok(figures.remove(0)),
            Err(Failure::MustWalk(reason)) => reason,
            Err(Failure::Fault(error)) => return Err(error),
        };
        let work = budget.work / usage.frames as u64;
        let is_barred = matches!(
            reason.obstacle,
            Obstacle::Asked | Obstacle::Context | Obstacle::Question | Obstacle::Tropism
        );
        if table.has_chance && !is_barred && table.appearance.tapers {
            reason.obstacle = Obstacle::RandomTaper;
        } else if table.has_chance && !is_barred {
            let start = 0..table.init.items.len() as u32;
            let visits = forecast(table, start, depth, Yields::Actions, work as f64)?.visits;
            let can_walk = visits <= work as f64 && usage.strategy != Some(Strategy::RandomTree);
            if visits > SHORT_WALK || !can_walk {
                match Self::random(table, depth, usage, can_walk, budget.work) {
                    Ok(figure) => return Ok(figure),
                    Err(Failure::MustWalk(cause)) => reason = cause,
                    // The fault may lie in a sample that the real plant does not have.
                    Err(Failure::Fault(_)) if can_walk => {}
                    Err(Failure::Fault(error)) => return Err(error),
                }
            }
        }
        let budget = Budget { work, ..budget.step(1.0 / usage.frames as f64) };
        Self::walked(table, depth, reason, &budget)
    }

    /// The figure as a random tree, unless it `can_walk` and a walk would be quicker or visibly
    /// truer.
    fn random(
        table: &Arc<Table>,
        depth: u32,
        usage: Usage,
        can_walk: bool,
        work: u64,
    ) -> Attempt<Self> {
        let build = |summary| RandomTree::build(table, depth, summary);
        let (mut tree, summary) = Summary::attempt(&table.appearance, build)?;
        let pool = tree.root();
        let recolors = tree.recolors(&summary);
        let mut figure = Self::of_roots(summary, &[pool.variants[0].node]).remove(0);
        figure.unit = Log2(pool.unit.into());
        figure.mean_mark *= pool.variants[0].axis.length();

        figure.only_color = figure.only_color.filter(|_| !recolors);

        let follows_path = usage.is_traced || !table.appearance.gradient.steps.is_empty();
        let is_truer = follows_path
            || tree.has_doubtful_pen
            || tree.has_doubtful_length && usage.magnification > 1.0;
        let is_quicker =
            figure.mark_count < FEWEST_MARKS || figure.mean_mark > LARGEST_MARK * 2.0 * pool.radius;
        if can_walk && (is_truer || is_quicker) {
            return Obstacle::Chance.met(pool.cause);
        }
        if let Body::Summary(rooted) = &mut figure.body {
            tree.find_stand_ins(&rooted.summary, work)?;
            figure.widest =
                tree.widest(&rooted.summary, Width::pixels(table.appearance.width), work)?;
            rooted.random = Some(tree);
            let precision = FRAMING / usage.magnification.max(1.0);
            figure.bounds =
                search::bounds(0.0, |goal| Ok(rooted.search(goal, precision, work)?.score))?;
        }
        Ok(figure)
    }
}
