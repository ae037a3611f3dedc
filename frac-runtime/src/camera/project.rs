//! Gives a view's marks one by one, placed on the canvas and in their final colours.

use super::view::View;
use crate::figure::mark::{MarkSink, Template, fill_length};
use crate::figure::random::descent::{Found, Glimpse, REACH, Stretches, Verdict};
use crate::figure::summary::outline::Flattening;
use crate::figure::summary::traverse::{Order, Placed};
use crate::figure::summary::{NodeId, Shape, Stretch, Summary};
use crate::figure::{Body, Rooted};
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;
use crate::grammar::gradient::Gradient;
use crate::support::budget::Budget;
use crate::support::hash::Set;
use crate::support::log2::Log2;
use crate::support::maths;
use crate::text::color::Rgb;
use crate::turtle::plain::{Pen, PenColor, PlainPose};
use crate::{Error, Result};

/// Projecting a part of a summary costs about as much as visiting this many symbols in a walk.
const COST: u64 = 50;
/// A node with fewer marks than this is not worth remembering, to be skipped when it recurs.
const FEWEST_TO_REMEMBER: Log2 = Log2(4.0);

/// A run of a polygon's corners that lies within this many pixels is replaced by its chord.
const CHORD: f64 = 0.25;

/// Takes projected marks. y is down.
pub trait Canvas {
    /// The canvas's units in one pixel.
    const UNITS: f64;
    /// Lines within a smaller radius than this may be given as one line of no length.
    const SPECK: f64 = 0.0;
    fn line(&mut self, from: Point, to: Point, width: f64, color: Rgb);
    fn dot(&mut self, centre: Point, radius: f64, color: Rgb);
    fn fill(&mut self, corners: &[Point], color: Rgb);

    /// The part of the canvas that is being painted, if it is not all of it.
    fn area(&self) -> Option<Bounds> {
        None
    }
}

/// How much of a summary is projected.
#[derive(Clone, Copy)]
pub enum Detail {
    /// Every mark, in drawing order.
    All,
    /// A node whose radius is under this many pixels becomes one line. Marks come from last to
    /// first, so that a node which recurs in the same place can be left out as hidden.
    Above(f64),
}

impl View {
    pub fn project<C: Canvas>(&self, canvas: &mut C, detail: Detail, budget: &Budget) -> Result {
        let map = self.projection_in(C::UNITS);
        let mut projector = Projector {
            view: self,
            gradient: &self.figure.appearance().gradient,
            canvas,
            map,
            per_length: 1.0,
            along: 0.0,
            last_width: None,
        };
        match &self.figure.body {
            Body::Stream(streamed) => {
                projector.per_length = streamed.length.recip();
                streamed.source.draw(&mut projector, &budget.progress)
            }
            Body::Summary(rooted) => {
                // The parts are placed on the canvas already, and their lengths are fractions of
                // the path.
                projector.map = Transform::IDENTITY;
                projector.summary(rooted, rooted.placed(map), detail, budget.work)
            }
        }
    }
}

struct Projector<'a, C> {
    view: &'a View,
    gradient: &'a Gradient,
    canvas: &'a mut C,
    /// From the marks' coordinates to the canvas's units.
    map: Transform,
    /// The fraction of the path in one unit of the marks' lengths.
    per_length: f64,
    /// The fraction of the path that comes before the next mark.
    along: f64,
    /// The last pen's width, and the same in the canvas's units.
    last_width: Option<(f32, f64)>,
}

