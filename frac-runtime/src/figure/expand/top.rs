//! The visitor that walks the top of a figure, and puts a variant in place of each small branch.

use super::bearing::Bearing;
use super::builder::Builder;
use super::class::Likeness;
use super::stem::{LEVELS, Stem, go_through};
use super::window::Window;
use crate::Result;
use crate::derive::choose::Module;
use crate::derive::plan::Plan;
use crate::derive::walk::{Visitor, Walk};
use crate::figure::gather::Gatherer;
use crate::figure::summary::assemble::Loose;
use crate::figure::summary::{NodeId, Part, Shape};
use crate::geometry::{Point3, Similarity, Vector};
use crate::grammar::action::Op;
use crate::marks::mark::Mark;
use crate::marks::queue::Queue;
use crate::marks::sink::Sink;
use crate::marks::tracer::Tracer;
use crate::support::log2::Log2;
use crate::turtle::color_change::{ColorChange, ColorSource};
use crate::turtle::plain::{Pen, PenColor, PlainPose};
use crate::turtle::walker::Walker;
use crate::turtle::width::WidthChange;

/// A walk is given up after this many visits for each part that it may hold.
const VISITS_PER_PART: u64 = 30;

/// The visits between two looks at the number of parts.
const STRIDE: u64 = 1 << 14;

/// Where chance sets the length, a variant may be far longer than the real stem. So its radius must be less by this share of the stray.
const UNSURE: f64 = 0.25;

/// What is too small to go into. The radii are in steps.
#[derive(Clone, Copy)]
pub struct Small {
    pub radius: f64,
    /// That of the whole figure.
    pub whole: f64,
    /// About how far the end of a branch may be from its true place.
    pub stray: f64,
    pub window: Option<Window>,
    pub replaces_tufts: bool,
    pub needs_true_stems: bool,
}

pub struct Top<'a, 't, M: Similarity> {
    plan: &'a Plan,
    builder: &'a mut Builder<'t>,
    small: Small,
    tracer: Tracer<M::Facing>,
    parts: Parts<'a, M>,
    /// The radius of the branch that each open bracket holds, after that of the figure.
    radii: Vec<f64>,
    /// A second walk, which goes on ahead to the end of a [stem](super::stem).
    scout: Walk,
}

/// Takes the marks and the variants, in their order.
struct Parts<'a, M: Similarity> {
    gatherer: &'a mut Gatherer<M>,
    /// If not, they are only counted.
    are_kept: bool,
    variants: usize,
    /// It counts the marks.
    queue: Queue<Loose<M>>,
}

impl<'a, 't, M: Similarity> Top<'a, 't, M> {
    pub fn new(
        plan: &'a Plan,
        builder: &'a mut Builder<'t>,
        gatherer: &'a mut Gatherer<M>,
        small: Small,
    ) -> Self {
        let parts = Parts { gatherer, are_kept: false, variants: 0, queue: Queue::default() };
        let (tracer, scout) =
            (Tracer::start(&plan.table, plan.work), Walk::new(&plan.without_limit()));
        Self { plan, builder, small, tracer, parts, radii: Vec::new(), scout }
    }

    /// The number of parts, unless that is more than `most`.
    pub fn count(mut self, most: usize) -> Result<Option<usize>> {
        let mut walk = Walk::new(&self.plan.without_limit());
        loop {
            let has_more = walk.advance(STRIDE, &mut self)?;
            let count = self.parts.queue.marks + self.parts.variants + self.tracer.waiting();
            if count > most || walk.visited() > VISITS_PER_PART * most as u64 {
                return Ok(None);
            }
            if !has_more {
                return Ok(Some(count));
            }
        }
    }

    /// Gives the parts to the gatherer.
    pub fn gather(mut self) -> Result {
        self.parts.are_kept = true;
        Walk::new(&self.plan.without_limit()).finish(&mut self)?;
        self.tracer.finish(&mut self.parts)?;
        self.parts.queue.marks = usize::MAX;
        self.parts.release();
        Ok(())
    }

    /// The change from the first pen to the turtle's, with its place in the palette.
    fn color(&mut self) -> ColorChange {
        let PlainPose { pen, slot, .. } = self.tracer.walker.turtle.now.pose;
        let gatherer = &mut *self.parts.gatherer;
        let in_palette = gatherer.summary.colors.appearance.palette.get(usize::from(slot)).copied();
        let change = gatherer.change_to(pen.color, pen.texturing);
        let source = match change.source {
            ColorSource::Inherited if slot == gatherer.first.slot => return change,
            _ if in_palette.is_some_and(|color| pen.color == PenColor::Fixed(color)) => {
                ColorSource::Palette
            }
            source @ (ColorSource::Inherited | ColorSource::Palette | ColorSource::Named(_)) => {
                source
            }
        };
        ColorChange { source, slot, is_absolute: true, ..change }
    }

