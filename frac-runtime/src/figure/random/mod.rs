//! Figures that are left to chance, drawn without visiting what is too small to see.
//!
//! # The problem
//!
//! A summary works because a symbol always draws the same thing. With chance, no two *subtrees*
//! are alike, so the figure must be expanded from the root. Each choice is a hash of the module's
//! path from the root, so any subtree can be expanded alone, with just the choices that a walk
//! would make. To stop short of the bottom, three things must be known of a subtree that has not
//! been expanded: how large it is, where it leaves the turtle, and what it looks like.
//!
//! # How large it is
//!
//! A [`pool`] holds eight *variants* of one symbol at one depth. A variant is a node of an ordinary
//! summary: one sample of the symbol's successor, with a variant from the pool below in place of
//! each subtree ([`sample`]). Pools are filled from depth 0 upwards ([`build`]), so their cost is
//! linear in the depth. A parameter that only scales is divided out, so that one pool serves every
//! size.
//!
//! The variants' hull is the estimate of a subtree's extent. It is not a bound. A subtree is
//! skipped as off the canvas only if 2.5 times its pool's radius is, and a rare choice that
//! reaches further than that can be missed.
//!
//! # Where it leaves the turtle
//!
//! A subtree in brackets is a *branch*, and its exit does not matter. Any other is a *stem*.
//!
//! - If chance cannot move a stem's exit, any variant has it.
//! - A stem is *short* if finding its exit takes a few steps for each depth, as in `A -> F A`. It
//!   is walked, without its branches, and its exit is exact ([`expand`]).
//! - A *long* stem forks, as in `F -> F [+F] F`. If chance changes only its length, it is walked
//!   down to sections of radius p, and each section ends where one of its variants does. In a stem
//!   of radius s, those errors add up at random to about √(s p). So p is chosen to hold s p at
//!   8 × 10⁻⁷ of the figure's radius squared, which is half a pixel on a canvas of 1024. The
//!   variants are stretched so that their mean exit is the true mean, or the errors would all lean
//!   one way. Where weights are all its chance, [`stem`] adds the sections up without a turtle.
//! - If chance can turn a long stem, one deep choice moves all that follows. Then there is no
//!   random tree, and the grammar is walked.
//!
//! An exit depends on the stem alone, and not on the view, so every band and frame agrees on it.
//!
//! # What it looks like
//!
//! A small subtree of one pen is sketched from one of its variants. For several pens, each pool
//! has a [stand-in](super::stand_in), whose colours and chances are expected values.
//!
//! The [descent](super::descent) expands the tree for a viewer. The [search](super::search) for the
//! figure's bounds is one of those.

pub mod build;
pub mod expand;
mod open;
pub mod piece;
pub mod pool;
mod pools;
pub mod pose;
pub mod sample;
mod stand_ins;
pub mod stem;
pub mod subtree;
pub mod throws;
mod tree;
mod widest;

pub use tree::RandomTree;
