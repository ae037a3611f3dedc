//! Questions about the turtle, from Rust.

use super::ends;
use frac_runtime::values::{turtle_heading, turtle_position};
use frac_runtime::{ErrorKind, Gram, Rule};

/// Rewrites `Q` as a symbol that holds the turtle's position and heading, to three decimals.
fn answering(gram: Gram) -> Gram {
    let answers = |[]: [f64; 0]| {
        let ([x, y, z], [dx, dy, dz]) = (turtle_position(), turtle_heading());
        [x, y, z, dx, dy, dz].map(|part| (part * 1e3).round() / 1e3 + 0.0)
    };
    let ask = Rule::rewriting("Q").then_with("R", answers).asks_turtle();
    gram.with_rule(ask).actions("R(a, b, c, d, e, f)", [])
}

#[test]
fn a_recursive_rule_sees_the_present_generation() {
    let gram = Gram::new("F [ scale(3) + leaf Q ] & F Q").with_angle(90.0).with_heading(90.0);
    let gram = answering(gram.rule("F", "F F").with_rule(Rule::drawing("leaf").then("F")));
    assert_eq!(
        gram.derive(1).unwrap(),
        "F F [ scale(3) + leaf R(-3,1,0,-1,0,0) ] & F F R(0,1,-1,0,0,-1)"
    );
}

fn below(height: f64, rule: Rule) -> Rule {
    rule.when(move |[]| turtle_position()[1] < height).asks_turtle()
}

#[test]
fn a_drawing_and_a_decomposition_can_go_on_until_the_turtle_is_there() {
    let up = Gram::new("A").with_angle(0.0).with_heading(90.0).rule("A", "F(0.5) B");
    let drawn = up.clone().with_rule(below(3.0, Rule::drawing("B").then("F B")));
    let decomposed = up.with_decomposition([below(3.0, Rule::new("B", "F B"))]);
    assert_eq!(decomposed.derive(1).unwrap(), "F(0.5) F F F B");
    for gram in [drawn, decomposed] {
        assert_eq!(gram.draw(1).bounds().unwrap().unwrap().max.y, 3.5);
        assert_eq!(ends(&gram, 1).len(), 4);
        assert!(gram.morph(2).size(16, 16).images().is_ok());
    }
}

#[test]
fn a_gram_that_is_drawn_asks_about_the_whole_drawings_turtle() {
    let shoot = Gram::new("A").with_angle(0.0).with_rule(below(4.0, Rule::new("A", "F A")));
    let outer = Gram::new("X f(2) X").with_angle(0.0).with_heading(90.0);
    let heights = ends(&outer.with_rule(Rule::drawing("X").then_gram(shoot, 9)), 0);
    assert_eq!(Vec::from_iter(heights.iter().map(|end| end[1])), [1.0, 2.0, 3.0, 4.0, 3.0, 4.0]);
}

#[test]
fn two_walks_keep_their_own_turtles() {
    let doubling =
        Rule::drawing("A").then_with("F", |[]| [1.0 + turtle_position()[0]]).asks_turtle();
    let drawing = Gram::new("A").with_angle(0.0).rule("A", "A A").with_rule(doubling).draw(9);
    let both = drawing.lines().unwrap().zip(drawing.lines().unwrap()).take(50);
    for (power, (first, second)) in (1..).zip(both) {
        assert_eq!([first.unwrap().to.x, second.unwrap().to.x], [2_f64.powi(power) - 1.0; 2]);
    }
}

#[test]
fn too_much_work_names_the_rule_that_asks() {
    for rule in [below(1.0, Rule::new("A", "A A")), below(1.0, Rule::drawing("A").then("F"))] {
        let gram = Gram::new("A").with_angle(0.0).with_rule(rule).rule("A", "A A");
        let error = gram.draw(60).work_limit(1 << 20).image().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::WorkLimit);
        assert!(error.message().contains("`A` asks about the turtle"), "{error}");
    }
}
