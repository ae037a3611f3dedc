//! What takes the marks of a walk, and what gives them.

use super::mark::Mark;
use crate::Result;
use crate::geometry::{Bounds, Point, Vector};
use crate::support::progress::Progress;
use crate::support::stop;
use crate::turtle::plain::Pen;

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

    /// Takes lines whose lengths can be squared.
    fn lines(&mut self, lines: &[[P; 2]], pen: Pen)
    where
        P: Vector,
    {
        for &[from, to] in lines {
            self.mark(&Mark::Line { from, to }, (to - from).length(), pen);
        }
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
    fn draw(&self, sink: &mut dyn Sink, progress: &Progress) -> Result;

    /// Whether a sink that wants only part of the figure pays for only that part.
    fn can_skip(&self) -> bool {
        false
    }
}

/// Drops every mark.
pub struct Nowhere;

impl<P> Sink<P> for Nowhere {
    fn mark(&mut self, _: &Mark<P>, _: f64, _: Pen) {}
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

/// Marks that are kept for later. A line with the pen of the mark before it is kept as its two ends.
#[derive(Default)]
pub struct Recording {
    /// Each other mark, after the number of those lines before it.
    marks: Vec<(usize, StoredMark)>,
    lines: Vec<[Point; 2]>,
}

impl Recording {
    pub fn shrink_to_fit(&mut self) {
        self.marks.shrink_to_fit();
        self.lines.shrink_to_fit();
    }

    pub fn replay(&self, sink: &mut dyn Sink) {
        for (index, (start, stored)) in self.marks.iter().enumerate() {
            stored.replay(sink);
            let end = self.marks.get(index + 1).map_or(self.lines.len(), |(next, _)| *next);
            sink.lines(&self.lines[*start..end], stored.pen);
        }
    }
}

impl Sink for Recording {
    #[inline(always)]
    fn mark(&mut self, mark: &Mark, length: f64, pen: Pen) {
        match (mark, self.marks.last()) {
            (&Mark::Line { from, to }, Some((_, last)))
                if last.pen == pen && (1e-150..1e150).contains(&length) =>
            {
                self.lines.push([from, to])
            }
            _ => {
                self.marks.push((self.lines.len(), StoredMark { mark: mark.clone(), length, pen }))
            }
        }
    }
}

impl Source for Vec<StoredMark> {
    fn draw(&self, sink: &mut dyn Sink, progress: &Progress) -> Result {
        for (index, mark) in self.iter().enumerate() {
            stop::check_at(index)?;
            mark.replay(sink);
        }
        progress.advance(1.0);
        Ok(())
    }
}
