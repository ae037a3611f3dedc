//! Shares a long walk among threads.
//!
//! A *chunk* is all that one symbol grows into, some levels down the derivation. It may also be one branch of a held
//! generation, or a gram that is drawn many times.
//!
//! Nothing is drawn from where a branch ends. So the top of the derivation is walked first, and each chunk that is a branch
//! later, by a turtle of its own. Where the cut falls depends on the grammar alone, so threads change no result.

use crate::derive::plan::Plan;
use crate::derive::walk::{Cursor, STRETCH, Visitor, Walk};

use crate::geometry::orientation::Facing;
use crate::grammar::action::Op;
use crate::marks::mark::Mark;
use crate::marks::queue::Queue;
use crate::marks::sink::{Nowhere, Sink};
use crate::marks::tracer::{Fork, Tracer};
use crate::support::budget::Budget;
use crate::support::threads;
use crate::turtle::State;
use crate::turtle::plain::{Pen, PlainPose};
use crate::{ErrorKind, Result};

/// The pieces that wait, before their branches are walked and they are all collected.
const AT_ONCE: usize = 512;

/// The symbols to visit between two looks at whether a branch has left its start.
const GLANCE: u64 = 16;

/// A stretch of a walk.
pub enum Piece<F: Facing> {
    Between,
    /// A chunk that is no branch, with the turtle after it if that is all that it changes.
    Stem(Option<State<PlainPose<F>>>),
    Branch(Branch<F>),
}

/// Takes a walk piece by piece, in order. Any thread may fill the sink for a piece.
pub trait Collector<F: Facing>: Sync {
    type Sink: Sink<F::Point> + Send;

    fn sink(&self, is_branch: bool) -> Self::Sink;

    /// Does what work is left in a sink, on the thread that has filled it.
    fn ended(sink: Self::Sink) -> Self::Sink {
        sink
    }

    fn take(&mut self, sink: Self::Sink, piece: Piece<F>) -> Result;
}

/// All that is needed to draw a branch alone.
pub struct Branch<F: Facing> {
    start: Cursor,
    pub fork: Fork<F>,
}

impl<F: Facing> Branch<F> {
    /// Returns the share of the whole walk that it was.
    pub fn draw(
        &self,
        plan: &Plan,
        walk: &mut Walk,
        sink: &mut (impl Sink<F::Point> + ?Sized),
    ) -> Result<f64> {
        let (mut tracer, before) = (Tracer::at(&self.fork, &plan.table, plan.work), walk.visited());
        walk.through(&self.start, &mut tracer.drawing_to(&plan.table.appearance, sink))?;
        tracer.finish(sink)?;
        Ok((walk.visited() - before) as f64 / plan.forecast.visits)
    }

    /// Walks just far enough to tell the turtle above the cut how the line before the branch tapers.
    fn announce(&self, plan: &Plan, walk: &mut Walk, above: &mut Tracer<F>) -> Result {
        let Some(tapering) = &mut above.tapering else { return Ok(()) };
        let mut tracer = Tracer::at(&self.fork, &plan.table, plan.work);
        walk.go_to(&self.start);
        loop {
            if let Some(departure) = tracer.tapering.as_ref().and_then(|own| own.departure) {
                tapering.pass(above.walker.turtle.open_brackets(), departure);
                return Ok(());
            }

            if !walk
                .advance(GLANCE, &mut tracer.drawing_to(&plan.table.appearance, &mut Nowhere))?
            {
                tracer.finish(&mut Nowhere)?;
            }
        }
    }
}

/// Gives all the marks of a walk to a new collector.
pub fn collect<F: Facing, C: Collector<F>>(
    plan: &Plan,
    budget: &Budget,
    start: impl Fn() -> C,
) -> Result<C> {
    let in_pieces = |mut walk: Walk| {
        let walks = Vec::from_iter((0..budget.thread_count()).map(|_| Walk::new(plan)));
        let (tracer, pieces) = (Tracer::start(&plan.table, plan.work), Pieces::new(start()));
        let mut above = AboveCut { plan, budget, tracer, walks, pieces };
        while walk.advance(STRETCH, &mut above)? {
            budget.progress.advance(STRETCH as f64 / plan.forecast.visits.max(STRETCH as f64));
            above.end_piece(Piece::Between)?;
        }
        above.tracer.finish(&mut above.pieces)?;
        above.end_piece(Piece::Between)?;
        above.collect().map(|()| above.pieces.collector)
    };
    match in_pieces(Walk::in_chunks(plan)) {
        // A branch may close a bracket or a polygon which it has not opened.
        Err(error) if error.kind() == ErrorKind::Grammar && plan.is_cut() => {
            in_pieces(Walk::new(plan))
        }
        outcome => outcome,
    }
}

