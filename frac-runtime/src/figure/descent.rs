//! The one way down through a figure that is not walked.
//!
//! A descent starts at the root, and hands each mark to a [`Viewer`], in its place. Before it goes
//! into a node or a random subtree, it asks the viewer. So the cost follows what the viewer wants
//! to see, and not the number of marks. The painter, the projector, the density grid and the
//! mesher are all viewers.

use super::Rooted;
use super::random::expand::Expander;
use super::random::piece::{Piece, PieceKind};
use super::random::subtree::Subtree;
use super::summary::traverse::{Order, Placed};
use super::summary::{NodeId, Shape, Summary};
use super::viewer::{Glimpse, Group, Viewer};
use crate::Result;
use crate::geometry::similarity::Similarity;
use crate::geometry::transform::Transform;

impl Rooted {
    /// Goes down through the whole figure, which `map` places.
    pub fn descend(&self, map: Transform, viewer: &mut impl Viewer) -> Result {
        match &self.random {
            Some(tree) => {
                let work = viewer.flattening(f64::INFINITY).work;
                Expander::new(tree, &self.summary, work).descend(
                    tree.whole(),
                    self.placed(map),
                    viewer,
                )
            }
            None => self.summary.descend(self.root, self.placed(map), viewer),
        }
    }
}

impl<M: Similarity> Summary<M> {
    /// Goes down through the parts of one node.
    pub fn descend(&self, top: NodeId, whole: Placed<M>, viewer: &mut impl Viewer<M>) -> Result {
        self.traverse(
            top,
            whole,
            viewer.order(),
            #[inline(always)]
            |shape, placed| self.offer(shape, placed, viewer),
        )
    }

    /// Hands one part to the viewer, and returns whether it is a node to go into.
    #[inline(always)]
    fn offer(&self, shape: Shape, placed: &Placed<M>, viewer: &mut impl Viewer<M>) -> Result<bool> {
        if let Shape::Node { id, .. } = shape {
            let node = self.node(id);
            let (centre, radius) = placed.circle(node);
            let widest = placed.widest(node);
            return viewer.enters(&Glimpse {
                group: Group::Node(id),
                placed,
                centre,
                radius,
                widest,
            });
        }
        if let Some(mark) = self.mark(shape, &placed.map, |radius| viewer.flattening(radius))? {
            viewer.mark(mark, placed)?;
        }
        Ok(false)
    }
}

impl Expander<'_> {
    /// Goes down through the pieces of one random subtree.
    pub fn descend(&mut self, top: Subtree, whole: Placed, viewer: &mut impl Viewer) -> Result {
        let summary = self.summary;
        let flattening = viewer.flattening(f64::INFINITY);
        // The pieces that are still to come, the next one last.
        let mut pending = vec![Piece { kind: PieceKind::Subtree(top), placed: whole }];
        let mut is_top = true;
        while let Some(Piece { kind, placed }) = pending.pop() {
            let subtree = match kind {
                PieceKind::Subtree(subtree) => subtree,
                PieceKind::Line | PieceKind::Dot | PieceKind::Polygon(_) => {
                    if let Some(mark) = self.mark(kind, placed.map, &flattening)? {
                        viewer.mark(mark, &placed)?;
                    }
                    continue;
                }
            };
            let is_asked = !std::mem::take(&mut is_top);
            if let Some(pool) = self.sized_pool(&subtree) {
                let scale = placed.map.scale();
                let glimpse = Glimpse {
                    group: Group::Random(pool, &subtree),
                    placed: &placed,
                    centre: placed.map.apply(pool.centre),
                    radius: pool.radius * scale,
                    widest: pool.widest.apply_scaled(placed.width, || scale),
                };
                if is_asked && !pool.is_exact && !viewer.enters(&glimpse)? {
                    continue;
                }
                if subtree.is_variant(pool) {
                    let (id, placed) = glimpse.likeness();
                    if !summary.node(id).parts.is_empty()
                        && summary.offer(Shape::Node { id, position: 0 }, &placed, viewer)?
                    {
                        summary.descend(id, placed, viewer)?;
                    }
                    continue;
                }
            }
            let first = pending.len();
            self.open(&subtree, &placed, viewer.needs_whole_path(), &mut pending)?;
            if viewer.order() == Order::FirstToLast {
                pending[first..].reverse();
            }
        }
        Ok(())
    }
}
