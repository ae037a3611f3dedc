//! Grammars that no summary can hold, at depths that no walk could reach.

use super::{picture, textbook};
use crate::picture::blurred;
use frac_runtime::{Action, ErrorKind, Format, Gram, Rule};

/// By depth 12 its twigs are under a pixel, on the canvases here.
fn tree(fork: &str) -> Gram {
    textbook(30.0, "A", &[("A", fork)]).with_heading(90.0).actions("s", [Action::Scale(0.55)])
}

fn by_chance(gram: Gram, other: &str) -> Gram {
    let rules = [other, "F s [+A] [--A]"].map(|successor| Rule::new("B", successor).weight(1.0));
    rules.into_iter().fold(gram, Gram::with_rule)
}

#[test]
fn a_pruned_tree_at_depth_60_looks_as_its_walk_does_at_14() {
    let grams = [
        tree("F s [+A] [-A]").with_tropism([0.1, -0.3]),
        tree("F s [&$A] [+$A]").with_thickness(0.1),
        by_chance(tree("B"), "F s [&A] [^A]").with_view([20.0, 10.0]),
        by_chance(tree("B"), "F s [+A] [-A]").with_taper(true).with_thickness(0.1),
    ];
    for (index, gram) in grams.into_iter().enumerate() {
        // A tree with chance takes two rewrites for each fork.
        let rewrites = if index < 2 { 1 } else { 2 };
        let [deep, walked] =
            [60, 14].map(|forks| blurred(&picture(gram.draw(forks * rewrites), 160)));
        assert!(walked.ink().count() > 50);
        assert!(deep.difference(&walked) < 0.5, "gram {index}: {}", deep.difference(&walked));
    }
}

#[test]
fn threads_change_nothing_in_a_pruned_crown_or_a_shared_walk() {
    let gram = tree("F s [&A] /(130) [&A] /(115) [&A]").with_tropism([0.0, -0.2, 0.0]);
    for depth in [11, 30] {
        let bytes = |threads| {
            let mut png = Vec::new();
            gram.draw(depth).size(300, 300).threads(threads).write(&mut png, Format::Png).unwrap();
            png
        };
        assert!(bytes(1) == bytes(3), "depth {depth}");
    }
}

#[test]
fn the_branches_of_a_held_generation_are_drawn_as_those_of_a_walk() {
    for (fork, tapers) in [("F s [+A] [-A] F", false), ("F s [&A] /(130) [&A]", true)] {
        let free = textbook(30.0, "A", &[("A", fork)])
            .with_taper(tapers)
            .with_thickness(0.2)
            .actions("s", [Action::Scale(0.75)]);
        // This tropism is too weak to see, but has the gram walked.
        let free = free.with_tropism([1e-14, 0.0]);
        // The rule changes nothing, but its context makes each generation be held.
        let held = free.clone().with_rule(Rule::new("F", "F").after("A"));
        let image = |gram: &Gram, threads| picture(gram.draw(12).exact().threads(threads), 300);
        assert!(image(&held, 1) == image(&held, 3));
        let difference = blurred(&image(&held, 3)).difference(&blurred(&image(&free, 1)));
        assert!(difference < 0.05, "{fork}: {difference}");
    }
}

#[test]
fn threads_change_nothing_in_a_bed_of_plants() {
    let source = "use flora; main() { draw(flora.bed(flora.fern, 20, 3, 3), 30); }";
    let [one, many] = ["1", "3"].map(|threads| {
        let sandbox = crate::sandbox::Sandbox::with("a.frac", source);
        sandbox.frac2rs(&["run", "a.frac", "--threads", threads, "--size", "200"]).ok();
        sandbox.read("a.gif")
    });
    assert!(one == many);
}

#[test]
fn a_stem_that_bends_all_along_is_refused_and_not_guessed_at() {
    let bush = textbook(25.0, "F", &[("F", "FF[+F][-F]")]).with_tropism([0.1, 0.0]);
    assert_eq!(bush.draw(40).image().unwrap_err().kind(), ErrorKind::WorkLimit);
}

#[test]
fn large_samples_come_with_a_warning() {
    let rules =
        ["F [+A] [-A] F A", "F [+A] F A"].map(|successor| Rule::new("A", successor).weight(1.0));
    let hedge = rules.into_iter().fold(textbook(25.0, "A", &[]), Gram::with_rule);
    let report = hedge.draw(24).size(64, 64).write(Vec::new(), Format::Png).unwrap();
    assert!(report.warnings[0].contains("drawn from a few samples"), "{report:?}");
}
