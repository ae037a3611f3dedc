//! Paints a summary, from the last mark to the first.
//!
//! Going backwards, whatever is on the surface hides what comes next. So a node can be skipped,
//! whatever its colours, if it has been painted in the same place already, or if all that it could
//! ink is inked. A node that recurs at one size and heading is painted once, as a sprite, and
//! copied.

mod random;

use super::brush::{Brush, THINNEST};
use super::headings::Headings;
use super::ink::{Ink, Inks};
use super::occlusion::Occlusion;
use super::sprite::{Sighting, SpriteKey};
use super::sprite_cache::Sprites;
use super::surface::{Layering, Surface};
use super::{SAMPLES, SPECK};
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
use crate::turtle::color_change::ColorSource;
use crate::turtle::width::Width;
use crate::{Error, Result};
use std::sync::Arc;

/// Sprites are made of smaller sprites, in tiers. A node starts a new tier once it is this many
/// times smaller than the last one that did, or has this many times fewer marks. Each tier can
/// shift ink by half a sample, so tiers are few.
const TIER_SIZE: f64 = 8.0;
const TIER_MARKS: Log2 = Log2(7.0);
const MOST_TIERS: u8 = 7;
/// Where long lines overdraw one another, sprites are large and lines are slow, so each tier holds
/// fewer.
const LONG_LINE_TIER_MARKS: Log2 = Log2(3.5);
const MOST_LONG_LINE_TIERS: u8 = 120;
/// A node with no more marks than this is painted without first asking whether it could be skipped.
const TOO_FEW_TO_SKIP: Log2 = Log2(2.5);
/// Lines longer than this many samples can be told apart, so they are placed exactly, and not in
/// sprites.
const COARSE: f64 = 6.0;
/// The largest radius of a sprite, in samples: of one colour, of several, and in an overdrawn
/// figure.
const LARGEST_PLAIN: f64 = 1200.0;
const LARGEST_COLORED: f64 = 300.0;
const LARGEST_OVERDRAWN: f64 = 3000.0;
/// A figure with more marks than this on the canvas counts as overdrawn. If its lines are long,
/// they must lie on one another many times over. That repays a closer look at what is hidden, and
/// larger sprites.
const OVERDRAWN: f64 = (1 << 24) as f64;
/// Large sprites pay only if nodes face no more ways than this, so that few are needed.
const FEW_HEADINGS: u32 = 16;
/// In a figure of one colour they may face more ways, if a tier then needs no more sprites than this.
const MOST_SPRITES_IN_A_TIER: f64 = 100.0;
/// The most places of nodes that are remembered on one surface.
const MOST_SEEN: usize = 1 << 19;
/// Past this radius, in samples, a node's place cannot be held in an integer.
const TOO_LARGE_TO_REMEMBER: f64 = 1e15;
/// A run of a polygon's corners that lies within this many samples is replaced by its chord.
const CHORD: f64 = 1.0;

/// Visiting a part costs about as much as visiting this many symbols in a walk.
const COST: u64 = 8;
/// Copying this many words of a sprite counts as visiting one symbol.
const WORDS_PER_SYMBOL: u64 = 32;

/// The size of what one surface holds, which its nodes are measured against.
#[derive(Clone, Copy)]
struct Tier {
    radius: f64,
    marks: Log2,
    /// How many sprites deep the surface is. The canvas itself is level 0.
    level: u8,
}

impl Tier {
    /// Only on the canvas is a part's place along the whole path known.
    #[inline]
    fn is_canvas(self) -> bool {
        self.level == 0
    }
}

