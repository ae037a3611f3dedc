//! Paints a summary, from the last mark to the first.
//!
//! Going backwards, whatever is on the surface hides what comes next. So a node can be skipped,
//! whatever its colours, if it has been painted in the same place already, or if all that it could
//! ink is inked. A node that recurs at one size and heading is painted once, as a sprite, and
//! copied. A group that is too small to go into is painted as a stand-in.

mod long_lines;
mod paint;
mod sheet;
mod stand_in;
mod survey;
mod tiers;

use super::SAMPLES;
use super::brush::THINNEST;
use super::headings::Headings;
use super::ink::{Ink, Inks};
use super::sprite_cache::Sprites;
use crate::Result;
use crate::camera::view::View;
use crate::figure::Rooted;
use crate::figure::summary::placed::Placed;
use crate::figure::summary::tufts::Tufts;
use crate::figure::summary::{Node, Summary};
use crate::grammar::gradient::Gradient;
use crate::support::log2::Log2;
use crate::support::meter::Meter;
use crate::turtle::color_change::ColorSource;
use crate::turtle::width::Width;

/// A figure with more marks than this on the canvas counts as overdrawn. If its lines are long,
/// they must lie on one another many times over. That repays larger sprites.
const OVERDRAWN: f64 = (1 << 24) as f64;

/// The size of what one surface holds, which its nodes are measured against.
#[derive(Clone, Copy)]
pub struct Tier {
    pub radius: f64,
    pub marks: Log2,
    /// How many sprites deep the surface is. The canvas itself is level 0.
    pub level: u8,
}

impl Tier {
    /// Only on the canvas is a part's place along the whole path known.
    #[inline]
    pub fn is_canvas(self) -> bool {
        self.level == 0
    }
}

/// How nodes with long lines are painted. Among Fractint's libraries, at 10¹² lines, sprites for each
/// heading make `ADH120z` 20 times as quick, and turned sprites make `Flower5` 7 times as quick.
pub enum LongLines {
    /// As any other node is.
    AsUsual,
    /// With a sprite for each heading. Copying one is quick, since that takes 64 samples at a time.
    PerHeading(Headings),
    /// With one sprite, up to this radius, that is turned as it is copied.
    Turned { largest: f64 },
}

/// Whether the node's average mark is at least a sample long.
#[inline]
pub fn has_long_lines(node: &Node, placed: &Placed) -> bool {
    node.mean_mark * placed.map.scale() >= 1.0
}

pub struct Painter<'a> {
    rooted: &'a Rooted,
    summary: &'a Summary,
    inks: Inks<'a>,
    view: &'a View,
    sprites: Sprites<'a>,
    /// Only a pruned figure's are thinned, since those of any other recur as sprites.
    tufts: Option<&'a Tufts>,
    long_lines: LongLines,
    /// The sprites of nodes with short lines are turned as they are copied.
    turns_short_lines: bool,
    /// The work done on the present band.
    meter: Meter,
}

impl<'a> Painter<'a> {
    pub fn new(
        rooted: &'a Rooted,
        view: &'a View,
        sprites: Sprites<'a>,
        tufts: Option<&'a Tufts>,
        work: u64,
    ) -> Result<Self> {
        let is_overdrawn = view.marks_on_canvas() > OVERDRAWN;
        let summary = &*rooted.summary;
        let mut painter = Self {
            rooted,
            summary,
            inks: Inks(&summary.colors),
            view,
            sprites,
            tufts,
            long_lines: LongLines::AsUsual,
            turns_short_lines: false,
            meter: Meter::new(work, "this figure overdraws itself too often"),
        };
        let has_long_lines = has_long_lines(summary.node(rooted.root), &painter.canvas_frame().0);
        if is_overdrawn && !(has_long_lines && painter.has_few_places()?) {
            painter.choose_for_long_lines()?;
            painter.turns_short_lines = painter.has_varied_headings()?;
        }
        Ok(painter)
    }

    /// How the root is placed on the canvas, and the canvas's tier.
    fn canvas_frame(&self) -> (Placed, Tier) {
        let marks = self.summary.node(self.rooted.root).marks;
        let longer_side = f64::from(self.view.size.0.max(self.view.size.1)) * SAMPLES as f64;
        let whole = self.rooted.placed(self.view.projection_in(SAMPLES as f64));
        (whole, Tier { radius: longer_side * 0.7, marks, level: 0 })
    }

    /// In samples.
    #[inline]
    fn pen_radius(&self, width: Width) -> f64 {
        (self.view.pen_width(width, SAMPLES as f64) / 2.0).max(THINNEST)
    }

    #[inline]
    fn takes_gradient(placed: &Placed, tier: Tier) -> bool {
        tier.is_canvas() && placed.color.source == ColorSource::Inherited
    }

    /// The ink for something that is painted in one colour.
    #[inline]
    fn ink(&self, placed: &Placed, tier: Tier) -> Ink {
        if !Self::takes_gradient(placed, tier) {
            return self.inks.of(placed.color);
        }
        self.inks
            .of_gradient_step(self.gradient().step(self.view.in_gradient(placed.stretch.middle())))
    }

    fn gradient(&self) -> &'a Gradient {
        &self.summary.colors.appearance.gradient
    }
}

#[cfg(test)]
mod tests;
