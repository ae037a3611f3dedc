//! Gives a view's marks in drawing order, placed on the canvas and in their final colours.

use super::view::View;
use crate::Result;
use crate::error::fail;
use crate::figure::Body;
use crate::figure::mark::{MarkSink, Pen, fill_length};
use crate::figure::stream::template::Template;
use crate::figure::summary::traverse::Placed;
use crate::figure::summary::{Shape, Summary};
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;
use crate::grammar::appearance::Gradient;
use crate::support::hash::Set;
use crate::support::maths;
use crate::support::progress::Progress;
use crate::text::color::Rgb;
use crate::turtle::State;

/// Takes projected marks. y is down.
pub trait Canvas {
    /// The canvas's units in one pixel.
    const UNITS: f64;
    /// Lines within a smaller radius than this are one touch of the pen.
    const SPECK: f64 = 0.0;
    fn line(&mut self, from: Point, to: Point, width: f64, color: Rgb);
    fn dot(&mut self, centre: Point, radius: f64, color: Rgb);
    fn fill(&mut self, corners: &[Point], color: Rgb);

    /// The part of the canvas that is being painted, if not all of it.
    fn area(&self) -> Option<Bounds> {
        None
    }
}

impl View {
    /// Parts of a summary that are smaller than `tolerance` pixels become single lines. With a
    /// tolerance a summary's marks come from last to first, so that a repeat can be skipped as hidden.
    pub fn project<C: Canvas>(
        &self,
        canvas: &mut C,
        tolerance: f64,
        work: u64,
        progress: &Progress,
    ) -> Result {
        let map = Transform::linear(Point::EAST * C::UNITS).after(&self.projection);
        let gradient = &self.figure.appearance().gradient;
        let mut projector = Projector {
            view: self,
            gradient,
            canvas,
            map,
            per_step: 1.0,
            done: 0.0,
            pen: (-1.0, 0.0),
        };
        match &self.figure.body {
            Body::Stream { source, length, .. } => {
                projector.per_step = length.recip();
                source.draw(&mut projector, progress)
            }
            Body::Summary { summary, root, tint } => {
                projector.map = Transform::IDENTITY;
                let whole = Placed::whole(map, *tint, summary.appearance.width);
                projector.summary(summary, *root, whole, tolerance * C::UNITS, work)
            }
        }
    }
}

struct Projector<'a, C> {
    view: &'a View,
    gradient: &'a Gradient,
    canvas: &'a mut C,
    map: Transform,
    /// The fraction of the path in one step, and the fraction gone so far.
    per_step: f64,
    done: f64,
    /// The last pen's width, and the same in the canvas's units.
    pen: (f32, f64),
}

