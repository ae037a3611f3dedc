//! Grammars as users write them, and the checked table that they are expanded from.

pub mod action;
pub mod appearance;
pub mod compile;
mod drawing;
pub mod equality;
mod flow;
pub mod formula;
pub mod gradient;
pub mod gram;
pub mod implied;
mod inner;
mod names;
pub mod piece;
mod review;
pub mod role;
pub mod rule;
pub mod scene;
pub mod shapes;
mod successor;
pub mod table;
pub mod texture;
pub mod texturing;

#[cfg(test)]
mod tests;
