//! Makes one node from the steps of one successor.

mod tapering;

use super::outline::Outline;
use super::steps::{Child, Step, Steps};
use super::taper::Taper;
use super::{Node, NodeId, Part, Shape, Stretch, Summary};
use crate::Result;
use crate::geometry::orientation::ExactHeading;
use crate::geometry::{Bounds, Point, Similarity, Transform3, Vector};
use crate::grammar::action::{ColorChoice, Placement};
use crate::grammar::table::SymbolId;
use crate::marks::mark::Mark;
use crate::support::log2::Log2;
use crate::support::memory;
use crate::turtle::exact::ExactPose;
use crate::turtle::form::Form;
use crate::turtle::polygon::{CornerList, Polygon, Polygons};
use crate::turtle::width::WidthChange;
use crate::turtle::{State, Trail, Turtle, not_finite};

/// Candidates for the hull are cut down to their own hull when there are this many.
const MOST_CANDIDATES: usize = 1 << 16;
/// A length this small beside a node's unit, or a change of scale this small, is rounding error.
const ROUNDING: f64 = 1e-12;

/// A node's last heading is compared with those of so many earlier nodes.
const HEADINGS_TO_COMPARE: usize = 64;

impl<M: Similarity> Summary<M> {
    /// Adds the node that `steps` draw. See [`Node::depth`].
    pub fn assemble(
        &mut self,
        symbol: Option<SymbolId>,
        depth: u32,
        steps: &Steps,
    ) -> Result<NodeId> {
        let unit = steps.longest.rounded_up();
        if unit.0.is_nan() || unit.0 == f64::INFINITY {
            return Err(not_finite());
        }
        let start = ExactPose::new(if unit == Log2::ZERO { Log2::ONE } else { unit });
        let mut turtle = Turtle::new(start, usize::MAX);
        turtle.now.is_down = steps.entry.is_down;
        let mut assembly = Assembly::new(self, symbol, start);
        assembly.polygons.0.extend(steps.entry.is_filling.then(Polygon::default));
        assembly.taper = assembly.summary.colors.appearance.tapers.then(Taper::new);
        memory::reserve(&mut assembly.node.parts, steps.list.len().saturating_sub(1024))?;
        for step in &steps.list {
            match *step {
                Step::Op(op) if assembly.taper.is_some() => {
                    assembly.apply_tapered(&op, &mut turtle)?
                }
                Step::Op(op) => turtle.apply(&op, &mut assembly)?,
                Step::Child(child) => assembly.child(&mut turtle.now, child)?,
            }
        }
        assembly.finish_taper(turtle.now.pose.width)?;
        let mut node = Node { depth, cuts: steps.cut.is_skipping(), ..assembly.finish(turtle.now) };
        if !node.exit.scale.0.is_finite() {
            return Err(not_finite());
        }
        self.count_organs(&mut node);
        self.add(node)
    }

