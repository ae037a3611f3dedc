//! Paints a figure in space, with a depth buffer.
//!
//! The canvas is cut into fixed [`tile`]s, so threads cannot change a pixel. On each, the
//! [`painter`] goes through the summary from front to back, and skips what is hidden. Two small
//! pictures are painted first, for the [`relief`] and the [`shadow`]s, which the [`shade`] needs.

mod cloud;
mod curved;
mod grain;
mod marks;
mod pack;
mod painter;
mod pass;
mod polygon;
mod relief;
mod shade;
mod shadow;
mod stem;
mod tile;
pub mod visible;

use super::image::{Image, Pixels};
use crate::Result;
use crate::camera::ground::Ground;
use crate::camera::light::{Exposure, Light};
use crate::camera::view::View;
use crate::figure::solid::Solid;
use crate::geometry::{Point3, Similarity, Transform3, Vector};
use crate::support::budget::Budget;
use crate::support::threads::lock;
use crate::support::{memory, threads};
use crate::text::color::Rgb;
use painter::SolidPainter;
use pass::{Pass, Purpose};
use relief::Relief;
use shade::Shade;
use shadow::{ShadowMap, SunView};
use std::{ops::Range, sync::Mutex};
use tile::Samples;

/// A tile's size, in pixels.
const TILE_COLUMNS: usize = 256;
const TILE_ROWS: usize = 64;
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
    let pass = Pass::new(view, solid, view.size, Transform3::scaling(1.0));
    let shade = shade(&pass, &budget.step(SHADING * rows.len() as f64 / f64::from(view.size.1)))?;
    let budget = &budget.step(1.0 - SHADING);
    let background = shade.background;
    let height = rows.len() as u32;
    let color = |samples: &Samples, x, y| shade.color(samples, x, y);
    let mut colors = paint_tiles(
        &pass,
        rows.clone(),
        if shade.ground.is_some() { UNPAINTED } else { background },
        budget,
        &color,
    )?;
    if shade.ground.is_some() {
        let lines = Vec::from_iter(colors.chunks_mut(view.size.0 as usize).map(Mutex::new));
        threads::map(budget.thread_count(), lines.len(), &|line| {
            for (x, pixel) in
                lock(&lines[line]).iter_mut().enumerate().filter(|(_, pixel)| **pixel == UNPAINTED)
            {
                *pixel = color(&Samples::BLANK, x, rows.start as usize + line);
            }
            Ok(())
        })?;
    }
    Ok(Image { width: view.size.0, height, background, pixels: Pixels::Colors(colors) })
}

/// What lights a picture.
fn shade(own: &Pass, budget: &Budget) -> Result<Shade> {
    let Pass { view, solid, whole, .. } = *own;
    let appearance = view.figure.appearance();
    let light = Light::new(appearance.scene.light);

    let (size, factor) = Relief::size_for(view);
    let pass = Pass {
        purpose: Purpose::Relief,
        ..Pass::new(view, solid, size, Transform3::scaling(factor))
    };
    let depth = |samples: &Samples, _, _| samples.coverage_and_depth();
    let depths = paint_tiles(&pass, 0..size.1, [0.0; 2], &budget.step(0.3), &depth)?;
    let relief = Relief::new(depths, size.0 as usize, factor);

    let (centre, radius) = whole.circle(solid.root_node());
    let gain = own.most_gain(centre, radius);
    let sphere =
        (own.point(centre), radius * gain + own.pen_radius(whole.widest(solid.root_node()), gain));
    let ground = Ground::of(solid, &whole.map);
    let on_ground = |point: Point3| {
        ground.map(|ground| ground.at(point.flat())).filter(|(_, share)| *share > 0.0)
    };
    let seen = relief.points().filter_map(|point| match point.z.is_finite() {
        true => Some(point),
        false => on_ground(point).map(|(at, _)| at),
    });
    let sun = SunView::new(light.to_sun, view.size.0.max(view.size.1).into(), sphere, seen);
    let pass = Pass { purpose: Purpose::Shadows, ..Pass::new(view, solid, sun.size, sun.map) };
    let depths = |samples: &Samples, _, _| samples.depths.map(|depth| depth as f32);
    let cells = paint_tiles(&pass, 0..sun.size.1, shadow::BARE, &budget.step(0.7), &depths)?;
    Ok(Shade {
        light,
        relief,
        shadows: ShadowMap::new(sun, cells),
        ground: ground.map(|ground| (ground, light.to_color(ground.lit(&light, Exposure::OPEN)))),
        background: appearance.background,
    })
}

/// Paints each tile, and gives `resolve(samples, x, y)` for each pixel that is not `bare`.
fn paint_tiles<T: Clone + Send>(
    pass: &Pass,
    rows: Range<u32>,
    bare: T,
    budget: &Budget,
    resolve: &(impl Fn(&Samples, usize, usize) -> T + Sync),
) -> Result<Vec<T>> {
    let width = pass.size.0 as usize;
    let mut pixels = memory::filled(bare, width * rows.len())?;
    let bands = Vec::from_iter(pixels.chunks_mut(width * TILE_ROWS).map(Mutex::new));
    let mut painters = Vec::from_iter(
        (0..budget.thread_count().min(bands.len())).map(|_| SolidPainter::new(pass, budget.work)),
    );
    threads::map_with(&mut painters, bands.len(), &|painter, index| {
        let mut band = lock(&bands[index]);
        let top = rows.start as usize + index * TILE_ROWS;
        let height = band.len() / width;
        painter.meter.reset();
        for left in (0..width).step_by(TILE_COLUMNS) {
            painter.paint(left..width.min(left + TILE_COLUMNS), top..top + height)?;
            painter
                .tile
                .drain(|samples, x, y| band[(y - top) * width + x] = resolve(samples, x, y));
        }
        budget.progress.advance(height as f64 / f64::from(pass.size.1));
        Ok(())
    })?;
    Ok(pixels)
}

#[cfg(test)]
mod tests;
