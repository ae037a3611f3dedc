//! Clouds: a node of very many small marks, as a few points.
//!
//! In a dense crown, most twigs lie within a pixel of some other twig, and boxes are too loose to
//! show that they are hidden. So a grid is laid over a node, and of all the points of its marks that
//! fall in one cell, one is kept. That is [thinning](super::thinning), with a colour that is picked only when it is painted. The cloud is
//! made once, from the clouds of the node's parts, and serves wherever the node recurs at about that
//! size, whichever way it faces.
//!
//! A point of the figure lies within a cell or two of one in the cloud. A polygon or a surface is one point, so
//! a node with large ones must not be painted as a cloud.

use super::thinning::Mixes;

use crate::figure::summary::{Node, NodeId, Part, Shape, Summary};
use crate::geometry::{Point3, Similarity, Transform3, Vector};
use crate::marks::mark::Mark;
use crate::support::hash::{Map, fraction};
use crate::support::maths;
use crate::turtle::color_change::ColorChange;
use crate::turtle::width::WidthChange;
use std::borrow::Cow;
use std::collections::hash_map::Entry;
use std::f64::consts::PI;
use std::sync::Arc;

/// A node has no cloud if that would have more points than this. Its parts can then be skipped one
/// by one, which is quicker.
const MOST_POINTS: usize = 6000;

/// The clouds that are kept are dropped once they have this many points in all.
const MOST_KEPT: usize = 1_500_000;

/// The steps of fineness in each halving of a cell.
const STEPS: f64 = 4.0;

/// In a cloud with a radius of no more cells than this, every point has the colours of the whole. So few could not keep
/// each colour's share.
const SMALLEST_WITH_DETAIL: f64 = 2.0;

/// A sheet with a radius of so many cells may be lit by its own slant, so it is always a point by itself.
const SLANTED: f64 = 0.7;

/// The cells along a side of a [`Clump`].
const CLUMP: f64 = 6.0;

/// How small a cloud's cells are beside its node's radius. At 0, they are as large.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Fineness(i32);

impl Fineness {
    /// The coarsest at which a radius is at least so many cells.
    pub fn of(cells: f64) -> Self {
        Self((STEPS * maths::log2(cells) - 1e-6).ceil() as i32)
    }

    fn cells(self) -> f64 {
        maths::exp2(f64::from(self.0) / STEPS)
    }
}

/// Its lengths are in its node's units.
#[derive(Clone, Copy, Default)]
pub struct CloudPoint {
    pub at: [f32; 3],
    /// That of the dot or the surface that it is, and that of the group that it stands for.
    pub radius: f32,
    pub extent: f32,
    /// Its share of the node's area.
    pub share: f32,
    /// The node whose colours it has, after `color`.
    pub mix: Option<NodeId>,
    /// The unit vector along which that node has grown, or else the normal of a sheet.
    pub axis: [f32; 3],
    pub color: ColorChange,
    pub width: WidthChange,
    /// Where it lies along the node's path, as a fraction.
    pub along: f32,
    /// Half the length of the stroke that it lies on, if any.
    pub stroke: f32,
    /// The radius of a circle around the flat sheet that it is, if any.
    pub sheet: f32,
}

impl CloudPoint {
    #[inline]
    pub fn position(&self) -> Point3 {
        Point3::widened(self.at)
    }
}

pub type Cloud = Arc<[Clump]>;

/// The points in one cube of a few cells, which the painter can skip together.
pub struct Clump {
    /// A sphere around them, and the radius of the largest.
    pub centre: Point3,
    pub radius: f64,
    pub largest: f64,
    pub points: Vec<CloudPoint>,
}

/// The clouds that have been made so far. Each depends on its node and its fineness alone, so it
/// does not matter which thread asks first.
#[derive(Default)]
pub struct Clouds {
    known: Map<(NodeId, Fineness), Option<Cloud>>,
    points: usize,
}

impl Clouds {
    /// The node's cloud, if it has one.
    pub fn of(
        &mut self,
        summary: &Summary<Transform3>,
        mixes: &Mixes,
        id: NodeId,
        fineness: Fineness,
    ) -> Option<Cloud> {
        if self.points > MOST_KEPT {
            self.known.retain(|_, cloud| cloud.is_none());
            self.points = 0;
        }
        // Nodes may lie 100,000 deep, so this keeps its own stack.
        let mut wanted = vec![(id, fineness)];
        while let Some(&key @ (id, fineness)) = wanted.last() {
            if self.known.contains_key(&key) {
                wanted.pop();
                continue;
            }
            let node = summary.node(id);
            let (parts, weight) = parts_of(summary, id, fineness);
            let needs =
                parts.iter().filter_map(|part| cloud_for(summary, mixes, node, part, fineness));
            let waiting = wanted.len();
            wanted.extend(needs.filter(|key| !self.known.contains_key(key)));
            if wanted.len() == waiting {
                let cloud = self.merged(summary, mixes, key, &parts, weight);
                self.points += cloud
                    .as_ref()
                    .map_or(0, |cloud| cloud.iter().map(|clump| clump.points.len()).sum());
                self.known.insert(key, cloud);
            }
        }
        self.known[&(id, fineness)].clone()
    }

