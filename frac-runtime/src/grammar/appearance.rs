//! A grammar's colours, its pen and its shapes.

use super::action::{ColorChoice, not_a_color, pen_width, read_color};
use super::gradient::Gradient;
use super::gram::Gram;
use super::scene::Scene;
use super::shapes::Shapes;
use super::texturing::Textures;
use crate::error::fail;
use crate::text::color;
use crate::text::color::Rgb;
use crate::text::fit::Fit;
use crate::text::shading::Shading;
use crate::{Error, ErrorKind, Result, limits};
use std::ops::Range;
use std::sync::Arc;

const DARK_INK: Rgb = 0x111111;
const LIGHT_INK: Rgb = 0xeeeeee;
/// Light and shade need a middle tone to show on.
const SOLID_INK: Rgb = 0x74879c;
const DEFAULT_PALETTE: [Rgb; 6] = [0xd1342f, 0xe8891c, 0x3a9a48, 0x1b9aaa, 0x2f5fc4, 0x8b46b5];

/// How a figure looks before any action changes it.
#[derive(Clone, Debug)]
pub struct Appearance {
    pub background: Rgb,
    pub width: f32,
    /// The pen's first colour. It is `None` where the gradient chooses.
    pub first_color: Option<ColorChoice>,
    pub gradient: Gradient,
    /// The palettes of the gram and of those that it draws, end to end. None is empty.
    pub palette: Vec<Rgb>,
    /// Where each starts, but for the first.
    pub starts: Vec<u16>,
    pub shading: Shading,
    pub fit: Fit,
    pub tapers: bool,
    pub scene: Scene,
    pub shapes: Arc<Shapes>,
}

impl Default for Appearance {
    fn default() -> Self {
        Self {
            background: 0xffffff,
            width: 1.0,
            first_color: Some(ColorChoice::Fixed(DARK_INK, 0)),
            gradient: Gradient::default(),
            palette: DEFAULT_PALETTE.to_vec(),
            starts: Vec::new(),
            shading: Shading::Flat,
            fit: Fit::Each,
            tapers: false,
            scene: Scene::default(),
            shapes: Arc::default(),
        }
    }
}

impl Appearance {
    pub(crate) fn on_page(background: Rgb) -> Self {
        Self {
            background,
            first_color: Some(ColorChoice::Fixed(default_ink(background), 0)),
            ..Self::default()
        }
    }

    pub(crate) fn of(gram: &Gram, is_solid: bool) -> Result<Self> {
        let background =
            color::parse_page(&gram.background()).ok_or_else(|| not_a_color(&gram.background()))?;
        let (gradient, palette) = (read_colors(&gram.gradient)?, read_colors(&gram.palette)?);
        let first_color = match gram.color.as_deref().map(read_color).transpose()? {
            _ if !gradient.is_empty() => None,
            Some(color) => Some(ColorChoice::Fixed(color, 0)),
            None if !palette.is_empty() => Some(ColorChoice::Step(0, 0)),
            None if is_solid => Some(ColorChoice::Fixed(SOLID_INK, 0)),
            None => Some(ColorChoice::Fixed(default_ink(background), 0)),
        };
        Ok(Self {
            background,
            width: pen_width(gram.width())?,
            first_color,
            gradient: Gradient::through(&gradient),
            palette: if palette.is_empty() { DEFAULT_PALETTE.to_vec() } else { palette },
            starts: Vec::new(),
            tapers: gram.taper,
            scene: Scene::of(gram)?,
            shapes: Arc::default(),
            fit: Fit::named(&gram.fit())
                .map_err(|message| Error::new(ErrorKind::Grammar, message))?,
            shading: Shading::named(&gram.shading())
                .map_err(|message| Error::new(ErrorKind::Grammar, message))?,
        })
    }

    /// Adds the palette of a gram that another draws, and gives its index. If it is the same as that
    /// of the other, which has the index `outer`, they share it.
    pub(crate) fn add_palette(&mut self, gram: &Gram, outer: u16) -> Result<u16> {
        let own = read_colors(&gram.palette)?;
        let own = if own.is_empty() { DEFAULT_PALETTE.to_vec() } else { own };
        let Range { start, end } = self.slots(outer);
        if own == self.palette[start.into()..end.into()] {
            return Ok(outer);
        }
        if self.palette.len() + own.len() > 2 * limits::COLORS {
            fail!(
                Limit,
                "the palettes of a gram and of those that it draws pass {} colours",
                2 * limits::COLORS
            );
        }
        self.starts.push(self.palette.len() as u16);
        self.palette.extend(own);
        Ok(self.starts.len() as u16)
    }

    #[inline]
    pub fn textures(&self) -> &Textures {
        &self.shapes.textures
    }

    /// The places of the palette with this index.
    fn slots(&self, palette: u16) -> Range<u16> {
        let start = palette.checked_sub(1).map_or(0, |before| self.starts[usize::from(before)]);
        start..self.starts.get(usize::from(palette)).copied().unwrap_or(self.palette.len() as u16)
    }

    /// The colour's first place in a palette. Choosing it moves there, for the next step.
    pub fn slot_of(&self, color: Rgb, palette: u16) -> Option<u16> {
        self.slots(palette).find(|&slot| self.palette[usize::from(slot)] == color)
    }

    /// The place in a palette that is `steps` further on, going round at either end. From a place in
    /// another palette, they are counted from its first.
    pub fn step_from(&self, slot: u16, steps: i32, palette: u16) -> u16 {
        let slots = self.slots(palette);
        let from = if slots.contains(&slot) { slot - slots.start } else { 0 };
        slots.start + (i64::from(from) + i64::from(steps)).rem_euclid(slots.len() as i64) as u16
    }

    /// The same, for as many steps as the place `by` is from the start of its palette.
    pub fn step_by(&self, slot: u16, by: u16) -> u16 {
        let slots = self.slots(self.starts.partition_point(|&start| start <= by) as u16);
        let to = by + if slots.contains(&slot) { slot - slots.start } else { 0 };
        if to < slots.end { to } else { to - slots.len() as u16 }
    }
}

/// Near-black, or on a dark page near-white.
fn default_ink(background: Rgb) -> Rgb {
    let [red, green, blue] = color::channels(background).map(u32::from);
    if 3 * red + 6 * green + blue < 900 { LIGHT_INK } else { DARK_INK }
}

impl Gram {
    /// The colour that the pen starts in when the `color` field is not given.
    pub(crate) fn implied_color(&self) -> String {
        self.gradient.first().or(self.palette.first()).cloned().unwrap_or_else(|| {
            let ink = color::parse(&self.background()).map_or(DARK_INK, default_ink);
            format!("#{ink:06x}")
        })
    }
}

fn read_colors(names: &[String]) -> Result<Vec<Rgb>> {
    if names.len() > limits::COLORS {
        fail!(Limit, "a palette or a gradient may have at most {} colours", limits::COLORS);
    }
    names.iter().map(|name| read_color(name)).collect()
}
