//! Gives a view's marks one by one, placed on the canvas and in their final colours.

pub mod layer;
pub mod solid;
mod summary;
pub mod tone;

use super::view::View;
use crate::Result;
use crate::figure::Body;
use crate::figure::sleeves::Sleeves;
use crate::figure::summary::Stretch;
use crate::geometry::{Bounds, Point, Point3, Transform, Vector};
use crate::grammar::gradient::Gradient;
use crate::grammar::texturing::Texturing;
use crate::marks::form::limb::Limb;
use crate::marks::mapping::Sleeve;
use crate::marks::mark::Mark;
use crate::marks::sink::Sink;
use crate::support::budget::Budget;
use crate::support::maths;
use crate::text::color::Rgb;
use crate::turtle::plain::{Pen, PenColor};
use crate::turtle::width::Width;

/// Takes projected marks. y is down.
pub trait Canvas {
    /// The canvas's units in one pixel.
    const UNITS: f64;

    /// `width` is that of a stroke's pen, and 0 for any other mark. A limb's end is given as a width
    /// in pixels, though it is in the canvas's units too.
    fn mark(&mut self, mark: &Mark, width: f64, color: Rgb);

    /// Is told what the next marks wear, if the figure is flat and has any texture. A stem goes on from this sleeve.
    fn wear(&mut self, _: Texturing, _sleeve: impl FnOnce() -> Sleeve) {}

    /// Is told of each mark in 3D, with the radii of its ends and its colour with and without light, just after that has been given flat.
    fn solid_mark(&mut self, _: Mark<Point3>, _radii: [f64; 2], _lit: Rgb, _unlit: Rgb) {}

    /// Whether nothing that is painted within `bounds`, under the marks so far, could be seen.
    fn hides(&self, _bounds: &Bounds) -> bool {
        false
    }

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
    /// The same for colours that let light through, which a node that recurs only deepens.
    Translucent(f64),
}

impl View {
    /// A figure in space chooses its own detail, and its marks come farthest first, with no light on them.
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
            is_backwards: false,
            sleeves: self.figure.has_textures().then(|| self.figure.sleeves()).transpose()?,
        };
        match &self.figure.body {
            Body::Stream(streamed) => {
                projector.per_length = streamed.length.recip();
                streamed.source.draw(&mut projector, &budget.progress)
            }
            Body::Solid(solid) => self.project_solid(solid, canvas, None),
            Body::Summary(rooted) => {
                // The parts are placed on the canvas already, and their lengths are fractions of
                // the path.
                projector.map = Transform::IDENTITY;
                projector.is_backwards = !matches!(detail, Detail::All);
                projector.summary(rooted, map, detail, budget.work)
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
    last_width: Option<(Width, f64)>,
    /// The marks come from last to first, and so must the pieces of each.
    is_backwards: bool,
    sleeves: Option<&'a Sleeves>,
}

impl<C: Canvas> Projector<'_, C> {
    /// Moves along the path past a mark, and returns the mark's stretch of it.
    #[inline]
    fn pass(&mut self, length: f64) -> Stretch {
        let stretch = Stretch { start: self.along, length: length * self.per_length };
        self.along = stretch.end();
        stretch
    }

    /// A pen's width in the canvas's units.
    fn on_canvas(&self, width: Width) -> f64 {
        self.view.pen_width(width.scaled(self.map.scale()), C::UNITS)
    }

    fn whole_canvas(&self) -> Bounds {
        Bounds { min: Point::ZERO, max: self.view.canvas().max * C::UNITS }
    }

    /// A line is drawn bit by bit, and changes its colour along a gradient.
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
            _ => self.last_width.insert((pen.width, self.on_canvas(pen.width))).1,
        };
        if let PenColor::Fixed(color) = pen.color {
            return self.canvas.mark(&Mark::Line { from, to }, width, color);
        }
        let [first, last] = [stretch.start, end].map(|along| self.view.in_gradient(along));
        cut(self.gradient, [first, last], self.is_backwards, |start, end, step| {
            let [start, end] = [start, end].map(|share| from.toward(to, share));
            // A line that ends just where a colour begins has nothing of that colour.
            if start != end || from == to {
                let part = Mark::Line { from: start, to: end };
                self.canvas.mark(&part, width, self.gradient.steps[step]);
            }
        });
    }

    /// So is a limb.
    fn limb(&mut self, limb: &Limb, length: f64, pen: Pen) {
        let stretch = self.pass(length);
        let shown = self.view.shown(stretch);
        if shown <= 0.0 {
            return;
        }
        let scale = self.map.scale();
        let limb = limb.mapped(&|point| self.map.apply(point), scale);
        let widths = self.view.limb_widths(&limb, pen.width.scaled(scale), C::UNITS);
        let mut draw = |start: f64, end: f64, color| {
            let (part, width) = limb.part(widths, start * shown, end * shown);
            self.canvas.mark(&part, width, color);
        };
        if let PenColor::Fixed(color) = pen.color {
            return draw(0.0, 1.0, color);
        }
        let ends = [stretch.start, stretch.start + stretch.length * shown];
        let [first, last] = ends.map(|along| self.view.in_gradient(along));
        cut(self.gradient, [first, last], self.is_backwards, |start, end, step| {
            draw(start, end, self.gradient.steps[step])
        });
    }

    /// Any other mark appears all at once, in one colour.
    fn whole_mark(&mut self, mark: &Mark, length: f64, pen: Pen) {
        let stretch = self.pass(length);
        if self.view.shown(stretch) > 0.0 {
            let shade = || self.gradient.color_at(self.view.in_gradient(stretch.middle()));
            let scale = || maths::hypot(self.map.axis.x, self.map.axis.y);
            let mark = mark.mapped(|point| self.map.apply(point), scale);
            self.canvas.mark(&mark, 0.0, pen.color.fixed().unwrap_or_else(shade));
        }
    }
}