    /// Makes a node's cloud, once those of its `parts` are known. Each part stands for so many.
    fn merged(
        &self,
        summary: &Summary<Transform3>,
        mixes: &Mixes,
        (own, fineness): (NodeId, Fineness),
        parts: &[Part<Transform3>],
        weight: f64,
    ) -> Option<Cloud> {
        let node = summary.node(own);
        let per_cell = fineness.cells() / node.radius;
        let mut grid =
            Grid { per_cell, centre: node.centre, cells: Map::default(), points: Vec::new() };
        for part in parts {
            let (scale, (centre, radius)) = (part.map.scale(), summary.circle_of(part.shape));
            let (_, area) = mixes.area_of(summary, part, mixes.pen_in(own, part));
            // Takes a point that is in the part's own terms.
            let mut add = |at: Point3, point: CloudPoint| {
                grid.add(CloudPoint {
                    at: part.map.apply(at).narrowed(),
                    axis: (part.map.axes.apply(Point3::widened(point.axis)) * scale.recip())
                        .narrowed(),
                    radius: point.radius * scale as f32,
                    extent: point.extent * scale as f32,
                    stroke: point.stroke * scale as f32,
                    sheet: point.sheet * scale as f32,
                    share: point.share * (weight * area / mixes.of(own).area) as f32,
                    color: summary.colors.compose(part.color, point.color),
                    width: part.width.then(point.width, || scale),
                    along: (part.stretch.start + f64::from(point.along) * part.stretch.length)
                        as f32,
                    ..point
                });
            };
            let whole = CloudPoint { share: 1.0, along: 0.5, ..CloudPoint::default() };

            let mut stroke = |length: f64, end: WidthChange, at: &dyn Fn(f64) -> Point3| {
                let count = (length * scale * per_cell).ceil().clamp(1.0, MOST_POINTS as f64);
                let (share, extent) = (count.recip() as f32, (length / count / 4.0) as f32);
                for along in (0..count as u32).map(|index| (f64::from(index) + 0.5) / count) {
                    let width = if along < 0.5 { WidthChange::NONE } else { end };
                    add(
                        at(along),
                        CloudPoint {
                            share,
                            extent,
                            width,
                            along: along as f32,
                            stroke: length as f32 / 2.0,
                            ..whole
                        },
                    );
                }
            };
            let held =
                if let Shape::Held(id) = part.shape { Some(&summary.held(id).mark) } else { None };
            match (part.shape, held, cloud_for(summary, mixes, node, part, fineness)) {
                (_, _, Some(key)) => self.known[&key]
                    .as_ref()?
                    .iter()
                    .flat_map(|clump| &clump.points)
                    .for_each(|point| add(point.position(), *point)),
                (Shape::Node { id, .. }, ..) => {
                    add(
                        centre,
                        CloudPoint {
                            extent: radius as f32,
                            mix: Some(id),
                            axis: mixes.of(id).axis.narrowed(),
                            width: summary.node(id).widest,
                            ..whole
                        },
                    );
                }
                (Shape::Line, ..) => stroke(1.0, WidthChange::NONE, &|along| Point3::EAST * along),
                (_, Some(Mark::Limb(limb)), _) => {
                    stroke(limb.curve.ahead.length(), limb.end, &|along| limb.curve.at(along))
                }
                _ => {
                    let normal = mixes.normal_of(summary, part.shape);
                    let (sheet, axis) =
                        normal.map_or((0.0, [0.0; 3]), |normal| (radius as f32, normal.narrowed()));
                    let radius = ((area / PI).sqrt() / scale) as f32;
                    add(
                        centre,
                        CloudPoint { radius, sheet, axis, width: WidthChange::TO_ZERO, ..whole },
                    );
                }
            }
            if grid.points.len() > MOST_POINTS {
                return None;
            }
        }
        if fineness.cells() <= SMALLEST_WITH_DETAIL
            && mixes.of(own).largest_sheet * per_cell < SLANTED
        {
            let axis = mixes.of(own).axis.narrowed();
            grid.points.iter_mut().for_each(|point| {
                *point = CloudPoint {
                    mix: Some(own),
                    axis,
                    color: ColorChange::default(),
                    sheet: 0.0,
                    ..*point
                }
            });
        }
        Some(grid.clumps())
    }
}

