//! Paints the large sprites of an overdrawn figure ahead of time, from the lowest tier up.
//!
//! Painted on demand, every tier would be in use until the end, and they might not all fit in
//! memory. In this order, each tier needs only the one below it.

use super::long_lines::{LongLines, MOST_TIERS};
use super::{Painter, Tier};
use crate::Result;
use crate::figure::summary::traverse::{Order, Placed};
use crate::figure::summary::{NodeId, Shape};
use crate::geometry::bounds::Bounds;
use crate::raster::SAMPLES;
use crate::raster::sprite::{SpriteKey, bytes_per_sample};
use crate::raster::sprite_cache::{LARGE_BYTES, SHARE_KEPT};
use crate::support::hash::Set;

/// The most parts of one surface that are looked at. Any sprite that this misses is painted on
/// demand.
const MOST_PARTS: usize = 10_000;

/// The most large sprites that are worth painting.
const MOST_SPRITES: usize = 20_000;

impl Painter<'_> {
    /// Whether any two neighbouring tiers of large sprites fit in memory. If not, the sprites would
    /// be painted again and again, and it is quicker to do without.
    pub(super) fn large_sprites_fit(&mut self) -> bool {
        let Some(keys) = self.missing_sprites(|_, _| false) else { return false };
        let mut tiers = vec![0.0; usize::from(MOST_TIERS) + 2];
        for key in keys {
            let node = self.summary.node(key.node);
            let bounds = self.sprite_bounds(node, &self.sprite_frame(key, 0).0);
            tiers[self.long_line_tier(node.marks)] +=
                bounds.width() * bounds.height() * bytes_per_sample(node);
        }
        tiers.windows(2).all(|pair| pair[0] + pair[1] <= LARGE_BYTES as f64 * SHARE_KEPT)
    }

    /// Threads share the work, since each passes over what another is painting.
    pub(super) fn prepare_sprites(&mut self) -> Result {
        if matches!(self.long_lines, LongLines::AsUsual) {
            return Ok(());
        }
        let is_at_hand = |painter: &mut Self, key: SpriteKey| {
            painter.sprites.get(key, painter.summary.node(key.node), 0).is_some()
        };
        let mut keys = self.missing_sprites(is_at_hand).unwrap_or_default();
        keys.sort_by_key(|key| self.long_line_tier(self.summary.node(key.node).marks));
        for key in keys {
            if !self.sprites.is_claimed(key) {
                self.sprite(key, 0)?;
            }
        }
        Ok(())
    }

    /// The large sprites that must be painted for the canvas, unless they are too many.
    fn missing_sprites(
        &mut self,
        is_at_hand: impl Fn(&mut Self, SpriteKey) -> bool,
    ) -> Option<Vec<SpriteKey>> {
        let mut missing = Vec::new();
        let mut known = Set::default();
        let (whole, tier) = self.canvas_frame();
        let mut found = self.large_sprites_in(self.rooted.root, whole, tier);
        while let Some(key) = found.pop() {
            if known.insert(key) && !is_at_hand(self, key) {
                let (whole, tier) = self.sprite_frame(key, 0);
                found.extend(self.large_sprites_in(key.node, whole, tier));
                missing.push(key);
            }
            if missing.len() > MOST_SPRITES {
                return None;
            }
        }
        Some(missing)
    }

    /// The large sprites that a node is painted with, on a surface of this tier.
    fn large_sprites_in(&self, top: NodeId, whole: Placed, tier: Tier) -> Vec<SpriteKey> {
        let canvas = self.view.canvas().mapped(|corner| corner * SAMPLES as f64);
        let mut keys = Vec::new();
        let mut visits = 0;
        let _ = self.summary.traverse(top, whole, Order::LastToFirst, &mut |shape, placed| {
            let Shape::Node { id, .. } = shape else { return false };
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
                return false;
            }
            let is_sprite = self.is_worth_a_sprite(node, placed, radius, tier);
            keys.extend(is_sprite.then_some(key));
            !is_sprite
        });
        keys
    }
}
