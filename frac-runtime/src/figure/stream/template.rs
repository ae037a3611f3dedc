//! A last successor that only moves and turns, drawn ahead of time. Most of a stream's lines come
//! from last successors, and placing a template costs less than carrying out its ops.

use crate::figure::mark::{Mark, MarkSink};
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::grammar::action::Op;
use crate::grammar::table::Table;
use crate::turtle::{State, Turtle};

pub struct Template {
    pub ops: Vec<Op>,
    /// For a fresh turtle: each line's ends and length, and where the turtle is left.
    lines: Vec<(Point, Point, f64)>,
    pub exit: State,
    pub length: f64,
    /// A circle around the lines.
    centre: Point,
    radius: f64,
}

impl Template {
    /// `None` unless the ops draw several lines, do nothing else, and close their brackets.
    pub fn new(ops: Vec<Op>, table: &Table) -> Option<Self> {
        if !ops
            .iter()
            .all(|op| matches!(op, Op::Move(_) | Op::Jump(_) | Op::Turn(..) | Op::Push | Op::Pop))
        {
            return None;
        }
        let (mut turtle, mut marks) = (Turtle::new(table, u64::MAX), Vec::new());
        turtle.now = State::AFRESH;
        ops.iter()
            .try_for_each(|op| turtle.apply(op, &table.appearance, &mut marks))
            .and_then(|()| turtle.finish())
            .ok()?;
        let line = |mark| {
            if let Mark::Line(from, to, length, _) = mark { Some((from, to, length)) } else { None }
        };
        let lines = Vec::from_iter(marks.into_iter().filter_map(line));
        let bounds = Bounds::around(lines.iter().flat_map(|&(from, to, _)| [from, to]));
        let (centre, length) = (bounds.centre(), lines.iter().map(|line| line.2).sum());
        (lines.len() > 1).then(|| Self {
            ops,
            lines,
            exit: turtle.now,
            length,
            centre,
            radius: (bounds.max - centre).length(),
        })
    }

    pub fn line_count(&self) -> u64 {
        self.lines.len() as u64
    }

    /// Its circle, for a turtle that comes to it in this state.
    #[inline]
    pub fn circle(&self, entry: &State) -> (Point, f64) {
        (entry.locate(self.centre), self.radius * entry.scale.abs())
    }

    pub fn draw(&self, entry: &State, pen: &mut (impl MarkSink + ?Sized)) {
        for &(from, to, length) in &self.lines {
            pen.line(entry.locate(from), entry.locate(to), length * entry.scale.abs(), entry.style);
        }
    }
}
