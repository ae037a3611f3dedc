//! Paints a summary, from the last mark to the first.
//!
//! Going backwards, whatever is on the surface hides what comes next. So a node can be skipped,
//! whatever its colours, if it has been painted in the same place already, or if all that it could
//! ink is inked. A node that recurs at one size and heading is painted once, as a sprite, and
//! copied.

mod long_lines;
mod prepare;
mod random;
mod tiers;
mod variety;

use super::brush::{Brush, THINNEST};
use super::ink::{Ink, Inks};
use super::occlusion::Occlusion;
use super::sprite::{Sighting, SpriteKey};
use super::sprite_cache::Sprites;
use super::surface::Surface;
use super::{SAMPLES, SPECK};
use crate::Result;
use crate::camera::view::View;
use crate::figure::Rooted;
use crate::figure::summary::outline::{Flattening, OutlineId};
use crate::figure::summary::traverse::Placed;
use crate::figure::summary::{Node, NodeId, Shape, Stretch, Summary};
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::grammar::gradient::Gradient;
use crate::support::hash::Set;
use crate::support::log2::Log2;
use crate::support::meter::Meter;
use crate::turtle::color_change::ColorSource;
use crate::turtle::width::Width;
use long_lines::{LongLines, has_long_lines};
use tiers::Tier;

/// A node with no more marks than this is painted without first asking whether it could be skipped.
const TOO_FEW_TO_SKIP: Log2 = Log2(2.5);
/// A figure with more marks than this on the canvas counts as overdrawn. If its lines are long,
/// they must lie on one another many times over. That repays a closer look at what is hidden, and
/// larger sprites.
const OVERDRAWN: f64 = (1 << 24) as f64;
/// The most places of nodes that are remembered on one surface.
const MOST_SEEN: usize = 1 << 19;
/// Past this radius, in samples, a node's place cannot be held in an integer.
const TOO_LARGE_TO_REMEMBER: f64 = 1e15;
/// A run of a polygon's corners that lies within this many samples is replaced by its chord.
const CHORD: f64 = 1.0;

/// Visiting a part costs about as much as visiting this many symbols in a walk.
const COST: u64 = 8;

/// A surface that is being painted, and what is known of what it holds.
struct Sheet<'s> {
    brush: Brush<'s>,
    seen: Set<Sighting>,
    occlusion: Occlusion,
}

impl<'s> Sheet<'s> {
    fn new(surface: &'s mut Surface) -> Self {
        Self { brush: Brush::new(surface), seen: Set::default(), occlusion: Occlusion::default() }
    }
}

pub struct Painter<'a> {
    rooted: &'a Rooted,
    summary: &'a Summary,
    inks: Inks<'a>,
    view: &'a View,
    sprites: Sprites<'a>,
    is_overdrawn: bool,
    long_lines: LongLines,
    /// The sprites of nodes with short lines are turned as they are copied.
    turns_short_lines: bool,
    /// The work done on the present band.
    meter: Meter,
}

impl<'a> Painter<'a> {
    pub fn new(rooted: &'a Rooted, view: &'a View, sprites: Sprites<'a>, work: u64) -> Self {
        // A close-up shows only a share of the marks.
        let bounds = view.figure.bounds;
        let scale = view.projection.scale();
        let canvas_area = f64::from(view.size.0) * f64::from(view.size.1);
        let canvases = bounds.width() * bounds.height() * scale * scale / canvas_area;
        let is_overdrawn = view.figure.mark_count / canvases.max(1.0) > OVERDRAWN;
        let summary = &*rooted.summary;
        let mut painter = Self {
            rooted,
            summary,
            inks: Inks(&summary.colors),
            view,
            sprites,
            is_overdrawn,
            long_lines: LongLines::AsUsual,
            turns_short_lines: false,
            meter: Meter::new(work, "this figure overdraws itself too often"),
        };
        if is_overdrawn {
            painter.choose_for_long_lines();
            painter.turns_short_lines = rooted.random.is_none() && painter.has_varied_headings();
        }
        painter
    }

    /// How the root is placed on the canvas, and the canvas's tier.
    fn canvas_frame(&self) -> (Placed, Tier) {
        let marks = self.summary.node(self.rooted.root).marks;
        let longer_side = f64::from(self.view.size.0.max(self.view.size.1)) * SAMPLES as f64;
        let whole = self.rooted.placed(self.view.projection_in(SAMPLES as f64));
        (whole, Tier { radius: longer_side * 0.7, marks, level: 0 })
    }

    /// Paints the part of the figure that lies on `surface`, which is a band of the canvas.
    pub fn paint_figure(&mut self, surface: &mut Surface) -> Result {
        let root = self.summary.node(self.rooted.root);
        let (whole, tier) = self.canvas_frame();
        self.meter.reset();
        if let Some(tree) = &self.rooted.random {
            return self.paint_random(&mut Sheet::new(surface), tree, whole, tier);
        }
        self.prepare_sprites()?;
        self.paint(&mut Sheet::new(surface), root, whole, tier)
    }

