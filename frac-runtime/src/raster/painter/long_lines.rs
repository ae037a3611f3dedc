//! Chooses how to paint a figure whose long lines lie on one another many times over.
//!
//! Nearly every node of such a figure is large. So its tiers of sprites are cut at fixed numbers of
//! marks, and not by size, and its sprites have no level, so that each serves anywhere.

use super::{LongLines, Painter, has_long_lines};
use crate::Result;
use crate::figure::summary::Node;
use crate::figure::summary::placed::Placed;
use crate::raster::headings::Headings;
use crate::support::log2::Log2;

/// A node has a sprite for each heading only if there are no more than this.
const FEW_HEADINGS: u32 = 72;
/// A tier holds this many times the marks of the one below. Each tier can shift ink by half a
/// sample, but the shifts mostly cancel: all the tiers together move it by about a pixel.
const TIER_MARKS: Log2 = Log2(3.5);
const TURNED_TIER_MARKS: Log2 = Log2(5.0);
pub const MOST_TIERS: u8 = 120;
/// The largest radius of a sprite for one heading, in samples: of one colour, and of several.
const LARGEST_PLAIN: f64 = 3000.0;
const LARGEST_COLORED: f64 = 1200.0;
/// The same for turned sprites. The first with which they fit in memory is taken.
const LARGEST_TURNED: [f64; 4] = [3000.0, 2000.0, 1400.0, 1000.0];

impl Painter<'_> {
    /// Takes the quickest way whose sprites fit in memory.
    pub(super) fn choose_for_long_lines(&mut self) -> Result {
        let root = self.summary.node(self.rooted.root);
        let headings = Headings::of(self.summary, root, &self.canvas_frame().0, FEW_HEADINGS);
        let per_heading = headings.map(LongLines::PerHeading);
        let turned = LARGEST_TURNED.map(|largest| LongLines::Turned { largest });
        for way in per_heading.into_iter().chain(turned) {
            self.long_lines = way;
            if self.large_sprites_fit()? {
                return Ok(());
            }
        }
        self.long_lines = LongLines::AsUsual;
        Ok(())
    }

    /// The largest radius of the node's sprite, if it is in the tiers for long lines.
    #[inline]
    pub(super) fn largest_for_long_lines(&self, node: &Node, placed: &Placed) -> Option<f64> {
        let largest = match self.long_lines {
            LongLines::AsUsual => return None,
            LongLines::PerHeading(_) if node.recolors => LARGEST_COLORED,
            LongLines::PerHeading(_) => LARGEST_PLAIN,
            LongLines::Turned { largest } => largest,
        };
        has_long_lines(node, placed).then_some(largest)
    }

    #[inline]
    pub(super) fn has_long_line_tiers(&self, node: &Node, placed: &Placed) -> bool {
        self.largest_for_long_lines(node, placed).is_some()
    }

    /// Which tier so many marks fall in, counting from the fewest.
    #[inline]
    pub(super) fn long_line_tier(&self, marks: Log2) -> usize {
        let is_turned = matches!(self.long_lines, LongLines::Turned { .. });
        let usual = if is_turned { TURNED_TIER_MARKS } else { TIER_MARKS };
        let all = self.summary.node(self.rooted.root).marks;
        let each = usual.0.max(all.0 / f64::from(MOST_TIERS));
        ((marks.0 / each) as usize).min(MOST_TIERS.into())
    }
}
