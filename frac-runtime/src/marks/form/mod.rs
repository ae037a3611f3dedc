//! The marks that are more than a few points: limbs, which curve or taper, and surfaces.
//!
//! Each is held whole, and is cut into straight pieces only when it is known how large it is drawn.

pub mod curve;
pub mod curved;
pub mod limb;
pub mod surface;
