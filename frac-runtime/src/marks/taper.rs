//! Holds back the marks of a tapered walk, until it is known how wide each line ends.

use crate::geometry::Vector;
use crate::marks::mark::Mark;
use crate::marks::sink::{Sink, StoredMark};
use crate::support::memory;
use crate::turtle::plain::Pen;
use crate::turtle::taper::{Onward, OpenEnds};
use crate::turtle::width::{Width, WidthChange};
use crate::{Error, Result};
use std::collections::VecDeque;

pub struct Tapering<P> {
    /// Each line goes by its number among the strokes.
    ends: OpenEnds<usize, P>,
    /// What goes on from each stroke that has not been passed on, once that is known.
    onward: VecDeque<Option<Onward<P>>>,
    passed: usize,
    pub waiting: VecDeque<StoredMark<P>>,
    most_waiting: usize,
    /// Once the turtle has left its start for good: the widest line from there, and the pen that it left with.
    pub departure: Option<Departure<P>>,
}

pub type Departure<P> = (Option<Onward<P>>, Width);

impl<P: Vector> Tapering<P> {
    /// Whether the end of a line depends on what is drawn from where the turtle is.
    pub fn is_at_a_line(&self) -> bool {
        self.ends.is_at_a_line()
    }

    pub fn new(most_waiting: usize) -> Self {
        let (onward, waiting) = Default::default();
        Self {
            ends: OpenEnds::new(None),
            onward,
            passed: 0,
            waiting,
            most_waiting,
            departure: None,
        }
    }

    /// The turtle has moved. If it has drawn a stroke, that starts along `way`.
    pub fn travel(&mut self, brackets: usize, pen: Width, way: Option<P>) {
        if let Some(way) = way {
            self.ends.start_line(Onward { width: WidthChange::to(pen), way });
        }
        self.leave(brackets, pen);
        self.ends.arrive(brackets, way.map(|_| self.passed + self.onward.len()));
        self.onward.extend(way.map(|_| None));
    }

    /// A branch has ended with this pen, or with no brackets, the whole walk has.
    pub fn leave(&mut self, brackets: usize, pen: Width) {
        let Some(end) = self.ends.leave(brackets) else { return };
        if brackets == 0 {
            self.departure.get_or_insert((end.onward, pen));
        }
        if let Some(number) = end.line {
            self.onward[number - self.passed] =
                end.onward.or(Some(Onward::pen(WidthChange::to(pen))));
        }
    }

    /// Takes note of a branch that another turtle draws from here.
    pub fn pass(&mut self, brackets: usize, (line, pen): Departure<P>) {
        line.into_iter().for_each(|line| self.ends.start_line(line));
        self.travel(brackets, pen, None);
    }

    /// Passes on the marks that come before the first line whose end is open.
    pub fn release(&mut self, sink: &mut (impl Sink<P> + ?Sized)) -> Result {
        while let Some(StoredMark { mark, length, pen }) = self.waiting.front() {
            if mark.is_stroke() {
                let Some(&Some(Onward { width, way })) = self.onward.front() else { break };
                self.onward.pop_front();
                self.passed += 1;
                sink.mark(
                    &mark.ending(width.since(WidthChange::to(pen.width)), way),
                    *length,
                    *pen,
                );
            } else {
                sink.mark(mark, *length, *pen);
            }
            self.waiting.pop_front();
        }
        if self.waiting.len() > self.most_waiting {
            let problem = format!(
                "a tapered line waits in memory with the branches at its end, and these pass {} marks",
                self.most_waiting
            );
            return Err(Error::past_work_limit(problem, true));
        }
        self.waiting.try_reserve(2).map_err(|_| memory::exhausted())
    }
}

impl<P: Vector> Sink<P> for Tapering<P> {
    fn mark(&mut self, mark: &Mark<P>, length: f64, pen: Pen) {
        self.waiting.push_back(StoredMark { mark: mark.clone(), length, pen });
    }
}
