//! The part of a frame that differs from the frame before.

use crate::raster::image::Image;
use std::{borrow::Cow, ops::Range};

pub struct Patch<'a> {
    pub image: &'a Image,
    pub before: Option<&'a Image>,
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

impl<'a> Patch<'a> {
    /// `None` if nothing changed.
    pub fn between(before: Option<&'a Image>, image: &'a Image) -> Option<Self> {
        let width = image.width as usize;
        let (columns, rows) = match before {
            None => (0..width, 0..image.height as usize),
            Some(before) => match image.tones_with(before) {
                Some((new, old)) => changed(new, old, width)?,
                None => changed(&image.colors(), &before.colors(), width)?,
            },
        };
        Some(Self { image, before, columns, rows })
    }

    /// The patch's part of a whole frame's pixels.
    pub fn crop<'p, T: Clone>(&self, pixels: &'p [T]) -> Cow<'p, [T]> {
        let width = self.image.width as usize;
        let rows = &pixels[self.rows.start * width..self.rows.end * width];
        if self.columns.len() == width {
            return Cow::Borrowed(rows);
        }
        Cow::Owned(
            rows.chunks(width).map(|row| &row[self.columns.clone()]).collect::<Vec<_>>().concat(),
        )
    }

    /// For each of the patch's pixels, whether it is as it was.
    pub fn unchanged(&self) -> Option<Vec<bool>> {
        fn compare<T: Clone + PartialEq>(patch: &Patch, new: &[T], old: &[T]) -> Vec<bool> {
            let width = patch.image.width as usize;
            let mut same = Vec::with_capacity(patch.columns.len() * patch.rows.len());
            for row in patch.rows.clone() {
                let part = row * width + patch.columns.start..row * width + patch.columns.end;
                same.extend(new[part.clone()].iter().zip(&old[part]).map(|(new, old)| new == old));
            }
            same
        }
        Some(match self.image.tones_with(self.before?) {
            Some((new, old)) => compare(self, new, old),
            None => compare(self, &self.image.colors(), &self.before?.colors()),
        })
    }
}

fn changed<T: PartialEq>(
    new: &[T],
    old: &[T],
    width: usize,
) -> Option<(Range<usize>, Range<usize>)> {
    let mut left = width;
    let mut right = 0;
    let mut rows = None;
    for (y, (new, old)) in new.chunks(width).zip(old.chunks(width)).enumerate() {
        if new != old {
            left = (0..left).find(|&x| new[x] != old[x]).unwrap_or(left);
            right = (right..width).rfind(|&x| new[x] != old[x]).map_or(right, |x| x + 1);
            rows.get_or_insert(y..y).end = y + 1;
        }
    }
    Some((left..right, rows?))
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::raster::image::Pixels;

    /// Three frames, 12×8, in which a 2×2 square moves 3 to the right and 1 down, and changes
    /// colour.
    pub fn moving_square() -> [Image; 3] {
        [0, 1, 2].map(|step: usize| {
            let pixel = |at: usize| {
                let is_inside = (3 * step..3 * step + 2).contains(&(at % 12))
                    && (step..step + 2).contains(&(at / 12));
                if is_inside { 0xff << (8 * step) } else { 0xffffff }
            };
            let pixels = Pixels::Colors((0..96).map(pixel).collect());
            Image { width: 12, height: 8, background: 0xffffff, pixels }
        })
    }

    #[test]
    fn a_patch_spans_the_old_square_and_the_new() {
        let [_, second, third] = moving_square();
        let patch = Patch::between(Some(&second), &third).unwrap();
        assert_eq!((patch.columns, patch.rows), (3..8, 1..4));
        assert!(Patch::between(Some(&third), &third).is_none());
    }
}
