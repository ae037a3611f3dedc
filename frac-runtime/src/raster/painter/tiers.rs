//! Which nodes become sprites, and how they lie on those.

use super::{LongLines, Painter, Tier, has_long_lines};
use crate::figure::summary::placed::Placed;
use crate::figure::summary::{Node, NodeId};
use crate::geometry::Bounds;
use crate::raster::sprite::SpriteKey;
use crate::support::log2::Log2;

/// Sprites are made of smaller sprites, in tiers. A node starts a new tier once it is this many
/// times smaller than the last one that did, or has this many times fewer marks. Each tier can
/// shift ink by half a sample, so tiers are few.
const TIER_SIZE: f64 = 8.0;
const TIER_MARKS: Log2 = Log2(7.0);
const MOST_TIERS: u8 = 7;
/// Lines longer than this many samples can be told apart, so they are placed exactly, and not in
/// sprites.
const COARSE: f64 = 6.0;
/// The least radius of a sprite, in samples: of one pen, and of several. A sprite repeats the error
/// in its mix of colours wherever it is copied, so it must hold many stand-ins.
const SMALLEST_PLAIN: f64 = 2.0;
const SMALLEST_MIXED: f64 = 3.0;
/// The largest radius of a sprite, in samples: of one colour, and of several.
const LARGEST_PLAIN: f64 = 1200.0;
const LARGEST_COLORED: f64 = 300.0;

impl Painter<'_> {
    pub(super) fn is_worth_a_sprite(
        &self,
        node: &Node,
        placed: &Placed,
        radius: f64,
        tier: Tier,
    ) -> bool {
        let is_smaller = radius * TIER_SIZE <= tier.radius;
        let is_lighter = if self.has_long_line_tiers(node, placed) {
            self.long_line_tier(node.marks) < self.long_line_tier(tier.marks)
        } else {
            node.marks.times(TIER_MARKS) <= tier.marks && tier.level < MOST_TIERS
        };
        let smallest = if node.is_one_pen() { SMALLEST_PLAIN } else { SMALLEST_MIXED };
        if !(is_smaller || is_lighter) || radius < smallest {
            return false;
        }
        // Copying a sprite costs its area, which only many marks repay.
        let size = radius + self.pen_radius(placed.widest(node));
        let marks = Log2(node.marks.0.min(60.0)).value();
        let mean_mark = node.mean_mark * placed.map.scale();
        let is_fine = mean_mark < COARSE && marks * 64.0 > size * size;
        let is_overdrawn = marks * mean_mark * 8.0 > size * size;
        let largest = match self.largest_for_long_lines(node, placed) {
            Some(largest) if is_overdrawn => largest,
            _ if !is_fine => return false,
            _ if node.recolors => LARGEST_COLORED,
            _ => LARGEST_PLAIN,
        };
        size <= largest && !self.spans_gradient_steps(placed, tier)
    }

    /// A sprite has one inherited colour, so it cannot serve where the gradient visibly changes
    /// within it.
    fn spans_gradient_steps(&self, placed: &Placed, tier: Tier) -> bool {
        let gradient = self.gradient();
        let [first, last] =
            [placed.stretch.start, placed.stretch.end()].map(|along| self.view.in_gradient(along));
        Self::takes_gradient(placed, tier)
            && gradient.step(first) != gradient.step(last)
            && last - first >= 1.0 / gradient.steps.len() as f64
    }

    /// Whether the node's sprite is upright, and is turned as it is copied.
    #[inline]
    pub(super) fn is_turned(&self, node: &Node, placed: &Placed) -> bool {
        let turns_long_lines = matches!(self.long_lines, LongLines::Turned { .. });
        if has_long_lines(node, placed) { turns_long_lines } else { self.turns_short_lines }
    }

    pub(super) fn upright_key(&self, id: NodeId, placed: &Placed) -> SpriteKey {
        let node = self.summary.node(id);
        SpriteKey::upright(id, node, placed, self.pen_radius(placed.widest(node)))
    }

    #[inline]
    pub(super) fn sprite_key(&self, id: NodeId, placed: &Placed) -> SpriteKey {
        let node = self.summary.node(id);
        if self.is_turned(node, placed) {
            self.upright_key(id, placed)
        } else {
            SpriteKey::of(id, node, placed)
        }
    }

    /// How a node is placed on its own sprite, and that sprite's tier.
    pub(super) fn sprite_frame(&self, key: SpriteKey, level: u8) -> (Placed, Tier) {
        let node = self.summary.node(key.node);
        let headings = match &self.long_lines {
            LongLines::PerHeading(headings) => Some(headings),
            LongLines::AsUsual | LongLines::Turned { .. } => None,
        };
        let whole = key.centred(node, headings);
        (whole, Tier { radius: whole.circle(node).1, marks: node.marks, level: level + 1 })
    }

    pub(super) fn sprite_bounds(&self, node: &Node, whole: &Placed) -> Bounds {
        let margin = self.pen_radius(whole.widest(node)) + 3.0;
        Bounds::around(node.hull.iter().map(|&corner| whole.map.apply(corner))).grown(margin)
    }
}
