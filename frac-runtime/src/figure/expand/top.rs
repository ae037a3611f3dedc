//! The visitor that walks the top of a figure, and puts a variant in place of each small branch.

use super::variants::{Likeness, Variants, throw_for};
use crate::Result;
use crate::derive::choose::Module;
use crate::derive::plan::Plan;
use crate::derive::walk::{Visitor, Walk};
use crate::figure::gather::Gatherer;
use crate::figure::mark::Mark;
use crate::figure::sink::Sink;
use crate::figure::stream::tracer::Tracer;
use crate::figure::summary::assemble::Loose;
use crate::figure::summary::{NodeId, Part, Shape};
use crate::geometry::Similarity;
use crate::geometry::orientation::Facing;
use crate::grammar::action::Op;
use crate::grammar::table::Table;
use crate::support::log2::Log2;
use crate::turtle::color_change::{ColorChange, ColorSource};
use crate::turtle::plain::{Pen, PenColor, PlainPose};
use crate::turtle::width::WidthChange;
use std::collections::VecDeque;

/// A walk is given up after this many visits for each part that it may hold.
const VISITS_PER_PART: u64 = 30;

/// The visits between two looks at the number of parts.
const STRIDE: u64 = 1 << 14;

/// Tells whether a branch is too small to go into, from its foot and its radius, in steps.
pub type IsSmall<'a, P> = &'a dyn Fn(P, f64) -> bool;

pub struct Top<'a, 't, M: Similarity> {
    table: &'t Table,
    variants: &'a mut Variants<'t>,
    is_small: IsSmall<'a, M::Point>,
    tracer: Tracer<M::Facing>,
    parts: Parts<'a, M>,
}

/// Takes the marks and the variants, in their order.
struct Parts<'a, M: Similarity> {
    gatherer: &'a mut Gatherer<M>,
    /// If not, they are only counted.
    are_kept: bool,
    marks: usize,
    variants: usize,
    /// The variants that come after marks which a taper holds back, each with the number of marks
    /// before it.
    waiting: VecDeque<(usize, Loose<M>)>,
}

impl<'a, 't, M: Similarity> Top<'a, 't, M> {
    pub fn new(
        table: &'t Table,
        variants: &'a mut Variants<'t>,
        gatherer: &'a mut Gatherer<M>,
        is_small: IsSmall<'a, M::Point>,
        work: u64,
    ) -> Self {
        let parts =
            Parts { gatherer, are_kept: false, marks: 0, variants: 0, waiting: VecDeque::new() };
        Self { table, variants, is_small, tracer: Tracer::start(table, work), parts }
    }

    /// The number of parts, unless that is more than `most`.
    pub fn count(mut self, plan: &Plan, most: usize) -> Result<Option<usize>> {
        let mut walk = Walk::new(plan);
        loop {
            let has_more = walk.advance(STRIDE, &mut self)?;
            let count = self.parts.marks + self.parts.variants + self.tracer.waiting();
            if count > most || walk.visited() > VISITS_PER_PART * most as u64 {
                return Ok(None);
            }
            if !has_more {
                return Ok(Some(count));
            }
        }
    }

    /// Gives the parts to the gatherer.
    pub fn gather(mut self, plan: &Plan) -> Result {
        self.parts.are_kept = true;
        Walk::new(plan).finish(&mut self)?;
        self.tracer.finish(&mut self.parts)
    }

    /// The change from the first pen to the turtle's, with its place in the palette.
    fn color(&mut self) -> ColorChange {
        let PlainPose { pen, slot, .. } = self.tracer.walker.turtle.now.pose;
        let gatherer = &mut *self.parts.gatherer;
        let slot = slot.unwrap_or(0);
        let in_palette = gatherer.summary.colors.appearance.palette.get(usize::from(slot)).copied();
        let source = match gatherer.change_to(pen.color).source {
            ColorSource::Inherited if slot == gatherer.first.slot => return ColorChange::default(),
            _ if in_palette.is_some_and(|color| pen.color == PenColor::Fixed(color)) => {
                ColorSource::Palette
            }
            source @ (ColorSource::Inherited | ColorSource::Palette | ColorSource::Named(_)) => {
                source
            }
        };
        ColorChange { source, slot, is_absolute: true }
    }

