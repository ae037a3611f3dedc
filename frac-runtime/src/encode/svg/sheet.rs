//! Collects a picture's marks, clipped to the canvas and rounded to a grid.

use super::UNITS;
use crate::camera::project::Canvas;
use crate::camera::project::layer::Layers;
use crate::geometry::angle::direction;
use crate::geometry::clip;
use crate::geometry::hull;
use crate::geometry::{Bounds, Point, Point3};
use crate::marks::flattening::Flattening;
use crate::marks::form::limb::{Cone, Limb};
use crate::marks::mark::Mark;
use crate::raster::solid::visible::Projected;
use crate::support::hash::{Map, Set};
use crate::text::color;
use crate::text::color::Rgb;

/// A point in whole [`UNITS`].
pub type Spot = [i64; 2];

/// A dot whose radius is more than this many diagonals of the canvas is written as a polygon.
const LARGEST_CIRCLE: f64 = 4.0;
/// A curve that is written as straight pieces strays no further than this, in [`UNITS`].
const CURVE_TOLERANCE: f64 = 6.0;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    Line {
        from: Spot,
        to: Spot,
        width: i64,
    },
    /// At most a third of a circle. It turns towards +y from +x if it `is_clockwise` on the page.
    Arc {
        from: Spot,
        to: Spot,
        width: i64,
        radius: i64,
        is_clockwise: bool,
    },
    Dot {
        centre: Spot,
        radius: i64,
    },
    Fill(Vec<Spot>),
    /// The outline of a line that tapers.
    Stem(Vec<Spot>),
}

pub struct Element {
    pub shape: Shape,
    pub color: Rgb,
    /// The number of the layer that it is mixed with the picture in.
    pub layer: u64,
}

/// Which of two marks that coincide a simplified sheet keeps. Either way it is the one on top.
#[derive(Clone, Copy, PartialEq)]
pub enum Keep {
    Both,
    Last,
    /// The marks come in the reverse of drawing order.
    First,
}

pub struct Sheet {
    area: Bounds,
    keep: Keep,
    /// A plotter has few pens, each of one width, and draws only straight lines.
    pub is_for_plotter: bool,
    /// Each mark, after its number in the order in which the marks came.
    marks: Vec<(u64, Element)>,
    count: u64,
    layers: Layers,
    layer: u64,
    /// The marks of a figure in 3D, as they are in space.
    pub solids: Vec<Projected>,
    /// Where each shape is in `marks`, if the sheet is simplified.
    known: Map<Shape, usize>,
}

impl Sheet {
    /// `canvas` is in pixels.
    pub fn new(canvas: Bounds, keep: Keep) -> Self {
        let area = canvas.mapped(|corner| corner * UNITS as f64);
        Self {
            area,
            keep,
            is_for_plotter: false,
            marks: Vec::new(),
            count: 0,
            layers: Layers::default(),
            layer: 0,
            solids: Vec::new(),
            known: Map::default(),
        }
    }

    /// The marks in drawing order.
    pub fn finish(mut self) -> Vec<Element> {
        self.marks.sort_unstable_by_key(|(number, _)| *number);
        let mut marks = Vec::from_iter(self.marks.into_iter().map(|(_, mark)| mark));
        if self.keep == Keep::First {
            marks.reverse();
        }
        if self.keep != Keep::Both {
            drop_needless_points(&mut marks);
        }
        marks
    }

    /// Fills are cut a little outside the canvas, so that the cut edge is never drawn as an outline.
    fn fill_area(&self) -> Bounds {
        self.area.grown(2.0 * UNITS as f64)
    }

    /// A simplified picture's points are the centres of pixels.
    fn snap(&self, point: Point) -> Spot {
        let grid = if self.keep == Keep::Both { 1 } else { UNITS };
        let steps = |at: f64| ((at - (grid / 2) as f64) / grid as f64).round() as i64;
        [point.x, point.y].map(|at| steps(at) * grid + grid / 2)
    }

    fn add(&mut self, shape: Shape, color: Rgb) {
        self.count += 1;
        if self.keep == Keep::Both {
            return self.marks.push((self.count, Element { shape, color, layer: self.layer }));
        }
        let key = match shape {
            Shape::Line { from, to, width } => {
                Shape::Line { from: from.min(to), to: from.max(to), width }
            }
            Shape::Arc { .. } | Shape::Dot { .. } | Shape::Fill(_) | Shape::Stem(_) => {
                shape.clone()
            }
        };
        let index = *self.known.entry(key).or_insert(self.marks.len());
        let numbered = (self.count, Element { shape, color, layer: self.layer });
        match self.marks.get_mut(index) {
            None => self.marks.push(numbered),
            Some(old) if self.keep == Keep::Last => *old = numbered,
            Some(_) => {}
        }
    }
}

/// Drops each line of no length that lies on the end of a longer line of the same pen.
fn drop_needless_points(marks: &mut Vec<Element>) {
    let mut ends = Set::default();
    for mark in marks.iter() {
        if let Shape::Line { from, to, width } = mark.shape
            && from != to
        {
            ends.extend([(from, width, mark.color), (to, width, mark.color)]);
        }
    }
    marks.retain(|mark| match mark.shape {
        Shape::Line { from, to, width } => from != to || !ends.contains(&(from, width, mark.color)),
        Shape::Arc { .. } | Shape::Dot { .. } | Shape::Fill(_) | Shape::Stem(_) => true,
    });
}

