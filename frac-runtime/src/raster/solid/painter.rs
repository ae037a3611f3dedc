//! Goes through a summary in space from front to back, and skips what is hidden.

use super::grain::Grain;
use super::pass::{GRAIN, Pass};

use super::tile::Tile;
use crate::Result;
use crate::figure::solid::Sphere;
use crate::figure::summary::area::Kind;
use crate::figure::summary::placed::Placed;
use crate::figure::summary::{NodeId, Part, Shape};
use crate::geometry::bounds::{Bounds, greatest, least};
use crate::geometry::{Point3, Similarity, Transform3, Vector};
use crate::marks::flattening::Flattening;

use crate::raster::scan::Scan;
use crate::support::meter::Meter;
use crate::turtle::width::Width;
use std::{cmp::Ordering, collections::BinaryHeap, ops::Range};

/// Nodes with a larger radius than this are taken strictly in order of depth, as long as they are
/// no more than `MOST_QUEUED`. A smaller one is finished before the next is begun.
const LARGE: f64 = 24.0;
const MOST_QUEUED: usize = 50_000;
/// Later polygons are brought forward by up to this, so that those in one plane lie in order.
pub const LAYERING: f64 = 0.25;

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
    large: BinaryHeap<Waiting>,
    /// The nearest is last.
    small: Vec<Waiting>,
    /// Buffers: the depth and the index of each part of a node, and a polygon.
    order: Vec<(f64, usize)>,
    pub corners: Vec<Point3>,
    pub normals: Vec<Point3>,
    pub seen: Vec<Point3>,
    pub places: Vec<Point3>,
    pub scan: Scan<Point3>,
    /// The work done on the present band.
    pub meter: Meter,
}

impl<'a> SolidPainter<'a> {
    pub fn new(pass: &'a Pass, work: u64) -> Self {
        Self {
            pass,
            normals: Vec::new(),
            tile: Tile::new(pass.purpose, pass.lens),
            large: BinaryHeap::new(),
            small: Vec::new(),
            order: Vec::new(),
            corners: Vec::new(),
            seen: Vec::new(),
            places: Vec::new(),
            scan: Scan::default(),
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
                Shape::Fill(id) => self.fill(id, &placed)?,
                Shape::Line | Shape::Dot | Shape::Held(_) => {
                    let mark =
                        self.pass.solid.summary.mark(shape, &placed.map, Flattening::everywhere)?;
                    mark.iter().for_each(|mark| self.mark(mark, &placed));
                }
            }
        }
        Ok(())
    }

    /// Paints a node's grains, and lets its other parts wait their turn.
    fn open(&mut self, id: NodeId, outer: &Placed<Transform3>) {
        let summary = &*self.pass.solid.summary;
        let node = summary.node(id);
        let spheres = self.pass.solid.spheres_in(id);
        let scale = outer.map.scale();

        let widest = outer.widest(node);
        if let Some(pack) = &node.pack {
            return self.pack(pack, outer, widest);
        }
        let area = self.pass.solid.mixes.of(id).area / node.organs;
        if let Some(throws) =
            self.pass.tufts.as_ref().and_then(|tufts| tufts.throws(node, area, outer))
        {
            for organ in throws.filter_map(|throw| summary.pick(id, throw, 0.0)) {
                self.meter.spent += VISIT_COST;
                self.queue(
                    &organ,
                    outer,
                    summary.circle_of(organ.shape).1 * organ.map.scale() * scale,
                );
            }
            return;
        }
        self.meter.spent += VISIT_COST * spheres.len() as u64;

        let mut order = std::mem::take(&mut self.order);
        for (index, (part, &(centre, radius))) in node.parts.iter().zip(spheres).enumerate() {
            let placed = outer.map.apply(centre);
            if !self.pass.covers(placed, radius * scale, widest).meets(&self.tile.area)
                || self.pass.leaves_out(outer.stretch.part(part.stretch))
            {
                continue;
            }
            let (gain, centre) = (self.pass.gain(placed), self.pass.point(placed));
            let radius = radius * scale * gain;
            let is_grain = match part.shape {
                Shape::Node { .. } if self.pass.view.is_exact => false,
                Shape::Held(id) if !summary.held(id).mark.is_stroke() => {
                    radius < self.pass.smallest_surface()
                }
                Shape::Node { .. } | Shape::Held(_) | Shape::Line | Shape::Dot | Shape::Fill(_) => {
                    radius < GRAIN
                }
            };
            if is_grain {
                self.grain(part, outer, (centre, radius), scale, gain);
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
        let (bounds, nearest) = if self.pass.lens.is_none() {
            // The least radius of a pen also leaves room for the layering of polygons.
            let half = placed.map.half_sides((hull[1] - hull[0]) * 0.5);
            let half = half.map(|side| least(side, radius) + self.pass.pen_radius(pen, 1.0));
            (Bounds { min: (centre - half).flat(), max: (centre + half).flat() }, centre.z - half.z)
        } else {
            (self.pass.covers(centre, radius, pen), self.pass.nearest(centre, radius, pen))
        };
        let waiting =
            Waiting { shape: part.shape, placed, bounds, nearest: nearest - self.pass.layer() };
        if radius * self.pass.gain(centre) > LARGE && self.large.len() < MOST_QUEUED {
            self.large.push(waiting);
        } else {
            self.small.push(waiting);
        }
    }

    #[inline]
    fn grain(
        &mut self,
        part: &Part<Transform3>,
        outer: &Placed<Transform3>,
        (centre, radius): Sphere,
        scale: f64,
        gain: f64,
    ) {
        let (pass, summary) = (self.pass, &*self.pass.solid.summary);
        let width = part.width.apply_scaled(outer.width, || scale);
        let (kind, area) =
            pass.solid.mixes.area_of(summary, part, (f64::from(width.length) / scale) as f32);
        let widest = match part.shape {
            Shape::Node { id, .. } => {
                summary.node(id).widest.apply_scaled(width, || scale * part.map.scale())
            }
            Shape::Held(id) => {
                summary.held(id).mark.widest().apply_scaled(width, || scale * part.map.scale())
            }
            Shape::Line => width,
            Shape::Dot | Shape::Fill(_) => Width::ZERO,
        };
        let pen = greatest(pass.pen_radius(widest, gain), pass.least_radius(width));
        let length = if kind == Kind::Stroke { 2.0 * radius } else { 0.0 };
        let mut grain = Grain::of_mark(centre, pen, area * (scale * gain) * (scale * gain), length);
        if let Shape::Node { id, .. } = part.shape {
            grain = Grain { own: 0.0, extent: radius, mix: Some(id), ..grain };
        }
        let axis = |id| pass.solid.mixes.of(id).axis;
        grain.paint(pass, &mut self.tile, || {
            (summary.place(outer, part), grain.mix.map_or(Point3::ZERO, axis))
        });
    }
}
