//! Carries a texture from each stem to the next, so that bark has no seam at a joint.
//!
//! A node does not know what leads up to it. So the stems that are wide enough to show a texture are visited once, in
//! their order, and each takes its [`Sleeve`] from the one that ended where it starts. Any other goes on from the last
//! of those before it. None of this depends on the view, so bark stays put in an animation.

use super::summary::placed::Placed;
use super::summary::{NodeId, Stretch, Summary};
use super::viewer::{Glimpse, Viewer};
use crate::Result;
use crate::geometry::joints::Joints;
use crate::geometry::{Point3, Similarity, Vector};
use crate::marks::form::curve::Curve;
use crate::marks::form::surface::Surface;
use crate::marks::mapping::Sleeve;
use crate::marks::mark::Mark;
use crate::marks::sink::{Sink, Source};
use crate::support::progress::Progress;
use crate::turtle::plain::Pen;
use crate::turtle::width::Width;

/// A pixel of a usual canvas, as a share of the figure's radius. No smaller node is gone into.
const PIXEL: f64 = 1.0 / 512.0;
/// In a figure of more marks than this, only stems that are over a pixel wide are visited, and no more than so many.
const FEW_MARKS: f64 = 20_000.0;
const MOST_VISITS: usize = 400_000;

/// The sleeve at the start of each of those stems, after the share of the path that comes before it.
#[derive(Default)]
pub struct Sleeves(Vec<(f64, Sleeve)>);

impl Sleeves {
    pub fn of_summary<M: Similarity>(
        summary: &Summary<M>,
        root: NodeId,
        whole: Placed<M>,
    ) -> Result<Self> {
        let node = summary.node(root);
        let chain = Chain::new(node.radius, node.marks.value());
        let mut visitor = Visitor { summary, chain };
        summary.descend(root, whole, &mut visitor)?;
        Ok(visitor.chain.found)
    }

    /// For a walk that has this radius, so many marks, and a path of this length.
    pub fn of_stream(source: &dyn Source, radius: f64, marks: f64, length: f64) -> Result<Self> {
        let mut walk = Walk { chain: Chain::new(radius, marks), along: 0.0, length };
        source.draw(&mut walk, &Progress::default())?;
        Ok(walk.chain.found)
    }

    /// The one to go on from, for a stem with this stretch and this pen. `map` takes it on to a canvas, where a unit of the figure
    /// is so many of the pen's `pixels`.
    pub fn before(
        &self,
        stretch: Stretch,
        pen: Width,
        pixels: f64,
        map: impl Fn(Point3) -> Point3,
    ) -> Sleeve {
        let count = self.0.partition_point(|&(start, _)| start <= stretch.middle());
        let own = self.0[..count].last().map_or(Sleeve::starting(Point3::ZERO), |&(_, own)| own);
        Sleeve {
            at: map(own.at),
            repeats: own.repeats * if pen.length > 0.0 { 1.0 } else { pixels },
            seam: (map(own.at + own.seam) - map(own.at)).unit().unwrap_or(own.seam),
        }
    }
}

struct Chain {
    found: Sleeves,
    ends: Joints<Sleeve>,
    pixel: f64,
    thinnest: f64,
    visits: usize,
}

impl Chain {
    fn new(radius: f64, marks: f64) -> Self {
        let pixel = PIXEL * radius;
        let thinnest = if marks > FEW_MARKS { 1.01 * pixel } else { 0.0 };
        Self {
            found: Sleeves::default(),
            ends: Joints::new(pixel / 100.0),
            pixel,
            thinnest,
            visits: 0,
        }
    }

    fn wants(&self, pen: Width) -> bool {
        (f64::from(pen.pixels) * self.pixel).max(pen.length.into()) > self.thinnest
            && self.visits < MOST_VISITS
    }

    fn stem(&mut self, curve: Curve<Point3>, radii: [f64; 2], start: f64) {
        let Some(axis) = curve.ahead.unit().filter(|_| radii[0] + radii[1] > 0.0) else { return };
        let before = self.ends.get(curve.from).copied().unwrap_or(Sleeve::starting(curve.from));
        let own = Sleeve { at: curve.from, ..before }.round(axis);
        self.found.0.push((start, own));
        let end = own.along(&curve, radii, 1.0);
        self.ends.insert(end.at, end);
    }

    fn mark<P: Vector>(&mut self, mark: &Mark<P>, pen: Width, start: f64) {
        // A pixel of a pen counts as a unit of the figure, until the canvas is known.
        let radius =
            |pen: Width| f64::from(if pen.length > 0.0 { pen.length } else { pen.pixels }) / 2.0;
        self.visits += 1;
        match mark {
            Mark::Line { from, to } if self.wants(pen) => {
                self.stem(
                    Curve::straight(Point3::of(*from), Point3::of(*to)),
                    [radius(pen); 2],
                    start,
                );
            }
            Mark::Limb(limb) if self.wants(pen) => {
                self.stem(
                    limb.curve.mapped(&Point3::of),
                    [pen, limb.end.apply(pen)].map(radius),
                    start,
                );
            }
            Mark::Surface(surface) if self.visits < MOST_VISITS => {
                let Surface::Curved(curved) = &**surface else { return };
                let count = self.found.0.len();
                curved.stems(self.pixel, |[from, to], radii, _| {
                    self.stem(Curve::straight(Point3::of(from), Point3::of(to)), radii, start)
                });
                self.found.0.truncate(count + 1);
            }
            Mark::Line { .. }
            | Mark::Limb(_)
            | Mark::Surface(_)
            | Mark::Dot { .. }
            | Mark::Fill(_) => {}
        }
    }
}

struct Visitor<'a, M: Similarity> {
    summary: &'a Summary<M>,
    chain: Chain,
}

impl<M: Similarity> Viewer<M> for Visitor<'_, M> {
    fn enters(&mut self, glimpse: &Glimpse<M>) -> Result<bool> {
        let Glimpse { id, placed, radius, widest, .. } = *glimpse;
        let node = self.summary.node(id);
        self.chain.visits += 1;
        if radius > self.chain.pixel {
            // A tube has a width of its own, and no pen.
            let may_have_tubes = !node.has_strokes() && self.chain.visits < MOST_VISITS;
            return Ok(self.chain.wants(widest) || may_have_tubes);
        }
        if node.has_strokes() && node.exit.at.length() > node.radius {
            let chord =
                Mark::Line { from: placed.map.origin(), to: placed.map.apply(node.exit.at) };
            self.mark(chord, placed)?;
        }
        Ok(false)
    }

    fn mark(&mut self, mark: Mark<M::Point>, placed: &Placed<M>) -> Result {
        if placed.color.texturing.has_texture() {
            self.chain.mark(&mark, placed.width, placed.stretch.start);
        }
        Ok(())
    }
}

struct Walk {
    chain: Chain,
    along: f64,
    length: f64,
}

impl Sink for Walk {
    fn mark(&mut self, mark: &Mark, length: f64, pen: Pen) {
        if pen.texturing.has_texture() {
            self.chain.mark(mark, pen.width, self.along / self.length);
        }
        self.along += length;
    }

    fn resume_at(&mut self, length: f64) {
        self.along = length;
    }
}
