//! Tells a rule how many rewrites the string has had.
//!
//! A walk knows only how many are still to come. So the answer is the gram's depth, less those.

use super::choose::Scratch;
use crate::grammar::table::Symbol;
use std::cell::Cell;

thread_local! {
    /// Compiled rules ask with no arguments, so the answer cannot be passed in.
    static GENERATION: Cell<u32> = const { Cell::new(0) };
}

pub fn generation() -> u32 {
    GENERATION.get()
}

/// Does work that may derive another gram, from within a rule.
pub fn apart<T>(work: impl FnOnce() -> T) -> T {
    let outer = generation();
    let result = work();
    GENERATION.set(outer);
    result
}

impl Symbol {
    /// Comes before any of its rules is tried, when `depth` rewrites are to come.
    #[inline(always)]
    pub(super) fn set_clock(&self, depth: u32, scratch: &Scratch) {
        if self.reads_clock {
            GENERATION.set(self.inner_depth.unwrap_or(scratch.depth).saturating_sub(depth));
        }
    }
}
