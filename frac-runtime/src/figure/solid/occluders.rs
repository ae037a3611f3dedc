//! Spreads the area of a figure's marks over points, for the [sky](super::sky).
//!
//! A node that is smaller than a cell is one point. Where there are too many nodes to visit, some are picked by their share
//! of the path, and count for the rest.

use super::Solid;

use crate::Result;
use crate::figure::summary::placed::Placed;
use crate::figure::summary::{NodeId, area};
use crate::figure::viewer::{Glimpse, Viewer};
use crate::geometry::angle::direction;
use crate::geometry::{Point, Point3, Similarity, Transform3, Vector};
use crate::grammar::texturing::Texturing;
use crate::marks::flattening::Flattening;
use crate::marks::form::curve::Curve;
use crate::marks::form::limb::Limb;
use crate::marks::mark::Mark;
use crate::support::hash::{GOLDEN_STEP, fraction};
use crate::support::stop;
use crate::text::color;
use crate::turtle::color_change::ColorChange;
use std::{f64::consts::PI, ops::Range};

/// Small things overlap by chance, but one that is two cells wide has no gaps. So its area counts up to this many times.
const WITHOUT_GAPS: f64 = 2.0;

/// A node that is yet to be gone into.
#[derive(Clone, Copy)]
struct Group {
    id: NodeId,
    placed: Placed<Transform3>,
    /// How many ways down through it may be followed, and how many nodes it stands for.
    quota: f64,
    weight: f64,
}

/// Its lengths are in cells.
struct Sampler<'a, F> {
    solid: &'a Solid,
    /// A pixel of a usual canvas.
    pixel: f64,
    path: Range<f64>,
    is_translucent: bool,
    now: Group,
    waiting: Vec<Group>,
    throws: u64,
    take: F,
}

/// Gives points, each with the mean area that it hides. `to_cells` places the figure, and only what starts in a range of its `path` counts.
pub fn sample(
    solid: &Solid,
    to_cells: Transform3,
    quota: f64,
    path: Range<f64>,
    take: impl FnMut(Point3, f64),
) -> Result {
    let now = Group { id: solid.root, placed: solid.placed(to_cells), quota, weight: 1.0 };
    let (pixel, is_translucent) = (
        solid.root_node().radius * to_cells.scale() / 512.0,
        solid.summary.colors.any_is_translucent(),
    );
    let mut sampler = Sampler {
        solid,
        pixel,
        throws: path.start.to_bits(),
        path,
        is_translucent,
        now,
        waiting: vec![now],
        take,
    };
    while let Some(group) = sampler.waiting.pop() {
        sampler.now = group;
        stop::check_at(sampler.throw() as usize)?;
        solid.summary.descend(group.id, group.placed, &mut sampler)?;
    }
    Ok(())
}

impl<F: FnMut(Point3, f64)> Sampler<'_, F> {
    fn throw(&mut self) -> u64 {
        self.throws += 1;
        self.throws
    }

    fn weight(&self, placed: &Placed<Transform3>) -> f64 {
        if !self.is_translucent {
            return self.now.weight;
        }
        let (color, cover) = self.solid.tone_of(placed);
        self.now.weight * cover * f64::from(color::opacity(color)) / 255.0
    }

    /// Spreads an `amount` over a shape of this mean area and length. `point` takes two shares that cover it evenly.
    #[inline]
    fn spread(&mut self, amount: f64, area: f64, length: f64, point: impl Fn(f64, f64) -> Point3) {
        let count = (6.0 * area + length + 1.0).min(8.0 * self.now.quota) as u32;
        let (each, mut across) = (f64::from(count).recip(), 0.5);
        for index in 0..count {
            (self.take)(point((f64::from(index) + 0.5) * each, across), amount * each);
            across += if across < 1.0 - GOLDEN_STEP { GOLDEN_STEP } else { GOLDEN_STEP - 1.0 };
        }
    }

    fn limb(&mut self, limb: &Limb<Point3>, placed: &Placed<Transform3>) {
        let widths = [placed.width, limb.end.apply(placed.width)];
        let [first, last] = widths
            .map(|width| (f64::from(width.pixels) * self.pixel).max(width.length.into()) / 2.0);
        let (curve, length) = (limb.curve, limb.curve.ahead.length());
        let area = PI / 4.0 * (first + last) * length;
        self.spread(
            self.weight(placed) * area * solidity(first + last),
            area,
            length,
            |along, around| {
                let radius = first + (last - first) * along;
                let axis = if radius > 0.3 { curve.way_at(along).unit() } else { None };
                curve.at(along) + axis.map_or(Point3::ZERO, |axis| across(axis, around) * radius)
            },
        );
    }

    /// `weight` is for each unit of its mean area.
    fn polygon(&mut self, corners: &[Point3], weight: f64) {
        let middle = corners.iter().fold(Point3::ZERO, |sum, &corner| sum + corner)
            * (corners.len() as f64).recip();
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            let (out, side) = (from - middle, to - from);
            let area = out.area_with(side) / 4.0;
            self.spread(weight * area, area, 0.0, |far, along| {
                middle + (out + side * along) * far.sqrt()
            });
        }
    }
}

