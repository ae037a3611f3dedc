//! From a sequence of frames to the bytes of a file.

mod blank;
mod changes;
pub mod file;
pub mod format;
mod gif;
mod lzw;
mod model;
mod palette;
mod patch;
mod png;
pub mod sequence;
mod shared_palette;
mod svg;
mod zlib;

use crate::camera::settings::Settings;
use crate::error::fail;
use crate::mesh::Model;
use crate::raster::image::Image;
use crate::{Error, Result};
use blank::Blankness;
use changes::Timed;
use format::Format;
use sequence::Sequence;
use shared_palette::SharedPalette;
use std::{io::Write, path::Path};

pub const OPEN_EDGES: &str = "this STL has open edges, since leaves and fills have no thickness; for a solid \
    that a printer can use, give a print size";

pub const NO_FILMS: &str =
    "only a program that runs as a command can make a film, since that takes ffmpeg";

/// What there is to say about a picture that has been written.
///
/// ```
/// let idle = frac_runtime::Gram::new("+").with_angle(90.0);
/// let report = idle.draw(0).write(Vec::new(), frac_runtime::Format::Svg)?;
/// assert!(report.warnings[0].starts_with("the picture is blank"));
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// Plain sentences: why the picture is blank, that an SVG was simplified, and the like.
    pub warnings: Vec<String>,
    /// The frames in the file. Equal neighbours count as one.
    pub frames: usize,
}

impl Report {
    fn warn_if_blank(&mut self, blankness: &Blankness, settings: &Settings) {
        // A close-up may miss the figure, and one with no marks has been warned of already.
        let is_explained = settings.close_up.is_some()
            || self.warnings.iter().any(|warning| warning.contains("blank"));
        if blankness.is_blank() && !is_explained {
            self.warnings.push(blank::WARNING.to_owned());
        }
    }

    /// Notes the number of frames, and warns of any that is longer than the format allows.
    fn count<T>(&mut self, frames: &[Timed<T>], longest_delay: u32) {
        self.frames = frames.len();
        if frames.len() > 1 && frames.iter().any(|frame| frame.delay > longest_delay) {
            let seconds = f64::from(longest_delay) / 1000.0;
            let warning = format!(
                "a frame of this format lasts at most {seconds} seconds, so longer ones are cut"
            );
            self.warnings.push(warning);
        }
    }
}

impl Sequence {
    pub fn save(&self, path: &Path, format: Format, settings: &Settings) -> Result<Report> {
        file::check_destination(path)?;
        let (bytes, report) = self.encode(format, settings)?;
        file::save(path, &bytes)?;
        Ok(report)
    }

    pub fn write(
        &self,
        out: &mut dyn Write,
        format: Format,
        settings: &Settings,
    ) -> Result<Report> {
        let (bytes, report) = self.encode(format, settings)?;
        let written = out.write_all(&bytes).and_then(|()| out.flush());
        written.map_err(|cause| Error::io("write the picture", cause))?;
        Ok(report)
    }

    /// The milliseconds for which a film shows each frame. It shows a still for a second.
    pub fn film_time(&self, settings: &Settings) -> u32 {
        if self.count == 1 {
            settings.delay.unwrap_or(1000).max(1)
        } else {
            self.frame_time(settings)
        }
    }

    /// Hands a film its frames as they are drawn. They all last as long, so the last is held by repeating it.
    pub fn play(
        &self,
        settings: &Settings,
        add: &mut dyn FnMut(&Image) -> Result,
    ) -> Result<Report> {
        let settings = &settings.step(1.0 - settings.budget.progress.done());
        let time = self.film_time(settings);
        let repeats = if self.count == 1 { 0 } else { ((self.hold + time / 2) / time) as usize };
        let mut report = Report { warnings: self.warnings.clone(), frames: self.count + repeats };
        let (mut blankness, mut last) = (Blankness::new(settings.size), None);
        changes::in_batches(self, settings, &mut |images, each| {
            for image in images {
                blankness.look_at(&image);
                add(last.insert(image))?;
                each.budget.progress.advance(0.2);
            }
            Ok(())
        })?;
        last.iter().cycle().take(repeats).try_for_each(add)?;
        report.warn_if_blank(&blankness, settings);
        Ok(report)
    }

    fn model(&self, format: Format, settings: &Settings, report: &mut Report) -> Result<Model> {
        let mut model = Model::of(
            self.frame(self.poster, settings)?.view.figure,
            settings,
            format == Format::Glb,
        )?;
        if model.parts.is_empty() {
            fail!(
                Grammar,
                "there is nothing to make a mesh of: the figure has no line, no dot, and no fill with any area"
            );
        }
        if self.count > 1 {
            report
                .warnings
                .push("a mesh cannot move, so it holds one figure of the animation".to_owned());
        }
        report.warnings.append(&mut model.warnings);
        Ok(model)
    }

    /// The whole file is made in memory, so that nothing is written if drawing fails or is stopped.
    pub fn encode(&self, format: Format, settings: &Settings) -> Result<(Vec<u8>, Report)> {
        format.check(settings)?;
        let mut report = Report { warnings: self.warnings.clone(), frames: 1 };
        // Encoding is all that is left of the work.
        let settings = &settings.step(1.0 - settings.budget.progress.done());
        let mut blankness = Blankness::new(settings.size);
        let bytes = match format {
            Format::Svg => {
                if self.count > 1 {
                    let warning = "an SVG cannot move, so it holds one frame of the animation";
                    report.warnings.push(warning.to_owned());
                }
                svg::encode(
                    &self.frame(self.poster, settings)?.view,
                    settings,
                    &mut report.warnings,
                )?
            }
            Format::Glb => model::glb::encode(
                &self.model(format, settings, &mut report)?,
                settings.budget.thread_count(),
            )?,
            Format::Obj => model::obj::encode(&self.model(format, settings, &mut report)?)?,
            Format::Stl => {
                let model = self.model(format, settings, &mut report)?;
                if model.has_open_edges() {
                    report.warnings.push(OPEN_EDGES.to_owned());
                }
                model::stl::encode(&model)
            }
            Format::Mp4 | Format::Webm => fail!(Settings, "{NO_FILMS}"),
            Format::Png if self.count == 1 => {
                png::still(&self.frame(0, settings)?.view, settings, &mut blankness)?
            }
            Format::Png => {
                let is_clear = self.is_clear(settings)?;
                let frames =
                    changes::frames(self, settings, false, &mut blankness, &|patch, _| {
                        png::frame(patch, is_clear)
                    })?;
                report.count(&frames, png::LONGEST_DELAY);
                png::animation(&frames, settings, is_clear)?
            }
            Format::Gif => {
                let shared = SharedPalette::of(self, settings)?;
                let is_clear = self.is_clear(settings)?;
                let frames = changes::frames(
                    self,
                    settings,
                    is_clear,
                    &mut blankness,
                    &|patch, threads| gif::frame(patch, threads, shared.as_ref()),
                )?;
                report.count(&frames, gif::LONGEST_DELAY);
                gif::file(frames, settings.size, is_clear)?
            }
        };
        if [Format::Png, Format::Gif].contains(&format) {
            report.warn_if_blank(&blankness, settings);
        }
        Ok((bytes, report))
    }
}
