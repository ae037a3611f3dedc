//! Walks a grammar a little at a time, for the iterators over its marks.

use crate::derive::plan::Plan;
use crate::derive::walk::{Visitor, Walk};
use crate::geometry::{Basis, Point3};
use crate::grammar::action::Op;
use crate::grammar::table::Table;
use crate::marks::sink::StoredMark;
use crate::marks::tracer::Tracer;
use crate::text::color::Rgb;
use crate::{Error, Result, limits};
use std::sync::Arc;

/// The symbols to visit each time that more marks are needed.
const STRIDE: u64 = 64;

/// Gives each mark with its colour. The turtle is always one in space, since a rule
/// that leaves the plane may come at any time. In the plane, it gets the same digits as a flat one.
pub struct MarkQueue {
    /// It is `None` once it has ended.
    walk: Option<Walk>,
    drawer: QueueDrawer,
    /// How many of the marks that are ready have been given out.
    taken: usize,
    /// What ended the walk. It comes after the marks that are ready.
    error: Option<Error>,
    /// The length of the path so far, and in all, which the gradient needs.
    length_so_far: f64,
    length: f64,
}

/// Gives a walk's actions to a turtle, and keeps the turtle's marks.
struct QueueDrawer {
    table: Arc<Table>,
    tracer: Tracer<Basis>,
    ready: Vec<StoredMark<Point3>>,
}

impl Visitor for QueueDrawer {
    #[inline(always)]
    fn op(&mut self, op: &Op) -> Result {
        self.tracer.apply(op, &self.table.appearance, &mut self.ready)
    }
}

impl MarkQueue {
    pub fn new(plan: &Plan, length: f64) -> Self {
        Self {
            walk: Some(Walk::new(plan)),
            drawer: QueueDrawer {
                table: plan.table.clone(),
                tracer: Tracer::start(
                    &plan.table,
                    if plan.table.appearance.tapers { limits::WORK } else { u64::MAX },
                ),
                ready: Vec::new(),
            },
            taken: 0,
            error: None,
            length_so_far: 0.0,
            length,
        }
    }

    fn refill(&mut self) {
        self.drawer.ready.clear();
        self.taken = 0;
        while self.drawer.ready.is_empty()
            && let Some(walk) = &mut self.walk
        {
            let has_more = walk.advance(STRIDE, &mut self.drawer);
            if !matches!(has_more, Ok(true)) {
                self.walk = None;
                self.error =
                    has_more.and_then(|_| self.drawer.tracer.finish(&mut self.drawer.ready)).err();
            }
        }
    }

    #[inline(always)]
    pub fn next(&mut self) -> Option<Result<(&StoredMark<Point3>, Rgb)>> {
        if self.taken == self.drawer.ready.len() {
            self.refill();
        }
        let Some(mark) = self.drawer.ready.get(self.taken) else {
            return self.error.take().map(Err);
        };
        self.taken += 1;
        self.length_so_far += mark.length;
        let color = mark.pen.color.fixed().unwrap_or_else(|| {
            let middle = (self.length_so_far - mark.length / 2.0) / self.length;
            self.drawer.table.appearance.gradient.color_at(middle)
        });
        Some(Ok((mark, color)))
    }
}
