//! Arcs of circles, and how any smooth curve is followed by straight pieces.

use crate::geometry::angle::direction;
use crate::geometry::{Point, Vector};
use crate::marks::flattening::Flattening;

/// A piece is not halved below this share of its curve, since its ends would have no digits to spare.
const SHORTEST: f64 = 1e-13;

/// An arc, or with no turn a straight line. Seen from aside, it is part of an ellipse.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve<P = Point> {
    pub from: P,
    /// The way that it starts, and the side that a positive turn goes to. Both are as long as it is.
    pub ahead: P,
    pub aside: P,
    pub degrees: f64,
}

impl<P: Vector> Curve<P> {
    pub fn straight(from: P, to: P) -> Self {
        Self { from, ahead: to - from, aside: P::ZERO, degrees: 0.0 }
    }

    pub fn is_straight(&self) -> bool {
        self.degrees == 0.0
    }

    /// The point that is a share of the way along it.
    #[inline]
    pub fn at(&self, share: f64) -> P {
        let half =
            if self.is_straight() { Point::EAST } else { direction(self.degrees * share / 2.0) };
        self.turned_by(share, half)
    }

    /// The same, given half of its turn up to there, as a unit vector.
    #[inline]
    pub fn turned_by(&self, share: f64, half: Point) -> P {
        if self.is_straight() {
            return self.from + self.ahead * share;
        }
        let chord = 2.0 * half.y / self.degrees.to_radians();
        self.from + (self.ahead * half.x + self.aside * half.y) * chord
    }

    /// What `ahead` and `aside` have turned into, a share of the way along.
    pub fn axes_at(&self, share: f64) -> [P; 2] {
        let Point { x, y } = direction(self.degrees * share);
        [self.ahead * x + self.aside * y, self.aside * x - self.ahead * y]
    }

    /// The way that it goes, a share of the way along. That is as long as it is.
    #[inline]
    pub fn way_at(&self, share: f64) -> P {
        if self.is_straight() { self.ahead } else { self.axes_at(share)[0] }
    }

    /// What lies between two shares of the way along it.
    pub fn part(&self, start: f64, end: f64) -> Self {
        let [ahead, aside] = self.axes_at(start).map(|axis| axis * (end - start));
        Self { from: self.at(start), ahead, aside, degrees: self.degrees * (end - start) }
    }

    #[inline]
    pub fn mapped<Q: Vector>(&self, map: &impl Fn(P) -> Q) -> Curve<Q> {
        let [ahead, aside] = [self.ahead, self.aside].map(|axis| self.carried(axis, map));
        Curve { from: map(self.from), ahead, aside, degrees: self.degrees }
    }

    /// The image of a vector that stands at its start.
    #[inline]
    pub fn carried<Q: Vector>(&self, vector: P, map: &impl Fn(P) -> Q) -> Q {
        map(self.from + vector) - map(self.from)
    }

    pub fn limits(&self) -> Limits {
        let speed = self.ahead.length().max(self.aside.length());
        Limits { speed, bending: speed * self.degrees.to_radians().abs() }
    }

    /// Gives the share and the place of the end of each of its straight pieces.
    pub fn follow(&self, how: &Flattening, mut take: impl FnMut(f64, P)) {
        self.limits().follow(&|share| self.at(share), [0.0, 1.0], how, &mut take);
    }
}

/// The greatest first and second derivatives of a curve, whose parameter goes from 0 to 1.
#[derive(Clone, Copy)]
pub struct Limits {
    pub speed: f64,
    pub bending: f64,
}

impl Limits {
    pub fn scaled(self, factor: f64) -> Self {
        Self { speed: self.speed * factor, bending: self.bending * factor }
    }

    /// Halves a stretch of a curve until its chords will do, and gives the end of each.
    pub fn follow<P: Vector>(
        self,
        at: &impl Fn(f64) -> P,
        [start, end]: [f64; 2],
        how: &Flattening,
        take: &mut impl FnMut(f64, P),
    ) {
        let span = (end - start).abs();
        let middle = (start + end) / 2.0;
        let stray = self.bending * span * span / 8.0;
        if stray.is_finite()
            && stray > how.tolerance
            && span > SHORTEST
            && !how.takes_chord(at(middle).flat(), self.speed * span / 2.0)
        {
            self.follow(at, [start, middle], how, take);
            self.follow(at, [middle, end], how, take);
        } else {
            take(end, at(end));
        }
    }
}

#[test]
fn a_circle_is_followed_closely_but_only_where_it_is_seen() {
    let radius = 1e9;
    let length = radius * std::f64::consts::TAU;
    let circle = Curve {
        from: Point::ZERO,
        ahead: Point::EAST * length,
        aside: Point::NORTH * length,
        degrees: 360.0,
    };
    let area = crate::geometry::Bounds::square(Point::new(radius, radius), 1e5);
    let mut points = vec![circle.from];
    circle.follow(&Flattening { area, ..Flattening::everywhere(0.1) }, |_, at| points.push(at));
    assert!(points.len() < 100);
    let middles = points.windows(2).map(|pair| pair[0].toward(pair[1], 0.5));
    let seen = Vec::from_iter(middles.filter(|at| (*at - area.centre()).length() < 1e5));
    let stray = |at: &Point| radius - (*at - Point::new(0.0, radius)).length();
    assert!(!seen.is_empty() && seen.iter().all(|at| (0.0..0.1).contains(&stray(at))));
}
