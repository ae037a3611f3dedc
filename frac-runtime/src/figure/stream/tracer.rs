//! A walking turtle, whose marks go to a sink.

use super::taper::Tapering;
use super::tubes::Tubes;
use crate::derive::walk::Visitor;
use crate::error::fail;
use crate::figure::mark::Mark;
use crate::figure::sink::{Sink, StoredMark};
use crate::geometry::orientation::Facing;
use crate::geometry::{Point, Vector};
use crate::grammar::action::{ColorChoice, Op, Placement, WidthChoice};
use crate::grammar::appearance::Appearance;
use crate::grammar::table::Table;
use crate::support::memory;
use crate::turtle::form::Form;
use crate::turtle::plain::{Pen, PlainPose};
use crate::turtle::polygon::Polygons;
use crate::turtle::walker::Walker;
use crate::turtle::{State, Trail, not_finite, too_much_held};
use crate::{Result, limits};

/// The polygons that are open. Each keeps its pen, and the marks that wait to be painted over it.
struct Fills<P> {
    open: Polygons<Vec<P>, (Pen, Vec<StoredMark<P>>)>,
    /// The actions carried out since the outermost began, and the most that there may be.
    held: usize,
    most_held: usize,
}

/// A turtle that keeps its state from one stretch of a walk to the next.
pub struct Tracer<F: Facing = Point> {
    pub walker: Walker<F>,
    polygons: Fills<F::Point>,
    tapering: Option<Box<Tapering<F::Point>>>,
    /// There are none until an action has had a part in one.
    tubes: Option<Box<Tubes<F::Point>>>,
    /// It has neither of those two, which one test tells.
    is_plain: bool,
    /// An action has depended on more than a relative pose knows.
    pub needs_context: bool,
}

impl<F: Facing> Tracer<F> {
    /// The turtle that a grammar's drawing starts with. `work` is the work limit, which also bounds
    /// what is held in memory.
    pub fn start(table: &Table, work: u64) -> Self {
        let most_held = limits::held(work);
        let polygons = Fills { open: Polygons::NONE, held: 0, most_held };
        let walker = Walker::new(PlainPose::start(table), table.tropism, most_held);
        let tapering = table.appearance.tapers.then(|| Box::new(Tapering::new(most_held)));
        let (is_plain, needs_context) = (tapering.is_none(), table.tropism.is_some());
        Self { walker, polygons, tapering, tubes: None, is_plain, needs_context }
    }

    #[inline(always)]
    pub fn apply(
        &mut self,
        op: &Op,
        appearance: &Appearance,
        sink: &mut (impl Sink<F::Point> + ?Sized),
    ) -> Result {
        if !self.is_plain || op.is_for_tubes() {
            return self.apply_in_full(*op, appearance, sink);
        }
        let Self { walker, polygons, needs_context, .. } = self;
        *needs_context |= op.bends()
            || matches!(op, Op::Cut | Op::Width(WidthChoice::Steps(_) | WidthChoice::Times(_)));
        walker.apply(op, &mut SinkTrail { polygons, needs_context, appearance, sink })
    }

    #[inline(never)]
    fn apply_in_full(
        &mut self,
        op: Op,
        appearance: &Appearance,
        sink: &mut (impl Sink<F::Point> + ?Sized),
    ) -> Result {
        if op.is_for_tubes() && self.tubes.is_none() {
            self.tubes = Some(Box::new(Tubes::new()));
            (self.is_plain, self.needs_context) = (false, true);
        }
        let turtle = &self.walker.turtle;
        // A copy of the cut tells whether the turtle will skip the action.
        let mut cut = turtle.cut;
        if let Some(tubes) = self.tubes.as_mut().filter(|_| !(cut.is_pending() && cut.skips(&op))) {
            tubes.take(&op, &turtle.now.pose, turtle.open_brackets(), &appearance.shapes)?;
            self.release_tubes(sink);
        }
        let Self { walker, polygons, tapering, needs_context, .. } = self;
        let Some(tapering) = tapering else {
            return walker.apply(&op, &mut SinkTrail { polygons, needs_context, appearance, sink });
        };
        let State { pose, is_down } = walker.turtle.now;
        let brackets = walker.turtle.open_brackets();
        let length = if walker.turtle.cut.is_skipping() { 0.0 } else { op.steps() * pose.scale };
        walker.apply(
            &op,
            &mut SinkTrail { polygons, needs_context, appearance, sink: &mut **tapering },
        )?;
        if walker.turtle.open_brackets() < brackets {
            tapering.leave(brackets, pose.pen.width);
        } else if length != 0.0 {
            let way = (is_down && op.draws() && !op.is_for_tubes())
                .then(|| pose.facing.ahead() * length.signum());
            tapering.travel(brackets, pose.pen.width, way);
        }
        tapering.release(sink)
    }

    /// Passes on the tubes that have been drawn, in their place among the other marks.
    fn release_tubes(&mut self, sink: &mut (impl Sink<F::Point> + ?Sized)) {
        for mark in self.tubes.iter_mut().flat_map(|tubes| tubes.marks.drain(..)) {
            match (self.polygons.open.innermost(), &mut self.tapering) {
                (Some(polygon), _) => polygon.kept.1.push(mark),
                (None, Some(tapering)) => mark.replay(&mut **tapering),
                (None, None) => mark.replay(sink),
            }
        }
    }

