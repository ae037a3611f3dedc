//! The camera's path from one copy of a figure to the next.

use super::copies::SelfCopy;
use crate::camera::settings::Settings;
use crate::camera::view::View;
use crate::figure::summary::placed::Placed;
use crate::figure::summary::{NodeId, Shape, Stretch};
use crate::figure::{Body, Figure};
use crate::geometry::angle::direction;
use crate::geometry::{Point, Transform};
use crate::raster::frame::Frame;
use crate::support::maths;
use std::sync::Arc;

/// A dive starts this far in, by when the surroundings of a copy repeat too.
const START: f64 = 1e5;
/// The canvas's shorter side, in radii of the copy that a loop begins on.
const FIELD: f64 = 1.5;
const FRAMES_PER_DOUBLING: f64 = 32.0;
const FEWEST_FRAMES: usize = 32;
const MOST_FRAMES: usize = 96;

pub struct Dive {
    /// The figure that a loop begins on, and the one, a cycle deeper, that it ends on.
    layers: [Layer; 2],
    /// The point that is dived at, in the dive's units. Those are the units of the deeper layer's
    /// copy.
    target: Point,
    /// The radius of the copy that a loop begins on, in the dive's units.
    radius: f64,
    /// The heading and the flip that show the copy as it stands in the whole figure.
    upright: Transform,
    /// How each copy is turned and scaled beside the one before, as a complex number.
    ratio: Point,
    /// Where the target lies along the copy's path, and the next copy's share of that path.
    along: f64,
    share: f64,
}

struct Layer {
    figure: Arc<Figure>,
    /// From the figure's units to the dive's.
    map: Transform,
    /// The copy's stretch of the figure's path.
    stretch: Stretch,
}

/// A node at the end of a path.
#[derive(Clone, Copy)]
struct Found {
    node: NodeId,
    radius: f64,
    placed: Placed,
}

/// Follows `positions` down from `node`, or from the root.
fn follow(figure: &Figure, node: Option<NodeId>, positions: &[u32]) -> Option<Found> {
    let Body::Summary(rooted) = &figure.body else { return None };
    let summary = &rooted.summary;
    let mut node = node.unwrap_or(rooted.root);
    let mut placed = rooted.placed(Transform::IDENTITY);
    for &wanted in positions {
        (node, placed) = summary.node(node).parts.iter().find_map(|part| match part.shape {
            Shape::Node { id, position } if position == wanted => {
                Some((id, summary.place(&placed, part)))
            }
            Shape::Line | Shape::Dot | Shape::Fill(_) | Shape::Held(_) | Shape::Node { .. } => None,
        })?;
    }
    Some(Found { node, radius: summary.node(node).radius, placed })
        .filter(|found| found.radius > 0.0)
}

impl Dive {
    /// `figures` holds every depth from 0. A symbol with no ink at `levels` gets a few more.
    pub fn new(copy: &SelfCopy, figures: &[Arc<Figure>], levels: u32) -> Option<Self> {
        (levels.max(1)..levels + 6).find_map(|levels| Self::showing(copy, figures, levels as usize))
    }

    fn showing(copy: &SelfCopy, figures: &[Arc<Figure>], levels: usize) -> Option<Self> {
        let [approach, cycle] = copy.rewrites;
        // The dive starts `turns` copies down, or as far down as the figures allow.
        let room = (figures.len() - 1).checked_sub(levels + approach + cycle)? / cycle;
        let turns =
            ((maths::log2(START) / -maths::log2(copy.ratio.length())).ceil() as usize).min(room);
        let depth = approach + turns * cycle + levels;
        let (near, far) = (&figures[depth], &figures[depth + cycle]);
        let path = [copy.approach.clone(), copy.cycle.repeat(turns)].concat();
        let first = follow(near, None, &path)?;
        let second = follow(far, None, &path)?;
        let inner = follow(far, Some(second.node), &copy.cycle)?;
        // Lays the shallower copy over the deeper, such that a whole dive takes it to `inner`.
        let growth = inner.placed.map.axis.over(copy.ratio) * (inner.radius / first.radius);
        let layer = |figure: &Arc<Figure>, found: Found, axis| Layer {
            figure: figure.clone(),
            map: Transform::linear(axis).after(&found.placed.map.inverse()),
            stretch: found.placed.stretch,
        };
        let standing = follow(far, None, &copy.approach)?.placed.map;
        let dive = Self {
            layers: [layer(near, first, growth), layer(far, second, Point::EAST)],
            target: inner.placed.map.origin.over(Point::EAST - copy.ratio),
            radius: first.radius * growth.length(),
            upright: Transform {
                origin: Point::ZERO,
                axis: standing.axis * standing.scale().recip(),
                ..standing
            },
            ratio: copy.ratio,
            along: inner.placed.stretch.start / (1.0 - inner.placed.stretch.length).max(1e-9),
            share: inner.placed.stretch.length,
        };
        // Past this magnification, floating point cannot place a pixel.
        let sound = |layer: &Layer| layer.map.origin.is_finite() && layer.map.scale() < 1e11;
        (dive.layers.iter().all(sound) && dive.upright.axis.is_finite()).then_some(dive)
    }

    /// How many times the picture doubles in size in one loop.
    pub fn doublings(&self) -> f64 {
        -maths::log2(self.ratio.length())
    }

    /// The turn in one loop, in degrees.
    pub fn turn(&self) -> f64 {
        maths::bearing(self.ratio.x, self.ratio.y)
    }

    pub fn frames(&self) -> usize {
        let wanted = (self.doublings() * FRAMES_PER_DOUBLING).max(self.turn().abs() / 1.5);
        (wanted as usize).clamp(FEWEST_FRAMES, MOST_FRAMES)
    }

    /// One layer, at `time` from 0 to 1 through the loop.
    pub fn view(&self, layer: usize, time: f64, settings: &Settings) -> View {
        let Layer { figure, map, stretch } = &self.layers[layer];
        let mut view = View::framed(figure.clone(), settings);
        let scale =
            view.shorter_side() / (FIELD * self.radius) * maths::exp2(self.doublings() * time);
        let closer = Transform::pinned(
            direction(-self.turn() * time) * scale,
            false,
            self.target,
            Point::ZERO,
        );
        let screen = Transform { origin: view.middle(), axis: Point::EAST, flip: true };
        view.projection = screen.after(&self.upright).after(&closer).after(map);
        // The gradient runs along the copy in view, so that it repeats with the shape.
        let length = stretch.length * maths::power(self.share, time);
        if length > 0.0 {
            view.gradient_along =
                Stretch { start: stretch.start + self.along * (stretch.length - length), length };
        }
        view
    }

    pub fn frame(&self, time: f64, settings: &Settings) -> Frame {
        let old = self.view(0, time, settings);
        let new = self.view(1, time, settings);
        // Lines this small have no finer detail to fade in.
        let end = self.view(0, 1.0, settings);
        if end.figure.mean_mark * end.projection.scale() < 0.1 && end.figure.only_color.is_some() {
            return old.into();
        }
        Frame { view: old, fade: (time > 0.0).then_some((new, time)) }
    }
}
