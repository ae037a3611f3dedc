//! Makes the stand-in of a group from those of its parts.

use super::{Kind, Layer, Shade, StandIn};
use crate::geometry::hull;
use crate::geometry::{Point, Transform};
use crate::marks::mark::Mark;
use crate::support::log2::Log2;
use crate::turtle::color_change::{ColorChange, Colors};
use crate::turtle::width::{Width, WidthChange};

/// Lines up to this many pixels wide are all painted alike, and have the lowest rank.
const THINNEST: f64 = 0.36;
/// The ranks in each doubling of a line's width.
const RANKS: f64 = 4.0;
/// A fringe is looked at from each of these directions.
const DIRECTIONS: [(f64, f64); 8] = [
    (1.0, 0.0),
    (0.7, 0.7),
    (0.0, 1.0),
    (-0.7, 0.7),
    (-1.0, 0.0),
    (-0.7, -0.7),
    (0.0, -1.0),
    (0.7, -0.7),
];
/// A group is a piece of path if its exit lies at least this share of the way to its far side.
const PATH_END: f64 = 0.8;
/// Fills tile if the hulls of the parts add up to the group's, to within this share, and they cover
/// at least so much of it.
const TILING_ERROR: f64 = 0.02;
const LEAST_TILE_COVER: f64 = 0.4;

/// How far something reaches from the back to the front, in each direction.
type Spans = [[f64; 2]; DIRECTIONS.len()];

/// A stand-in under way. It takes the group's parts from last to first.
pub struct Blend<'a> {
    colors: &'a Colors,
    stand_in: StandIn,
    /// For each kind of layer, how far its later marks reach in each direction.
    reached: Vec<(Kind, [f64; DIRECTIONS.len()])>,
    /// How often the group is seen from each direction.
    exposure: [f64; DIRECTIONS.len()],
    /// The area of the group's hull, and the sum of the hulls of its parts that have fills.
    hull_area: f64,
    parts_area: f64,
    /// The cover of each of those parts.
    covers: Vec<f64>,
    /// The share of the hull that would be left bare, if the parts fell on it at random.
    bare: f64,
}

impl<'a> Blend<'a> {
    /// `exit` is where the group leaves the turtle.
    pub fn new(colors: &'a Colors, hull: &[Point], exit: Point) -> Self {
        // A piece of path is covered from its far end, by the next piece. A branch is covered from
        // its foot, by the branches beside it.
        let centre = hull::circle(hull).0;
        let is_path = hull.iter().all(|corner| PATH_END * corner.dot(exit) < exit.dot(exit));
        let covered = if is_path { exit } else { centre * -1.0 };
        let covered =
            if covered.length() > 0.0 { covered * covered.length().recip() } else { Point::ZERO };
        Self {
            colors,
            stand_in: StandIn::default(),
            reached: Vec::new(),
            exposure: along(covered).map(|share| 1.0 - share),
            hull_area: hull::area(hull).max(f64::MIN_POSITIVE),
            parts_area: 0.0,
            covers: Vec::new(),
            bare: 1.0,
        }
    }

    /// Adds a mark that is in the group's coordinates.
    pub fn mark(&mut self, mark: &Mark, color: ColorChange, width: WidthChange) {
        let mut points = Vec::new();
        mark.extremes(|point| points.push(point));
        let hull = hull::convex(&mut points);
        let (kind, width, amount) = match mark {
            Mark::Line { .. } => (Kind::Lines { rank: 0 }, width, 1.0),
            Mark::Limb(_) => (Kind::Lines { rank: 0 }, width.then(mark.widest(), || 1.0), 1.0),
            Mark::Dot { radius, .. } => {
                let diameter = Width { pixels: 0.0, length: 2.0 * *radius as f32 };
                (Kind::Dots, WidthChange::to(diameter), 1.0)
            }
            Mark::Fill(corners) => (Kind::Fills, WidthChange::TO_ZERO, hull::area(corners)),
            Mark::Surface(_) => (Kind::Fills, WidthChange::TO_ZERO, hull::area(&hull)),
        };
        let shades = vec![Shade { color: ColorChange::default(), last: amount, fringe: amount }];
        let own = StandIn { layers: vec![Layer { kind, width, amount, shades }], cover: 1.0 };
        self.group(&own, &hull, &Transform::IDENTITY, color, WidthChange::NONE);
    }

