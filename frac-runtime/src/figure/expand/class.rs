//! A class: one symbol at one depth, with about the same arguments.
//!
//! If all its members are alike, it is one node. Otherwise it has several *variants*, each a node for one sample of
//! the successor. All are equally likely, and the classes above use them in turn. So each counts as often as any
//! other, and a colour keeps its share at any depth.

use crate::derive::chance::{PathId, Purpose};

use crate::figure::summary::{NodeId, Summary};
use crate::geometry::orientation::Facing;
use crate::geometry::{Point3, Similarity, Vector};
use crate::grammar::table::Symbol;
use crate::support::hash::mix;

/// Arguments and exits that differ by less than this share differ only by rounding.
const ROUNDING: f64 = 1e-10;

/// Many leaves that grow from about one point count as this share of their size.
const TUFT: f64 = 0.1;

/// How nearly a variant is what a module really draws.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    #[default]
    Exact,
    /// It leaves the turtle just where the module does.
    SameExit,
    /// It leaves the turtle facing the right way, though chance may move where it does so.
    SameTurn,
    /// It is of no use where anything is drawn from its end.
    Rough,
    /// It jumps to a place in the whole drawing, so it tells only about how large that is.
    Placed,
}

#[derive(Default)]
pub struct Class {
    /// The arguments that it was sampled with, at the standard size.
    pub args: Vec<f64>,
    pub variants: Vec<NodeId>,
    /// How many times a variant has been used in another.
    uses: usize,
    /// In steps: the radius of the largest variant, and what counts as its size when it may be too small to see.
    pub radius: f64,
    pub size: f64,
    pub likeness: Likeness,
    pub has_chance: bool,
    /// It serves only turtles of one [bearing](super::bearing).
    pub is_oriented: bool,
    /// Where its members end on average, in steps, once a [stem](super::stem) has needed that.
    pub mean_exit: Option<Point3>,
    /// The rewrites after which it stops growing, if it does.
    pub height: Option<u32>,
}

impl Class {
    pub fn new(args: Vec<f64>) -> Self {
        Self { args, height: Some(0), ..Self::default() }
    }

    pub fn add<M: Similarity>(&mut self, id: NodeId, likeness: Likeness, summary: &Summary<M>) {
        self.variants.push(id);
        let (node, first) = (summary.node(id), &summary.node(self.variants[0]).exit);
        let (unit, stem) = (node.exit.unit.value(), node.exit.at.length() / 2.0);
        let size =
            if node.has_many_marks() { node.spread.max(TUFT * node.radius) } else { node.radius };
        self.radius = self.radius.max(node.radius.max(stem) * unit);
        self.size = self.size.max(size.min(node.radius).max(stem) * unit);
        self.likeness = self.likeness.max(likeness);
        if self.variants.len() == 1 {
            return;
        }
        let [own, other] = [&node.exit, first].map(|exit| {
            let axis =
                |axis| M::facing(exit.heading).carry(axis, exit.is_mirrored) * exit.scale.value();
            [exit.at * exit.unit.value(), axis(M::Point::EAST), axis(Vector::NORTH)]
        });
        let differs = |at: usize| (own[at] - other[at]).reach() > ROUNDING * own[at].reach();
        if differs(1) || differs(2) {
            self.likeness = self.likeness.max(Likeness::Rough);
        } else if differs(0) {
            self.likeness = self.likeness.max(Likeness::SameTurn);
        }
    }

    /// Comes after the last sample. Those follow a pattern, which must not be handed on.
    pub fn shuffle(&mut self) {
        self.variants.sort_by_key(|id| mix(id.index() as u64));
    }

    /// The variant to use next in a larger one.
    pub fn next_variant(&mut self) -> NodeId {
        self.uses += 1;
        self.variants[self.uses % self.variants.len()]
    }

    /// The variant that stands for the module with this id.
    #[inline]
    pub fn variant_for(&self, id: PathId) -> NodeId {
        let throw = id.for_purpose(Purpose::Variant).fraction();
        self.variants[(throw * self.variants.len() as f64) as usize]
    }

    /// How like it is to a module of its own with these arguments.
    #[inline]
    pub fn likeness_to(&self, symbol: &Symbol, args: &[f64]) -> Likeness {
        let is_same = |(own, other): (&f64, f64)| (own - other).abs() <= ROUNDING * own.abs();
        let are_same = self.args.iter().zip(symbol.standard_args(args)).all(is_same);
        if are_same { self.likeness } else { self.likeness.max(Likeness::Rough) }
    }
}
