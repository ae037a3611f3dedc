//! A long walk, cut into pieces so that threads can share it.
//!
//! Each piece is first measured alone, as if the turtle started afresh there. A short walk over the
//! top of the derivation then lays the pieces end to end. After that a pen can skip any piece that
//! it does not care about. The cut depends on the grammar alone, so threads change no result.

use super::measure::Measures;
use crate::Result;
use crate::derive::plan::{Plan, too_much};
use crate::derive::walk::{Cursor, STRETCH, Visitor, Walk};
use crate::figure::mark::{MarkSink, Source};
use crate::geometry::bounds::Bounds;
use crate::grammar::action::Op;
use crate::support::progress::Progress;
use crate::support::{memory, threads};
use crate::turtle::{Drawer, State};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub struct Chunks {
    plan: Plan,
    /// In the order of the walk. `None` for one that depends on what came before it.
    laid: Vec<Option<PlacedChunk>>,
}

/// A piece in its place.
struct PlacedChunk {
    entry: State,
    exit: State,
    /// At least as large as the ink.
    bounds: Bounds,
    /// The length of the whole path up to its end.
    reached: f64,
}

/// Draws the top of a derivation, and leaves each piece to a closure.
struct Top<'a, P: ?Sized, F>(Drawer<'a, P>, F);

impl<'a, P: MarkSink + ?Sized, F: FnMut(&mut Drawer<'a, P>, Cursor) -> Result> Visitor
    for Top<'a, P, F>
{
    fn op(&mut self, op: &Op) -> Result {
        self.0.op(op)
    }

    fn piece(&mut self, piece: Cursor) -> Result {
        self.1(&mut self.0, piece)
    }
}

fn over_the_top<'a, P: MarkSink + ?Sized>(
    plan: &'a Plan,
    pen: &'a mut P,
    piece: impl FnMut(&mut Drawer<'a, P>, Cursor) -> Result,
) -> Result {
    let (mut walk, mut top) =
        (Walk::cut_at(plan, plan.forecast.cut), Top(Drawer::new(plan, pen), piece));
    while walk.advance(STRETCH, &mut top)? {}
    top.0.turtle.finish()
}

struct Collector(Vec<Cursor>);

impl Visitor for Collector {
    fn op(&mut self, _: &Op) -> Result {
        Ok(())
    }

    fn piece(&mut self, piece: Cursor) -> Result {
        memory::push(&mut self.0, piece)
    }
}

impl Chunks {
    /// `None` if the walk is too short to be worth cutting.
    pub fn measure(
        plan: &Plan,
        threads: usize,
        progress: &Progress,
    ) -> Result<Option<(Self, Measures)>> {
        if plan.forecast.cut == 0 {
            return Ok(None);
        }
        let (mut walk, mut levels) = (Walk::cut_at(plan, plan.forecast.cut), Collector(Vec::new()));
        while walk.advance(STRETCH, &mut levels)? {}
        let mut alone = measure_alone(plan, &levels.0, threads, progress)?.into_iter();
        let (mut measures, mut laid, mut walk) =
            (Measures::forgetful(), Vec::new(), Walk::new(plan));
        over_the_top(plan, &mut measures, |drawer, piece| {
            let entry = drawer.turtle.now;
            let Some((own, exit)) = alone.next().flatten().filter(|_| drawer.turtle.can_skip())
            else {
                laid.push(None);
                return walk.through(&piece, drawer);
            };
            drawer.turtle.now = entry.then(&exit);
            let (bounds, reached) = (entry.place(&own.bounds), drawer.pen.count(&own, &entry));
            laid.push(Some(PlacedChunk { entry, exit: drawer.turtle.now, bounds, reached }));
            Ok(())
        })?;
        let pieces = Self { plan: plan.clone(), laid };
        pieces.widen(&mut measures.bounds, &levels.0)?;
        Ok(Some((pieces, measures)))
    }

    /// Takes the pieces' ink into `bounds`, walking again only those that might stick out of them.
    fn widen(&self, bounds: &mut Bounds, levels: &[Cursor]) -> Result {
        let sides: [fn(&Bounds) -> f64; 4] = [|b| b.max.x, |b| b.max.y, |b| -b.min.x, |b| -b.min.y];
        let laid =
            self.laid.iter().zip(levels).filter_map(|(laid, level)| Some((laid.as_ref()?, level)));
        let (mut laid, mut walk) = (
            Vec::from_iter(laid.filter(|(laid, _)| !laid.bounds.is_empty())),
            Walk::new(&self.plan),
        );
        for reach in sides {
            laid.sort_by(|a, b| reach(&a.0.bounds).total_cmp(&reach(&b.0.bounds)));
            let sticks_out = |piece: &Bounds, all: &Bounds| {
                all.is_empty() || reach(piece) > reach(all) + 1e-9 * all.width().max(all.height())
            };
            while let Some((piece, level)) =
                laid.pop_if(|(piece, _)| sticks_out(&piece.bounds, bounds))
            {
                let mut measures = Measures { bounds: *bounds, ..Measures::forgetful() };
                let mut drawer = Drawer::new(&self.plan, &mut measures);
                drawer.turtle.now = piece.entry;
                walk.through(level, &mut drawer)?;
                *bounds = measures.bounds;
            }
        }
        Ok(())
    }
}

/// Each piece's measures, and where it leaves the turtle. A piece that fails alone, as one that pops
/// an earlier `[` does, gets `None`: if the fault is real it will show again in its place.
fn measure_alone(
    plan: &Plan,
    levels: &[Cursor],
    threads: usize,
    progress: &Progress,
) -> Result<Vec<Option<(Measures, State)>>> {
    let (mut walks, visited) =
        (Vec::from_iter((0..threads).map(|_| Walk::new(plan))), AtomicU64::new(0));
    threads::map_with(&mut walks, levels.len(), &|walk, index| {
        let (mut measures, before) = (Measures::forgetful(), walk.visited());
        let mut drawer = Drawer::new(plan, &mut measures);
        drawer.turtle.now = State::AFRESH;
        let outcome =
            walk.through(&levels[index], &mut drawer).and_then(|()| drawer.turtle.finish());
        let exit =
            Some(drawer.turtle.now).filter(|_| outcome.is_ok() && !drawer.turtle.looked_back);
        let own = walk.visited() - before;
        if visited.fetch_add(own, Relaxed) + own > plan.work {
            return Err(too_much(plan.depth, plan.work, true));
        }
        progress.advance(1.0 / levels.len() as f64);
        Ok(exit.map(|exit| (measures, exit)))
    })
}

impl Source for Chunks {
    fn draw(&self, pen: &mut dyn MarkSink, progress: &Progress) -> Result {
        let (mut laid, mut walk) = (self.laid.iter(), Walk::new(&self.plan));
        over_the_top(&self.plan, pen, |drawer, piece| {
            progress.advance(1.0 / self.laid.len() as f64);
            let Some(Some(laid)) = laid.next() else { return walk.through(&piece, drawer) };
            if drawer.pen.wants(&laid.bounds) {
                walk.through(&piece, drawer)?;
            }
            // Whether or not it was walked, so that rounding is the same either way.
            drawer.turtle.now = laid.exit;
            drawer.pen.resume_at(laid.reached);
            Ok(())
        })
    }

    fn can_skip(&self) -> bool {
        self.laid.iter().flatten().count() > self.laid.len() / 2
    }
}
