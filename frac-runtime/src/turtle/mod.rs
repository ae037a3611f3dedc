//! The turtle, which turns ops into marks one at a time.

pub mod color_change;

use crate::derive::plan::Plan;
use crate::derive::walk::Visitor;
use crate::error::fail;
use crate::figure::mark::{Mark, MarkSink, Pen};
use crate::figure::stream::template::Template;
use crate::geometry::angle::direction;
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::grammar::action::Op;
use crate::grammar::appearance::Appearance;
use crate::grammar::table::Table;
use crate::support::memory;
use crate::{Error, ErrorKind, Result, limits};

/// What `[` saves.
#[derive(Clone, Copy)]
pub struct State {
    at: Point,
    facing: Point,
    pub scale: f64,
    pub style: Pen,
    slot: u16,
    flip: bool,
    down: bool,
}

impl State {
    /// The start of a piece that is walked alone. Its colour, width and slot stand for "as they were".
    pub const AFRESH: Self = Self {
        at: Point::ZERO,
        facing: Point::EAST,
        scale: 1.0,
        style: Pen { color: Some(u32::MAX), width: -1.0 },
        slot: u16::MAX,
        flip: false,
        down: true,
    };

    #[inline]
    pub fn locate(&self, point: Point) -> Point {
        self.at + point.flipped(self.flip).times(self.facing) * self.scale
    }

    /// Bounds for what lies within `bounds` in a piece that starts from here.
    pub fn place(&self, bounds: &Bounds) -> Bounds {
        bounds.mapped(|corner| self.locate(corner))
    }

    /// A style from a piece that starts from here.
    #[inline]
    pub fn resolve(&self, Pen { color, width }: Pen) -> Pen {
        let color = if color == Self::AFRESH.style.color { self.style.color } else { color };
        Pen { color, width: if width < 0.0 { self.style.width } else { width } }
    }

    /// The state after a piece that starts from here, and that took a fresh turtle to `exit`.
    #[inline]
    pub fn then(&self, exit: &Self) -> Self {
        Self {
            at: self.locate(exit.at),
            facing: self.facing.times(exit.facing.flipped(self.flip)),
            scale: self.scale * exit.scale,
            style: self.resolve(exit.style),
            slot: if exit.slot == Self::AFRESH.slot { self.slot } else { exit.slot },
            flip: self.flip != exit.flip,
            down: exit.down,
        }
    }
}

/// A polygon that has begun. Its outline waits here, to be painted over the fill.
struct Polygon {
    corners: Vec<Point>,
    outline: Vec<Mark>,
    style: Pen,
}

pub struct Turtle {
    pub now: State,
    /// It did something whose effect depends on more than a fresh turtle knows.
    pub looked_back: bool,
    saved: Vec<State>,
    polygons: Vec<Polygon>,
    /// Ops carried out since the outermost polygon began.
    held: usize,
    most_held: usize,
}

impl Turtle {
    pub fn new(table: &Table, work: u64) -> Self {
        let now = State {
            at: Point::ZERO,
            facing: direction(table.heading),
            scale: 1.0,
            style: Pen { color: None, width: table.appearance.width },
            slot: 0,
            flip: false,
            down: true,
        };
        let most_held = limits::held(work);
        let mut turtle = Self {
            now,
            looked_back: false,
            saved: Vec::new(),
            polygons: Vec::new(),
            held: 0,
            most_held,
        };
        if let Some(op) = &table.appearance.first_color {
            turtle.adjust(op, &table.appearance);
        }
        turtle
    }

    #[inline(always)]
    pub fn apply(
        &mut self,
        op: &Op,
        appearance: &Appearance,
        pen: &mut (impl MarkSink + ?Sized),
    ) -> Result {
        if self.polygons.is_empty() {
            self.step(op, appearance, pen)
        } else {
            self.step_in_polygon(*op, appearance, pen)
        }
    }

    #[inline(always)]
    fn step(
        &mut self,
        op: &Op,
        appearance: &Appearance,
        pen: &mut (impl MarkSink + ?Sized),
    ) -> Result {
        let now = &mut self.now;
        match *op {
            Op::Move(steps) => {
                let (from, length) = (now.at, steps * now.scale);
                now.at = from + now.facing * length;
                if now.down && length != 0.0 {
                    pen.line(from, now.at, length.abs(), now.style);
                }
            }
            Op::Jump(steps) => now.at = now.at + now.facing * (steps * now.scale),
            Op::Turn(_, by) => now.facing = now.facing.times(by.flipped(now.flip)),
            Op::Push => {
                if self.saved.len() == self.saved.capacity() {
                    self.make_room()?;
                }
                self.saved.push(self.now);
            }
            Op::Pop => match self.saved.pop() {
                Some(saved) => *now = saved,
                None => return Err(nothing_to_pop()),
            },
            Op::Dot(radius) if radius * now.scale != 0.0 => {
                pen.dot(now.at, (radius * now.scale).abs(), now.style);
            }
            Op::BeginFill => self.begin_polygon(),
            Op::EndFill => fail!(Grammar, "a `}}` or `end_fill()` has no polygon to close"),
            _ => self.adjust(op, appearance),
        }
        Ok(())
    }