    /// Adds a node for parts that are placed already, in steps. `origin` becomes its origin, and
    /// its exit is where its last part ends.
    pub fn group(&mut self, parts: &[Loose<M>], origin: M::Point) -> Result<NodeId> {
        let mut exit = ExactPose::<M>::new(Log2::ONE);
        let shift = M::upright(origin * -1.0, 1.0);
        let mut assembly = Assembly::new(self, None, exit);
        for &Loose { part, length } in parts {
            let part = Part { map: shift.after(&part.map), ..part };
            let (lines, marks, end) = match part.shape {
                Shape::Node { id, .. } => {
                    let node = assembly.summary.node(id);
                    (node.lines, node.marks, node.exit.at)
                }
                Shape::Line => (1.0, Log2::ONE, Vector::EAST),
                Shape::Held(id) => match assembly.summary.held(id).mark.as_line() {
                    Some([_, to]) => (1.0, Log2::ONE, to),
                    None => (0.0, Log2::ONE, Vector::ZERO),
                },
                Shape::Dot | Shape::Fill(_) => (0.0, Log2::ONE, Vector::ZERO),
            };
            assembly.node.lines += lines;
            assembly.marks.push(marks);
            exit.at = part.map.apply(end);
            assembly.add(part, length);
        }
        // Such a node is never turned, so in the plane too a box will do for its hull.
        if M::HAS_TIGHT_HULLS && !assembly.candidates.is_empty() {
            let Bounds { min, max } =
                Bounds::around(assembly.candidates.iter().map(|point| point.flat()));
            let corners = [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)];
            assembly.candidates = corners.map(|corner| M::Point::ZERO.with_flat(corner)).to_vec();
        }
        let node = assembly.finish(State { pose: exit, is_down: true });
        self.add(node)
    }

    /// The centre and the radius of a circle around a shape, in its own coordinates.
    pub fn circle_of(&self, shape: Shape) -> (M::Point, f64) {
        match shape {
            Shape::Line => (M::Point::EAST * 0.5, 0.5),
            Shape::Dot => (Vector::ZERO, 1.0),
            Shape::Fill(id) => self.outline(id).circle,
            Shape::Held(id) => self.held(id).circle,
            Shape::Node { id, .. } => (self.node(id).centre, self.node(id).radius),
        }
    }

    /// See [`Node::pieces`]. A stroke that starts where the one before ends is of one piece with it.
    fn pieces_of(&self, parts: &[Part<M>]) -> f32 {
        let (mut pieces, mut last_end) = (0.0, None);
        for part in parts {
            let (own, end) = match part.shape {
                Shape::Line => (1.0, Some(Vector::EAST)),
                Shape::Node { id, .. } => (
                    self.node(id).pieces,
                    self.node(id).has_strokes().then_some(self.node(id).exit.at),
                ),
                Shape::Held(id) => (
                    1.0,
                    if let Mark::Limb(limb) = &self.held(id).mark {
                        Some(limb.curve.at(1.0))
                    } else {
                        None
                    },
                ),
                Shape::Dot | Shape::Fill(_) => (1.0, None),
            };
            let meets = |last: M::Point| (last - part.map.origin()).reach() < ROUNDING;
            pieces += own - f32::from(end.is_some() && last_end.is_some_and(meets));
            last_end = end.map(|end| part.map.apply(end));
        }
        pieces
    }

    /// At least the distance from a point to the farthest point of a part.
    fn reach_from(&self, from: M::Point, &Part { shape, map, .. }: &Part<M>) -> f64 {
        if shape != Shape::Line {
            return map.reach_from(from, self.circle_of(shape));
        }
        (map.origin() - from).length().max((map.apply(Vector::EAST) - from).length())
    }
}

/// A part that is in no node yet, and the length of its path in steps.
#[derive(Clone, Copy)]
pub struct Loose<M = Transform3> {
    pub part: Part<M>,
    pub length: Log2,
}

/// A node under way. It is the trail of the turtle that carries out its steps.
struct Assembly<'a, M: Similarity> {
    summary: &'a mut Summary<M>,
    node: Node<M>,
    /// The length of each part's path, in steps.
    lengths: Vec<Log2>,
    /// What adds up to the number of its marks.
    marks: Vec<Log2>,
    /// Points among which the corners of the hull lie.
    candidates: Vec<M::Point>,
    /// The polygons that are open. Each has the index of the part that is kept for it, so that it
    /// lies under the lines that are drawn while it is open. If the node keeps its outline, the
    /// outermost is the node's own.
    polygons: Polygons<Outline<M>, usize>,
    taper: Option<Taper<M>>,
}

