//! `go_to` and `steer`.

use super::derived;
use crate::sandbox::refused;
use frac_runtime::{Action, Gram, Rule};

fn end(init: &str) -> [f64; 3] {
    let last =
        Gram::new(init).with_angle(90.0).draw(0).lines_3d().unwrap().last().unwrap().unwrap();
    last.to.map(|at| (at * 1e9).round() / 1e9)
}

#[test]
fn going_keeps_the_heading_and_takes_no_notice_of_the_scale() {
    assert_eq!(end("+ F scale(2) go_to(5, 6, 7) F"), [5.0, 8.0, 7.0]);
    assert_eq!(end("go_to(0, 0, 4) go_to(1, 2) F"), [2.0, 2.0, 4.0]);
}

#[test]
fn steering_turns_to_the_sum() {
    assert_eq!(end("steer(2, 4) F(5)"), [3.0, 4.0, 0.0]);
    assert_eq!(end("mirror steer(0, 2, 2) F(3)"), [1.0, 2.0, 2.0]);
    assert_eq!(end("scale(-1) steer(-2, 4) F(5)"), [-3.0, 4.0, 0.0]);
    assert_eq!(end("steer(-1, 0) F"), [1.0, 0.0, 0.0]);
    assert_eq!(end("steer(0, 1e300) F"), [0.0, 1.0, 0.0]);
}

#[test]
fn the_shortest_way_keeps_the_axis_of_the_turn() {
    let fields = "angle: 0, init: 'turn_up ask', rules: { 'turn_up' -> steer(-1, 0, 1), 'ask' -> 'F(told(turtle_left(0, 1, 0))) F(told(turtle_up(1, 0, 0)))' }";
    assert_eq!(derived(fields, 1), "turn_up F(1000) F(-1000)");
}

#[test]
fn two_numbers_leave_a_gram_flat() {
    let ink = |init: &str| {
        Gram::new(init)
            .with_angle(0.0)
            .with_width(9.0)
            .draw(0)
            .size(32, 32)
            .image()
            .unwrap()
            .pixel(16, 16)
    };
    assert_eq!(ink("go_to(1, 1) steer(1, 0) F"), ink("F"));
    assert_ne!(ink("go_to(1, 1, 0) F"), ink("F"));
}

#[test]
fn a_jump_ends_a_tapered_line() {
    let gram = Gram::new("width(4) F go_to(5, 5) width(9) F").with_angle(0.0).with_taper(true);
    assert_eq!(gram.draw(0).lines().unwrap().next().unwrap().unwrap().end_width, 4.0);
}

#[test]
fn deep_trees_stand_where_they_are_put() {
    let plant = Rule::rewriting("row(n)")
        .when(|[n]| n > 0.0)
        .then("[")
        .then_with("go_to", |[n]| [10.0 * n, 0.0])
        .then("A ]")
        .then_with("row", |[n]| [n - 1.0]);
    let gram = Gram::new("row(3)").with_angle(30.0).with_heading(90.0).with_rule(plant);
    let gram = gram.rule("A", "F s [+A] [-A]").actions("s", [Action::Scale(0.5)]);
    let [deep, walked] = [60, 14].map(|depth| {
        crate::picture::Picture::from(gram.draw(depth).size(256, 32).image().unwrap())
    });
    assert!(
        deep.margins() == walked.margins()
            && deep.difference(&walked) < 2.0
            && walked.ink().count() > 100
    );
}

#[test]
fn a_wrong_count_is_refused() {
    refused(
        "a.frac",
        "gram g = { angle: 9, init: '«steer(1) F', rules: { 'F' -> 'FF' } } main() { draw(g, 1); }",
        "takes 2 arguments",
    );
}
