//! Runs the program once for the page, and stops it if it takes too long or is no longer wanted.

use frac_runtime::program::flags::Options;
use frac_transpile::Program;
use frac_transpile::internal::viewer::{Collector, Outcome, explain};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// How often a running program is asked after.
const POLL: Duration = Duration::from_millis(5);

/// `is_wanted` is given the progress now and then. It is `None` if that has stopped the program.
pub fn run(
    program: &Program,
    options: Options,
    patience: Duration,
    is_wanted: &mut dyn FnMut(f64) -> bool,
) -> Option<Outcome> {
    let is_stopped = Arc::new(AtomicBool::new(false));
    let must_stop = is_stopped.clone();
    let host = Arc::new(Collector::new(move |_: &dyn Fn() -> f64| must_stop.load(Relaxed)));
    let mut is_dropped = false;
    let failure = program.start(options, host.clone()).and_then(|run| {
        let (sender, ended) = mpsc::channel();
        let started = thread::Builder::new().spawn(move || sender.send(run()));
        started.map_err(|cause| format!("cannot start a thread: {cause}"))?;
        let deadline = Instant::now() + patience;
        loop {
            match ended.recv_timeout(POLL) {
                Ok(outcome) => return outcome.map_err(|error| explain(&error, patience.as_secs())),
                Err(RecvTimeoutError::Disconnected) => return Err("a bug in frac2rs".to_owned()),
                Err(RecvTimeoutError::Timeout) => {
                    is_dropped |= !is_wanted(host.done());
                    is_stopped.store(is_dropped || Instant::now() > deadline, Relaxed);
                }
            }
        }
    });
    Some(host.finish(failure.err())).filter(|_| !is_dropped)
}
