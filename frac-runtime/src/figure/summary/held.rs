//! The limbs and the surfaces of a summary, which it holds whole.

use crate::geometry::{Similarity, Vector};
use crate::marks::mark::Mark;

/// A mark's hull is true to this share of its size. In space a hull is only a box, which is made
/// larger by as much, so that it holds all of the mark.
const FLAT_HULL: f64 = 1e-4;
const SOLID_HULL: f64 = 0.03;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HeldId(pub(super) u32);

pub struct Held<P> {
    /// Its size is about 1.
    pub mark: Mark<P>,
    pub hull: Vec<P>,
    pub circle: (P, f64),
}

impl<P: Vector> Held<P> {
    pub fn new<M: Similarity<Point = P>>(mark: Mark<P>) -> Self {
        let mut points = Vec::new();
        let share = if M::HAS_TIGHT_HULLS { FLAT_HULL } else { SOLID_HULL };
        mark.points(share, &mut |point| points.push(point));
        let slack = if mark.as_line().is_some() { 0.0 } else { share * mark.length() };
        let mut hull = Vector::hull(&mut points.clone());
        let centre = M::Point::circle(&hull).0;
        let radius = points.iter().map(|&point| (point - centre).length()).fold(0.0, f64::max);
        if let ([min, max], false) = (&mut hull[..], M::HAS_TIGHT_HULLS) {
            let margin = (M::Point::EAST + Vector::NORTH + Vector::UP) * slack;
            (*min, *max) = (*min - margin, *max + margin);
        }
        Self { mark, hull, circle: (centre, radius + slack) }
    }
}
