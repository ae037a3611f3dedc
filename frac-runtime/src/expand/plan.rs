//! A grammar and a depth, found to be within the limits and ready to be walked.

use super::context::Generation;
use super::{Pen, Source, Turtle, Walk, estimate};
use crate::grammar::{Scratch, Table};
use crate::support::progress::Progress;
use crate::{Error, Result};
use std::sync::Arc;

#[derive(Clone)]
pub struct Plan {
    pub table: Arc<Table>,
    pub(super) depth: u32,
    /// The most symbols that a walk may visit.
    pub(super) work: u64,
    /// About how many it will.
    expected: f64,
    /// The whole derived string, for a grammar with contexts.
    pub(super) generation: Option<Arc<Generation>>,
}

impl Plan {
    /// Refuses hopeless work before it starts.
    pub fn new(table: Arc<Table>, depth: u32, work: u64, progress: &Progress) -> Result<Self> {
        let mut plan = Self::lazy(table, depth, work, progress)?;
        if plan.generation.is_none() {
            plan.expected = estimate::visits(&plan.table, depth, work as f64 * 1.1)?;
            if plan.expected > work as f64 * 1.1 {
                return Err(too_much(depth, work));
            }
        }
        plan.work = work;
        Ok(plan)
    }

    /// A plan whose walks have no limit, for callers who may stop early.
    pub fn lazy(table: Arc<Table>, depth: u32, work: u64, progress: &Progress) -> Result<Self> {
        let derive = || Generation::derive(&table, depth, work, progress).map(Arc::new);
        let generation = table.has_context.then(derive).transpose()?;
        let expected = generation.as_ref().map_or(1.0, |string| string.len() as f64);
        Ok(Self { table, depth, work: u64::MAX, expected, generation })
    }
}

pub(super) fn too_much(depth: u32, work: u64) -> Error {
    Error::new(format!(
        "this grammar must be expanded symbol by symbol, and depth {depth} needs more than \
         {work} of them; lower the depth, or raise the limit with `--work`"
    ))
}

impl Source for Plan {
    fn draw(&self, pen: &mut dyn Pen, progress: &Progress) -> Result {
        let table = &*self.table;
        let (mut walk, mut scratch) = (Walk::new(self), Scratch::default());
        let mut turtle = Turtle::new(table, self.work);
        let mut reported = 0;
        while walk.advance(1 << 18, |module| {
            table.perform(module, &mut scratch, |op| turtle.apply(op, &table.look, pen))
        })? {
            progress.advance((walk.visited() - reported) as f64 / self.expected);
            reported = walk.visited();
        }
        progress.advance(1.0 - reported as f64 / self.expected);
        turtle.finish()
    }
}
