//! Plane geometry.

pub mod angle;
pub mod bounds;
pub mod clip;
pub mod hull;
pub mod point;
pub mod transform;
