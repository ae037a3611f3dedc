//! What the nodes of a tapered figure know of the lines at their ends.

use crate::geometry::{Similarity, Vector};
use crate::turtle::taper::Onward;
use crate::turtle::width::WidthChange;

/// What tells one end of a line from another. It is in the line's own coordinates, and from its own pen.
pub type EndKey = ([u32; 4], [i16; 3]);

/// The last line of a node's own branch, if the turtle is still at its end.
#[derive(Clone, Copy)]
pub struct Tail<M> {
    /// The part that is the line, or that holds it.
    pub part: usize,
    /// From the line's coordinates to the node's, and the line's pen.
    pub map: M,
    pub pen: WidthChange,
    pub end: EndKey,
}

/// What a node tells the lines before it and after it.
#[derive(Clone, Copy)]
pub struct Joins<M: Similarity> {
    /// The widest line that starts where the node does.
    pub first: Option<Onward<M::Point>>,
    /// The pen as the turtle first moves in the node's own branch, if it ever does.
    pub leaving_pen: Option<WidthChange>,
    pub tail: Option<Tail<M>>,
    /// The widest line that starts where the node ends.
    pub last: Option<Onward<M::Point>>,
}

/// The unit vector that a map makes of another. The plane has no shading, so there it is zero.
pub fn carried<M: Similarity>(map: &M, way: M::Point) -> M::Point {
    let way = map.apply(way) - map.origin();
    let is_wanted = M::Point::UP != Vector::ZERO && way.length() > 0.0;
    if is_wanted { way * way.length().recip() } else { Vector::ZERO }
}

pub fn key_of<P: Vector>(Onward { width, way }: Onward<P>) -> EndKey {
    (
        width.rough_bits(),
        [P::EAST, P::NORTH, P::UP].map(|axis| (way.dot(axis) * 256.0).round() as i16),
    )
}

impl<M: Similarity> Tail<M> {
    fn placed(self, map: &M, pen: WidthChange) -> Self {
        Self { map: map.after(&self.map), pen: pen.then(self.pen, || map.scale()), ..self }
    }
}

impl<M: Similarity> Joins<M> {
    /// Those of a node that is one stroke or, with the pen up, one jump.
    pub fn of_move(is_down: bool) -> Self {
        let first = is_down.then_some(Onward { width: WidthChange::NONE, way: Vector::EAST });
        let end = key_of::<M::Point>(Onward::pen(WidthChange::NONE));
        let tail =
            is_down.then_some(Tail { part: 0, map: M::scaling(1.0), pen: WidthChange::NONE, end });
        Self { first, leaving_pen: Some(WidthChange::NONE), tail, last: None }
    }

    /// The same, for a node that is placed by `map` and starts with `pen`.
    pub fn placed(self, map: &M, pen: WidthChange) -> Self {
        let after = |change| pen.then(change, || map.scale());
        let onward = |Onward { width, way }| Onward { width: after(width), way: carried(map, way) };
        Self {
            first: self.first.map(onward),
            leaving_pen: self.leaving_pen.map(after),
            tail: self.tail.map(|tail| tail.placed(map, pen)),
            last: self.last.map(onward),
        }
    }
}
