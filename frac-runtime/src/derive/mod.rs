//! The streamed path: visits every symbol of a derived string, in order.

pub mod chance;
pub mod choose;
pub mod code;
pub mod context;
pub mod estimate;
pub mod plan;
pub mod walk;
