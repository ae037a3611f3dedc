//! The state of one run of a program, which its rules share for as long as they live.

use super::code::Code;
use crate::tree::ItemId;
use crate::value::Value;
use frac_runtime::program::Run;
use frac_runtime::program::evaluated::{Signal, error, lock};
use frac_runtime::{ErrorKind, Result};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

/// The runtime looks for a stop about once in the time that the machine takes for this many steps.
const STEPS_PER_LOOK: usize = 4096;

pub struct Instance {
    pub code: Arc<Code>,
    pub run: Arc<Run>,
    /// For each item that is a slider, a constant that has been worked out, or a shared variable.
    values: Vec<Mutex<Option<Value>>>,
    step_limit: Option<u64>,
    steps: AtomicU64,
}

impl Instance {
    /// `sliders` gives the value of each item that is one.
    pub fn new(
        code: Arc<Code>,
        run: Arc<Run>,
        sliders: impl Iterator<Item = (ItemId, Value)>,
        step_limit: Option<u64>,
    ) -> Arc<Self> {
        let values = code.0.iter().map(|_| Mutex::new(None)).collect();
        let instance = Self { code, run, values, step_limit, steps: AtomicU64::new(0) };
        sliders.for_each(|(id, value)| instance.set(id, value));
        Arc::new(instance)
    }

    pub fn get(&self, id: ItemId) -> Option<Value> {
        lock(&self.values[id]).clone()
    }

    pub fn set(&self, id: ItemId, value: Value) {
        *lock(&self.values[id]) = Some(value);
    }

    /// Counts steps, and fails once there have been too many.
    pub fn spend(&self, steps: usize) -> Result {
        let Some(limit) = self.step_limit else { return Ok(()) };
        let steps = steps as u64;
        if self.steps.fetch_add(steps, Relaxed).saturating_add(steps) > limit {
            return Err(error(
                ErrorKind::WorkLimit,
                format!("the program takes more than {limit} steps"),
            ));
        }
        Ok(())
    }

    /// What the runtime asks as it works, by which that work counts as steps too.
    pub fn signal(self: &Arc<Self>) -> Signal {
        let this = self.clone();
        Arc::new(move || this.spend(STEPS_PER_LOOK))
    }
}
