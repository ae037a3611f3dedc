//! An animation of separate figures.

use super::blank_warning;
use crate::Result;
use crate::camera::framing::Framing;
use crate::camera::settings::{CloseUp, Settings, check_frames};
use crate::encode::sequence::Sequence;
use crate::figure::Figure;
use crate::support::sample::thinned;
use crate::text::color;
use crate::text::fit::Fit;
use std::sync::Arc;

/// In milliseconds.
const DELAY: u32 = 60;

/// The figures of the first frames are kept, while they hold no more than this many marks and parts in all.
const MOST_KEPT: usize = 50_000;

type Make = dyn Fn(&Settings) -> Result<Arc<Figure>> + Send + Sync;

/// What is known of a frame before it is drawn.
struct Shot {
    framing: Option<Framing>,
    close_up: Option<CloseUp>,
    is_clear: bool,
    fits_all: bool,
    make: Box<Make>,
}

#[derive(Default)]
pub struct Sweep {
    shots: Vec<Shot>,
    held: usize,
}

impl Sweep {
    pub fn len(&self) -> usize {
        self.shots.len()
    }

    /// Adds a frame, with its own close-up. If there is no room to keep its figure, `again` will make that.
    pub fn add(
        &mut self,
        figure: Arc<Figure>,
        close_up: Option<CloseUp>,
        again: impl Fn(&Settings) -> Result<Arc<Figure>> + Send + Sync + 'static,
    ) {
        self.held = self.held.saturating_add(figure.held());
        let (framing, look) = (Framing::of(&figure), figure.appearance());
        let (is_clear, fits_all) = (look.background == color::CLEAR, look.fit == Fit::All);
        let make: Box<Make> = if self.held <= MOST_KEPT {
            Box::new(move |_| Ok(figure.clone()))
        } else {
            Box::new(again)
        };
        self.shots.push(Shot { framing, close_up, is_clear, fits_all, make });
    }

    /// The frames share a framing if any has `fit: 'all'`.
    pub fn sequence(self, settings: &Settings) -> Result<Sequence> {
        let shots = thinned(self.shots, settings.frames);
        check_frames(shots.len())?;
        let around = Framing::around(shots.iter().map(|shot| shot.framing));
        let framing = around.filter(|_| shots.iter().any(|shot| shot.fits_all));
        let has_clear_frame = shots.iter().any(|shot| shot.is_clear);
        let mut sequence = Sequence::new(shots.len(), DELAY, move |index, settings| {
            let settings = &Settings { close_up: shots[index].close_up, ..settings.step(0.0) };
            Ok(Framing::view(framing, (shots[index].make)(settings)?, settings).into())
        });
        sequence.has_clear_frame = has_clear_frame;
        sequence.warnings.extend(around.is_none().then(|| blank_warning("no frame draws a line")));
        Ok(sequence)
    }
}
