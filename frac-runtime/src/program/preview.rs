//! What a program tells a viewer, such as the page of `frac2rs preview`, besides its pictures.
//!
//! Each event is a name and its values, with spaces between them. A gram's `seed`, `shape`, `depth` and
//! `growth` come before the `picture` that they are for. Its `framed`, `timing`, `view` and `nearest`
//! come after.

use super::flags::Wanted;
use super::run::Run;
use crate::Result;
use crate::camera::settings::Settings;
use crate::encode::sequence::Sequence;
use crate::figure::Body;
use crate::figure::solid::Solid;
use crate::geometry::Point;
use crate::grammar::gram::Gram;
use crate::grammar::table::Table;
use crate::motion::growth::Growth;
use crate::support::threads::lock;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

impl Run {
    /// Tells the preview of an event, if there is a preview.
    pub(super) fn report(&self, event: std::fmt::Arguments) {
        if self.options.preview.is_some() {
            self.host.report(&event.to_string());
        }
    }

    /// Reports a gram as the program has it: its seed, and a number that changes with its shape but
    /// not with its colours or its pen.
    pub(super) fn report_own(&self, gram: &Gram) {
        if self.options.preview.is_some() {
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
        if self.options.preview == Some(Wanted::Growth)
            && is_picked
            && let Some(Growth { levels, shrink, turn }) =
                Table::new(gram).ok().and_then(|table| Growth::of(&Arc::new(table), depth))
        {
            self.report(format_args!("growth {levels} {shrink} {turn}"));
        }
    }

    /// Reports how a picture is framed, and returns as much of it as `--still` and the preview want.
    pub(super) fn wanted_part(&self, sequence: Sequence, settings: &Settings) -> Result<Sequence> {
        let Sequence { count, hold, poster, .. } = sequence;
        let delay = sequence.frame_time(settings);
        let sequence = match self.options.still {
            Some(number) => sequence.still(number - 1),
            None => sequence,
        };
        let Some(Wanted::Still { aim }) = self.options.preview else { return Ok(sequence) };
        let view = sequence.frame(sequence.poster, settings)?.view;
        self.report(format_args!("framed {count} {} {}", view.extent.x, view.extent.y));
        self.report(format_args!("timing {delay} {hold} {poster}"));
        if let Body::Solid(Solid { angles: [azimuth, elevation], .. }) = view.figure.body {
            self.report(format_args!("view {azimuth} {elevation}"));
        }
        if let Some([x, y]) = aim
            && let target = view.projection.inverse().apply(view.middle() + Point::new(x, y))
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