impl<M: Similarity> Trail<ExactPose<M>> for Assembly<'_, M> {
    fn travel(&mut self, from: &ExactPose<M>, _: &ExactPose<M>, steps: f64, is_down: bool) {
        if is_down && steps != 0.0 && !from.has_vanished {
            self.node.lines += 1.0;
            self.mark(Shape::Line, from, steps, from.scale.times(Log2::of(steps)));
        }
    }

    fn dot(&mut self, at: &ExactPose<M>, radius: f64) {
        if radius != 0.0 && !at.has_vanished {
            self.mark(Shape::Dot, at, radius, at.scale.times(Log2::of(radius)).times(Log2::TWO));
        }
    }

    fn form(&mut self, at: &ExactPose<M>, size: f64, form: Form) {
        if !at.has_vanished {
            let mark = Mark::of_form(form, &self.summary.colors.appearance.shapes);
            let shape = self.summary.hold(mark);
            self.mark(shape, at, size, at.scale.times(Log2::of(size)));
            // A box is as much work as its six faces, and the painter goes by this count.
            if let Form::Box(_) = form {
                self.marks.push(Log2::of(5.0));
            }
        }
    }

    fn is_filling(&self) -> bool {
        self.polygons.any_open()
    }

    fn begin_fill(&mut self, at: &ExactPose<M>) -> Result {
        self.node.parts.push(part_at(at, Shape::Dot, M::scaling(1.0)));
        self.lengths.push(Log2::ZERO);
        self.polygons.begin(at.at, self.node.parts.len() - 1)
    }

    fn end_fill(&mut self, at: &ExactPose<M>) -> Result {
        let Some((outline, index)) = self.polygons.end() else { return Ok(()) };
        if outline.sides < 2.0 {
            self.node.parts.remove(index);
            self.lengths.remove(index);
            self.taper.iter_mut().for_each(|taper| taper.part_is_removed(index));
            return Ok(());
        }
        self.lengths[index] = Log2::of(outline.first_side).times(at.unit);
        self.marks.push(Log2::ONE);
        self.node.parts[index].shape = Shape::Fill(self.summary.add_outline(outline));
        let part = self.node.parts[index];
        self.add_to_hull(&part);
        self.note_pen(&part);
        Ok(())
    }

    fn pause(&mut self, at: &ExactPose<M>) -> Result {
        self.polygons.stop_at(at.at)
    }

    fn vertex(&mut self, at: &ExactPose<M>) -> Result {
        self.polygons.mark(at.at)
    }

    fn recolor(&mut self, pose: &mut ExactPose<M>, choice: ColorChoice) {
        let colors = &mut self.summary.colors;
        let change = colors.change_for(choice).unwrap_or_default();
        pose.color = colors.compose(pose.color, change);
    }

    fn place(&mut self, pose: &mut ExactPose<M>, placement: Placement) {
        pose.place(placement);
    }
}

/// A part with the pen that the turtle has now.
fn part_at<M: Similarity>(pose: &ExactPose<M>, shape: Shape, map: M) -> Part<M> {
    Part { color: pose.color, width: pose.width, ..Part::of(shape, map) }
}

impl<'a, M: Similarity> Assembly<'a, M> {
    fn new(summary: &'a mut Summary<M>, symbol: Option<SymbolId>, start: ExactPose<M>) -> Self {
        let node = Node::empty(symbol, start);
        let polygons = Polygons::NONE;
        Self {
            summary,
            node,
            lengths: Vec::new(),
            marks: Vec::new(),
            candidates: Vec::new(),
            polygons,
            taper: None,
        }
    }

    /// Adds a mark of this size, which takes up `length` of the path.
    fn mark(&mut self, shape: Shape, pose: &ExactPose<M>, size: f64, length: Log2) {
        self.marks.push(Log2::ONE);
        self.add(part_at(pose, shape, pose.stride(size)), length);
    }

