//! Opens a subtree of a random tree into placed marks and smaller subtrees.

use super::expand::Expander;
use super::piece::{Piece, PieceKind, Pieces, Vertex};
use super::pool::{Pool, REACH};
use super::subtree::Subtree;
use crate::Result;
use crate::figure::mark::Mark;
use crate::figure::summary::Stretch;
use crate::figure::summary::outline::Flattening;
use crate::figure::summary::placed::Placed;
use crate::geometry::{Point, Transform};

impl<'a> Expander<'a> {
    /// The subtree's pool, if that tells its size.
    #[inline]
    pub fn sized_pool(&self, subtree: &Subtree) -> Option<&'a Pool> {
        subtree
            .pool
            .map(|id| &self.tree.pools[id])
            .filter(|pool| pool.radius > 0.0 || pool.is_blank)
    }

    /// Adds a subtree's pieces, each placed as the subtree is. If `fills_stretch`, their stretches of
    /// the path fill the subtree's. If not, each has the length that is expected of it.
    #[inline]
    pub fn open(
        &mut self,
        subtree: &Subtree,
        outer: &Placed,
        fills_stretch: bool,
        pieces: &mut Vec<Piece>,
    ) -> Result {
        let colors = &self.summary.colors;
        let first = pieces.len();
        self.expand(
            subtree,
            &mut Pieces { skips_exit: true, ..Pieces::new(colors, Some(pieces)) },
        )?;
        let total = match subtree.pool {
            Some(pool) if !fills_stretch => self.tree.pools[pool].length,
            _ => pieces[first..].iter().map(|piece| piece.placed.stretch.length).sum(),
        };
        let per_length = outer.stretch.length / total.max(f64::MIN_POSITIVE);
        let mut start = outer.stretch.start;
        for Piece { placed, width, .. } in &mut pieces[first..] {
            placed.width = width.apply_scaled(outer.width, || outer.map.scale());
            placed.map = outer.map.after(&placed.map);
            placed.color = colors.compose(outer.color, placed.color);
            placed.stretch = Stretch { start, length: placed.stretch.length * per_length };
            start = placed.stretch.end();
        }
        Ok(())
    }

    /// The mark for a piece that is placed by `map`. A subtree has none, and nor has a polygon with
    /// too few corners.
    #[inline(always)]
    pub fn mark(
        &mut self,
        kind: PieceKind,
        map: Transform,
        how: &Flattening,
    ) -> Result<Option<Mark>> {
        Ok(match kind {
            PieceKind::Line => Some(Mark::Line { from: map.origin, to: map.apply(Point::EAST) }),
            PieceKind::Dot => Some(Mark::Dot { centre: map.origin, radius: map.scale() }),
            PieceKind::Form(form) => Some(
                Mark::of_form(form, &self.tree.table.appearance.shapes)
                    .mapped(|point| map.apply(point), || 1.0),
            ),
            PieceKind::Polygon(vertices) => {
                let corners = self.corners(vertices, map, how)?;
                (corners.len() > 2).then_some(Mark::Fill(corners))
            }
            PieceKind::Subtree(_) => None,
        })
    }

    /// The corners of a polygon that is placed by `map`.
    fn corners(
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
                    let (variant, map) = pool.placed_variant(subtree.id, &map);
                    if let Some((outline, inner)) = self.summary.node(variant.node).outline {
                        self.summary.flatten(outline, map.after(&inner), how, &mut corners)?;
                    }
                }
            }
        }
        Ok(corners)
    }
}
