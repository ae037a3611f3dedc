//! The lints that generated code has to allow.
//!
//! The Rust follows the source, so `x == true` stays `x == true`. Its author cannot act on advice
//! about Rust, so clippy's lints are allowed as one group. Of rustc's own, only a few can be
//! earned, and each is allowed on just the items that earn it.

use super::{liveness, names::is_static};
use crate::tree::{Expr, ExprKind, Item, Node, Stmt};
use proc_macro2::TokenStream;
use quote::quote;

/// The inside of the attribute that keeps clippy's advice off generated code.
pub fn allow_clippy() -> TokenStream {
    quote!(allow(clippy::all))
}

/// The lints of rustc that an item earns. `name` and `locals` are its names in Rust.
pub fn earned(item: &Item, name: &str, locals: &[String], is_unused: bool) -> Vec<&'static str> {
    let mut names = locals.iter().map(String::as_str).chain((!is_static(item)).then_some(name));
    let is_odd =
        |name: &str| name.contains(char::is_uppercase) || name.trim_matches('_').contains("__");
    let nodes = || Node::in_stmts(&item.body);
    // rustc counts `x = x` as dead code.
    let assigns_to_itself = |node| matches!(node, Node::Stmt(Stmt::Assign(local, value)) if value.kind == ExprKind::Local(*local));
    let is_extreme = |expr: &Expr| matches!(expr.kind, ExprKind::Int(i32::MIN | i32::MAX));
    let lints = [
        ("dead_code", is_unused || nodes().any(assigns_to_itself)),
        ("non_snake_case", names.any(is_odd)),
        ("non_upper_case_globals", is_static(item) && name.contains(char::is_lowercase)),
        ("unused_assignments", liveness::has_dead_store(item)),
        ("unused_comparisons", nodes().filter_map(Node::expr).any(is_extreme)),
    ];
    lints.into_iter().filter(|(_, is_earned)| *is_earned).map(|(lint, _)| lint).collect()
}
