//! Keeps other things in their place among the marks of a walk, when a taper or a polygon holds some of those back.

use std::collections::VecDeque;

pub struct Queue<T> {
    /// The marks that have come so far.
    pub marks: usize,
    /// Each with the number of marks before it.
    waiting: VecDeque<(usize, T)>,
}

impl<T> Default for Queue<T> {
    fn default() -> Self {
        Self { marks: 0, waiting: VecDeque::new() }
    }
}

impl<T> Queue<T> {
    /// Adds what is to follow the marks so far, and so many more that are `held_back`.
    pub fn push(&mut self, held_back: usize, item: T) {
        self.waiting.push_back((self.marks + held_back, item));
    }

    /// The first whose turn has come.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.waiting.front().filter(|(before, _)| *before <= self.marks)?;
        self.waiting.pop_front().map(|(_, item)| item)
    }
}
