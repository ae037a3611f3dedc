//! Figures whose marks are produced one by one, each time that they are needed.

pub mod branches;
pub mod chunks;
pub mod measure;
mod taper;
pub mod tracer;
mod tubes;

use super::sink::{Sink, Source};
use crate::Result;
use crate::derive::plan::Plan;
use crate::derive::walk::{STRETCH, Visitor, Walk};
use crate::grammar::action::Op;
use crate::grammar::appearance::Appearance;
use crate::support::progress::Progress;
use tracer::Tracer;

impl Plan {
    /// A visitor that draws a walk, from the turtle's first pose.
    fn drawer<'a, S: ?Sized>(&'a self, sink: &'a mut S) -> Drawer<'a, S> {
        let tracer = Tracer::start(&self.table, self.work);
        Drawer { tracer, appearance: &self.table.appearance, sink }
    }
}

impl Source for Plan {
    fn draw(&self, sink: &mut dyn Sink, progress: &Progress) -> Result {
        let mut walk = Walk::new(self);
        let mut drawer = self.drawer(sink);
        let mut reported = 0;
        while walk.advance(STRETCH, &mut drawer)? {
            progress.advance((walk.visited() - reported) as f64 / self.forecast.visits);
            reported = walk.visited();
        }
        progress.advance(1.0 - reported as f64 / self.forecast.visits);
        drawer.finish()
    }
}

/// Gives a walk's actions to a turtle, and the turtle's marks to a sink.
struct Drawer<'a, S: ?Sized> {
    tracer: Tracer,
    appearance: &'a Appearance,
    sink: &'a mut S,
}

impl<S: Sink + ?Sized> Drawer<'_, S> {
    fn finish(&mut self) -> Result {
        self.tracer.finish(self.sink)
    }
}

impl<S: Sink + ?Sized> Visitor for Drawer<'_, S> {
    #[inline(always)]
    fn op(&mut self, op: &Op) -> Result {
        self.tracer.apply(op, self.appearance, self.sink)
    }
}