    /// Places a node where the turtle is, `size` times as large as it is, and takes the turtle to
    /// its exit if that is needed.
    fn place(&mut self, id: NodeId, size: f64, needs_exit: bool) -> Result {
        let color = self.color();
        let Self { tracer, parts, .. } = self;
        let held_back = tracer.waiting();
        let pose = &mut tracer.walker.turtle.now.pose;
        let summary = &parts.gatherer.summary;
        let node = summary.node(id);
        let scale = pose.scale * size * node.exit.unit.value();
        let mut after = *pose;
        let map = go_through(&mut after, node, size);
        let part = Part {
            color,
            width: WidthChange::to(pose.pen.width),
            ..Part::of(Shape::Node { id, position: 0 }, map)
        };
        let length = node.length.times(Log2::of(pose.scale * size));
        let is_seen = !node.parts.is_empty() && scale != 0.0;
        if needs_exit {
            let exit = &node.exit;
            *pose = after;
            pose.pen.width = exit.width.apply_scaled(pose.pen.width, || scale.abs());
            if exit.color != ColorChange::default() {
                let colors = &summary.colors;
                let color = colors.compose(colors.compose(parts.gatherer.first, color), exit.color);
                (pose.pen.color, pose.slot) = (colors.resolve(color), color.slot);
                pose.pen.texturing = color.texturing;
            }
        }
        if node.cuts {
            tracer.walker.turtle.cut.begin();
        }
        tracer.walker.turtle.now.is_down = node.leaves_pen_down;
        if is_seen && parts.are_kept {
            parts.queue.push(held_back, Loose { part, length });
            parts.release();
        }
        tracer.pause()
    }

    /// Places a variant of a stem whose length is left to chance, and stretches it to where the real one ends.
    fn place_stem(&mut self, id: NodeId, module: &Module, depth: u32, finest: f64) -> Result {
        let Self { plan, builder, parts, scout, tracer, .. } = self;
        let (start, size) =
            (tracer.walker.turtle.now.pose, plan.table.symbols[module.symbol].size(module.args));
        let (summary, mut usual) = (&mut parts.gatherer.summary, start);
        go_through(&mut usual, summary.node(id), size);
        let walker = Walker::new(start, None, usize::MAX);
        let end = Stem { plan, builder, summary, walker, finest, levels: LEVELS }
            .end(scout, module, depth)?;
        let stretch = (end - start.at).length() / (usual.at - start.at).length();
        self.place(id, size * if (0.5..2.0).contains(&stretch) { stretch } else { 1.0 }, true)?;
        self.tracer.walker.turtle.now.pose.at = end;
        Ok(())
    }
}

impl<M: Similarity> Visitor for Top<'_, '_, M> {
    const SEES_BRANCHES: bool = true;

    #[inline]
    fn op(&mut self, op: &Op) -> Result {
        self.tracer.apply(op, &self.plan.table.appearance, &mut self.parts)
    }

    fn prunes(&mut self, module: &Module, depth: u32, is_branch: bool) -> Result<bool> {
        let (tracer, symbol) = (&self.tracer, &self.plan.table.symbols[module.symbol]);
        let turtle = &tracer.walker.turtle;
        let is_usual = turtle.now.is_down && !turtle.cut.is_pending();
        let Some(depth) = symbol.opens(depth).filter(|_| is_usual) else { return Ok(false) };
        let Some(class) = self.builder.class_of(
            &mut self.parts.gatherer.summary,
            module,
            depth,
            Bearing::of(&tracer.walker),
        )?
        else {
            return Ok(false);
        };
        let Small { radius, whole, stray, window, replaces_tufts, needs_true_stems } = self.small;
        let (pose, size) = (&turtle.now.pose, symbol.size(module.args));
        let scale = size * pose.scale.abs();
        let likeness = class.likeness_to(symbol, module.args);

        let radius = if likeness == Likeness::SameTurn { radius - UNSURE * stray } else { radius };
        // An open polygon takes only the ends of a node, so all of it must be small.
        let own =
            scale * if tracer.is_filling() || !replaces_tufts { class.radius } else { class.size };
        let fineness =
            |window: Window| window.fineness(Point3::of(pose.at), scale * class.radius, whole);
        let is_small = || own <= radius && own * window.map_or(1.0, fineness) <= radius;
        let will_do = match likeness {
            // A taper or a tube would not know what goes on from the line before a node, or after it.
            Likeness::Exact if tracer.stands_alone(is_branch) => true,
            Likeness::Exact | Likeness::SameExit => is_small(),
            Likeness::SameTurn | Likeness::Rough if is_branch => is_small(),
            // A close-up must have the stems of the whole view, or it would be of another place.
            Likeness::SameTurn => own <= radius && !needs_true_stems,
            Likeness::Rough => false,
            Likeness::Placed => return Ok(false),
        };
        let (id, reach) = (class.variant_for(module.id), scale * class.radius);
        self.radii.resize(turtle.open_brackets() + 1, 0.0);
        let branch = &mut self.radii[turtle.open_brackets()];
        *branch = branch.max(reach);
        let finest = stray * stray / *branch;
        self.parts.variants += usize::from(will_do);
        if !will_do || is_branch && !self.parts.are_kept {
            return Ok(will_do);
        }
        if likeness == Likeness::SameTurn && !is_branch && self.parts.are_kept {
            self.place_stem(id, module, depth, finest)?;
        } else {
            self.place(id, size, !is_branch || tracer.is_filling())?;
        }
        Ok(true)
    }
}

impl<M: Similarity> Parts<'_, M> {
    fn release(&mut self) {
        while let Some(loose) = self.queue.pop() {
            self.gatherer.add_part(loose);
        }
    }
}

impl<M: Similarity> Sink<M::Point> for Parts<'_, M> {
    #[inline]
    fn mark(&mut self, mark: &Mark<M::Point>, length: f64, pen: Pen) {
        self.queue.marks += 1;
        if self.are_kept {
            self.gatherer.mark(mark, length, pen);
            self.release();
        }
    }
}
