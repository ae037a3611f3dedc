//! The pen that looks for the ink nearest to a point.

use crate::figure::mark::{Pen, Style};
use crate::geometry::hull::nearest_on;
use crate::geometry::point::Point;

pub struct Seeker {
    pub target: Point,
    pub best: Option<Point>,
}

impl Seeker {
    fn offer(&mut self, point: Point) {
        let distance = |point: Point| (point - self.target).dot(point - self.target);
        if self.best.is_none_or(|best| distance(point) < distance(best)) {
            self.best = Some(point);
        }
    }
}

impl Pen for Seeker {
    fn line(&mut self, from: Point, to: Point, _: f64, _: Style) {
        self.offer(nearest_on(from, to, self.target));
    }

    fn dot(&mut self, centre: Point, _: f64, _: Style) {
        self.offer(centre);
    }

    fn fill(&mut self, corners: &[Point], _: Style) {
        corners.iter().for_each(|&corner| self.offer(corner));
    }
}