    fn paint(&mut self, sheet: &mut Sheet, top: &'a Node, whole: Placed, tier: Tier) -> Result {
        // The nodes that are being painted, the outermost first, each with the parts that it has
        // left.
        let mut open = vec![(top.parts.iter(), whole, tier)];
        while let Some((parts, outer, tier)) = open.last_mut() {
            let Some(part) = parts.next_back() else {
                open.pop();
                continue;
            };
            let placed = self.summary.place(outer, part);
            if let Some((node, inner)) = self.part(sheet, part.shape, &placed, *tier)? {
                open.push((node.parts.iter(), placed, inner));
            }
        }
        Ok(())
    }

    /// Paints one part, unless it is a node that must be gone into. Then it returns the node, and
    /// the tier for its parts.
    #[inline(always)]
    fn part(
        &mut self,
        sheet: &mut Sheet,
        shape: Shape,
        placed: &Placed,
        tier: Tier,
    ) -> Result<Option<(&'a Node, Tier)>> {
        self.meter.spend(COST)?;
        let shown = if tier.is_canvas() { self.view.shown(placed.stretch) } else { 1.0 };
        match shape {
            _ if shown <= 0.0 => {}
            Shape::Line => self.line(&mut sheet.brush, placed, shown, tier),
            Shape::Dot => {
                sheet.brush.disc(placed.map.origin, placed.map.scale(), self.ink(placed, tier))
            }
            Shape::Fill(id) => self.fill(&mut sheet.brush, id, placed, tier)?,
            Shape::Node { id, .. } => {
                let inner = self.node(sheet, id, placed, shown >= 1.0, tier)?;
                return Ok(inner.map(|inner| (self.summary.node(id), inner)));
            }
        }
        Ok(None)
    }

    /// Skips a node, or paints it all at once, if it can. Otherwise it returns the tier for its
    /// parts.
    #[inline(always)]
    fn node(
        &mut self,
        sheet: &mut Sheet,
        id: NodeId,
        placed: &Placed,
        is_whole: bool,
        tier: Tier,
    ) -> Result<Option<Tier>> {
        let node = self.summary.node(id);
        let (centre, radius) = placed.circle(node);
        let pen = self.pen_radius(placed.widest(node));
        let reach = Bounds::square(centre, radius + pen);
        if !reach.meets(&sheet.brush.surface.area) {
            return Ok(None);
        }
        if radius < SPECK {
            sheet.brush.touch(centre, pen, self.top_ink(node, placed, tier));
            return Ok(None);
        }
        if node.marks > TOO_FEW_TO_SKIP && is_whole {
            let key = SpriteKey::of(id, node, placed);
            if sheet.seen.len() == MOST_SEEN {
                sheet.seen.clear();
            }
            let is_hidden = if self.is_overdrawn && tier.is_canvas() && has_long_lines(node, placed)
            {
                let hull = node.hull.iter().map(|&corner| placed.map.apply(corner));
                sheet.occlusion.hides(sheet.brush.surface, hull, pen)
            } else {
                sheet.brush.surface.is_full(&reach)
            };
            if is_hidden || radius < TOO_LARGE_TO_REMEMBER && !sheet.seen.insert(key.at(centre)) {
                return Ok(None);
            }
            if self.is_worth_a_sprite(node, placed, radius, tier) {
                self.copy_sprite(sheet.brush.surface, key, placed, tier)?;
                return Ok(None);
            }
        }
        // In a close-up, marks are counted from the nodes that are about as large as the canvas.
        Ok(Some(if radius > 2.0 * tier.radius { Tier { marks: node.marks, ..tier } } else { tier }))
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

    /// The ink of a node's last mark, which is all that shows of a node too small to go into.
    #[inline]
    fn top_ink(&self, node: &Node, placed: &Placed, tier: Tier) -> Ink {
        let color = self.summary.colors.compose(placed.color, node.last_color);
        self.ink(&Placed { color, ..*placed }, tier)
    }

    fn gradient(&self) -> &'a Gradient {
        &self.summary.colors.appearance.gradient
    }

    /// Paints the first `shown` of a line, as a fraction of it.
    fn line(&self, brush: &mut Brush, placed: &Placed, shown: f64, tier: Tier) {
        let [from, to] = [placed.map.origin, placed.map.apply(Point::EAST * shown)];
        let pen = self.pen_radius(placed.width);
        if !Self::takes_gradient(placed, tier) {
            return brush.line(from, to, pen, self.inks.of(placed.color));
        }
        let Stretch { start, length } = placed.stretch;
        let [first, last] =
            [start, start + length * shown].map(|along| self.view.in_gradient(along));
        self.gradient().cut(first, last, |start, end, step| {
            brush.line(
                from.toward(to, start),
                from.toward(to, end),
                pen,
                self.inks.of_gradient_step(step),
            );
        });
    }

    fn flattening(&self, brush: &Brush) -> Flattening {
        Flattening { area: brush.surface.area, tolerance: CHORD, work: self.meter.limit() }
    }

    fn fill(&mut self, brush: &mut Brush, id: OutlineId, placed: &Placed, tier: Tier) -> Result {
        let mut corners = Vec::new();
        self.summary.flatten(id, placed.map, &self.flattening(brush), &mut corners)?;
        self.meter.spent += corners.len() as u64;
        brush.polygon(&corners, self.ink(placed, tier));
        Ok(())
    }
}
