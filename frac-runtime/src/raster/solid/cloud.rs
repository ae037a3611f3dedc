//! Paints a node as its [cloud](crate::figure::solid::cloud).

use super::grain::Grain;
use super::painter::SolidPainter;
use super::pass::GRAIN;

use crate::figure::solid::cloud::Fineness;
use crate::figure::summary::placed::Placed;
use crate::figure::summary::{NodeId, Stretch};
use crate::geometry::bounds::greatest;
use crate::geometry::{Basis, Bounds, Point3, Similarity, Transform3, Vector};
use crate::support::maths;

/// A figure with no more marks than this on the canvas is painted mark by mark.
const MANY_ON_CANVAS: f64 = 2e6;

/// A node is worth a cloud if it is in the figure so many times.
const FEWEST_USES: f32 = 24.0;

/// The radius of the largest node that may have a cloud, in cells.
const LARGEST_NODE: f64 = 64.0;

/// The radius of the largest polygon or surface that a point may stand for, in pixels.
const LARGEST_SHEET: f64 = 2.8;

/// The side of a cell, in pixels. Where all lines have one pen, it is at least this share of that pen's radius.
const CELL: f64 = 0.7;
const CELL_IN_PEN: f64 = 0.4;

/// A node needs this many marks for each cell in the square of its radius. With fewer, each mark can be told apart.
/// A figure of over `CROWDED` marks hides them under one another, and needs fewer in proportion, down to a quarter.
const MARKS_PER_CELL: f64 = 16.0;
const CROWDED: f64 = 3e7;

impl SolidPainter<'_> {
    /// Paints a node as a cloud, if it has one and that is quicker. Otherwise it returns false.
    pub fn paints_cloud(&mut self, id: NodeId, placed: &Placed<Transform3>) -> bool {
        let pass = self.pass;
        let node = pass.solid.summary.node(id);
        if !node.has_many_marks()
            || pass.solid.uses_of(id) < FEWEST_USES
            || pass.view.marks_on_canvas() <= MANY_ON_CANVAS
            || pass.view.is_exact
        {
            return false;
        }
        let (centre, radius) = placed.circle(node);
        let gain = pass.gain(centre);
        let pen = pass.pen_radius(placed.widest(node), gain);
        let cells = radius * gain
            / greatest(CELL, if pass.solid.has_one_width { CELL_IN_PEN * pen } else { 0.0 });
        let leniency = (CROWDED / pass.view.marks_on_canvas()).clamp(0.25, 1.0);
        if cells > LARGEST_NODE
            || pass.solid.mixes.of(id).largest_sheet * placed.map.scale() * gain > LARGEST_SHEET
            || node.marks.value() < leniency * MARKS_PER_CELL * cells * cells
            || pass.view.shown(placed.stretch) < 1.0
        {
            return false;
        }
        let Some(cloud) = pass.solid.cloud(id, Fineness::of(cells)) else { return false };

        // The node is small, so a perspective is all but even across it.
        let seen = |axis: Point3| pass.point(centre + axis) - pass.point(centre);
        let axes: Basis = match pass.lens.is_none() {
            true => placed.map.axes,
            false => placed.map.axes.map(|axis| seen(axis * node.radius) * node.radius.recip()),
        };
        let map = Transform3 { origin: pass.point(centre) - axes.apply(node.centre), axes };
        let (scale, least) = (placed.map.scale(), pass.least_radius(placed.width));
        let (per_unit, area) = (scale * gain, pass.solid.mixes.of(id).area);
        let stretch = if pass.lens.is_none() {
            per_unit
        } else {
            maths::hypot(maths::hypot(axes.heading.length(), axes.left.length()), axes.up.length())
        };
        // The nearer clumps hide most of the farther.
        let mut clumps = Vec::from_iter(cloud.iter().map(|clump| (map.apply(clump.centre), clump)));
        clumps.sort_unstable_by(|a, b| a.0.z.total_cmp(&b.0.z));
        for (centre, clump) in clumps {
            let reach = clump.radius * stretch + clump.largest * per_unit + greatest(pen, least);
            self.meter.spent += clump.points.len() as u64;
            if self
                .tile
                .hides(&Bounds::square(centre.flat(), reach), centre.z - reach - pass.layer())
            {
                continue;
            }
            for point in &clump.points {
                let own_pen =
                    || pass.pen_radius(point.width.apply_scaled(placed.width, || scale), gain);
                let grain = Grain {
                    centre: map.apply(point.position()),
                    own: f64::from(point.radius) * per_unit,
                    extent: f64::from(point.extent) * per_unit,
                    pen: if pen > least { greatest(own_pen(), least) } else { least },
                    area: f64::from(point.share) * area * per_unit * per_unit,
                    mix: point.mix,
                    is_sheet: f64::from(point.sheet) * per_unit >= pass.smallest_surface(),
                    is_on_stem: f64::from(point.stroke) * per_unit >= GRAIN,
                };
                grain.paint(pass, &mut self.tile, || {
                    (
                        Placed {
                            color: pass.solid.summary.colors.compose(placed.color, point.color),
                            stretch: placed
                                .stretch
                                .part(Stretch { start: point.along.into(), length: 1e-6 }),
                            ..*placed
                        },
                        Point3::widened(point.axis),
                    )
                });
            }
        }
        true
    }
}
