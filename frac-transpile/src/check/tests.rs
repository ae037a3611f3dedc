//! What the checker works out, as the typed tree holds it.

use crate::diagnostic::Diagnostics;
use crate::language::FRAC;
use crate::tree::{Item, Program, Stmt, Ty};

fn checked(text: &str) -> (Program, Diagnostics) {
    let mut diagnostics = Diagnostics::default();
    let parsed = (FRAC.parse)(text, &mut diagnostics);
    (super::check(&parsed, FRAC.dialect, false, &mut diagnostics), diagnostics)
}

fn named<'a>(program: &'a Program, name: &'a str) -> impl Iterator<Item = &'a Item> {
    program.items.iter().flatten().filter(move |item| item.name.text == name)
}

#[test]
fn a_return_type_is_worked_out_through_recursion() {
    let (program, diagnostics) = checked(
        "func half(int n) { if (n == 0) { return 1; } return half(n - 1) * 0.5; }
         func twice(int n) { return 2 * n; }
         main() { print(half(3)); print(twice(2)); }",
    );
    assert!(!diagnostics.has_errors());
    let facts = |name| named(&program, name).map(|item| (item.returns, item.recursive)).next();
    assert_eq!([facts("half"), facts("twice")], [Some((Ty::DOUBLE, true)), Some((Ty::INT, false))]);
}

#[test]
fn a_value_has_the_type_of_the_variable_that_takes_it() {
    let (program, _) =
        checked("func wide(int n) { double x = n; return x; } main() { print(wide(1)); }");
    let body = &named(&program, "wide").next().unwrap().body;
    assert!(matches!(&body[0], Stmt::Let(_, value) if value.ty == Ty::DOUBLE), "{body:?}");
}

#[test]
fn a_fault_spoils_its_function_and_no_other() {
    let text = "func bad() { return missing; } func good() { return 1; } main() { print(good()); }";
    let (program, diagnostics) = checked(text);
    let errors = Vec::from_iter(diagnostics.shown().into_iter().filter(|one| one.is_error()));
    assert_eq!(
        Vec::from_iter(errors.iter().map(|error| &text[error.span.start..error.span.end])),
        ["missing"]
    );
    assert_eq!(Vec::from_iter(program.faulty.iter().map(|name| &*name.text)), ["bad"]);
    assert_eq!([named(&program, "bad").count(), named(&program, "good").count()], [0, 1]);
}

#[test]
fn each_symbol_without_a_rule_is_reported_where_it_stands() {
    let text = "gram g = { init: 'A', rules: { 'A' -> 'A leaf' } } main() { draw(g, 1); }";
    let (_, diagnostics) = checked(text);
    let places =
        Vec::from_iter(diagnostics.shown().iter().map(|one| &text[one.span.start..one.span.end]));
    assert!(diagnostics.has_errors() && places.contains(&"leaf"), "{places:?}");
}
