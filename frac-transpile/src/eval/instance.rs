//! The state of one run of a program, which its rules share for as long as they live.

use super::code::Code;
use crate::tree::ItemId;
use crate::value::Value;
use frac_runtime::program::Run;
use frac_runtime::program::evaluated::{Signal, Steps, error, lock};
use frac_runtime::{ErrorKind, Result};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};

/// The runtime looks for a stop about once in the time that the machine takes for this many steps.
const STEPS_PER_LOOK: usize = 4096;

pub struct Instance {
    pub code: Arc<Code>,
    pub run: Arc<Run>,
    /// For each item that is a slider, a constant that has been worked out, or a shared variable.
    values: Vec<Mutex<Option<Value>>>,
    step_limit: Option<StepLimit>,
    /// Those of the call that the instance was made for.
    pub steps: Steps,
}

#[derive(Clone, Copy)]
pub struct StepLimit {
    pub most: u64,
    /// Each use of a gram has so many steps of its own. Otherwise they count towards the call's.
    pub is_for_each_use: bool,
}

impl Instance {
    /// `sliders` gives the value of each item that is one.
    pub fn new(
        code: Arc<Code>,
        run: Arc<Run>,
        sliders: impl Iterator<Item = (ItemId, Value)>,
        step_limit: Option<StepLimit>,
    ) -> Arc<Self> {
        let values = code.0.iter().map(|_| Mutex::new(None)).collect();
        let instance = Self { code, run, values, step_limit, steps: Steps::default() };
        sliders.for_each(|(id, value)| instance.set(id, value));
        Arc::new(instance)
    }

    pub fn get(&self, id: ItemId) -> Option<Value> {
        lock(&self.values[id]).clone()
    }

    pub fn set(&self, id: ItemId, value: Value) {
        *lock(&self.values[id]) = Some(value);
    }

    pub fn counts_steps(&self) -> bool {
        self.step_limit.is_some()
    }

    /// The counter for a rule's closure, given that of the gram's present use.
    pub fn steps_for<'a>(&'a self, of_use: &'a Steps) -> &'a Steps {
        if self.step_limit.is_some_and(|limit| limit.is_for_each_use) {
            of_use
        } else {
            &self.steps
        }
    }

    /// Counts steps, and fails once there have been too many.
    pub fn spend(&self, counter: &Steps, steps: usize) -> Result {
        let Some(StepLimit { most: limit, .. }) = self.step_limit else { return Ok(()) };
        let steps = steps as u64;
        if counter.fetch_add(steps, Relaxed).saturating_add(steps) > limit {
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
        Arc::new(move || this.spend(&this.steps, STEPS_PER_LOOK))
    }
}
