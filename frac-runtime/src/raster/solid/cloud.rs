//! Paints a node as its [cloud](crate::figure::solid::cloud).
//!
//! A tree whose twigs fill its crown is then 4 times as quick, and a flat bush in space 30 times.

use super::painter::{DISC, SPECK, SolidPainter};
use crate::figure::solid::cloud::{Cloud, Fineness};
use crate::figure::summary::NodeId;
use crate::figure::summary::placed::Placed;
use crate::geometry::bounds::greatest;
use crate::geometry::{Basis, Point3, Similarity, Transform3};
use crate::support::log2::Log2;

/// A figure with no more marks than this on the canvas is painted mark by mark.
const MANY_ON_CANVAS: f64 = 2e6;

/// A node is worth a cloud if it has more marks than this, and is in the figure so many times.
const FEW_MARKS: Log2 = Log2(3.5);
const FEWEST_USES: f32 = 24.0;

/// The radius of the largest node that may have a cloud, in cells.
const LARGEST_NODE: f64 = 64.0;

/// In pixels: the side of a cell, and the least radius of a point.
const CELL: f64 = 0.7;
const LEAST_RADIUS: f64 = 0.45;

/// Painting a mark costs about as much as painting this many points.
const POINTS_PER_MARK: f64 = 8.0;

/// Where all lines have one pen, a cell is at least this share of its radius.
const CELL_IN_PEN: f64 = 0.4;

/// The work of a small picture above which the cells of the real one are coarser, and by how much.
/// Such a crown covers itself thousands of times, so larger points change only its very edge.
const COARSER: [(u64, f64); 3] = [(9_000_000, 1.4), (15_000_000, 2.0), (35_000_000, 2.8)];

/// The [`Pass::coarseness`](super::pass::Pass::coarseness) for a figure whose relief took this work.
pub fn coarseness(work: u64) -> f64 {
    COARSER.into_iter().rfind(|&(least, _)| work > least).map_or(1.0, |(_, coarseness)| coarseness)
}

impl SolidPainter<'_> {
    /// Paints a node as a cloud, if it has one and that is quicker. Otherwise it returns false.
    pub fn paints_cloud(&mut self, id: NodeId, placed: &Placed<Transform3>) -> bool {
        let pass = self.pass;
        let node = pass.solid.summary.node(id);
        if node.marks <= FEW_MARKS
            || pass.solid.uses_of(id) < FEWEST_USES
            || pass.view.marks_on_canvas() <= MANY_ON_CANVAS
        {
            return false;
        }
        let (centre, radius) = placed.circle(node);
        let gain = pass.gain(centre);
        let pen = pass.pen_radius(placed.widest(node), gain);
        let cell = greatest(
            CELL * pass.coarseness,
            if pass.solid.has_one_width { CELL_IN_PEN * pen } else { 0.0 },
        );
        let cells = radius * gain / cell;
        if cells > LARGEST_NODE || pass.view.shown(placed.stretch) < 1.0 {
            return false;
        }
        let cloud = pass.solid.cloud(id, Fineness::of(cells));
        let is_quicker =
            |cloud: &Cloud| (cloud.len() as f64) < POINTS_PER_MARK * node.marks.value();
        let Some(cloud) = cloud.filter(is_quicker) else { return false };

        // The node is small, so a perspective is all but even across it.
        let seen = |axis: Point3| pass.point(centre + axis) - pass.point(centre);
        let axes: Basis = if pass.lens.is_some() {
            placed.map.axes.map(|axis| seen(axis * node.radius) * node.radius.recip())
        } else {
            placed.map.axes
        };
        let map = Transform3 { origin: pass.point(centre) - axes.apply(node.centre), axes };
        self.cloud(&cloud, &map, placed, gain, greatest(pen, LEAST_RADIUS * pass.coarseness));
        true
    }

    /// `map` takes the points to the picture. `widest` is the radius of the widest pen among them.
    fn cloud(
        &mut self,
        cloud: &Cloud,
        map: &Transform3,
        placed: &Placed<Transform3>,
        gain: f64,
        widest: f64,
    ) {
        let pass = self.pass;
        let (scale, least) = (placed.map.scale(), LEAST_RADIUS * pass.coarseness);
        self.meter.spent += cloud.len() as u64;
        for point in cloud.iter() {
            let at = map.apply(point.position());
            let own = f64::from(point.radius) * scale * gain;
            let pen = || pass.pen_radius(point.width.apply_scaled(placed.width, || scale), gain);
            let reach = greatest(
                own,
                if widest > greatest(SPECK, least) { greatest(pen(), least) } else { widest },
            );
            if self.tile.hides_speck(at, reach) {
                continue;
            }
            let pen = pen();
            let color = pass.solid.summary.colors.compose(placed.color, point.color);
            let color = pass.solid.color_of(&Placed { color, ..*placed }, point.along.into());
            if own > SPECK {
                self.ball(at, own, color);
            } else if point.is_on_stem && !pass.is_for_shadows {
                self.ball(at, greatest(pen, least), color);
            } else {
                self.disc(at, greatest(greatest(DISC * own, pen), least), color);
            }
        }
    }
}
