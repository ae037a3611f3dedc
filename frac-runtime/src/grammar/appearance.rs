//! A grammar's colours and its pen.

use super::action::{ColorChoice, pen_width, read_color};
use super::gradient::Gradient;
use super::gram::Gram;
use crate::error::fail;
use crate::text::color;
use crate::text::color::Rgb;
use crate::text::fit::Fit;
use crate::text::shading::Shading;
use crate::{Error, ErrorKind, Result, limits};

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
    /// Never empty.
    pub palette: Vec<Rgb>,
    pub shading: Shading,
    pub fit: Fit,
}

impl Default for Appearance {
    fn default() -> Self {
        Self {
            background: 0xffffff,
            width: 1.0,
            first_color: Some(ColorChoice::Fixed(DARK_INK)),
            gradient: Gradient::default(),
            palette: DEFAULT_PALETTE.to_vec(),
            shading: Shading::Flat,
            fit: Fit::Each,
        }
    }
}

impl Appearance {
    pub(crate) fn of(gram: &Gram, is_solid: bool) -> Result<Self> {
        let background = color::parse_page(&gram.background())
            .map_or_else(|| read_color(&gram.background()), Ok)?;
        let (gradient, palette) = (read_colors(&gram.gradient)?, read_colors(&gram.palette)?);
        let first_color = match gram.color.as_deref().map(read_color).transpose()? {
            _ if !gradient.is_empty() => None,
            Some(color) => Some(ColorChoice::Fixed(color)),
            None if !palette.is_empty() => Some(ColorChoice::Step(0)),
            None if is_solid => Some(ColorChoice::Fixed(SOLID_INK)),
            None => Some(ColorChoice::Fixed(default_ink(background))),
        };
        Ok(Self {
            background,
            width: pen_width(gram.width())?,
            first_color,
            gradient: Gradient::through(&gradient),
            palette: if palette.is_empty() { DEFAULT_PALETTE.to_vec() } else { palette },
            fit: Fit::named(&gram.fit())
                .map_err(|message| Error::new(ErrorKind::Grammar, message))?,
            shading: Shading::named(&gram.shading())
                .map_err(|message| Error::new(ErrorKind::Grammar, message))?,
        })
    }

    /// The colour's first place in the palette. Choosing it moves there, for the next step.
    pub fn slot_of(&self, color: Rgb) -> Option<u16> {
        self.palette.iter().position(|&entry| entry == color).map(|slot| slot as u16)
    }

    /// The place in the palette that is `steps` further on, going round at either end.
    pub fn step_from(&self, slot: u16, steps: i32) -> u16 {
        (i64::from(slot) + i64::from(steps)).rem_euclid(self.palette.len() as i64) as u16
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
