//! The pixels of a texture at one size, and how they are filtered.

use super::srgb::LEVELS;
use crate::text::color::{self, Rgb};

/// With `bumps(1)`, white stands above black by this share of the texture's side.
const HEIGHT: f32 = 0.02;

/// The top byte of each is how transparent it is, but a clear one has a colour too, which filtering mixes in.
#[derive(Clone, Debug, PartialEq)]
pub struct Texels {
    pub width: usize,
    pub height: usize,
    /// Row by row, from the top.
    pub colors: Vec<Rgb>,
}

/// The mix of two colours in 256ths, two bytes at a time.
#[inline(always)]
fn blend(from: Rgb, to: Rgb, share: u32) -> Rgb {
    const EVEN: u32 = 0x00ff_00ff;
    let pair =
        |from: u32, to: u32| (from & EVEN) * (256 - share) + (to & EVEN) * share + 0x0080_0080;
    pair(from, to) >> 8 & EVEN | pair(from >> 8, to >> 8) & !EVEN
}

impl Texels {
    fn of(width: usize, height: usize, color: impl Fn(usize, usize) -> Rgb) -> Self {
        let places = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        Self { width, height, colors: places.map(|(x, y)| color(x, y)).collect() }
    }

    /// The colour at shares of its width and its height, from the four texels around that place. Past an edge, it
    /// either `repeats` or stays as it is.
    #[inline(always)]
    pub fn at(&self, [x, y]: [f64; 2], repeats: bool) -> Rgb {
        let between = |share: f64, size: usize| {
            let share =
                if repeats { share - share as i64 as f64 + f64::from(share < 0.0) } else { share };
            // It counts 256ths of a texel, from the middle of the one before the first.
            let at =
                ((share * (256 * size as i32) as f64) as i32).clamp(0, 256 * size as i32) + 128;
            let (next, last) = (at as usize >> 8, size - 1);
            let [before, beyond] = if repeats { [last, 0] } else { [0, last] };
            (
                if next == 0 { before } else { next - 1 },
                if next > last { beyond } else { next },
                at as u32 & 255,
            )
        };
        let ((left, right, across), (top, bottom, down)) =
            (between(x, self.width), between(y, self.height));
        let row = |y: usize| {
            blend(self.colors[y * self.width + left], self.colors[y * self.width + right], across)
        };
        blend(row(top), row(bottom), down)
    }

    /// The same picture, with sides that are no shorter.
    pub fn stretched(&self, width: usize, height: usize) -> Self {
        if (width, height) == (self.width, self.height) {
            return self.clone();
        }
        let share = |at: usize, side: usize| (at as f64 + 0.5) / side as f64;
        Self::of(width, height, |x, y| self.at([share(x, width), share(y, height)], false))
    }

    /// Half as wide and high. Each texel has the mean light of those that it covers, which count by their opacity.
    pub fn halved(&self) -> Self {
        let [width, height] = [self.width, self.height].map(|side| side.div_ceil(2));
        let covered = |at: usize, new: usize, old: usize| at * old / new..(at + 1) * old / new;
        let levels = &*LEVELS;
        Self::of(width, height, |x, y| {
            let (mut light, mut opacity, mut count) = ([0.0; 3], 0_u32, 0);
            for row in covered(y, height, self.height) {
                for &own in &self.colors[row * self.width..][covered(x, width, self.width)] {
                    let (linear, weight) = (levels.linear(own), color::opacity(own));
                    (0..3).for_each(|at| light[at] += linear[at] * f32::from(weight));
                    (opacity, count) = (opacity + u32::from(weight), count + 1);
                }
            }
            if opacity == 0 {
                return color::CLEAR;
            }
            // Rounding up keeps a speck from vanishing.
            let transparency = 255 - ((opacity + count / 2) / count).max(1);
            levels.color(light.map(|sum| sum / opacity as f32)) | transparency << 24
        })
    }

    /// It at each size from its own down to one texel. Each clear texel takes the colour of what is near it, so that
    /// filtering leaves no fringe round a hole.
    pub fn mipmaps(self) -> Vec<Self> {
        let smaller = |last: &Self| (last.colors.len() > 1).then(|| last.halved());
        let mut all = Vec::from_iter(std::iter::successors(Some(self), smaller));
        for index in (1..all.len()).rev() {
            let [fine, coarse] = &mut all[index - 1..=index] else { continue };
            for (y, row) in fine.colors.chunks_mut(fine.width).enumerate() {
                let near = &coarse.colors[y / 2 * coarse.width..];
                for (x, own) in
                    row.iter_mut().enumerate().filter(|(_, own)| color::opacity(**own) == 0)
                {
                    *own = near[x / 2] | 0xff00_0000;
                }
            }
        }
        all
    }

    /// The normal map of a surface whose height is this one's brightness. Red is to the right, and green is up.
    pub fn normals(&self) -> Self {
        let (width, height) = (self.width, self.height);
        let heights = Vec::from_iter(self.colors.iter().map(|&own| {
            let [red, green, blue] = color::channels(own).map(f32::from);
            (0.3 * red + 0.6 * green + 0.1 * blue) * (HEIGHT / 255.0)
        }));
        let at = |x: usize, y: usize| heights[y % height * width + x % width];
        Self::of(width, height, |x, y| {
            let right = (at(x + width - 1, y) - at(x + 1, y)) * width as f32 / 2.0;
            let up = (at(x, y + 1) - at(x, y + height - 1)) * height as f32 / 2.0;
            let length = (right * right + up * up + 1.0).sqrt();
            color::from_channels([right, up, 1.0].map(|part| (128.0 + 127.5 * part / length) as u8))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(colors: &[Rgb]) -> Texels {
        Texels { width: colors.len(), height: 1, colors: colors.to_vec() }
    }

    #[test]
    fn an_edge_is_mixed_with_the_other_only_if_it_repeats() {
        let texels = row(&[0x000000, 0xc80064]);
        for (x, repeats, wanted) in [
            (0.25, false, 0x000000),
            (0.5, false, 0x640032),
            (1.0, false, 0xc80064),
            (-3.0, false, 0x000000),
            (1.0, true, 0x640032),
            (-0.25, true, 0xc80064),
        ] {
            assert_eq!(texels.at([x, 0.5], repeats), wanted, "{x}");
        }
    }

    #[test]
    fn light_is_averaged_and_a_hole_lends_no_colour() {
        // Half the light of level 128 is level 92.4, and not 64.
        assert_eq!(row(&[0x000000, 0x808080]).halved().colors, [0x5c5c5c]);
        let all = row(&[0xff0000, color::CLEAR]).mipmaps();
        assert_eq!(all[0].colors, [0xff0000, 0xffff_0000]);
        assert_eq!(all[1].colors, [0x7fff_0000]);
    }

    #[test]
    fn a_normal_leans_away_from_what_is_brighter() {
        let [red, green, _] = color::channels(row(&[0, 0, 0xffffff, 0xffffff]).normals().colors[1]);
        assert!(red < 127 && green == 128);
    }
}
