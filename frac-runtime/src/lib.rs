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

#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod text;

/// The compiler links this crate for `text` and `limits` alone.
macro_rules! when_drawing {
    ($($item:item)*) => { $(#[cfg(feature = "engine")] $item)* };
}

when_drawing! {
    pub use api::animation::Animation;
    pub use api::colors::{hsl, mix, rgb};
    pub use api::drawing::Drawing;
    pub use api::marks::{Dot, Fill, Line, Line3, Lines, Lines3, Mark, Marks};
    pub use api::slider::Slider;
    pub use api::symbols::{Symbol, Symbols};
    pub use encode::{Report, format::Format};
    pub use error::{Error, ErrorKind, Result};
    pub use geometry::{bounds::Bounds, point::Point};
    pub use grammar::{action::Action, gram::Gram, role::Role, rule::Rule};
    pub use mesh::Mesh;
    pub use program::{Host, Picture, finish};
    pub use raster::image::Image;
}

#[cfg(feature = "engine")]
mod api;
#[cfg(feature = "engine")]
mod camera;
#[cfg(feature = "engine")]
mod derive;
#[cfg(feature = "engine")]
mod encode;
#[cfg(feature = "engine")]
mod error;
#[cfg(feature = "engine")]
mod figure;
#[cfg(feature = "engine")]
mod geometry;
#[cfg(feature = "engine")]
mod grammar;
#[cfg(feature = "engine")]
mod mesh;
#[cfg(feature = "engine")]
mod motion;
#[cfg(feature = "engine")]
#[doc(hidden)]
pub mod program;
#[cfg(feature = "engine")]
mod raster;
#[cfg(feature = "engine")]
mod support;
#[cfg(feature = "engine")]
mod turtle;
