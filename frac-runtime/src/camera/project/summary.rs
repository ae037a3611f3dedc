//! Projects a summary, leaving out what is off the canvas or too small.

use super::{Canvas, Detail, Projector};
use crate::Result;
use crate::figure::Rooted;
use crate::figure::stand_in::{Dither, Kind};
use crate::figure::summary::placed::Placed;
use crate::figure::summary::tufts::Tufts;
use crate::figure::summary::{NodeId, Summary};
use crate::figure::viewer::{Glimpse, Order, Viewer};
use crate::geometry::{Point, Transform};
use crate::marks::flattening::Flattening;
use crate::marks::mark::Mark;
use crate::marks::sink::Sink;
use crate::support::hash::Set;
use crate::support::log2::Log2;

use crate::support::meter::Meter;
use crate::text::color;
use crate::turtle::plain::{Pen, PenColor};
use crate::turtle::width::Width;

/// Projecting a part of a summary costs about as much as visiting this many symbols in a walk.
const COST: u64 = 50;
/// A node with fewer marks than this is not worth remembering, to be skipped when it recurs.
const FEWEST_TO_REMEMBER: Log2 = Log2(4.0);

/// A run of a polygon's corners that lies within this many pixels is replaced by its chord.
const CHORD: f64 = 0.25;

/// The diameter of a disc that has the area of a unit square.
const CELL_DISC: f64 = 1.13;

const TOO_MUCH: &str = "this figure overdraws itself too often for an SVG, though a PNG may do";
const TOO_MUCH_TO_MIX: &str =
    "this figure overdraws itself too often for colours that are not opaque";

impl<C: Canvas> Projector<'_, C> {
    /// `map` leads from the figure's units to the canvas's.
    pub(super) fn summary(
        self,
        rooted: &Rooted,
        map: Transform,
        detail: Detail,
        work: u64,
    ) -> Result {
        // Opaque leaves that are all alike recur, and need no thinning.
        let must_thin = matches!(detail, Detail::Translucent(_))
            || matches!(detail, Detail::Above(_)) && rooted.summary.pruned_at.is_some();
        let tufts = Tufts::new(&rooted.summary, rooted.root, self.view.marks_on_canvas())
            .filter(|_| must_thin);
        let mut viewer = Projection {
            tufts: tufts.as_ref(),
            projector: self,
            rooted,
            summary: &rooted.summary,
            dither: Dither::default(),
            detail,
            seen: Set::default(),
            meter: Meter::new(
                work,
                if matches!(detail, Detail::Translucent(_)) { TOO_MUCH_TO_MIX } else { TOO_MUCH },
            ),
        };
        rooted.descend(map, &mut viewer)
    }
}

/// The state of one pass over a summary.
struct Projection<'a, C> {
    projector: Projector<'a, C>,
    rooted: &'a Rooted,
    summary: &'a Summary,
    dither: Dither,
    detail: Detail,
    seen: Set<Sighting>,
    tufts: Option<&'a Tufts>,
    meter: Meter,
}

impl<C: Canvas> Viewer for Projection<'_, C> {
    fn order(&self) -> Order {
        match self.detail {
            Detail::All => Order::FirstToLast,
            Detail::Above(_) | Detail::Translucent(_) => Order::LastToFirst,
        }
    }

    fn enters(&mut self, glimpse: &Glimpse) -> Result<bool> {
        let pen = self.projector.view.pen_width(glimpse.widest, C::UNITS);
        // To skip a part of an unbroken path would make two layers of it.
        let (reach, is_broken) = (glimpse.reach(pen), self.summary.node(glimpse.id).pieces > 1.0);
        let is_on_canvas = reach.meets(&self.projector.whole_canvas())
            && !(is_broken && self.projector.canvas.hides(&reach));
        let tolerance = match self.detail {
            Detail::All => 0.0,
            Detail::Above(pixels) | Detail::Translucent(pixels) => pixels * C::UNITS,
        };
        let is_small = glimpse.radius < tolerance;
        if !is_small {
            self.meter.spend(COST)?;
        }
        if is_on_canvas && is_small {
            self.stand_in(glimpse, tolerance)?;
        }
        let (summary, tufts) = (self.summary, self.tufts);
        Ok(is_on_canvas
            && !is_small
            && !self.recurs(glimpse, tolerance)
            && !summary.thins(glimpse, tufts, self)?)
    }

    fn mark(&mut self, mark: Mark, placed: &Placed) -> Result {
        self.layered(&mark, placed, 1.0)
    }

    fn flattening(&self, _: f64) -> Flattening {
        let area = self.projector.whole_canvas();
        Flattening { area, tolerance: CHORD * C::UNITS, focus: None, work: self.meter.limit() }
    }
}

