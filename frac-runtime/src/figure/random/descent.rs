//! Going down through a random tree, as far as a viewer wants.

use super::RandomTree;
use super::expand::Expander;
use super::piece::{Piece, PieceKind, Pieces, Vertex};
use super::pool::{Pool, Variant};
use super::subtree::Subtree;
use crate::Result;
use crate::derive::chance::PathId;
use crate::figure::summary::outline::Flattening;
use crate::figure::summary::traverse::{Order, Placed};
use crate::figure::summary::{Shape, Stretch, Summary};
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;
use crate::turtle::width::Width;

/// A real subtree is taken to lie within this many times its pool's radius.
pub const REACH: f64 = 2.5;

/// What a viewer knows of a subtree before it is expanded.
pub struct Glimpse<'a> {
    pub pool: &'a Pool,
    pub id: PathId,
    pub placed: &'a Placed,
    /// The circle of its pool.
    pub centre: Point,
    pub radius: f64,
    /// About the widest pen that it uses.
    pub widest: Width,
}

impl Glimpse<'_> {
    /// Its pool's rim, once that is enlarged about the centre.
    #[inline]
    pub fn rim(&self, enlargement: f64) -> impl Iterator<Item = Point> {
        let Self { pool, placed, centre, .. } = *self;
        let map =
            Transform::pinned(placed.map.axis * enlargement, placed.map.flip, pool.centre, centre);
        pool.rim.iter().map(move |&corner| map.apply(corner))
    }
}

pub enum Verdict {
    Skip,
    Expand,
    /// A variant from its pool will do.
    StandIn,
}

pub enum Found<'a> {
    /// A line or a dot.
    Mark(Shape),
    /// A variant that stands in for a subtree. It is its node that is placed.
    Variant(&'a Variant),
    /// A fill, with its corners in place.
    Polygon(Vec<Point>),
}

/// How a subtree's stretch of the path is shared among its pieces.
#[derive(Clone, Copy, PartialEq)]
pub enum Stretches {
    /// They fill it, end to end, as a gradient needs.
    Fitted,
    /// Each has the length that is expected of it, whatever their sum.
    Expected,
}

pub struct Descent<'a> {
    expander: Expander<'a>,
    /// The pieces that are still to come, the next one last.
    pending: Vec<Piece>,
    order: Order,
    stretches: Stretches,
    flattening: Flattening,
}

impl RandomTree {
    pub fn descend<'a>(
        &'a self,
        summary: &'a Summary,
        whole: Placed,
        order: Order,
        stretches: Stretches,
        flattening: Flattening,
    ) -> Descent<'a> {
        let pending = vec![Piece { kind: PieceKind::Subtree(self.whole()), placed: whole }];
        Descent {
            expander: Expander::new(self, summary, flattening.work),
            pending,
            order,
            stretches,
            flattening,
        }
    }
}

impl Variant {
    #[inline]
    pub fn shape(&self) -> Shape {
        Shape::Node { id: self.node, position: 0 }
    }
}

impl<'a> Descent<'a> {
    /// The next thing to draw. `judge` says what to do with each subtree on the way.
    #[inline]
    pub fn next(
        &mut self,
        mut judge: impl FnMut(&Glimpse) -> Verdict,
    ) -> Result<Option<(Found<'a>, Placed)>> {
        while let Some(Piece { kind, placed }) = self.pending.pop() {
            let subtree = match kind {
                PieceKind::Line => return Ok(Some((Found::Mark(Shape::Line), placed))),
                PieceKind::Dot => return Ok(Some((Found::Mark(Shape::Dot), placed))),
                PieceKind::Polygon(vertices) => {
                    let corners = self.expander.corners(vertices, placed.map, &self.flattening)?;
                    if corners.len() > 2 {
                        return Ok(Some((Found::Polygon(corners), placed)));
                    }
                    continue;
                }
                PieceKind::Subtree(subtree) => subtree,
            };
            if let Some(pool) = self.expander.sized_pool(&subtree) {
                let glimpse = Glimpse {
                    pool,
                    id: subtree.id,
                    placed: &placed,
                    centre: placed.map.apply(pool.centre),
                    radius: pool.radius * placed.map.scale(),
                    widest: pool.widest.apply_scaled(placed.width, || placed.map.scale()),
                };
                match judge(&glimpse) {
                    Verdict::Skip => continue,
                    Verdict::Expand if !subtree.is_variant(pool) => {}
                    _ => {
                        let (variant, map) = stand_in(pool, subtree.id, &placed.map);
                        if self.expander.summary.node(variant.node).parts.is_empty() {
                            continue;
                        }
                        return Ok(Some((Found::Variant(variant), Placed { map, ..placed })));
                    }
                }
            }
            let first = self.pending.len();
            self.expander.open(&subtree, &placed, self.stretches, &mut self.pending)?;
            if self.order == Order::FirstToLast {
                self.pending[first..].reverse();
            }
        }
        Ok(None)
    }
}

