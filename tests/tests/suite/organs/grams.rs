//! Grams that rules draw, from Rust.

use super::ends;
use frac_runtime::{Action, ErrorKind, Gram, Rule};

fn around(init: &str, inner: Gram, depth: u32) -> Gram {
    Gram::new(init).with_angle(90.0).with_rule(Rule::drawing("X").then_gram(inner, depth))
}

#[test]
fn it_is_a_branch_with_its_own_rules_and_angle_but_not_its_heading() {
    let inner = Gram::new("F").with_angle(180.0).with_heading(33.0).rule("F", "F + G(3)");
    let outer = around("+ scale(2) X F", inner, 1).rule("F", "F F");
    let expected = [[0.0, 2.0, 0.0], [0.0, -4.0, 0.0], [0.0, 2.0, 0.0], [0.0, 4.0, 0.0]];
    assert_eq!(ends(&outer, 1), expected);
}

#[test]
fn it_keeps_its_own_tropism_and_only_that() {
    let reed = Gram::new("F F").with_angle(0.0);
    let [straight, bent] = [[2.0, 0.0, 0.0], [1.877583, -0.479426, 0.0]];
    let second_ends = |gram: Gram| [1, 3].map(|line| ends(&gram, 0)[line]);
    assert_eq!(
        second_ends(around("X F F", reed.clone().with_tropism([0.0, -0.5]), 0)),
        [bent, straight]
    );
    assert_eq!(second_ends(around("X F F", reed, 0).with_tropism([0.0, -0.5])), [straight, bent]);
}

#[test]
fn it_keeps_its_own_palette_and_pen_in_a_walk_and_in_a_summary() {
    let steps = |gram: Gram| gram.with_angle(0.0).rule("N", "next_color(1) F");
    let plain = Gram::new("F").with_angle(0.0);
    let inner = steps(Gram::new("F N N N")).with_palette(["red", "lime", "blue"]).with_width(9.0);
    let outer =
        steps(around("N X f(4) N Y f N", inner, 1)).with_palette(["black", "gray"]).with_width(5.0);
    let outer = outer.with_rule(Rule::drawing("Y").then_gram(plain, 0));
    let [black, gray, red, lime, blue] = [[0; 3], [128; 3], [255, 0, 0], [0, 255, 0], [0, 0, 255]];
    let colors = [gray, red, lime, blue, red, black, black, gray];
    let lines = Vec::from_iter(outer.draw(1).lines().unwrap().map(Result::unwrap));
    assert_eq!(Vec::from_iter(lines.iter().map(|line| line.color)), colors);
    assert_eq!([0, 1, 6].map(|line| lines[line].width), [5.0, 9.0, 5.0]);
    let image = outer.draw(1).size(400, 40).image().unwrap();
    assert_eq!(
        [0, 1, 2, 3, 4, 5, 6, 7].map(|line| image.pixel(40 + 46 * line, 20).unwrap()),
        colors
    );
}

#[test]
fn its_chances_differ_from_place_to_place_and_follow_the_outer_seed() {
    let coin = |seed| {
        let [long, short] =
            ["F(2) A", "F A"].map(|successor| Rule::new("A", successor).weight(1.0));
        Gram::new("A").with_angle(0.0).with_seed(seed).with_rule(long).with_rule(short)
    };
    let drawn = |inner, outer| ends(&around("X X", coin(inner), 30).with_seed(outer), 0);
    assert_ne!(drawn(1, 1)[..30], drawn(1, 1)[30..]);
    assert_eq!(drawn(1, 1), drawn(2, 1));
    assert_ne!(drawn(1, 1), drawn(1, 2));
}

#[test]
fn it_may_have_contexts_and_the_outer_depth_stays_free() {
    let signal = Gram::new("G f f f").with_angle(0.0).with_rule(Rule::new("f", "G").after("G"));
    let outer = around("X", signal, 2).rule("X", "X + X");
    assert_eq!(ends(&outer, 0).len(), 3);
    assert_eq!(outer.draw(50).line_count().unwrap(), 3.0 * 2_f64.powi(50));
}

#[test]
fn a_bad_depth_and_an_endless_chain_are_refused() {
    let line = Gram::new("F").actions("F", [Action::Move(1.0)]);
    let negative =
        Gram::new("X(-2)").with_rule(Rule::drawing("X(n)").then_gram_with(line.clone(), |[n]| n));
    assert!(
        negative.draw(0).bounds().unwrap_err().message().contains("`X` draws a gram at depth -2")
    );
    let chain = |links| {
        (0..links).fold(line.clone(), |inner, _| around("X", inner, 0)).draw(0).line_count()
    };
    assert_eq!(chain(32).unwrap(), 1.0);
    assert_eq!(chain(100_000).unwrap_err().kind(), ErrorKind::Limit);
}
