//! What passes between a program and the page that shows it, however the messages are carried.

mod outcome;
mod query;

pub use outcome::{Collector, Outcome, explain};
pub use query::Query;

use crate::listing::SliderInfo;
use crate::program::Program;
use serde_json::{Value, json};

/// A program's sliders, as the page reads them.
pub fn sliders(program: &Program) -> Vec<Value> {
    let describe = |SliderInfo { name, value, range, is_whole, .. }: &SliderInfo| {
        let (least, greatest) = (range.start(), range.end());
        json!({ "name": name, "start": value, "least": least, "greatest": greatest, "isWhole": is_whole })
    };
    program.sliders().map(describe).collect()
}
