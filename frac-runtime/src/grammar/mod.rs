//! Grammars as users write them, and the checked table that they are expanded from.

mod action;
mod choose;
mod compile;
mod equality;
mod gram;
mod look;
mod rule;
mod table;

pub use action::Action;
pub(crate) use action::{Op, finite};
pub(crate) use choose::{Module, Neighbours, Scratch};
pub use gram::Gram;
pub(crate) use look::{Look, Ramp, read_color};
pub use rule::Rule;
pub(crate) use table::{Branch, Context, Item, Successor, Table, Terminal};
