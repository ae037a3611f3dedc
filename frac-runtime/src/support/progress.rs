//! How far a piece of work has come.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The whole of the work, in the counter's units.
const WHOLE: f64 = (1_u64 << 48) as f64;

/// A share of some work, which can be divided among its steps and threads.
#[derive(Clone, Default)]
pub struct Progress {
    done: Arc<AtomicU64>,
    share: f64,
    watcher: Option<Arc<dyn Fn(f64) + Send + Sync>>,
}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Progress").field("done", &self.done()).finish_non_exhaustive()
    }
}

impl Progress {
    /// All of some work. `watcher` is told the fraction that is done, each time that it grows.
    pub fn whole(watcher: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { done: Arc::default(), share: 1.0, watcher: Some(Arc::new(watcher)) }
    }

    /// A step that is `fraction` of this one.
    pub fn part(&self, fraction: f64) -> Self {
        Self { share: self.share * fraction, ..self.clone() }
    }

    /// Records that a further `fraction` of this step is done.
    pub fn advance(&self, fraction: f64) {
        self.done.fetch_add((self.share * fraction * WHOLE) as u64, Relaxed);
        if let Some(watcher) = &self.watcher {
            watcher(self.done());
        }
    }

    /// The fraction of the whole work that is done.
    pub fn done(&self) -> f64 {
        (self.done.load(Relaxed) as f64 / WHOLE).min(1.0)
    }
}
