//! Makes one node from the steps of one successor.

use super::{Exit, Node, Part, Shape, Summary};
use crate::Result;
use crate::geometry::angle::{Angle, direction};
use crate::geometry::bounds::Bounds;
use crate::geometry::hull;
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;
use crate::grammar::action::Op;
use crate::support::{maths, memory};
use crate::turtle::color_change::{ColorChange, ColorSource};
use crate::turtle::not_finite;

#[derive(Clone, Copy)]
pub enum Step {
    /// Never a fill, the pen or a colour; brackets balance; absolute only in a root.
    Op(Op),
    ColorChange(ColorChange),
    Child {
        id: u32,
        position: u32,
    },
}

/// Stands for log₂ 0, as infinities would not cancel.
const VANISHED: f64 = -1e6;
/// Corners of the polygon that stands for a dot in a hull.
const DOT_CORNERS: u32 = 32;

fn log(size: f64) -> f64 {
    maths::log2(size.abs()).max(VANISHED)
}

/// log₂(2^a + 2^b).
fn log_sum(a: f64, b: f64) -> f64 {
    let (low, high) = (a.min(b), a.max(b));
    if low == f64::NEG_INFINITY { high } else { high + maths::log2(1.0 + maths::exp2(low - high)) }
}

impl Summary {
    /// Adds the node that `steps` draw, and returns its id.
    pub fn assemble(&mut self, symbol: u32, steps: &[Step]) -> Result<u32> {
        let unit = self.largest(steps).ceil();
        if unit.is_nan() || unit == f64::INFINITY {
            return Err(not_finite());
        }
        let mut assembly = Assembly::new(self, symbol, if unit.is_finite() { unit } else { 0.0 });
        memory::reserve(&mut assembly.node.parts, steps.len().saturating_sub(1024))?;
        steps.iter().for_each(|step| assembly.take(step));
        let node = assembly.finish();
        if !node.exit.zoom.is_finite() {
            return Err(not_finite());
        }
        memory::push(&mut self.nodes, node)?;
        Ok(self.nodes.len() as u32 - 1)
    }

    /// log₂ of the largest length in `steps`.
    fn largest(&self, steps: &[Step]) -> f64 {
        let (mut largest, mut zoom, mut saved) = (f64::NEG_INFINITY, 0.0, Vec::new());
        for step in steps {
            match *step {
                Step::Op(
                    Op::Move(size)
                    | Op::Jump(size)
                    | Op::Dot(size)
                    | Op::SetX(size)
                    | Op::SetY(size),
                ) if size != 0.0 => {
                    largest = largest.max(zoom + log(size));
                }
                Step::Op(Op::Scale(factor)) => zoom += log(factor),
                Step::Op(Op::Push) => saved.push(zoom),
                Step::Op(Op::Pop) => zoom = saved.pop().unwrap_or(zoom),
                Step::Child { id, .. } => {
                    largest = largest.max(zoom + self.node(id).unit);
                    zoom += self.node(id).exit.zoom;
                }
                _ => {}
            }
        }
        largest
    }
}

/// A node under way. Until `finish`, each part's `span` is log₂ of its length.
struct Assembly<'a> {
    summary: &'a Summary,
    node: Node,
    saved: Vec<Exit>,
    /// Candidates for the hull.
    points: Vec<Point>,
}

impl<'a> Assembly<'a> {
    fn new(summary: &'a Summary, symbol: u32, unit: f64) -> Self {
        let node = Node {
            symbol,
            parts: Vec::new(),
            exit: Exit::default(),
            unit,
            hull: Vec::new(),
            centre: Point::ZERO,
            radius: 0.0,
            lines: 0.0,
            marks: f64::NEG_INFINITY,
            length: f64::NEG_INFINITY,
            mean_mark: 0.0,
            top: ColorChange::default(),
            recolors: false,
            widest: 0.0,
            inherits_width: false,
        };
        Self { summary, node, saved: Vec::new(), points: Vec::new() }
    }

    /// The turtle's frame, with an axis of 2^`size` steps at its present scale.
    fn frame(&self, size: f64) -> Transform {
        let now = &self.node.exit;
        let axis = now.turn.direction() * maths::exp2(now.zoom + size - self.node.unit);
        Transform { origin: now.at, axis, flip: now.flip }
    }

