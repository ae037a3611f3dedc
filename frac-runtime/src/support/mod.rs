//! Small tools that know nothing of L-systems.

pub mod hash;
pub mod maths;
pub mod memory;
pub mod progress;
pub mod threads;
