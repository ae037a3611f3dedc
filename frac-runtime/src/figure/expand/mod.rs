//! Expands a gram whose symbols do not affect one another, to any depth.
//!
//! The [`builder`] sorts modules into [classes](class), and makes nodes for each. If every class is exact, the node for
//! the start is the whole figure. Chance, a tropism, `level`, tubes, and parameters that never repeat all prevent that.
//! But they matter only where they can be seen. So the [`top`] of the figure is then walked, with the real turtle and
//! the seed's own choices, and each branch that is too small to see becomes a variant of its class. Such a figure is
//! *pruned*.
//!
//! The aim is a radius of about a pixel. But the top is held in memory, so it has room for only so many parts. It is
//! first walked only to count them, at ever smaller radii, and the last that fits is kept.
//!
//! A variant has the right size and colours, but not the seed's choices, and it bends as one of about its [`bearing`] does. None of that reaches
//! beyond the branch. A small [`stem`] whose length is left to chance is replaced too, but ends where the real one does. One that
//! chance or a tropism can turn is always walked.

mod bearing;
pub mod builder;
mod class;
mod key;
mod sample;
mod stem;
mod throws;
mod top;
pub mod window;

use super::gather::Gatherer;
use super::reason::{Attempt, Obstacle};
use super::summary::{NodeId, Summary};
use crate::derive::plan::Plan;
use crate::geometry::Similarity;
use crate::support::budget::Budget;
use crate::support::maths;
use crate::{Result, limits};
use builder::{Builder, Fidelity};
use top::{Small, Top};
use window::Window;

/// The radius that is small enough, as a share of the figure's.
pub const FINEST: f64 = 1.0 / 360.0;

/// The end of a branch would be off by about so many times that radius, if chance could double the length of a stem.
const STRAY: f64 = 1.2;

/// The first share that is tried.
pub const COARSE: f64 = 1.0 / 6.0;

/// Variants that bend only about as the real branch does are never larger than this share.
const COARSEST_BENT: f64 = 1.0 / 20.0;

/// Where lines never shrink, every branch is large. Then any but the whole figure may be replaced,
/// as long as the top fills this share of its room. That room is so many times smaller than usual,
/// since large variants are slow to paint.
const FULL: f64 = 0.1;
const LESS_ROOM: usize = 30;

/// Each radius that is tried is smaller than the last by a power of this, up to the fourth.
const FINER: f64 = 1.25;

/// A walk squares its lengths, so the figure's radius must be within this many steps, and above the
/// inverse.
const LARGEST_RADIUS: f64 = 1e120;

/// How a figure is to be pruned.
#[derive(Clone, Copy)]
pub struct Pruning {
    /// The shares of the figure's radius that are small enough, and that will do at worst.
    pub finest: f64,
    pub coarsest: f64,
    pub window: Option<Window>,
    /// Many leaves that grow from about one point may be replaced, though each can be seen.
    pub replaces_tufts: bool,
    /// No stem may be replaced whose end is left to chance.
    pub needs_true_stems: bool,
}

/// The summary of a pruned figure, and its root.
pub fn pruned<M: Similarity>(
    plan: &Plan,
    pruning: Pruning,
    budget: &Budget,
) -> Attempt<(Summary<M>, NodeId)> {
    let Pruning { finest, mut coarsest, window, replaces_tufts, needs_true_stems } = pruning;
    let table = &*plan.table;
    let magnification = window.map_or(1.0, |window| window.magnification);
    let mut gatherer = Gatherer::new(Summary::new(table.appearance.clone()), usize::MAX);
    let mut builder = Builder::new(table, Fidelity::Sampled, magnification);
    let sample = builder.root(&mut gatherer.summary, plan.depth)?;
    let sample = gatherer.summary.node(sample);
    let radius = sample.radius * sample.exit.unit.value();
    if !(LARGEST_RADIUS.recip()..LARGEST_RADIUS).contains(&radius) {
        return Obstacle::Size.met(None);
    }
    if builder.is_oriented {
        coarsest = coarsest.min(COARSEST_BENT);
    }
    let most = limits::pruned_parts(budget.work);
    let small = |share: f64| Small {
        radius: share * radius,
        whole: radius,
        stray: finest * radius * STRAY,
        window,
        replaces_tufts,
        needs_true_stems,
    };
    let mut count =
        |share, most| Top::new(plan, &mut builder, &mut gatherer, small(share)).count(most);
    // Where a walk will do instead, there is no need to go on until the room is full.
    let needed = if coarsest < COARSEST_BENT { coarsest } else { COARSE };
    let mut found = finest_that_fits([COARSE, needed, finest], most, &mut count)?;
    if found.is_none() && coarsest > COARSE {
        let most = most / LESS_ROOM;
        found = finest_that_fits([coarsest, coarsest, COARSE], most, &mut count)?;
        found = found.filter(|&(_, parts)| parts as f64 >= FULL * most as f64);
    }
    let Some((share, _)) = found.filter(|&(share, _)| share <= coarsest) else {
        return Obstacle::Size.met(None);
    };
    budget.progress.advance(0.4);
    Top::new(plan, &mut builder, &mut gatherer, small(share)).gather()?;
    budget.progress.advance(0.6);
    gatherer.summary.pruned_at = Some(share / magnification);
    Ok(gatherer.finish()?)
}

/// The least share of the figure's radius, down to about `finest`, for which `count` gives a number
/// of parts, and that number. It guesses ahead by taking that number to grow as a power of the share,
/// and stops once the share that is `needed` is out of reach.
fn finest_that_fits(
    [coarsest, needed, finest]: [f64; 3],
    most: usize,
    count: &mut dyn FnMut(f64, usize) -> Result<Option<usize>>,
) -> Result<Option<(f64, usize)>> {
    let Some(mut parts) = count(coarsest, most)? else { return Ok(None) };
    let mut share = coarsest;
    let mut most_steps = 4;
    while share > finest {
        let dimension = maths::log2(parts.max(2) as f64) / -maths::log2(share);
        let is_sure = parts as f64 >= FULL * FULL * most as f64;
        if is_sure
            && share > needed
            && parts as f64 * maths::power(share / needed, dimension) > 4.0 * most as f64
        {
            break;
        }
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
