//! Decomposition, from Rust.

use frac_runtime::{Gram, Rule, values};

/// A context that never matches, which makes each generation be held in memory.
fn held(gram: &Gram) -> Gram {
    gram.clone().with_rule(Rule::new("|", "|").after("|"))
}

#[test]
fn the_start_waits_for_a_rewrite_and_each_result_is_decomposed_to_the_end() {
    let parts = [Rule::new("B", "C C"), Rule::new("C", "F"), Rule::new("D", "G")];
    let gram = Gram::new("A B D")
        .with_angle(9.0)
        .rule("A", "B A")
        .rule("D", "f D")
        .with_decomposition(parts);
    for gram in [held(&gram), gram] {
        let derived = [0, 1, 2].map(|depth| gram.derive(depth).unwrap());
        assert_eq!(derived, ["A B D", "F F A F F f G", "F F F F A F F f G"]);
        assert_eq!(gram.draw(2).line_count().unwrap(), 7.0);
    }
}

#[test]
fn chance_falls_alike_whether_or_not_generations_are_held() {
    let sometimes = |from, to| Rule::new(from, to).when(|[]| values::random() < 0.3).varying();
    for seed in 0..20 {
        let gram =
            Gram::new("A B A").with_angle(9.0).with_seed(seed).with_rule(sometimes("A", "A + B"));
        let gram = gram.with_decomposition([sometimes("B", "F A B"), sometimes("A", "G")]);
        assert_eq!(gram.derive(7).unwrap(), held(&gram).derive(7).unwrap());
    }
}

fn koch_in_halves() -> Gram {
    let gram = Gram::new("F").with_angle(60.0).rule("F", "H--H");
    gram.with_decomposition([Rule::new("H", "F+F")])
}

#[test]
fn depth_stays_free_and_a_zoom_still_loops() {
    assert_eq!(koch_in_halves().draw(25).line_count().unwrap(), 4_f64.powi(25));
    let zoom = koch_in_halves().zoom(5).size(48, 48);
    let report = zoom.write(Vec::new(), frac_runtime::Format::Gif).unwrap();
    assert!(report.warnings.is_empty(), "{:?}", report.warnings);
}

#[test]
fn a_morph_goes_towards_the_decomposed_string() {
    let koch = Gram::new("F").with_angle(60.0).rule("F", "F+F--F+F");
    let [ours, theirs] =
        [koch_in_halves(), koch].map(|gram| gram.morph(2).size(48, 48).images().unwrap());
    let apart = |(a, b): (&frac_runtime::Image, &frac_runtime::Image)| {
        a.to_rgb().iter().zip(b.to_rgb()).filter(|(a, b)| a.abs_diff(*b) > 64).count()
    };
    assert_eq!(ours.len(), theirs.len());
    assert!(ours.iter().zip(&theirs).all(|pair| apart(pair) < 10));
}

#[test]
fn one_that_never_ends_is_named() {
    for successor in ["F bud", "bud bud"] {
        let gram = Gram::new("A")
            .with_angle(9.0)
            .rule("A", "bud")
            .with_decomposition([Rule::new("bud", successor)]);
        for gram in [held(&gram), gram] {
            for error in [gram.derive(1).unwrap_err(), gram.draw(1).bounds().unwrap_err()] {
                assert!(error.message().contains("the decomposition of `bud`"), "{error}");
            }
        }
    }
}
