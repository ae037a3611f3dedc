//! Rules that compose, and the values that they compute with.

mod values;
