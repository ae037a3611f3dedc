//! Paints a summary, from the last mark to the first.
//!
//! Going backwards, whatever is on the surface hides what comes next. So a node can be skipped,
//! whatever its colours, if it was already drawn in the same pose or if its cells are full.

use super::brush::{Brush, THINNEST};
use super::occlusion::Occlusion;
use super::sprite::SpriteKey;
use super::surface::{Layering, Surface};
use super::{SAMPLES, SPECK};
use crate::Result;
use crate::camera::view::View;
use crate::error::fail;
use crate::figure::summary::traverse::Placed;
use crate::figure::summary::{Node, Shape, Summary};
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::support::hash::{Map, Set};
use crate::support::maths;
use crate::turtle::color_change::ColorSource;
use std::sync::Arc;

/// A node is stamped once it is this many times smaller than the last one that was, or has
/// 2^[`TIER_MARKS`] times fewer marks. Each tier can shift ink by half a sample, so tiers are few.
const TIER_SIZE: f64 = 8.0;
const TIER_MARKS: f64 = 7.0;
const MOST_TIERS: u8 = 7;
/// Lines longer than this many samples can be told apart, and so are placed exactly.
const COARSE: f64 = 6.0;
/// The largest radii of sprites, in samples.
const LARGEST_PLAIN: f64 = 1200.0;
const LARGEST_COLORED: f64 = 300.0;
/// log₂ of the marks in a figure that could not be drawn line by line. If its lines are long they
/// must lie on one another many times over, which repays a closer look at what is hidden, and
/// sprites that are large and coarse.
const OVERDRAWN: f64 = 24.0;
const FEW_HEADINGS: u32 = 16;
const LARGEST_OVERDRAWN: f64 = 3000.0;
/// Poses remembered on one surface.
const MOST_SEEN: usize = 1 << 19;
/// A visit here costs about as much as streaming this many symbols.
const COST: u64 = 8;

/// What the nodes on one surface are measured against.
#[derive(Clone, Copy)]
struct Scope {
    radius: f64,
    marks: f64,
    /// How many sprites deep the surface is. Only at 0 is a place along the path known.
    tier: u8,
}

pub struct Painter<'a> {
    summary: &'a Summary,
    view: &'a View,
    sprites: Map<(SpriteKey, u8), Arc<Surface>>,
    bytes: usize,
    most_bytes: usize,
    is_overdrawn: bool,
    /// Large sprites pay only if few of them are needed.
    has_few_headings: bool,
    visits: u64,
    work: u64,
}

impl<'a> Painter<'a> {
    pub fn new(summary: &'a Summary, view: &'a View, most_bytes: usize, work: u64) -> Self {
        // A close-up shows only a share of the marks.
        let (bounds, scale) = (view.figure.bounds, view.projection.scale());
        let canvases = bounds.width() * bounds.height() * scale * scale
            / (f64::from(view.size.0) * f64::from(view.size.1));
        let is_overdrawn = view.figure.marks / canvases.max(1.0) > maths::exp2(OVERDRAWN);
        let has_few_headings = is_overdrawn && summary.has_headings_within(FEW_HEADINGS);
        Self {
            summary,
            view,
            sprites: Map::default(),
            bytes: 0,
            most_bytes,
            has_few_headings,
            is_overdrawn,
            visits: 0,
            work,
        }
    }

    pub fn paint_root(&mut self, surface: &mut Surface, root: u32, whole: Placed) -> Result {
        let node = self.summary.node(root);
        let canvas = f64::from(self.view.size.0.max(self.view.size.1)) * SAMPLES as f64;
        self.visits = 0;
        self.paint(surface, node, whole, Scope { radius: canvas * 0.7, marks: node.marks, tier: 0 })
    }

    fn paint(
        &mut self,
        surface: &mut Surface,
        top: &'a Node,
        whole: Placed,
        scope: Scope,
    ) -> Result {
        let mut brush = Brush::new(surface);
        let (mut seen, mut occlusion) = (Set::default(), Occlusion::default());
        let mut open = vec![(top.parts.iter(), whole, scope)];
        while let Some((parts, outer, scope)) = open.last_mut() {
            let Some(part) = parts.next_back() else {
                open.pop();
                continue;
            };
            self.count_visit()?;
            let (placed, mut scope) = (self.summary.place(outer, part), *scope);
            let shown =
                if scope.tier == 0 { self.view.shown(placed.from, placed.span) } else { 1.0 };
            let id = match part.shape {
                _ if shown <= 0.0 => continue,
                Shape::Line => {
                    self.line(&mut brush, &placed, shown, scope);
                    continue;
                }
                Shape::Dot => {
                    brush.disc(placed.map.origin, placed.map.scale(), self.ink(&placed, scope));
                    continue;
                }
                Shape::Node { id, .. } => id,
            };
            let node = self.summary.node(id);
            let (centre, radius) = placed.circle(node);
            let pen = self.pen(node.widest_from(placed.width));
            let reach = Bounds::square(centre, radius + pen);
            if !reach.meets(&brush.surface.area) {
                continue;
            }
            if radius < SPECK {
                let last = Placed { tint: self.summary.blend(placed.tint, node.top), ..placed };
                brush.touch(centre, pen, self.ink(&last, scope));
                continue;
            }
            if node.marks > 2.5 && shown >= 1.0 {
                let pose = SpriteKey::of(id, node, &placed);
                if seen.len() == MOST_SEEN {
                    seen.clear();
                }
                if brush.surface.is_full(&reach) || (radius < 1e15 && !seen.insert(pose.at(centre)))
                {
                    continue;
                }
                let hull = node.hull.iter().map(|&corner| placed.map.apply(corner));
                if self.is_overdrawn
                    && scope.tier == 0
                    && node.mean_mark * placed.map.scale() >= 1.0
                    && occlusion.hides(brush.surface, hull, pen)
                {
                    continue;
                }
                if self.is_worth_a_sprite(node, &placed, radius, scope) {
                    let sprite = self.sprite(pose, scope.tier)?;
                    let (summary, inherited) = (self.summary, self.ink(&placed, scope));
                    brush.surface.sprite(&sprite, centre, |ink| {
                        summary.ink_under(ink, placed.tint, inherited)
                    });
                    continue;
                }
            }
            if radius > 2.0 * scope.radius {
                scope.marks = node.marks;
            }
            open.push((node.parts.iter(), placed, scope));
        }
        Ok(())
    }

