//! The viewer that fills a field with a figure's marks, none of them thinner than a wall.

use super::field::{BAND, Field};
use crate::Result;
use crate::figure::solid::Solid;
use crate::figure::summary::placed::Placed;
use crate::figure::viewer::{Glimpse, Viewer};
use crate::geometry::bounds::{greatest, least};
use crate::geometry::{Point3, Transform3, Vector};
use crate::marks::flattening::Flattening;
use crate::marks::form::curved::SLENDER;
use crate::marks::form::surface::Surface;
use crate::marks::mark::Mark;
use crate::mesh::Mesh;
use crate::turtle::width::Width;

/// A node is one ball if its radius is under this share of the thinnest pen's. The ball is larger than
/// the node's pen by this share of the node's radius, so that two nodes which touch have balls that
/// overlap by more than a wall.
const SMALLEST_NODE: f64 = 0.7;
const SPREAD: f64 = 0.5;

/// How far beyond the figure's own bounds its balls may reach, in radii of the thinnest pen.
pub const OVERREACH: f64 = 1.0 + SMALLEST_NODE * SPREAD;

/// Each further attempt takes nodes this many times larger as balls.
const COARSER: f64 = 1.4;

/// The work is counted in samples. So many may be visited for each of the field's, and so many more.
const WORK_PER_SAMPLE: u64 = 40;
const LEAST_WORK: u64 = 1_000_000_000;
const VISIT_COST: u64 = 20;

/// In cells: a longer stem or triangle is cut in two, since its box would be mostly empty; a curve
/// is followed this closely; and a box is made this much larger, so that two which share a face unite.
const LONGEST_PIECE: f64 = 12.0;
const TOLERANCE: f64 = 0.2;
const BOX_OVERLAP: f64 = 0.06;
/// In cells, how far the flat end of a stem stands out.
const FLAT_END: f64 = 0.3;

/// How wide a pen is in the field.
#[derive(Clone, Copy)]
pub struct Pens {
    /// The radius of the thinnest.
    pub thinnest: f64,
    /// The length of a pixel.
    pub pixel: f64,
}

impl Pens {
    pub fn radius(self, width: Width) -> f64 {
        greatest(
            greatest(f64::from(width.pixels) * self.pixel, width.length.into()) / 2.0,
            self.thinnest,
        )
    }
}

pub struct Filler<'a> {
    field: &'a mut Field,
    pens: Pens,
    /// A node with a smaller radius than this is one ball.
    smallest: f64,
    /// If not, the work is only counted.
    writes: bool,
    work: u64,
    most_work: u64,
}

/// Fills the field with a figure that `map` places. If that was too much work, so that larger groups
/// than usual had to be balls, it gives their radius.
pub fn fill(field: &mut Field, solid: &Solid, map: Transform3, pens: Pens) -> Result<Option<f64>> {
    let usual = SMALLEST_NODE * pens.thinnest;
    let whole = field.size.iter().sum::<usize>() as f64;
    let mut filler = Filler { smallest: usual, writes: false, ..Filler::new(field, pens) };
    filler.most_work = LEAST_WORK + WORK_PER_SAMPLE * filler.field.samples.len() as u64;
    while filler.smallest < whole {
        filler.work = 0;
        solid.summary.descend(solid.root, solid.placed(map), &mut filler)?;
        if filler.work <= filler.most_work {
            break;
        }
        filler.smallest *= COARSER;
    }
    (filler.writes, filler.most_work) = (true, u64::MAX);
    solid.summary.descend(solid.root, solid.placed(map), &mut filler)?;
    Ok((filler.smallest > usual).then_some(filler.smallest))
}

impl<'a> Filler<'a> {
    pub fn new(field: &'a mut Field, pens: Pens) -> Self {
        Self { field, pens, smallest: 0.0, writes: true, work: 0, most_work: u64::MAX }
    }

    /// Adds a solid that lies within `radius` of the box around some points.
    #[inline]
    pub fn add<const N: usize>(
        &mut self,
        points: [Point3; N],
        radius: f64,
        depth: impl Fn(Point3) -> f64,
    ) {
        let [min, max] = Point3::extremes(points).unwrap_or_default();
        let margin = Point3::new(1.0, 1.0, 1.0) * (radius + BAND);
        let samples = self.field.within([min - margin, max + margin]);
        self.work += samples.iter().map(|range| range.len() as u64).product::<u64>();
        if self.writes {
            self.field.add(samples, depth);
        }
    }

    fn ball(&mut self, centre: Point3, radius: f64) {
        // In a crown, most lie deep within others.
        if !self.writes || self.field.depth_near(centre) < radius {
            self.add([centre], radius, |point| radius - (point - centre).length());
        }
    }

    /// A stem with round ends, which have these radii.
    pub fn stem(&mut self, ends: [Point3; 2], radii: [f64; 2]) {
        self.cut_stem(ends, radii, [false; 2]);
    }

    /// The same, where each end may be cut square instead.
    fn cut_stem(&mut self, [from, to]: [Point3; 2], [first, last]: [f64; 2], flat_ends: [bool; 2]) {
        let (way, widest) = (to - from, greatest(first, last));
        let pieces = (way.length() / greatest(LONGEST_PIECE, 4.0 * widest)).ceil().max(1.0);
        let per_square = way.dot(way).max(f64::MIN_POSITIVE).recip();
        // A flat end stands out a little, so that it unites with the next, and a wall is left.
        let (length, thinnest) = (way.length(), self.pens.thinnest);
        let margins = flat_ends.map(|is_flat| {
            if is_flat { greatest(FLAT_END, thinnest - length / 2.0) } else { f64::MAX }
        });
        for piece in (0..pieces as u32).map(f64::from) {
            self.add(
                [piece, piece + 1.0].map(|end| from + way * (end / pieces)),
                widest,
                |point| {
                    let along = (point - from).dot(way) * per_square;
                    let share = least(greatest(along, 0.0), 1.0);
                    let depth =
                        first + (last - first) * share - (point - from - way * share).length();
                    least(
                        depth,
                        least(margins[0] + along * length, margins[1] + (1.0 - along) * length),
                    )
                },
            );
        }
    }

