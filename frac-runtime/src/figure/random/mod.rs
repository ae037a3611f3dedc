//! Figures that are left to chance, drawn without visiting what is too small to see.
//!
//! No two subtrees of such a figure are alike, so it is expanded from the root, with just the
//! choices that a walk would make. To stop short of the bottom, one must know how large a subtree
//! can be and where it leaves the turtle. Both come from a [`Pool`]: a few variants of what a
//! symbol draws at one depth, each of which is a node of an ordinary summary. Below a pixel, a
//! variant is drawn in place of the subtree.

pub mod build;
pub mod expand;
mod open;
pub mod piece;
pub mod pool;
mod pools;
pub mod pose;
pub mod sample;
pub mod search;
mod stand_ins;
pub mod stem;
pub mod subtree;
pub mod throws;
mod tree;

pub use tree::RandomTree;
