//! Cuts a picture into fixed tiles, so that threads cannot change a pixel.

use super::fragments::Fragment;
use super::painter::SolidPainter;
use super::pass::Pass;
use super::tile::Samples;
use crate::Result;
use crate::support::budget::Budget;
use crate::support::threads::lock;
use crate::support::{memory, threads};
use std::{ops::Range, sync::Mutex};

/// A tile's size, in pixels.
const TILE_COLUMNS: usize = 256;
pub const TILE_ROWS: usize = 64;

/// Paints each tile, and gives `resolve(samples, fragments, x, y)` for each pixel that is not `bare`.
pub fn paint_tiles<T: Clone + Send>(
    pass: &Pass,
    rows: Range<u32>,
    bare: T,
    budget: &Budget,
    resolve: &(impl Fn(&Samples, &[Vec<Fragment>], usize, usize) -> T + Sync),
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
            painter.tile.drain(|samples, fragments, x, y| {
                band[(y - top) * width + x] = resolve(samples, fragments, x, y)
            });
        }
        budget.progress.advance(height as f64 / f64::from(pass.size.1));
        Ok(())
    })?;
    Ok(pixels)
}
