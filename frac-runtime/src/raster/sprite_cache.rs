//! Keeps sprites for as long as there is room.
//!
//! Each thread has its own small sprites, which are asked for too often to go through a lock. Large
//! ones are shared, since a thread's part of the memory might not hold even one tier of them. Only one
//! thread paints each, which makes a hedge of 10¹² lines twice as quick.

use super::sprite::SpriteKey;
use super::surface::Surface;
use crate::support::hash::Map;
use crate::support::threads::lock;
use std::sync::{Arc, Mutex};

/// The memory for each kind, over all threads.
const SMALL_BYTES: usize = 64 << 20;
pub const LARGE_BYTES: usize = 256 << 20;
/// When that is full, the sprites that were used most recently are kept, up to this share of it.
pub const SHARE_KEPT: f64 = 0.875;

/// What the threads that paint one slab have in common.
pub struct SharedSprites {
    large: Mutex<SpriteCache>,
    /// A thread holds the lock of a large sprite while it paints that.
    locks: Mutex<Map<SpriteKey, Arc<Mutex<()>>>>,
    threads: usize,
}

impl SharedSprites {
    pub fn new(threads: usize) -> Self {
        Self { large: Mutex::new(SpriteCache::new(LARGE_BYTES)), locks: Mutex::default(), threads }
    }

    pub fn for_one_thread(&self) -> Sprites<'_> {
        Sprites { small: SpriteCache::new(SMALL_BYTES / self.threads), shared: self }
    }
}

/// The sprites that one thread can use.
pub struct Sprites<'a> {
    small: SpriteCache,
    shared: &'a SharedSprites,
}

impl Sprites<'_> {
    /// A thread that holds this waits only for a node within its own, so threads cannot wait for each other in a ring.
    pub fn lock_for(&self, key: SpriteKey) -> Arc<Mutex<()>> {
        lock(&self.shared.locks).entry(key).or_default().clone()
    }

    /// Uses the cache for large sprites, or the one for small ones.
    #[inline]
    pub fn with<T>(&mut self, is_large: bool, using: impl FnOnce(&mut SpriteCache) -> T) -> T {
        if is_large { using(&mut lock(&self.shared.large)) } else { using(&mut self.small) }
    }
}

/// Sprites by their keys and by the level of the surface that they are for, in bounded memory.
pub struct SpriteCache {
    /// Each sprite, with the value of `uses` when it was last used.
    sprites: Map<(SpriteKey, u8), (Arc<Surface>, u64)>,
    uses: u64,
    bytes: usize,
    most_bytes: usize,
}

impl SpriteCache {
    fn new(most_bytes: usize) -> Self {
        Self { sprites: Map::default(), uses: 0, bytes: 0, most_bytes }
    }

    #[inline]
    pub fn get(&mut self, key: SpriteKey, level: u8) -> Option<Arc<Surface>> {
        let (sprite, last_use) = self.sprites.get_mut(&(key, level))?;
        self.uses += 1;
        *last_use = self.uses;
        Some(sprite.clone())
    }

    pub fn insert(&mut self, key: SpriteKey, level: u8, sprite: Surface) -> Arc<Surface> {
        if self.bytes + sprite.bytes() > self.most_bytes {
            self.forget_least_recent();
        }
        self.bytes += sprite.bytes();
        self.uses += 1;
        let sprite = Arc::new(sprite);
        self.sprites.insert((key, level), (sprite.clone(), self.uses));
        sprite
    }

    /// Once a tier is painted, those below it are not used again, so they go first.
    fn forget_least_recent(&mut self) {
        let sizes = self.sprites.values().map(|(sprite, last_use)| (*last_use, sprite.bytes()));
        let mut sizes = Vec::from_iter(sizes);
        sizes.sort_unstable();
        let mut newest_forgotten = 0;
        for (last_use, bytes) in sizes {
            if self.bytes as f64 <= self.most_bytes as f64 * SHARE_KEPT {
                break;
            }
            self.bytes -= bytes;
            newest_forgotten = last_use;
        }
        self.sprites.retain(|_, (_, last_use)| *last_use > newest_forgotten);
    }
}
