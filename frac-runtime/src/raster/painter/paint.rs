//! Paints the canvas and its sprites, each through a [`Sheet`].

use super::sheet::Sheet;
use super::{Painter, Tier};
use crate::Result;
use crate::figure::summary::placed::Placed;
use crate::raster::sprite::SpriteKey;
use crate::raster::sprite_cache::SpriteCache;
use crate::raster::surface::{Layering, Surface};
use crate::raster::turned::Turned;
use crate::support::threads::lock;
use std::sync::Arc;

/// Copying this many words of a sprite, or turning this many samples, counts as visiting one symbol.
const WORDS_PER_SYMBOL: u64 = 32;

impl Painter<'_> {
    /// Paints the part of the figure that lies on `surface`, which is a band of the canvas.
    pub fn paint_figure(&mut self, surface: &mut Surface) -> Result {
        let (whole, tier) = self.canvas_frame();
        self.meter.reset();
        self.rooted.descend(whole.map, &mut Sheet::new(self, surface, tier))
    }

    /// Paints a node by copying its sprite under what is on the surface. `key` is for the node as it
    /// is placed.
    #[inline]
    pub(super) fn copy_sprite(
        &mut self,
        surface: &mut Surface,
        key: SpriteKey,
        placed: &Placed,
        tier: Tier,
    ) -> Result {
        let node = self.summary.node(key.node);
        let is_turned = self.is_turned(node, placed);
        let key = if is_turned { self.upright_key(key.node, placed) } else { key };
        let level = if self.has_long_line_tiers(node, placed) { 0 } else { tier.level };
        let sprite = self.sprite(key, level)?;
        let own = self.ink(placed, tier);
        let recolor = |ink| self.inks.under(ink, placed.color, own);
        let mut words = sprite.bits.len() as u64;
        if is_turned {
            let turned = Turned {
                sprite: &sprite,
                map: self.sprite_frame(key, level).0.map.after(&placed.map.inverse()),
                hull: node.hull.iter().map(|&corner| placed.map.apply(corner)).collect(),
                margin: self.pen_radius(placed.widest(node)) + 1.0,
            };
            words += surface.copy_turned_under(&turned, recolor);
        } else {
            surface.copy_under(&sprite, placed.map.apply(node.centre), recolor);
        }
        self.meter.spent += words / WORDS_PER_SYMBOL;
        Ok(())
    }

    /// The sprite for a node on a surface of this level, which is painted now if it is not at hand.
    fn sprite(&mut self, key: SpriteKey, level: u8) -> Result<Arc<Surface>> {
        let node = self.summary.node(key.node);
        let is_large = key.is_large(node);
        let get = |cache: &mut SpriteCache| cache.get(key, level);
        if let Some(sprite) = self.sprites.with(is_large, get) {
            return Ok(sprite);
        }
        let own_lock = is_large.then(|| self.sprites.lock_for(key));
        let claim = own_lock.as_deref().map(lock);
        // Another thread may have painted it while this one waited.
        if let Some(sprite) = claim.as_ref().and_then(|_| self.sprites.with(is_large, get)) {
            return Ok(sprite);
        }
        let (whole, tier) = self.sprite_frame(key, level);
        let bounds = self.sprite_bounds(node, &whole);
        let [width, height] = [bounds.width(), bounds.height()].map(|side| side as usize + 1);
        let layering = if node.recolors { Layering::Under } else { Layering::Plain };
        let mut surface = Surface::default();
        surface.reset(bounds.min.x as i64, bounds.min.y as i64, width, height, layering)?;
        self.summary.descend(key.node, whole, &mut Sheet::new(self, &mut surface, tier))?;
        Ok(self.sprites.with(is_large, |cache| cache.insert(key, level, surface)))
    }
}
