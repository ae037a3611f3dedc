//! Which symbols there are after some rewrites.
//!
//! [`choose`] picks the rule for one symbol, by its guards and by [`chance`]. A [`walk`] visits a
//! whole derived string in order, depth first, without holding it. Only a grammar whose symbols
//! affect one another has to hold each generation, which [`step`] does.

pub mod chance;
pub mod choose;
pub mod clock;
pub mod code;
pub mod conditions;
pub mod estimate;
mod flows;
pub mod generation;
pub mod history;
mod morph;
pub mod open;
mod pass;
mod perform;
pub mod plan;
pub mod probe;
mod step;
pub mod surroundings;
mod survey;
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
