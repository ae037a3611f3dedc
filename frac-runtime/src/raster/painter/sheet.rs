//! The viewer that paints one surface: a band of the canvas, or a sprite.

use super::{Painter, Tier};
use crate::Result;
use crate::figure::stand_in::Dither;
use crate::figure::summary::Stretch;
use crate::figure::summary::placed::Placed;
use crate::figure::viewer::{Glimpse, Order, Viewer};

use crate::marks::flattening::Flattening;

use crate::marks::mark::Mark;
use crate::raster::SAMPLES;
use crate::raster::brush::{Brush, THINNEST};
use crate::raster::ink::Ink;
use crate::raster::sprite::{Sighting, SpriteKey};
use crate::raster::surface::Surface;
use crate::support::hash::Set;
use crate::support::log2::Log2;

/// A node whose radius is under this many samples is painted as a stand-in.
const SPECK: f64 = 0.6;
/// In a pruned figure, a node under this radius is not worth remembering.
const SMALL_VARIANT: f64 = 12.0;
/// A node with no more marks than this is painted without first asking whether it could be skipped.
const TOO_FEW_TO_SKIP: Log2 = Log2(2.5);
/// The most places of nodes that are remembered on one surface.
const MOST_SEEN: usize = 1 << 19;
/// Past this radius, in samples, a node's place cannot be held in an integer.
const TOO_LARGE_TO_REMEMBER: f64 = 1e15;
/// A run of a polygon's corners that lies within this many samples is replaced by its chord.
const CHORD: f64 = 1.0;
/// Visiting a part costs about as much as visiting this many symbols in a walk.
const COST: u64 = 8;

pub struct Sheet<'s, 'a> {
    pub painter: &'s mut Painter<'a>,
    pub brush: Brush<'s>,
    pub tier: Tier,
    pub dither: Dither,
    seen: Set<Sighting>,
}

impl Viewer for Sheet<'_, '_> {
    fn order(&self) -> Order {
        Order::LastToFirst
    }

    #[inline(always)]
    fn enters(&mut self, glimpse: &Glimpse) -> Result<bool> {
        let shown = self.shown(glimpse.placed);
        let pen = self.painter.pen_radius(glimpse.widest);
        let is_seen = shown > 0.0 && glimpse.reach(pen).meets(&self.brush.surface.area);
        self.painter.meter.spend(COST)?;
        Ok(is_seen && self.enters_node(glimpse, pen, shown >= 1.0)?)
    }

    #[inline(always)]
    fn mark(&mut self, mark: Mark, placed: &Placed) -> Result {
        let shown = self.shown(placed);
        match mark {
            _ if shown <= 0.0 => {}
            Mark::Line { from, to } => {
                let pen = self.painter.pen_radius(placed.width);
                let at = |share: f64| if share < 1.0 { from.toward(to, share) } else { to };
                self.stroke(placed, shown, |brush, start, end, ink| {
                    brush.line(at(start), at(end), pen, ink)
                });
            }
            Mark::Limb(ref limb) => {
                let widths = self.painter.view.limb_widths(limb, placed.width, SAMPLES as f64);
                self.stroke(placed, shown, |brush, start, end, ink| {
                    let (part, pen) = limb.part(widths, start, end);
                    brush.paint(&part, (pen / 2.0).max(THINNEST), ink);
                });
            }
            Mark::Dot { .. } | Mark::Fill(_) | Mark::Surface(_) => {
                self.brush.paint(&mark, 0.0, self.painter.ink(placed, self.tier));
            }
        }
        self.painter.meter.spend(COST + mark.size() as u64 - 1)
    }

    fn flattening(&self, _: f64) -> Flattening {
        let work = self.painter.meter.limit();
        Flattening { area: self.brush.surface.area, tolerance: CHORD, focus: None, work }
    }
}

impl<'s, 'a> Sheet<'s, 'a> {
    pub fn new(painter: &'s mut Painter<'a>, surface: &'s mut Surface, tier: Tier) -> Self {
        let brush = Brush::new(surface);
        Self { painter, brush, tier, dither: Dither::default(), seen: Set::default() }
    }

    /// How much of a part a trace has drawn, from 0 to 1. A sprite is always whole.
    #[inline]
    fn shown(&self, placed: &Placed) -> f64 {
        if self.tier.is_canvas() { self.painter.view.shown(placed.stretch) } else { 1.0 }
    }

    /// Skips a node, or paints it all at once, if it can. Otherwise it returns true.
    #[inline(always)]
    fn enters_node(&mut self, glimpse: &Glimpse, pen: f64, is_whole: bool) -> Result<bool> {
        let Glimpse { id, placed, centre, radius, .. } = *glimpse;
        let node = self.painter.summary.node(id);
        if radius < SPECK && !self.painter.view.is_exact {
            return self.stand_in(glimpse, pen).map(|()| false);
        }
        let can_be_skipped =
            node.marks > TOO_FEW_TO_SKIP && is_whole && !self.painter.view.is_exact;
        if can_be_skipped && self.brush.surface.is_full(&glimpse.reach(pen)) {
            return Ok(false);
        }
        // A node that was gathered from a walk has no symbol, and never recurs. A small variant seldom does in one place.
        let is_variant = self.painter.summary.pruned_at.is_some() && radius < SMALL_VARIANT;
        if is_variant && radius < pen && node.is_one_pen() {
            let ink = self.painter.ink(placed, self.tier);
            self.brush.touch(centre, pen + (2.0 * radius).floor() / 4.0, ink);
            return Ok(false);
        }
        if can_be_skipped && node.symbol.is_some() && !is_variant {
            let key = SpriteKey::of(id, node, placed);
            if self.seen.len() == MOST_SEEN {
                self.seen.clear();
            }
            if radius < TOO_LARGE_TO_REMEMBER && !self.seen.insert(key.at(centre)) {
                return Ok(false);
            }
            if self.painter.is_worth_a_sprite(node, placed, radius, self.tier) {
                self.painter.copy_sprite(self.brush.surface, key, placed, self.tier)?;
                return Ok(false);
            }
        }
        // In a close-up, marks are counted from the nodes that are about as large as the canvas.
        if radius > 2.0 * self.tier.radius {
            self.tier.marks = node.marks;
        }
        let Painter { summary, tufts, .. } = *self.painter;
        Ok(!summary.thins(glimpse, tufts, self)?)
    }

    /// Cuts the first `shown` of a stroke where its ink changes, and gives `paint` the fractions of it that each piece lies between.
    #[inline(always)]
    fn stroke(
        &mut self,
        placed: &Placed,
        shown: f64,
        mut paint: impl FnMut(&mut Brush, f64, f64, Ink),
    ) {
        let Self { painter, brush, tier, .. } = self;
        if !Painter::takes_gradient(placed, *tier) {
            return paint(brush, 0.0, shown, painter.inks.of(placed.color));
        }
        let Stretch { start, length } = placed.stretch;
        let [first, last] =
            [start, start + length * shown].map(|along| painter.view.in_gradient(along));
        painter.gradient().cut(first, last, |start, end, step| {
            paint(brush, start * shown, end * shown, painter.inks.of_gradient_step(step))
        });
    }
}
