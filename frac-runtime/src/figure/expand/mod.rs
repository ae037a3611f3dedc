//! Pruned walks: a walk that does not go into branches too small to see.
//!
//! A summary needs each symbol to draw the same wherever it is. Chance, a tropism, `level` and
//! parameters that never repeat all break that. But they matter only where they can be seen. So the
//! [`top`] of the figure is walked, with the real turtle and the seed's own choices. Where the walk
//! comes to a small branch, it puts one of a few [`variants`] there, and goes on. The marks and the
//! variants are [gathered](super::gather) into a summary, in the plane or in space, and that is drawn
//! as any other is.
//!
//! # What is small
//!
//! The aim is a radius of about a pixel. But the top is held in memory, so it has room for only so
//! many parts. The walk is first made only to count them, at ever smaller radii, and the last that
//! fits is kept. An open crown gets down to a pixel. One whose twigs fill a volume stops at several.
//!
//! A close-up has a [`window`]. The radius is that much smaller within it, and grows again outside.
//!
//! # The error
//!
//! A variant has the right size and colours, but not the seed's choices, and it does not bend. Its
//! arguments are within about a tenth of the module's. None of that reaches beyond the branch, with
//! one exception: a small stem whose length is left to chance is replaced too, and moves all that
//! follows it by a part of its own size. A stem that chance or a tropism can turn is always walked,
//! so a grammar that is mostly such stems gains nothing.

pub mod builder;
pub mod key;
mod top;
mod variants;
pub mod window;

use super::gather::Gatherer;
use super::planner::Usage;
use super::reason::{Attempt, Failure, Obstacle};
use super::summary::{NodeId, Summary};
use crate::derive::code::Yields;
use crate::derive::plan::Plan;
use crate::geometry::{Point3, Similarity};
use crate::grammar::table::Table;
use crate::support::budget::Budget;
use crate::support::maths;
use crate::{Result, limits};
use std::sync::Arc;
use top::Top;
use variants::Variants;
use window::Window;

/// The radius that is small enough, as a share of the figure's.
const FINEST: f64 = 1.0 / 600.0;

/// The largest share that may be replaced: in a figure that could be walked instead, by variants
/// that lack their bends, and by any others.
const COARSEST_BY_CHOICE: f64 = 1.0 / 40.0;
const COARSEST_BENT: f64 = 1.0 / 20.0;
const COARSEST: f64 = 1.0 / 6.0;

/// Where lines never shrink, every branch is large. Then any but the whole figure may be replaced,
/// as long as the top fills this share of its room. That room is so many times smaller than usual,
/// since large variants are slow to paint.
const COARSEST_WHEN_FULL: f64 = 0.95;
const FULL: f64 = 0.1;
const LESS_ROOM: usize = 30;

/// Each radius that is tried is smaller than the last by a power of this, up to the fourth.
const FINER: f64 = 1.25;

/// The binary digits that arguments in one class share, and fewer for a second attempt.
const DIGITS: [u32; 2] = [2, 0];

/// A walk squares its lengths, so the figure's radius must be within this many steps, and above the
/// inverse.
const LARGEST_RADIUS: f64 = 1e120;

/// What a pruned figure is for.
#[derive(Clone, Copy)]
pub struct Pruning {
    /// The most that any part of it will be enlarged, unless it has a window.
    magnification: f64,
    window: Option<Window>,
    /// If it cannot be pruned finely, it will be walked.
    can_walk: bool,
    /// Its variants may be nearly as large as it is. Those can be painted quickly only as sprites.
    pub may_be_coarse: bool,
}

impl Pruning {
    /// A figure that cannot be walked is pruned for the whole view first, which tells where a close-up
    /// of it lies.
    pub fn of(usage: Usage, can_walk: bool) -> Self {
        let magnification =
            if can_walk && usage.window.is_none() { usage.magnification } else { 1.0 };
        Self { magnification, window: usage.window, can_walk, may_be_coarse: false }
    }
}

