//! The endless zoom.

use super::*;
use crate::picture::frames;
use frac_runtime::{Format, Rule};

fn dive(gram: &Gram, depth: u32) -> (Vec<Picture>, Vec<String>) {
    let mut bytes = Vec::new();
    let report = gram.zoom(depth).size(160, 160).write(&mut bytes, Format::Gif).unwrap();
    (frames(&bytes), report.warnings)
}

#[test]
fn the_loop_has_no_seam() {
    let cases = [
        ("koch", koch(), 4),
        ("tinted koch", koch().with_gradient(["red", "blue"]), 5),
        ("sierpinski", textbook(120.0, "F-G-G", &[("F", "F-G+F+G-F"), ("G", "GG")]), 5),
        ("arrowhead", textbook(60.0, "F", &[("F", "G-F-G"), ("G", "F+G+F")]), 6),
        ("dragon", dragon(), 10),
        ("deep dragon", dragon(), 40),
        ("levy", textbook(45.0, "F", &[("F", "+F--F+")]), 10),
        ("plant", plant(), 5),
    ];
    for (name, gram, depth) in cases {
        let (all, warnings) = dive(&gram, depth);
        let mut steps = Vec::from_iter(all.windows(2).map(|pair| pair[0].difference(&pair[1])));
        steps.sort_by(f64::total_cmp);
        let (median, seam) = (steps[steps.len() / 2], all[0].difference(all.last().unwrap()));
        assert!(all.len() >= 30 && warnings.is_empty(), "{name}: {warnings:?}");
        assert!(
            median > 0.1 && seam <= 1.5 * median,
            "{name}: the seam is {seam}, and a step {median}"
        );
    }
}

#[test]
fn a_figure_that_does_not_repeat_gets_a_plain_dive() {
    let wild = textbook(25.0, "F", &[])
        .with_rule(Rule::new("F", "F[+F]F").weight(1.0))
        .with_rule(Rule::new("F", "F[-F]F").weight(1.0));
    let (all, warnings) = dive(&wild, 5);
    assert!(warnings[0].contains("plain dive") && all.len() >= 30);
    assert!(all.iter().all(|frame| frame.ink().count() > 50));
}
