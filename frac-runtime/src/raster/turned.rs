//! Copies a sprite at any heading and size, by giving each sample the ink of the sprite's nearest.

use super::ink::{INHERITED, Ink};
use super::scan::Rows;

use super::surface::{Layering, Surface, masks, runs};
use crate::geometry::bounds::{greatest, least};
use crate::geometry::{Bounds, Point, Transform};

/// So many rows are copied together, a word at a time, so that what is read of the sprite stays in
/// the processor's cache.
const STRIP: usize = 16;

/// A sprite, as it lies on another surface.
pub struct Turned<'a> {
    pub sprite: &'a Surface,
    /// From that surface's coordinates to the sprite's.
    pub map: Transform,
    /// All its ink lies within `margin` of this convex polygon, which is in that surface's
    /// coordinates.
    pub hull: Vec<Point>,
    pub margin: f64,
}

/// A place on a sprite, from its first sample, with 32 binary digits after the point.
#[derive(Clone, Copy)]
struct Fixed(i64, i64);

impl Fixed {
    #[inline]
    fn of(point: Point) -> Self {
        let fixed = |value: f64| (value * (1_u64 << 32) as f64) as i64;
        Self(fixed(point.x), fixed(point.y))
    }

    /// The column and the row that are `count` steps on. Negative ones become very large.
    #[inline]
    fn after(self, step: Self, count: u32) -> (usize, usize) {
        let index = |start: i64, step: i64| ((start + step * i64::from(count)) >> 32) as usize;
        (index(self.0, step.0), index(self.1, step.1))
    }
}

/// The least and the greatest x of a polygon, between two values of y.
fn span(corners: &[Point], top: f64, bottom: f64) -> (f64, f64) {
    let (mut left, mut right) = (f64::INFINITY, f64::NEG_INFINITY);
    let mut reach = |x| (left, right) = (least(x, left), greatest(x, right));
    for (a, b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        if (top..=bottom).contains(&a.y) {
            reach(a.x);
        }
        for y in [top, bottom].into_iter().filter(|&y| (a.y < y) != (b.y < y)) {
            reach(a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y)));
        }
    }
    (left, right)
}

impl Surface {
    /// Copies a sprite under what is here. `recolor` maps the sprite's inks to ours. It returns the
    /// number of samples that it looked up, which are only those that were bare.
    pub fn copy_turned_under(&mut self, turned: &Turned, recolor: impl Fn(Ink) -> Ink) -> u64 {
        let Turned { sprite, map, ref hull, margin } = *turned;
        let bounds = Bounds::around(hull.iter().copied()).grown(margin);
        let rows = self.rows(bounds.min.y, bounds.max.y);
        let step = Fixed::of(map.axis);

        let mut looked_up = 0;
        for top in rows.clone().step_by(STRIP) {
            let strip = top..rows.end.min(top + STRIP);
            let (left, right) = span(hull, self.y_of(top) - margin, self.y_of(strip.end) + margin);
            let columns = self.columns(left - margin, right + margin);
            if columns.is_empty() {
                continue;
            }
            for (word, mask) in masks(columns) {
                let x = (self.left + 64 * word as i64) as f64 + 0.5;
                for row in strip.clone() {
                    let bare = mask & !self.bits[row * self.stride + word];
                    if bare != 0 {
                        let start = map.apply(Point::new(x, self.y_of(row))) - sprite.area.min;
                        let line = [Fixed::of(start), step];
                        self.fill_word(row, word, bare, sprite, line, &recolor);
                        looked_up += u64::from(bare.count_ones());
                    }
                }
            }
        }
        looked_up
    }

    /// Inks the `bare` samples of one word from a line across the sprite, which has a start and a
    /// step.
    #[inline]
    fn fill_word(
        &mut self,
        row: usize,
        word: usize,
        bare: u64,
        sprite: &Self,
        [start, step]: [Fixed; 2],
        recolor: &impl Fn(Ink) -> Ink,
    ) {
        let inked = |bit: u32| {
            let (x, y) = start.after(step, bit);
            u64::from(x < sprite.width && y < sprite.height && sprite.is_inked(x, y))
        };
        // One tight loop is quicker than picking out the bare samples, which mostly lie together.
        let span = bare.trailing_zeros()..64 - bare.leading_zeros();
        let found = span.clone().rev().fold(0, |found, bit| found << 1 | inked(bit));
        let fresh = found << span.start & bare;
        self.bits[row * self.stride + word] |= fresh;
        if self.layering == Layering::Plain {
            return;
        }
        let inks = &mut self.inks[row * self.width + word * 64..];
        runs(fresh, |run| {
            if sprite.layering == Layering::Plain {
                return inks[run].fill(recolor(INHERITED));
            }
            for (bit, ink) in (run.start as u32..).zip(&mut inks[run]) {
                let (x, y) = start.after(step, bit);
                *ink = recolor(sprite.inks[y * sprite.width + x]);
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::derive::chance::PathId;
    use crate::geometry::angle::direction;

    /// A surface on which about half the samples are inked, in inks that tell them apart.
    fn speckled(left: i64, top: i64, side: usize, id: PathId) -> Surface {
        let mut surface = Surface::default();
        surface.reset(left, top, side, side, Layering::Under).unwrap();
        for at in (0..side * side).filter(|&at| id.child(at as u32).fraction() < 0.5) {
            surface.span(at / side, at % side..at % side + 1, at as Ink);
        }
        surface
    }

    /// The ink of the sample that a point lies in.
    fn ink_at(surface: &Surface, point: Point) -> Option<Ink> {
        let Point { x, y } = point - surface.area.min;
        let is_on = x.min(y) >= 0.0 && x.max(y) < surface.width as f64;
        let [x, y] = [x as usize, y as usize];
        (is_on && surface.is_inked(x, y)).then(|| surface.inks[y * surface.width + x])
    }

    #[test]
    fn each_bare_sample_takes_the_ink_that_lies_over_it() {
        for seed in 0..20 {
            let id = PathId::root(seed);
            let throw = |index| id.child(index).fraction();
            let sprite = speckled(-40, -30, 90, id.child(0));
            let place = Transform {
                origin: Point::new(throw(1), throw(2)) * 150.0,
                axis: direction(360.0 * throw(3)) * (0.9 + 0.2 * throw(4)),
                flip: seed % 2 == 0,
            };
            let corners = [(-39.0, -29.0), (49.0, -29.0), (49.0, 59.0), (-39.0, 59.0)];
            let hull = corners.map(|(x, y)| place.apply(Point::new(x, y))).to_vec();
            let turned = Turned { sprite: &sprite, map: place.inverse(), hull, margin: 2.0 };

            let [before, mut after] = [0; 2].map(|_| speckled(5, 7, 150, id.child(5)));
            after.copy_turned_under(&turned, |ink| ink + 30_000);
            for (x, y) in (7..157).flat_map(|y| (5..155).map(move |x| (x, y))) {
                let sample = Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5);
                let copied = ink_at(&sprite, turned.map.apply(sample)).map(|ink| ink + 30_000);
                assert_eq!(ink_at(&after, sample), ink_at(&before, sample).or(copied), "{seed}");
            }
        }
    }
}