impl Canvas for Sheet {
    const UNITS: f64 = UNITS as f64;

    fn solid_mark(&mut self, mark: Mark<Point3>, radii: [f64; 2], color: Rgb, unlit: Rgb) {
        self.solids.push(Projected { mark, radii, color, unlit, layer: self.layer as u32 });
    }

    fn mark(&mut self, mark: &Mark, width: f64, color: Rgb) {
        if color::opacity(color) == 0 {
            return;
        }
        let color = if self.is_for_plotter { color::opaque(color) } else { color };
        self.layer += u64::from(self.layers.starts_with(mark, color, Self::UNITS));
        match *mark {
            Mark::Line { from, to } => self.line(from, to, width, color),
            Mark::Dot { centre, radius } => self.dot(centre, radius, color),
            Mark::Fill(ref corners) => self.fill(corners, color),
            Mark::Limb(ref limb) => self.limb(limb, width, color),
            Mark::Surface(ref surface) => {
                surface.outlines(&self.flattening(), |corners| self.fill(corners, color))
            }
        }
    }
}

impl Sheet {
    fn line(&mut self, from: Point, to: Point, width: f64, color: Rgb) {
        let Some((from, to)) = clip::line(from, to, self.area.grown(width)) else { return };
        let width = (width as i64).max(UNITS / 4);
        self.add(Shape::Line { from: self.snap(from), to: self.snap(to), width }, color);
    }

    fn flattening(&self) -> Flattening {
        let tolerance = if self.keep == Keep::Both { CURVE_TOLERANCE } else { UNITS as f64 / 2.0 };
        Flattening { area: self.fill_area(), ..Flattening::everywhere(tolerance) }
    }

    /// An arc of one width is written as one, unless it is far larger than the canvas.
    fn limb(&mut self, limb: &Limb, pen: f64, color: Rgb) {
        let widths @ [first, last] = limb.widths(pen);
        let curve = limb.curve;
        let radius = curve.ahead.length() / curve.degrees.to_radians().abs();
        let is_near = Bounds::square(curve.from, curve.ahead.length().min(2.0 * radius) + pen)
            .meets(&self.area);
        let largest = LARGEST_CIRCLE * (self.area.max - self.area.min).length();
        if first == last
            && is_near
            && radius < largest
            && self.keep == Keep::Both
            && !self.is_for_plotter
        {
            let is_clockwise = curve.ahead.cross(curve.aside) * curve.degrees > 0.0;
            let (width, radius) = ((pen as i64).max(UNITS / 4), radius.round() as i64);
            let parts = (curve.degrees.abs() / 120.0).ceil();
            for part in (0..parts as u32).map(f64::from) {
                let [from, to] = [part, part + 1.0].map(|end| self.snap(curve.at(end / parts)));
                self.add(Shape::Arc { from, to, width, radius, is_clockwise }, color);
            }
            return;
        }
        limb.cones(widths, &self.flattening(), |cone| {
            let (Cone { ends: [from, to], .. }, [first, last]) = (&cone, cone.widths);
            if self.is_for_plotter || (first - last).abs() < CURVE_TOLERANCE {
                self.line(*from, *to, (first + last) / 2.0, color);
            } else {
                self.cone(&cone, color);
            }
        });
    }

    /// A stroke cannot change its width, so this is a fill.
    fn cone(&mut self, cone: &Cone, color: Rgb) {
        let mut corners = Vec::new();
        for (centre, width) in cone.ends.into_iter().zip(cone.widths) {
            let radius = width.max(UNITS as f64 / 4.0) / 2.0;
            let sides =
                (2.2 * (radius / self.flattening().tolerance).sqrt()).clamp(6.0, 1e4).ceil();
            corners.extend(
                (0..sides as u32)
                    .map(|side| centre + direction(360.0 * f64::from(side) / sides) * radius),
            );
        }
        self.polygon(&hull::convex(&mut corners), Shape::Stem, color);
    }

    fn dot(&mut self, centre: Point, radius: f64, color: Rgb) {
        let diagonal = (self.area.max - self.area.min).length();
        if (centre - self.area.centre()).length() > radius + diagonal / 2.0 {
            return;
        }
        if radius > LARGEST_CIRCLE * diagonal {
            return self.fill(&clip::huge_disc(centre, radius, self.fill_area()), color);
        }
        if Bounds::square(centre, radius).meets(&self.area) {
            let radius = (radius as i64).max(UNITS / 8);
            self.add(Shape::Dot { centre: self.snap(centre), radius }, color);
        }
    }

    fn fill(&mut self, corners: &[Point], color: Rgb) {
        self.polygon(corners, Shape::Fill, color);
    }

    fn polygon(&mut self, corners: &[Point], shape: fn(Vec<Spot>) -> Shape, color: Rgb) {
        let corners = clip::polygon(corners, self.fill_area());
        let mut spots = Vec::from_iter(corners.iter().map(|&corner| self.snap(corner)));
        spots.dedup();
        spots.pop_if(|_| {
            corners.len() > 1 && self.snap(corners[0]) == self.snap(corners[corners.len() - 1])
        });
        match spots[..] {
            [_, _, _, ..] => self.add(shape(spots), color),
            // Many fills that are each smaller than a pixel still cover it.
            [from, ..] if self.keep != Keep::Both => {
                let to = spots[spots.len() - 1];
                self.add(Shape::Line { from, to, width: UNITS }, color);
            }
            _ => {}
        }
    }
}
