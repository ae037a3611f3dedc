//! Plane geometry.

pub mod angle;
pub mod bounds;
pub mod clip;
pub mod hull;
pub mod orientation;
pub mod point;
pub mod similarity;
pub mod transform;
pub mod vector;