    /// [`Self::frame`] for a plain length, which keeps all its digits.
    fn stride(&self, steps: f64) -> Transform {
        let size = log(steps).round().clamp(-1000.0, 1000.0);
        self.frame(size).after(&Transform::linear(Point::EAST * (steps * maths::exp2(-size))))
    }

    fn take(&mut self, step: &Step) {
        let op = match *step {
            Step::Op(op) => op,
            Step::ColorChange(tint) => {
                return self.node.exit.tint = self.summary.blend(self.node.exit.tint, tint);
            }
            Step::Child { id, position } => return self.child(id, position),
        };
        let (zoom, per_step) = (self.node.exit.zoom, maths::exp2(-self.node.unit));
        match op {
            Op::Move(0.0) | Op::Jump(0.0) | Op::Dot(0.0) => {}
            Op::Move(_) | Op::Jump(_) | Op::Dot(_) if self.node.exit.has_vanished => {}
            Op::Move(steps) | Op::Jump(steps) => {
                let map = self.stride(steps);
                if matches!(op, Op::Move(_)) {
                    self.node.lines += 1.0;
                    self.mark(Shape::Line, map, zoom + log(steps));
                }
                self.node.exit.at = map.apply(Point::EAST);
            }
            Op::Dot(radius) => self.mark(Shape::Dot, self.stride(radius), zoom + log(radius) + 1.0),
            Op::Push => self.saved.push(self.node.exit),
            Op::Pop => self.node.exit = self.saved.pop().unwrap_or(self.node.exit),
            Op::Turn(degrees, _) => self.turn(Angle::from_degrees(degrees), degrees),
            Op::Scale(factor) => {
                self.node.exit.zoom += log(factor);
                self.node.exit.has_vanished |= factor == 0.0;
                if factor < 0.0 {
                    self.turn(Angle::HALF, 0.0);
                }
            }
            Op::Mirror => self.node.exit.flip ^= true,
            Op::Width(width) => self.node.exit.width = Some(width),
            Op::SetX(x) => self.node.exit.at.x = x * per_step,
            Op::SetY(y) => self.node.exit.at.y = y * per_step,
            Op::SetHeading(degrees) => self.node.exit.turn = Angle::from_degrees(degrees),
            Op::Color(_) | Op::NextColor(_) | Op::BeginFill | Op::EndFill | Op::Pen { .. } => {}
        }
    }

    fn turn(&mut self, by: Angle, degrees: f64) {
        let now = &mut self.node.exit;
        now.turn = now.turn.plus(by.flipped(now.flip));
        now.degrees += if now.flip { -degrees } else { degrees };
    }

    fn part(&self, shape: Shape, map: Transform, length: f64) -> Part {
        let Exit { tint, width, .. } = self.node.exit;
        Part { shape, map, tint, width, from: 0.0, span: length }
    }

    fn mark(&mut self, shape: Shape, map: Transform, length: f64) {
        self.node.marks = log_sum(self.node.marks, 0.0);
        self.add(self.part(shape, map, length));
    }

    fn child(&mut self, id: u32, position: u32) {
        // Only a pop can undo a scale of zero, and it undoes all that the child does too.
        if self.node.exit.has_vanished {
            return;
        }
        let child = self.summary.node(id);
        let (map, now) = (self.frame(child.unit), self.node.exit);
        let length = now.zoom + child.length;
        match child.parts[..] {
            [] => {}
            // A straight run such as F -> FF is one line at any depth.
            [line @ Part { shape: Shape::Line, .. }] => self.add(Part {
                map: map.after(&line.map),
                tint: self.summary.blend(now.tint, line.tint),
                width: line.width.or(now.width),
                span: length,
                ..line
            }),
            _ => self.add(self.part(Shape::Node { id, position }, map, length)),
        }
        self.node.lines += child.lines;
        self.node.marks = log_sum(self.node.marks, child.marks);
        self.turn(child.exit.turn, child.exit.degrees);
        let now = &mut self.node.exit;
        now.at = map.apply(child.exit.at);
        now.zoom += child.exit.zoom;
        now.has_vanished = child.exit.has_vanished;
        now.flip ^= child.exit.flip;
        now.tint = self.summary.blend(now.tint, child.exit.tint);
        now.width = child.exit.width.or(now.width);
    }

