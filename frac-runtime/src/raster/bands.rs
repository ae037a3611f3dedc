//! Cuts the canvas into bands, and paints them on threads.
//!
//! What the painter skips depends on what its band holds so far. So a summary's bands are fixed
//! by the canvas alone, and the number of threads cannot change a pixel.

use super::SAMPLES;
use super::image::{Image, Pixels};
use super::painter::Painter;
use super::stream::StreamPainter;
use super::surface::{Layering, Surface};
use crate::Result;
use crate::camera::settings::Settings;
use crate::camera::view::View;
use crate::figure::Body;
use crate::figure::summary::traverse::Placed;
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;
use crate::support::threads::lock;
use crate::support::{memory, threads};
use crate::text::color::Rgb;
use std::{ops::Range, sync::Mutex};

const BAND_PIXELS: usize = 1 << 17;
const FEWEST_ROWS: usize = 64;
/// The most pixels painted at once. In colour each has 34 bytes of samples.
const SLAB_PIXELS: usize = 1 << 23;
/// Memory for sprites, over all threads.
const SPRITE_BYTES: usize = 192 << 20;

/// One band's pixels.
enum Target<'a> {
    Tones(&'a mut [u8]),
    Colors(&'a mut [Rgb]),
}

fn band_rows(width: u32) -> usize {
    (BAND_PIXELS / width as usize).max(FEWEST_ROWS)
}

/// The runs of rows in which a canvas can be rendered within a bounded memory.
pub fn slabs((width, height): (u32, u32)) -> impl Iterator<Item = Range<u32>> {
    let rows = (SLAB_PIXELS / width as usize / band_rows(width)).max(1) * band_rows(width);
    (0..height).step_by(rows).map(move |top| top..height.min(top + rows as u32))
}

/// Renders the whole canvas, or one of its [`slabs`].
pub fn render(view: &View, rows: Range<u32>, settings: &Settings) -> Result<Image> {
    let width = view.size.0 as usize;
    let mut pixels = match view.figure.only_ink {
        Some(ink) => Pixels::Tones { ink, tones: memory::filled(0, width * rows.len())? },
        None => Pixels::Colors(memory::filled(0, width * rows.len())?),
    };
    for slab in slabs(view.size).filter(|slab| rows.contains(&slab.start)) {
        let part =
            (slab.start - rows.start) as usize * width..(slab.end - rows.start) as usize * width;
        let target = match &mut pixels {
            Pixels::Tones { tones, .. } => Target::Tones(&mut tones[part]),
            Pixels::Colors(colors) => Target::Colors(&mut colors[part]),
        };
        render_slab(view, slab, target, settings)?;
    }
    let background = view.figure.appearance().background;
    Ok(Image { width: view.size.0, height: rows.len() as u32, background, pixels })
}

fn render_slab(view: &View, slab: Range<u32>, target: Target, settings: &Settings) -> Result {
    let (figure, width) = (&*view.figure, view.size.0 as usize);
    let (rows, in_color) = match &figure.body {
        Body::Summary { .. } => (band_rows(view.size.0), Layering::Under),
        // Unless it can skip, each band walks the whole stream, so there is one to a thread.
        Body::Stream { source, .. } => {
            let bands =
                if source.can_skip() { settings.threads * 4 - 3 } else { settings.threads.min(4) };
            (slab.len().div_ceil(bands), Layering::Over)
        }
    };
    let targets: Vec<Mutex<Target>> = match target {
        Target::Tones(all) => {
            all.chunks_mut(rows * width).map(Target::Tones).map(Mutex::new).collect()
        }
        Target::Colors(all) => {
            all.chunks_mut(rows * width).map(Target::Colors).map(Mutex::new).collect()
        }
    };
    let layering = if figure.only_ink.is_some() { Layering::Plain } else { in_color };
    let workers = settings.threads.min(targets.len());
    let mut states: Vec<_> = (0..workers).map(|_| (Surface::default(), None)).collect();
    let job = |(surface, painter): &mut (Surface, Option<_>), band: usize| {
        let top = slab.start as usize + band * rows;
        let height = rows.min(slab.end as usize - top);
        let progress = settings.progress.part(height as f64 / f64::from(view.size.1));
        surface.reset(0, (top * SAMPLES) as i64, width * SAMPLES, height * SAMPLES, layering)?;
        let inks = match &figure.body {
            Body::Summary { summary, root, tint } => {
                let map = Transform::linear(Point::EAST * SAMPLES as f64).after(&view.projection);
                let most_bytes = SPRITE_BYTES / settings.threads;
                painter
                    .get_or_insert_with(|| Painter::new(summary, view, most_bytes, settings.work))
                    .paint_root(
                        surface,
                        *root,
                        Placed::whole(map, *tint, summary.appearance.width),
                    )?;
                progress.advance(1.0);
                summary.inks()
            }
            Body::Stream { .. } => {
                let mut painter = StreamPainter::new(surface);
                view.project(&mut painter, 0.0, settings.work, &progress)?;
                painter.inks
            }
        };
        match &mut *lock(&targets[band]) {
            Target::Tones(tones) => surface.resolve_tones(tones),
            Target::Colors(colors) => {
                surface.resolve_colors(&inks, figure.appearance().background, colors)
            }
        }
        Ok(())
    };
    threads::map_with(&mut states, targets.len(), &job).map(drop)
}
