//! A whole tree that responds, through each way of drawing it.

use crate::picture::{Picture, frames};
use crate::sandbox::{Sandbox, checkout};

fn seedling(call: &str, flags: &[&str]) -> Sandbox {
    let source =
        std::fs::read_to_string(checkout().join("examples/gallery/seedling.frac")).unwrap();
    let sandbox = Sandbox::with(
        "a.frac",
        format!("{} main() {{ {call}; }}", source.split("main()").next().unwrap()),
    );
    sandbox.frac2rs(&[&["run", "a.frac", "--size", "96"], flags].concat()).ok();
    sandbox
}

#[test]
fn threads_change_nothing() {
    let [one, many] = ["1", "5"]
        .map(|threads| seedling("draw(seedling, 15)", &["--threads", threads]).read("a.gif"));
    assert!(one == many);
}

#[test]
fn growing_and_morphing_end_as_the_still_does() {
    let last = |call: &str| -> Picture {
        frames(&seedling(call, &["-o", "a.png"]).read("a.png")).pop().unwrap()
    };
    let still = last("draw(seedling, 6)");
    assert!(still.difference(&last("draw(seedling, 5)")) > 1.0);
    for call in ["grow(seedling, 6)", "morph(seedling, 6)"] {
        assert!(still.difference(&last(call)) < 0.5, "{call}");
    }
}

#[test]
fn a_stand_that_outgrows_the_limit_is_refused() {
    let gram = "gram g = { angle: 9, init: 'A', rules: { 'A' : daylight() > 0 -> 'F [+A] [-A]' } } main() { draw(g, 60); }";
    Sandbox::with("a.frac", gram)
        .frac2rs(&["run", "a.frac", "--work", "10000000"])
        .fails("each generation is held");
}

#[test]
fn questions_that_each_meet_every_symbol_are_refused() {
    for (question, action) in
        [("crowd(0, 1e9)", "occupy(0, 1, 1)"), ("clearance()", "obstacle(1); dot(99)")]
    {
        let rules = format!("'A' : {question} > -999 -> 'F [+A] [-A]', 'A' -> {{ {action}; }}");
        let gram = format!(
            "gram g = {{ angle: 9, init: 'A', rules: {{ {rules} }} }} main() {{ draw(g, 12); }}"
        );
        Sandbox::with("a.frac", gram)
            .frac2rs(&["run", "a.frac", "--work", "10000000"])
            .fails("questions meet too many");
    }
}

#[test]
fn threads_rewrite_a_gram_that_asks_about_both_its_turtle_and_its_light_as_one_does() {
    let source = "gram g = { angle: 40, init: 'A', rules: {
        'A' : daylight() > 0.1 -> 'F [ +(turtle_x() + 20) A ] [ -(turtle_y() + 30) A ]', 'A' -> shade(0.0001) } }
        main() { print(derive(g, 14)); }";
    let sandbox = Sandbox::with("a.frac", source);
    let [one, many] = ["1", "3"]
        .map(|threads| sandbox.frac2rs(&["run", "a.frac", "--threads", threads]).ok().stdout);
    assert!(one == many && one.matches('A').count() > 10_000);
}
