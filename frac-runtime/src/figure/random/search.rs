//! Finds the points of a random tree that lie furthest in some sense, such as to the left.
//!
//! This is a beam search. It expands the largest subtrees, and keeps only the most promising, so
//! its cost is bounded even where a whole edge of the figure is as good as its best point.

use super::expand::Expander;
use super::piece::{Piece, PieceKind};
use super::pool::{REACH, Variant};
use super::subtree::Subtree;
use super::tree::RandomTree;
use crate::figure::summary::Summary;
use crate::figure::summary::outline::Flattening;
use crate::figure::summary::traverse::Placed;
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;
use crate::turtle::color_change::ColorChange;
use crate::turtle::width::Width;
use crate::{Result, limits};

/// The subtrees that are kept for each measure.
const BEAM: usize = 96;
/// In ranking a subtree, it is taken to reach this many times its pool's radius.
const LIKELY_REACH: f64 = 1.2;
/// How closely a polygon is followed, in the figure's units. Lines along it are followed more
/// closely.
const POLYGON_TOLERANCE: f64 = 2e-3;

/// The subtrees that are expanded in looking for the widest pen.
const MOST_FOR_WIDTH: usize = 256;

struct Candidate<const N: usize> {
    subtree: Subtree,
    placed: Placed,
    radius: f64,
    /// The scores of its centre.
    scores: [f64; N],
}

/// The best point so far by each of N measures, with its score.
struct Best<const N: usize, F> {
    score: F,
    points: [(f64, Option<Point>); N],
}

impl<const N: usize, F: Fn(Point) -> [f64; N]> Best<N, F> {
    fn offer(&mut self, point: Point) {
        for (best, score) in self.points.iter_mut().zip((self.score)(point)) {
            if score > best.0 {
                *best = (score, Some(point));
            }
        }
    }
}

impl RandomTree {
    /// The figure's bounds, to within `precision` of its units.
    pub fn bounds(&self, summary: &Summary, precision: f64, work: u64) -> Result<Bounds> {
        let reach = |Point { x, y }| [x, -x, y, -y];
        let extremes = self.search(summary, precision, work, Point::ZERO, f64::INFINITY, reach)?;
        Ok(Bounds::around(extremes.into_iter().flatten()))
    }

    /// The widest pen, for a turtle that starts with `width`. It sets the margin, so the pools'
    /// guess is taken only once many subtrees have been looked into.
    pub fn widest(&self, summary: &Summary, width: Width, work: u64) -> Result<Width> {
        let mut expander = Expander::new(self, summary, work);
        let placed = Placed::whole(Transform::IDENTITY, ColorChange::default(), width);
        let mut level = vec![Piece { kind: PieceKind::Subtree(self.whole()), placed }];
        let mut widest = Width::ZERO;
        let mut expanded = 0;
        while !level.is_empty() {
            for Piece { kind, placed } in std::mem::take(&mut level) {
                match kind {
                    PieceKind::Line => widest = widest.max(placed.width),
                    PieceKind::Subtree(subtree) if expanded < MOST_FOR_WIDTH => {
                        expanded += 1;
                        expander.open(&subtree, &placed, true, &mut level)?;
                    }
                    PieceKind::Subtree(subtree) => {
                        let pool = expander.sized_pool(&subtree);
                        let variants = pool.map_or(&[][..], |pool| &pool.variants);
                        if let Some(stand_in) = pool.and_then(|pool| pool.stand_in.as_ref()) {
                            let likely = stand_in.widest(1.0 / MOST_FOR_WIDTH as f64);
                            widest = widest
                                .max(likely.apply_scaled(placed.width, || placed.map.scale()));
                        }
                        let widths = variants.iter().map(|variant| {
                            let unit = || placed.map.scale() * variant.axis.length();
                            summary.node(variant.node).widest.apply_scaled(placed.width, unit)
                        });
                        widest = widths.fold(widest, Width::max);
                    }
                    PieceKind::Dot | PieceKind::Polygon(_) => {}
                }
            }
        }
        Ok(widest)
    }

