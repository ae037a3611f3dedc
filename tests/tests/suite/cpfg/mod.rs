//! cpfg's models, with the files beside them.

mod drawing;
mod files;
mod open;
mod rules;
mod text;

use crate::sandbox::{Outcome, Sandbox};
use frac_runtime::Gram;
use frac_transpile::Program;

/// A model's text. Its axiom is on line 3, and its rules start on line 4.
fn model(axiom: &str, rules: &str) -> String {
    format!("Lsystem: 1\nderivation length: 1\nAxiom: {axiom}\n{rules}\nendlsystem\n")
}

/// Imports `plant.l`, with some files beside it.
fn import(text: &str, beside: &[(&str, &[u8])]) -> Outcome {
    let sandbox = Sandbox::with("plant.l", text);
    beside.iter().for_each(|(name, bytes)| sandbox.write(name, bytes));
    sandbox.frac2rs(&["import", "plant.l"])
}

#[track_caller]
fn gram_of(outcome: Outcome) -> Gram {
    let text = outcome.ok().stdout;
    Program::parse("plant.frac", &text).unwrap().gram("plant", &[]).unwrap()
}

#[track_caller]
fn gram(text: &str, view: &str) -> Gram {
    gram_of(import(text, &[("plant.v", view.as_bytes())]))
}

/// The symbols after so many steps, with no spaces.
#[track_caller]
fn derived(text: &str, depth: u32) -> String {
    gram_of(import(text, &[])).derive(depth).unwrap().replace(' ', "")
}

/// Where each line ends, to three decimals.
fn ends(gram: &Gram, depth: u32) -> Vec<[f64; 3]> {
    gram.draw(depth).lines_3d().unwrap().map(|line| rounded(line.unwrap().to)).collect()
}

fn rounded(point: [f64; 3]) -> [f64; 3] {
    point.map(|at| (at * 1e3).round() / 1e3 + 0.0)
}

/// The height of the end of each line of a model with no view file.
#[track_caller]
fn heights(text: &str, depth: u32) -> Vec<f64> {
    ends(&gram_of(import(text, &[])), depth).iter().map(|end| end[1]).collect()
}
