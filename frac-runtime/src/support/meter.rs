//! Counts work against its limit.

use super::stop;
use crate::{Error, Result};

/// The work between two looks for a stop.
const STRIDE: u64 = 4096;

/// Work is counted in visits to a symbol, as a walk makes them.
pub struct Meter {
    pub spent: u64,
    limit: u64,
    /// Up to here, there is nothing to check.
    next_look: u64,
    /// The start of the message for passing the limit.
    problem: &'static str,
}

impl Meter {
    pub fn new(limit: u64, problem: &'static str) -> Self {
        Self { spent: 0, limit, next_look: limit.min(STRIDE), problem }
    }

    pub fn limit(&self) -> u64 {
        self.limit
    }

    pub fn reset(&mut self) {
        *self = Self::new(self.limit, self.problem);
    }

    /// Fails if the work has passed the limit, or is to stop.
    #[inline]
    pub fn spend(&mut self, work: u64) -> Result {
        self.spent += work;
        if self.spent > self.next_look { self.look() } else { Ok(()) }
    }

    #[cold]
    fn look(&mut self) -> Result {
        if self.spent > self.limit {
            return Err(Error::past_work_limit(self.problem, true));
        }
        self.next_look = self.limit.min(self.spent + STRIDE);
        stop::check()
    }
}

#[test]
fn it_fails_just_past_its_limit() {
    let mut meter = Meter::new(10_000, "too much");
    assert!((0..1000).all(|_| meter.spend(10).is_ok()));
    assert!(meter.spend(1).unwrap_err().message().starts_with("too much"));
    meter.reset();
    assert!(meter.spend(10_000).is_ok());
}
