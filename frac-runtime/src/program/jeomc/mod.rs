//! JEoMC's fractal objects, and the animation that drawing them adds to.

mod outline;
mod shape;

pub use shape::{CIRCLE, Color, SQUARE, Shape, TRIANGLE, color_named, rgb};

use super::run::{defer, tell, write_picture};
use super::{Place, at};
use crate::Result;
use crate::api::animation::thinned;
use crate::camera::settings::check_frames;
use crate::camera::view::View;
use crate::encode::sequence::Sequence;
use crate::error::fail;
use crate::figure::Figure;
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::grammar::appearance::Appearance;
use crate::support::threads::lock;
use outline::Artwork;
use std::sync::{Arc, Mutex};

const FRAME_DELAY: u32 = 500;
/// Sizes are in hundredths of the canvas.
const FULL_SIZE: i32 = 100;

#[derive(Clone, Copy)]
struct ShapeStyle {
    size: i32,
    thickness: i32,
    /// The fill at the bottom and at the top.
    fill: [Color; 2],
    border: Color,
}

#[derive(Clone, Copy)]
struct Frame {
    shape: Shape,
    style: ShapeStyle,
    /// For `printf`: how much the shape's portion is enlarged.
    enlarged: Option<f64>,
}

static STYLE: Mutex<ShapeStyle> = Mutex::new(ShapeStyle {
    size: FULL_SIZE,
    thickness: 2,
    fill: [Color(0x2f5fc4), Color(0x7fd4e6)],
    border: Color(0x111111),
});
static FRAMES: Mutex<Vec<Frame>> = Mutex::new(Vec::new());

fn at_least(least: i32, value: i32, what: &str, place: Place) -> Result<i32> {
    at(place, || {
        if value < least {
            fail!(Program, "{what} must be {least} or more, but it is {value}")
        } else {
            Ok(value)
        }
    })
}

pub fn size(size: i32, place: Place) -> Result {
    lock(&STYLE).size = at_least(1, size, "a size", place)?;
    Ok(())
}

pub fn thickness(pixels: i32, place: Place) -> Result {
    lock(&STYLE).thickness = at_least(0, pixels, "a thickness", place)?;
    Ok(())
}

pub fn color(color: Color) {
    gradation(color, color);
}

pub fn gradation(bottom: Color, top: Color) {
    lock(&STYLE).fill = [bottom, top];
}

pub fn border_color(color: Color) {
    lock(&STYLE).border = color;
}

pub fn draw(shape: Shape, place: Place) -> Result {
    let style = *lock(&STYLE);
    let fill = shape.color.map_or(style.fill, |color| [color; 2]);
    add(
        Frame { shape, style: ShapeStyle { size: shape.size(), fill, ..style }, enlarged: None },
        place,
    )
}

pub fn printf(times: i32, place: Place) -> Result {
    let times = at_least(1, times, "an enlargement", place)?;
    let last = lock(&FRAMES).last().copied();
    let Some(last) = last else {
        return at(place, || {
            fail!(Program, "`printf` shows a portion of the last fractal, but none has been drawn")
        });
    };
    add(Frame { enlarged: Some(times.into()), ..last }, place)
}

fn add(frame: Frame, place: Place) -> Result {
    let mut frames = lock(&FRAMES);
    at(place, || check_frames(frames.len() + 1))?;
    frames.push(frame);
    defer("shapes", write, place);
    Ok(())
}

fn write(place: Place) -> Result {
    let frames = std::mem::take(&mut *lock(&FRAMES));
    if frames.iter().all(|frame| frame.style.size < 5) {
        tell(format_args!(
            "warning: {place}: the picture is tiny: a size is in hundredths of the canvas"
        ));
    }
    // All frames share one view, so that sizes can be compared.
    let reach = frames.iter().map(Artwork::reach).fold(0.5, f64::max);
    let widest = frames.iter().map(|frame| frame.style.thickness).max().unwrap_or(0) as f32;
    write_picture(place, |settings| {
        let frames = thinned(frames, settings.frames);
        Ok(Sequence::new(frames.len(), FRAME_DELAY, move |index, settings| {
            let closer =
                settings.close_up.map_or(1.0, |close_up| close_up.magnification.clamp(1.0, 4.0));
            let pixel = 2.0 * reach / f64::from(settings.size.0.min(settings.size.1)) / closer;
            let artwork = Arc::new(Artwork { frame: frames[index], pixel, reach });
            let figure =
                Figure::measured(artwork, Appearance::default(), &settings.progress.part(0.0))?;
            Ok(View::around(Bounds::square(Point::ZERO, reach), widest, Arc::new(figure), settings)
                .into())
        }))
    })
}
