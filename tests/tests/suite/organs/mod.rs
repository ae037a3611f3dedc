//! Rules that compose, and the values that they compute with.

mod actions;
mod decomposition;
mod depth;
mod drawn;
mod grams;
mod lists;
mod programs;
mod questions;
mod values;
mod wheres;

use frac_runtime::Gram;

/// Where each line of a drawing ends, to six decimals.
fn ends(gram: &Gram, depth: u32) -> Vec<[f64; 3]> {
    let lines = gram.draw(depth).lines_3d().unwrap().map(|line| line.unwrap().to);
    lines.map(|end| end.map(|at| (at * 1e6).round() / 1e6 + 0.0)).collect()
}