/// The most ways that a figure's nodes may face, for large sprites to pay.
fn most_headings(summary: &Summary, root: &Node) -> u32 {
    let tiers = root.marks.0 / LONG_LINE_TIER_MARKS.0;
    let nodes_in_a_tier = (summary.nodes().count() as f64 / tiers).max(1.0);
    match summary.nodes().any(|node| node.recolors && node.symbol.is_some()) {
        true => FEW_HEADINGS,
        false => FEW_HEADINGS.max((MOST_SPRITES_IN_A_TIER / nodes_in_a_tier) as u32),
    }
}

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
    /// They are known only if the figure is overdrawn, and they are few.
    headings: Option<Headings>,
    long_line_tier_marks: Log2,
    /// The work done on the present band, and the most that it may take.
    spent: u64,
    work: u64,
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
        let whole = rooted.placed(view.projection_in(SAMPLES as f64));
        let root = summary.node(rooted.root);
        let headings = || Headings::of(summary, root, &whole, most_headings(summary, root));
        Self {
            rooted,
            summary,
            inks: Inks(&summary.colors),
            view,
            sprites,
            is_overdrawn,
            headings: is_overdrawn.then(headings).flatten(),
            long_line_tier_marks: LONG_LINE_TIER_MARKS
                .max(Log2(root.marks.0 / f64::from(MOST_LONG_LINE_TIERS))),
            spent: 0,
            work,
        }
    }

    /// Paints the part of the figure that lies on `surface`, which is a band of the canvas.
    pub fn paint_figure(&mut self, surface: &mut Surface) -> Result {
        let root = self.summary.node(self.rooted.root);
        let longer_side = f64::from(self.view.size.0.max(self.view.size.1)) * SAMPLES as f64;
        let tier = Tier { radius: longer_side * 0.7, marks: root.marks, level: 0 };
        self.spent = 0;
        let whole = self.rooted.placed(self.view.projection_in(SAMPLES as f64));
        match &self.rooted.random {
            Some(tree) => self.paint_random(&mut Sheet::new(surface), tree, whole, tier),
            None => self.paint(&mut Sheet::new(surface), root, whole, tier),
        }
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
        self.count_visit()?;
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
            let has_long_lines = || node.mean_mark * placed.map.scale() >= 1.0;
            let is_hidden = if self.is_overdrawn && tier.is_canvas() && has_long_lines() {
                let hull = node.hull.iter().map(|&corner| placed.map.apply(corner));
                sheet.occlusion.hides(sheet.brush.surface, hull, pen)
            } else {
                sheet.brush.surface.is_full(&reach)
            };
            if is_hidden || radius < TOO_LARGE_TO_REMEMBER && !sheet.seen.insert(key.at(centre)) {
                return Ok(None);
            }
            if self.is_worth_a_sprite(node, placed, radius, tier) {
                let sprite = self.sprite(key, tier.level)?;
                self.spent += sprite.bits.len() as u64 / WORDS_PER_SYMBOL;
                let own = self.ink(placed, tier);
                sheet
                    .brush
                    .surface
                    .copy_under(&sprite, centre, |ink| self.inks.under(ink, placed.color, own));
                return Ok(None);
            }
        }
        // In a close-up, marks are counted from the nodes that are about as large as the canvas.
        Ok(Some(if radius > 2.0 * tier.radius { Tier { marks: node.marks, ..tier } } else { tier }))
    }

    #[inline]
    fn count_visit(&mut self) -> Result {
        self.spent += COST;
        if self.spent > self.work {
            return Err(Error::past_work_limit("this figure overdraws itself too often", true));
        }
        Ok(())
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
        Flattening { area: brush.surface.area, tolerance: CHORD, work: self.work }
    }

    fn fill(&mut self, brush: &mut Brush, id: OutlineId, placed: &Placed, tier: Tier) -> Result {
        let mut corners = Vec::new();
        self.summary.flatten(id, placed.map, &self.flattening(brush), &mut corners)?;
        self.spent += corners.len() as u64;
        brush.polygon(&corners, self.ink(placed, tier));
        Ok(())
    }

    fn is_worth_a_sprite(&self, node: &Node, placed: &Placed, radius: f64, tier: Tier) -> bool {
        let is_smaller = radius * TIER_SIZE <= tier.radius;
        let (step, most) =
            match self.headings.is_some() && node.mean_mark * placed.map.scale() >= 1.0 {
                true => (self.long_line_tier_marks, MOST_LONG_LINE_TIERS),
                false => (TIER_MARKS, MOST_TIERS),
            };
        let is_lighter = node.marks.times(step) <= tier.marks && tier.level < most;
        if !(is_smaller || is_lighter) || radius < 2.0 {
            return false;
        }
        // Copying a sprite costs its area, which only many marks repay.
        let size = radius + self.pen_radius(placed.widest(node));
        let marks = Log2(node.marks.0.min(60.0)).value();
        let mean_mark = node.mean_mark * placed.map.scale();
        let is_fine = mean_mark < COARSE && marks * 64.0 > size * size;
        let is_overdrawn =
            self.headings.is_some() && marks * mean_mark.max(1.0) * 8.0 > size * size;
        let largest = match (node.recolors, is_overdrawn && mean_mark >= 1.0) {
            (true, false) => LARGEST_COLORED,
            (false, false) | (true, true) => LARGEST_PLAIN,
            (false, true) => LARGEST_OVERDRAWN,
        };
        (is_fine || is_overdrawn) && size <= largest && !self.spans_gradient_steps(placed, tier)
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

    /// The sprite for a node on a surface of this level, which is painted now if it is not at hand.
    fn sprite(&mut self, key: SpriteKey, level: u8) -> Result<Arc<Surface>> {
        let node = self.summary.node(key.node);
        if let Some(sprite) = self.sprites.get(key, node, level) {
            return Ok(sprite);
        }
        let whole = key.centred(node, self.headings.as_ref());
        let margin = self.pen_radius(whole.widest(node)) + 3.0;
        let bounds =
            Bounds::around(node.hull.iter().map(|&corner| whole.map.apply(corner))).grown(margin);
        let [width, height] = [bounds.width(), bounds.height()].map(|side| side as usize + 1);
        let layering = if node.recolors { Layering::Under } else { Layering::Plain };
        let mut surface = Surface::default();
        surface.reset(bounds.min.x as i64, bounds.min.y as i64, width, height, layering)?;
        let tier = Tier { radius: whole.circle(node).1, marks: node.marks, level: level + 1 };
        self.paint(&mut Sheet::new(&mut surface), node, whole, tier)?;
        Ok(self.sprites.insert(key, node, level, surface))
    }
}
