//! Finds the widest pen of a random tree.

use super::expand::Expander;
use super::piece::{Piece, PieceKind};
use super::tree::RandomTree;
use crate::Result;
use crate::figure::summary::Summary;
use crate::figure::summary::placed::Placed;
use crate::geometry::Transform;
use crate::turtle::color_change::ColorChange;
use crate::turtle::form::Form;
use crate::turtle::width::Width;

/// The subtrees that are expanded in looking for it.
const MOST_FOR_WIDTH: usize = 256;

impl RandomTree {
    /// The widest pen, for a turtle that starts with `width`. It sets the margin, so the pools'
    /// guess is taken only once many subtrees have been looked into.
    pub fn widest(&self, summary: &Summary, width: Width, work: u64) -> Result<Width> {
        let mut expander = Expander::new(self, summary, work);
        let placed = Placed::whole(Transform::IDENTITY, ColorChange::default(), width);
        let mut level = vec![Piece::of(self.whole(), placed)];
        let mut widest = Width::ZERO;
        let mut expanded = 0;
        while !level.is_empty() {
            for Piece { kind, placed, .. } in std::mem::take(&mut level) {
                match kind {
                    PieceKind::Line | PieceKind::Form(Form::Arc { .. }) => {
                        widest = widest.max(placed.width)
                    }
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
                    PieceKind::Dot | PieceKind::Form(_) | PieceKind::Polygon(_) => {}
                }
            }
        }
        Ok(widest)
    }
}
