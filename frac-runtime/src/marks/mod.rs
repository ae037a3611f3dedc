//! Marks, and the turtle that makes them one by one.

pub mod flattening;
pub mod form;
pub mod mapping;
pub mod mark;
pub mod queue;
pub mod sink;
mod stroke;
mod taper;
pub mod tracer;
mod tubes;
