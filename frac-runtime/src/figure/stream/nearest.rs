//! The sink that looks for the point of a streamed figure that is nearest to a target.

use crate::figure::mark::{MarkSink, Sink};
use crate::geometry::hull::nearest_on;
use crate::geometry::point::Point;
use crate::turtle::plain::Pen;

pub struct Nearest {
    pub target: Point,
    pub best: Option<Point>,
}

impl Nearest {
    pub fn offer(&mut self, point: Point) {
        let distance = |point: Point| (point - self.target).dot(point - self.target);
        if self.best.is_none_or(|best| distance(point) < distance(best)) {
            self.best = Some(point);
        }
    }
}

impl MarkSink for Nearest {}

impl Sink for Nearest {
    fn line(&mut self, from: Point, to: Point, _: f64, _: Pen) {
        self.offer(nearest_on(from, to, self.target));
    }

    fn dot(&mut self, centre: Point, _: f64, _: Pen) {
        self.offer(centre);
    }

    fn fill(&mut self, corners: &[Point], _: Pen) {
        corners.iter().for_each(|&corner| self.offer(corner));
    }
}