impl<C: Canvas> Projector<'_, C> {
    /// Moves along the path past a mark, and returns the mark's stretch of it.
    #[inline]
    fn pass(&mut self, length: f64) -> Stretch {
        let stretch = Stretch { start: self.along, length: length * self.per_length };
        self.along = stretch.end();
        stretch
    }

    /// Passes a dot or a fill, which appears all at once. Returns its colour, unless it is yet to
    /// be drawn.
    fn pass_solid(&mut self, length: f64, pen: Pen) -> Option<Rgb> {
        let stretch = self.pass(length);
        let shade = || self.gradient.color_at(self.view.in_gradient(stretch.middle()));
        (self.view.shown(stretch) > 0.0).then(|| pen.color.fixed().unwrap_or_else(shade))
    }

    fn whole_canvas(&self) -> Bounds {
        Bounds { min: Point::ZERO, max: self.view.canvas().max * C::UNITS }
    }

    fn summary(&mut self, rooted: &Rooted, whole: Placed, detail: Detail, work: u64) -> Result {
        let Rooted { summary, root, .. } = rooted;
        let order = if let Detail::All = detail { Order::FirstToLast } else { Order::LastToFirst };
        let mut visit = Visit { summary, detail, order, seen: Set::default(), spent: 0, work };
        let Some(tree) = &rooted.random else { return self.node(*root, whole, &mut visit) };
        let area = self.whole_canvas();
        let mut descent =
            tree.descend(summary, whole, order, Stretches::Fitted, self.flattening(work));
        let view = self.view;
        let judge = |&Glimpse { centre, radius, widest, .. }: &Glimpse| {
            let reach =
                Bounds::square(centre, REACH * (radius + view.pen_width(widest) * C::UNITS));
            match detail {
                _ if !reach.meets(&area) => Verdict::Skip,
                Detail::Above(pixels) if radius < pixels * C::UNITS => Verdict::StandIn,
                _ => Verdict::Expand,
            }
        };
        while let Some((found, placed)) = descent.next(judge)? {
            match found {
                Found::Polygon(corners) => self.polygon(&corners, &placed, summary),
                Found::Mark(shape) => drop(self.part(shape, &placed, &mut visit)?),
                Found::Variant(variant) => {
                    if self.part(variant.shape(), &placed, &mut visit)? {
                        self.node(variant.node, placed, &mut visit)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn flattening(&self, work: u64) -> Flattening {
        Flattening { area: self.whole_canvas(), tolerance: CHORD * C::UNITS, work }
    }

    fn node(&mut self, id: NodeId, whole: Placed, visit: &mut Visit) -> Result {
        let mut outcome = Ok(());
        visit.summary.traverse(id, whole, visit.order, &mut |shape, placed| {
            outcome.is_ok()
                && self.part(shape, placed, visit).unwrap_or_else(|error| {
                    outcome = Err(error);
                    false
                })
        });
        outcome
    }

    fn polygon(&mut self, corners: &[Point], placed: &Placed, summary: &Summary) {
        self.along = placed.stretch.start;
        let pen = Pen::new(summary.colors.resolve(placed.color), placed.width);
        if let Some(color) = self.pass_solid(placed.stretch.length, pen) {
            self.canvas.fill(corners, color);
        }
    }

    /// Projects one part, and returns whether it is a node that must be gone into.
    fn part(&mut self, shape: Shape, placed: &Placed, visit: &mut Visit) -> Result<bool> {
        let Visit { summary, detail, work, .. } = *visit;
        visit.spent += COST;
        if visit.spent > work {
            let problem = "this figure overdraws itself too often for an SVG, though a PNG may do";
            return Err(Error::past_work_limit(problem, true));
        }
        self.along = placed.stretch.start;
        let Placed { map, stretch, .. } = *placed;
        let pen = Pen::new(summary.colors.resolve(placed.color), placed.width);
        match shape {
            Shape::Line => self.line(map.origin, map.apply(Point::EAST), stretch.length, pen),
            Shape::Dot => {
                if let Some(color) = self.pass_solid(stretch.length, pen) {
                    self.canvas.dot(map.origin, map.scale(), color);
                }
            }
            Shape::Fill(id) => {
                let mut corners = Vec::new();
                summary.flatten(id, map, &self.flattening(work), &mut corners)?;
                self.polygon(&corners, placed, summary);
            }
            Shape::Node { id, .. } => {
                return Ok(self.enters(summary, id, placed, detail, &mut visit.seen));
            }
        }
        Ok(false)
    }

    /// Whether to go into a node. One that is too small for that is drawn here, as a line.
    fn enters(
        &mut self,
        summary: &Summary,
        id: NodeId,
        placed: &Placed,
        detail: Detail,
        seen: &mut Set<Sighting>,
    ) -> bool {
        let node = summary.node(id);
        let (centre, radius) = placed.circle(node);
        let width = node.widest_from(placed.width);
        if !Bounds::square(centre, radius + self.view.pen_width(width) * C::UNITS)
            .meets(&self.whole_canvas())
        {
            return false;
        }
        let Detail::Above(pixels) = detail else { return true };
        let tolerance = pixels * C::UNITS;
        if radius > tolerance {
            let cell = |point: Point| [point.x, point.y].map(|at| (at / tolerance).round() as i64);
            let rim = cell(placed.map.axis * node.radius);
            let sighting = Sighting {
                id,
                centre: cell(centre),
                rim,
                flip: placed.map.flip,
                width: width.to_bits(),
            };
            let can_hide =
                node.marks > FEWEST_TO_REMEMBER && self.view.shown(placed.stretch) >= 1.0;
            return !can_hide || seen.insert(sighting);
        }
        // The line runs from the node's entry to its exit, so that a curve stays joined, unless
        // those lie far from its marks.
        let near =
            |end: Point| if (end - centre).length() < 2.0 * tolerance { end } else { centre };
        let color = summary.colors.resolve(summary.colors.compose(placed.color, node.last_color));
        let [from, to] = [placed.map.origin, placed.map.apply(node.exit.at)].map(near);
        self.line(from, to, placed.stretch.length, Pen::new(color, width));
        false
    }
}

/// The state of one pass over a summary.
struct Visit<'a> {
    summary: &'a Summary,
    detail: Detail,
    order: Order,
    seen: Set<Sighting>,
    /// The work done, and the most that there may be.
    spent: u64,
    work: u64,
}

/// A node's place on the canvas, to within the tolerance.
#[derive(PartialEq, Eq, Hash)]
struct Sighting {
    id: NodeId,
    centre: [i64; 2],
    /// The node's radius along its own x axis, which gives both its size and its heading.
    rim: [i64; 2],
    flip: bool,
    width: u32,
}

impl<C: Canvas> MarkSink for Projector<'_, C> {
    fn wants(&self, bounds: &Bounds) -> bool {
        let margin = (self.view.pen_width(self.view.figure.widest) + 1.0) * C::UNITS;
        let reach = bounds.mapped(|corner| self.map.apply(corner)).grown(margin);
        self.view.drawn.is_none_or(|drawn| self.along <= drawn)
            && reach.meets(&self.canvas.area().unwrap_or(self.whole_canvas()))
    }

    fn template(&mut self, template: &Template, entry: &PlainPose) {
        let (centre, radius) = template.circle(entry);
        if radius * radius * self.map.axis.dot(self.map.axis) >= C::SPECK * C::SPECK {
            return template.draw(entry, self);
        }
        self.line(centre, centre, template.length * entry.scale.abs(), entry.pen);
    }

    fn resume_at(&mut self, length: f64) {
        self.along = length * self.per_length;
    }

    #[inline]
    fn line(&mut self, from: Point, to: Point, length: f64, pen: Pen) {
        let stretch = self.pass(length);
        let [from, mut to] = [self.map.apply(from), self.map.apply(to)];
        let mut end = stretch.end();
        if let Some(drawn) = self.view.drawn.filter(|&drawn| end > drawn) {
            if stretch.start >= drawn {
                return;
            }
            to = from.toward(to, self.view.shown(stretch));
            end = drawn;
        }
        let width = match self.last_width {
            Some((last, width)) if last == pen.width => width,
            _ => self.last_width.insert((pen.width, self.view.pen_width(pen.width) * C::UNITS)).1,
        };
        if let PenColor::Fixed(color) = pen.color {
            return self.canvas.line(from, to, width, color);
        }
        let [first, last] = [stretch.start, end].map(|along| self.view.in_gradient(along));
        self.gradient.cut(first, last, |start, end, step| {
            self.canvas.line(
                from.toward(to, start),
                from.toward(to, end),
                width,
                self.gradient.steps[step],
            );
        });
    }

    fn dot(&mut self, centre: Point, radius: f64, pen: Pen) {
        if let Some(color) = self.pass_solid(2.0 * radius, pen) {
            let scale = maths::hypot(self.map.axis.x, self.map.axis.y);
            self.canvas.dot(self.map.apply(centre), radius * scale, color);
        }
    }

    fn fill(&mut self, corners: &[Point], pen: Pen) {
        if let Some(color) = self.pass_solid(fill_length(corners), pen) {
            let corners = Vec::from_iter(corners.iter().map(|&corner| self.map.apply(corner)));
            self.canvas.fill(&corners, color);
        }
    }
}
