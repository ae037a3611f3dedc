//! What a [descent](super::descent) hands on, and to whom.

use super::mark::Mark;
use super::random::pool::{Pool, REACH};
use super::random::subtree::Subtree;
use super::summary::NodeId;
use super::summary::outline::Flattening;
use super::summary::placed::Placed;
use crate::Result;
use crate::derive::chance::Purpose;
use crate::geometry::{Bounds, Similarity, Transform, Vector};
use crate::turtle::color_change::ColorChange;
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

    /// How closely to follow the outline of a fill. One in a random tree has no known radius, and
    /// counts as infinite. The default is very rough.
    fn flattening(&self, radius: f64) -> Flattening {
        Flattening::everywhere(radius)
    }

    /// Whether the parts of a random subtree must fill its stretch of the path from end to end, as
    /// a gradient needs. If not, each has the length that is expected of it.
    fn needs_whole_path(&self) -> bool {
        true
    }
}

/// What is known of a group of marks without going into it.
pub struct Glimpse<'a, M: Similarity = Transform> {
    pub group: Group<'a>,
    pub placed: &'a Placed<M>,
    /// A circle around its marks. For a random subtree this is only an estimate.
    pub centre: M::Point,
    pub radius: f64,
    /// The widest pen that it uses.
    pub widest: Width,
}

#[derive(Clone, Copy)]
pub enum Group<'a> {
    Node(NodeId),
    /// A subtree of a random tree, of which only its pool is known.
    Random(&'a Pool, &'a Subtree),
}

impl Group<'_> {
    /// The colour of its marks, if it has no stand-in.
    #[inline]
    pub fn color(self) -> ColorChange {
        match self {
            Self::Node(_) => ColorChange::default(),
            Self::Random(pool, _) => pool.color,
        }
    }

    /// A number from 0 to 1, which says which layers of its stand-in are there.
    #[inline]
    pub fn throw(self) -> f64 {
        match self {
            Self::Node(_) => 0.5,
            Self::Random(_, subtree) => {
                subtree.id.for_purpose(Purpose::Pooling).child(0).fraction()
            }
        }
    }
}

impl<M: Similarity> Glimpse<'_, M> {
    /// All that it can ink, with a pen of this radius.
    #[inline]
    pub fn reach(&self, pen: f64) -> Bounds {
        let doubt = match self.group {
            Group::Node(_) => 1.0,
            Group::Random(..) => REACH,
        };
        Bounds::square(self.centre.flat(), doubt * (self.radius + pen))
    }
}

impl Glimpse<'_> {
    /// A node that looks like the group, and its place: the node itself, or one of the variants in
    /// the subtree's pool.
    #[inline]
    pub fn likeness(&self) -> (NodeId, Placed) {
        match self.group {
            Group::Node(id) => (id, *self.placed),
            Group::Random(pool, subtree) => {
                let (variant, map) = pool.placed_variant(subtree.id, &self.placed.map);
                (variant.node, Placed { map, ..*self.placed })
            }
        }
    }
}
