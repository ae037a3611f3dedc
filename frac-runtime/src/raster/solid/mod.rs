//! Paints a figure in space, with a depth buffer.
//!
//! The canvas is cut into fixed [`tile`]s, so threads cannot change a pixel. On each, the
//! [`painter`] goes through the summary from front to back, and skips what is hidden. A small
//! picture is painted first, from whose depths the [`shade`] is worked out.

mod painter;
mod shade;
mod shapes;
mod tile;

use super::image::{Image, Pixels};
use crate::Result;
use crate::camera::view::View;
use crate::figure::solid::Solid;
use crate::support::budget::Budget;
use crate::support::threads::lock;
use crate::support::{memory, threads};
use painter::SolidPainter;
use shade::Shade;
use std::{ops::Range, sync::Mutex};
use tile::Samples;

/// A tile's size, in pixels.
const TILE_COLUMNS: usize = 256;
const TILE_ROWS: usize = 64;

/// Renders some rows of the canvas.
pub fn render_solid(
    view: &View,
    solid: &Solid,
    rows: Range<u32>,
    budget: &Budget,
) -> Result<Image> {
    let small = Shade::small_view(view);
    let depth = |samples: &Samples, _, _| samples.coverage_and_depth();
    let depths = paint_tiles(&small, solid, 0..small.size.1, [0.0; 2], &budget.step(0.0), &depth)?;
    let shade = Shade::new(&depths, small.size, small.pen_scale / view.pen_scale);

    let background = view.figure.appearance().background;
    let height = rows.len() as u32;
    let color = |samples: &Samples, x, y| shade.color(samples, x, y, background);
    let colors = paint_tiles(view, solid, rows, background, budget, &color)?;
    Ok(Image { width: view.size.0, height, background, pixels: Pixels::Colors(colors) })
}

/// Paints each tile, and gives `resolve(samples, x, y)` for each pixel that is not `bare`.
fn paint_tiles<T: Clone + Send>(
    view: &View,
    solid: &Solid,
    rows: Range<u32>,
    bare: T,
    budget: &Budget,
    resolve: &(impl Fn(&Samples, usize, usize) -> T + Sync),
) -> Result<Vec<T>> {
    let width = view.size.0 as usize;
    let mut pixels = memory::filled(bare, width * rows.len())?;
    let bands = Vec::from_iter(pixels.chunks_mut(width * TILE_ROWS).map(Mutex::new));
    let mut painters = Vec::from_iter(
        (0..budget.thread_count().min(bands.len()))
            .map(|_| SolidPainter::new(view, solid, budget.work)),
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
        budget.progress.advance(height as f64 / f64::from(view.size.1));
        Ok(())
    })?;
    Ok(pixels)
}
