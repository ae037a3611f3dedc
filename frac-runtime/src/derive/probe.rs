//! Answers a rule's questions about the turtle.
//!
//! Compiled rules ask with no arguments, so the answer cannot be passed in. While a grammar that asks
//! is derived or walked, its thread has a second turtle, which follows every action and draws nothing.

use crate::geometry::{Basis, Point3};
use crate::grammar::action::Op;
use crate::grammar::table::Table;
use crate::limits;
use crate::turtle::plain::PlainPose;
use crate::turtle::walker::{Blank, Walker};
use std::cell::RefCell;

thread_local! {
    static TURTLE: RefCell<Option<Follower>> = const { RefCell::new(None) };
}

#[derive(Clone)]
struct Follower {
    walker: Walker<Basis>,
    /// What it has been told to remember in the branches that are open, the latest last.
    memory: Vec<Remembered>,
}

#[derive(Clone, Copy)]
struct Remembered {
    /// The brackets that were open at the time.
    brackets: usize,
    slot: u8,
    value: f64,
}

impl Follower {
    fn follow(&mut self, op: &Op) {
        let _ = self.walker.apply(op, &mut Blank);
        let turtle = &self.walker.turtle;
        let brackets = turtle.open_brackets();
        while self.memory.pop_if(|last| last.brackets > brackets).is_some() {}
        if let Op::Remember(slot, value) = *op
            && !turtle.cut.is_skipping()
        {
            let mut own = self.memory.iter_mut().rev().take_while(|one| one.brackets == brackets);
            match own.find(|one| one.slot == slot) {
                Some(earlier) => earlier.value = value,
                None => self.memory.push(Remembered { brackets, slot, value }),
            }
        }
    }
}

/// A turtle that is not the thread's just now. It is empty for a grammar that never asks.
#[derive(Clone, Default)]
pub struct Probe(Option<Follower>);

impl Probe {
    /// The turtle at the start of a drawing.
    pub fn start(table: &Table) -> Self {
        let most_saved = limits::MOST_HELD as usize;
        Self(table.asker.map(|_| Follower {
            walker: Walker::new(PlainPose::start(table), table.tropism, most_saved),
            memory: Vec::new(),
        }))
    }

    /// A turtle that starts where the thread's is, and leaves that one as it is.
    pub fn branch(table: &Table) -> Self {
        let copy = |Follower { walker, memory }: &Follower| Follower {
            walker: Walker::new(walker.turtle.now.pose, walker.tropism, limits::MOST_HELD as usize),
            memory: memory.iter().map(|&one| Remembered { brackets: 0, ..one }).collect(),
        };
        Self(table.asker.and_then(|_| TURTLE.with_borrow(|now| now.as_ref().map(copy))))
    }

    /// The same if something `asks`, and otherwise none.
    pub fn branch_if(table: &Table, asks: bool) -> Self {
        if asks { Self::branch(table) } else { Self::default() }
    }

    /// A copy of the thread's turtle, unless that has been within more than so many brackets.
    pub fn copy(most_saved: usize) -> Option<Self> {
        TURTLE.with_borrow(|now| {
            now.as_ref()
                .filter(|now| now.walker.turtle.deepest() <= most_saved)
                .map(|now| Self(Some(now.clone())))
        })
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
    TURTLE.with_borrow_mut(|turtle| turtle.iter_mut().for_each(|turtle| turtle.follow(op)));
}

/// The pose and the tropism with which a gram starts, if a rule draws it and it asks where it is.
pub fn start_of_branch(table: &Table) -> Option<(PlainPose<Basis>, Option<Point3>)> {
    TURTLE.with_borrow(|now| {
        table.asker.and(now.as_ref()).map(|now| (now.walker.turtle.now.pose, now.walker.tropism))
    })
}

/// The pose of the thread's turtle. With none, it is at the origin and faces east.
pub fn pose() -> PlainPose<Basis> {
    TURTLE.with_borrow(|now| {
        now.as_ref().map_or(PlainPose::AT_ORIGIN, |now| now.walker.turtle.now.pose)
    })
}

/// What the thread's turtle remembers under this number, if anything.
pub fn recall(slot: u8) -> Option<f64> {
    TURTLE.with_borrow(|now| Some(now.as_ref()?.memory.iter().rfind(|one| one.slot == slot)?.value))
}
