//! `generation()`.

use super::derived;
use crate::sandbox::refused;
use frac_runtime::values::generation;
use frac_runtime::{Action, Gram, Rule};

fn now() -> f64 {
    generation().into()
}

fn lengths(gram: &Gram, depth: u32) -> Vec<f64> {
    gram.draw(depth).lines().unwrap().flatten().map(|line| line.to.x - line.from.x).collect()
}

/// The same gram, stepped a generation at a time.
fn stepped(gram: &Gram) -> Gram {
    gram.clone().with_rule(Rule::new("x", "x").after("x"))
}

#[test]
fn each_kind_of_rule_sees_the_rewrites_so_far() {
    let fields = "angle: 0, init: 'A', rules: { 'A' -> 'F(generation()) part A' }, decomposition: { 'part' -> 'f(generation())' }";
    assert_eq!(derived(fields, 2), "F(0) f(1) F(1) f(2) A");
    let tip = Gram::new("A")
        .rule("A", "A")
        .with_rule(Rule::computed("A", |[]| [Action::Move(now())]).asks_generation());
    assert_eq!([lengths(&tip, 7), lengths(&stepped(&tip), 7)], [[7.0], [7.0]]);
}

#[test]
fn a_guard_that_has_refused_is_tried_again() {
    let late = Rule::rewriting("B")
        .when(|[]| generation() >= 3)
        .then_with("F", |[]| [now()])
        .asks_generation();
    let gram = Gram::new("A").with_angle(0.0).rule("A", "B A").with_rule(late);
    for gram in [stepped(&gram), gram] {
        assert_eq!(gram.derive(6).unwrap(), "F(3) F(3) F(3) F(4) F(5) B A");
        assert_eq!(gram.draw(6).bounds().unwrap().unwrap().max.x, 18.0);
    }
}

#[test]
fn it_leaves_depth_free_and_each_frame_has_its_own() {
    let fork = Rule::new("F", "F+F").when(|[]| generation() % 2 == 0).asks_generation();
    let gram = Gram::new("F").with_angle(70.0).with_rule(fork);
    assert_eq!(gram.draw(99).line_count().unwrap(), 2_f64.powi(50));
    let frames = gram.grow(5).size(32, 32).images().unwrap();
    for depth in 0..=5 {
        assert!(
            frames[depth as usize] == gram.draw(depth).size(32, 32).image().unwrap(),
            "{depth}"
        );
    }
}

#[test]
fn a_gram_that_is_drawn_has_a_clock_of_its_own() {
    let grow = Rule::rewriting("A").then_with("F", |[]| [1.0 + now()]).then("A").asks_generation();
    let inner = Gram::new("A").with_angle(0.0).with_rule(grow);
    let draws = [
        Rule::drawing("X").then_gram(inner.clone(), 2),
        Rule::drawing("X").then_gram_with(inner, |[]| 2.0),
    ];
    for draw in draws {
        let outer = Gram::new("X")
            .rule("X", "X")
            .with_rule(draw.then_do_with(|[]| [Action::Move(now())]).asks_generation());
        assert_eq!(lengths(&outer, 5), [1.0, 2.0, 5.0]);
    }
}

#[test]
fn there_is_none_outside_a_rule() {
    refused("a.frac", "main() { print(«generation()); }", "outside a rule");
}
