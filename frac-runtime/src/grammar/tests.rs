//! From a gram to its table.

use super::action::{Action, Op};
use super::gradient::Gradient;
use super::gram::Gram;
use super::role::Role;
use super::rule::Rule;
use super::table::{Symbol, Table};

fn symbol<'a>(table: &'a Table, name: &str, arity: usize) -> &'a Symbol {
    table.symbols.iter().find(|symbol| symbol.name == name && symbol.arity == arity).unwrap()
}

fn table(gram: Gram) -> Table {
    Table::new(&gram.with_angle(90.0)).unwrap()
}

#[test]
fn a_name_with_another_number_of_arguments_is_another_symbol() {
    let table = table(Gram::new("F F(2)").rule("F", "FF"));
    assert_eq!([0, 1].map(|arity| symbol(&table, "F", arity).rewrites.len()), [1, 0]);
    assert_eq!(table.init.args, [2.0]);
}

#[test]
fn weights_become_running_sums_and_mean_chance() {
    let weighted = |successor, weight| Rule::new("F", successor).weight(weight);
    let random = table(Gram::new("F").with_rules([weighted("FF", 1.0), weighted("F+F", 3.0)]));
    assert_eq!(symbol(&random, "F", 0).running_weights, [1.0, 4.0]);
    assert!(random.has_chance && !table(Gram::new("F").rule("F", "FF")).has_chance);
}

#[test]
fn two_rules_with_nothing_to_choose_by_are_refused() {
    let gram =
        Gram::new("F").with_angle(90.0).with_rules([Rule::new("F", "FF"), Rule::new("F", "F+F")]);
    let error = Table::new(&gram).err().unwrap();
    assert!(error.message().contains("no weight, guard or context to choose by"), "{error}");
}

#[test]
fn a_grams_own_action_takes_the_place_of_an_implied_one() {
    let moves = |gram| table(gram).symbol_that(|op| matches!(op, Op::Move(_))).is_some();
    assert!(moves(Gram::new("F")));
    assert!(!moves(Gram::new("F").actions("F", [Action::Dot(1.0)])));
}

#[test]
fn only_a_turn_out_of_the_plane_gives_a_view() {
    assert!(table(Gram::new("F+F")).view.is_none());
    assert!(table(Gram::new("F&F")).view.is_some());
}

#[test]
fn the_first_argument_that_scales_is_divided_out() {
    let symbol = Symbol { roles: vec![Role::Shape, Role::Scale, Role::Scale], ..Symbol::default() };
    assert_eq!(symbol.size(&[30.0, -4.0, 2.0]), 4.0);
    assert_eq!(Vec::from_iter(symbol.standard_args(&[30.0, -4.0, 2.0])), [30.0, -1.0, 0.5]);
}

#[test]
fn a_line_is_cut_where_its_gradient_changes() {
    let gradient = Gradient { steps: vec![10, 20, 30, 40] };
    let mut pieces = Vec::new();
    gradient.cut(0.125, 0.625, |start, end, step| pieces.push((start, end, step)));
    assert_eq!(pieces, [(0.0, 0.25, 0), (0.25, 0.75, 1), (0.75, 1.0, 2)]);
}
