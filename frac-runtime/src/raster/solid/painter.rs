//! Goes through a summary in space from front to back, and skips what is hidden.

use super::pass::Pass;
use super::polygon::Crossing;
use super::tile::{Facet, Tile};
use crate::Result;
use crate::figure::solid::Sphere;
use crate::figure::summary::placed::Placed;
use crate::figure::summary::{NodeId, Part, Shape};
use crate::geometry::bounds::{Bounds, greatest, least};
use crate::geometry::{Point3, Similarity, Transform3, Vector};
use crate::support::log2::Log2;
use crate::support::meter::Meter;
use crate::text::color::Rgb;
use crate::turtle::width::Width;
use std::{cmp::Ordering, collections::BinaryHeap, ops::Range};

/// Anything with a smaller radius than this, in pixels, is painted as one disc.
pub const SPECK: f64 = 0.6;
/// So is a node of many marks up to this radius, if its parts would be further under a pixel than
/// it is over one.
const LARGEST_SPECK: f64 = 2.0;
const MANY_MARKS: Log2 = Log2(6.0);
/// So is a node whose pen has a radius this many times its own.
const WITHIN_PEN: f64 = 8.0;
/// A speck's disc, as a share of its radius. Any less would leave holes between cubes that touch.
pub const DISC: f64 = 0.85;
/// Nodes with a larger radius than this are taken strictly in order of depth, as long as they are
/// no more than `MOST_QUEUED`. A smaller one is finished before the next is begun.
const LARGE: f64 = 24.0;
const MOST_QUEUED: usize = 50_000;
/// Later polygons are brought forward by up to this, so that those in one plane lie in order.
pub const LAYERING: f64 = 0.25;
/// Tufts are left whole until there would be this many on the canvas.
const FEWEST_TUFTS: f64 = 60_000.0;

/// Visiting a part costs about as much as visiting this many symbols in a walk.
const VISIT_COST: u64 = 16;

/// A part that may be seen.
struct Waiting {
    shape: Shape,
    placed: Placed<Transform3>,
    /// What it may cover, and the least depth that it may have.
    bounds: Bounds,
    nearest: f64,
}

/// The nearest is the greatest, and so comes first from a heap.
impl Ord for Waiting {
    fn cmp(&self, other: &Self) -> Ordering {
        other.nearest.total_cmp(&self.nearest)
    }
}

impl PartialOrd for Waiting {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Waiting {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Waiting {}

pub struct SolidPainter<'a> {
    pub pass: &'a Pass<'a>,
    pub tile: Tile,
    /// A tuft with fewer marks than this is painted as its last organ.
    largest_tuft: Log2,
    large: BinaryHeap<Waiting>,
    /// The nearest is last.
    small: Vec<Waiting>,
    /// Buffers: the depth and the index of each part of a node, and a polygon.
    order: Vec<(f64, usize)>,
    pub corners: Vec<Point3>,
    pub normals: Vec<Point3>,
    pub crossings: Vec<Crossing>,
    /// The work done on the present band.
    pub meter: Meter,
}

impl<'a> SolidPainter<'a> {
    pub fn new(pass: &'a Pass, work: u64) -> Self {
        Self {
            pass,
            normals: Vec::new(),
            tile: Tile::new(),
            largest_tuft: Log2::of(pass.view.marks_on_canvas() / FEWEST_TUFTS),
            large: BinaryHeap::new(),
            small: Vec::new(),
            order: Vec::new(),
            corners: Vec::new(),
            crossings: Vec::new(),
            meter: Meter::new(work, "this figure overdraws itself too often"),
        }
    }

    pub fn paint(&mut self, columns: Range<usize>, rows: Range<usize>) -> Result {
        self.tile.place(columns, rows);
        self.open(self.pass.solid.root, &self.pass.whole);
        while let Some(Waiting { shape, placed, bounds, nearest }) =
            self.small.pop().or_else(|| self.large.pop())
        {
            self.meter.spend(0)?;
            if self.tile.hides(&bounds, nearest) {
                continue;
            }
            match shape {
                Shape::Node { id, .. } if self.paints_cloud(id, &placed) => {}
                Shape::Node { id, .. } => self.open(id, &placed),
                Shape::Line => self.line(&placed),
                Shape::Dot => self.dot(&placed),
                Shape::Fill(id) => self.fill(id, placed)?,
                Shape::Held(id) => self.held(id, placed),
            }
        }
        Ok(())
    }

