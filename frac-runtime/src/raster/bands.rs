//! Cuts the canvas into horizontal bands, and paints them on threads.
//!
//! What the painter skips depends on what its band holds so far. So a summary's bands are fixed by
//! the canvas alone, and the number of threads cannot change a pixel. A slab is a run of bands that
//! is small enough to hold in memory at once.

use super::image::{Image, Pixels};
use super::ink::Inks;
use super::painter::Painter;
use super::plain::PlainPainter;
use super::solid::render_solid;
use super::sprite_cache::SharedSprites;
use super::surface::{Layering, Surface};
use super::{SAMPLES, density, translucent};
use crate::Result;
use crate::camera::project::Detail;
use crate::camera::view::View;
use crate::figure::summary::tufts::Tufts;
use crate::figure::{Body, Rooted};
use crate::support::budget::Budget;
use crate::support::threads::lock;
use crate::support::{memory, threads};
use crate::text::color::Rgb;
use crate::text::shading::Shading;
use std::{ops::Range, sync::Mutex};

const BAND_PIXELS: usize = 1 << 17;
const FEWEST_ROWS: usize = 64;
/// The most pixels painted at once. In colour each has 34 bytes of samples.
const SLAB_PIXELS: usize = 1 << 23;

/// What a thread keeps from one band to the next.
#[derive(Default)]
struct Worker<'a> {
    surface: Surface,
    painter: Option<Painter<'a>>,
}

fn band_rows(width: u32) -> usize {
    (BAND_PIXELS / width as usize).max(FEWEST_ROWS)
}

/// The rows of each slab of a canvas.
pub fn slabs((width, height): (u32, u32)) -> impl Iterator<Item = Range<u32>> {
    let rows = (SLAB_PIXELS / width as usize / band_rows(width)).max(1) * band_rows(width);
    (0..height).step_by(rows).map(move |top| top..height.min(top + rows as u32))
}

/// Renders the whole canvas, or one of its [`slabs`].
pub fn render(view: &View, rows: Range<u32>, budget: &Budget) -> Result<Image> {
    if let Body::Solid(solid) = &view.figure.body {
        return render_solid(view, solid, rows, budget);
    }
    let background = view.figure.appearance().background;
    let pixels = match view.figure.only_color {
        _ if view.figure.is_translucent => Pixels::Colors(render_translucent(view, &rows, budget)?),
        Some(color) => {
            let resolve = |surface: &Surface, _: &_, tones: &mut _| surface.resolve_tones(tones);
            Pixels::Tones { color, tones: render_rows(view, &rows, budget, &resolve)? }
        }
        None => Pixels::Colors(render_rows(view, &rows, budget, &|surface, inks, colors| {
            surface.resolve_colors(inks, background, colors)
        })?),
    };
    let mut image = Image { width: view.size.0, height: rows.len() as u32, background, pixels };
    if view.figure.appearance().shading == Shading::Density {
        density::fade_sparse(&mut image, view, rows.start, budget)?;
    }
    Ok(image)
}

/// Each band may go through all the marks, so there are few.
fn render_translucent(view: &View, all: &Range<u32>, budget: &Budget) -> Result<Vec<Rgb>> {
    let width = view.size.0 as usize;
    let mut pixels = memory::filled(0, width * all.len())?;
    let is_backwards = matches!(view.figure.body, Body::Summary(_)) && !view.is_exact;
    let bands = if is_backwards { 4 } else { budget.thread_count().min(4) };
    let rows = all.len().div_ceil(bands).min((SLAB_PIXELS / 4).div_ceil(width));
    let targets = Vec::from_iter(pixels.chunks_mut(rows * width).map(Mutex::new));
    let mut surfaces =
        Vec::from_iter((0..budget.thread_count().min(4)).map(|_| Surface::default()));
    threads::map_with(&mut surfaces, targets.len(), &|surface, band| {
        let mut target = lock(&targets[band]);
        let (top, height) = (all.start as usize + band * rows, target.len() / width);
        surface.reset(
            0,
            (top * SAMPLES) as i64,
            width * SAMPLES,
            height * SAMPLES,
            if is_backwards { Layering::Under } else { Layering::Over },
        )?;
        let budget = budget.step(height as f64 / f64::from(view.size.1));
        translucent::paint(view, surface, &mut target, &budget)?;
        // A walk reports its own progress.
        budget.progress.advance(f64::from(u8::from(matches!(view.figure.body, Body::Summary(_)))));
        Ok(())
    })?;
    Ok(pixels)
}

