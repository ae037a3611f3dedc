//! A long walk, cut into chunks so that threads can share it.
//!
//! A chunk is all that one symbol, some levels down the derivation, grows into. Each is first
//! measured alone, from a relative pose. A short walk over the top of the derivation then lays the
//! chunks end to end. After that a sink can skip any chunk that it does not want. Where the cut
//! falls depends on the grammar alone, so the number of threads changes no result.
//!
//! On two cores, a close-up of a bush whose lengths are random is 2.2 times as quick for this, and
//! the whole bush 1.5 times.

use super::Drawer;
use super::measure::Measures;
use crate::Result;
use crate::derive::plan::Plan;
use crate::derive::walk::{Cursor, Visitor, Walk};
use crate::figure::sink::{Sink, Source, StoredMark};
use crate::geometry::Bounds;
use crate::grammar::action::Op;
use crate::support::budget::Budget;
use crate::support::progress::Progress;
use crate::support::{memory, stop, threads};
use crate::turtle::State;
use crate::turtle::plain::PlainPose;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub struct Chunks {
    plan: Plan,
    /// In the order of the walk. A chunk that depends on what came before it is `None`, and is
    /// always walked.
    placed: Vec<Option<PlacedChunk>>,
}

/// A chunk that has been measured from a relative pose.
struct LoneChunk {
    measures: Measures,
    exit: State<PlainPose>,
}

struct PlacedChunk {
    entry: State<PlainPose>,
    exit: State<PlainPose>,
    /// At least as large as its marks.
    bounds: Bounds,
    /// The length of the whole path up to its end.
    length_so_far: f64,
    /// Its marks, from the relative pose, if they have been kept.
    kept: Option<Vec<StoredMark>>,
}

impl PlacedChunk {
    /// Gives its marks to the drawer's sink.
    fn draw<S: Sink + ?Sized>(
        &self,
        start: &Cursor,
        walk: &mut Walk,
        drawer: &mut Drawer<S>,
    ) -> Result {
        let Some(marks) = &self.kept else {
            drawer.tracer.walker.turtle.now = self.entry;
            return walk.through(start, drawer);
        };
        let (pose, scale) = (&self.entry.pose, self.entry.pose.scale.abs());
        for StoredMark { mark, length, pen } in marks {
            drawer.sink.mark(
                &mark.mapped(|point| pose.locate(point), || scale),
                length * scale,
                pose.pen.then(*pen),
            );
        }
        stop::check()
    }
}

/// Draws the symbols above the cut, and leaves each chunk to a closure.
struct AboveCut<'a, S: ?Sized, F> {
    drawer: Drawer<'a, S>,
    chunk: F,
}

impl<'a, S: Sink + ?Sized, F: FnMut(&mut Drawer<'a, S>, Cursor) -> Result> Visitor
    for AboveCut<'a, S, F>
{
    fn op(&mut self, op: &Op) -> Result {
        self.drawer.op(op)
    }

    fn chunk(&mut self, chunk: Cursor) -> Result {
        (self.chunk)(&mut self.drawer, chunk)
    }
}

fn walk_above_cut<'a, S: Sink + ?Sized>(
    plan: &'a Plan,
    sink: &'a mut S,
    chunk: impl FnMut(&mut Drawer<'a, S>, Cursor) -> Result,
) -> Result {
    let mut visitor = AboveCut { drawer: plan.drawer(sink), chunk };
    Walk::in_chunks(plan).finish(&mut visitor)?;
    visitor.drawer.finish()
}

/// Lists the chunks, and draws nothing.
struct Lister(Vec<Cursor>);

impl Visitor for Lister {
    fn op(&mut self, _: &Op) -> Result {
        Ok(())
    }

    fn chunk(&mut self, chunk: Cursor) -> Result {
        memory::push(&mut self.0, chunk)
    }
}

