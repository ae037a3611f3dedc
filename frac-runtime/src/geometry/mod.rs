//! Plane geometry.

mod angle;
mod bounds;
pub(crate) mod hull;
mod point;
mod transform;

pub(crate) use angle::{Angle, direction};
pub use bounds::Bounds;
pub use point::Point;
pub(crate) use transform::Transform;
