//! Finds the events that a viewer needs, and the part of a picture that it wants.

use super::event::Event;
use super::flags::Wanted;
use super::run::Run;
use crate::Result;
use crate::camera::settings::Settings;
use crate::encode::sequence::Sequence;
use crate::figure::Body;
use crate::figure::solid::Solid;
use crate::grammar::gram::Gram;
use crate::grammar::table::Table;
use crate::motion::growth::Growth;
use crate::support::threads::lock;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

impl Run {
    /// Tells the preview of an event, if there is a preview.
    pub(super) fn report(&self, event: Event) {
        if self.options.preview.is_some() {
            self.host.report(event);
        }
    }

    pub(super) fn report_own(&self, gram: &Gram) {
        if self.options.preview.is_some() {
            let shape = format!("{:?}", (&gram.init, &gram.rules, gram.angle, gram.heading));
            let mut hasher = DefaultHasher::new();
            shape.replace(char::is_whitespace, "").hash(&mut hasher);
            // A table is made only for the picture that is on show, since a program may draw thousands.
            let is_picked = self.is_next_picked() && lock(&self.frames).len() == 0;
            let table = is_picked.then(|| Table::new(gram).ok()).flatten();
            self.report(Event::Gram {
                seed: gram.seed(),
                shape: hasher.finish() as u32,
                has_chance: table.as_ref().is_none_or(|table| table.has_chance)
                    || self.options.memory.upgrade().is_none_or(|memory| memory.calls_random),
                is_stepped: table.is_some_and(|table| table.hold.is_some()),
            });
        }
    }

    /// Whether the next picture is the one on show.
    fn is_next_picked(&self) -> bool {
        self.options.only == Some(*lock(&self.pictures) + 1)
    }

    /// Reports how a gram that is about to be drawn grows, if that is wanted.
    pub(super) fn report_growth(&self, gram: &Gram, depth: u32) {
        if self.options.preview == Some(Wanted::Growth)
            && self.is_next_picked()
            && let Some(Growth { levels, shrink, turn }) =
                Table::new(gram).ok().and_then(|table| Growth::of(&Arc::new(table), depth))
        {
            self.report(Event::Growth { levels, shrink, turn });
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
        if self.options.preview != Some(Wanted::Still) {
            return Ok(sequence);
        }
        let view = sequence.frame(sequence.poster, settings)?.view;
        self.report(Event::Extent([view.extent.x, view.extent.y]));
        self.report(Event::Frames { count, delay, hold, poster });
        if let Body::Solid(Solid { angles, .. }) = view.figure.body {
            self.report(Event::View(angles));
        }
        let mut still = Sequence::new(1, 0, move |_, _| Ok(view.clone().into()));
        still.warnings = sequence.warnings;
        Ok(still)
    }
}
