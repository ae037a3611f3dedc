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

/// One frame for each figure, with its own close-up. They share a framing if any has `fit: 'all'`.
pub fn sequence(
    figures: Vec<(Arc<Figure>, Option<CloseUp>)>,
    settings: &Settings,
) -> Result<Sequence> {
    let figures = thinned(figures, settings.frames);
    check_frames(figures.len())?;
    let is_blank = !figures.iter().any(|(figure, _)| figure.has_marks());
    let has_clear_frame =
        figures.iter().any(|(figure, _)| figure.appearance().background == color::CLEAR);
    let fits_all = figures.iter().any(|(figure, _)| figure.appearance().fit == Fit::All);
    let framing =
        Framing::around(figures.iter().map(|(figure, _)| Framing::of(figure))).filter(|_| fits_all);
    let mut sequence = Sequence::new(figures.len(), DELAY, move |index, settings| {
        let (figure, close_up) = figures[index].clone();
        Ok(Framing::view(framing, figure, &Settings { close_up, ..settings.clone() }).into())
    });
    sequence.has_clear_frame = has_clear_frame;
    sequence.warnings.extend(is_blank.then(|| blank_warning("no frame draws a line")));
    Ok(sequence)
}
