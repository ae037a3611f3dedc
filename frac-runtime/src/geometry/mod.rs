//! Geometry, in the plane and in space.

pub mod angle;
mod basis;
pub mod bounds;
pub mod clip;
pub mod grid;
pub mod hull;
pub mod joints;
pub mod orientation;
pub mod patch;
pub mod perspective;
mod point;
pub mod section;
mod similarity;
pub mod simplify;
mod space;
pub mod spline;
mod transform;
mod transform3;
pub mod tree;
pub mod tube;
mod vector;

pub use basis::Basis;
pub use bounds::Bounds;
pub use point::Point;
pub use similarity::Similarity;
pub use space::Point3;
pub use transform::Transform;
pub use transform3::Transform3;
pub use vector::Vector;
