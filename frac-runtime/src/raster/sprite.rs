//! Sprites: a node drawn once, and copied wherever it recurs.

use super::surface::{Layering, Surface, nearest, runs};
use crate::figure::summary::Node;
use crate::figure::summary::traverse::Placed;
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;

/// Steps to a sample in which a pose is measured, at the node's rim.
const FINENESS: f64 = 2.0;

/// A node's size, heading and pen, to within a fraction of a sample. A sprite depends on its pose
/// alone, so which thread drew it, or when, cannot show.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct SpriteKey {
    pub node: u32,
    rim: (i64, i64),
    flip: bool,
    width: u32,
}

impl SpriteKey {
    #[inline]
    pub fn of(id: u32, node: &Node, placed: &Placed) -> Self {
        let rim = placed.map.axis * (node.radius * FINENESS);
        let width = if node.inherits_width { placed.width.to_bits() } else { 0 };
        Self { node: id, rim: (whole(rim.x), whole(rim.y)), flip: placed.map.flip, width }
    }

    /// The pose where it stands on a surface.
    #[inline]
    pub fn at(self, centre: Point) -> (Self, i64, i64) {
        (self, whole(centre.x * FINENESS), whole(centre.y * FINENESS))
    }

    /// The node in this pose, centred on the origin.
    pub fn centred(&self, node: &Node) -> Placed {
        let axis =
            Point::new(self.rim.0 as f64, self.rim.1 as f64) * (node.radius * FINENESS).recip();
        let map = Transform::pinned(axis, self.flip, node.centre, Point::ZERO);
        Placed::whole(map, Default::default(), f32::from_bits(self.width))
    }
}

#[inline]
fn whole(value: f64) -> i64 {
    (value + 0.5_f64.copysign(value)) as i64
}

impl Surface {
    /// Copies `sprite` under what is here, with its origin at the sample corner nearest to `at`.
    /// `recolor` maps the sprite's inks to ours; a plain sprite's ink is 0.
    pub fn sprite(&mut self, sprite: &Self, at: Point, recolor: impl Fn(u16) -> u16) {
        let left = nearest(at.x) + sprite.left - self.left;
        let top = nearest(at.y) + sprite.top - self.top;
        let (offset, shift) = (left.div_euclid(64), left.rem_euclid(64) as u32);
        let first = (-offset).max(0);
        let end = (sprite.stride as i64).min(self.stride as i64 - 1 - offset);
        if first >= end {
            return;
        }
        let (first, count, target) =
            (first as usize, (end - first) as usize, (first + offset) as usize);
        let inherited = recolor(0);
        for row in (-top).max(0)..(sprite.height as i64).min(self.height as i64 - top) {
            let (row, own_row) = (row as usize, (row + top) as usize);
            let source = &sprite.bits[row * sprite.stride..][..sprite.stride];
            let mut before = if first > 0 { source[first - 1] } else { 0 };
            let shifted = source[first..][..count].iter().map(|&word| {
                word << shift | std::mem::replace(&mut before, word) >> 1 >> (63 - shift)
            });
            let own = self.bits[own_row * self.stride + target..][..count].iter_mut();
            if self.layering == Layering::Plain {
                own.zip(shifted).for_each(|(own, word)| *own |= word);
                continue;
            }
            let inks = &mut self.inks[own_row * self.width..][..self.width];
            for (index, (own, word)) in own.zip(shifted).enumerate() {
                let start = (target + index) * 64;
                let fresh = word & !*own & !(!0_u64).unbounded_shl((self.width - start) as u32);
                *own |= fresh;
                let inks = &mut inks[start..];
                if sprite.layering != Layering::Plain {
                    let base = (row * sprite.width + start) as i64 - left;
                    let ink = |bit: usize| recolor(sprite.inks[(base + bit as i64) as usize]);
                    runs(fresh, |run| run.for_each(|bit| inks[bit] = ink(bit)));
                } else if fresh == *own && fresh != 0 && inks.len() >= 64 {
                    // Nothing else is inked in this word, and inks under clear bits are not read.
                    inks[..64].fill(inherited);
                } else {
                    runs(fresh, |run| inks[run].fill(inherited));
                }
            }
        }
    }
}