    /// Adds a smaller node, and takes the turtle to its exit.
    fn child(&mut self, State { pose, is_down }: &mut State<ExactPose<M>>, child: Child) -> Result {
        let Child { id, position, size } = child;
        let child = self.summary.node(id);
        *is_down = child.leaves_pen_down;
        // Only a pop can undo a scale of zero, and it undoes all that the child does too.
        if pose.has_vanished {
            return Ok(());
        }
        let map = pose.frame(child.exit.unit.times(size));
        let length = pose.scale.times(child.length.times(size));
        let joins = child.joins.as_ref().map(|joins| joins.placed(&map, pose.width));
        let inlined = |line: Part<M>| {
            let color = self.summary.colors.compose(pose.color, line.color);
            let width = pose.width.then(line.width, || map.scale());
            let part = Part { map: map.after(&line.map), color, width, ..line };
            Some((part, length.times(Log2::of(line.stretch.length))))
        };
        let parts = match child.parts[..] {
            [] => [None; 2],
            // A straight run such as F -> FF is one line at any depth, and with a taper, two.
            [line @ Part { shape: Shape::Line, .. }] => [None, inlined(line)],
            [run, tail]
                if joins.is_some_and(|joins| joins.tail.is_some_and(|tail| tail.part == 1))
                    && continues(&run, &tail) =>
            {
                [inlined(run), inlined(tail)]
            }
            _ => [None, Some((part_at(pose, Shape::Node { id, position }, map), length))],
        };
        if let Some((id, inner)) = child.outline
            && let Some(corners) = self.polygons.innermost()
        {
            corners.stops.add_run(self.summary.outline(id), id, map.after(&inner));
            if let Some(marked) = child.marked {
                corners.marked.add_run(self.summary.outline(marked), marked, map.after(&inner));
            }
        }
        self.node.lines += child.lines;
        self.marks.push(child.marks);
        pose.follow(&child.exit, &map, &self.summary.colors);
        self.set_out(joins.as_ref())?;
        for (part, length) in parts.into_iter().flatten() {
            self.add(part, length);
        }
        self.arrive(joins.as_ref());
        Ok(())
    }

    fn add(&mut self, part: Part<M>, length: Log2) {
        self.add_to_hull(&part);
        self.note_pen(&part);
        // A line that may yet taper is joined to the one before only when the next part comes.
        if self.taper.is_some() {
            self.join_last_lines();
        }
        self.node.parts.push(part);
        self.lengths.push(length);
        if self.taper.is_none() {
            self.join_last_lines();
        }
    }

    /// Makes one line of the last two, if one carries straight on from the other.
    fn join_last_lines(&mut self) {
        let count = self.node.parts.len();
        if let ([.., before, last], [.., before_length, length]) =
            (&mut self.node.parts[..], &mut self.lengths[..])
            && continues(before, last)
            && !self.taper.as_mut().is_some_and(|taper| taper.is_open_from(count - 2))
        {
            before.map.lengthen(last.map.axis());
            *before_length = before_length.plus(*length);
            self.node.parts.pop();
            self.lengths.pop();
        }
    }

    fn add_to_hull(&mut self, &Part { shape, map, .. }: &Part<M>) {
        match shape {
            Shape::Line => self.candidates.extend([map.origin(), map.apply(Vector::EAST)]),
            Shape::Dot => map.enclose_dot(&mut self.candidates),
            Shape::Fill(id) => {
                let outline = self.summary.outline(id);
                map.enclose(&outline.hull, outline.circle, &mut self.candidates);
            }
            Shape::Held(id) => {
                let held = self.summary.held(id);
                map.enclose(&held.hull, held.circle, &mut self.candidates);
            }
            Shape::Node { id, .. } => {
                let node = self.summary.node(id);
                map.enclose(&node.hull, (node.centre, node.radius), &mut self.candidates);
            }
        }
        if self.candidates.len() > MOST_CANDIDATES {
            self.candidates = Vector::hull(&mut self.candidates);
        }
    }

    fn note_pen(&mut self, part: &Part<M>) {
        let node = &mut self.node;
        if part.shape == Shape::Line {
            node.widest = node.widest.max(part.width);
        }
        if let Shape::Held(id) = part.shape {
            let widest = self.summary.held(id).mark.widest();
            node.widest = node.widest.max(part.width.then(widest, || part.map.scale()));
        }
        if let Shape::Node { id, .. } = part.shape {
            let child = self.summary.node(id);
            node.recolors |= child.recolors;
            node.widest = node.widest.max(part.width.then(child.widest, || part.map.scale()));
        }
        node.recolors |= part.color.recolors();
    }

