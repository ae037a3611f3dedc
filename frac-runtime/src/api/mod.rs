//! What users ask for, drawings and animations, and the figures and views that they become.

pub mod animation;
pub mod drawing;
pub mod iter;
mod methods;