/// [`Gradient::cut`], in either order.
#[inline]
fn cut(
    gradient: &Gradient,
    [first, last]: [f64; 2],
    is_backwards: bool,
    mut take: impl FnMut(f64, f64, usize),
) {
    if !is_backwards {
        return gradient.cut(first, last, take);
    }
    let mut pieces = Vec::new();
    gradient.cut(first, last, |start, end, step| pieces.push((start, end, step)));
    pieces.into_iter().rev().for_each(|(start, end, step)| take(start, end, step));
}

impl<C: Canvas> Sink for Projector<'_, C> {
    #[inline(always)]
    fn mark(&mut self, mark: &Mark, length: f64, pen: Pen) {
        if let Some(sleeves) = self.sleeves {
            self.canvas.wear(pen.texturing, || {
                let (map, stretch) = (
                    self.view.projection_in(C::UNITS),
                    Stretch { start: self.along, length: length * self.per_length },
                );
                let pen =
                    if mark.is_stroke() { pen.width } else { Width { pixels: 0.0, length: 1.0 } };
                sleeves.before(
                    stretch,
                    pen,
                    self.view.projection.scale() / self.view.pen_scale,
                    |point| Point3::of(map.apply(point.flat())),
                )
            });
        }
        match *mark {
            Mark::Line { from, to } => self.line(from, to, length, pen),
            Mark::Limb(ref limb) => self.limb(limb, length, pen),
            Mark::Dot { .. } | Mark::Fill(_) | Mark::Surface(_) => {
                self.whole_mark(mark, length, pen)
            }
        }
    }

    /// In a crown, most twigs lie where there is ink already, and are skipped a few at a time.
    fn lines(&mut self, lines: &[[Point; 2]], pen: Pen) {
        let may_skip = self.view.figure.only_color.is_some() && self.view.drawn.is_none();
        let margin = self.on_canvas(pen.width) / 2.0 + 1.5;
        for few in lines.chunks(8) {
            let bounds = || {
                Bounds::around(few.as_flattened().iter().copied())
                    .mapped(|corner| self.map.apply(corner))
            };
            if !(may_skip && self.canvas.hides(&bounds().grown(margin))) {
                few.iter().for_each(|&[from, to]| {
                    self.mark(&Mark::Line { from, to }, (to - from).length(), pen)
                });
            }
        }
    }

    fn wants(&self, bounds: &Bounds) -> bool {
        let margin = self.on_canvas(self.view.figure.widest) + C::UNITS;
        let reach = bounds.mapped(|corner| self.map.apply(corner)).grown(margin);
        self.view.drawn.is_none_or(|drawn| self.along <= drawn)
            && reach.meets(&self.canvas.area().unwrap_or(self.whole_canvas()))
    }

    fn resume_at(&mut self, length: f64) {
        self.along = length * self.per_length;
    }
}
