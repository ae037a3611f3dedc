//! Colour as a change that composes, so that a summary's node need not know the colour it starts
//! with.

use super::plain::PenColor;
use crate::grammar::action::ColorChoice;
use crate::grammar::appearance::Appearance;
use crate::grammar::texturing::Texturing;
use crate::support::hash::Map;
use crate::text::color;
use crate::text::color::Rgb;

/// Where the pen's colour comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum ColorSource {
    /// The colour that the turtle came with. At the root of a figure that is the gradient's.
    #[default]
    Inherited,
    /// The palette's colour at [`ColorChange::slot`].
    Palette,
    /// The colour with this index in [`Colors::named`].
    Named(u16),
}

/// What some actions do to the pen's colour and its texture. The default leaves them as they are.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ColorChange {
    pub source: ColorSource,
    /// A place in the palette if `is_absolute`, and otherwise a number of steps through it, as the
    /// place that they lead to from its first.
    pub slot: u16,
    pub is_absolute: bool,
    pub texturing: Texturing,
}

impl ColorChange {
    /// Whether marks may look different after it.
    pub fn recolors(self) -> bool {
        self.source != ColorSource::Inherited || self.texturing.sets_texture()
    }
}

/// The rasteriser numbers all colours in 16 bits, and also needs two palettes and a gradient.
const MOST_NAMED: usize = 16_384;

/// The colours that a figure's [`ColorChange`]s refer to.
pub struct Colors {
    pub appearance: Appearance,
    /// Those that actions have named, and that are not in the palette.
    pub named: Vec<Rgb>,
    /// The index of each of those.
    indices: Map<Rgb, u16>,
}

impl Colors {
    pub fn new(appearance: Appearance) -> Self {
        Self { appearance, named: Vec::new(), indices: Map::default() }
    }

    /// The change that takes a turtle to the start of the drawing.
    pub fn start(&mut self) -> ColorChange {
        let at_first_slot = ColorChange { is_absolute: true, ..ColorChange::default() };
        let first = self.appearance.first_color.and_then(|choice| self.change_for(choice));
        self.compose(at_first_slot, first.unwrap_or_default())
    }

    /// The change `first`, followed by the change `second`.
    #[inline]
    pub fn compose(&self, first: ColorChange, second: ColorChange) -> ColorChange {
        let recolors = second.source != ColorSource::Inherited;
        let source = if recolors { second.source } else { first.source };
        let texturing = first.texturing.then(second.texturing, recolors);
        if second.is_absolute {
            return ColorChange { source, texturing, ..second };
        }
        let slot = if second.slot == 0 {
            first.slot
        } else {
            self.appearance.step_by(first.slot, second.slot)
        };
        ColorChange { source, slot, is_absolute: first.is_absolute, texturing }
    }

    /// The change that an action makes. It is `None` if the action names one colour too many.
    pub fn change_for(&mut self, choice: ColorChoice) -> Option<ColorChange> {
        if let ColorChoice::Fixed(color, palette) = choice
            && self.appearance.slot_of(color, palette).is_none()
        {
            self.name(color)?;
        }
        Some(self.nearest_change(choice))
    }

    /// The change to a colour. Once room is short, new colours keep four bits a channel, and only if
    /// those are not opaque can there be too many.
    pub fn change_to_about(&mut self, color: Rgb) -> ColorChange {
        let is_exact = self.named.len() < MOST_NAMED - 4096 || self.indices.contains_key(&color);
        let color = if is_exact { color } else { color & 0xf0f0f0f0 | 0x080808 };
        let choice = ColorChoice::Fixed(color, 0);
        self.change_for(choice).unwrap_or_else(|| self.nearest_change(choice))
    }

    /// The change that an action makes. For a colour that has not been named, the nearest is taken.
    pub fn nearest_change(&self, choice: ColorChoice) -> ColorChange {
        let in_palette = |slot, is_absolute| ColorChange {
            source: ColorSource::Palette,
            slot,
            is_absolute,
            ..ColorChange::default()
        };
        let (color, palette) = match choice {
            ColorChoice::Step(steps, palette) => {
                return in_palette(self.appearance.step_from(0, steps, palette), false);
            }
            ColorChoice::Fixed(color, palette) => (color, palette),
        };
        if let Some(slot) = self.appearance.slot_of(color, palette) {
            return in_palette(slot, true);
        }
        let distance = |&index: &usize| -> u32 {
            let pairs = self.named[index].to_be_bytes().into_iter().zip(color.to_be_bytes());
            pairs.map(|(a, b)| u32::from(a.abs_diff(b))).sum()
        };
        let exact = self.indices.get(&color).map(|&index| usize::from(index));
        let index = exact.or_else(|| (0..self.named.len()).min_by_key(distance));
        let source = index.map_or(ColorSource::Inherited, |index| ColorSource::Named(index as u16));
        ColorChange { source, ..ColorChange::default() }
    }

    /// That of its clearest colour, from 0 to 1.
    pub fn least_opacity(&self) -> f64 {
        let Appearance { palette, gradient, .. } = &self.appearance;
        let all = self.named.iter().chain(palette).chain(&gradient.steps).copied();
        f64::from(all.map(color::opacity).fold(u8::MAX, u8::min)) / 255.0
    }

    pub fn any_is_translucent(&self) -> bool {
        self.least_opacity() < 1.0 || self.appearance.textures().any_lets_light_through()
    }

    fn name(&mut self, color: Rgb) -> Option<u16> {
        if let Some(&index) = self.indices.get(&color) {
            return Some(index);
        }
        let index = Some(self.named.len()).filter(|&count| count < MOST_NAMED)? as u16;
        self.named.push(color);
        self.indices.insert(color, index);
        Some(index)
    }

    /// The pen's colour after a change that has been composed all the way from the start.
    pub fn resolve(&self, change: ColorChange) -> PenColor {
        match change.source {
            ColorSource::Inherited => PenColor::Gradient,
            ColorSource::Palette => {
                PenColor::Fixed(self.appearance.palette[usize::from(change.slot)])
            }
            ColorSource::Named(index) => PenColor::Fixed(self.named[usize::from(index)]),
        }
    }
}
