//! A program's side of `frac2rs preview`.
//!
//! The preview sets the variable `FRAC_PREVIEW`, and reads one picture from standard output. The
//! program tells it the rest in events on standard error. Each is a line that starts with the record
//! separator, and then has a name and its values, with spaces between them.

use super::run::{Run, tell};
use crate::Result;
use crate::camera::settings::Settings;
use crate::encode::sequence::Sequence;
use crate::figure::Body;
use crate::figure::solid::Solid;
use crate::geometry::point::Point;
use crate::grammar::gram::Gram;
use crate::grammar::table::Table;
use crate::motion::growth::Growth;
use crate::support::threads::lock;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Read};
use std::sync::Arc;

/// What the preview wants of the picture that `--only` picks.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    /// A PNG of it, or of one frame, and the point of the figure that is nearest to `aim`. Both
    /// points are in pixels from the middle.
    Still { aim: Option<Point> },
    /// The file that the flags ask for.
    File,
    /// No picture, but how it changes with its depth.
    Growth,
    /// No picture, but only what would be drawn.
    Survey,
}

impl Wanted {
    /// It is `None` unless a preview has started this program.
    pub fn from_environment() -> Option<Self> {
        let variable = std::env::var("FRAC_PREVIEW").ok()?;
        let (name, aim) = variable.split_once(' ').unwrap_or((&variable, ""));
        let aim = aim.split_once(',').and_then(|(x, y)| x.parse().ok().zip(y.parse().ok()));
        let wanted = match name {
            "still" => Self::Still { aim: aim.map(|(x, y)| Point::new(x, y)) },
            "growth" => Self::Growth,
            "survey" => Self::Survey,
            _ => Self::File,
        };
        Some(wanted)
    }
}

/// The preview and `watch` hold standard input open. However they end, that closes, and so no program
/// that loops for ever is left behind.
pub fn end_with_parent() {
    if ["FRAC_PREVIEW", "FRAC_WATCH"].iter().any(|name| std::env::var_os(name).is_some()) {
        let _ = std::thread::Builder::new().spawn(|| {
            let _ = io::stdin().read(&mut [0]);
            std::process::exit(1)
        });
    }
}

impl Run {
    /// Tells the preview of an event, if there is a preview.
    pub(super) fn report(&self, event: std::fmt::Arguments) {
        if self.preview.is_some() {
            tell(format_args!("\u{1e}{event}"));
        }
    }

    /// Reports a gram as the program has it: its seed, and a number that changes with its shape but
    /// not with its colours or its pen.
    pub(super) fn report_own(&self, gram: &Gram) {
        if self.preview.is_some() {
            self.report(format_args!("seed {}", gram.seed()));
            let shape = format!("{:?}", (&gram.init, &gram.rules, gram.angle, gram.heading));
            let mut hasher = DefaultHasher::new();
            shape.replace(char::is_whitespace, "").hash(&mut hasher);
            self.report(format_args!("shape {}", hasher.finish() as u32));
        }
    }

    /// Reports how a gram that is about to be drawn grows, if that is wanted.
    pub(super) fn report_growth(&self, gram: &Gram, depth: u32) {
        let is_picked = self.options.only == Some(*lock(&self.pictures) + 1);
        if self.preview == Some(Wanted::Growth)
            && is_picked
            && let Some(Growth { levels, shrink, turn }) =
                Table::new(gram).ok().and_then(|table| Growth::of(&Arc::new(table), depth))
        {
            self.report(format_args!("growth {levels} {shrink} {turn}"));
        }
    }

    /// Reports how a picture is framed, and returns as much of it as the preview wants.
    pub(super) fn for_preview(&self, sequence: Sequence, settings: &Settings) -> Result<Sequence> {
        let Some(Wanted::Still { aim }) = self.preview else { return Ok(sequence) };
        let view = sequence.frame(sequence.poster, settings)?.view;
        self.report(format_args!("framed {} {} {}", sequence.count, view.extent.x, view.extent.y));
        if let Body::Solid(Solid { angles: [azimuth, elevation], .. }) = view.figure.body {
            self.report(format_args!("view {azimuth} {elevation}"));
        }
        if let Some(aim) = aim
            && let target = view.projection.inverse().apply(view.middle() + aim)
            && let Some(nearest) = view.figure.nearest(target)?
        {
            let Point { x, y } = view.projection.apply(nearest) - view.middle();
            self.report(format_args!("nearest {x} {y}"));
        }
        let mut still = Sequence::new(1, 0, move |_, _| Ok(view.clone().into()));
        still.warnings = sequence.warnings;
        Ok(still)
    }
}
