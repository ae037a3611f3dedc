//! Rules that compose, and the values that they compute with.

mod lists;
mod values;