    /// It passes over lines that are longer than `longest`.
    pub fn nearest(&self, summary: &Summary, target: Point, longest: f64) -> Result<Option<Point>> {
        let closeness = |point: Point| [-(point - target).length()];
        Ok(self.search(summary, 1e-15, limits::WORK, target, longest, closeness)?[0])
    }

    /// The best point by each measure. No score may change faster than the point moves. On each
    /// line up to `longest`, the ends are tried, and the point nearest to `target`.
    fn search<const N: usize>(
        &self,
        summary: &Summary,
        precision: f64,
        work: u64,
        target: Point,
        longest: f64,
        score: impl Fn(Point) -> [f64; N],
    ) -> Result<[Option<Point>; N]> {
        let mut best = Best { score, points: [(f64::NEG_INFINITY, None); N] };
        let mut expander = Expander::new(self, summary, work);
        let flattening = Flattening {
            area: Bounds::square(Point::ZERO, 1e3),
            tolerance: POLYGON_TOLERANCE,
            work,
        };
        let placed = Placed::whole(Transform::IDENTITY, ColorChange::default(), Width::ZERO);
        let mut pieces = vec![Piece { kind: PieceKind::Subtree(self.whole()), placed }];
        let mut candidates = Vec::new();
        while !pieces.is_empty() || !candidates.is_empty() {
            while let Some(Piece { kind, placed }) = pieces.pop() {
                let map = placed.map;
                match kind {
                    PieceKind::Line if map.scale() > longest => {}
                    PieceKind::Line | PieceKind::Dot | PieceKind::Polygon(_) => {
                        if let Some(mark) = expander.mark(kind, map, &flattening)? {
                            mark.extremes(|point| best.offer(point));
                            best.offer(mark.near(target));
                        }
                    }
                    PieceKind::Subtree(subtree) => match expander.sized_pool(&subtree) {
                        None => expander.open(&subtree, &placed, true, &mut pieces)?,
                        Some(pool)
                            if subtree.is_variant(pool)
                                || pool.radius * map.scale() < precision =>
                        {
                            let (&Variant { node, .. }, map) =
                                pool.placed_variant(subtree.id, &map);
                            // One measure is a distance, for which a hull's corners are not enough.
                            let inside = (N == 1)
                                .then(|| summary.nearest(node, map.inverse().apply(target)))
                                .flatten();
                            summary
                                .node(node)
                                .hull
                                .iter()
                                .chain(&inside)
                                .for_each(|&point| best.offer(map.apply(point)));
                        }
                        Some(pool) => {
                            let scores = (best.score)(map.apply(pool.centre));
                            candidates.push(Candidate {
                                subtree,
                                placed,
                                radius: pool.radius * map.scale(),
                                scores,
                            });
                        }
                    },
                }
            }
            narrow(&mut candidates, best.points.map(|(score, _)| score));
            let largest = candidates.iter().map(|candidate| candidate.radius).fold(0.0, f64::max);
            for Candidate { subtree, placed, .. } in
                candidates.extract_if(.., |candidate| candidate.radius >= largest * 0.7)
            {
                expander.open(&subtree, &placed, true, &mut pieces)?;
            }
        }
        Ok(best.points.map(|(_, point)| point))
    }
}

/// Keeps the candidates that are in the beam for some measure, and might beat the best score by it.
fn narrow<const N: usize>(candidates: &mut Vec<Candidate<N>>, best: [f64; N]) {
    let mut is_kept = vec![false; candidates.len()];
    for (measure, best) in best.into_iter().enumerate() {
        let score = |index: usize, reach: f64| {
            candidates[index].scores[measure] + reach * candidates[index].radius
        };
        let mut hopeful =
            Vec::from_iter((0..candidates.len()).filter(|&index| score(index, REACH) > best));
        hopeful.sort_by(|&a, &b| score(b, LIKELY_REACH).total_cmp(&score(a, LIKELY_REACH)));
        hopeful.into_iter().take(BEAM).for_each(|index| is_kept[index] = true);
    }
    let mut is_kept = is_kept.into_iter();
    candidates.retain(|_| is_kept.next() == Some(true));
}
