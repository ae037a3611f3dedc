//! The marks that are obstacles, in an R-tree.

use super::Answer;
use super::solids::Solid;
use crate::geometry::{Point3, Vector};
use crate::marks::flattening::Flattening;
use crate::marks::form::curved::Curved;
use crate::marks::form::surface::Surface;
use crate::marks::mark::Mark;
use crate::turtle::width::Width;
use rstar::{AABB, PointDistance, RTree, RTreeObject};

/// The clearance where there is no obstacle.
const OPEN: f64 = 1e9;

/// A curve is followed to this share of its size, and a surface that curves both ways to this.
const CURVE: f64 = 1e-5;
const CURVED: f64 = 2e-3;

pub struct Obstacles(RTree<Solid>);

impl RTreeObject for Solid {
    type Envelope = AABB<[f64; 3]>;

    fn envelope(&self) -> Self::Envelope {
        let [min, max] = self.extremes().map(Point3::to_array);
        AABB::from_corners(min, max)
    }
}

impl PointDistance for Solid {
    fn distance_2(&self, &[x, y, z]: &[f64; 3]) -> f64 {
        let distance = self.clearance(Point3::new(x, y, z)).0.max(0.0);
        distance * distance
    }
}

impl Obstacles {
    pub fn new(solids: Vec<Solid>) -> Self {
        Self(RTree::bulk_load(solids))
    }

    /// Inside several, it is the one that the place is deepest in. It gives the number of those too.
    pub fn nearest(&self, place: Point3) -> (Answer, usize) {
        let Some(nearest) = self.0.nearest_neighbor(place.to_array()) else {
            return ((OPEN, Point3::ZERO), 0);
        };
        let answer = nearest.clearance(place);
        if answer.0 > 0.0 {
            return (answer, 0);
        }
        let around =
            self.0.locate_all_at_point(place.to_array()).map(|solid| solid.clearance(place));
        around.fold((answer, 0), |(best, count), other| {
            (if other.0 < best.0 { other } else { best }, count + 1)
        })
    }
}

/// Gives the plain solids that a mark is made of. A pen in pixels has no thickness.
pub fn solids_of(mark: &Mark<Point3>, pen: Width, take: &mut dyn FnMut(Solid)) {
    let diameter = f64::from(pen.length);
    match mark {
        &Mark::Line { from, to } => take(Solid::Stem([from, to], [diameter / 2.0; 2])),
        &Mark::Dot { centre, radius } => take(Solid::Stem([centre; 2], [radius; 2])),
        Mark::Fill(corners) => take(Solid::sheet(corners)),
        Mark::Limb(limb) => {
            let how = Flattening::everywhere(CURVE * mark.length());
            limb.cones([diameter, limb.end.apply(pen).length.into()], &how, |cone| {
                take(Solid::Stem(cone.ends, cone.widths.map(|width| width / 2.0)))
            });
        }
        Mark::Surface(surface) => match &**surface {
            &Surface::Box(corner, edges) => take(Solid::cuboid(corner, edges)),
            Surface::Blade(blade) => blade
                .quads(blade.strips(CURVED * surface.size() / 4.0))
                .for_each(|quad| take(Solid::sheet(&quad))),
            Surface::Curved(curved) if is_round(curved) => curved
                .stems(CURVE * 10.0 * surface.size(), |ends, radii, _| {
                    take(Solid::Pipe(ends, radii))
                }),
            Surface::Curved(curved) => {
                curved.quads(CURVED * surface.size(), |quad| take(Solid::sheet(&quad)))
            }
        },
    }
}

fn is_round(curved: &Curved<Point3>) -> bool {
    curved.tube().is_some_and(|tube| tube.is_round() && tube.chord() > 0.0)
}
