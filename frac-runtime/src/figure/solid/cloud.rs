//! Clouds: a node of very many small marks, as a few points.
//!
//! In a dense crown, most twigs lie within a pixel of some other twig, and boxes are too loose to
//! show that they are hidden. So a grid is laid over a node, and of all the points of its marks that
//! fall in one cell, one is kept. Each is a true point of the figure, with its own pen. The cloud is
//! made once, from the clouds of the node's parts, and serves wherever the node recurs at about that
//! size, whichever way it faces.
//!
//! A point of the figure lies within a cell or two of one in the cloud. Only lines, dots and what is
//! about as small as a cell can be made into points, so a node with a larger polygon has no cloud.

use super::main_color::MainColor;
use crate::figure::mark::Mark;
use crate::figure::summary::{Node, NodeId, Part, Shape, Summary};
use crate::geometry::{Point3, Similarity, Transform3, Vector};
use crate::support::hash::{Map, mix};
use crate::support::maths;
use crate::turtle::color_change::ColorChange;
use crate::turtle::width::WidthChange;
use std::collections::hash_map::Entry;
use std::sync::Arc;

/// A node has no cloud if that would have more points than this. Its parts can then be skipped one
/// by one, which is quicker.
const MOST_POINTS: usize = 4000;

/// The clouds that are kept are dropped once they have this many points in all.
const MOST_KEPT: usize = 1_500_000;

/// The steps of fineness in each halving of a cell.
const STEPS: f64 = 4.0;

/// A polygon, a blade or a box is one point if its radius is under this many cells.
const LARGEST_SURFACE: f64 = 2.0;

/// A line is shaded as a stem if it is longer than this many cells.
const SHORTEST_STEM: f64 = 1.7;

/// A cloud with more points than this loses those that cannot be seen from outside.
const FEWEST_TO_HOLLOW: usize = 150;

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
#[derive(Clone, Copy)]
pub struct CloudPoint {
    pub at: [f32; 3],
    /// That of the dot or the surface that it stands for. It is 0 on a line.
    pub radius: f32,
    pub color: ColorChange,
    pub width: WidthChange,
    /// Where it lies along the node's path, as a fraction.
    pub along: f32,
    /// It lies on a line that is long enough to have a side that faces the light.
    pub is_on_stem: bool,
}

impl CloudPoint {
    #[inline]
    pub fn position(&self) -> Point3 {
        Point3::new(self.at[0].into(), self.at[1].into(), self.at[2].into())
    }
}

pub type Cloud = Arc<[CloudPoint]>;

/// The clouds that have been made so far. Each depends on its node and its fineness alone, so it
/// does not matter which thread asks first.
pub struct Clouds {
    main_colors: Arc<[MainColor]>,
    known: Map<(NodeId, Fineness), Option<Cloud>>,
    points: usize,
}

impl Clouds {
    pub fn new(main_colors: Arc<[MainColor]>) -> Self {
        Self { main_colors, known: Map::default(), points: 0 }
    }

    /// The node's cloud, if it has one.
    pub fn of(
        &mut self,
        summary: &Summary<Transform3>,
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
            let needs =
                node.parts.iter().filter_map(|part| cloud_for(summary, node, part, fineness));
            let waiting = wanted.len();
            wanted.extend(needs.filter(|key| !self.known.contains_key(key)));
            if wanted.len() == waiting {
                let cloud = self.merged(summary, node, fineness);
                self.points += cloud.as_ref().map_or(0, |cloud| cloud.len());
                self.known.insert(key, cloud);
            }
        }
        self.known[&(id, fineness)].clone()
    }

    /// Makes a node's cloud, once those of its parts are known.
    fn merged(
        &self,
        summary: &Summary<Transform3>,
        node: &Node<Transform3>,
        fineness: Fineness,
    ) -> Option<Cloud> {
        let per_cell = fineness.cells() / node.radius;
        let mut grid =
            Grid { per_cell, centre: node.centre, cells: Map::default(), points: Vec::new() };
        for part in &node.parts {
            let scale = part.map.scale();
            let mut add = |at: Point3, radius: f64, color, width, along: f64, is_on_stem| {
                grid.add(CloudPoint {
                    at: part.map.apply(at).to_array().map(|coordinate| coordinate as f32),
                    radius: (radius * scale) as f32,
                    color: summary.colors.compose(part.color, color),
                    width: part.width.then(width, || scale),
                    along: (part.stretch.start + along * part.stretch.length) as f32,
                    is_on_stem,
                });
            };
            let (centre, radius) = summary.circle_of(part.shape);
            let own = ColorChange::default();
            let is_stem = radius * scale * per_cell > SHORTEST_STEM / 2.0;
            let shares = |length: f64| {
                let count = (length * scale * per_cell).ceil().clamp(1.0, MOST_POINTS as f64);
                (0..count as u32).map(move |index| (f64::from(index) + 0.5) / count)
            };
            match part.shape {
                Shape::Node { id, .. } => match cloud_for(summary, node, part, fineness) {
                    Some(key) => self.known[&key].as_ref()?.iter().for_each(|point| {
                        add(
                            point.position(),
                            point.radius.into(),
                            point.color,
                            point.width,
                            point.along.into(),
                            point.is_on_stem,
                        );
                    }),
                    None => add(
                        centre,
                        0.0,
                        self.main_colors[id.index()].color,
                        summary.node(id).widest,
                        0.5,
                        false,
                    ),
                },
                Shape::Line => shares(1.0).for_each(|share| {
                    add(Point3::EAST * share, 0.0, own, WidthChange::NONE, share, is_stem)
                }),
                Shape::Dot => add(centre, radius, own, WidthChange::TO_ZERO, 0.5, false),
                Shape::Held(id) if summary.held(id).mark.is_stroke() => {
                    let Mark::Limb(limb) = &summary.held(id).mark else { continue };
                    for share in shares(limb.curve.ahead.length()) {
                        let width = if share < 0.5 { WidthChange::NONE } else { limb.end };
                        add(limb.curve.at(share), 0.0, own, width, share, is_stem);
                    }
                }
                Shape::Fill(_) | Shape::Held(_) if radius * scale * per_cell > LARGEST_SURFACE => {
                    return None;
                }
                Shape::Fill(_) | Shape::Held(_) => add(
                    centre,
                    radius.min(1.0 / (scale * per_cell)),
                    own,
                    WidthChange::TO_ZERO,
                    0.5,
                    false,
                ),
            }
            if grid.points.len() > 4 * MOST_POINTS {
                return None;
            }
        }
        Some(grid.outermost()).filter(|points| points.len() <= MOST_POINTS).map(Cloud::from)
    }
}

