//! Figures whose marks are produced one by one, each time that they are needed.

pub mod chunks;
pub mod measure;
pub mod nearest;
pub mod template;
