//! Which symbols there are after some rewrites.
//!
//! [`choose`] picks the rule for one symbol, by its guards and by [`chance`]. A [`walk`] visits a
//! whole derived string in order, depth first, without holding it. Only a grammar whose recursive
//! rules have contexts, or ask about the turtle, has to hold each generation, which [`step`] does.

pub mod chance;
pub mod choose;
pub mod clock;
pub mod code;
pub mod estimate;
pub mod generation;
pub mod history;
mod morph;
pub mod open;
mod perform;
pub mod plan;
pub mod probe;
mod step;
mod unfold;
pub mod walk;

use crate::error::fail;
use crate::{Result, limits};

pub fn check_depth(depth: u32) -> Result {
    if depth > limits::DEPTH {
        fail!(Settings, "depth {depth} is past the limit of {}", limits::DEPTH);
    }
    Ok(())
}
