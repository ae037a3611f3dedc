//! Textures, and their pixels at each size.
//!
//! A texture is made into pixels when a drawing first uses it. A gram's is then drawn small, and again at a larger
//! size once some mark is large enough to need that.

use super::piece::InnerGram;
use crate::support::texels::Texels;
use crate::text::color::{self, Rgb};
use crate::{Result, limits};
use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// The longer side at which a gram is first drawn. It is doubled up to the limit.
const FIRST_SIDE: u32 = 512;
const DOUBLINGS: usize = (limits::TEXTURE_SIDE / FIRST_SIDE).ilog2() as usize;

/// Bumps are taken from no more texels than this, so that they keep their shape in a close-up.
const BUMP_TEXELS: usize = 256 * 256;

/// A picture for marks to wear, by [`Action::Texture`](crate::Action::Texture). Its clones share their pixels.
///
/// ```
/// use frac_runtime::{Action, Gram, Texture};
///
/// let veins = Gram::new("F").with_angle(30.0).rule("F", "F[+F][-F]F").with_background("green");
/// let wear = Action::Texture(Texture::of(veins, 3));
/// let leaf = Gram::new("L").actions("L", [wear, Action::Blade(2.0, 1.0, 0.0)]);
/// assert_eq!(leaf.draw(0).size(64, 64).image()?.pixel(20, 24), Some([0, 128, 0]));
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct Texture {
    source: Arc<Source>,
    /// Where a program asks for it.
    place: Option<Arc<str>>,
}

pub(crate) enum Origin {
    Gram(InnerGram, u32),
    Png(Cow<'static, [u8]>),
}

/// Gives the pixels of an origin. A gram's have about this longer side.
pub(crate) type Painter = fn(&Origin, u32) -> Result<Texels>;

struct Source {
    origin: Origin,
    paint: Painter,
    mipmaps: OnceLock<Arc<Mipmaps>>,
}

impl Texture {
    pub(crate) fn new(origin: Origin, paint: Painter) -> Self {
        Self { source: Arc::new(Source { origin, paint, mipmaps: OnceLock::new() }), place: None }
    }

    #[doc(hidden)]
    pub fn at(self, place: &str) -> Self {
        Self { place: Some(place.into()), ..self }
    }

    pub(crate) fn gram(&self) -> Option<&InnerGram> {
        if let Origin::Gram(gram, _) = &self.source.origin { Some(gram) } else { None }
    }

    pub(crate) fn pixels(&self) -> Result<Pixels> {
        let Source { origin, paint, mipmaps } = &*self.source;
        let mipmaps = match mipmaps.get() {
            Some(known) => known,
            None => {
                let texels = paint(origin, FIRST_SIDE).map_err(|error| {
                    self.place.iter().fold(error, |error, place| error.at(place))
                })?;
                mipmaps.get_or_init(|| Arc::new(Mipmaps::new(texels)))
            }
        };
        Ok(Pixels { texture: self.clone(), mipmaps: mipmaps.clone() })
    }
}

impl PartialEq for Texture {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.source, &other.source)
            || match (&self.source.origin, &other.source.origin) {
                (Origin::Png(ours), Origin::Png(theirs)) => ours == theirs,
                (Origin::Gram(ours, depth), Origin::Gram(theirs, other)) => {
                    depth == other && ours.is_same_as(theirs)
                }
                (Origin::Png(_) | Origin::Gram(..), _) => false,
            }
    }
}

impl fmt::Debug for Texture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.source.origin {
            Origin::Gram(_, depth) => write!(f, "texture(a gram, {depth})"),
            Origin::Png(_) => f.write_str("texture(a PNG)"),
        }
    }
}

struct Mipmaps {
    /// From the first size down to one texel, each with its normal map, once that is needed.
    levels: Vec<(Texels, OnceLock<Texels>)>,
    /// The larger sizes of a gram. One is `None` if it has been refused, as for want of memory.
    finer: [OnceLock<Option<Texels>>; DOUBLINGS],
    is_translucent: bool,
}

impl Mipmaps {
    fn new(texels: Texels) -> Self {
        // The edge of a hole is partly clear too, but its opacity changes from one texel to the next.
        let is_veil = |pair: &&[Rgb]| {
            let [own, next] = [pair[0], pair[1]].map(color::opacity);
            (8..248).contains(&own) && own.abs_diff(next) < 4
        };
        let inked = texels.colors.iter().filter(|&&own| color::opacity(own) > 0).count();
        let is_translucent = 3 * texels.colors.windows(2).filter(is_veil).count() > inked;
        let levels = texels.mipmaps().into_iter().map(|level| (level, OnceLock::new())).collect();
        Self { levels, finer: Default::default(), is_translucent }
    }
}

/// A texture that has been made into pixels.
pub struct Pixels {
    pub texture: Texture,
    mipmaps: Arc<Mipmaps>,
}

impl Pixels {
    /// Its colour from afar. The opacity is the share of it that is not a hole.
    #[inline]
    pub fn mean(&self) -> Rgb {
        self.mipmaps.levels[self.mipmaps.levels.len() - 1].0.colors[0]
    }

    /// Whether much of it lets some light through, beyond having holes.
    pub fn is_translucent(&self) -> bool {
        self.mipmaps.is_translucent
    }

    fn level(&self, count: f64) -> &(Texels, OnceLock<Texels>) {
        let levels = &self.mipmaps.levels;
        levels.iter().rev().find(|(own, _)| own.colors.len() as f64 >= count).unwrap_or(&levels[0])
    }

    /// Its smallest size that has so many texels, or else its largest.
    pub fn colors(&self, count: f64) -> &Texels {
        let first = &self.level(count).0;
        let is_enough =
            |&doublings: &usize| (first.colors.len() << (2 * doublings)) as f64 >= count;
        let doublings = (0..DOUBLINGS).find(is_enough).unwrap_or(DOUBLINGS);
        let Source { origin: origin @ Origin::Gram(..), paint, .. } = &*self.texture.source else {
            return first;
        };
        let drawn = |doublings: usize| {
            let draw =
                || Some(paint(origin, FIRST_SIDE << doublings).ok()?.mipmaps().swap_remove(0));
            self.mipmaps.finer[doublings - 1].get_or_init(draw).as_ref()
        };
        (1..=doublings).rev().find_map(drawn).unwrap_or(first)
    }

    /// All of a PNG, or a gram with at least so many texels, unless it is very long and thin.
    pub fn for_a_file(&self, count: f64) -> &Texels {
        let first = &self.mipmaps.levels[0].0;
        self.colors(count.min(4.0 * first.colors.len() as f64).max(first.colors.len() as f64))
    }

    /// The smallest size of its normal map that has so many texels, or else the largest.
    pub fn normals(&self, count: f64) -> &Texels {
        let (colors, normals) = self.level(count.min(BUMP_TEXELS as f64 / 2.0));
        normals.get_or_init(|| colors.normals())
    }
}
