//! From sequences to the bytes of a file.

pub mod changes;
pub mod file;
pub mod gif;
pub mod lzw;
pub mod palette;
pub mod patch;
pub mod png;
pub mod sequence;
pub mod svg;

use crate::Result;
use crate::camera::settings::Settings;
use crate::error::fail;
use sequence::{Report, Sequence};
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

/// The whole file is made in memory, so that nothing is written if drawing fails or is stopped.
pub(crate) fn encode(
    sequence: &Sequence,
    format: Format,
    settings: &Settings,
) -> Result<(Vec<u8>, Report)> {
    let mut report = Report { warnings: sequence.warnings.clone(), frames: 1 };
    let settings = &settings.step(1.0 - settings.progress.done());
    let bytes = match format {
        Format::Svg => {
            if sequence.count > 1 {
                report
                    .warnings
                    .push("an SVG cannot move, so it holds one frame of the animation".to_owned());
            }
            svg::encode(&(sequence.frame)(sequence.poster, settings)?.view, settings, &mut report)?
        }
        Format::Png if sequence.count == 1 => {
            png::still(&(sequence.frame)(0, settings)?.view, settings)?
        }
        Format::Png => {
            let frames = changes::frames(sequence, settings, &|patch, _| png::frame(patch))?;
            report.count(&frames, png::LONGEST_DELAY);
            png::animation(&frames, settings.size)?
        }
        Format::Gif => {
            let frames = changes::frames(sequence, settings, &gif::frame)?;
            report.count(&frames, gif::LONGEST_DELAY);
            gif::file(frames, settings.size)?
        }
    };
    Ok((bytes, report))
}

impl Report {
    /// Notes the number of frames, and warns of any that is longer than the format allows.
    fn count<T>(&mut self, frames: &[changes::Timed<T>], longest_delay: u32) {
        self.frames = frames.len();
        if frames.len() > 1 && frames.iter().any(|frame| frame.delay > longest_delay) {
            let seconds = f64::from(longest_delay) / 1000.0;
            self.warnings.push(format!(
                "a frame of this format lasts at most {seconds} seconds, so longer ones are cut"
            ));
        }
    }
}
