//! The Rust for small programs, which is written here as a person would write it.

use super::{Purpose, Target, emit};
use crate::diagnostic::Diagnostics;
use crate::language::FRAC;
use proc_macro2::TokenStream;
use quote::quote;

/// Asserts that a library's items hold these tokens, in a row.
#[track_caller]
fn holds(text: &str, expected: TokenStream) {
    let mut diagnostics = Diagnostics::default();
    let parsed = (FRAC.parse)(text, &mut diagnostics);
    let program = crate::check::check(&parsed, FRAC.dialect, true, &mut diagnostics);
    assert!(!diagnostics.has_errors());
    let target = Target { purpose: Purpose::Library, name: "test", place: &|_| "here".to_owned() };
    let items = TokenStream::from_iter(emit(&program, &target).items);
    let [items, expected] = [items, expected].map(|tokens| tokens.to_string().replace(' ', ""));
    assert!(items.contains(&expected), "{items}");
}

#[test]
fn a_gram_is_a_chain_of_calls() {
    holds(
        "gram koch = { angle: 60, init: 'F', rules: { 'F' -> 'F+F--F+F' } }",
        quote!(Gram::new("F").with_angle(60.0).rule("F", "F+F--F+F")),
    );
}

#[test]
fn only_the_brackets_that_rust_needs_are_written() {
    holds(
        "func mixed(double a, double b) { return ((a + b) * (a)) - (a - (b * 2)); }",
        quote!(
            pub fn mixed(a: f64, b: f64) -> f64 {
                (a + b) * a - (a - b * 2.0)
            }
        ),
    );
}

#[test]
fn a_variable_is_mutable_only_if_it_changes() {
    let text = "func sum(double a) { double fixed = a; double total = a; total = total + fixed; return total; }";
    holds(text, quote!(let fixed));
    holds(text, quote!(let mut total));
    holds(text, quote!(total += fixed;));
}

#[test]
fn a_keyword_of_rust_can_be_a_name_and_text_stays_text() {
    holds("func same(double type) { return type; }", quote!(r#type: f64));
    holds(r#"func text() { return 'a"{}b'; }"#, quote!("a\"{}b"));
}

#[test]
fn what_can_fail_returns_a_result_and_names_its_place() {
    holds("func share(int a, int b) { return a / b; }", quote!(div(a, b, "here")));
    holds("func share(int a, int b) { return a / b; }", quote!(Result<i32>));
}