impl<C: Canvas> Projector<'_, C> {
    /// Moves along the path past a mark that is drawn at once. `None` if it is yet to come.
    fn pass(&mut self, length: f64, style: Pen) -> Option<Rgb> {
        let (from, span) = (self.done, length * self.per_step);
        self.done += span;
        let shade = || self.gradient.0[self.gradient.step(self.view.along(from + span / 2.0))];
        (self.view.shown(from, span) > 0.0).then(|| style.color.unwrap_or_else(shade))
    }

    fn summary(
        &mut self,
        summary: &Summary,
        root: u32,
        whole: Placed,
        tolerance: f64,
        work: u64,
    ) -> Result {
        let canvas = Bounds { min: Point::ZERO, max: self.view.canvas().max * C::UNITS };
        let (mut seen, mut visits) = (Set::default(), 0);
        summary.traverse(root, whole, tolerance > 0.0, &mut |shape, placed| {
            visits += 50;
            self.done = placed.from;
            let mut style = Pen { color: summary.color_of(placed.tint), width: placed.width };
            let (origin, scale) = (placed.map.origin, placed.map.scale());
            match shape {
                Shape::Line => self.line(origin, placed.map.apply(Point::EAST), placed.span, style),
                Shape::Dot => {
                    if let Some(color) = self.pass(placed.span, style) {
                        self.canvas.dot(origin, scale, color);
                    }
                }
                Shape::Node { id, .. } => {
                    let node = summary.node(id);
                    let (centre, radius) = placed.circle(node);
                    style.width = node.widest_from(placed.width);
                    let pen = self.view.pen(style.width) * C::UNITS;
                    if visits > work || !Bounds::square(centre, radius + pen).meets(&canvas) {
                        return false;
                    }
                    if radius > tolerance || tolerance == 0.0 {
                        let cell = |p: Point| [p.x, p.y].map(|at| (at / tolerance).round() as i64);
                        let rim = cell(placed.map.axis * node.radius);
                        let is_whole = self.view.shown(placed.from, placed.span) >= 1.0;
                        let skippable = tolerance > 0.0 && node.marks > 4.0 && is_whole;
                        let pose = (id, cell(centre), rim, placed.map.flip, style.width.to_bits());
                        return !skippable || seen.insert(pose);
                    }
                    style.color = summary.color_of(summary.blend(placed.tint, node.top));
                    let near = |end: Point| {
                        if (end - centre).length() < 2.0 * tolerance { end } else { centre }
                    };
                    self.line(
                        near(origin),
                        near(placed.map.apply(node.exit.at)),
                        placed.span,
                        style,
                    );
                }
            }
            false
        });
        if visits > work {
            fail!(
                WorkLimit,
                "this figure overdraws itself too often for an SVG; write a PNG, or raise the work limit"
            );
        }
        Ok(())
    }
}

impl<C: Canvas> MarkSink for Projector<'_, C> {
    fn wants(&self, bounds: &Bounds) -> bool {
        let whole = Bounds { min: Point::ZERO, max: self.view.canvas().max * C::UNITS };
        let margin = (self.view.pen(self.view.figure.widest) + 1.0) * C::UNITS;
        let reach = bounds.mapped(|corner| self.map.apply(corner)).grown(margin);
        self.done <= self.view.upto && reach.meets(&self.canvas.area().unwrap_or(whole))
    }

    fn template(&mut self, template: &Template, entry: &State) {
        let (centre, radius) = template.circle(entry);
        if radius * radius * self.map.axis.dot(self.map.axis) >= C::SPECK * C::SPECK {
            return template.draw(entry, self);
        }
        self.line(centre, centre, template.length * entry.scale.abs(), entry.style);
    }

    fn resume_at(&mut self, length: f64) {
        self.done = length * self.per_step;
    }

    #[inline]
    fn line(&mut self, from: Point, to: Point, length: f64, style: Pen) {
        let (start, a, mut b) = (self.done, self.map.apply(from), self.map.apply(to));
        self.done += length * self.per_step;
        if self.done > self.view.upto {
            if start >= self.view.upto {
                return;
            }
            b = a.toward(b, self.view.shown(start, self.done - start));
        }
        if self.pen.0 != style.width {
            self.pen = (style.width, self.view.pen(style.width) * C::UNITS);
        }
        if let Some(color) = style.color {
            return self.canvas.line(a, b, self.pen.1, color);
        }
        let (gradient, view) = (self.gradient, self.view);
        gradient.cut(
            view.along(start),
            view.along(self.done.min(view.upto)),
            |start, end, step| {
                self.canvas.line(
                    a.toward(b, start),
                    a.toward(b, end),
                    self.pen.1,
                    gradient.0[step],
                );
            },
        );
    }

    fn dot(&mut self, centre: Point, radius: f64, style: Pen) {
        if let Some(color) = self.pass(2.0 * radius, style) {
            self.canvas.dot(
                self.map.apply(centre),
                radius * maths::hypot(self.map.axis.x, self.map.axis.y),
                color,
            );
        }
    }

    fn fill(&mut self, corners: &[Point], style: Pen) {
        if let Some(color) = self.pass(fill_length(corners), style) {
            let corners: Vec<_> = corners.iter().map(|&corner| self.map.apply(corner)).collect();
            self.canvas.fill(&corners, color);
        }
    }
}
