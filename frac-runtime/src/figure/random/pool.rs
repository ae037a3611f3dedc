//! Pools: what is known of a symbol at one depth, from a few samples of it.

use super::pose::LocalPose;
use crate::derive::chance::{PathId, Purpose};
use crate::figure::stand_in::StandIn;
use crate::figure::summary::NodeId;
use crate::geometry::bounds::greatest;
use crate::geometry::{Point, Transform};
use crate::grammar::table::SymbolId;
use crate::turtle::color_change::ColorChange;
use crate::turtle::width::WidthChange;

/// A real subtree is taken to lie within this many times its pool's radius.
pub const REACH: f64 = 2.5;
/// The thresholds for a small subtree allow for one that reaches this many times as far as its
/// pool.
const USUAL_REACH: f64 = 1.5;
/// A stem is short if walking it takes no more than this many steps, and as many again for each
/// rewrite. That lets in a chain such as `A -> F A`, but no stem that forks.
const SHORT_STEM: f64 = 8.0;
/// Exits that differ by less than this, in a pool's units, are the same.
pub const SAME_EXIT: f64 = 1e-9;

/// A place among a tree's pools.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PoolId(pub u32);

/// What chance can change about a turtle's pose. Each kind may include those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    #[default]
    None,
    /// Its position.
    Length,
    /// Its heading, its scale or its mirroring.
    Turn,
}

/// The variants of one symbol at one depth, at its standard size.
#[derive(Default)]
pub struct Pool {
    /// What it was sampled with. The start has no symbol.
    pub symbol: Option<SymbolId>,
    pub depth: u32,
    pub args: Vec<f64>,
    pub variants: Vec<Variant>,
    /// The pool's unit is 2 to this power, in steps.
    pub unit: i32,
    /// The convex hull of all the variants, and a circle around that.
    pub hull: Vec<Point>,
    pub centre: Point,
    pub radius: f64,
    /// A few corners of the hull, in order.
    pub rim: Vec<Point>,
    /// How far a real subtree is likely to reach beyond the hull, as a share of the radius.
    pub overreach: f64,
    /// No subtree of this kind makes a mark.
    pub is_blank: bool,
    /// Its one variant is just what every subtree of this kind draws.
    pub is_exact: bool,
    /// What chance can change about its exit, and the symbol whose rule first does so.
    pub doubt: Doubt,
    pub cause: Option<SymbolId>,
    pub has_doubtful_pen: bool,
    /// The steps that it takes to find its exit, by walking all but its branches.
    pub stem: f64,
    pub has_short_stem: bool,
    /// A quick way to its exit, if there is one.
    pub sums: Option<StemSums>,
    /// The expected position of its exit, and length of its path.
    pub mean_exit: Point,
    pub length: f64,
    /// The widest line that any of its subtrees may have, or else the pen that it is given.
    pub widest: WidthChange,
    /// What its subtrees look like when they are small, unless they have only one pen.
    pub stand_in: Option<StandIn>,
    /// The colour of that one pen.
    pub color: ColorChange,
}

pub struct Variant {
    pub node: NodeId,
    /// The chance of this variant or an earlier one.
    pub running_share: f64,
    /// A few points that give its rough shape, in the node's units.
    pub landmarks: [Point; 4],
    /// From the node's units to the pool's.
    pub axis: Point,
    /// The factor that makes the variants' mean exit as far off as the true mean.
    pub correction: f64,
    /// In the pool's units.
    pub exit: LocalPose,
}

/// How to add up the end of any stem of one pool.
pub struct StemSums {
    pub symbol: SymbolId,
    /// By the rule's index. A symbol without weights has just one.
    pub rules: Vec<StemSum>,
    /// How many levels of sums there are, from this one down.
    pub nested: u32,
}

pub struct StemSum {
    /// Where the stem would end if all its terms had no length.
    pub offset: Point,
    pub terms: Vec<Term>,
}

/// A subtree on the stem, whose own length is left to chance.
pub struct Term {
    pub pool: PoolId,
    /// The index of its symbol in the successor.
    pub position: u32,
    /// From its units to the stem's. Only the linear part is used.
    pub map: Transform,
    /// The scale of `map`.
    pub ratio: f64,
}

impl Pool {
    pub fn is_short(stem: f64, depth: u32) -> bool {
        stem <= SHORT_STEM * f64::from(depth + 2)
    }

    /// A subtree's radius, enlarged if it may reach unusually far beyond its pool.
    #[inline]
    pub fn cautious(&self, radius: f64) -> f64 {
        greatest(radius, radius * (1.0 + self.overreach) / USUAL_REACH)
    }

    /// Its exit, if chance moves that to `at` and changes nothing else.
    #[inline]
    pub fn exit_at(&self, at: Point) -> LocalPose {
        LocalPose { at, ..self.variants[0].exit }
    }

    /// About how long its stem is, in its units.
    #[inline]
    pub fn span(&self) -> f64 {
        greatest(self.radius, self.mean_exit.x.abs() / 2.0)
    }

    /// Whether its stem is too small to be walked, if its unit is so many sections.
    #[inline]
    pub fn is_one_section(&self, sections: f64) -> bool {
        self.span() * sections < 1.0
    }

    /// The variant for a subtree that is placed by `map`, and the map that places its node.
    #[inline]
    pub fn placed_variant(&self, id: PathId, map: &Transform) -> (&Variant, Transform) {
        let variant = self.variant(id);
        (variant, map.after(&Transform::linear(variant.axis)))
    }

    /// The variant that stands for the subtree with this id.
    #[inline]
    pub fn variant(&self, id: PathId) -> &Variant {
        let throw = id.for_purpose(Purpose::Pooling).fraction();
        let earlier = &self.variants[..self.variants.len() - 1];
        &self.variants[earlier.iter().filter(|variant| variant.running_share <= throw).count()]
    }
}