impl<C: Canvas> Projection<'_, C> {
    /// Draws a mark that stands for so many, one over another.
    fn layered(&mut self, mark: &Mark, placed: &Placed, layers: f64) -> Result {
        self.projector.along = placed.stretch.start;
        let color = self.summary.colors.resolve(placed.color);
        let mut pen = Pen { color, width: placed.width, texturing: placed.color.texturing };
        if layers > 1.0 && matches!(self.detail, Detail::Translucent(_)) {
            let shade = || {
                self.projector
                    .gradient
                    .color_at(self.projector.view.in_gradient(placed.stretch.middle()))
            };
            pen.color =
                PenColor::Fixed(color::piled(pen.color.fixed().unwrap_or_else(shade), layers));
        }
        self.projector.mark(mark, placed.stretch.length, pen);
        self.meter.spend(COST)
    }

    /// Whether a node has been drawn in the same place already, and so hides this one.
    fn recurs(&mut self, glimpse: &Glimpse, tolerance: f64) -> bool {
        let Glimpse { id, placed, centre, widest, .. } = *glimpse;
        let node = self.summary.node(id);
        let cell = |point: Point| [point.x, point.y].map(|at| (at / tolerance).round() as i64);
        matches!(self.detail, Detail::Above(_))
            && node.marks > FEWEST_TO_REMEMBER
            && self.projector.view.shown(placed.stretch) >= 1.0
            && !self.seen.insert(Sighting {
                id,
                centre: cell(centre),
                rim: cell(placed.map.axis * node.radius),
                flip: placed.map.flip,
                width: [widest.pixels, widest.length].map(f32::to_bits),
            })
    }

    /// Draws a stand-in in place of a small group. Its lines run from the group's entry to its exit,
    /// so that a curve stays joined, unless those lie far from its marks.
    fn stand_in(&mut self, glimpse: &Glimpse, tolerance: f64) -> Result {
        let Glimpse { id, placed, centre, widest, .. } = *glimpse;
        let node = self.summary.node(id);
        let near =
            |end: Point| if (end - centre).length() < 2.0 * tolerance { end } else { centre };
        let line =
            Mark::Line { from: near(placed.map.origin), to: near(placed.map.apply(node.exit.at)) };
        // Each piece inks only a part of what the stand-in does.
        let pen = self.projector.view.pen_width(widest, C::UNITS).max(C::UNITS / 3.0);
        let (colors, layers) =
            (&self.summary.colors, f64::from(node.pieces) * pen / (pen + glimpse.radius));
        let Some(stand_in) = self.rooted.stand_in(id)? else {
            return self.layered(&line, &Placed { width: widest, ..*placed }, layers);
        };
        let fringe = self.dither.fringe(centre, glimpse.radius);
        let scale = placed.map.scale();
        for layer in &stand_in.layers {
            let throw = self.dither.throw();
            let width = layer.width_in(placed);
            let (mark, width, share) = match layer.kind {
                Kind::Lines { .. } => (line.clone(), width, 1.0),
                Kind::Dots => {
                    (Mark::Dot { centre, radius: f64::from(width.length) / 2.0 }, width, 1.0)
                }
                // On samples, a hull inks just its own area. A tiling of many would show cracks.
                Kind::Fills
                    if matches!(self.detail, Detail::Translucent(_))
                        && !stand_in.is_tiling(node) =>
                {
                    (
                        Mark::Fill(
                            node.hull.iter().map(|&corner| placed.map.apply(corner)).collect(),
                        ),
                        width,
                        stand_in.cover,
                    )
                }
                // Otherwise so many are drawn, each a whole cell of the tolerance, as have the right area.
                Kind::Fills => {
                    let cell = 2.0 * tolerance;
                    let share = layer.amount * (scale / cell) * (scale / cell);
                    let width = Width { pixels: 0.0, length: (CELL_DISC * cell) as f32 };
                    let share = if stand_in.cover < 1.0 { share.min(1.0) } else { 1.0 };
                    (Mark::Line { from: centre, to: centre }, width, share)
                }
            };
            if throw < share {
                let color = colors.compose(placed.color, layer.color(throw / share, fringe));
                self.layered(
                    &mark,
                    &Placed { color, width, ..*placed },
                    layers / stand_in.layers.len() as f64,
                )?;
            }
        }
        Ok(())
    }
}

/// A node's place on the canvas, to within the tolerance.
#[derive(PartialEq, Eq, Hash)]
struct Sighting {
    id: NodeId,
    centre: [i64; 2],
    /// The node's radius along its own x axis, which gives both its size and its heading.
    rim: [i64; 2],
    flip: bool,
    width: [u32; 2],
}