/// How many times the area of a thing of this width counts.
fn solidity(width: f64) -> f64 {
    1.0 + (WITHOUT_GAPS - 1.0) * (width * width / 4.0).min(1.0)
}

/// A unit vector that is square to a unit axis, and a share of a turn round it.
fn across(axis: Point3, share: f64) -> Point3 {
    let (Point { x, y }, first) = (direction(360.0 * share), axis.perpendicular());
    first * x + axis.cross(first) * y
}

impl<F: FnMut(Point3, f64)> Viewer<Transform3> for Sampler<'_, F> {
    fn enters(&mut self, glimpse: &Glimpse<Transform3>) -> Result<bool> {
        let Glimpse { id, placed, centre, radius, widest } = *glimpse;
        let is_large = radius > 0.7;
        let first = if is_large { placed.stretch.end() } else { placed.stretch.start };
        if placed.stretch.start >= self.path.end || first < self.path.start {
            return Ok(false);
        }
        let throw = fraction(self.throw());
        if is_large {
            let quota = self.now.quota * placed.stretch.length / self.now.placed.stretch.length;
            if throw < quota {
                self.waiting.push(Group {
                    id,
                    placed: *placed,
                    quota: quota.max(1.0),
                    weight: self.now.weight / quota.min(1.0),
                });
            }
            return Ok(false);
        }
        let (node, mix, scale) =
            (self.solid.summary.node(id), self.solid.mixes.of(id), placed.map.scale());
        let pen = f64::from(widest.pixels) * self.pixel;
        let lines =
            if pen > 0.0 { pen * scale * node.length.over(node.exit.unit).value() } else { 0.0 };
        // Its marks hide one another, and together no more than a ball around them would.
        let outline = radius + pen.max(widest.length.into()) / 2.0;
        let area =
            ((mix.area * scale * scale + lines).recip() + (PI * outline * outline).recip()).recip();
        let mut placed = *placed;
        if self.is_translucent {
            // Its area has left out the holes of its own textures.
            let picked =
                ColorChange { texturing: Texturing::NONE, ..mix.pick(throw, 0.0, false).color };
            placed.color = self.solid.summary.colors.compose(placed.color, picked);
        }
        let amount = self.weight(&placed) * area;
        (self.take)(centre, amount);
        Ok(false)
    }

    fn mark(&mut self, mark: Mark<Point3>, placed: &Placed<Transform3>) -> Result {
        let weight = self.weight(placed);
        match mark {
            _ if !self.path.contains(&placed.stretch.start) => {}
            Mark::Line { from, to } => self.limb(&Limb::even(Curve::straight(from, to)), placed),
            Mark::Limb(limb) => self.limb(&limb, placed),
            Mark::Dot { centre, radius } if radius < 0.3 => {
                (self.take)(centre, weight * PI * radius * radius)
            }
            Mark::Dot { centre, radius } => {
                let area = PI * radius * radius;
                self.spread(weight * area * solidity(2.0 * radius), area, 0.0, |down, around| {
                    let height = 1.0 - 2.0 * down;
                    centre
                        + (Point3::NORTH * height
                            + across(Point3::NORTH, around) * (1.0 - height * height).sqrt())
                            * radius
                });
            }
            Mark::Fill(corners) => {
                let width =
                    Point3::polygon_normal(&corners).length() / 4.0 / Point3::circle(&corners).1;
                self.polygon(&corners, weight * solidity(width));
            }
            Mark::Surface(surface) => match (surface.circle(), area::of_surface(&surface).1) {
                ((centre, ..1.0), area) => (self.take)(centre, weight * area),
                ((_, radius), area) => {
                    let how = self.flattening(radius);
                    surface.outlines(&how, |corners| {
                        self.polygon(corners, weight * solidity(area / radius))
                    });
                }
            },
        }
        Ok(())
    }

    fn flattening(&self, radius: f64) -> Flattening {
        Flattening::everywhere((radius / 4.0).min(0.4))
    }
}
