//! The sink that looks for the point of a streamed figure that is nearest to a target.

use crate::figure::mark::Mark;
use crate::figure::sink::{MarkSink, Sink};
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
    fn mark(&mut self, mark: &Mark, _: f64, _: Pen) {
        self.offer(mark.near(self.target));
    }
}
