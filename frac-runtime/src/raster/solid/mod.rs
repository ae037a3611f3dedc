//! Paints a figure in space, with a depth buffer.
//!
//! On each [`tile`] of the canvas, the [`painter`] goes through the summary from front to back, and skips what is hidden. Small
//! pictures are painted first, for the [`relief`] and the [`shadow`]s, which the [`shade`] needs.

pub mod card;
mod cascades;
mod cloud;
mod curved;
mod facet;
mod fragments;
mod grain;
mod lens;
mod marks;
mod occlusion;
mod pack;
mod painter;
mod pass;
mod polygon;
mod relief;
pub mod shade;
mod shadow;
mod stem;
mod textured;
mod tile;
mod tiling;
pub mod visible;

use super::image::{Image, Pixels};
use crate::Result;
use crate::camera::view::View;
use crate::figure::solid::Solid;
use crate::geometry::{Point, Similarity, Transform3};
use crate::support::budget::Budget;
use crate::support::threads::{self, lock};
use crate::text::color::Rgb;
use pass::Pass;
use shade::Shade;
use std::{ops::Range, sync::Mutex};
use tile::Purpose;
use tiling::paint_tiles;

/// About the share of the work that the relief and the shadows take.
const SHADING: f64 = 0.3;

/// Stands for a pixel with no ink. It is no colour, since a clear one is always white.
const UNPAINTED: Rgb = 0xff00_0000;

/// Renders some rows of the canvas.
pub fn render_solid(
    view: &View,
    solid: &Solid,
    rows: Range<u32>,
    budget: &Budget,
) -> Result<Image> {
    let shade = Shade::new(
        view,
        solid,
        &budget.step(SHADING * rows.len() as f64 / f64::from(view.size.1)),
    )?;
    let (budget, background) = (&budget.step(1.0 - SHADING), shade.stage.background);
    let pass = Pass::new(view, solid, Purpose::Colors, view.size, Transform3::scaling(1.0))?;
    let bare = if shade.stage.ground.is_some() { UNPAINTED } else { background };
    let mut colors =
        paint_tiles(&pass, rows.clone(), bare, budget, &|samples, fragments, x, y| {
            shade.color(samples, fragments, x, y)
        })?;
    if bare == UNPAINTED {
        let lines = Vec::from_iter(colors.chunks_mut(view.size.0 as usize).map(Mutex::new));
        threads::map(budget.thread_count(), lines.len(), &|line| {
            for (x, pixel) in
                lock(&lines[line]).iter_mut().enumerate().filter(|(_, pixel)| **pixel == UNPAINTED)
            {
                *pixel = shade
                    .behind(Point::new(x as f64 + 0.5, f64::from(rows.start) + line as f64 + 0.5));
            }
            Ok(())
        })?;
    }
    Ok(Image {
        width: view.size.0,
        height: rows.len() as u32,
        background,
        pixels: Pixels::Colors(colors),
    })
}

#[cfg(test)]
mod tests;