/// The parts that a node's cloud is made from, and how many each stands for. A tuft gives a few of its organs, which
/// saves making a cloud for each of the many levels above those.
fn parts_of(
    summary: &Summary<Transform3>,
    id: NodeId,
    fineness: Fineness,
) -> (Cow<'_, [Part<Transform3>]>, f64) {
    let (node, kept) =
        (summary.node(id), (6.0 * fineness.cells() * fineness.cells()).clamp(32.0, 1024.0).ceil());
    if !node.is_tuft() || node.organs < 4.0 * kept {
        return (Cow::Borrowed(&node.parts), 1.0);
    }
    let throws =
        (0..kept as u32).map(|index| (f64::from(index) + fraction(id.index() as u64)) / kept);
    (throws.filter_map(|throw| summary.pick(id, throw, 0.0)).collect(), node.organs / kept)
}

/// Which cloud a part gives to its node's, if it is a node that is larger than a cell, or has sheets that are nearly so.
fn cloud_for(
    summary: &Summary<Transform3>,
    mixes: &Mixes,
    node: &Node<Transform3>,
    part: &Part<Transform3>,
    fineness: Fineness,
) -> Option<(NodeId, Fineness)> {
    let Shape::Node { id, .. } = part.shape else { return None };
    let share = (summary.node(id).radius * part.map.scale() / node.radius).min(1.0);
    let cells = share * fineness.cells();
    let has_sheets = mixes.of(id).largest_sheet * cells > SLANTED * summary.node(id).radius;
    // Rounding up at each level would make the cells ever finer.
    (cells > 1.0 || has_sheets).then(|| (id, Fineness((STEPS * maths::log2(cells)).round() as i32)))
}

/// Points, at most one to a cell.
struct Grid {
    per_cell: f64,
    centre: Point3,
    /// The index of each cell's point.
    cells: Map<u64, u32>,
    points: Vec<CloudPoint>,
}

impl Grid {
    /// The number of the cube that a point is in, among those with a side of so many cells.
    fn key(&self, point: &CloudPoint, side: f64) -> u64 {
        let cube = ((point.position() - self.centre) * (self.per_cell / side)).to_array();
        cube.iter().fold(0, |key, at| key << 21 | (at + 1e6) as u64)
    }

    fn clumps(mut self) -> Cloud {
        let mut points = std::mem::take(&mut self.points);
        points.sort_by_cached_key(|point| self.key(point, CLUMP));
        let clump = |points: &[CloudPoint]| {
            let centre = Point3::circle(&Vec::from_iter(points.iter().map(CloudPoint::position))).0;
            let radius =
                points.iter().map(|point| (point.position() - centre).length()).fold(0.0, f64::max);
            let largest = points
                .iter()
                .map(|point| point.radius.max(point.extent))
                .fold(0.0, f32::max)
                .into();
            Clump { centre, radius, largest, points: points.to_vec() }
        };
        points.chunk_by(|a, b| self.key(a, CLUMP) == self.key(b, CLUMP)).map(clump).collect()
    }

    /// Of the points that fall in a cell, one is kept, in proportion to their areas.
    fn add(&mut self, point: CloudPoint) {
        let key = self.key(&point, 1.0);
        match self.cells.entry(key) {
            Entry::Vacant(entry) => {
                entry.insert(self.points.len() as u32);
                self.points.push(point);
            }
            Entry::Occupied(entry) => {
                let kept = &mut self.points[*entry.get() as usize];
                let share = kept.share + point.share;
                let is_chosen = fraction(key ^ u64::from(share.to_bits())) * f64::from(share)
                    < f64::from(point.share);
                let apart = (kept.position() - point.position()).length() as f32;
                let both =
                    ((apart + kept.extent + point.extent) / 2.0).max(kept.extent).max(point.extent);
                // A dot that is larger than a cell would hide what else is there.
                let size = |point: &CloudPoint| (f64::from(point.radius) * self.per_cell) as u32;
                let chosen =
                    if (size(&point), is_chosen) > (size(kept), false) { point } else { *kept };
                *kept =
                    CloudPoint { share, extent: both.min(self.per_cell.recip() as f32), ..chosen };
            }
        }
    }
}
