//! A flat walk that has been measured, so that a sink can skip the pieces that it does not want.

use super::branches::{Branch, Collector, Piece};
use super::measure::Measures;
use crate::Result;
use crate::derive::plan::Plan;
use crate::derive::walk::{Cursor, STRETCH, Visitor, Walk};
use crate::geometry::{Bounds, Point};
use crate::grammar::action::Op;
use crate::marks::mark::Mark;
use crate::marks::sink::{Recording, Sink, Source};
use crate::marks::tracer::Tracer;
use crate::support::progress::Progress;
use crate::support::{memory, stop};
use crate::turtle::State;
use crate::turtle::plain::{Pen, PlainPose};

/// The marks are kept if they take no more points than this. That saves a walk for each band and each frame.
const MOST_KEPT: usize = 1_500_000;

pub struct Survey {
    plan: Plan,
    pub measures: Measures,
    /// Each piece, while there are few enough marks in them, and how many points those take.
    kept: Option<Vec<(Span, Kept)>>,
    points: usize,
    /// Each chunk of a walk with no taper, with the turtle at its end if it can be skipped.
    chunks: Vec<(Span, Option<State<PlainPose>>)>,
}

enum Kept {
    Marks(Recording),
    Branch(Branch<Point>),
}

/// Where a piece lies, and the length of the whole path up to its end.
#[derive(Clone, Copy)]
struct Span {
    bounds: Bounds,
    length_so_far: f64,
}

pub struct PieceSink {
    measures: Measures,
    marks: Recording,
    /// The points that it may yet keep. It is `None` once it has had too many.
    room: Option<usize>,
}

impl Sink for PieceSink {
    #[inline(always)]
    fn mark(&mut self, mark: &Mark, length: f64, pen: Pen) {
        self.measures.mark(mark, length, pen);
        self.room = self.room.and_then(|room| room.checked_sub(mark.size()));
        if self.room.is_some() {
            self.marks.mark(mark, length, pen);
        }
    }
}

impl Survey {
    pub fn new(plan: &Plan) -> Self {
        let kept = (plan.forecast.marks <= MOST_KEPT as f64 || plan.table.appearance.tapers)
            .then(Vec::new);
        Self {
            plan: plan.clone(),
            measures: Measures::default(),
            kept,
            points: 0,
            chunks: Vec::new(),
        }
    }
}

impl Collector<Point> for Survey {
    type Sink = PieceSink;

    fn sink(&self, is_branch: bool) -> PieceSink {
        let keeps =
            self.kept.is_some() && !(is_branch && self.plan.forecast.marks > MOST_KEPT as f64);
        PieceSink {
            measures: Measures::default(),
            marks: Recording::default(),
            room: keeps.then_some(MOST_KEPT),
        }
    }

    fn take(
        &mut self,
        PieceSink { measures, mut marks, room }: PieceSink,
        piece: Piece<Point>,
    ) -> Result {
        self.measures.add(&measures);
        let span = Span { bounds: measures.bounds, length_so_far: self.measures.length };
        match &piece {
            _ if self.plan.table.appearance.tapers => {}
            Piece::Between => {}
            Piece::Stem(exit) => memory::push(&mut self.chunks, (span, *exit))?,
            Piece::Branch(branch) => {
                memory::push(&mut self.chunks, (span, Some(branch.fork.state)))?
            }
        }
        let own = match (room, piece) {
            (None, Piece::Branch(branch)) => Kept::Branch(branch),
            _ => {
                self.points += room.map_or(MOST_KEPT + 1, |room| MOST_KEPT - room);
                marks.shrink_to_fit();
                Kept::Marks(marks)
            }
        };
        self.kept.take_if(|_| self.points > MOST_KEPT);
        if let Some(kept) = self.kept.as_mut().filter(|_| !span.bounds.is_empty()) {
            kept.push((span, own));
        }
        Ok(())
    }
}

impl Source for Survey {
    fn draw(&self, sink: &mut dyn Sink, progress: &Progress) -> Result {
        if let Some(kept) = &self.kept {
            let mut walk = Walk::new(&self.plan);
            for (span, own) in kept {
                stop::check()?;
                match own {
                    _ if !sink.wants(&span.bounds) => {}
                    Kept::Marks(marks) => marks.replay(sink),
                    Kept::Branch(branch) => drop(branch.draw(&self.plan, &mut walk, sink)?),
                }
                sink.resume_at(span.length_so_far);
                progress.advance((kept.len() as f64).recip());
            }
            return Ok(());
        }
        let plan = &self.plan;
        let (tracer, chunks) = (Tracer::start(&plan.table, plan.work), self.chunks.iter());
        let mut again = Again { plan, tracer, walk: Walk::new(plan), chunks, sink, progress };
        let mut walk = if self.chunks.is_empty() { Walk::new(plan) } else { Walk::in_chunks(plan) };
        while walk.advance(STRETCH, &mut again)? {
            progress.advance(STRETCH as f64 / plan.forecast.visits);
        }
        again.tracer.finish(again.sink)
    }

    fn can_skip(&self) -> bool {
        let skipped = self.chunks.iter().filter(|(_, exit)| exit.is_some());
        self.kept.as_ref().is_some_and(|kept| kept.len() > 16)
            || skipped.count() > self.chunks.len() / 2
    }
}

/// Walks a figure again, for a sink.
struct Again<'a> {
    plan: &'a Plan,
    tracer: Tracer,
    walk: Walk,
    chunks: std::slice::Iter<'a, (Span, Option<State<PlainPose>>)>,
    sink: &'a mut dyn Sink,
    progress: &'a Progress,
}

impl Visitor for Again<'_> {
    #[inline(always)]
    fn op(&mut self, op: &Op) -> Result {
        self.tracer.apply(op, &self.plan.table.appearance, self.sink)
    }

    fn chunk(&mut self, start: Cursor) -> Result {
        let Self { plan, tracer, walk, chunks, sink, progress } = self;
        let Some(&(span, exit)) = chunks.next() else { return Ok(()) };
        match exit {
            Some(exit) if !sink.wants(&span.bounds) => tracer.walker.turtle.now = exit,
            _ => {
                let before = walk.visited();
                walk.through(&start, &mut tracer.drawing_to(&plan.table.appearance, *sink))?;
                progress.advance((walk.visited() - before) as f64 / plan.forecast.visits);
            }
        }
        sink.resume_at(span.length_so_far);
        Ok(())
    }
}
