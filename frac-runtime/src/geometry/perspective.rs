//! Perspective, as a map of space that enlarges what is near the eye.
//!
//! It keeps lines straight and planes flat, and depths in order. So what comes out can be painted
//! and lit as if there were no perspective.

use super::bounds::greatest;
use super::space::Point3;
use super::vector::Vector;

/// What is nearer the eye than this share of the focus's distance is enlarged no further.
const NEAREST: f64 = 0.02;

#[derive(Clone, Copy, Debug)]
pub struct Perspective {
    /// The point that the eye looks at. Whatever is at its depth keeps its size.
    pub focus: Point3,
    /// One over the focus's z, less the eye's. It is 0 if there is no perspective.
    pub per_distance: f64,
}

impl Perspective {
    pub const NONE: Self = Self { focus: Point3::ZERO, per_distance: 0.0 };

    #[inline]
    pub fn is_none(&self) -> bool {
        self.per_distance == 0.0
    }

    /// How much a point is enlarged.
    #[inline]
    pub fn gain(&self, point: Point3) -> f64 {
        greatest(1.0 + (point.z - self.focus.z) * self.per_distance, NEAREST).recip()
    }

    #[inline]
    pub fn apply(&self, point: Point3) -> Point3 {
        point + (point - self.focus) * (self.gain(point) - 1.0)
    }

    /// The point that is taken to this one. Beyond the horizon there is none.
    #[inline]
    pub fn undo(&self, seen: Point3) -> Option<Point3> {
        let gain = 1.0 - (seen.z - self.focus.z) * self.per_distance;
        (gain > 0.0).then(|| self.focus + (seen - self.focus) * gain.recip())
    }

    /// The way that a direction at a point comes to go.
    pub fn direction(&self, point: Point3, way: Point3) -> Point3 {
        way - (point - self.focus) * (self.gain(point) * self.per_distance * way.z)
    }

    /// The unit normal that a plane through a point comes to have.
    #[inline]
    pub fn normal(&self, point: Point3, normal: Point3) -> Point3 {
        let tilted = normal + Point3::UP * (normal.dot(point - self.focus) * self.per_distance);
        tilted * tilted.length().recip()
    }

    /// The most that any length within a sphere is enlarged.
    #[inline]
    pub fn most_gain(&self, centre: Point3, radius: f64) -> f64 {
        let nearest = self.gain(centre - Point3::UP * radius.copysign(self.per_distance));
        let aside = (centre - self.focus).flat().length() * self.per_distance.abs();
        nearest * (greatest(self.gain(centre), 1.0) + aside * self.gain(centre))
    }
}

#[test]
fn what_is_half_as_far_is_twice_as_large_and_planes_stay_flat() {
    let eye = Perspective { focus: Point3::new(1.0, 1.0, 0.0), per_distance: 0.1 };
    assert_eq!(eye.apply(Point3::new(2.0, 4.0, -5.0)).flat(), super::Point::new(3.0, 7.0));
    let corners =
        [Point3::new(2.0, 4.0, -5.0), Point3::new(-3.0, 1.0, 2.0), Point3::new(0.0, -2.0, 7.0)];
    let normal = eye.normal(corners[0], Point3::polygon_normal(&corners));
    let seen = corners.map(|corner| eye.apply(corner));
    assert!((Point3::polygon_normal(&seen).unit().unwrap() - normal).length() < 1e-12);
    let radius = (corners[1] - corners[2]).length();
    assert!((seen[1] - seen[2]).length() <= radius * eye.most_gain(corners[2], radius));
}
