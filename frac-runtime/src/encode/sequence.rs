//! A sequence: the frames of a picture, each of which can be drawn on demand.

use super::{Format, file};
use crate::camera::settings::Settings;
use crate::camera::view::View;
use crate::figure::Figure;
use crate::geometry::point::Point;
use crate::raster::bands;
use crate::raster::image::Image;
use crate::{Error, Result, encode};
use std::{io::Write, path::Path, sync::Arc};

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

/// One frame: a view, perhaps part of the way through a fade to another.
pub struct Frame {
    pub view: View,
    pub fade: Option<(View, f64)>,
}

impl From<View> for Frame {
    fn from(view: View) -> Self {
        Self { view, fade: None }
    }
}

impl Frame {
    pub fn render(&self, settings: &Settings) -> Result<Image> {
        let rows = 0..self.view.size.1;
        let Some((other, share)) = &self.fade else {
            return bands::render(&self.view, rows, settings);
        };
        let half = settings.step(0.5);
        let mut image = bands::render(&self.view, rows.clone(), &half)?;
        image.fade(&bands::render(other, rows, &half)?, *share);
        Ok(image)
    }
}

type Frames = dyn Fn(usize, &Settings) -> Result<Frame> + Send + Sync;

pub struct Sequence {
    /// At least 1.
    pub count: usize,
    pub frame: Box<Frames>,
    /// Milliseconds for each frame, unless the settings say otherwise.
    pub delay: u32,
    /// Further milliseconds for the last.
    pub hold: u32,
    /// The frame that stands for them all in an SVG.
    pub poster: usize,
    pub warnings: Vec<String>,
}

impl Sequence {
    pub fn new(
        count: usize,
        delay: u32,
        frame: impl Fn(usize, &Settings) -> Result<Frame> + Send + Sync + 'static,
    ) -> Self {
        Self {
            count,
            frame: Box::new(frame),
            delay,
            hold: 0,
            poster: count - 1,
            warnings: Vec::new(),
        }
    }

    /// `why_blank` finishes the warning for a figure with no ink.
    pub fn still(figure: Figure, why_blank: &str, settings: &Settings) -> Result<Self> {
        let view = View::framed(Arc::new(figure), settings);
        let warning = match view.figure.has_ink() {
            false => Some(format!("the picture is blank: {why_blank}")),
            true if settings.close_up.is_some() => off_the_figure(&view)?,
            true => None,
        };
        let sequence = Self::new(1, 0, move |_, _| Ok(view.clone().into()));
        Ok(Self { warnings: warning.into_iter().collect(), ..sequence })
    }

    pub fn save(&self, path: &Path, format: Format, settings: &Settings) -> Result<Report> {
        file::check_destination(path)?;
        let (bytes, report) = encode::encode(self, format, settings)?;
        file::save(path, &bytes)?;
        Ok(report)
    }

    pub fn write(
        &self,
        out: &mut dyn Write,
        format: Format,
        settings: &Settings,
    ) -> Result<Report> {
        let (bytes, report) = encode::encode(self, format, settings)?;
        let written = out.write_all(&bytes).and_then(|()| out.flush());
        written.map_err(|cause| Error::io("write the picture", cause))?;
        Ok(report)
    }
}

/// The warning for a close-up that shows no line, with a point that would.
fn off_the_figure(view: &View) -> Result<Option<String>> {
    let (figure, target) = (&view.figure, view.projection.inverse().apply(view.middle()));
    let missed = |point: &Point| {
        (view.projection.apply(*point) - view.middle()).length() > view.middle().length()
    };
    Ok(figure.nearest(target)?.filter(missed).map(|point| {
        let fraction = |offset: f64, extent: f64| if extent > 0.0 { offset / extent } else { 0.0 };
        let x = fraction(point.x - figure.bounds.min.x, figure.bounds.width());
        let y = fraction(point.y - figure.bounds.min.y, figure.bounds.height());
        format!("no line passes through this close-up; a point of the figure near it is {x},{y}")
    }))
}