    fn add(&mut self, part: Part) {
        let node = &mut self.node;
        let (mut top, mut inherits_width) = (part.tint, part.shape == Shape::Line);
        match part.shape {
            Shape::Line => self.points.extend([part.map.origin, part.map.apply(Point::EAST)]),
            Shape::Dot => {
                let (step, frame) = (360.0 / f64::from(DOT_CORNERS), part.map);
                let reach = direction(step / 2.0).x.recip();
                let corner = |i| frame.apply(direction((f64::from(i) + 0.5) * step) * reach);
                self.points.extend((0..DOT_CORNERS).map(corner));
            }
            Shape::Node { id, .. } => {
                let child = self.summary.node(id);
                self.points.extend(child.hull.iter().map(|&corner| part.map.apply(corner)));
                (top, inherits_width) = (self.summary.blend(top, child.top), child.inherits_width);
                node.recolors |= child.recolors;
                node.widest = node.widest.max(child.widest);
            }
        }
        if self.points.len() > 1 << 16 {
            self.points = hull::convex(&mut self.points);
        }
        node.top = top;
        node.recolors |=
            top.paint != ColorSource::Inherited || part.tint.paint != ColorSource::Inherited;
        match part.width {
            Some(width) if inherits_width => node.widest = node.widest.max(width),
            _ => node.inherits_width |= inherits_width,
        }
        node.length = log_sum(node.length, part.span);
        match node.parts.last_mut() {
            Some(last) if continues(last, &part) => {
                last.map.axis = last.map.axis + part.map.axis;
                last.span = log_sum(last.span, part.span);
            }
            _ => node.parts.push(part),
        }
    }

    fn finish(mut self) -> Node {
        let mut node = self.node;
        node.hull = hull::convex(&mut self.points);
        node.exit.turn = node.exit.turn.settled();
        let reach = |point: &Point| point.x.abs().max(point.y.abs());
        // A path that closes must close exactly, or its rounding error would grow with the depth.
        if reach(&node.exit.at) < 1e-12 {
            node.exit.at = Point::ZERO;
        }
        if node.exit.zoom.abs() < 1e-12 {
            node.exit.zoom = 0.0;
        }
        let size = node.hull.iter().map(reach).fold(reach(&node.exit.at), f64::max);
        let shift = if size > 0.0 { log(size).ceil().max(-500.0) } else { 0.0 };
        let shrink = Transform::linear(Point::EAST * maths::exp2(-shift));
        let idle = size == 0.0 && node.parts.is_empty();
        node.unit = if idle { f64::NEG_INFINITY } else { node.unit + shift };
        node.exit.at = shrink.apply(node.exit.at);
        node.hull.iter_mut().for_each(|corner| *corner = shrink.apply(*corner));
        let mut from = 0.0;
        for part in &mut node.parts {
            (part.map, part.from, part.span) =
                (shrink.after(&part.map), from, maths::exp2(part.span - node.length));
            from += part.span;
        }
        if !node.parts.is_empty() {
            node.centre = Bounds::around(node.hull.iter().copied()).centre();
            node.radius = node.hull.iter().map(|&p| (p - node.centre).length()).fold(0.0, f64::max);
            node.mean_mark = maths::exp2(node.length - node.marks - node.unit);
        }
        node.parts.shrink_to_fit();
        node.hull.shrink_to_fit();
        node
    }
}

/// True if `next` is a line that carries straight on from the line `last`, with the same pen.
fn continues(last: &Part, next: &Part) -> bool {
    let (a, b) = (last.map.axis, next.map.axis);
    (last.shape, next.shape) == (Shape::Line, Shape::Line)
        && (last.tint, last.width) == (next.tint, next.width)
        && a.cross(b).abs() < 1e-14 * a.dot(b)
        && (last.map.origin + a - next.map.origin).length() < 1e-14 * (a + b).length()
}
