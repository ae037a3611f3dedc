//! Chance.
//!
//! Every choice is a hash of the seed and of the symbol's path from the start. So it does not
//! depend on the depth, on the order in which symbols are visited, or on the thread. Seeds must
//! keep their plants, so none of the arithmetic here may change.

use crate::support::hash::{fraction, mix};
use std::cell::Cell;

thread_local! {
    /// The state behind `random()`. Compiled rules call that with no arguments, so it cannot be
    /// passed in.
    static STATE: Cell<u64> = const { Cell::new(0) };
}

/// A hash of the seed and of a symbol's path from the start, from which all its chances come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PathId(u64);

/// What a chance is for. One symbol's chances for different purposes are independent.
#[derive(Clone, Copy)]
pub enum Purpose {
    Rewriting = 1,
    Drawing = 2,
    /// Choosing the variant that stands in for a subtree.
    Variant = 3,
    Decomposing = 4,
    Flowing = 5,
}

impl PathId {
    /// The parent of the start's symbols.
    pub fn root(seed: i32) -> Self {
        Self(i64::from(seed) as u64)
    }

    /// The id of the symbol at `position` in this one's successor.
    #[inline]
    pub fn child(self, position: u32) -> Self {
        Self(mix(self.0.wrapping_add(u64::from(position) << 32)))
    }

    #[inline]
    pub fn for_purpose(self, purpose: Purpose) -> Self {
        Self(self.0 ^ (purpose as u64) << 40)
    }

    /// The id for the guard and the weight of the rule with this index.
    #[inline]
    pub fn for_rule(self, index: usize) -> Self {
        Self(self.0 ^ (index as u64 + 1))
    }

    /// A number from 0 up to 1 that depends on this id alone.
    #[inline]
    pub fn fraction(self) -> f64 {
        fraction(self.0)
    }
}

/// The next number of this thread's stream, from 0 up to 1.
#[inline]
pub fn next() -> f64 {
    PathId(STATE.replace(STATE.get().wrapping_add(0x9e37_79b9_7f4a_7c15))).fraction()
}

/// While this lives, `random()` draws from a stream that depends on one id alone.
pub struct RandomStream {
    outer: u64,
}

impl RandomStream {
    pub(crate) fn enter(id: PathId) -> Self {
        Self { outer: STATE.replace(mix(!id.0)) }
    }
}

impl Drop for RandomStream {
    fn drop(&mut self) {
        STATE.set(self.outer);
    }
}
