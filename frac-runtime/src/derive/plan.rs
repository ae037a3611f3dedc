//! A grammar and a depth, made ready to be walked.

use super::check_depth;
use super::code::{Code, Yields};
use super::estimate::{Forecast, forecast};
use super::generation::Generation;
use super::history::History;
use crate::grammar::table::{Symbol, Table};
use crate::support::budget::Budget;
use crate::{Error, Result, limits};
use std::{ops::Range, sync::Arc};

/// A walk may be foretold to pass the work limit by this factor, since the forecast is only a
/// sample.
const FORECAST_SLACK: f64 = 1.1;

/// The symbols in a branch of a held generation that is worth giving to another thread.
const CHUNK: Range<u32> = 128..8192;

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
    /// The whole derived string, for a grammar that is stepped.
    pub generation: Option<Arc<Generation>>,
    /// Those of its branches that are chunks.
    pub branches: Arc<[Range<u32>]>,
    /// In a morph, the generation after that.
    pub next: Option<Arc<Generation>>,
    /// Why there is no quicker way than a walk, as a clause for the work limit's message.
    reason: Option<Arc<str>>,
}

impl Plan {
    /// A plan whose walks have no limit, for callers who may stop early. Only a gram that is stepped uses the
    /// history and the budget.
    pub fn unlimited(
        table: Arc<Table>,
        depth: u32,
        yields: Yields,
        history: &History,
        budget: &Budget,
    ) -> Result<Self> {
        check_depth(depth)?;
        let generation =
            table.hold.map(|hold| history.generation(&table, hold, depth, budget)).transpose()?;
        let next = table
            .hold
            .filter(|_| table.morph.is_some())
            .map(|hold| history.generation(&table, hold, depth + 1, budget))
            .transpose()?;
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
                ..Forecast::default()
            },
            generation,
            branches: Arc::default(),
            next,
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
        if let Some(string) =
            self.generation.as_ref().filter(|_| !self.asks_while_drawing() && self.next.is_none())
        {
            self.branches =
                string.branches(CHUNK.start..CHUNK.end.min(string.len() as u32 / 16)).into();
        }
        Ok(Self { work, ..self })
    }

    /// Whether a walk of it has chunks.
    pub fn is_cut(&self) -> bool {
        self.forecast.chunk_depth.is_some()
            || !self.forecast.chunk_symbols.is_empty()
            || !self.branches.is_empty()
    }

    /// Whether a walk needs a turtle that rules can ask.
    pub fn asks_while_drawing(&self) -> bool {
        let asks = |symbol: &Symbol| {
            if self.generation.is_some() { symbol.asks_when_drawn } else { symbol.asks }
        };
        self.table.symbols.iter().any(asks)
    }

    /// Refuses an estimated walk that would pass its limit, before it starts.
    pub fn within_limit(self) -> Result<Self> {
        if self.generation.is_none() && self.forecast.visits > self.work as f64 * FORECAST_SLACK {
            return Err(self.too_much_work());
        }
        Ok(self)
    }

    /// The most marks that may be held under a work limit. It fails if the walk is foretold to have more. Whoever
    /// asks for an exact picture gets more room.
    pub fn marks_to_hold(&self, work: u64, is_exact: bool) -> Result<usize> {
        let (most, marks) =
            (limits::held(work) * if is_exact { 4 } else { 1 }, self.forecast.marks);
        if marks > FORECAST_SLACK * most as f64 {
            let problem = format!(
                "this 3D figure is held mark by mark{}, and depth {} has more than {most}",
                self.cause(),
                self.depth
            );
            return Err(Error::needing_work(
                problem,
                limits::work_to_hold(marks).max(self.forecast.visits),
            ));
        }
        Ok(most + most / 2)
    }

    pub fn without_limit(&self) -> Self {
        Self { work: u64::MAX, ..self.clone() }
    }

    fn cause(&self) -> String {
        self.reason.as_ref().map(|reason| format!(", because {reason}")).unwrap_or_default()
    }

    pub fn because(self, reason: &str) -> Self {
        Self { reason: Some(reason.into()), ..self }
    }

    /// The plan for what one of the start's items becomes.
    pub fn only(&self, item: u32) -> Self {
        Self { start: item..item + 1, ..self.clone() }
    }

    pub fn too_much_work(&self) -> Error {
        let Self { depth, work, .. } = self;
        let reason = self.cause();
        let problem = format!(
            "this grammar must be expanded symbol by symbol{reason}, and depth {depth} needs more \
             than {work} symbols"
        );
        // A figure in space must be held too.
        let marks = if self.table.view.is_some() { self.forecast.marks } else { 0.0 };
        Error::needing_work(
            problem,
            self.forecast.visits.max(*work as f64).max(limits::work_to_hold(marks)),
        )
    }
}
