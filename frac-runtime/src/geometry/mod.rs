//! Geometry, in the plane and in space.

pub mod angle;
pub mod basis;
pub mod bounds;
pub mod clip;
pub mod hull;
pub mod orientation;
pub mod point;
pub mod similarity;
pub mod space;
pub mod transform;
pub mod transform3;
pub mod tree;
pub mod vector;
