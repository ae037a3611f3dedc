//! How far a piece of work has come.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The whole of the work, in the counter's units.
const WHOLE: f64 = (1_u64 << 48) as f64;

/// A share of some work, which can be divided among its steps and threads.
#[derive(Clone, Debug, Default)]
pub struct Progress {
    done: Arc<AtomicU64>,
    share: f64,
}

impl Progress {
    pub fn whole() -> Self {
        Self { done: Arc::default(), share: 1.0 }
    }

    /// A step that is `fraction` of this one.
    pub fn part(&self, fraction: f64) -> Self {
        Self { done: self.done.clone(), share: self.share * fraction }
    }

    /// Records that a further `fraction` of this step is done.
    pub fn advance(&self, fraction: f64) {
        self.done.fetch_add((self.share * fraction * WHOLE) as u64, Relaxed);
    }

    /// The fraction of the whole work that is done.
    pub fn done(&self) -> f64 {
        (self.done.load(Relaxed) as f64 / WHOLE).min(1.0)
    }
}
