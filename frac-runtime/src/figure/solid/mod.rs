//! Figures in space.

pub mod cloud;
pub mod detail;
mod occluders;
pub mod sky;
mod staging;
pub mod thinning;

use super::search::{self, Goal, Search};
use super::sleeves::Sleeves;
use super::summary::placed::Placed;
use super::summary::{Node, NodeId, Part, Summary};
use crate::Result;
use crate::geometry::angle::direction;
use crate::geometry::perspective::Perspective;
use crate::geometry::{Basis, Bounds, Point, Point3, Similarity, Transform, Transform3, Vector};
use crate::grammar::scene::Scene;
use crate::support::threads::lock;
use crate::turtle::color_change::ColorChange;
use crate::turtle::width::{Width, WidthChange};
use cloud::{Cloud, Clouds, Fineness};
use sky::Sky;
pub use staging::Staging;
use std::sync::{Arc, Mutex, OnceLock};
use thinning::Mixes;

/// How closely a figure is framed, as a share of what is seen of it.
pub const FRAMING: f64 = 1e-4;

/// A centre and a radius.
pub type Sphere = (Point3, f64);

/// A summary in space, and where it is seen from.
#[derive(Clone)]
pub struct Solid {
    pub summary: Arc<Summary<Transform3>>,
    pub root: NodeId,
    /// For each node, the sphere around each of its parts.
    spheres: Arc<[Box<[Sphere]>]>,
    pub mixes: Arc<Mixes>,
    /// For each node, about how many times it is in the figure.
    uses: Arc<[f32]>,
    clouds: Arc<Mutex<Clouds>>,
    /// No part has a width in pixels of its own.
    pub has_one_width: bool,
    /// The colour that the pen starts in.
    color: ColorChange,
    /// To the eye's coordinates, where x is to the right, y is up, and z is towards the eye.
    pub eye: Transform3,
    /// The eye's azimuth and elevation.
    pub angles: [f64; 2],
    pub staging: Staging,
    /// See [`Figure::sleeves`](super::Figure::sleeves). All its views share them.
    pub(super) sleeves: Arc<OnceLock<Sleeves>>,
    /// The last sky that was asked for.
    sky: Arc<Mutex<Option<Arc<Sky>>>>,
}

impl Solid {
    /// The figure as it is seen from +z.
    pub fn new(mut summary: Summary<Transform3>, root: NodeId) -> Self {
        let sphere = |part: &Part<Transform3>| {
            let (centre, radius) = summary.circle_of(part.shape);
            (part.map.apply(centre), radius * part.map.scale())
        };
        let spheres = summary.nodes().map(|node| node.parts.iter().map(sphere).collect()).collect();
        let (mixes, clouds) = (Arc::new(Mixes::new(&summary)), Arc::default());
        let uses = summary.uses(root, |_| true).into();
        let first = WidthChange::to(Width::pixels(summary.colors.appearance.width));
        let is_usual = |part: &Part<Transform3>| !part.width.is_chosen() || part.width == first;
        let has_one_width = summary.nodes().flat_map(|node| &node.parts).all(is_usual);
        let color = summary.colors.start();
        let (summary, eye) = (Arc::new(summary), Transform3::scaling(1.0));
        Self {
            summary,
            root,
            spheres,
            mixes,
            uses,
            clouds,
            has_one_width,
            color,
            eye,
            angles: [0.0; 2],
            staging: Staging::default(),
            sky: Arc::default(),
            sleeves: Arc::default(),
        }
    }

    /// Two opposite corners of the figure's box. They do not depend on how the figure is held.
    pub fn extremes(&self, with_thickness: bool) -> Result<[Point3; 2]> {
        let front = self.square_on([0.0; 2]).bounds(FRAMING, with_thickness)?;
        // From above, -z is at the top.
        let above = self.square_on([0.0, 90.0]).bounds(FRAMING, with_thickness)?;
        Ok([(front.min, above.max), (front.max, above.min)]
            .map(|(front, above)| Point3::new(front.x, front.y, -above.y)))
    }

    /// The same figure, from an azimuth and an elevation in degrees. An eye that stands goes round its target.
    pub fn seen_from(&self, [azimuth, elevation]: [f64; 2]) -> Self {
        let axes = Basis::seen_from(azimuth, elevation);
        let origin =
            self.staging.stand.map_or(Point3::ZERO, |stand| axes.apply(stand.target * -1.0));
        Self { eye: Transform3 { origin, axes }, angles: [azimuth, elevation], ..self.clone() }
    }

    /// The same figure from some side, with no perspective and no ground. That is how it is measured.
    pub fn square_on(&self, angles: [f64; 2]) -> Self {
        Self { staging: Staging::default(), ..self.clone() }.seen_from(angles)
    }

    pub fn scene(&self) -> &Scene {
        &self.summary.colors.appearance.scene
    }

    pub fn root_node(&self) -> &Node<Transform3> {
        self.summary.node(self.root)
    }

    #[inline]
    pub fn spheres_in(&self, node: NodeId) -> &[Sphere] {
        &self.spheres[node.index()]
    }

    #[inline]
    pub fn uses_of(&self, node: NodeId) -> f32 {
        self.uses[node.index()]
    }

    pub fn cloud(&self, node: NodeId, fineness: Fineness) -> Option<Cloud> {
        lock(&self.clouds).of(&self.summary, &self.mixes, node, fineness)
    }

    /// The root, placed by `map`.
    pub fn placed(&self, map: Transform3) -> Placed<Transform3> {
        Placed::whole(map, self.color, Width::pixels(self.summary.colors.appearance.width))
    }

    /// The root, placed on a canvas by a projection of the eye's x and y. There, z is the depth,
    /// which grows away from the eye.
    pub fn projected(&self, projection: &Transform) -> Placed<Transform3> {
        let linear = Transform { origin: Point::ZERO, ..*projection };
        let project = |by: &Transform, point: Point3| {
            (point * -projection.scale()).with_flat(by.apply(point.flat()))
        };
        self.placed(Transform3 {
            origin: project(projection, self.eye.origin),
            axes: self.eye.axes.map(|axis| project(&linear, axis)),
        })
    }

    pub fn search(&self, goal: Goal, precision: f64) -> Result<Search<Transform3>> {
        // The eye's z grows towards it.
        let away = self.perspective(&self.eye);
        let mut search = Search::new(goal, precision);
        search.perspective = Perspective { per_distance: -away.per_distance, ..away };
        search.floor = self
            .staging
            .floor
            .filter(|_| self.scene().ground_level.is_some())
            .map(|level| (self.eye.axes.left, self.eye.apply(Point3::NORTH * level)));
        search.through(&self.summary, self.root, self.placed(self.eye))
    }

    /// The bounds of the marks, to within `precision` of the figure's units. For an eye that stands, they are those of its field of view.
    pub fn bounds(&self, precision: f64, with_thickness: bool) -> Result<Bounds> {
        if let Some(stand) = self.staging.stand {
            let half = direction(self.scene().perspective / 2.0);
            return Ok(Bounds::square(Point::ZERO, stand.distance * half.y / half.x));
        }
        let thickness = if with_thickness { 0.5 } else { 0.0 };
        search::bounds(thickness, |goal| Ok(self.search(goal, precision)?.score))
    }
}
