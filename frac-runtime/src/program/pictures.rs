//! FRAC's system functions.

use super::run::{defer, session, with_progress, write_picture};
use super::{Place, at};
use crate::Result;
use crate::api::animation::Animation;
use crate::camera::settings::{CloseUp, Settings, check_frames};
use crate::encode::sequence::Sequence;
use crate::error::fail;
use crate::figure::Figure;
use crate::grammar::gram::Gram;
use crate::support::threads::lock;
use std::sync::{Arc, Mutex};

static FRAMES: Mutex<Vec<Arc<Figure>>> = Mutex::new(Vec::new());

fn natural(depth: i32) -> Result<u32> {
    match u32::try_from(depth) {
        Ok(depth) => Ok(depth),
        Err(_) => fail!(Settings, "a depth cannot be negative, but this one is {depth}"),
    }
}

/// The depth to draw at: the flag's, or else the program's.
pub(super) fn depth_to_draw(depth: i32, place: Place) -> Result<u32> {
    let chosen = session().options.depth;
    at(place, || chosen.map_or_else(|| natural(depth), Ok))
}

fn seeded(gram: &Gram) -> Gram {
    gram.clone().with_seed(session().options.seed.unwrap_or(gram.seed()))
}

pub fn draw(gram: &Gram, depth: i32, place: Place) -> Result {
    let drawing = seeded(gram).draw(depth_to_draw(depth, place)?);
    write_picture(place, |settings| drawing.sequence(settings))
}

pub fn close_up(
    gram: &Gram,
    depth: i32,
    x: f64,
    y: f64,
    magnification: f64,
    place: Place,
) -> Result {
    let drawing = seeded(gram).draw(depth_to_draw(depth, place)?);
    write_picture(place, |settings| {
        let close_up = settings.close_up.or(Some(CloseUp { x, y, magnification }));
        drawing.sequence(&Settings { close_up, ..settings.clone() }.checked()?)
    })
}

fn animate(make: fn(&Gram, u32) -> Animation, gram: &Gram, depth: i32, place: Place) -> Result {
    let animation = make(&seeded(gram), depth_to_draw(depth, place)?);
    write_picture(place, |settings| animation.sequence(settings))
}

pub fn grow(gram: &Gram, depth: i32, place: Place) -> Result {
    animate(Gram::grow, gram, depth, place)
}

pub fn zoom(gram: &Gram, depth: i32, place: Place) -> Result {
    animate(Gram::zoom, gram, depth, place)
}

pub fn trace(gram: &Gram, depth: i32, place: Place) -> Result {
    animate(Gram::trace, gram, depth, place)
}

/// Measures the figure now, so that a fault is reported at the call that has it.
pub fn frame(gram: &Gram, depth: i32, place: Place) -> Result {
    let mut drawing = seeded(gram).draw(depth_to_draw(depth, place)?);
    at(place, || {
        check_frames(lock(&FRAMES).len() + 1)?;
        let figure = with_progress(|settings| {
            drawing.settings = settings.clone();
            drawing.figure()
        })?;
        lock(&FRAMES).push(Arc::new(figure));
        defer("frames", write_frames, place);
        Ok(())
    })
}

fn write_frames(place: Place) -> Result {
    let figures = std::mem::take(&mut *lock(&FRAMES));
    write_picture(place, |settings| {
        Sequence::sweep(
            figures.into_iter().map(|figure| (figure, settings.close_up)).collect(),
            settings,
        )
    })
}

/// Rules may call this, on any thread, so it shows no progress.
pub fn derive(gram: &Gram, depth: i32, place: Place) -> Result<String> {
    at(place, || {
        let mut drawing = seeded(gram).draw(natural(depth)?);
        drawing.settings.work = session().options.settings.work;
        drawing.derive()
    })
}
