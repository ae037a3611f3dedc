//! Tapers the lines of a summary.
//!
//! How wide a node's last line ends depends on what follows the node. So that line, its *tail*, is
//! first ended as if the branch ended there. A node that holds it and knows better takes a copy with
//! another tail. Copies are shared, so a tree has only a few for each symbol and depth.

use super::joins::{Joins, Tail, carried, key_of};
use super::{Part, Shape, Summary};
use crate::Result;
use crate::error::fail;
use crate::geometry::{Similarity, Vector};
use crate::marks::mark::Mark;
use crate::turtle::taper::{End, Onward, OpenEnds};
use crate::turtle::width::WidthChange;

/// No close-up can show a tail that is this small beside its node's unit.
const UNSEEN: f64 = 1e-14;
const MOST_COPIES: usize = 500_000;

enum Arrival<M> {
    /// Whatever line comes before the node.
    Entry,
    Line(Tail<M>),
}

/// The open ends of a node that is under way.
pub struct Taper<M: Similarity> {
    ends: OpenEnds<Arrival<M>, M::Point>,
    pub brackets: usize,
    joins: Joins<M>,
}

impl<M: Similarity> Taper<M> {
    pub fn new() -> Self {
        let joins = Joins { first: None, leaving_pen: None, tail: None, last: None };
        Self { ends: OpenEnds::new(Some(Arrival::Entry)), brackets: 0, joins }
    }

    /// Comes before the parts of a move or of a smaller node are added.
    pub fn set_out(
        &mut self,
        next: &Joins<M>,
        parts: &mut [Part<M>],
        summary: &mut Summary<M>,
    ) -> Result {
        next.first.into_iter().for_each(|line| self.ends.start_line(line));
        next.leaving_pen.map_or(Ok(()), |pen| self.leave(pen, parts, summary))
    }

    /// Comes once they have been. `part` is the last of them.
    pub fn arrive(&mut self, done: &Joins<M>, part: usize) {
        if done.leaving_pen.is_some() {
            self.ends
                .arrive(self.brackets, done.tail.map(|tail| Arrival::Line(Tail { part, ..tail })));
            done.last.into_iter().for_each(|line| self.ends.start_line(line));
        }
    }

    /// The turtle moves on with this pen, or its branch ends.
    pub fn leave(
        &mut self,
        pen: WidthChange,
        parts: &mut [Part<M>],
        summary: &mut Summary<M>,
    ) -> Result {
        match self.ends.leave(self.brackets) {
            Some(End { line: Some(Arrival::Entry), onward, .. }) => {
                (self.joins.first, self.joins.leaving_pen) = (onward, Some(pen));
            }
            Some(End { line: Some(Arrival::Line(mut tail)), onward, .. }) => {
                summary.end_line(&mut tail, onward.unwrap_or(Onward::pen(pen)), parts)?;
            }
            Some(End { line: None, .. }) | None => {}
        }
        Ok(())
    }

    /// Whether a part from this one on has an open end.
    pub fn is_open_from(&mut self, part: usize) -> bool {
        self.ends
            .lines()
            .next()
            .is_some_and(|line| matches!(line, Arrival::Line(tail) if tail.part >= part))
    }

    pub fn part_is_removed(&mut self, part: usize) {
        for line in self.ends.lines() {
            match line {
                Arrival::Line(tail) if tail.part > part => tail.part -= 1,
                Arrival::Line(_) | Arrival::Entry => break,
            }
        }
    }

    /// `pen` is the one at the node's exit.
    pub fn finish(
        mut self,
        pen: WidthChange,
        parts: &mut [Part<M>],
        summary: &mut Summary<M>,
    ) -> Result<Joins<M>> {
        let Some(End { line, onward, .. }) = self.ends.leave(0) else { return Ok(self.joins) };
        match line {
            Some(Arrival::Entry) => self.joins.first = onward,
            Some(Arrival::Line(mut tail)) => {
                summary.end_line(&mut tail, onward.unwrap_or(Onward::pen(pen)), parts)?;
                (self.joins.tail, self.joins.last) = (Some(tail), onward);
            }
            None => self.joins.last = onward,
        }
        Ok(self.joins)
    }
}

impl<M: Similarity> Summary<M> {
    /// Ends a line among `parts` at what goes on from it.
    fn end_line(
        &mut self,
        tail: &mut Tail<M>,
        onward: Onward<M::Point>,
        parts: &mut [Part<M>],
    ) -> Result {
        let size = tail.map.scale();
        if size < UNSEEN {
            return Ok(());
        }
        let axes = [M::Point::EAST, Vector::NORTH, Vector::UP];
        let own = axes.map(|axis| axis * carried(&tail.map, axis).dot(onward.way));
        let end = Onward {
            width: onward.width.since(tail.pen).scaled(size.recip()),
            way: own[0] + own[1] + own[2],
        };
        if key_of(end) != std::mem::replace(&mut tail.end, key_of(end)) {
            parts[tail.part].shape = self.with_end(parts[tail.part].shape, end)?;
        }
        Ok(())
    }

    /// A line with another end, or a node whose tail has that end.
    fn with_end(&mut self, mut shape: Shape, end: Onward<M::Point>) -> Result<Shape> {
        let key = key_of(end);
        // The nodes that lead down to the line, each with its position and its tail.
        let mut chain = Vec::new();
        let mut ended = loop {
            let line = match shape {
                Shape::Node { id, position } => {
                    if let Some(&id) = self.copies.get(&(id, key)) {
                        break Shape::Node { id, position };
                    }
                    let node = self.node(id);
                    let Some(tail) = node.joins.as_ref().and_then(|joins| joins.tail) else {
                        break shape;
                    };
                    chain.push((id, position, tail));
                    shape = node.parts[tail.part].shape;
                    continue;
                }
                Shape::Held(id) => self.held(id).mark.clone(),
                Shape::Line | Shape::Dot | Shape::Fill(_) => {
                    Mark::Line { from: Vector::ZERO, to: Vector::EAST }
                }
            };
            let line = line.ending(end.width, end.way);
            break if matches!(line, Mark::Line { .. }) { Shape::Line } else { self.hold(line) };
        };
        if self.copies.len() + chain.len() > MOST_COPIES {
            fail!(Limit, "this figure's lines end in too many ways to be tapered at this depth");
        }
        for (original, position, tail) in chain.into_iter().rev() {
            let mut copy = self.node(original).clone();
            copy.parts[tail.part].shape = ended;
            copy.widest = copy.widest.max(tail.pen.then(end.width, || tail.map.scale()));
            copy.joins.iter_mut().for_each(|joins| joins.tail = Some(Tail { end: key, ..tail }));
            let id = self.add(copy)?;
            self.copies.insert((original, key), id);
            ended = Shape::Node { id, position };
        }
        Ok(ended)
    }
}
