//! What passes between a program and the page that shows it, however the messages are carried.

mod outcome;
mod query;

pub use outcome::{Collector, Outcome, explain};
pub use query::Query;

use crate::program::Program;
use crate::tree::Slider;
use serde_json::{Value, json};

/// A program's sliders, as the page reads them.
pub fn sliders(program: &Program) -> Vec<Value> {
    let describe = |Slider { name, default, least, greatest, is_whole }: &Slider| json!({ "name": name, "start": default, "least": least, "greatest": greatest, "isWhole": is_whole });
    program.slider_settings().map(describe).collect()
}
