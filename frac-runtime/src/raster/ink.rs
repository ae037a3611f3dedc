//! Inks: the 16-bit numbers that a surface holds in place of colours.
//!
//! A sprite is painted before the colour that it will be used with is known. So for a summary, an
//! ink can also stand for a change of colour. The numbers run: "as inherited", each number of steps
//! through the palette, each place in the palette, each named colour, and each step of the
//! gradient.

use crate::text::color::Rgb;
use crate::turtle::color_change::{ColorChange, ColorSource, Colors};

pub type Ink = u16;

/// The ink of a mark that has the colour that its sprite is used with.
pub const INHERITED: Ink = 0;

/// Numbers the colours of a summary.
#[derive(Clone, Copy)]
pub struct Inks<'a>(pub &'a Colors);

impl Inks<'_> {
    #[inline]
    pub fn of(self, change: ColorChange) -> Ink {
        let slots = self.0.appearance.palette.len() as u16;
        match change.source {
            ColorSource::Inherited => INHERITED,
            ColorSource::Palette => 1 + change.slot + if change.is_absolute { slots } else { 0 },
            ColorSource::Named(index) => 1 + 2 * slots + index,
        }
    }

    #[inline]
    pub fn of_gradient_step(self, step: usize) -> Ink {
        (1 + 2 * self.0.appearance.palette.len() + self.0.named.len() + step) as Ink
    }

    /// What a sprite's `ink` becomes for a turtle whose colour is `change`, and whose own ink is
    /// `own`.
    #[inline]
    pub fn under(self, ink: Ink, change: ColorChange, own: Ink) -> Ink {
        if ink == INHERITED {
            return own;
        }
        if usize::from(ink) > self.0.appearance.palette.len() {
            return ink;
        }
        let steps =
            ColorChange { source: ColorSource::Palette, slot: ink - 1, ..ColorChange::default() };
        self.of(self.0.compose(change, steps))
    }

    /// The colour of each ink.
    pub fn colors(self) -> Vec<Rgb> {
        let Colors { appearance, named, .. } = self.0;
        [&[0][..], &appearance.palette, &appearance.palette, named, &appearance.gradient.steps]
            .concat()
    }
}