    #[inline]
    fn count_visit(&mut self) -> Result {
        self.visits += COST;
        if self.visits > self.work {
            fail!(
                WorkLimit,
                "this figure overdraws itself too often to be drawn within the work limit; \
                 lower the depth, or raise the work limit"
            );
        }
        Ok(())
    }

    /// The pen's radius, in samples.
    #[inline]
    fn pen(&self, width: f32) -> f64 {
        (self.view.pen(width) * (SAMPLES as f64 / 2.0)).max(THINNEST)
    }

    #[inline]
    fn takes_gradient(placed: &Placed, scope: Scope) -> bool {
        scope.tier == 0 && placed.tint.paint == ColorSource::Inherited
    }

    #[inline]
    fn ink(&self, placed: &Placed, scope: Scope) -> u16 {
        if !Self::takes_gradient(placed, scope) {
            return self.summary.ink_of(placed.tint);
        }
        let step =
            self.summary.appearance.gradient.step(self.view.along(placed.from + placed.span / 2.0));
        self.summary.first_gradient_ink() + step as u16
    }

    fn line(&self, brush: &mut Brush, placed: &Placed, shown: f64, scope: Scope) {
        let (a, b) = (placed.map.origin, placed.map.apply(Point::EAST * shown));
        let pen = self.pen(placed.width);
        if !Self::takes_gradient(placed, scope) {
            return brush.line(a, b, pen, self.summary.ink_of(placed.tint));
        }
        let (from, to) = (placed.from, placed.from + placed.span * shown);
        self.summary.appearance.gradient.cut(
            self.view.along(from),
            self.view.along(to),
            |start, end, step| {
                brush.line(
                    a.toward(b, start),
                    a.toward(b, end),
                    pen,
                    self.summary.first_gradient_ink() + step as u16,
                );
            },
        );
    }

    fn is_worth_a_sprite(&self, node: &Node, placed: &Placed, radius: f64, scope: Scope) -> bool {
        let smaller = radius * TIER_SIZE <= scope.radius;
        let lighter = node.marks + TIER_MARKS <= scope.marks && scope.tier < MOST_TIERS;
        let size = radius + self.pen(node.widest_from(placed.width));
        if !(smaller || lighter) || radius < 2.0 {
            return false;
        }
        // A sprite costs its area, which only many marks repay.
        let (marks, mean_mark) =
            (maths::exp2(node.marks.min(60.0)), node.mean_mark * placed.map.scale());
        let fine = mean_mark < COARSE && marks * 64.0 > size * size;
        let overdrawn = self.is_overdrawn
            && self.has_few_headings
            && marks * mean_mark.max(1.0) * 8.0 > size * size;
        let largest = match (node.recolors, overdrawn && mean_mark >= 1.0) {
            (true, false) => LARGEST_COLORED,
            (false, false) => LARGEST_PLAIN,
            (true, true) => LARGEST_PLAIN,
            (false, true) => LARGEST_OVERDRAWN,
        };
        let gradient = &self.summary.appearance.gradient;
        let step = |along: f64| gradient.step(self.view.along(along));
        let one_color = !Self::takes_gradient(placed, scope)
            || step(placed.from + placed.span) == step(placed.from)
            || self.view.along(placed.from + placed.span) - self.view.along(placed.from)
                < 1.0 / gradient.0.len() as f64;
        (fine || overdrawn) && size <= largest && one_color
    }

    fn sprite(&mut self, pose: SpriteKey, tier: u8) -> Result<Arc<Surface>> {
        if let Some(sprite) = self.sprites.get(&(pose, tier)) {
            return Ok(sprite.clone());
        }
        let node = self.summary.node(pose.node);
        let whole = pose.centred(node);
        let radius = whole.circle(node).1;
        let margin = self.pen(node.widest_from(whole.width)) + 3.0;
        let bounds =
            Bounds::around(node.hull.iter().map(|&corner| whole.map.apply(corner))).grown(margin);
        let layering = if node.recolors { Layering::Under } else { Layering::Plain };
        let mut surface = Surface::default();
        let (width, height) = (bounds.width() as usize + 1, bounds.height() as usize + 1);
        surface.reset(bounds.min.x as i64, bounds.min.y as i64, width, height, layering)?;
        self.paint(&mut surface, node, whole, Scope { radius, marks: node.marks, tier: tier + 1 })?;
        self.bytes += surface.bytes();
        if self.bytes > self.most_bytes {
            // The small sprites are the most reused, and the large ones are made of them.
            self.sprites.retain(|_, sprite| sprite.bytes() < 1 << 12);
            self.bytes = self.sprites.values().map(|sprite| sprite.bytes()).sum();
            if self.bytes > self.most_bytes / 2 {
                self.sprites.clear();
                self.bytes = 0;
            }
        }
        Ok(self.sprites.entry((pose, tier)).or_insert(Arc::new(surface)).clone())
    }
}