    fn finish(mut self, State { pose: mut exit, is_down }: State<ExactPose<M>>) -> Node<M> {
        let mut node =
            Node { length: Log2::sum(&self.lengths), marks: Log2::sum(&self.marks), ..self.node };
        node.hull = Vector::hull(&mut self.candidates);
        let reach = |point: &M::Point| point.reach();

        // A path that closes must close exactly, or its rounding error would grow with the depth.
        let earlier = self.summary.nodes.iter().rev().take(HEADINGS_TO_COMPARE);
        exit.heading = exit.heading.without_error(earlier.map(|node| node.exit.heading));
        if reach(&exit.at) < ROUNDING {
            exit.at = Vector::ZERO;
        }
        if exit.scale.0.abs() < ROUNDING {
            exit.scale = Log2::ONE;
        }

        // The unit changes by a power of two, which loses no digits, so that all lies within 1 of
        // the origin.
        let outline = self.polygons.0.pop().map(|Polygon { stops, marked, .. }| {
            node.marked = (!marked.is_empty()).then(|| self.summary.add_outline(marked));
            self.summary.add_outline(stops)
        });
        let corners = outline.iter().flat_map(|&id| &self.summary.outline(id).hull);
        let size = node.hull.iter().chain(corners).map(reach).fold(reach(&exit.at), f64::max);
        // A node that only sets a thickness needs a unit to hold it in.
        let size = if size == 0.0 { exit.width.thickness() } else { size };
        let growth =
            if size > 0.0 { Log2::of(size).rounded_up().max(Log2(-500.0)) } else { Log2::ONE };
        let shrink = M::scaling(Log2::ONE.over(growth).value());
        let has_no_extent = size == 0.0 && node.parts.is_empty();
        exit.unit = if has_no_extent { Log2::ZERO } else { exit.unit.times(growth) };
        exit.at = shrink.apply(exit.at);
        let factor = shrink.axis().reach();
        exit.width = exit.width.scaled(factor);
        node.widest = node.widest.scaled(factor);
        node.joins.iter_mut().for_each(|joins| **joins = joins.placed(&shrink, WidthChange::NONE));
        node.outline = outline.map(|id| (id, shrink));
        node.hull.iter_mut().for_each(|corner| *corner = shrink.apply(*corner));

        let mut start = 0.0;
        for (part, length) in node.parts.iter_mut().zip(self.lengths) {
            part.map = shrink.after(&part.map);
            part.width = part.width.scaled(factor);
            part.stretch = Stretch { start, length: length.over(node.length).value() };
            start = part.stretch.end();
        }
        if !node.parts.is_empty() {
            (node.centre, node.radius) = Vector::circle(&node.hull);
            if !M::HAS_TIGHT_HULLS || node.symbol.is_none() {
                let reach = |part: &Part<M>| self.summary.reach_from(node.centre, part);
                node.radius = node.radius.min(node.parts.iter().map(reach).fold(0.0, f64::max));
            }
            let start = |part: &Part<M>| {
                let own =
                    self.summary.branch_of(part).map_or(0.0, |id| self.summary.node(id).spread);
                part.map.reach_from(Vector::ZERO, (Vector::ZERO, own))
            };
            node.spread = node.parts.iter().map(start).fold(0.0, f64::max);
            node.pieces = self.summary.pieces_of(&node.parts);
            node.mean_mark = node.length.over(node.marks).over(exit.unit).value();
        }
        node.parts.shrink_to_fit();
        node.hull.shrink_to_fit();
        Node { exit, leaves_pen_down: is_down, ..node }
    }
}

/// True if `next` is a line that carries straight on from the line `last`, with the same pen.
fn continues<M: Similarity>(last: &Part<M>, next: &Part<M>) -> bool {
    let [a, b] = [last.map.axis(), next.map.axis()];
    (last.shape, next.shape) == (Shape::Line, Shape::Line)
        && (last.color, last.width) == (next.color, next.width)
        && a.area_with(b) < 1e-14 * a.dot(b)
        && (last.map.origin() + a - next.map.origin()).length() < 1e-14 * (a + b).length()
}
