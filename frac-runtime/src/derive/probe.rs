//! Answers a rule's questions about the turtle.
//!
//! Compiled rules ask with no arguments, so the answer cannot be passed in. While a grammar that asks
//! is derived or walked, its thread has a second turtle, which follows every action and draws nothing.

use crate::geometry::Basis;
use crate::grammar::action::Op;
use crate::grammar::table::Table;
use crate::limits;
use crate::turtle::plain::PlainPose;
use crate::turtle::walker::{Blank, Walker};
use std::cell::RefCell;

thread_local! {
    static TURTLE: RefCell<Option<Walker<Basis>>> = const { RefCell::new(None) };
}

/// A turtle that is not the thread's just now. It is empty for a grammar that never asks.
#[derive(Default)]
pub struct Probe(Option<Walker<Basis>>);

impl Probe {
    /// The turtle at the start of a drawing.
    pub fn start(table: &Table) -> Self {
        let most_saved = limits::MOST_HELD as usize;
        Self(table.asker.map(|_| Walker::new(PlainPose::start(table), table.tropism, most_saved)))
    }

    /// A turtle that starts where the thread's is, and leaves that one as it is.
    pub fn branch(table: &Table) -> Self {
        let copy = |now: &Walker<Basis>| {
            Walker::new(now.turtle.now.pose, now.tropism, limits::MOST_HELD as usize)
        };
        Self(table.asker.and_then(|_| TURTLE.with_borrow(|now| now.as_ref().map(copy))))
    }

    /// Makes it the thread's turtle while `work` runs.
    pub fn during<T>(&mut self, work: impl FnOnce() -> T) -> T {
        if self.0.is_none() {
            return work();
        }
        let outer = TURTLE.replace(self.0.take());
        let result = work();
        self.0 = TURTLE.replace(outer);
        result
    }
}

/// Moves the thread's turtle. Only the last generation has to balance its brackets, and a fault in
/// that is for the turtle that draws to report.
pub fn follow(op: &Op) {
    TURTLE.with_borrow_mut(|turtle| {
        let _ = turtle.as_mut().map(|turtle| turtle.apply(op, &mut Blank));
    });
}

/// The pose of the thread's turtle. With none, it is at the origin and faces east.
pub fn pose() -> PlainPose<Basis> {
    TURTLE.with_borrow(|now| now.as_ref().map_or(PlainPose::RELATIVE, |now| now.turtle.now.pose))
}
