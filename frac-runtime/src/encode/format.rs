//! The kinds of file.

use crate::Result;
use crate::error::fail;
use std::path::Path;

/// A kind of picture file.
///
/// ```
/// use frac_runtime::{Format, Gram};
///
/// let mut svg = Vec::new();
/// Gram::new("F+F").with_angle(90.0).draw(0).write(&mut svg, Format::Svg)?;
/// assert!(svg.starts_with(b"<svg"));
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A GIF, still or animated.
    Gif,
    /// A PNG, or for an animation an APNG.
    Png,
    /// An SVG that suits a pen plotter. Of an animation it holds one frame.
    Svg,
}

impl Format {
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "gif" => Some(Self::Gif),
            "png" => Some(Self::Png),
            "svg" => Some(Self::Svg),
            _ => None,
        }
    }

    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Gif => "gif",
            Self::Png => "png",
            Self::Svg => "svg",
        }
    }

    pub(crate) fn of(path: &Path) -> Result<Self> {
        match path.extension().and_then(|extension| Self::named(extension.to_str()?)) {
            Some(format) => Ok(format),
            None => fail!(Settings, "`{}` must end in .gif, .png or .svg", path.display()),
        }
    }
}
