//! Colour as a change that composes, so that a node need not know the colour it starts with.

use crate::figure::summary::Summary;
use crate::grammar::action::Op;
use crate::text::color::Rgb;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum ColorSource {
    /// The colour that the turtle came with; at the root, the gradient's.
    #[default]
    Inherited,
    /// The palette's, at [`ColorChange::slot`].
    Palette,
    /// One of [`Summary::named`].
    Named(u16),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ColorChange {
    pub paint: ColorSource,
    /// A place in the palette if `absolute`, and otherwise a number of steps through it.
    pub slot: u16,
    pub absolute: bool,
}

/// Keeps every ink within 16 bits, beside two palettes and a gradient.
const MOST_NAMED: usize = 16_384;

impl Summary {
    /// `outer`, and then `inner`.
    #[inline]
    pub fn blend(&self, outer: ColorChange, inner: ColorChange) -> ColorChange {
        let paint = if inner.paint == ColorSource::Inherited { outer.paint } else { inner.paint };
        if inner.absolute {
            return ColorChange { paint, ..inner };
        }
        let (slot, slots) = (outer.slot + inner.slot, self.appearance.palette.len() as u16);
        ColorChange {
            paint,
            slot: if slot >= slots { slot - slots } else { slot },
            absolute: outer.absolute,
        }
    }

    /// The change that `op` makes. `None` if it is one colour too many.
    pub fn tint_of(&mut self, op: &Op) -> Option<ColorChange> {
        Some(match *op {
            Op::NextColor(steps) => ColorChange {
                paint: ColorSource::Palette,
                slot: self.appearance.step_from(0, steps),
                absolute: false,
            },
            Op::Color(color) => match self.appearance.slot_of(color) {
                Some(slot) => ColorChange { paint: ColorSource::Palette, slot, absolute: true },
                None => ColorChange {
                    paint: ColorSource::Named(self.name(color)?),
                    ..ColorChange::default()
                },
            },
            _ => ColorChange::default(),
        })
    }

    fn name(&mut self, color: Rgb) -> Option<u16> {
        let index = self.named.iter().position(|&named| named == color).unwrap_or_else(|| {
            self.named.push(color);
            self.named.len() - 1
        });
        (index < MOST_NAMED).then_some(index as u16)
    }

    /// The colour of a tint that has been blended all the way from the root.
    pub fn color_of(&self, tint: ColorChange) -> Option<Rgb> {
        match tint.paint {
            ColorSource::Inherited => None,
            ColorSource::Palette => Some(self.appearance.palette[usize::from(tint.slot)]),
            ColorSource::Named(index) => Some(self.named[usize::from(index)]),
        }
    }

    /// A tint's paint as the number that a surface holds: 0 if inherited, then steps through the
    /// palette, places in it, and named colours. The gradient's steps follow.
    #[inline]
    pub fn ink_of(&self, tint: ColorChange) -> u16 {
        let slots = self.appearance.palette.len() as u16;
        match tint.paint {
            ColorSource::Inherited => 0,
            ColorSource::Palette => 1 + tint.slot + if tint.absolute { slots } else { 0 },
            ColorSource::Named(index) => 1 + 2 * slots + index,
        }
    }

    /// What `ink`, from a sprite, becomes for a turtle with `tint`, whose own ink is `inherited`.
    #[inline]
    pub fn ink_under(&self, ink: u16, tint: ColorChange, inherited: u16) -> u16 {
        match ink {
            0 => inherited,
            _ if usize::from(ink) > self.appearance.palette.len() => ink,
            _ => {
                let step =
                    ColorChange { paint: ColorSource::Palette, slot: ink - 1, absolute: false };
                self.ink_of(self.blend(tint, step))
            }
        }
    }

    pub fn first_gradient_ink(&self) -> u16 {
        (1 + 2 * self.appearance.palette.len() + self.named.len().min(MOST_NAMED)) as u16
    }

    /// The colour of each ink.
    pub fn inks(&self) -> Vec<Rgb> {
        let (palette, named) =
            (&self.appearance.palette[..], &self.named[..self.named.len().min(MOST_NAMED)]);
        [&[0], palette, palette, named, &self.appearance.gradient.0].concat()
    }
}
