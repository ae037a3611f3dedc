//! JEoMC's fractal objects, and the animation that drawing them adds to.

mod outline;
mod shape;
pub(super) mod studio;

pub use shape::{CIRCLE, Color, SQUARE, Shape, TRIANGLE, color_named, rgb};

use super::place::{Place, at};
use super::run::{Deferred, Run, current};
use crate::Result;
use crate::camera::settings::check_frames;
use crate::camera::view::View;
use crate::encode::sequence::Sequence;
use crate::error::fail;
use crate::figure::Figure;
use crate::geometry::{Bounds, Point};
use crate::support::sample::thinned;
use crate::support::threads::lock;
use crate::turtle::width::Width;
use outline::Artwork;
use shape::at_least;
use std::sync::Arc;
use studio::{ShapeFrame, ShapeStyle};

/// In milliseconds.
const FRAME_DELAY: u32 = 500;

fn style() -> ShapeStyle {
    lock(&current().jeomc).style
}

pub fn size(size: i32, place: Place) -> Result {
    lock(&current().jeomc).style.size = at_least(1, size, "a size", place)?;
    Ok(())
}

pub fn thickness(pixels: i32, place: Place) -> Result {
    lock(&current().jeomc).style.thickness = at_least(0, pixels, "a thickness", place)?;
    Ok(())
}

pub fn color(color: Color) {
    gradation(color, color);
}

pub fn gradation(bottom: Color, top: Color) {
    lock(&current().jeomc).style.fill = [bottom, top];
}

pub fn border_color(color: Color) {
    lock(&current().jeomc).style.border = color;
}

pub fn draw(shape: Shape, place: Place) -> Result {
    let style = style();
    let fill = shape.color.map_or(style.fill, |color| [color; 2]);
    add(
        ShapeFrame {
            shape,
            style: ShapeStyle { size: shape.size(), fill, ..style },
            enlarged: None,
        },
        place,
    )
}

pub fn printf(times: i32, place: Place) -> Result {
    let times = at_least(1, times, "an enlargement", place)?;
    let last = lock(&current().jeomc).frames.last().copied();
    let Some(last) = last else {
        return at(place, || {
            fail!(Program, "`printf` shows a portion of the last fractal, but none has been drawn")
        });
    };
    add(ShapeFrame { enlarged: Some(times.into()), ..last }, place)
}

fn add(frame: ShapeFrame, place: Place) -> Result {
    let run = current();
    let frames = &mut lock(&run.jeomc).frames;
    at(place, || check_frames(frames.len() + 1))?;
    frames.push(frame);
    run.defer(Deferred::JeomcShapes, write, place);
    Ok(())
}

fn write(run: &Run, place: Place) -> Result {
    let frames = std::mem::take(&mut lock(&run.jeomc).frames);
    if frames.iter().all(|frame| frame.style.size < 5) {
        run.warn(place, "the picture is tiny: a size is in hundredths of the canvas");
    }
    // All frames share one view, so that sizes can be compared.
    let reach = frames.iter().map(Artwork::reach).fold(0.5, f64::max);
    let widest = frames.iter().map(|frame| frame.style.thickness).max().unwrap_or(0) as f32;
    run.write_picture(place, |settings| {
        let frames = thinned(frames, settings.frames);
        let appearance = run.appearance();
        Ok(Sequence::new(frames.len(), FRAME_DELAY, move |index, settings| {
            // The artwork is cut only as finely as the canvas can show, with a little more for a
            // close-up.
            let closer =
                settings.close_up.map_or(1.0, |close_up| close_up.magnification.clamp(1.0, 4.0));
            let pixel = 2.0 * reach / f64::from(settings.size.0.min(settings.size.1)) / closer;
            let artwork = Arc::new(Artwork { frame: frames[index], pixel, reach });
            let figure =
                Figure::measured(artwork, appearance.clone(), &settings.budget.progress.part(0.0))?;
            Ok(View::around(
                Bounds::square(Point::ZERO, reach),
                Width::pixels(widest),
                Arc::new(figure),
                settings,
            )
            .into())
        }))
    })
}
