//! Finds every mistake, and makes the typed tree. What passes here compiles in rustc.
//!
//! `solve` checks each item, again as long as a return type that it uses changes. `link` then looks
//! at the calls between items: effects, recursion, and what a fault spoils.

mod advice;
mod assign;
mod body;
mod call;
mod convert;
mod dialect;
mod expr;
mod flows;
mod gram;
mod graph;
mod guess;
mod images;
mod link;
mod mention;
mod questions;
mod registry;
mod rule;
mod scope;
mod slider;
mod solve;
mod space;
mod stmt;
mod symbols;

#[cfg(feature = "jeomc")]
pub use dialect::Rereading;
pub use dialect::{Dialect, Field};
#[cfg(feature = "cli")]
pub use gram::{ALPHABET, FLOWS};
pub use images::read_images;
pub use mention::{Mention, Symbol, Target};

use crate::{diagnostic::Diagnostics, syntax::ast, tree};

/// A library needs no `main`, and Rust code may call all of its functions.
pub fn check(
    program: &ast::Program,
    dialect: &'static Dialect,
    is_library: bool,
    diagnostics: &mut Diagnostics,
) -> tree::Program {
    let mut registry = registry::Registry::new(program, dialect, diagnostics);
    let roots = registry.solve_all(is_library);
    finish(registry, &roots, diagnostics)
}

/// Checks a program for an editor. A name is mentioned once for each set of types that its function
/// is called with, and the mentions are in no order.
#[cfg(feature = "cli")]
pub fn survey(
    program: &ast::Program,
    dialect: &'static Dialect,
    files: &crate::source::Files,
    diagnostics: &mut Diagnostics,
) -> Vec<Mention> {
    let mut registry = registry::Registry::new(program, dialect, diagnostics);
    registry.keeps_mentions = true;
    let roots = registry.solve_all(false);
    let mut reached = std::collections::BTreeSet::new();
    registry.reach(&[&roots.compiled[..], &roots.read].concat(), &mut reached);
    let mut mentions = Vec::new();
    for id in reached {
        mentions.append(&mut registry.instances[id].checked.mentions);
    }
    let mut program = finish(registry, &roots, diagnostics);
    // A text that has not been saved yet has no folder.
    if files.can_be_read() {
        read_images(&mut program, files, diagnostics);
    }
    mentions
}

fn finish(
    registry: registry::Registry,
    roots: &solve::Roots,
    diagnostics: &mut Diagnostics,
) -> tree::Program {
    let program = link::link(registry, roots, diagnostics);
    if !diagnostics.has_errors() {
        advice::review(&program, diagnostics);
    }
    program
}

#[cfg(test)]
mod tests;
