//! Paints a flat figure that has a texture, or whose colours let through what lies beneath.
//!
//! The plain painter paints each layer as if it were opaque. The layer is then mixed with the pixels
//! so far, in sRGB as an SVG viewer does it, and is wiped. A summary's layers come from last to first, so that what lies
//! under opaque pixels can be skipped. A textured mark is a layer by itself, which takes its colours as it is mixed.
//!
//! A pixel knows which of its samples are opaque. So an edge that many layers share stays as thin as it is in one.

use super::plain::PlainPainter;
use super::scan::Rows;
use super::surface::{Layering, Surface};
use super::textured::Mapping;
use super::{FULL_TONE, SAMPLES};
use crate::Result;
use crate::camera::project::layer::Layers;
use crate::camera::project::{Canvas, Detail};
use crate::camera::view::View;
use crate::geometry::{Bounds, Point};
use crate::grammar::texturing::{Textures, Texturing};
use crate::marks::mapping::Sleeve;
use crate::marks::mark::Mark;
use crate::support::budget::Budget;
use crate::support::hash::fraction;
use crate::support::memory;
use crate::text::color;
use crate::text::color::Rgb;

/// A group of marks whose radius is under this many pixels is painted as a stand-in.
const FINEST: f64 = 0.25;

/// A stroke that is under this many pixels wide, or another mark of that radius, has the mean colour of its texture.
const SMALLEST_TEXTURED: f64 = 1.2;

/// Less than a level of what lies under a pixel shows, once it has this opacity.
const OPAQUE: f32 = 254.0;

/// Red, green and blue, each times the opacity, and the opacity. All go from 0 to 255.
type Weighted = [f32; 4];

fn weighted(color: Rgb) -> Weighted {
    let [red, green, blue] = color::channels(color);
    [red, green, blue, 255].map(|level| f32::from(level) * f32::from(color::opacity(color)) / 255.0)
}

#[inline]
fn over(top: Weighted, under: Weighted) -> Weighted {
    std::array::from_fn(|channel| top[channel] + under[channel] * (1.0 - top[3] / 255.0))
}

/// Mixes into a pixel a layer that inks these `samples` of it. The pixel's translucent ink is taken to lie evenly over those
/// that are not `solid`.
#[inline]
fn mix_in(pixel: &mut Weighted, solid: &mut u16, layer: Weighted, samples: u16, is_under: bool) {
    let share = |samples: u16| samples.count_ones() as f32;
    let open = share(samples & !*solid) * f32::from(FULL_TONE)
        / (share(samples) * share(!*solid)).max(1.0);
    let gain = open * (1.0 - pixel[3] / 255.0);
    let under = std::array::from_fn(|channel| pixel[channel] + layer[channel] * gain);
    *pixel = if is_under {
        under
    } else {
        // The order changes its colour, but not its opacity.
        let mixed = over(layer, *pixel);
        mixed.map(|level| level * (under[3] / mixed[3].max(f32::MIN_POSITIVE)))
    };
    if layer[3] * f32::from(FULL_TONE) > OPAQUE * share(samples) {
        *solid |= samples;
    }
}

/// Paints the band that `surface` covers, which must record inks, and writes its pixels.
pub fn paint(view: &View, surface: &mut Surface, colors: &mut [Rgb], budget: &Budget) -> Result {
    let is_backwards = surface.layering == Layering::Under;
    let detail = if is_backwards { Detail::Translucent(FINEST) } else { Detail::All };
    let (painter, pixels) = (PlainPainter::new(surface), memory::filled([0.0; 4], colors.len())?);
    let mut stack = Stack {
        painter,
        layers: Layers::default(),
        opacity: 0.0,
        inked: Bounds::EMPTY,
        color: None,
        pixels,
        solid: memory::filled(0, colors.len())?,
        is_backwards,
        textures: view.figure.appearance().textures(),
        worn: None,
    };
    view.project(&mut stack, detail, budget)?;
    stack.lay_down(None);
    let page = weighted(view.figure.appearance().background);
    for (color, ink) in colors.iter_mut().zip(stack.pixels) {
        let [red, green, blue, opacity] = over(ink, page);
        let channels = [red, green, blue].map(|level| (255.0 * level / opacity + 0.5) as u8);
        *color = color::with_opacity(color::from_channels(channels), (opacity + 0.5) as u8);
    }
    Ok(())
}