impl Chunks {
    /// The chunks, and the measures of the whole figure.
    pub fn measure(plan: Plan, budget: &Budget) -> Result<(Self, Measures)> {
        let mut starts = Lister(Vec::new());
        Walk::in_chunks(&plan).finish(&mut starts)?;
        let mut lone = measure_alone(&plan, &starts.0, budget)?.into_iter();

        let mut whole = Measures::default();
        let mut placed = Vec::new();
        let mut walk = Walk::new(&plan);
        walk_above_cut(&plan, &mut whole, |drawer, start| {
            let Some(chunk) = lone.next().flatten().filter(|_| drawer.tracer.can_skip()) else {
                placed.push(None);
                return walk.through(&start, drawer);
            };
            let entry = drawer.tracer.walker.turtle.now;
            let exit =
                State { pose: entry.pose.then(&chunk.exit.pose), is_down: chunk.exit.is_down };
            drawer.tracer.walker.turtle.now = exit;
            drawer.sink.add_relative(&chunk.measures, &entry.pose);
            let bounds = chunk.measures.bounds.mapped(|corner| entry.pose.locate(corner));
            placed.push(Some(PlacedChunk {
                entry,
                exit,
                bounds,
                length_so_far: drawer.sink.length,
                kept: chunk.measures.kept,
            }));
            Ok(())
        })?;
        let chunks = Self { plan, placed };
        whole.bounds = chunks.widened(whole.bounds, &starts.0)?;
        Ok((chunks, whole))
    }

    /// Takes the chunks' marks into `bounds`. A turned rectangle is larger than the marks in it, so
    /// for each side, the chunks that might stick out are walked again, the farthest first.
    fn widened(&self, mut bounds: Bounds, starts: &[Cursor]) -> Result<Bounds> {
        let sides: [fn(&Bounds) -> f64; 4] = [|b| b.max.x, |b| b.max.y, |b| -b.min.x, |b| -b.min.y];
        let with_start = |(chunk, start)| Some((Option::as_ref(chunk)?, start));
        let mut left: Vec<(&PlacedChunk, _)> =
            self.placed.iter().zip(starts).filter_map(with_start).collect();
        left.retain(|(chunk, _)| !chunk.bounds.is_empty());
        let mut walk = Walk::new(&self.plan);
        for reach in sides {
            left.sort_by(|a, b| reach(&a.0.bounds).total_cmp(&reach(&b.0.bounds)));
            let sticks_out = |chunk: &Bounds, all: &Bounds| {
                all.is_empty() || reach(chunk) > reach(all) + 1e-9 * all.width().max(all.height())
            };
            while let Some((chunk, start)) =
                left.pop_if(|(chunk, _)| sticks_out(&chunk.bounds, &bounds))
            {
                let mut measures = Measures::default();
                measures.bounds = bounds;
                chunk.draw(start, &mut walk, &mut self.plan.drawer(&mut measures))?;
                bounds = measures.bounds;
            }
        }
        Ok(bounds)
    }
}

/// A chunk that fails alone, as one that pops an earlier `[` does, gives `None`. If the fault is
/// real, it will show again when the chunk is walked in its place.
fn measure_alone(
    plan: &Plan,
    starts: &[Cursor],
    budget: &Budget,
) -> Result<Vec<Option<LoneChunk>>> {
    let mut walks = Vec::from_iter((0..budget.thread_count()).map(|_| Walk::new(plan)));
    let visited = AtomicU64::new(0);
    threads::map_with(&mut walks, starts.len(), &|walk, index| {
        let mut measures = Measures::for_plan(plan);
        let mut drawer = plan.drawer(&mut measures);
        drawer.tracer.walker.turtle.now.pose = PlainPose::RELATIVE;
        let before = walk.visited();
        let outcome = walk.through(&starts[index], &mut drawer).and_then(|()| drawer.finish());
        let stands_alone = outcome.is_ok() && !drawer.tracer.needs_context;
        let exit = drawer.tracer.walker.turtle.now;

        measures.kept.iter_mut().for_each(Vec::shrink_to_fit);
        let own = walk.visited() - before;
        if visited.fetch_add(own, Relaxed) + own > plan.work {
            return Err(plan.too_much_work(true));
        }
        budget.progress.advance(1.0 / starts.len() as f64);
        Ok(stands_alone.then_some(LoneChunk { measures, exit }))
    })
}

impl Source for Chunks {
    fn draw(&self, sink: &mut dyn Sink, progress: &Progress) -> Result {
        let mut placed = self.placed.iter();
        let mut walk = Walk::new(&self.plan);
        walk_above_cut(&self.plan, sink, |drawer, start| {
            progress.advance(1.0 / self.placed.len() as f64);
            let Some(Some(chunk)) = placed.next() else { return walk.through(&start, drawer) };
            if drawer.sink.wants(&chunk.bounds) {
                chunk.draw(&start, &mut walk, drawer)?;
            }
            // The measured exit is used even after a walk, so that rounding is the same either way.
            drawer.tracer.walker.turtle.now = chunk.exit;
            drawer.sink.resume_at(chunk.length_so_far);
            Ok(())
        })
    }

    fn can_skip(&self) -> bool {
        self.placed.iter().flatten().count() > self.placed.len() / 2
    }
}
