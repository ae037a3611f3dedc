//! The bit of surface that a sample sees.

use crate::geometry::{Point3, Vector};
use crate::text::color::Rgb;

/// Where a mark inks a sample only because it has been widened, it lies this many pixels further back.
pub const SETBACK: f64 = 24.0;

/// Normals that are no further apart than this are alike.
const ALIKE: f64 = 0.12;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// It is too small to have a side that faces the light.
    Speck,
    /// It is on a ball or a stem, whose normal is that after the lens.
    Round,
    /// It is on a face of a solid, or on a sheet with two sides. Their normals are those before the lens.
    Face,
    Sheet,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Facet {
    pub color: Rgb,
    /// Ten bits each for the x and the y of its normal, nine for the z, two for its kind, and one if it is set back.
    packed: u32,
}

impl Facet {
    /// The steps in one unit of each of a normal's coordinates, and where its bits start.
    const PARTS: [(f64, u32); 3] = [(511.0, 0), (511.0, 10), (255.0, 20)];

    /// `normal` is a unit vector.
    #[inline]
    pub fn new(color: Rgb, normal: Point3, kind: Kind) -> Self {
        let part = |value: f64, (steps, shift): (f64, u32)| {
            ((value * steps + steps + 0.5) as i32 as u32 & (2 * steps as u32 + 1)) << shift
        };
        let [x, y, z] = Self::PARTS;
        Self {
            color,
            packed: part(normal.x, x) | part(normal.y, y) | part(normal.z, z) | (kind as u32) << 29,
        }
    }

    #[inline]
    pub fn round(color: Rgb, normal: Point3) -> Self {
        Self::new(color, normal, Kind::Round)
    }

    #[inline]
    pub const fn of_speck(color: Rgb) -> Self {
        Self { color, packed: 0 }
    }

    #[inline]
    pub fn with_color(self, color: Rgb) -> Self {
        Self { color, ..self }
    }

    /// That of a speck means nothing.
    #[inline]
    pub fn normal(self) -> Point3 {
        let part = |(steps, shift): (f64, u32)| {
            f64::from(self.packed >> shift & (2 * steps as u32 + 1)) * steps.recip() - 1.0
        };
        let [x, y, z] = Self::PARTS;
        Point3::new(part(x), part(y), part(z))
    }

    /// Whether it would be lit about as another is.
    #[inline]
    pub fn is_like(self, other: Self) -> bool {
        let apart = self.normal() - other.normal();
        self == other
            || self.color == other.color
                && self.kind() == other.kind()
                && apart.dot(apart) < ALIKE * ALIKE
    }

    #[inline]
    pub fn kind(self) -> Kind {
        [Kind::Speck, Kind::Round, Kind::Face, Kind::Sheet][self.packed as usize >> 29 & 3]
    }

    #[inline(always)]
    pub fn set_back(self, is_set_back: bool) -> Self {
        Self { packed: self.packed | u32::from(is_set_back) << 31, ..self }
    }

    /// Its true depth, from the one that a sample has for it.
    #[inline]
    pub fn depth(self, held: f64) -> f64 {
        held - SETBACK * f64::from(self.packed >> 31)
    }
}