struct Stack<'a> {
    painter: PlainPainter<'a>,
    layers: Layers,
    /// The present layer's opacity, from 0 to 1, and what it may have inked.
    opacity: f32,
    inked: Bounds,
    /// The colour of its first mark, and whether any other differs.
    color: Option<(Rgb, bool)>,
    pixels: Vec<Weighted>,
    /// For each pixel, a bit for each sample that an opaque layer has inked.
    solid: Vec<u16>,
    is_backwards: bool,
    textures: &'a Textures,
    worn: Option<(Texturing, Sleeve)>,
}

/// It asks for the marks of the whole canvas, so that every band finds the same layers.
impl Canvas for Stack<'_> {
    const UNITS: f64 = SAMPLES as f64;

    fn hides(&self, bounds: &Bounds) -> bool {
        let surface = &*self.painter.brush.surface;
        let (columns, rows) =
            (surface.columns(bounds.min.x, bounds.max.x), surface.rows(bounds.min.y, bounds.max.y));
        let is_opaque = |y: usize| {
            let row = &self.pixels[y * surface.width / SAMPLES..];
            row[columns.start / SAMPLES..columns.end.div_ceil(SAMPLES)]
                .iter()
                .all(|pixel| pixel[3] > OPAQUE)
        };
        !bounds.meets(&surface.area)
            || self.is_backwards
                && (rows.start / SAMPLES..rows.end.div_ceil(SAMPLES)).all(is_opaque)
    }

    fn wear(&mut self, texturing: Texturing, sleeve: impl FnOnce() -> Sleeve) {
        self.worn = texturing.has_texture().then(|| (texturing, sleeve()));
    }

    fn mark(&mut self, mark: &Mark, width: f64, color: Rgb) {
        let worn = self.worn.and_then(|(texturing, sleeve)| {
            Some((self.textures.material(texturing, color)?, sleeve))
        });
        let Some((material, sleeve)) = worn else { return self.plain(mark, width, color) };
        let (centre, radius) = mark.circle();
        if width.max(if mark.is_stroke() { 0.0 } else { radius }) < SMALLEST_TEXTURED * Self::UNITS
        {
            // Where it is too small for its holes to show, so many of its kind are left out.
            let (mean, cover) = material.mean();
            let throw = fraction((centre.x + 7.3 * centre.y).to_bits());
            return if throw < cover {
                self.plain(mark, width, mean)
            };
        }
        self.lay_down(None);
        (self.layers, self.opacity) = (Layers::default(), 1.0);
        if self.ink(mark, width, 0) {
            let mapping = Mapping::of(mark, width, sleeve);
            let texels = material.pixels.colors(mapping.area() / (2.0 * Self::UNITS * Self::UNITS));
            self.lay_down(Some(&|point| mapping.color_at(point, &material, texels)));
        }
    }
}