    #[cold]
    fn make_room(&mut self) -> Result {
        if self.saved.len() >= self.most_held {
            return Err(self.too_much_held());
        }
        memory::reserve(&mut self.saved, 1)
    }

    /// Whether a piece that starts here draws just what it draws for a fresh turtle.
    #[inline]
    pub fn can_skip(&self) -> bool {
        self.polygons.is_empty() && self.now.down && self.now.scale != 0.0
    }

    /// The ops that neither draw nor fail.
    #[inline(never)]
    fn adjust(&mut self, op: &Op, appearance: &Appearance) {
        let now = &mut self.now;
        self.looked_back |= match op {
            Op::NextColor(_) => now.slot == State::AFRESH.slot,
            _ => matches!(op, Op::SetX(_) | Op::SetY(_) | Op::SetHeading(_)),
        };
        match *op {
            Op::Scale(factor) => now.scale *= factor,
            Op::Mirror => now.flip = !now.flip,
            Op::Color(color) => {
                now.style.color = Some(color);
                now.slot = appearance.slot_of(color).unwrap_or(now.slot);
            }
            Op::NextColor(steps) => {
                now.slot = appearance.step_from(now.slot, steps);
                now.style.color = Some(appearance.palette[usize::from(now.slot)]);
            }
            Op::Width(width) => now.style.width = width,
            Op::Pen { down } => now.down = down,
            Op::SetX(x) => now.at.x = x,
            Op::SetY(y) => now.at.y = y,
            Op::SetHeading(degrees) => now.facing = direction(degrees),
            _ => {}
        }
    }

    fn begin_polygon(&mut self) {
        self.polygons.push(Polygon {
            corners: vec![self.now.at],
            outline: Vec::new(),
            style: self.now.style,
        });
    }

    #[inline(never)]
    fn step_in_polygon(
        &mut self,
        op: Op,
        appearance: &Appearance,
        pen: &mut (impl MarkSink + ?Sized),
    ) -> Result {
        let Some(mut polygon) = self.polygons.pop() else { return Ok(()) };
        self.held += 1;
        if self.held > self.most_held {
            return Err(self.too_much_held());
        }
        match op {
            Op::EndFill => {
                if self.polygons.is_empty() {
                    self.held = 0;
                }
                let fill = (polygon.corners.len() > 2)
                    .then_some(Mark::Fill(polygon.corners, polygon.style));
                let marks = fill.into_iter().chain(polygon.outline);
                match self.polygons.last_mut() {
                    Some(outer) => outer.outline.extend(marks),
                    None => marks.for_each(|mark| mark.replay(pen)),
                }
            }
            Op::BeginFill => {
                self.polygons.push(polygon);
                self.begin_polygon();
            }
            _ => {
                memory::reserve(&mut polygon.outline, 1)?;
                self.step(&op, appearance, &mut polygon.outline)?;
                if polygon.corners.last() != Some(&self.now.at) {
                    memory::push(&mut polygon.corners, self.now.at)?;
                }
                self.polygons.push(polygon);
            }
        }
        Ok(())
    }

    fn too_much_held(&self) -> Error {
        Error::new(
            ErrorKind::WorkLimit,
            format!(
                "open brackets and polygons are held in memory, and these pass {} steps; \
             lower the depth, or raise the work limit",
                self.most_held
            ),
        )
    }

    /// Checks that all that was opened has been closed.
    pub fn finish(&self) -> Result {
        if !self.saved.is_empty() {
            fail!(
                Grammar,
                "a `[` or `push()` is never closed: the drawing ends with {} open",
                self.saved.len()
            );
        }
        if !self.polygons.is_empty() {
            fail!(Grammar, "a `{{` or `begin_fill()` is never closed");
        }
        if !self.now.at.is_finite() {
            return Err(not_finite());
        }
        Ok(())
    }
}

/// A turtle with a pen, as a walk's visitor.
pub struct Drawer<'a, P: ?Sized> {
    pub turtle: Turtle,
    look: &'a Appearance,
    pub pen: &'a mut P,
}

impl<'a, P: ?Sized> Drawer<'a, P> {
    pub fn new(plan: &'a Plan, pen: &'a mut P) -> Self {
        Self { turtle: Turtle::new(&plan.table, plan.work), look: &plan.table.appearance, pen }
    }
}

impl<P: MarkSink + ?Sized> Visitor for Drawer<'_, P> {
    #[inline(always)]
    fn op(&mut self, op: &Op) -> Result {
        self.turtle.apply(op, self.look, self.pen)
    }

    #[inline(always)]
    fn template(&mut self, template: &Template) -> Result {
        if !self.turtle.can_skip() {
            return template
                .ops
                .iter()
                .try_for_each(|op| self.turtle.apply(op, self.look, self.pen));
        }
        let now = &mut self.turtle.now;
        self.pen.template(template, now);
        (now.at, now.facing) = (
            now.locate(template.exit.at),
            now.facing.times(template.exit.facing.flipped(now.flip)),
        );
        Ok(())
    }
}

#[cold]
fn nothing_to_pop() -> Error {
    Error::new(ErrorKind::Grammar, "a `]` or `pop()` has nothing to pop: no `[` is open")
}

pub fn not_finite() -> Error {
    Error::new(
        ErrorKind::Grammar,
        "the drawing's lengths grow past the largest number, so they are not finite",
    )
}
