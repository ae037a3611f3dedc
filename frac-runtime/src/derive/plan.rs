//! A grammar and a depth, found to be within the limits and ready to be walked.

use super::code::Code;
use super::context::Generation;
use super::estimate::{Forecast, forecast};
use super::walk::{STRETCH, Walk};
use crate::figure::mark::{MarkSink, Source};
use crate::grammar::table::Table;
use crate::support::progress::Progress;
use crate::turtle::Drawer;
use crate::{Error, Result, limits};
use std::{ops::Range, sync::Arc};

#[derive(Clone)]
pub struct Plan {
    pub table: Arc<Table>,
    pub code: Arc<Code>,
    /// The start's items that are walked, counted from its first.
    pub start: Range<u32>,
    pub depth: u32,
    /// The most symbols that a walk may visit.
    pub work: u64,
    pub forecast: Forecast,
    /// The whole derived string, for a grammar with contexts.
    pub generation: Option<Arc<Generation>>,
}

impl Plan {
    /// A plan whose walks have no limit, for callers who may stop early.
    pub fn lazy(table: Arc<Table>, depth: u32, work: u64, progress: &Progress) -> Result<Self> {
        let derive = || Generation::derive(&table, depth, work, progress).map(Arc::new);
        let generation = table.has_context.then(derive).transpose()?;
        let symbols = generation.as_ref().map_or(1.0, |string| string.len() as f64);
        let forecast = Forecast { visits: symbols, symbols, cut: 0 };
        let (code, start) = (Arc::new(Code::new(&table, true)?), 0..table.init.items.len() as u32);
        Ok(Self { table, code, start, depth, work: u64::MAX, forecast, generation })
    }

    /// Refuses hopeless work before it starts.
    pub fn within(self, work: u64) -> Result<Self> {
        self.estimated(work)?.limited(work)
    }

    /// Foretells the walk's cost, as far as it matters under this limit.
    pub fn estimated(mut self, work: u64) -> Result<Self> {
        if self.generation.is_none() {
            let enough = limits::HOPELESS.max(work as f64 * 1.1);
            self.forecast = forecast(&self.table, self.start.clone(), self.depth, enough)?;
        }
        Ok(self)
    }

    /// About how many symbols the derived string has, once the plan has been estimated.
    pub fn symbols(&self) -> f64 {
        self.forecast.symbols
    }

    /// Refuses a walk whose estimate is past the limit.
    pub fn limited(self, work: u64) -> Result<Self> {
        if self.generation.is_none() && self.forecast.visits > work as f64 * 1.1 {
            return Err(too_much(self.depth, work, self.forecast.visits < limits::HOPELESS));
        }
        Ok(Self { work, ..self })
    }

    /// For what one of the start's items becomes.
    pub fn only(&self, item: u32) -> Self {
        Self { start: item..item + 1, ..self.clone() }
    }

    /// For walks that visit every symbol, and carry out no op.
    pub fn of_symbols(self) -> Result<Self> {
        Ok(Self { code: Arc::new(Code::new(&self.table, false)?), ..self })
    }
}

pub fn too_much(depth: u32, work: u64, can_be_raised: bool) -> Error {
    let problem = format!(
        "this grammar must be expanded symbol by symbol, and depth {depth} needs more than {work} of them"
    );
    Error::past_work_limit(problem, can_be_raised)
}

impl Source for Plan {
    fn draw(&self, pen: &mut dyn MarkSink, progress: &Progress) -> Result {
        let (mut walk, mut drawer) = (Walk::new(self), Drawer::new(self, pen));
        let mut reported = 0;
        while walk.advance(STRETCH, &mut drawer)? {
            progress.advance((walk.visited() - reported) as f64 / self.forecast.visits);
            reported = walk.visited();
        }
        progress.advance(1.0 - reported as f64 / self.forecast.visits);
        drawer.turtle.finish()
    }
}