/// Writes the pixels of a band, from its surface and the colour of each ink.
type Resolve<'a, T> = dyn Fn(&Surface, &[Rgb], &mut [T]) + Sync + 'a;

fn render_rows<T: Copy + Default + PartialEq + Send>(
    view: &View,
    all: &Range<u32>,
    budget: &Budget,
    resolve: &Resolve<T>,
) -> Result<Vec<T>> {
    let width = view.size.0 as usize;
    let threads = budget.thread_count();
    let mut pixels = memory::filled(T::default(), width * all.len())?;
    let tufts = match &view.figure.body {
        Body::Summary(Rooted { summary, root, .. }) if summary.pruned_at.is_some() => {
            Tufts::new(summary, *root, view.marks_on_canvas())
        }
        Body::Summary(_) | Body::Stream(_) | Body::Solid(_) => None,
    };
    for slab in slabs(view.size).filter(|slab| all.contains(&slab.start)) {
        let rows = match &view.figure.body {
            Body::Summary(_) => band_rows(view.size.0),
            Body::Stream(streamed) if streamed.source.can_skip() => {
                slab.len().div_ceil(threads * 4 - 3)
            }
            // Each band walks the whole stream, so there is only one to a thread.
            Body::Stream(_) | Body::Solid(_) => slab.len().div_ceil(threads.min(4)),
        };
        let own = &mut pixels[(slab.start - all.start) as usize * width..][..slab.len() * width];
        let targets = Vec::from_iter(own.chunks_mut(rows * width).map(Mutex::new));
        let sprites = SharedSprites::new(threads.min(targets.len()));
        let mut workers =
            Vec::from_iter((0..threads.min(targets.len())).map(|_| Worker::default()));
        threads::map_with(&mut workers, targets.len(), &|worker, band| {
            let top = slab.start as usize + band * rows;
            let band_rows = top..(top + rows).min(slab.end as usize);
            let budget = budget.step(band_rows.len() as f64 / f64::from(view.size.1));
            let colors = worker.paint(view, &sprites, tufts.as_ref(), band_rows, &budget)?;
            resolve(&worker.surface, &colors, &mut lock(&targets[band]));
            Ok(())
        })?;
    }
    Ok(pixels)
}

impl<'a> Worker<'a> {
    /// Paints some rows of pixels onto the surface, and returns the colour of each ink.
    fn paint(
        &mut self,
        view: &'a View,
        sprites: &'a SharedSprites,
        tufts: Option<&'a Tufts>,
        rows: Range<usize>,
        budget: &Budget,
    ) -> Result<Vec<Rgb>> {
        let layering = match view.figure.body {
            _ if view.figure.only_color.is_some() => Layering::Plain,
            Body::Summary(_) => Layering::Under,
            Body::Stream(_) | Body::Solid(_) => Layering::Over,
        };
        let top = (rows.start * SAMPLES) as i64;
        let [width, height] = [view.size.0 as usize, rows.len()].map(|side| side * SAMPLES);
        self.surface.reset(0, top, width, height, layering)?;
        match &view.figure.body {
            Body::Summary(rooted) => {
                let painter = match &mut self.painter {
                    Some(painter) => painter,
                    none => none.insert(Painter::new(
                        rooted,
                        view,
                        sprites.for_one_thread(),
                        tufts,
                        budget.work,
                    )?),
                };
                painter.paint_figure(&mut self.surface)?;
                budget.progress.advance(1.0);
                Ok(Inks(&rooted.summary.colors).colors())
            }
            Body::Stream(_) | Body::Solid(_) => {
                let mut painter = PlainPainter::new(&mut self.surface);
                view.project(&mut painter, Detail::All, budget)?;
                Ok(painter.colors)
            }
        }
    }
}
