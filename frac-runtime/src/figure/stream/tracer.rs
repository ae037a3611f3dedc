//! A walking turtle, whose marks go to a sink.

use crate::derive::walk::Visitor;
use crate::error::fail;
use crate::figure::mark::Mark;
use crate::figure::sink::{Sink, StoredMark};
use crate::geometry::orientation::Facing;
use crate::geometry::point::Point;
use crate::geometry::space::Point3;
use crate::geometry::vector::Vector;
use crate::grammar::action::{ColorChoice, Op, Placement, WidthChoice};
use crate::grammar::appearance::Appearance;
use crate::grammar::table::Table;
use crate::support::memory;
use crate::turtle::plain::{Pen, PlainPose};
use crate::turtle::{State, Trail, Turtle, not_finite, too_much_held};
use crate::{Result, limits};

/// A polygon that has begun. Its outline waits here, to be painted over the fill.
struct Polygon<P> {
    /// Where the turtle has stopped, and the corners that it has marked. Any of those win.
    corners: Vec<P>,
    marked: Vec<P>,
    outline: Vec<StoredMark<P>>,
    pen: Pen,
}

/// The polygons that are open, the innermost last.
struct Polygons<P> {
    open: Vec<Polygon<P>>,
    /// The actions carried out since the outermost began, and the most that there may be.
    held: usize,
    most_held: usize,
}

/// A turtle that keeps its state from one stretch of a walk to the next.
pub struct Tracer<F: Facing = Point> {
    pub turtle: Turtle<PlainPose<F>>,
    polygons: Polygons<F::Point>,
    /// An action has depended on more than a relative pose knows.
    pub needs_context: bool,
    /// What the turtle bends towards after each line.
    tropism: Option<Point3>,
}

impl<F: Facing> Tracer<F> {
    /// `work` is the work limit, which also bounds what is held in memory.
    pub fn new(pose: PlainPose<F>, work: u64) -> Self {
        let most_held = limits::held(work);
        let polygons = Polygons { open: Vec::new(), held: 0, most_held };
        Self { turtle: Turtle::new(pose, most_held), polygons, needs_context: false, tropism: None }
    }

    /// The turtle that a grammar's drawing starts with.
    pub fn start(table: &Table, work: u64) -> Self {
        Self { tropism: table.tropism, ..Self::new(PlainPose::start(table), work) }
    }

    #[inline(always)]
    pub fn apply(
        &mut self,
        op: &Op,
        appearance: &Appearance,
        sink: &mut (impl Sink<F::Point> + ?Sized),
    ) -> Result {
        let Self { turtle, polygons, needs_context, tropism } = self;
        *needs_context |=
            matches!(op, Op::Cut | Op::Width(WidthChoice::Steps(_) | WidthChoice::Times(_)));
        turtle.apply(op, &mut SinkTrail { polygons, needs_context, appearance, sink })?;
        if let (Op::Move(_), Some(tropism)) = (op, tropism)
            && !turtle.cut.is_skipping()
        {
            turtle.now.pose.facing = turtle.now.pose.facing.bent(*tropism);
        }
        Ok(())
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

    /// Whether a stretch that starts here draws just what it draws from a relative pose.
    #[inline]
    pub fn can_skip(&self) -> bool {
        let State { pose, is_down } = &self.turtle.now;
        self.polygons.open.is_empty()
            && *is_down
            && pose.scale != 0.0
            && pose.pen.width.length == 0.0
            && !self.turtle.cut.is_pending()
            && self.tropism.is_none()
    }

    /// Checks that all that was opened has been closed.
    pub fn finish(&self) -> Result {
        let open = self.turtle.open_brackets();
        if open > 0 {
            fail!(Grammar, "a `[` or `push()` is never closed: the drawing ends with {open} open");
        }
        if !self.polygons.open.is_empty() {
            fail!(Grammar, "a `{{` or `begin_fill()` is never closed");
        }
        // Times zero, a finite point is the origin, and any other is not a number.
        if self.turtle.now.pose.at * 0.0 != Vector::ZERO {
            return Err(not_finite());
        }
        Ok(())
    }
}

struct SinkTrail<'a, P, S: ?Sized> {
    polygons: &'a mut Polygons<P>,
    needs_context: &'a mut bool,
    appearance: &'a Appearance,
    sink: &'a mut S,
}

impl<P: Vector, S: Sink<P> + ?Sized> SinkTrail<'_, P, S> {
    #[inline(always)]
    fn add(&mut self, mark: &Mark<P>, length: f64, pen: Pen) {
        match self.polygons.open.last_mut() {
            None => self.sink.mark(mark, length, pen),
            Some(polygon) => polygon.outline.mark(mark, length, pen),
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

    fn begin_fill(&mut self, at: &PlainPose<F>) {
        self.polygons.open.push(Polygon {
            corners: vec![at.at],
            marked: Vec::new(),
            outline: Vec::new(),
            pen: at.pen,
        });
    }

    #[inline(never)]
    fn end_fill(&mut self, _: &PlainPose<F>) -> Result {
        let Some(Polygon { corners, marked, outline, pen }) = self.polygons.open.pop() else {
            fail!(Grammar, "a `}}` or `end_fill()` has no polygon to close");
        };
        let corners = if marked.is_empty() { corners } else { marked };
        let fill = (corners.len() > 2).then_some(Mark::Fill(corners));
        let fill = fill.map(|mark| StoredMark { length: mark.length(), mark, pen });
        let marks = fill.into_iter().chain(outline);
        match self.polygons.open.last_mut() {
            Some(outer) => outer.outline.extend(marks),
            None => {
                self.polygons.held = 0;
                marks.for_each(|mark| mark.replay(self.sink));
            }
        }
        Ok(())
    }

    fn vertex(&mut self, at: &PlainPose<F>) -> Result {
        match self.polygons.open.last_mut() {
            Some(polygon) if polygon.marked.last() != Some(&at.at) => {
                memory::push(&mut polygon.marked, at.at)
            }
            _ => Ok(()),
        }
    }

    fn recolor(&mut self, pose: &mut PlainPose<F>, choice: ColorChoice) {
        *self.needs_context |= matches!(choice, ColorChoice::Step(_)) && pose.slot.is_none();
        pose.recolor(choice, self.appearance);
    }

    fn place(&mut self, pose: &mut PlainPose<F>, placement: Placement) {
        *self.needs_context = true;
        pose.place(placement);
    }

    #[inline(always)]
    fn pause(&mut self, at: &PlainPose<F>) -> Result {
        if self.polygons.open.is_empty() { Ok(()) } else { self.polygons.add_corner(at.at) }
    }
}

impl<P: Vector> Polygons<P> {
    #[inline(never)]
    fn add_corner(&mut self, corner: P) -> Result {
        self.held += 1;
        if self.held > self.most_held {
            return Err(too_much_held(self.most_held));
        }
        let Some(polygon) = self.open.last_mut() else { return Ok(()) };
        // This keeps room for the next action's mark, which has no way to report a failure.
        memory::reserve(&mut polygon.outline, 1)?;
        if polygon.corners.last() != Some(&corner) {
            memory::push(&mut polygon.corners, corner)?;
        }
        Ok(())
    }
}
