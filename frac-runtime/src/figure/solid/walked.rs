//! Makes a solid of a grammar that must be walked.

use super::Solid;
use super::packer::Packer;
use crate::derive::code::Yields;
use crate::derive::plan::Plan;
use crate::derive::walk::{STRETCH, Walk};
use crate::figure::expand::{self as pruned, Pruning};
use crate::figure::gather::Gatherer;
use crate::figure::planner::{Strategy, Usage};
use crate::figure::reason::WalkReason;
use crate::figure::stream::branches;
use crate::figure::stream::tracer::Tracer;
use crate::figure::summary::Summary;
use crate::geometry::Basis;
use crate::grammar::table::Table;
use crate::support::budget::Budget;
use crate::{ErrorKind, Result, limits};
use std::sync::Arc;

/// A figure's marks are packed if there are more than this, and it is to be enlarged no more than this.
const FEWEST_TO_PACK: f64 = 50_000.0;
const CLOSEST_WHEN_PACKED: f64 = 300.0;

impl Solid {
    /// Every mark, if there is room for them all. If not, a figure that has a `usage` is pruned.
    pub(super) fn walked(
        table: &Arc<Table>,
        depth: u32,
        reason: WalkReason,
        usage: Option<Usage>,
        budget: &Budget,
    ) -> Result<Self> {
        let plan = Plan::unlimited(table.clone(), depth, Yields::Actions, &budget.step(0.0))?;
        let because = reason.describe(table);
        let plan = plan.because(&because).estimated(budget.work)?;
        let packs = plan.forecast.marks > FEWEST_TO_PACK
            && usage.is_some_and(|usage| usage.magnification <= CLOSEST_WHEN_PACKED);
        let whole = || Self::gathered(&plan.clone().within_limit()?, &because, packs, budget);
        let Some(usage) = usage else { return whole() };
        let pruned = || {
            let pruning = Pruning::of(usage, false);
            let (summary, root) = pruned::summary(table, depth, pruning, budget).ok()?;
            Some(Self::new(summary, root))
        };

        // The forecast of the marks is rough, so each way falls back on the other.
        let room = limits::held_in_space(budget.work) as f64;
        let must_prune =
            plan.forecast.visits > budget.work as f64 || usage.strategy == Some(Strategy::Pruned);
        if must_prune || plan.forecast.marks > room {
            match pruned() {
                Some(solid) if must_prune || solid.root_node().marks.value() > room => Ok(solid),
                Some(solid) => whole().or(Ok(solid)),
                None => whole(),
            }
        } else {
            whole().or_else(|error| {
                (error.kind() == ErrorKind::Limit).then(pruned).flatten().ok_or(error)
            })
        }
    }

    fn gathered(plan: &Plan, because: &str, packs: bool, budget: &Budget) -> Result<Self> {
        let appearance = &plan.table.appearance;
        let gathering = |walk: fn(&Plan, &mut Gatherer, bool, &Budget) -> Result| {
            let most = limits::held_in_space(budget.work);
            let mut gatherer = Gatherer::new(Summary::new(appearance.clone()), most);
            match walk(plan, &mut gatherer, packs, budget) {
                Err(error) if gatherer.error.is_none() => Err(error),
                _ => Ok(gatherer),
            }
        };
        // A branch's last line cannot be tapered alone.
        let can_share = plan.forecast.chunk_depth.is_some() && !appearance.tapers;
        let gatherer = match can_share.then(|| gathering(branches::gather)) {
            Some(Err(error)) if error.kind() != ErrorKind::Grammar => return Err(error),
            Some(Ok(gatherer)) => gatherer,
            _ => gathering(gather_in_order)?,
        };
        let why_held = format!("this 3D figure is held mark by mark, because {because}");
        let (summary, root) = gatherer.finish(&why_held)?;
        Ok(Self::new(summary, root))
    }
}

/// Gives all the marks of a walk to the gatherer, on one thread.
fn gather_in_order(plan: &Plan, gatherer: &mut Gatherer, packs: bool, budget: &Budget) -> Result {
    let mut tracer = Tracer::<Basis>::start(&plan.table, budget.work);
    let (mut walk, mut packer) = (Walk::new(plan), Packer::new(packs, gatherer));
    while gatherer.error.is_none() {
        let has_more =
            walk.advance(STRETCH, &mut tracer.drawing_to(&plan.table.appearance, &mut packer))?;
        if !has_more {
            tracer.finish(&mut packer)?;
        }
        packer.empty_into(gatherer, &mut std::iter::empty());
        budget.progress.advance(STRETCH as f64 / plan.forecast.visits.max(STRETCH as f64));
        if !has_more {
            break;
        }
    }
    Ok(())
}
