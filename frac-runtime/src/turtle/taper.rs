//! Finds the width at which each line of a tapered figure ends.
//!
//! A line ends at the width of the widest line that starts from its end. If none does, it ends at
//! the width that the pen has when the turtle moves on, or when its branch ends. So a line's end
//! stays *open* through all the side branches that start there. A walk and a summary both keep their
//! open ends here.

use super::width::{Width, WidthChange};
use crate::geometry::Vector;

/// A line that goes on from some place.
#[derive(Clone, Copy)]
pub struct Onward<P> {
    pub width: WidthChange,
    /// A unit vector, or zero if there is no line.
    pub way: P,
}

impl<P: Vector> Onward<P> {
    /// What a line ends at if nothing goes on from it.
    pub fn pen(width: WidthChange) -> Self {
        Self { width, way: P::ZERO }
    }

    /// Of two that are as wide, the later is taken to be the main axis.
    fn widest(self, later: Self) -> Self {
        let size = |width: WidthChange| {
            let Width { pixels, length } = width.apply(Width { pixels: 1.0, length: 1.0 });
            (length, pixels)
        };
        let way = if size(self.width) > size(later.width) { self.way } else { later.way };
        Self { width: self.width.max(later.width), way }
    }
}

/// A place that the turtle is at, or will come back to.
pub struct End<T, P> {
    /// What ends there, unless the turtle came by a jump.
    pub line: Option<T>,
    /// The widest line that has started there so far.
    pub onward: Option<Onward<P>>,
    /// The brackets that were open when the turtle came.
    brackets: usize,
}

/// The last is where the turtle is.
pub struct OpenEnds<T, P>(Vec<End<T, P>>);

impl<T, P: Vector> OpenEnds<T, P> {
    /// `line` is what ends where the turtle starts.
    pub fn new(line: Option<T>) -> Self {
        Self(vec![End { line, onward: None, brackets: 0 }])
    }

    /// Notes a line that starts where the turtle is.
    pub fn start_line(&mut self, line: Onward<P>) {
        if let Some(End { onward, .. }) = self.0.last_mut() {
            *onward = Some(onward.map_or(line, |earlier| earlier.widest(line)));
        }
    }

    /// The turtle moves on, or its branch ends. This gives the end that it leaves, if it can never
    /// come back there.
    pub fn leave(&mut self, brackets: usize) -> Option<End<T, P>> {
        self.0.pop_if(|end| end.brackets == brackets)
    }

    pub fn arrive(&mut self, brackets: usize, line: Option<T>) {
        self.0.push(End { line, onward: None, brackets });
    }

    /// Whether a line ends where the turtle is.
    pub fn is_at_a_line(&self) -> bool {
        self.0.last().is_some_and(|end| end.line.is_some())
    }

    /// The lines whose ends are open, the latest first.
    pub fn lines(&mut self) -> impl Iterator<Item = &mut T> {
        self.0.iter_mut().rev().filter_map(|end| end.line.as_mut())
    }
}
