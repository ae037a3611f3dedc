//! Makes textures, and their pixels.

use crate::camera::settings::Settings;
use crate::camera::view::View;
use crate::error::fail;
use crate::geometry::{Point, Transform};
use crate::grammar::gram::Gram;
use crate::grammar::piece::InnerGram;
use crate::grammar::texture::{Origin, Texture};
use crate::raster::frame::Frame;
use crate::support::budget::Budget;
use crate::support::texels::Texels;
use crate::text::{color, png_file};
use crate::{Error, ErrorKind, Result, limits};
use std::borrow::Cow;

impl Texture {
    /// The picture of a flat gram at a depth, cut to its bounds. It is transparent where nothing is drawn, unless the gram has
    /// a background. A width in pixels is taken as on a canvas of 1024.
    pub fn of(gram: Gram, depth: u32) -> Self {
        Self::new(Origin::Gram(InnerGram::new(gram), depth), paint)
    }

    /// The picture in the bytes of a PNG file, such as `include_bytes!` gives. A fault in them is an error of the drawing that
    /// uses it.
    pub fn png(bytes: impl Into<Cow<'static, [u8]>>) -> Self {
        Self::new(Origin::Png(bytes.into()), paint)
    }
}

fn paint(origin: &Origin, side: u32) -> Result<Texels> {
    match origin {
        Origin::Png(bytes) => png_file::read(bytes)
            .map(|(width, height, colors)| Texels { width, height, colors })
            .map_err(|fault| Error::new(ErrorKind::Grammar, format!("this texture {fault}"))),
        Origin::Gram(InnerGram { gram: Some(gram), .. }, depth) => draw(gram, *depth, side)
            .map_err(|error| match error.kind() {
                ErrorKind::WorkLimit => Error::new(
                    ErrorKind::Limit,
                    "this texture takes too much work to draw; lower its depth",
                ),
                ErrorKind::Grammar
                | ErrorKind::Settings
                | ErrorKind::Limit
                | ErrorKind::Memory
                | ErrorKind::Io
                | ErrorKind::Program
                | ErrorKind::Stopped => error,
            }),
        Origin::Gram(..) => {
            let (count, levels) = (limits::GRAMS, limits::GRAM_LEVELS);
            fail!(
                Limit,
                "this texture has more than {count} grams in it, or {levels} within one another"
            )
        }
    }
}

/// It has one thread, since a painter may be waiting for it on each of the others.
fn draw(gram: &Gram, depth: u32, side: u32) -> Result<Texels> {
    if depth > limits::DEPTH {
        fail!(Limit, "a texture's depth must be from 0 to {}", limits::DEPTH);
    }
    let budget = Budget { work: limits::TEXTURE_WORK, threads: Some(1), ..Budget::default() };
    let usual = f64::from(Settings::default().size.0);
    let settings = Settings {
        size: (side, side),
        pen_scale: f64::from(side) / usual,
        budget,
        ..Settings::default()
    };
    let gram = if gram.background.is_some() {
        gram.clone()
    } else {
        gram.clone().with_background("transparent")
    };
    let figure = gram.draw(depth).figure(&settings)?;
    if figure.is_solid() {
        fail!(Grammar, "a texture must be a flat gram, but this one is in 3D");
    }
    let view = View::framed(figure.clone(), &settings);
    let view = match figure.has_marks() {
        false if figure.appearance().background == color::CLEAR => {
            fail!(Grammar, "this texture is blank: its gram draws nothing at depth {depth}")
        }
        false => View { size: (1, 1), ..view },
        true => {
            let bounds = figure.inked_bounds()?;
            let scale = f64::from(side) / bounds.width().max(bounds.height());
            // A lone line is as wide as its pen.
            let pen = f64::from(figure.widest.pixels) * settings.pen_scale;
            let pixels = |length: f64| ((length * scale + 1e-6).max(pen) as u32).clamp(1, side);
            let view = View { size: (pixels(bounds.width()), pixels(bounds.height())), ..view };
            let projection =
                Transform::pinned(Point::EAST * scale, true, bounds.centre(), view.middle());
            View { projection, ..view }
        }
    };
    let image = Frame::from(view).render(&settings.budget)?;
    Ok(Texels {
        width: image.width as usize,
        height: image.height as usize,
        colors: image.colors().into_owned(),
    })
}
