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
mod gram;
mod graph;
mod guess;
mod link;
mod registry;
mod rule;
mod slider;
mod solve;
mod space;
mod stmt;
mod symbols;

pub use dialect::{Dialect, Field, Rereading};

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
    let program = link::link(registry, &roots, diagnostics);
    if !diagnostics.has_errors() {
        advice::review(&program, diagnostics);
    }
    program
}