    /// Adds a smaller group, which `map` places, and whose pen starts with these changes.
    pub fn group(
        &mut self,
        part: &StandIn,
        hull: &[Point],
        map: &Transform,
        color: ColorChange,
        width: WidthChange,
    ) {
        let spans = spans(hull, map);
        let square = map.axis.dot(map.axis);
        // The part's layers do not bury one another, so all are held against what came before it.
        let later = Vec::from_iter(self.stand_in.layers.iter().map(|own| (own.kind, own.amount)));
        for layer in &part.layers {
            let width = width.then(layer.width, || map.scale());
            let kind = self.ranked(layer.kind, width);
            let burying = later.iter().filter(|(own, _)| *own >= kind.max(Kind::Dots));
            let unburied = (1.0 - burying.map(|(_, chance)| chance).sum::<f64>()).max(0.0);
            // What the part's mix of last colours adds to our two mixes, and what its fringe adds.
            let (last, exposed, fringe) = if kind == Kind::Fills {
                self.parts_area += hull::area(hull) * square;
                self.covers.push(part.cover);
                self.bare *= (1.0 - unburied * layer.amount * square / self.hull_area).max(0.0);
                (unburied * square, unburied * square, 0.0)
            } else {
                let (whole, cut) = self.expose(kind, &spans, layer.amount);
                (unburied, whole, cut)
            };
            let index = self.stand_in.index_of(kind, width);
            let own = &mut self.stand_in.layers[index];
            own.amount += last * layer.amount;
            for shade in &layer.shades {
                own.add(Shade {
                    color: self.colors.compose(color, shade.color),
                    last: last * shade.last,
                    fringe: exposed * shade.last + fringe * shade.fringe,
                });
            }
        }
    }

    pub fn finish(self) -> StandIn {
        let Self { mut stand_in, hull_area, parts_area, covers, bare, .. } = self;
        stand_in.layers.retain(|layer| layer.amount > 0.0);
        for layer in &mut stand_in.layers {
            let sum = layer.amount;
            if layer.kind == Kind::Fills {
                // The more the parts' hulls overlap, the more their fills lie on one another.
                let overlap = (1.0 - hull_area / parts_area).max(0.0);
                layer.amount = (sum + overlap * ((1.0 - bare) * hull_area - sum)).min(hull_area);
                let cover = layer.amount / hull_area;
                let tiles = (parts_area / hull_area - 1.0).abs() < TILING_ERROR
                    && (covers == [1.0] || covers.len() > 1 && cover >= LEAST_TILE_COVER);
                stand_in.cover = if tiles { 1.0 } else { cover };
            } else {
                layer.amount = sum.min(1.0);
            }
            let fringe: f64 = layer.shades.iter().map(|shade| shade.fringe).sum();
            for shade in &mut layer.shades {
                shade.last *= layer.amount / sum;
                shade.fringe =
                    if fringe > 0.0 { shade.fringe / fringe * layer.amount } else { shade.last };
            }
        }
        stand_in
    }

    /// Lines are ranked by how wide they would be if the group began with the figure's first pen.
    fn ranked(&self, kind: Kind, width: WidthChange) -> Kind {
        match kind {
            Kind::Fills | Kind::Dots => kind,
            Kind::Lines { .. } => {
                let pixels = width.apply(Width::pixels(self.colors.appearance.width)).pixels;
                Kind::Lines {
                    rank: (RANKS * Log2::of(f64::from(pixels) / THINNEST).0).ceil() as u8,
                }
            }
        }
    }

    /// Slides a straight edge across the group from each side, and measures for how long this part
    /// is the last to reach past it: with all of the part past the edge, and with only some.
    fn expose(&mut self, kind: Kind, spans: &Spans, chance: f64) -> (f64, f64) {
        let index = self.reached.iter().position(|(own, _)| *own == kind).unwrap_or_else(|| {
            self.reached.push((kind, spans.map(|[back, _]| back)));
            self.reached.len() - 1
        });
        let (mut whole, mut cut) = (0.0, 0.0);
        for ((reached, &[back, front]), exposure) in
            self.reached[index].1.iter_mut().zip(spans).zip(self.exposure)
        {
            whole += exposure * (back - *reached).max(0.0);
            cut += exposure * (front - reached.max(back)).max(0.0);
            *reached += chance * (front - *reached).max(0.0);
        }
        (whole, cut)
    }
}

/// How far a point lies in each direction.
fn along(point: Point) -> [f64; DIRECTIONS.len()] {
    DIRECTIONS.map(|(x, y)| point.dot(Point::new(x, y)))
}

fn spans(hull: &[Point], map: &Transform) -> Spans {
    let mut spans = [[f64::INFINITY, f64::NEG_INFINITY]; DIRECTIONS.len()];
    for corner in hull.iter().map(|&corner| map.apply(corner)) {
        for ([back, front], at) in spans.iter_mut().zip(along(corner)) {
            (*back, *front) = (back.min(at), front.max(at));
        }
    }
    if hull.is_empty() { [[0.0; 2]; DIRECTIONS.len()] } else { spans }
}