impl Stack<'_> {
    fn plain(&mut self, mark: &Mark, width: f64, color: Rgb) {
        if self.layers.starts_with(mark, color, Self::UNITS) {
            self.lay_down(None);
            self.opacity = f32::from(color::opacity(color)) / 255.0;
        }
        self.ink(mark, width, color);
    }

    /// Adds a mark to the present layer, and returns whether it is near this band.
    fn ink(&mut self, mark: &Mark, width: f64, color: Rgb) -> bool {
        let widest =
            if let Mark::Limb(limb) = mark { limb.widths(width)[1].max(width) } else { width };
        let bounds = mark.loose_bounds().grown(widest / 2.0 + 2.0);
        let is_near = bounds.meets(&self.painter.brush.surface.area);
        if is_near {
            self.inked.include(bounds.min);
            self.inked.include(bounds.max);
            let (first, varies) = self.color.get_or_insert((color, false));
            *varies |= *first != color;
            self.painter.mark(mark, width, color::opaque(color));
        }
        is_near
    }

    /// `texture` gives the layer's colour at a point, in place of its inks.
    fn lay_down(&mut self, texture: Option<&dyn Fn(Point) -> Rgb>) {
        let Bounds { min, max } = std::mem::replace(&mut self.inked, Bounds::EMPTY);
        let PlainPainter { brush, colors, .. } = &mut self.painter;
        let surface = brush.surface_to_change();
        let clamp = |y: f64| y.clamp(surface.area.min.y, surface.area.max.y);
        let [columns, rows] = [
            surface.columns(min.x.max(0.0), max.x.min(surface.area.max.x)),
            surface.rows(clamp(min.y), clamp(max.y)),
        ];
        let share = self.opacity / f32::from(FULL_TONE);
        let only = self.color.take().filter(|(_, varies)| !varies).map(|(color, _)| color);
        let levels = |color| {
            let [red, green, blue] = color::channels(color);
            [red, green, blue, 255].map(u32::from)
        };
        for y in rows.start / SAMPLES..rows.end.div_ceil(SAMPLES) {
            for word in columns.start / 64..columns.end.div_ceil(64) {
                let words: [u64; SAMPLES] = std::array::from_fn(|row| {
                    std::mem::take(&mut surface.bits[(y * SAMPLES + row) * surface.stride + word])
                });
                let mut left = words.into_iter().fold(0, |all, bits| all | bits);
                while left != 0 {
                    let first = left.trailing_zeros() as usize / SAMPLES * SAMPLES;
                    left &= !(0xf << first);
                    let mut sum = [0_u32; 4];
                    let nibbles =
                        words.iter().fold(0, |all, bits| all << 4 | bits >> first & 0xf) as u16;
                    if let Some(color) = only {
                        sum = levels(color).map(|level| level * nibbles.count_ones());
                    }
                    for (row, bits) in (y * SAMPLES..).zip(words).filter(|_| only.is_none()) {
                        let inks = &surface.inks[row * surface.width + word * 64..];
                        for bit in (first..first + SAMPLES).filter(|bit| bits >> bit & 1 == 1) {
                            let own = levels(colors[usize::from(inks[bit])]);
                            sum = std::array::from_fn(|channel| sum[channel] + own[channel]);
                        }
                    }
                    let at = (y * surface.width + word * 64 + first) / SAMPLES;
                    let layer = texture.map_or(sum.map(|sum| sum as f32 * share), |texture| {
                        let corner = Point::new((word * 64 + first) as f64, (y * SAMPLES) as f64);
                        let middle = surface.area.min + corner + Point::new(0.5, 0.5) * Self::UNITS;
                        weighted(texture(middle)).map(|level| level * share * (sum[3] / 255) as f32)
                    });
                    mix_in(
                        &mut self.pixels[at],
                        &mut self.solid[at],
                        layer,
                        nibbles,
                        self.is_backwards,
                    );
                }
            }
        }
    }
}

#[test]
fn half_a_pixel_stays_half_however_often_it_is_inked() {
    for is_under in [false, true] {
        let (mut pixel, mut solid) = ([0.0; 4], 0);
        (0..5)
            .for_each(|_| mix_in(&mut pixel, &mut solid, [0.0, 0.0, 0.0, 127.5], 0x00ff, is_under));
        assert!((pixel[3] - 127.5).abs() < 0.01, "{pixel:?}");
        // A veil over it all that lets half through is seen in the other half.
        mix_in(&mut pixel, &mut solid, [0.0, 0.0, 0.0, 127.5], 0xffff, is_under);
        assert!((pixel[3] - 191.25).abs() < 0.01, "{pixel:?}");
    }
}
