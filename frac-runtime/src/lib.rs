//! Expands L-systems and draws them to GIF, PNG and SVG.
//!
//! Drawing costs what the pixels cost, so depth 60 is as quick as depth 24.
//!
//! ```
//! use frac_runtime::{Format, Gram};
//!
//! let dragon = Gram::new("FX").with_angle(90.0).rule("X", "X+YF+").rule("Y", "-FX-Y");
//! let drawing = dragon.draw(60).size(256, 256);
//! assert_eq!(drawing.line_count()?, 2f64.powi(60));
//!
//! let mut gif = Vec::new();
//! drawing.write(&mut gif, Format::Gif)?;
//! assert!(gif.starts_with(b"GIF89a"));
//! # Ok::<(), frac_runtime::Error>(())
//! ```
//!
//! Start at [`Gram`]. The turtle starts at the origin facing east, with y up, and angles are in
//! degrees, anticlockwise.

#![warn(clippy::wildcard_enum_match_arm, reason = "a new action or mark must be met everywhere")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod text;

/// This crate's files, by their paths in it, which `frac2rs` writes into projects.
#[cfg(feature = "own-source")]
#[doc(hidden)]
pub mod source {
    pub static FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/files.rs"));
}

/// The compiler links this crate for `text` and `limits` alone.
macro_rules! when_drawing {
    ($($item:item)*) => { $(#[cfg(feature = "draw")] $item)* };
}

when_drawing! {
    pub use api::animation::Animation;
    pub use api::colors::{hsl, mix, rgb, rgba};
    pub use api::drawing::Drawing;
    pub use api::marks::{ArcMark, Dot, Fill, Line, Line3, Lines, Lines3, Mark, Marks, Surface};
    pub use api::slider::Slider;
    pub use api::symbols::{Symbol, Symbols};
    pub use api::values;
    pub use encode::{Report, format::Format};
    pub use error::{Error, ErrorKind, Result};
    pub use geometry::{Bounds, Point};
    pub use grammar::{action::Action, gram::Gram, role::Role, rule::Rule, texture::Texture};
    pub use mesh::{Mesh, MeshPart, MeshTexture, Placement};
    pub use program::{Host, Picture, finish};
    pub use raster::image::Image;
}

#[cfg(feature = "draw")]
mod api;
#[cfg(feature = "draw")]
mod camera;
#[cfg(feature = "draw")]
mod derive;
#[cfg(feature = "draw")]
mod encode;
#[cfg(feature = "draw")]
mod error;
#[cfg(feature = "draw")]
mod figure;
#[cfg(feature = "draw")]
mod geometry;
#[cfg(feature = "draw")]
mod grammar;
#[cfg(feature = "draw")]
mod marks;
#[cfg(feature = "draw")]
mod mesh;
#[cfg(feature = "draw")]
mod motion;
#[cfg(feature = "draw")]
#[doc(hidden)]
pub mod program;
#[cfg(feature = "draw")]
mod raster;
#[cfg(feature = "draw")]
mod support;
#[cfg(feature = "draw")]
mod turtle;
