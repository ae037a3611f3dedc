//! Where the eye and the ground are, beside a figure in space.

use super::{FRAMING, Solid, Sphere};
use crate::Result;
use crate::error::fail;
use crate::figure::search::Goal;
use crate::geometry::angle::direction;
use crate::geometry::perspective::Perspective;
use crate::geometry::{Point, Point3, Similarity, Transform3, Vector};
use crate::grammar::scene::Scene;
use crate::grammar::table::Table;
use crate::support::maths;
use crate::text::space;

/// An eye's distance must be within this many times the figure's size, and above the inverse.
const FARTHEST: f64 = 1e12;

/// Its lengths are in the figure's units.
#[derive(Clone, Copy, Default)]
pub struct Staging {
    /// A sphere around the figure, if it has a perspective or a ground.
    pub focus: Sphere,
    /// The y of its ground, if it has one.
    pub floor: Option<f64>,
    pub stand: Option<Stand>,
}

/// An eye that stands at a place of its own, and does not fit the figure to the canvas.
#[derive(Clone, Copy)]
pub struct Stand {
    pub target: Point3,
    pub distance: f64,
    /// Its azimuth and its elevation, from the target.
    angles: [f64; 2],
}

impl Staging {
    pub fn scaled(self, factor: f64) -> Self {
        Self {
            focus: (self.focus.0 * factor, self.focus.1 * factor),
            floor: self.floor.map(|floor| floor * factor),
            stand: self.stand.map(|stand| Stand {
                target: stand.target * factor,
                distance: stand.distance * factor,
                ..stand
            }),
        }
    }
}

impl Solid {
    /// The same figure, with what its gram's eye, perspective and ground need.
    pub fn staged(self, table: &Table) -> Result<Self> {
        let Scene { ground, ground_level, perspective, eye, target, .. } = table.appearance.scene;
        if ground.is_none() && ground_level.is_none() && perspective == 0.0
            || self.root_node().parts.is_empty()
        {
            return Ok(self);
        }
        let per_step = self.root_node().exit.unit.value().recip();
        let is_rooted = table.appearance.tapers && table.heading == 90.0;
        let floor = match ground_level {
            Some(level) => Some(level * per_step),
            None => ground.map(|_| self.lowest(is_rooted)).transpose()?,
        };
        let focus = Point3::circle(&self.extremes(true)?);
        let stand = |eye: Point3| {
            let target = target.map_or(focus.0, |target| target * per_step);
            let way = eye * per_step - target;
            if way.length() < FARTHEST.recip() {
                fail!(Grammar, "{}", space::EYE_AT_TARGET);
            }
            if !(..FARTHEST).contains(&(way.length() + target.length())) {
                fail!(
                    Limit,
                    "the eye or its target is more than 10¹² times the figure's size away"
                );
            }
            let angles =
                [maths::bearing(way.z, way.x), maths::bearing(maths::hypot(way.x, way.z), way.y)];
            Ok(Stand { target, distance: way.length(), angles })
        };
        Ok(Self { staging: Staging { focus, floor, stand: eye.map(stand).transpose()? }, ..self })
    }

    /// The azimuth and the elevation that its gram is seen from.
    pub fn angles_for(&self, table: &Table) -> [f64; 2] {
        let own = self
            .staging
            .stand
            .filter(|_| !table.appearance.scene.is_orbited)
            .map(|stand| stand.angles);
        own.or(table.view).unwrap_or_default()
    }

    /// The least y of the figure. If it `is_rooted` and nothing grows down past its start, the round
    /// end of its trunk does not count, so that it stands in the ground and not on a ball.
    fn lowest(&self, is_rooted: bool) -> Result<f64> {
        let front = self.square_on([0.0; 2]);
        let depth = |thickness| {
            Ok(front
                .search(Goal::Farthest { along: Point::new(0.0, -1.0), thickness }, FRAMING)?
                .score)
        };
        if is_rooted && depth(0.0)?.abs() < FRAMING {
            Ok(0.0)
        } else {
            depth(0.5).map(|depth| -depth)
        }
    }

    /// The greatest z of the figure, in the eye's coordinates.
    pub fn nearest(&self) -> Result<f64> {
        let turned = |point: Point3| Point3::new(point.z, point.y, -point.x);
        let eye = Transform3 { origin: turned(self.eye.origin), axes: self.eye.axes.map(turned) };
        let from_the_side = Self { eye, ..self.square_on([0.0; 2]) };
        Ok(from_the_side
            .search(Goal::Farthest { along: Point::EAST, thickness: 0.5 }, FRAMING)?
            .score)
    }

    /// The perspective for a figure that is placed by `map`, where z grows away from the eye. Unless it stands, the eye
    /// is as near as it can be with all of the focus in its field of view.
    pub fn perspective(&self, map: &Transform3) -> Perspective {
        let (field, (centre, radius)) = (self.scene().perspective, self.staging.focus);
        let (focus, distance) = match self.staging.stand {
            Some(stand) => (stand.target, stand.distance),
            None if field * radius == 0.0 => return Perspective::NONE,
            None => (centre, radius / direction(field / 2.0).y),
        };
        Perspective { focus: map.apply(focus), per_distance: (distance * map.scale()).recip() }
    }
}