    /// Paints a node's specks, and lets its other parts wait their turn.
    fn open(&mut self, id: NodeId, outer: &Placed<Transform3>) {
        let summary = &*self.pass.solid.summary;
        let node = summary.node(id);
        let spheres = self.pass.solid.spheres_in(id);
        let scale = outer.map.scale();
        let middle = outer.map.apply(node.centre);
        let most_gain = self.pass.most_gain(middle, node.radius * scale);
        let pen = self.pass.pen_radius(outer.widest(node), most_gain);
        if let Some(pack) = &node.pack {
            return self.pack(pack, outer, pen);
        }
        if node.marks < self.largest_tuft
            && let Some(organ) = self.pass.solid.last_organ(id)
        {
            return self.queue(
                organ,
                outer,
                summary.circle_of(organ.shape).1 * organ.map.scale() * scale,
            );
        }
        let own_radius = node.radius * scale * self.pass.gain(middle);
        // In a node of a few pixels, a part that is far smaller still adds nothing.
        let negligible = if own_radius < 2.0 * LARGEST_SPECK { own_radius / 32.0 } else { 0.0 };
        self.meter.spent += VISIT_COST * spheres.len() as u64;

        let mut order = std::mem::take(&mut self.order);
        for (index, (part, &(centre, radius))) in node.parts.iter().zip(spheres).enumerate() {
            let placed = outer.map.apply(centre);
            let gain = self.pass.gain(placed);
            let reach = radius * scale * self.pass.most_gain(placed, radius * scale);
            let radius = radius * scale * gain;
            if radius < negligible && node.marks > MANY_MARKS {
                continue;
            }
            let centre = self.pass.point(placed);
            if !Bounds::square(centre.flat(), reach + pen).meets(&self.tile.area)
                || self.pass.view.shown(outer.stretch.part(part.stretch)) <= 0.0
            {
                continue;
            }
            let is_dense = || matches!(part.shape, Shape::Node { id, .. } if summary.node(id).marks > MANY_MARKS);
            let is_within_pen = || {
                matches!(part.shape, Shape::Node { id, .. }
                if radius < self.pass.pen_radius(summary.place(outer, part).widest(summary.node(id)), gain) / WITHIN_PEN)
            };
            if radius < SPECK
                || radius < pen / WITHIN_PEN && is_within_pen()
                || radius < LARGEST_SPECK && radius * radius * radius < own_radius && is_dense()
            {
                self.speck(part, outer, (centre, radius), scale, gain);
            } else {
                order.push((centre.z - radius, index));
            }
        }
        order.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        for (_, index) in order.drain(..) {
            self.queue(&node.parts[index], outer, spheres[index].1 * scale);
        }
        self.order = order;
    }

    #[inline]
    fn queue(&mut self, part: &Part<Transform3>, outer: &Placed<Transform3>, radius: f64) {
        let summary = &*self.pass.solid.summary;
        let placed = summary.place(outer, part);
        let (hull, pen): (&[Point3], Width) = match part.shape {
            Shape::Node { id, .. } => (&summary.node(id).hull, placed.widest(summary.node(id))),
            Shape::Fill(id) => (&summary.outline(id).hull, Width::ZERO),
            Shape::Held(id) => {
                let held = summary.held(id);
                (&held.hull, held.mark.widest().apply_scaled(placed.width, || placed.map.scale()))
            }
            Shape::Line => (&[Point3::ZERO, Point3::EAST], placed.width),
            Shape::Dot => {
                (&[Point3::ZERO; 2], Width { pixels: 0.0, length: (2.0 * radius as f32).next_up() })
            }
        };
        let centre = placed.map.apply((hull[0] + hull[1]) * 0.5);
        let gain = self.pass.most_gain(centre, radius);
        let half = match self.pass.lens {
            None => {
                placed.map.half_sides((hull[1] - hull[0]) * 0.5).map(|side| least(side, radius))
            }
            Some(_) => Point3::new(1.0, 1.0, 1.0) * (radius * gain),
        };
        // The least radius of a pen also leaves room for the layering of polygons.
        let half = half.map(|side| side + self.pass.pen_radius(pen, gain));
        let (centre, radius) = (self.pass.point(centre), radius * gain);
        let bounds = Bounds { min: (centre - half).flat(), max: (centre + half).flat() };
        let waiting = Waiting { shape: part.shape, placed, bounds, nearest: centre.z - half.z };
        if radius > LARGE && self.large.len() < MOST_QUEUED {
            self.large.push(waiting);
        } else {
            self.small.push(waiting);
        }
    }

    #[inline]
    fn speck(
        &mut self,
        part: &Part<Transform3>,
        outer: &Placed<Transform3>,
        (centre, radius): Sphere,
        scale: f64,
        gain: f64,
    ) {
        let summary = &*self.pass.solid.summary;
        let mut color = summary.colors.compose(outer.color, part.color);
        let width = part.width.apply_scaled(outer.width, || scale);
        let width = match part.shape {
            Shape::Node { id, .. } => {
                color = self.pass.solid.main_color(id, color);
                summary.node(id).widest.apply_scaled(width, || scale * part.map.scale())
            }
            Shape::Held(id) => {
                summary.held(id).mark.widest().apply_scaled(width, || scale * part.map.scale())
            }
            Shape::Line => width,
            Shape::Dot | Shape::Fill(_) => Width::ZERO,
        };
        let color = self
            .pass
            .solid
            .color_of(&Placed { color, stretch: outer.stretch.part(part.stretch), ..*outer }, 0.5);
        self.disc(centre, greatest(DISC * radius, self.pass.pen_radius(width, gain)), color);
    }

    #[inline]
    pub fn ball(&mut self, centre: Point3, radius: f64, color: Rgb) {
        self.tile.ball(centre, radius, |normal| Facet::new(color, normal, false));
    }

    /// Paints what has no side of its own that faces the light, unless its pen is wide.
    #[inline]
    pub fn disc(&mut self, centre: Point3, radius: f64, color: Rgb) {
        if radius > LARGEST_SPECK {
            self.ball(centre, radius, color);
        } else {
            let front = Point3 { z: centre.z - radius, ..centre };
            self.tile.speck(front, radius, Facet::of_speck(color));
        }
    }
}
