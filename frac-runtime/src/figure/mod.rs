//! A figure: marks in their own units, measured, and ready to be seen from anywhere.
//!
//! The [`planner`] sends a gram to be [expanded](expand) or [walked](stream). Either way it becomes a [`summary`], which is
//! nodes placed in nodes, unless it is a flat walk. One in 3D is a [`solid`].

mod body;
mod closer;
mod descent;
pub mod expand;
pub mod gather;
mod packer;
pub mod planner;
pub mod reason;
pub mod search;
pub mod sleeves;
pub mod solid;
pub mod stand_in;
pub mod stream;
pub mod summary;
pub mod usage;
pub mod viewer;

pub use body::{Body, Figure, Rooted};
