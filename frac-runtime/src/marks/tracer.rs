//! A walking turtle, whose marks go to a sink.

use super::taper::Tapering;
use super::tubes::{Settings, Tubes};
use crate::error::fail;
use crate::geometry::orientation::Facing;
use crate::geometry::{Point, Point3, Vector};
use crate::grammar::action::{ColorChoice, Op, Placement};
use crate::grammar::appearance::Appearance;
use crate::grammar::table::Table;
use crate::marks::mark::Mark;
use crate::marks::sink::{Sink, StoredMark};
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
    pub tapering: Option<Box<Tapering<F::Point>>>,
    /// There are none until an action has had a part in one.
    tubes: Option<Box<Tubes<F::Point>>>,
    /// It has neither of those two, which one test tells.
    is_plain: bool,
}

/// All that a second turtle needs, to draw a branch from where one is.
pub struct Fork<F: Facing> {
    pub state: State<PlainPose<F>>,
    tropism: Option<Point3>,
    tubes: Option<Box<Settings>>,
}

impl<F: Facing> Tracer<F> {
    /// The turtle that a grammar's drawing starts with. `work` is the work limit, which also bounds
    /// what is held in memory.
    pub fn start(table: &Table, work: u64) -> Self {
        let most_held = limits::held(work);
        let polygons = Fills { open: Polygons::NONE, held: 0, most_held };
        let walker = Walker::new(PlainPose::start(table), table.tropism, most_held);
        let tapering = table.appearance.tapers.then(|| Box::new(Tapering::new(most_held)));
        Self { walker, polygons, is_plain: tapering.is_none(), tapering, tubes: None }
    }

    /// It is `None` while a polygon, a cut or a cylinder is under way.
    pub fn fork(&self) -> Option<Fork<F>> {
        let Walker { turtle, tropism, .. } = &self.walker;
        let tubes = match &self.tubes {
            Some(tubes) => Some(Box::new(tubes.settings()?)),
            None => None,
        };
        (!self.is_filling() && !turtle.cut.is_pending()).then_some(Fork {
            state: turtle.now,
            tropism: *tropism,
            tubes,
        })
    }

    /// A turtle like that of [`Self::start`], at a fork.
    pub fn at(fork: &Fork<F>, table: &Table, work: u64) -> Self {
        let mut tracer = Self::start(table, work);
        (tracer.walker.turtle.now, tracer.walker.tropism) = (fork.state, fork.tropism);
        tracer.tubes = fork.tubes.clone().map(|settings| Box::new(Tubes::new(*settings)));
        tracer.is_plain &= tracer.tubes.is_none();
        tracer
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
        let Self { walker, polygons, .. } = self;
        walker.apply(op, &mut SinkTrail { polygons, appearance, sink })
    }

    #[inline(never)]
    fn apply_in_full(
        &mut self,
        op: Op,
        appearance: &Appearance,
        sink: &mut (impl Sink<F::Point> + ?Sized),
    ) -> Result {
        if op.is_for_tubes() && self.tubes.is_none() {
            self.tubes = Some(Box::new(Tubes::new(Settings::default())));
            self.is_plain = false;
        }
        let turtle = &self.walker.turtle;
        // A copy of the cut tells whether the turtle will skip the action.
        let mut cut = turtle.cut;
        if let Some(tubes) = self.tubes.as_mut().filter(|_| !(cut.is_pending() && cut.skips(&op))) {
            tubes.take(&op, &turtle.now.pose, turtle.open_brackets(), &appearance.shapes)?;
            self.release_tubes(sink);
        }
        let Self { walker, polygons, tapering, .. } = self;
        let Some(tapering) = tapering else {
            return walker.apply(&op, &mut SinkTrail { polygons, appearance, sink });
        };
        let State { pose, is_down } = walker.turtle.now;
        let brackets = walker.turtle.open_brackets();
        let length = if walker.turtle.cut.is_skipping() { 0.0 } else { op.steps() * pose.scale };
        walker.apply(&op, &mut SinkTrail { polygons, appearance, sink: &mut **tapering })?;
        if walker.turtle.open_brackets() < brackets {
            tapering.leave(brackets, pose.pen.width);
        } else if length != 0.0
            || matches!(op, Op::Place(_)) && walker.turtle.now.pose.at != pose.at
        {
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
    pub fn drawing_to<'a, S: Sink<F::Point> + ?Sized>(
        &'a mut self,
        appearance: &'a Appearance,
        sink: &'a mut S,
    ) -> impl FnMut(&Op) -> Result + use<'a, F, S> {
        #[inline(always)]
        move |op: &Op| self.apply(op, appearance, sink)
    }

    /// Whether what comes next draws just what a turtle that starts here would. Nothing is drawn from the end of a branch.
    #[inline]
    pub fn stands_alone(&self, is_branch: bool) -> bool {
        let is_rooted = || {
            is_branch
                && self.tubes.is_none()
                && self.tapering.as_ref().is_some_and(|it| !it.is_at_a_line())
        };
        (self.is_plain || is_rooted()) && !self.is_filling()
    }

    #[inline]
    pub fn is_filling(&self) -> bool {
        self.polygons.open.any_open()
    }

    /// The number of marks that a taper or a polygon holds back.
    #[inline]
    pub fn waiting(&self) -> usize {
        let in_polygons = self.polygons.open.0.iter().map(|polygon| 1 + polygon.kept.1.len());
        self.tapering.as_ref().map_or(0, |tapering| tapering.waiting.len())
            + in_polygons.sum::<usize>()
    }

    /// Gives an open polygon a corner where the turtle is.
    pub fn pause(&mut self) -> Result {
        self.polygons.open.stop_at(self.walker.turtle.now.pose.at)
    }

    /// All that the turtle has besides its state and its open ends, unless a tube, a polygon or a cut is under way.
    pub fn surroundings(&self) -> Option<(usize, Option<Point3>)> {
        let turtle = &self.walker.turtle;
        (self.tubes.is_none() && !self.is_filling() && !turtle.cut.is_pending())
            .then_some((turtle.open_brackets(), self.walker.tropism))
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
        pose.recolor(choice, self.appearance);
    }

    fn place(&mut self, pose: &mut PlainPose<F>, placement: Placement) {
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
