//! The generations of one gram, for frames and views that would otherwise each derive it from the start.

use super::chance::PathId;
use super::generation::Generation;
use super::open::Rewrite;
use super::probe::Probe;
use super::step::Derivation;
use crate::grammar::table::{Hold, Table};
use crate::support::budget::Budget;
use crate::support::threads::lock;
use crate::{Result, limits};
use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

/// Threads take frames a little out of order, so an animation keeps at least this many generations.
const FEWEST_KEPT: usize = 4;

/// By default it keeps only the latest generation.
#[derive(Default)]
pub struct History {
    keeps_earlier: bool,
    /// The derivation, and the generations just before its own.
    state: Mutex<Option<(Derivation, VecDeque<Arc<Generation>>)>>,
}

impl History {
    /// One that keeps earlier generations too, as long as they fit in the room of one of the longest.
    pub fn for_frames() -> Self {
        Self { keeps_earlier: true, ..Self::default() }
    }

    /// The rewrites that have been made so far.
    pub fn depth(&self) -> u32 {
        lock(&self.state).as_ref().map_or(0, |(derivation, _)| derivation.depth())
    }

    pub fn generation(
        &self,
        table: &Arc<Table>,
        hold: Hold,
        depth: u32,
        budget: &Budget,
    ) -> Result<Arc<Generation>> {
        let mut state = lock(&self.state);
        let kept = state.take().filter(|(derivation, earlier)| {
            derivation.depth() as usize <= depth as usize + earlier.len()
        });
        let (derivation, earlier) = state.insert(match kept {
            Some(kept) => kept,
            None => (
                Derivation::new(
                    table,
                    &Rewrite::start(table, PathId::root(table.seed), depth),
                    hold,
                )?,
                VecDeque::new(),
            ),
        });
        derivation.keeps_parents = self.keeps_earlier;
        let steps = depth.saturating_sub(derivation.depth());
        let mut held: usize = earlier.iter().map(|generation| generation.size()).sum();
        for _ in 0..steps {
            let before = self.keeps_earlier.then(|| derivation.now.clone());
            Probe::start(table).during(|| derivation.step(table, depth, budget))?;
            held += before.as_ref().map_or(0, |generation| generation.size());
            earlier.extend(before);
            while earlier.len() > FEWEST_KEPT && held > limits::held(budget.work) {
                held -= earlier.pop_front().map_or(0, |generation| generation.size());
            }
            budget.progress.advance(1.0 / f64::from(steps));
        }
        let back = (derivation.depth() - depth) as usize;
        Ok(earlier.get(earlier.len() - back).unwrap_or(&derivation.now).clone())
    }
}
