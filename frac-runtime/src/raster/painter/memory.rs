//! Finds whether the large sprites of an overdrawn figure will fit in memory.

use super::long_lines::MOST_TIERS;
use super::{Painter, Tier};
use crate::figure::summary::traverse::{Order, Placed};
use crate::figure::summary::{NodeId, Shape};
use crate::geometry::bounds::Bounds;
use crate::raster::SAMPLES;
use crate::raster::sprite::{SpriteKey, bytes_per_sample};
use crate::raster::sprite_cache::{LARGE_BYTES, SHARE_KEPT};
use crate::support::hash::Set;

/// The most parts of one surface that are looked at.
const MOST_PARTS: usize = 10_000;

/// The most large sprites that are worth painting.
const MOST_SPRITES: usize = 20_000;

impl Painter<'_> {
    /// Whether any two neighbouring tiers of large sprites fit in memory. If not, the sprites would
    /// be painted again and again, and it is quicker to do without.
    pub(super) fn large_sprites_fit(&self) -> bool {
        let Some(keys) = self.large_sprites() else { return false };
        let mut tiers = vec![0.0; usize::from(MOST_TIERS) + 2];
        for key in keys {
            let node = self.summary.node(key.node);
            let bounds = self.sprite_bounds(node, &self.sprite_frame(key, 0).0);
            tiers[self.long_line_tier(node.marks)] +=
                bounds.width() * bounds.height() * bytes_per_sample(node);
        }
        tiers.windows(2).all(|pair| pair[0] + pair[1] <= LARGE_BYTES as f64 * SHARE_KEPT)
    }

    /// The large sprites that the canvas needs, unless they are too many.
    fn large_sprites(&self) -> Option<Set<SpriteKey>> {
        let mut known = Set::default();
        let (whole, tier) = self.canvas_frame();
        let mut found = self.large_sprites_in(self.rooted.root, whole, tier);
        while let Some(key) = found.pop() {
            if known.insert(key) {
                let (whole, tier) = self.sprite_frame(key, 0);
                found.extend(self.large_sprites_in(key.node, whole, tier));
            }
            if known.len() > MOST_SPRITES {
                return None;
            }
        }
        Some(known)
    }

    /// The large sprites that a node is painted with, on a surface of this tier.
    fn large_sprites_in(&self, top: NodeId, whole: Placed, tier: Tier) -> Vec<SpriteKey> {
        let canvas = self.view.canvas().mapped(|corner| corner * SAMPLES as f64);
        let mut keys = Vec::new();
        let mut visits = 0;
        let _ = self.summary.traverse(top, whole, Order::LastToFirst, |shape, placed| {
            let Shape::Node { id, .. } = shape else { return Ok(false) };
            let node = self.summary.node(id);
            let key = self.sprite_key(id, placed);
            let (centre, radius) = placed.circle(node);
            let is_shown = !tier.is_canvas()
                || Bounds::square(centre, radius).meets(&canvas)
                    && self.view.shown(placed.stretch) > 0.0;
            visits += 1;
            if visits > MOST_PARTS
                || !is_shown
                || !key.is_large(node)
                || !self.has_long_line_tiers(node, placed)
            {
                return Ok(false);
            }
            let is_sprite = self.is_worth_a_sprite(node, placed, radius, tier);
            keys.extend(is_sprite.then_some(key));
            Ok(!is_sprite)
        });
        keys
    }
}
