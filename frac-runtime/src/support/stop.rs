//! Stopping work that is no longer wanted.
//!
//! Every loop that may run for long calls [`check`] now and then, so that no more than a few
//! milliseconds pass between two calls. The signal belongs to the thread, and not to a value that is
//! passed down, because users' closures stand between many of those loops and their caller. Threads
//! that we start inherit it.

use crate::Result;
use std::cell::RefCell;
use std::sync::Arc;

/// Fails once the work is to stop.
pub type Signal = Arc<dyn Fn() -> Result + Send + Sync>;

thread_local! {
    static SIGNAL: RefCell<Option<Signal>> = const { RefCell::new(None) };
}

/// Fails if this thread's work is to stop.
#[inline(never)]
pub fn check() -> Result {
    current().map_or(Ok(()), |signal| signal())
}

/// [`check`], for a loop whose rounds are short. It looks only when `count` is a multiple of 1024.
#[inline]
pub fn check_at(count: usize) -> Result {
    if count.is_multiple_of(1024) && count > 0 { check() } else { Ok(()) }
}

pub fn current() -> Option<Signal> {
    SIGNAL.with_borrow(Clone::clone)
}

/// While this lives, its thread heeds another signal.
pub struct Heeding(Option<Signal>);

impl Heeding {
    pub fn new(signal: Option<Signal>) -> Self {
        Self(SIGNAL.replace(signal))
    }
}

impl Drop for Heeding {
    fn drop(&mut self) {
        SIGNAL.set(self.0.take());
    }
}
