//! Paints what is under a pixel: a mark, or a node that is [thinned](crate::figure::solid::thinning) to one.
//!
//! A grain or a thin stem inks at least about one sample, so that no twig is lost. That overstates its area, and the
//! outermost twigs would hide the rest. So it has its true depth only at as many samples as it truly covers. At the others it is
//! set back, and shows only if nothing lies close behind it. Among those that are set back to one layer, a sample takes each
//! with a chance in proportion to its true area.

use super::facet::{Facet, Kind, SETBACK};
use super::pass::{GRAIN, Pass, THINNEST_STEM};
use super::textured::OnStem;
use super::tile::{LAYER, Layering, Purpose, Tile};
use crate::figure::summary::NodeId;
use crate::figure::summary::placed::Placed;
use crate::geometry::bounds::{greatest, least};
use crate::geometry::{Point3, Similarity, Transform3};
use crate::marks::form::curve::Curve;
use crate::support::hash::{fraction, mix};

use crate::text::color;
use crate::turtle::width::Width;
use std::f64::consts::PI;

/// A grain that is wider than this has a side that faces the light.
const ROUND: f64 = 2.0;
/// A group's disc is at least this share of its radius. Any less would leave holes between cubes that touch.
const DISC: f64 = 0.85;
/// A sparse group inks about as much as a pen that is wider by this share of its radius.
const SPREAD: f64 = 0.4;

/// Its sizes are in pixels.
pub struct Grain {
    pub centre: Point3,
    /// The radius of the one mark that it is, and that of the group that it stands for.
    pub own: f64,
    pub extent: f64,
    /// The radius of its widest stroke, or else the least that a mark may have.
    pub pen: f64,
    pub area: f64,
    /// The node whose colours it has, if it does not have the pen's.
    pub mix: Option<NodeId>,
    /// It lies on a line that is long enough to have a side that faces the light.
    pub is_on_stem: bool,
    /// It is a sheet that is large enough to be lit by its own slant.
    pub is_sheet: bool,
}

impl Grain {
    /// A mark of this area. `length` is that of a stroke, and otherwise 0.
    #[inline]
    pub fn of_mark(centre: Point3, pen: f64, area: f64, length: f64) -> Self {
        let own = if length > 0.0 { 0.0 } else { (area / PI).sqrt() };
        Self {
            centre,
            own,
            extent: length / 4.0,
            pen,
            area,
            mix: None,
            is_on_stem: false,
            is_sheet: false,
        }
    }

    #[inline]
    pub fn radius(&self) -> f64 {
        greatest(self.own, greatest(self.pen + SPREAD * self.extent, DISC * self.extent))
    }

    /// `placed` gives its pen and its stretch of the path, and the axis of its mix or the normal of its sheet, in the same coordinates.
    #[inline]
    pub fn paint(
        &self,
        pass: &Pass,
        tile: &mut Tile,
        placed: impl FnOnce() -> (Placed<Transform3>, Point3),
    ) {
        let mut radius = self.radius();
        if tile.hides_speck(Point3 { z: self.centre.z - pass.layer(), ..self.centre }, radius) {
            return;
        }
        let (mut color, mut layering, mut slant) = (0, Layering::NONE, None);
        if pass.needs_colors || self.is_sheet {
            let (mut placed, axis) = placed();
            slant = if self.is_sheet { placed.map.axes.apply(axis).unit() } else { None };
            let hash = placed.hash();
            let outer = placed.color.texturing;
            if let Some(id) = self.mix {
                let facing = -placed.map.axes.apply(axis).z / placed.map.scale();
                let picked = pass.solid.mixes.of(id).pick(fraction(hash), facing, self.pen > GRAIN);
                placed.color = pass.solid.summary.colors.compose(placed.color, picked.color);
            }
            tile.has_holes = false;
            let axis = placed.map.axis().unit().filter(|_| self.pen > ROUND);
            if let Some((material, axis)) = pass.material(&placed).zip(axis) {
                // It is a short piece of a wide stem.
                let (at, own) = (
                    pass.lens.undo(self.centre),
                    self.pen / pass.lens.gain_at_depth(self.centre.z),
                );
                let sleeve = pass.sleeve(&placed, placed.width).moved(at, axis, own);
                let texture = OnStem::new(
                    pass,
                    material,
                    sleeve,
                    &Curve::straight(at, at + axis),
                    [own; 2],
                    [0.0; 2],
                );
                return tile.ball(self.centre, radius, Layering::NONE, |normal| {
                    texture.facet(0.0, normal, normal)
                });
            }
            let (tone, cover) = pass.solid.tone_of(&placed);
            // The area of a node has left out the holes of its own textures.
            let cover =
                if placed.color.texturing.untinted() == outer.untinted() { cover } else { 1.0 };
            if cover < 1.0 {
                radius = Self { own: self.own * cover.sqrt(), ..*self }.radius();
            }
            let density = cover * self.area / (PI * radius * radius);
            color = color::piled(tone, density);
            if pass.purpose == Purpose::Colors {
                layering = layering_for(hash, density, self.pen);
            } else if mix(hash) % 255 < color::opacity(color).into() {
                // Where only depths are wanted, so many grains are solid as make up their opacity. Those hide the rest.
                color = color::opaque(color);
            } else {
                return;
            }
        }
        if let Some(normal) = slant {
            // Its radius is that of its mean area, which is half of what it shows face on.
            let radius = radius * (2.0 * normal.z.abs()).sqrt();
            tile.speck(self.centre, radius, layering, Facet::new(color, normal, Kind::Sheet));
        } else if radius > ROUND || self.own > GRAIN || self.is_on_stem {
            let is_enlarged = self.is_on_stem && self.pen <= THINNEST_STEM;
            let layering = if is_enlarged { layering } else { Layering::NONE };
            tile.ball(self.centre, radius, layering, |normal| Facet::round(color, normal));
        } else {
            tile.speck(
                Point3 { z: self.centre.z - greatest(self.own, self.pen), ..self.centre },
                radius,
                layering,
                Facet::of_speck(color),
            );
        }
    }
}

/// `density` is a mark's true area over the area that it inks. One with a `pen` that is wide enough to see truly covers
/// its samples, so it is never set back.
#[inline]
pub fn layering_for(hash: u64, density: f64, pen: f64) -> Layering {
    // The least of some exponential variates is each with a chance in proportion to its rate.
    // This is close to −ln(throw), and several times quicker.
    let throw = fraction(mix(hash));
    let wait = 6.0 * (1.0 - throw) / ((1.0 + throw + 4.0 * throw.sqrt()) * density);
    let offset = 0.02 * (wait.to_bits() >> 32) as f64 / f64::from(u32::MAX);
    if pen > THINNEST_STEM {
        return Layering { offset, coverage: 0, phase: 1 };
    }
    Layering {
        offset: SETBACK + offset,
        coverage: (density * f64::from(u32::MAX)) as u32,
        phase: mix(hash) as u32,
    }
}

impl Pass<'_> {
    /// The least radius of a small mark that is no stroke. It is that of a fine pen, which would otherwise hide it.
    #[inline]
    pub fn least_radius(&self, pen: Width) -> f64 {
        least(self.pen_radius(Width::pixels(pen.pixels), 1.0), GRAIN)
    }

    /// How far a grain may be brought forward.
    #[inline]
    pub fn layer(&self) -> f64 {
        if self.purpose == Purpose::Colors { LAYER / 2.0 } else { 0.0 }
    }
}
