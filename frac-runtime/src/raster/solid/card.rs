//! Paints one twig of a figure for a leaf card. It has no light, which the game will give it, but for a little relief.

use super::facet::Kind;
use super::fragments::Fragment;
use super::pass::Pass;
use super::tile::{Purpose, Samples};
use super::tiling::paint_tiles;
use crate::Result;
use crate::camera::view::View;
use crate::figure::solid::Solid;
use crate::figure::summary::Stretch;
use crate::geometry::perspective::Perspective;
use crate::geometry::{Similarity, Transform3};
use crate::support::budget::Budget;
use crate::support::srgb::LEVELS;
use crate::support::texels::Texels;
use crate::text::color;

/// A stem that is more than this many pixels wide is left to the model's own triangles.
const WIDEST_STEM: f32 = 4.0;
/// The light changes by this share from the middle of a twig to its front, and from a slanting leaf to a square one.
const BY_DEPTH: f64 = 0.3;
const BY_SLANT: f64 = 0.5;

pub struct Subject {
    /// From the figure to the picture, where its middle has a depth of 0.
    pub map: Transform3,
    pub stretch: Stretch,
    /// From its middle to its front, in pixels.
    pub depth: f64,
}

/// The `view` is the usual one of the whole figure, which says how wide a pen in pixels is.
pub fn paint(
    view: &View,
    solid: &Solid,
    subject: &Subject,
    size: (u32, u32),
    budget: &Budget,
) -> Result<Texels> {
    let pass = Pass {
        whole: solid.placed(subject.map),
        lens: Perspective::NONE,
        scale: subject.map.scale() / view.projection.scale(),
        only: Some((subject.stretch, WIDEST_STEM)),
        ..Pass::new(view, solid, Purpose::Colors, size, Transform3::scaling(1.0))?
    };
    let levels = &*LEVELS;
    let resolve = |samples: &Samples, fragments: &[Vec<Fragment>], _, _| {
        let (mut light, mut count) = ([0.0; 3], 0_u8);
        for (sample, opaque) in samples.depths.into_iter().zip(samples.facets).enumerate() {
            let nearest =
                fragments.get(sample).and_then(|all| all.first()).map(|own| (own.depth, own.facet));
            let (depth, facet) = nearest.filter(|own| own.0 < opaque.0).unwrap_or(opaque);
            if depth.is_finite() {
                let slant =
                    if facet.kind() == Kind::Speck { 0.0 } else { facet.normal().z.abs() - 0.7 };
                let factor = 1.0 + BY_SLANT * slant
                    - BY_DEPTH * ((facet.depth(depth) / subject.depth).clamp(-1.0, 1.0) + 0.3);
                light
                    .iter_mut()
                    .zip(levels.linear(facet.color))
                    .for_each(|(sum, own)| *sum += own * factor as f32);
                count += 1;
            }
        }
        color::with_opacity(
            levels.color(light.map(|sum| sum / f32::from(count))),
            count.saturating_mul(64),
        )
    };
    let budget = Budget { threads: Some(1), ..budget.clone() };
    let colors = paint_tiles(&pass, 0..size.1, color::CLEAR, &budget, &resolve)?;
    Ok(Texels { width: size.0 as usize, height: size.1 as usize, colors })
}