    /// A triangle, as thick as the thinnest pen.
    fn sheet(&mut self, corners: [Point3; 3]) {
        let side = |index: usize| corners[(index + 1) % 3] - corners[index];
        let longest =
            (0..3).max_by(|&a, &b| side(a).length().total_cmp(&side(b).length())).unwrap_or(0);
        if side(longest).length() > LONGEST_PIECE && self.work <= self.most_work {
            let [a, b, c] = [0, 1, 2].map(|index| corners[(longest + index) % 3]);
            let middle = (a + b) * 0.5;
            return [[a, middle, c], [middle, b, c]].into_iter().for_each(|half| self.sheet(half));
        }
        let sides = [0, 1, 2].map(|index| {
            (
                corners[index],
                side(index),
                side(index).dot(side(index)).max(f64::MIN_POSITIVE).recip(),
            )
        });
        let (normal, radius) = (side(0).cross(side(1)).unit(), self.pens.thinnest);
        self.add(corners, radius, |point| {
            let is_over = |normal: &Point3| {
                sides.iter().all(|&(from, way, _)| way.cross(point - from).dot(*normal) >= 0.0)
            };
            let to_side = |&(from, way, per_square): &(Point3, Point3, f64)| {
                let away = point
                    - from
                    - way * least(greatest((point - from).dot(way) * per_square, 0.0), 1.0);
                away.dot(away)
            };
            match normal.filter(is_over) {
                Some(normal) => radius - (point - corners[0]).dot(normal).abs(),
                None => radius - sides.iter().map(to_side).fold(f64::MAX, least).sqrt(),
            }
        });
    }

    fn cuboid(&mut self, corner: Point3, edges: [Point3; 3]) {
        let centre = corner + (edges[0] + edges[1] + edges[2]) * 0.5;
        // One edge may have no length.
        let axis = |index: usize| {
            edges[index]
                .unit()
                .or(edges[(index + 1) % 3].cross(edges[(index + 2) % 3]).unit())
                .unwrap_or_default()
        };
        let slabs = [0, 1, 2].map(|index| {
            (axis(index), greatest(edges[index].length() / 2.0 + BOX_OVERLAP, self.pens.thinnest))
        });
        let half =
            slabs.iter().fold(Point3::ZERO, |sum, (axis, half)| sum + axis.map(f64::abs) * *half);
        self.add([centre - half, centre + half], 0.0, |point| {
            slabs
                .iter()
                .map(|(axis, half)| half - (point - centre).dot(*axis).abs())
                .fold(f64::MAX, least)
        });
    }
}

impl Viewer<Transform3> for Filler<'_> {
    fn enters(&mut self, glimpse: &Glimpse<Transform3>) -> Result<bool> {
        self.work += VISIT_COST;
        if glimpse.radius < self.smallest {
            // A large ball must hold all of its node, or it might not touch the next.
            let spread = greatest(
                SPREAD * glimpse.radius,
                glimpse.radius - SPREAD * SMALLEST_NODE * self.pens.thinnest,
            );
            self.ball(glimpse.centre, self.pens.radius(glimpse.widest) + spread);
            return Ok(false);
        }
        Ok(self.work <= self.most_work)
    }

    fn mark(&mut self, mark: Mark<Point3>, placed: &Placed<Transform3>) -> Result {
        self.work += VISIT_COST;
        let pen = self.pens.radius(placed.width);
        match mark {
            Mark::Line { from, to } => self.stem([from, to], [pen; 2]),
            Mark::Limb(limb) => {
                let widths = [pen, self.pens.radius(limb.end.apply(placed.width))]
                    .map(|radius| 2.0 * radius);
                limb.cones(widths, &self.flattening(0.0), |cone| {
                    self.stem(cone.ends, cone.widths.map(|width| width / 2.0))
                });
            }
            Mark::Dot { centre, radius } => self.ball(centre, greatest(radius, self.pens.thinnest)),
            Mark::Fill(corners) => {
                let mut mesh = Mesh::default();
                mesh.add_surface(corners, 0);
                mesh.corners().for_each(|corners| self.sheet(corners));
            }
            Mark::Surface(surface) => match *surface {
                Surface::Blade(blade) => {
                    let halves = blade
                        .quads(blade.strips(TOLERANCE))
                        .flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]);
                    halves.for_each(|corners| self.sheet(corners));
                }
                Surface::Box(corner, edges) => self.cuboid(corner, edges),
                Surface::Curved(curved)
                    if curved.is_like_a_stem(2.0 * self.pens.thinnest, SLENDER) =>
                {
                    curved.stems(TOLERANCE, |ends, radii, flat_ends| {
                        // An end as thin as a wall stays round, so that it holds on round a corner.
                        let thinnest = self.pens.thinnest;
                        let flat_ends = [0, 1].map(|end| flat_ends[end] && radii[end] > thinnest);
                        self.cut_stem(
                            ends,
                            radii.map(|radius| greatest(radius, thinnest)),
                            flat_ends,
                        );
                    });
                }
                Surface::Curved(curved) => curved.quads(TOLERANCE, |[a, b, c, d]| {
                    [[a, b, c], [a, c, d]].into_iter().for_each(|corners| self.sheet(corners));
                }),
            },
        }
        Ok(())
    }

    fn flattening(&self, _: f64) -> Flattening {
        Flattening::everywhere(TOLERANCE)
    }
}
