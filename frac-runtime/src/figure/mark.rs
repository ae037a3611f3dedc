//! Marks: the lines, dots and fills that a figure is made of.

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
    /// `length` is the distance between the ends, which the caller often has for free.
    fn line(&mut self, from: P, to: P, length: f64, pen: Pen);
    fn dot(&mut self, centre: P, radius: f64, pen: Pen);
    fn fill(&mut self, corners: &[P], pen: Pen);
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
pub enum StoredMark<P = Point> {
    Line { from: P, to: P, length: f64, pen: Pen },
    Dot { centre: P, radius: f64, pen: Pen },
    Fill { corners: Vec<P>, pen: Pen },
}

impl<P: Vector> StoredMark<P> {
    /// How much of the path it takes up, for gradients and traces.
    pub fn length(&self) -> f64 {
        match self {
            Self::Line { length, .. } => *length,
            Self::Dot { radius, .. } => 2.0 * radius,
            Self::Fill { corners, .. } => fill_length(corners),
        }
    }

    pub fn pen(&self) -> Pen {
        let (Self::Line { pen, .. } | Self::Dot { pen, .. } | Self::Fill { pen, .. }) = self;
        *pen
    }

    pub fn replay(&self, sink: &mut (impl Sink<P> + ?Sized)) {
        match *self {
            Self::Line { from, to, length, pen } => sink.line(from, to, length, pen),
            Self::Dot { centre, radius, pen } => sink.dot(centre, radius, pen),
            Self::Fill { ref corners, pen } => sink.fill(corners, pen),
        }
    }
}

impl<P: Vector> Sink<P> for Vec<StoredMark<P>> {
    fn line(&mut self, from: P, to: P, length: f64, pen: Pen) {
        self.push(StoredMark::Line { from, to, length, pen });
    }

    fn dot(&mut self, centre: P, radius: f64, pen: Pen) {
        self.push(StoredMark::Dot { centre, radius, pen });
    }

    fn fill(&mut self, corners: &[P], pen: Pen) {
        self.push(StoredMark::Fill { corners: corners.to_vec(), pen });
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

/// A fill takes up as much of the path as its first side, so that a figure of fills alone has a
/// length.
pub fn fill_length<P: Vector>(corners: &[P]) -> f64 {
    // Dividing by the largest coordinate keeps the squares from overflowing.
    let side = corners[1] - corners[0];
    let reach = side.reach().max(f64::MIN_POSITIVE);
    (side * reach.recip()).length() * reach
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
            sink.line(entry.locate(from), entry.locate(to), length * entry.scale.abs(), entry.pen);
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