    /// A visitor that gives a walk's actions to this turtle, and takes no shortcuts.
    pub fn drawing_to<'a, S: Sink<F::Point>>(
        &'a mut self,
        appearance: &'a Appearance,
        sink: &'a mut S,
    ) -> impl Visitor + use<'a, F, S> {
        #[inline(always)]
        move |op: &Op| self.apply(op, appearance, sink)
    }

    /// Whether what comes next may add to a polygon or to a tube.
    #[inline]
    pub fn is_within_a_surface(&self) -> bool {
        self.polygons.open.any_open() || self.tubes.is_some()
    }

    /// The number of marks that a taper holds back.
    #[inline]
    pub fn waiting(&self) -> usize {
        self.tapering.as_ref().map_or(0, |tapering| tapering.waiting.len())
    }

    /// Whether a stretch that starts here draws just what it draws from a relative pose.
    #[inline]
    pub fn can_skip(&self) -> bool {
        let State { pose, is_down } = &self.walker.turtle.now;
        !self.is_within_a_surface()
            && *is_down
            && pose.scale != 0.0
            && pose.pen.width.length == 0.0
            && !self.walker.turtle.cut.is_pending()
            && self.walker.tropism.is_none()
    }

    /// Checks that all that was opened has been closed, and gives the marks that still wait.
    pub fn finish(&mut self, sink: &mut (impl Sink<F::Point> + ?Sized)) -> Result {
        let open = self.walker.turtle.open_brackets();
        if open > 0 {
            fail!(Grammar, "a `[` or `push()` is never closed: the drawing ends with {open} open");
        }
        if self.polygons.open.any_open() {
            fail!(Grammar, "a `{{` or `begin_fill()` is never closed");
        }
        // Times zero, a finite point is the origin, and any other is not a number.
        if self.walker.turtle.now.pose.at * 0.0 != Vector::ZERO {
            return Err(not_finite());
        }
        if let Some(tubes) = &mut self.tubes {
            tubes.end_cylinder(&self.walker.turtle.now.pose, None);
            self.release_tubes(sink);
        }
        let Some(tapering) = &mut self.tapering else { return Ok(()) };
        tapering.leave(0, self.walker.turtle.now.pose.pen.width);
        tapering.release(sink)
    }
}

struct SinkTrail<'a, P, S: ?Sized> {
    polygons: &'a mut Fills<P>,
    needs_context: &'a mut bool,
    appearance: &'a Appearance,
    sink: &'a mut S,
}

impl<P: Vector, S: Sink<P> + ?Sized> SinkTrail<'_, P, S> {
    #[inline(always)]
    fn add(&mut self, mark: &Mark<P>, length: f64, pen: Pen) {
        match self.polygons.open.innermost() {
            None => self.sink.mark(mark, length, pen),
            Some(polygon) => polygon.kept.1.mark(mark, length, pen),
        }
    }
}

impl<F: Facing, S: Sink<F::Point> + ?Sized> Trail<PlainPose<F>> for SinkTrail<'_, F::Point, S> {
    #[inline(always)]
    fn travel(&mut self, from: &PlainPose<F>, to: &PlainPose<F>, steps: f64, is_down: bool) {
        let length = (steps * from.scale).abs();
        if is_down && length != 0.0 {
            self.add(&Mark::Line { from: from.at, to: to.at }, length, from.pen);
        }
    }

    fn dot(&mut self, at: &PlainPose<F>, radius: f64) {
        let radius = (radius * at.scale).abs();
        if radius != 0.0 {
            self.add(&Mark::Dot { centre: at.at, radius }, 2.0 * radius, at.pen);
        }
    }

    fn form(&mut self, at: &PlainPose<F>, size: f64, form: Form) {
        let length = (size * at.scale).abs();
        if length != 0.0 {
            let mark = Mark::<F::Point>::of_form(form, &self.appearance.shapes)
                .mapped(|point| at.locate(point * size), || 1.0);
            self.add(&mark, length, at.pen);
        }
    }

    fn is_filling(&self) -> bool {
        self.polygons.open.any_open()
    }

    fn begin_fill(&mut self, at: &PlainPose<F>) -> Result {
        self.polygons.open.begin(at.at, (at.pen, Vec::new()))
    }

    #[inline(never)]
    fn end_fill(&mut self, _: &PlainPose<F>) -> Result {
        let Some((corners, (pen, outline))) = self.polygons.open.end() else {
            fail!(Grammar, "a `}}` or `end_fill()` has no polygon to close");
        };
        let fill = (corners.len() > 2).then_some(Mark::Fill(corners));
        let fill = fill.map(|mark| StoredMark { length: mark.length(), mark, pen });
        let marks = fill.into_iter().chain(outline);
        match self.polygons.open.innermost() {
            Some(outer) => outer.kept.1.extend(marks),
            None => {
                self.polygons.held = 0;
                marks.for_each(|mark| mark.replay(self.sink));
            }
        }
        Ok(())
    }

    fn vertex(&mut self, at: &PlainPose<F>) -> Result {
        self.polygons.open.mark(at.at)
    }

    fn recolor(&mut self, pose: &mut PlainPose<F>, choice: ColorChoice) {
        *self.needs_context |= matches!(choice, ColorChoice::Step(..)) && pose.slot.is_none();
        pose.recolor(choice, self.appearance);
    }

    fn place(&mut self, pose: &mut PlainPose<F>, placement: Placement) {
        *self.needs_context = true;
        pose.place(placement);
    }

    #[inline(always)]
    fn pause(&mut self, at: &PlainPose<F>) -> Result {
        if self.polygons.open.any_open() { self.polygons.add_corner(at.at) } else { Ok(()) }
    }
}

impl<P: Vector> Fills<P> {
    #[inline(never)]
    fn add_corner(&mut self, corner: P) -> Result {
        self.held += 1;
        if self.held > self.most_held {
            return Err(too_much_held(self.most_held));
        }
        let Some(polygon) = self.open.innermost() else { return Ok(()) };
        // This keeps room for the next action's mark, which has no way to report a failure.
        memory::reserve(&mut polygon.kept.1, 1)?;
        self.open.stop_at(corner)
    }
}