/// Which cloud a part gives to its node's, if it is a node that is larger than a cell.
fn cloud_for(
    summary: &Summary<Transform3>,
    node: &Node<Transform3>,
    part: &Part<Transform3>,
    fineness: Fineness,
) -> Option<(NodeId, Fineness)> {
    let Shape::Node { id, .. } = part.shape else { return None };
    let share = (summary.node(id).radius * part.map.scale() / node.radius).min(1.0);
    let cells = share * fineness.cells();
    (cells > 1.0).then(|| (id, Fineness::of(cells)))
}

/// Points, at most one to a cell.
struct Grid {
    per_cell: f64,
    centre: Point3,
    /// The index of each cell's point, and how many have fallen in the cell.
    cells: Map<u64, (u32, u32)>,
    points: Vec<CloudPoint>,
}

impl Grid {
    /// The points that are in front, in their own cell of a picture that is taken from any face,
    /// edge or corner of a cube. In a solid crown, those are a small share of them all.
    fn outermost(self) -> Vec<CloudPoint> {
        if self.points.len() < FEWEST_TO_HOLLOW {
            return self.points;
        }
        let places = Vec::from_iter(
            self.points.iter().map(|point| (point.position() - self.centre) * self.per_cell),
        );
        let reach = places.iter().map(|place| place.length()).fold(0.0, f64::max) + 1.0;
        let side = 2 * reach as usize + 2;
        // A large dot hides more than its own cell, and may show from behind any other point.
        let mut is_seen = Vec::from_iter(
            self.points.iter().map(|point| f64::from(point.radius) * self.per_cell > 1.0),
        );
        let mut ends = Vec::new();
        for digits in 0..13 {
            let [x, y, z] =
                [digits / 9, digits / 3 % 3, digits % 3].map(|digit| f64::from(digit - 1));
            let ahead = Point3::new(x, y, z).unit().unwrap_or(Point3::EAST);
            let across = ahead.perpendicular();
            let down = ahead.cross(across);
            // For each cell, the depth and the index of the nearest point, from each of the two sides.
            ends.clear();
            ends.resize(side * side, [(f32::MAX, u32::MAX); 2]);
            for (place, index) in places.iter().zip(0..) {
                let cell = (place.dot(across) + reach) as usize * side
                    + (place.dot(down) + reach) as usize;
                let depth = place.dot(ahead) as f32;
                for (end, depth) in ends[cell].iter_mut().zip([depth, -depth]) {
                    if depth < end.0 {
                        *end = (depth, index);
                    }
                }
            }
            for &(_, index) in ends.as_flattened().iter().filter(|(_, index)| *index != u32::MAX) {
                is_seen[index as usize] = true;
            }
        }
        self.points
            .into_iter()
            .zip(is_seen)
            .filter_map(|(point, is_seen)| is_seen.then_some(point))
            .collect()
    }

    /// Each point that falls in a cell is as likely as any other to be the one that is kept, so
    /// colours keep their shares.
    fn add(&mut self, point: CloudPoint) {
        let cell = ((point.position() - self.centre) * self.per_cell).to_array();
        let key = cell.iter().fold(0, |key, at| key << 21 | (at + 1e6) as u64);
        match self.cells.entry(key) {
            Entry::Vacant(entry) => {
                entry.insert((self.points.len() as u32, 1));
                self.points.push(point);
            }
            Entry::Occupied(entry) => {
                let (index, count) = entry.into_mut();
                *count += 1;
                let kept = &mut self.points[*index as usize];
                let is_chosen = mix(key ^ u64::from(*count) << 40).is_multiple_of((*count).into());
                // A dot that is larger than a cell would hide what else is there.
                let size = |point: &CloudPoint| (f64::from(point.radius) * self.per_cell) as u32;
                if (size(&point), is_chosen) > (size(kept), false) {
                    *kept = point;
                }
            }
        }
    }
}
