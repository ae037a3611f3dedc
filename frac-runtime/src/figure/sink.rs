//! What takes the marks of a walk, and what gives them.

use super::mark::Mark;
use crate::Result;
use crate::geometry::bounds::Bounds;
use crate::geometry::orientation::Facing;
use crate::geometry::point::Point;
use crate::geometry::vector::Vector;
use crate::support::progress::Progress;
use crate::support::stop;
use crate::turtle::plain::{Pen, PlainPose};

/// Takes marks in the order in which they are painted. Lengths are in the figure's units.
pub trait Sink<P = Point> {
    /// `length` is [`Mark::length`], which the caller often has for free.
    fn mark(&mut self, mark: &Mark<P>, length: f64, pen: Pen);

    fn add(&mut self, mark: Mark<P>, pen: Pen)
    where
        P: Vector,
    {
        self.mark(&mark, mark.length(), pen);
    }
}

/// A sink in the plane, which may let a walk take shortcuts.
pub trait MarkSink: Sink {
    /// Takes all the lines of a template at once. A sink may have a quicker way than one by one.
    fn template(&mut self, template: &Template, entry: &PlainPose) {
        template.draw(entry, self);
    }

    /// False if the marks within `bounds` may be left out.
    fn wants(&self, _bounds: &Bounds) -> bool {
        true
    }

    /// Gives the length of the path so far, after marks that may have been left out.
    fn resume_at(&mut self, _length: f64) {}
}

/// A figure that can be drawn again and again, with the same marks each time.
pub trait Source: Send + Sync {
    fn draw(&self, sink: &mut dyn MarkSink, progress: &Progress) -> Result;

    /// Whether a sink that wants only part of the figure pays for only that part.
    fn can_skip(&self) -> bool {
        false
    }
}

/// A call to a [`Sink`], kept for later.
#[derive(Clone, Debug)]
pub struct StoredMark<P = Point> {
    pub mark: Mark<P>,
    pub length: f64,
    pub pen: Pen,
}

impl<P: Vector> StoredMark<P> {
    pub fn replay(&self, sink: &mut (impl Sink<P> + ?Sized)) {
        sink.mark(&self.mark, self.length, self.pen);
    }
}

impl<P: Vector> Sink<P> for Vec<StoredMark<P>> {
    #[inline(always)]
    fn mark(&mut self, mark: &Mark<P>, length: f64, pen: Pen) {
        self.push(StoredMark { mark: mark.clone(), length, pen });
    }
}

impl Source for Vec<StoredMark> {
    fn draw(&self, sink: &mut dyn MarkSink, progress: &Progress) -> Result {
        for (index, mark) in self.iter().enumerate() {
            stop::check_at(index)?;
            mark.replay(sink);
        }
        progress.advance(1.0);
        Ok(())
    }
}

/// A few lines, relative to the turtle, that are worked out once and placed many times.
pub struct Template<P = Point> {
    /// Each line's ends and its length.
    lines: Vec<(P, P, f64)>,
    /// The sum of the lines' lengths.
    pub length: f64,
    /// A circle around the lines' x and y.
    centre: Point,
    radius: f64,
}

impl<P: Vector> Template<P> {
    pub fn new(lines: Vec<(P, P, f64)>) -> Self {
        let ends = lines.iter().flat_map(|&(from, to, _)| [from.flat(), to.flat()]);
        let bounds = Bounds::around(ends);
        let centre = bounds.centre();
        let length = lines.iter().map(|&(_, _, length)| length).sum();
        Self { lines, length, centre, radius: (bounds.max - centre).length() }
    }

    #[inline]
    pub fn draw<F: Facing<Point = P>>(
        &self,
        entry: &PlainPose<F>,
        sink: &mut (impl Sink<P> + ?Sized),
    ) {
        for &(from, to, length) in &self.lines {
            let line = Mark::Line { from: entry.locate(from), to: entry.locate(to) };
            sink.mark(&line, length * entry.scale.abs(), entry.pen);
        }
    }
}

impl Template {
    pub fn line_count(&self) -> u64 {
        self.lines.len() as u64
    }

    /// The centre and the radius of its circle, for a turtle that comes to it in this pose.
    #[inline]
    pub fn circle(&self, entry: &PlainPose) -> (Point, f64) {
        (entry.locate(self.centre), self.radius * entry.scale.abs())
    }
}