    /// Places a node where the turtle is, `size` times as large as it is, and takes the turtle to
    /// its exit if that is needed.
    fn place(&mut self, id: NodeId, size: f64, needs_exit: bool) {
        let color = self.color();
        let Self { tracer, parts, .. } = self;
        let before = parts.marks + tracer.waiting();
        let pose = &mut tracer.walker.turtle.now.pose;
        let summary = &parts.gatherer.summary;
        let node = summary.node(id);
        let scale = pose.scale * size * node.exit.unit.value();
        let map = M::of_walker(pose.at, pose.facing, scale, pose.is_mirrored);
        let part = Part {
            color,
            width: WidthChange::to(pose.pen.width),
            ..Part::of(Shape::Node { id, position: 0 }, map)
        };
        let length = node.length.times(Log2::of(pose.scale * size));
        let is_seen = !node.parts.is_empty() && scale != 0.0;
        if needs_exit {
            let exit = &node.exit;
            pose.at = map.apply(exit.at);
            pose.facing = pose.facing.followed_by(M::facing(exit.heading), pose.is_mirrored);
            pose.scale *= if exit.has_vanished { 0.0 } else { exit.scale.value() };
            pose.is_mirrored ^= exit.is_mirrored;
            pose.pen.width = exit.width.apply_scaled(pose.pen.width, || scale.abs());
            if exit.color != ColorChange::default() {
                let colors = &summary.colors;
                let color = colors.compose(colors.compose(parts.gatherer.first, color), exit.color);
                (pose.pen.color, pose.slot) = (colors.resolve(color), Some(color.slot));
            }
        }
        if node.cuts {
            tracer.walker.turtle.cut.begin();
        }
        if is_seen && parts.are_kept {
            parts.waiting.push_back((before, Loose { part, length }));
            parts.release();
        }
    }
}

impl<M: Similarity> Visitor for Top<'_, '_, M> {
    const SEES_BRANCHES: bool = true;

    #[inline]
    fn op(&mut self, op: &Op) -> Result {
        self.tracer.apply(op, &self.table.appearance, &mut self.parts)
    }

    fn prunes(&mut self, module: &Module, depth: u32, is_branch: bool) -> Result<bool> {
        let turtle = &self.tracer.walker.turtle;
        if turtle.cut.is_pending() || !turtle.now.is_down || self.tracer.is_within_a_surface() {
            return Ok(false);
        }
        let symbol = &self.table.symbols[module.symbol];
        let Some(depth) = symbol.opens(depth) else { return Ok(false) };
        let Some(class) = self.variants.of(&mut self.parts.gatherer.summary, module, depth)? else {
            return Ok(false);
        };
        let (pose, size) = (&turtle.now.pose, symbol.size(module.args));
        let is_small = || (self.is_small)(pose.at, class.radius * size * pose.scale.abs());
        let will_do = match class.likeness_to(symbol, module.args) {
            // A taper would not know what goes on from the line before a node, or after it.
            Likeness::Exact => !self.table.appearance.tapers || is_small(),
            Likeness::SameTurn => is_small(),
            Likeness::Rough => is_branch && is_small(),
        };
        if will_do {
            let id = class.variant(throw_for(module.id));
            self.parts.variants += 1;
            if self.parts.are_kept || !is_branch {
                self.place(id, size, !is_branch);
            }
        }
        Ok(will_do)
    }
}

impl<M: Similarity> Parts<'_, M> {
    fn release(&mut self) {
        while let Some(&(_, loose)) =
            self.waiting.front().filter(|(before, _)| *before <= self.marks)
        {
            self.gatherer.add_part(loose);
            self.waiting.pop_front();
        }
    }
}

impl<M: Similarity> Sink<M::Point> for Parts<'_, M> {
    #[inline]
    fn mark(&mut self, mark: &Mark<M::Point>, length: f64, pen: Pen) {
        self.marks += 1;
        if self.are_kept {
            self.gatherer.mark(mark, length, pen);
            self.release();
        }
    }
}
