//! Finished pixels.

use super::FULL_TONE;
use crate::text::color;
use crate::text::color::Rgb;
use std::{borrow::Cow, fmt};

/// A picture in memory. Pixel (0, 0) is at the top left.
///
/// ```
/// let square = frac_runtime::Gram::new("F+F+F+F").with_angle(90.0);
/// let image = square.draw(0).size(40, 30).image()?;
/// assert_eq!((image.width(), image.height()), (40, 30));
/// assert_eq!(image.pixel(20, 15), Some([255, 255, 255]));
/// assert_eq!(image.to_rgb().len(), 40 * 30 * 3);
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Image {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) background: Rgb,
    pub(crate) pixels: Pixels,
}

#[derive(Clone, PartialEq)]
pub enum Pixels {
    /// All marks have one colour, so each pixel is a tone from 0 to [`FULL_TONE`], and so a palette
    /// index already.
    Tones {
        color: Rgb,
        tones: Vec<u8>,
    },
    Colors(Vec<Rgb>),
}

fn shade(background: Rgb, color: Rgb, tone: u8) -> Rgb {
    color::mix(background, color, f64::from(tone) / f64::from(FULL_TONE))
}

pub fn rgba(colors: &[Rgb]) -> Vec<u8> {
    colors.iter().flat_map(|&pixel| (pixel ^ 0xff00_0000).rotate_left(8).to_be_bytes()).collect()
}

/// The colour of each tone of one colour.
pub fn shades(background: Rgb, color: Rgb) -> Vec<Rgb> {
    (0..=FULL_TONE).map(|tone| shade(background, color, tone)).collect()
}

impl Image {
    /// The number of columns.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The red, green and blue of one pixel, or `None` outside the picture. A clear page is white here.
    pub fn pixel(&self, x: u32, y: u32) -> Option<[u8; 3]> {
        let index = y as usize * self.width as usize + x as usize;
        (x < self.width && y < self.height).then(|| match &self.pixels {
            Pixels::Tones { color, tones } => {
                color::channels(color::on_white(shade(self.background, *color, tones[index])))
            }
            Pixels::Colors(colors) => color::channels(color::on_white(colors[index])),
        })
    }

    /// Red, green and blue bytes, row by row. A clear page is white here.
    pub fn to_rgb(&self) -> Vec<u8> {
        self.colors().iter().flat_map(|&pixel| color::channels(color::on_white(pixel))).collect()
    }

    /// Red, green, blue and alpha bytes, row by row. The colours are not multiplied by the alpha.
    ///
    /// ```
    /// let line = frac_runtime::Gram::new("F").with_angle(0.0).with_background("transparent");
    /// assert_eq!(line.draw(0).size(16, 16).image()?.to_rgba()[3], 0);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn to_rgba(&self) -> Vec<u8> {
        rgba(&self.colors())
    }

    /// How many pixels can be told from the page, up to `most`.
    pub(crate) fn inked_pixels(&self, most: usize) -> usize {
        /// In levels of one channel.
        const VISIBLE: u8 = 16;
        let is_inked = |pixel: Rgb| {
            let levels = pixel.to_be_bytes().into_iter().zip(self.background.to_be_bytes());
            let compared = if self.background == color::CLEAR { 1 } else { 4 };
            pixel != self.background
                && levels.take(compared).any(|(own, page)| own.abs_diff(page) >= VISIBLE)
        };
        match &self.pixels {
            Pixels::Colors(colors) => {
                colors.iter().filter(|&&pixel| is_inked(pixel)).take(most).count()
            }
            Pixels::Tones { color, tones } => {
                let faintest = shades(self.background, *color).into_iter().position(is_inked);
                let faintest = faintest.map_or(u8::MAX, |tone| tone as u8);
                tones.iter().filter(|&&tone| tone >= faintest).take(most).count()
            }
        }
    }

    /// Makes each pixel on a clear page either clear or opaque, as a GIF needs. It is kept if it is
    /// about a third inked, so that a thin line does not break up.
    pub(crate) fn harden_edges(&mut self) {
        const LEAST_TONE: u8 = 5;
        match &mut self.pixels {
            _ if self.background != color::CLEAR => {}
            Pixels::Tones { tones, .. } => tones
                .iter_mut()
                .for_each(|tone| *tone = if *tone < LEAST_TONE { 0 } else { FULL_TONE }),
            Pixels::Colors(colors) => {
                for pixel in colors {
                    let is_kept = color::opacity(*pixel) >= LEAST_TONE * (u8::MAX / FULL_TONE);
                    *pixel = color::with_opacity(*pixel, if is_kept { u8::MAX } else { 0 });
                }
            }
        }
    }

    pub(crate) fn colors(&self) -> Cow<'_, [Rgb]> {
        match &self.pixels {
            Pixels::Colors(colors) => Cow::Borrowed(colors),
            Pixels::Tones { color, tones } => {
                let shades = shades(self.background, *color);
                tones.iter().map(|&tone| shades[usize::from(tone)]).collect()
            }
        }
    }

    /// The tones of both images, if they mean the same colours.
    pub(crate) fn tones_with<'a>(&'a self, other: &'a Self) -> Option<(&'a [u8], &'a [u8])> {
        match (&self.pixels, &other.pixels) {
            (
                Pixels::Tones { color, tones },
                Pixels::Tones { color: other_color, tones: others },
            ) if (color, self.background) == (other_color, other.background) => {
                Some((tones, others))
            }
            _ => None,
        }
    }

    /// Fades `share` of the way to an image of the same size.
    pub(crate) fn fade(&mut self, to: &Self, share: f64) {
        let new = (share * 256.0) as u16;
        let old = 256 - (share * 256.0) as u16;
        if self.tones_with(to).is_some()
            && let Pixels::Tones { tones: others, .. } = &to.pixels
            && let Pixels::Tones { tones, .. } = &mut self.pixels
        {
            for (tone, &other) in tones.iter_mut().zip(others) {
                *tone = ((u16::from(*tone) * old + u16::from(other) * new + 128) >> 8) as u8;
            }
            return;
        }
        let mut colors = match &mut self.pixels {
            Pixels::Colors(colors) => std::mem::take(colors),
            Pixels::Tones { .. } => self.colors().into_owned(),
        };
        for (color, &other) in colors.iter_mut().zip(to.colors().iter()) {
            if self.background == color::CLEAR {
                *color = color::mix(*color, other, share);
                continue;
            }
            let mix = |mask: u32| {
                let half = mask / 255 * 128;
                ((*color & mask) * u32::from(old) + (other & mask) * u32::from(new) + half) >> 8
                    & mask
            };
            *color = mix(0xff00ff) | mix(0x00ff00);
        }
        self.pixels = Pixels::Colors(colors);
    }
}

impl fmt::Debug for Image {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Image({}×{})", self.width, self.height)
    }
}
