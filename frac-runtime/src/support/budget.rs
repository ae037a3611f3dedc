//! What a piece of work may use.

use super::progress::Progress;
use crate::limits;

/// The work limit, the threads, and the share of the progress bar.
#[derive(Clone, Debug)]
pub struct Budget {
    /// The most symbols that may be visited.
    pub work: u64,
    /// `None` is one for each core.
    pub threads: Option<usize>,
    pub progress: Progress,
}

impl Default for Budget {
    fn default() -> Self {
        Self { work: limits::WORK, threads: None, progress: Progress::default() }
    }
}

impl Budget {
    pub fn thread_count(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        self.threads.unwrap_or_else(cores).clamp(1, limits::THREADS)
    }

    /// The same budget, for a step that is `fraction` of the progress.
    pub fn step(&self, fraction: f64) -> Self {
        Self { progress: self.progress.part(fraction), ..self.clone() }
    }
}
