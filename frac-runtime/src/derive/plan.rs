//! A grammar and a depth, made ready to be walked.

use super::chance::PathId;
use super::check_depth;
use super::choose::Scratch;
use super::code::{Code, Yields};
use super::context::Generation;
use super::estimate::{Forecast, forecast};
use super::open::Rewrite;
use super::probe::Probe;
use crate::grammar::table::Table;
use crate::support::budget::Budget;
use crate::{Error, Result, limits};
use std::{ops::Range, sync::Arc};

/// A walk may be foretold to pass the work limit by this factor, since the forecast is only a
/// sample.
const FORECAST_SLACK: f64 = 1.1;

#[derive(Clone)]
pub struct Plan {
    pub table: Arc<Table>,
    pub code: Arc<Code>,
    /// The items of the start that are walked, counted from its first.
    pub start: Range<u32>,
    pub depth: u32,
    /// The most symbols that a walk may visit.
    pub work: u64,
    pub forecast: Forecast,
    /// The whole derived string, for a grammar with contexts.
    pub generation: Option<Arc<Generation>>,
    /// Why there is no quicker way than a walk, as a clause for the work limit's message.
    reason: Option<Arc<str>>,
}

impl Plan {
    /// A plan whose walks have no limit, for callers who may stop early. Only contexts use the
    /// budget.
    pub fn unlimited(
        table: Arc<Table>,
        depth: u32,
        yields: Yields,
        budget: &Budget,
    ) -> Result<Self> {
        check_depth(depth)?;
        let start = Rewrite::start(&table, PathId::root(table.seed), depth);
        let derive =
            |hold| Generation::derive(table.clone(), &start, hold, budget, &mut Scratch::default());
        let generation =
            Probe::start(&table).during(|| table.hold.map(derive)).transpose()?.map(Arc::new);
        let symbols = generation.as_ref().map_or(1.0, |string| string.len() as f64);
        Ok(Self {
            code: Arc::new(Code::new(&table, yields)?),
            start: 0..table.init.items.len() as u32,
            table,
            depth,
            work: u64::MAX,
            forecast: Forecast {
                visits: symbols,
                symbols,
                marks: symbols / 2.0,
                chunk_depth: None,
            },
            generation,
            reason: None,
        })
    }

    /// Foretells the walk's cost, as far as that matters under the limit `work`.
    pub fn estimated(mut self, work: u64) -> Result<Self> {
        if self.generation.is_none() {
            let enough = limits::HOPELESS.max(work as f64 * FORECAST_SLACK);
            self.forecast =
                forecast(&self.table, self.start.clone(), self.depth, self.code.yields, enough)?;
        }
        Ok(Self { work, ..self })
    }

    /// Refuses an estimated walk that would pass its limit, before it starts.
    pub fn within_limit(self) -> Result<Self> {
        if self.generation.is_none() && self.forecast.visits > self.work as f64 * FORECAST_SLACK {
            return Err(self.too_much_work(self.forecast.visits < limits::HOPELESS));
        }
        Ok(self)
    }

    pub fn because(self, reason: &str) -> Self {
        Self { reason: Some(reason.into()), ..self }
    }

    /// The plan for what one of the start's items becomes.
    pub fn only(&self, item: u32) -> Self {
        Self { start: item..item + 1, ..self.clone() }
    }

    pub fn too_much_work(&self, can_be_raised: bool) -> Error {
        let Self { depth, work, .. } = self;
        let reason =
            self.reason.as_ref().map(|reason| format!(", because {reason}")).unwrap_or_default();
        let problem = format!(
            "this grammar must be expanded symbol by symbol{reason}, and depth {depth} needs more \
             than {work} symbols"
        );
        Error::past_work_limit(problem, can_be_raised)
    }
}