/// The variant that stands in for a subtree that is placed by `map`, and the map that places its
/// node.
#[inline]
pub fn stand_in<'a>(pool: &'a Pool, id: PathId, map: &Transform) -> (&'a Variant, Transform) {
    let variant = pool.variant(id);
    (variant, map.after(&Transform::linear(variant.axis)))
}

impl<'a> Expander<'a> {
    /// The subtree's pool, if that tells its size.
    #[inline]
    pub fn sized_pool(&self, subtree: &Subtree) -> Option<&'a Pool> {
        subtree
            .pool
            .map(|id| &self.tree.pools[id])
            .filter(|pool| pool.radius > 0.0 || pool.is_blank)
    }

    /// Adds a subtree's pieces, each placed as the subtree is.
    #[inline]
    pub fn open(
        &mut self,
        subtree: &Subtree,
        outer: &Placed,
        stretches: Stretches,
        pieces: &mut Vec<Piece>,
    ) -> Result {
        let colors = &self.summary.colors;
        let first = pieces.len();
        self.expand(subtree, &mut Pieces::new(colors, Some(pieces), Some(outer)))?;
        let total = match subtree.pool {
            Some(pool) if stretches == Stretches::Expected => self.tree.pools[pool].length,
            _ => pieces[first..].iter().map(|piece| piece.placed.stretch.length).sum(),
        };
        let per_length = outer.stretch.length / total.max(f64::MIN_POSITIVE);
        let mut start = outer.stretch.start;
        for Piece { placed, .. } in &mut pieces[first..] {
            placed.map = outer.map.after(&placed.map);
            placed.color = colors.compose(outer.color, placed.color);
            placed.stretch = Stretch { start, length: placed.stretch.length * per_length };
            start = placed.stretch.end();
        }
        Ok(())
    }

    /// The corners of a polygon that is placed by `map`.
    pub fn corners(
        &mut self,
        vertices: Vec<Vertex>,
        map: Transform,
        how: &Flattening,
    ) -> Result<Vec<Point>> {
        let mut corners = Vec::new();
        let mut open = vec![(vertices.into_iter(), map)];
        while let Some((rest, outer)) = open.last_mut() {
            how.check(&mut corners)?;
            match rest.next() {
                None => drop(open.pop()),
                Some(Vertex::Point(point)) => corners.push(outer.apply(point)),
                Some(Vertex::Subtree(subtree, inner)) => {
                    let map = outer.after(&inner);
                    let Some(pool) = self.sized_pool(&subtree) else {
                        open.push((self.vertices(&subtree)?.into_iter(), map));
                        continue;
                    };
                    // The subtree's entry and exit are corners already, so its chord adds none.
                    if how.takes_chord(map.apply(pool.centre), REACH * pool.radius * map.scale()) {
                        continue;
                    }
                    if !subtree.is_variant(pool) {
                        open.push((self.vertices(&subtree)?.into_iter(), map));
                        continue;
                    }
                    let (variant, map) = stand_in(pool, subtree.id, &map);
                    if let Some((outline, inner)) = self.summary.node(variant.node).outline {
                        self.summary.flatten(outline, map.after(&inner), how, &mut corners)?;
                    }
                }
            }
        }
        Ok(corners)
    }
}
