//! Chance. Every choice is a hash of the seed and of a symbol's path from the root, so it does
//! not depend on the depth, the order of evaluation, or the thread.

use crate::support::hash::mix;
use std::cell::Cell;

thread_local! {
    static STATE: Cell<u64> = const { Cell::new(0) };
}

/// The id of the symbol at `position` in the successor of the symbol `parent`.
#[inline]
pub fn child(parent: u64, position: u32) -> u64 {
    mix(parent.wrapping_add(u64::from(position) << 32))
}

/// A number in [0, 1) that depends on `id` alone.
#[inline]
pub fn fraction(id: u64) -> f64 {
    (mix(id) >> 11) as f64 / (1_u64 << 53) as f64
}

/// The next number of this thread's stream.
pub fn next() -> f64 {
    fraction(STATE.replace(STATE.get().wrapping_add(0x9e37_79b9_7f4a_7c15)))
}

/// While this lives, [`next`] draws from a stream of its own.
pub struct Stream {
    outer: u64,
}

impl Stream {
    pub fn enter(id: u64) -> Self {
        Self { outer: STATE.replace(mix(!id)) }
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        STATE.set(self.outer);
    }
}
