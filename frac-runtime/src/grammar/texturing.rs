//! The pen's texture and its bumps, and the textures that a drawing has.

use super::texture::{Pixels, Texture};
use crate::error::fail;
use crate::support::threads::lock;
use crate::text::color::{self, Rgb};
use crate::{Result, limits};
use std::fmt;
use std::sync::{Mutex, OnceLock};

/// Bumps are held as their square root, in steps of one over this.
const BUMP_STEPS: f64 = 25.0;

/// What a pen wears, or what some actions do to that. The default is a plain pen, and changes nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Texturing {
    /// 0 if it is left as it is, 1 for none, or else 2 more than an index into [`Textures`].
    texture: u8,
    /// 0 if they are left as they are, or else 1 more than their steps.
    bumps: u8,
    /// No colour has been chosen since the texture, so the pen's is not used.
    is_white: bool,
}

impl Texturing {
    pub const NONE: Self = Self { texture: 0, bumps: 0, is_white: false };
    pub const PLAIN: Self = Self { texture: 1, ..Self::NONE };

    /// The height must be in [`BUMPS`](crate::text::form::BUMPS).
    pub fn bumps(height: f64) -> Self {
        Self { bumps: (height.sqrt() * BUMP_STEPS).round() as u8 + 1, ..Self::NONE }
    }

    /// This, followed by a change that may also choose a colour.
    #[inline]
    pub fn then(self, next: Self, recolors: bool) -> Self {
        let bumps = if next.bumps == 0 { self.bumps } else { next.bumps };
        match next.texture {
            0 => Self { texture: self.texture, bumps, is_white: self.is_white && !recolors },
            _ => Self { bumps, ..next },
        }
    }

    #[inline]
    pub fn has_texture(self) -> bool {
        self.texture > 1
    }

    /// Whether it puts a texture on, or takes one off.
    pub fn sets_texture(self) -> bool {
        self.texture > 0
    }

    /// Only what a mesh's material depends on.
    pub fn untinted(self) -> Self {
        if self.has_texture() {
            Self { bumps: self.bumps.max(1), is_white: false, ..self }
        } else {
            Self::NONE
        }
    }
}

/// All that a textured mark takes from its pen.
#[derive(Clone, Copy)]
pub struct Material<'a> {
    pub pixels: &'a Pixels,
    pub tint: Rgb,
    pub bumps: f64,
}

impl Material<'_> {
    /// A colour of its texture, as it shows.
    #[inline(always)]
    pub fn tinted(&self, texel: Rgb) -> Rgb {
        if self.tint == 0xffffff { texel } else { color::product(texel, self.tint) }
    }

    /// Whether it lets some light through, beyond having holes.
    pub fn is_translucent(&self) -> bool {
        self.pixels.is_translucent() || !color::is_opaque(self.tint)
    }

    /// Its colour from afar, and the share of a mark that is not a hole.
    pub fn mean(&self) -> (Rgb, f64) {
        let mean = self.tinted(self.pixels.mean());
        match self.is_translucent() {
            true => (mean, 1.0),
            false => (color::opaque(mean), f64::from(color::opacity(mean)) / 255.0),
        }
    }
}

/// A closure may bring a texture at any time and on any thread. Painters read them with no lock.
pub struct Textures {
    all: [OnceLock<Pixels>; limits::TEXTURES],
    adding: Mutex<()>,
}

impl Default for Textures {
    fn default() -> Self {
        Self { all: [const { OnceLock::new() }; _], adding: Mutex::default() }
    }
}

impl fmt::Debug for Textures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter().map(|pixels| &pixels.texture)).finish()
    }
}

impl Textures {
    pub fn iter(&self) -> impl Iterator<Item = &Pixels> {
        self.all.iter().map_while(OnceLock::get)
    }

    pub fn is_empty(&self) -> bool {
        self.all[0].get().is_none()
    }

    /// Whether any has a hole, or is translucent.
    pub fn any_lets_light_through(&self) -> bool {
        self.iter().any(|pixels| !color::is_opaque(pixels.mean()))
    }

    /// What puts a texture on.
    pub fn add(&self, texture: &Texture) -> Result<Texturing> {
        let _adding = lock(&self.adding);
        let index = self.iter().take_while(|known| known.texture != *texture).count();
        let Some(slot) = self.all.get(index) else {
            fail!(Limit, "a drawing may have at most {} different textures", limits::TEXTURES);
        };
        if slot.get().is_none() {
            let _ = slot.set(texture.pixels()?);
        }
        Ok(Texturing { texture: index as u8 + 2, bumps: 0, is_white: true })
    }

    /// That of a pen of this colour, unless it is plain.
    #[inline]
    pub fn material(&self, texturing: Texturing, color: Rgb) -> Option<Material<'_>> {
        let pixels = self.all[usize::from(texturing.texture.checked_sub(2)?)].get()?;
        let root = f64::from(texturing.bumps.saturating_sub(1)) / BUMP_STEPS;
        Some(Material {
            pixels,
            tint: if texturing.is_white { 0xffffff } else { color },
            bumps: root * root,
        })
    }

    /// The colour of a pen from afar, and the share of its marks that is not holes.
    #[inline]
    pub fn mean(&self, texturing: Texturing, color: Rgb) -> (Rgb, f64) {
        self.material(texturing, color).map_or((color, 1.0), |material| material.mean())
    }
}

#[test]
fn changes_compose_as_they_follow_one_another() {
    let wear = Texturing { texture: 2, bumps: 0, is_white: true };
    let changes = [
        (wear, false),
        (Texturing::NONE, true),
        (Texturing::PLAIN, false),
        (Texturing::bumps(2.0), false),
    ];
    for (first, _) in changes {
        for (second, recolors) in changes {
            for (third, also) in changes {
                let at_once = first.then(second.then(third, also), recolors || also);
                assert_eq!(first.then(second, recolors).then(third, also), at_once);
            }
        }
    }
}
