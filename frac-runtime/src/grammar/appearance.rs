//! A grammar's colours and its pen.

use super::action::{Op, pen_width};
use super::gram::Gram;
use crate::error::fail;
use crate::text::color;
use crate::text::color::Rgb;
use crate::{Error, ErrorKind, Result, limits};

const DARK_INK: Rgb = 0x111111;
const LIGHT_INK: Rgb = 0xeeeeee;
const DEFAULT_PALETTE: [Rgb; 6] = [0xd1342f, 0xe8891c, 0x3a9a48, 0x1b9aaa, 0x2f5fc4, 0x8b46b5];

pub fn read_color(text: &str) -> Result<Rgb> {
    color::parse(text).ok_or_else(|| {
        let (message, hint) = color::complaint(text);
        Error::new(ErrorKind::Grammar, format!("{message}; {hint}"))
    })
}

/// A gradient, cut into steps too close to tell apart.
#[derive(Clone, Debug, Default)]
pub struct Gradient(pub Vec<Rgb>);

impl Gradient {
    const MOST_STEPS: usize = 1024;

    pub fn through(stops: &[Rgb]) -> Self {
        let Some(spans) = stops.len().checked_sub(1).filter(|&spans| spans > 0) else {
            return Self(stops.to_vec());
        };
        let gap = |pair: &[Rgb]| {
            let (a, b) = (color::channels(pair[0]), color::channels(pair[1]));
            (0..3).map(|i| usize::from(a[i].abs_diff(b[i]))).max().unwrap_or(0)
        };
        let widest = stops.windows(2).map(gap).max().unwrap_or(0);
        let steps = (widest * spans / 2 + 2).min(Self::MOST_STEPS);
        let color = |step: usize| {
            let at = (step * spans) as f64 / (steps - 1) as f64;
            let span = (at as usize).min(spans - 1);
            color::mix(stops[span], stops[span + 1], at - span as f64)
        };
        Self((0..steps).map(color).collect())
    }

    /// The step at `along`, which runs from 0 to 1 and is clamped.
    #[inline]
    pub fn step(&self, along: f64) -> usize {
        ((along * self.0.len() as f64) as usize).min(self.0.len().saturating_sub(1))
    }

    /// Cuts the stretch `from..to` of the gradient where its colour changes, and calls
    /// `piece(start, end, step)` with each piece's ends as fractions of the stretch.
    #[inline]
    pub fn cut(&self, from: f64, to: f64, mut piece: impl FnMut(f64, f64, usize)) {
        let (first, last) = (self.step(from), self.step(to));
        let mut start = 0.0;
        for step in first..last {
            let end = ((step + 1) as f64 / self.0.len() as f64 - from) / (to - from);
            piece(start, end, step);
            start = end;
        }
        piece(start, 1.0, last);
    }
}

/// How a figure looks before any action changes it.
#[derive(Clone, Debug)]
pub struct Appearance {
    pub background: Rgb,
    pub width: f32,
    /// The op that chooses the first colour; `None` where the gradient does.
    pub first_color: Option<Op>,
    pub gradient: Gradient,
    /// Never empty.
    pub palette: Vec<Rgb>,
}

impl Default for Appearance {
    fn default() -> Self {
        Self {
            background: 0xffffff,
            width: 1.0,
            first_color: Some(Op::Color(DARK_INK)),
            gradient: Gradient::default(),
            palette: DEFAULT_PALETTE.to_vec(),
        }
    }
}

impl Appearance {
    pub(crate) fn of(gram: &Gram) -> Result<Self> {
        let background = read_color(&gram.background())?;
        let (gradient, palette) = (read_colors(&gram.gradient)?, read_colors(&gram.palette)?);
        let first_color = match gram.color.as_deref().map(read_color).transpose()? {
            _ if !gradient.is_empty() => None,
            Some(color) => Some(Op::Color(color)),
            None if !palette.is_empty() => Some(Op::NextColor(0)),
            None => Some(Op::Color(default_ink(background))),
        };
        Ok(Self {
            background,
            width: pen_width(gram.width())?,
            first_color,
            gradient: Gradient::through(&gradient),
            palette: if palette.is_empty() { DEFAULT_PALETTE.to_vec() } else { palette },
        })
    }

    /// Choosing a colour that is in the palette also moves there, for the next step.
    pub fn slot_of(&self, color: Rgb) -> Option<u16> {
        self.palette.iter().position(|&entry| entry == color).map(|slot| slot as u16)
    }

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