/// The summary of a pruned walk, and its root.
pub fn summary<M: Similarity>(
    table: &Arc<Table>,
    depth: u32,
    pruning: Pruning,
    budget: &Budget,
) -> Attempt<(Summary<M>, NodeId)> {
    if let Some(symbol) = table.asker.or(table.hold.map(|hold| hold.symbol)) {
        return Obstacle::Context.met(Some(symbol));
    }
    let plan = Plan::unlimited(table.clone(), depth, Yields::Actions, budget)?;
    let attempt = |digits| {
        Summary::attempt(&table.appearance, |summary| {
            prune(&plan, summary, digits, pruning, budget)
        })
    };
    match attempt(DIGITS[0]) {
        Err(Failure::MustWalk(reason)) if reason.obstacle == Obstacle::Parameters => {
            attempt(DIGITS[1])
        }
        outcome => outcome,
    }
}

fn prune<M: Similarity>(
    plan: &Plan,
    summary: Summary<M>,
    digits: u32,
    Pruning { magnification, window, can_walk, may_be_coarse }: Pruning,
    budget: &Budget,
) -> Attempt<(Summary<M>, NodeId)> {
    let table = &*plan.table;
    let mut gatherer = Gatherer::new(summary, usize::MAX);
    let mut variants = Variants::new(table, digits);
    let radius = variants.start(&mut gatherer.summary, plan.depth)?.radius;
    if !(LARGEST_RADIUS.recip()..LARGEST_RADIUS).contains(&radius) {
        return Obstacle::Size.met(None);
    }
    let magnification = magnification.max(1.0);
    let coarsest = match variants.lack_bends {
        _ if can_walk => COARSEST_BY_CHOICE / magnification,
        true => COARSEST_BENT,
        false if may_be_coarse => COARSEST_WHEN_FULL,
        false => COARSEST,
    };
    let most = limits::pruned_parts(budget.work);
    let is_under = |share: f64, foot: M::Point, own: f64| {
        own * window.map_or(1.0, |window| window.fineness(Point3::of(foot), own, radius))
            <= share * radius
    };
    let mut count = |share: f64, most| {
        let is_small = |foot, own| is_under(share, foot, own);
        Top::new(table, &mut variants, &mut gatherer, &is_small, budget.work).count(plan, most)
    };
    let mut found =
        finest_that_fits(coarsest.min(COARSEST), FINEST / magnification, most, &mut count)?;
    if found.is_none() && coarsest > COARSEST {
        let most = most / LESS_ROOM;
        found = finest_that_fits(coarsest, COARSEST, most, &mut count)?
            .filter(|&(_, parts)| parts as f64 >= FULL * most as f64);
    }
    let Some((share, _)) = found else {
        return Obstacle::Size.met(None);
    };
    budget.progress.advance(0.4);
    let is_small = |foot, own| is_under(share, foot, own);
    Top::new(table, &mut variants, &mut gatherer, &is_small, budget.work).gather(plan)?;
    budget.progress.advance(0.6);
    gatherer.summary.pruned_at = Some(share / window.map_or(1.0, |window| window.magnification()));
    Ok(gatherer.finish("the top of this figure is held mark by mark")?)
}

/// The least share of the figure's radius, down to about `finest`, for which `count` gives a number
/// of parts, and that number. It guesses ahead by taking that number to grow as a power of the share.
fn finest_that_fits(
    coarsest: f64,
    finest: f64,
    most: usize,
    count: &mut dyn FnMut(f64, usize) -> Result<Option<usize>>,
) -> Result<Option<(f64, usize)>> {
    let Some(mut parts) = count(coarsest, most)? else { return Ok(None) };
    let mut share = coarsest;
    let mut most_steps = 4;
    while share > finest {
        let dimension = maths::log2(parts.max(2) as f64) / -maths::log2(share);
        let finer = |steps: u32| (share / maths::power(FINER, steps.into())).max(finest);
        let is_likely = |steps: &u32| {
            parts as f64 * maths::power(share / finer(*steps), dimension) <= most as f64
        };
        // A guess from a few parts is too rough to stop for.
        let least = (most_steps > 0 && (parts as f64) < FULL * most as f64).then_some(1);
        let Some(steps) = (1..=most_steps).rev().find(is_likely).or(least) else { break };
        match count(finer(steps), most)? {
            Some(more) => (share, parts) = (finer(steps), more),
            None => most_steps = steps / 2,
        }
    }
    Ok(Some((share, parts)))
}
