//! Makes a solid of a grammar that must be walked.

use super::Solid;
use crate::Result;
use crate::derive::code::Yields;
use crate::derive::plan::Plan;
use crate::derive::walk::{STRETCH, Walk};
use crate::figure::gather::Gatherer;
use crate::figure::reason::WalkReason;
use crate::figure::stream::tracer::Tracer;
use crate::geometry::Basis;
use crate::grammar::table::Table;
use crate::support::budget::Budget;
use std::sync::Arc;

impl Solid {
    pub(super) fn walked(
        table: &Arc<Table>,
        depth: u32,
        reason: WalkReason,
        budget: &Budget,
    ) -> Result<Self> {
        let plan = Plan::unlimited(table.clone(), depth, Yields::Actions, &budget.step(0.0))?;
        let because = reason.describe(table);
        let plan = plan.because(&because).estimated(budget.work)?.within_limit()?;
        let mut gatherer = Gatherer::new(table.appearance.clone(), budget.work);
        let mut tracer = Tracer::<Basis>::start(table, budget.work);
        let mut walk = Walk::new(&plan);
        while walk.advance(STRETCH, &mut tracer.drawing_to(&table.appearance, &mut gatherer))?
            && gatherer.error.is_none()
        {
            budget.progress.advance(STRETCH as f64 / plan.forecast.visits);
        }
        if gatherer.error.is_none() {
            tracer.finish(&mut gatherer)?;
        }
        gatherer.finish(&format!("this 3D figure is held mark by mark, because {because}"))
    }
}
