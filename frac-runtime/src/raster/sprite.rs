//! Sprites: a node painted once, on a surface of its own, and copied wherever it recurs.

use super::headings::Headings;
use super::ink::{INHERITED, Ink};
use super::surface::{Layering, Surface, nearest, runs};
use crate::figure::summary::placed::Placed;
use crate::figure::summary::{Node, NodeId};
use crate::geometry::{Point, Transform};
use crate::support::maths;
use crate::turtle::color_change::ColorChange;
use crate::turtle::width::Width;

/// Sizes, headings and places are rounded to this many steps in a sample.
const FINENESS: f64 = 2.0;
/// A sprite of more bytes than about this is large.
const LARGEST_SMALL: f64 = 65_536.0;

/// A node with its size, heading and pen, to within a fraction of a sample. A sprite depends on its
/// key alone, so which thread painted it, or when, cannot show.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct SpriteKey {
    pub node: NodeId,
    /// The node's radius along its own x axis, which gives both its size and its heading.
    rim: (i64, i64),
    flip: bool,
    /// The bits of the width that it inherits, and the thickness, rounded. Both are 0 if it
    /// inherits none.
    width: (u32, u32),
}

/// A key, and where its node's centre is on a surface.
#[derive(PartialEq, Eq, Hash)]
pub struct Sighting(SpriteKey, (i64, i64));

impl SpriteKey {
    #[inline]
    pub fn of(id: NodeId, node: &Node, placed: &Placed) -> Self {
        let rim = rounded(placed.map.axis * (node.radius * FINENESS));
        let Width { pixels, length } =
            if node.widest.inherits() { placed.width } else { Width::ZERO };
        let width = (pixels.to_bits(), (length * FINENESS as f32 + 0.5) as u32);
        Self { node: id, rim, flip: placed.map.flip, width }
    }

    /// The key of a sprite that faces east and is about the right size, to be turned as it is
    /// copied. Enlarging it to the true size changes the radius of its pen, which is `pen`, by at
    /// most a quarter of a sample.
    pub fn upright(id: NodeId, node: &Node, placed: &Placed, pen: f64) -> Self {
        let size = placed.map.scale();
        let rounded = maths::rounded_to_digits(size, 2 + (pen as u32 | 2).ilog2());
        let map = Transform::linear(Point::EAST * rounded);
        Self::of(id, node, &Placed { map, width: placed.width.scaled(rounded / size), ..*placed })
    }

    /// Whether its sprite takes much memory.
    #[inline]
    pub fn is_large(&self, node: &Node) -> bool {
        let rim = Point::new(self.rim.0 as f64, self.rim.1 as f64) * FINENESS.recip();
        4.0 * rim.dot(rim) * bytes_per_sample(node) > LARGEST_SMALL
    }

    #[inline]
    pub fn at(self, centre: Point) -> Sighting {
        Sighting(self, rounded(centre * FINENESS))
    }

    /// The node as the key has it, centred on the origin.
    pub fn centred(&self, node: &Node, headings: Option<&Headings>) -> Placed {
        let axis =
            Point::new(self.rim.0 as f64, self.rim.1 as f64) * (node.radius * FINENESS).recip();
        let axis = headings.map_or(axis, |headings| headings.restore(axis, node));
        let map = Transform::pinned(axis, self.flip, node.centre, Point::ZERO);
        let width = Width {
            pixels: f32::from_bits(self.width.0),
            length: self.width.1 as f32 / FINENESS as f32,
        };
        Placed::whole(map, ColorChange::default(), width)
    }
}

/// A node's sprite holds an ink for each sample only if the node has colours of its own.
#[inline]
pub fn bytes_per_sample(node: &Node) -> f64 {
    if node.recolors { 2.125 } else { 0.125 }
}

#[inline]
fn rounded(point: Point) -> (i64, i64) {
    let whole = |value: f64| (value + 0.5_f64.copysign(value)) as i64;
    (whole(point.x), whole(point.y))
}

impl Surface {
    /// Copies `sprite` under what is here, with its origin at the sample corner nearest to `at`.
    /// `recolor` maps the sprite's inks to ours. A plain sprite's ink is [`INHERITED`].
    pub fn copy_under(&mut self, sprite: &Self, at: Point, recolor: impl Fn(Ink) -> Ink) {
        let left = nearest(at.x) + sprite.left - self.left;
        let top = nearest(at.y) + sprite.top - self.top;
        // The sprite's rows start `offset` words and `shift` bits into ours. Of their words,
        // `count` lie on this surface, from `first` on, and the first of those goes to our word
        // `target`.
        let offset = left.div_euclid(64);
        let shift = left.rem_euclid(64) as u32;
        let first = (-offset).max(0);
        let end = (sprite.stride as i64).min(self.stride as i64 - 1 - offset);
        if first >= end {
            return;
        }
        let (first, count, target) =
            (first as usize, (end - first) as usize, (first + offset) as usize);
        let inherited = recolor(INHERITED);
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
                // The samples that are bare here, and lie within the row.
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
