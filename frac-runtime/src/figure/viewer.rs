//! What a [descent](super::descent) hands on, and to whom.

use super::summary::NodeId;
use super::summary::placed::Placed;
use crate::Result;
use crate::geometry::{Bounds, Similarity, Transform, Vector};
use crate::marks::flattening::Flattening;
use crate::marks::mark::Mark;
use crate::turtle::width::Width;

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    FirstToLast,
    LastToFirst,
}

/// Takes a figure's marks, and says how far down to go for them.
pub trait Viewer<M: Similarity = Transform> {
    fn order(&self) -> Order {
        Order::FirstToLast
    }

    /// Whether to go into a group of marks. A viewer that says no has either skipped the group, or
    /// drawn something in its place.
    fn enters(&mut self, glimpse: &Glimpse<M>) -> Result<bool>;

    /// Takes a mark, which is in place already. `placed` has its pen and its stretch of the path.
    fn mark(&mut self, mark: Mark<M::Point>, placed: &Placed<M>) -> Result;

    /// How closely to follow the outline of a fill. The default is very rough.
    fn flattening(&self, radius: f64) -> Flattening {
        Flattening::everywhere(radius)
    }
}

/// What is known of a node without going into it.
pub struct Glimpse<'a, M: Similarity = Transform> {
    pub id: NodeId,
    pub placed: &'a Placed<M>,
    /// A circle around its marks.
    pub centre: M::Point,
    pub radius: f64,
    /// The widest pen that it uses.
    pub widest: Width,
}

impl<M: Similarity> Glimpse<'_, M> {
    /// All that it can ink, with a pen of this radius.
    #[inline]
    pub fn reach(&self, pen: f64) -> Bounds {
        Bounds::square(self.centre.flat(), self.radius + pen)
    }
}