/// The pieces that the collector has yet to take.
struct Pieces<F: Facing, C: Collector<F>> {
    collector: C,
    /// In order. The branches have no sink yet.
    ended: Vec<(Option<C::Sink>, Piece<F>)>,
    /// The marks since the last of those.
    sink: C::Sink,
    /// It counts the marks above the cut.
    queue: Queue<Branch<F>>,
    /// That count, at the last collection.
    collected: usize,
}

impl<F: Facing, C: Collector<F>> Pieces<F, C> {
    fn new(collector: C) -> Self {
        let (ended, queue) = Default::default();
        Self { sink: collector.sink(false), collector, ended, queue, collected: 0 }
    }

    fn end(&mut self, piece: Piece<F>) {
        self.ended
            .push((Some(std::mem::replace(&mut self.sink, self.collector.sink(false))), piece));
    }

    #[inline]
    fn admit_branches(&mut self) {
        while let Some(branch) = self.queue.pop() {
            self.end(Piece::Between);
            self.ended.push((None, Piece::Branch(branch)));
        }
    }
}

impl<F: Facing, C: Collector<F>> Sink<F::Point> for Pieces<F, C> {
    #[inline(always)]
    fn mark(&mut self, mark: &Mark<F::Point>, length: f64, pen: Pen) {
        self.sink.mark(mark, length, pen);
        self.queue.marks += 1;
        self.admit_branches();
    }
}

struct AboveCut<'a, F: Facing, C: Collector<F>> {
    plan: &'a Plan,
    budget: &'a Budget,
    tracer: Tracer<F>,
    /// One for each thread.
    walks: Vec<Walk>,
    pieces: Pieces<F, C>,
}

impl<F: Facing, C: Collector<F>> AboveCut<'_, F, C> {
    fn end_piece(&mut self, piece: Piece<F>) -> Result {
        self.pieces.end(piece);
        let Pieces { ended, queue, collected, .. } = &self.pieces;
        if ended.len() >= AT_ONCE || queue.marks - collected >= STRETCH as usize / 16 {
            self.collect()
        } else {
            Ok(())
        }
    }

    /// Walks the branches among the pieces that have ended, and hands on all those pieces.
    fn collect(&mut self) -> Result {
        let Self {
            plan,
            budget,
            walks,
            pieces: Pieces { collector, ended, queue, collected, .. },
            ..
        } = self;
        *collected = queue.marks;
        while !ended.is_empty() {
            let batch = Vec::from_iter(ended.drain(..ended.len().min(AT_ONCE)));
            let branches = Vec::from_iter(batch.iter().filter_map(|(_, piece)| match piece {
                Piece::Branch(branch) => Some(branch),
                Piece::Between | Piece::Stem(_) => None,
            }));
            let walked = threads::map_with(walks, branches.len(), &|walk, index| {
                let mut sink = collector.sink(true);
                budget.progress.advance(branches[index].draw(plan, walk, &mut sink)?);
                Ok(C::ended(sink))
            })?;
            if walks.iter().map(Walk::work).sum::<u64>() > plan.work {
                return Err(plan.too_much_work());
            }
            let mut walked = walked.into_iter();
            for (sink, piece) in batch {
                sink.or_else(|| walked.next())
                    .map_or(Ok(()), |sink| collector.take(sink, piece))?;
            }
        }
        Ok(())
    }
}

impl<F: Facing, C: Collector<F>> Visitor for AboveCut<'_, F, C> {
    const SEES_BRANCHES: bool = true;

    #[inline(always)]
    fn op(&mut self, op: &Op) -> Result {
        self.tracer.apply(op, &self.plan.table.appearance, &mut self.pieces)
    }

    fn chunk(&mut self, start: Cursor) -> Result {
        self.end_piece(Piece::Between)?;
        let Self { plan, tracer, walks, pieces, .. } = self;
        if start.is_branch
            && let Some(fork) = tracer.fork()
        {
            let branch = Branch { start, fork };
            branch.announce(plan, &mut walks[0], tracer)?;
            pieces.queue.push(tracer.waiting(), branch);
            pieces.admit_branches();
            return Ok(());
        }
        let (before, visited) = (tracer.surroundings(), walks[0].visited());
        walks[0].through(&start, &mut tracer.drawing_to(&plan.table.appearance, pieces))?;
        self.budget.progress.advance((walks[0].visited() - visited) as f64 / plan.forecast.visits);
        let exit = (before.is_some() && before == tracer.surroundings())
            .then_some(tracer.walker.turtle.now);
        self.end_piece(Piece::Stem(exit))
    }
}
