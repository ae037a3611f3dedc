//! One framing for an animation, and smooth growth.

use super::*;
use frac_runtime::Animation;

fn pictures(animation: Animation, side: u32) -> Vec<Picture> {
    animation.size(side, side).images().unwrap().into_iter().map(Picture::from).collect()
}

/// The first inked pixel of the lowest row.
fn foot(picture: &Picture) -> (usize, usize) {
    picture.ink().max_by_key(|&(x, y)| (y, std::cmp::Reverse(x))).unwrap()
}

#[test]
fn in_one_framing_a_foot_stays_put() {
    let sway = |fit: &str| -> Vec<Picture> {
        let tree =
            |lean: f64| textbook(lean, "F + F(3)", &[]).with_heading(90.0).with_fit(fit).draw(0);
        pictures([-40.0, 0.0, 40.0].into_iter().map(tree).collect(), 100)
    };
    assert!(sway("all").windows(2).all(|pair| foot(&pair[0]) == foot(&pair[1])));
    assert!(sway("each").windows(2).all(|pair| foot(&pair[0]) != foot(&pair[1])));
}

#[test]
fn in_one_framing_a_stem_gets_taller() {
    let stem = textbook(0.0, "F", &[("F", "FF")]).with_heading(90.0).with_fit("all");
    for gram in [stem.clone(), stem.with_view([0.0, 0.0])] {
        let heights = pictures(gram.grow(2), 100)
            .into_iter()
            .map(|frame| 100 - frame.margins()[1] - frame.margins()[3]);
        assert!(heights.zip([25, 49, 96]).all(|(height, expected)| height.abs_diff(expected) <= 1));
    }
}

/// Edge and node rewriting, a plant, chance, a context, parameters, and 3D.
fn growers() -> Vec<Gram> {
    use frac_runtime::{Action, Rule};
    let weighted = |successor| Rule::new("F", successor).weight(1.0);
    vec![
        koch(),
        dragon(),
        plant(),
        textbook(90.0, "A", &[("A", "+BF-AFA-FB+"), ("B", "-AF+BFB+FA-")]),
        textbook(90.0, "F+F+F+F", &[("F", "FfF")]),
        textbook(25.0, "F", &[]).with_rule(weighted("F[+F]F")).with_rule(weighted("F[-F]F")),
        textbook(40.0, "G F F F", &[]).with_rule(Rule::new("F", "[ + F ] G").after("G")),
        textbook(30.0, "F + A(1)", &[])
            .with_rule(Rule::new("A(s)", "F(_) [ + A(_) ] A(_)").args(|[s]| [s, s * 0.6, s * 0.8])),
        textbook(35.0, "F A", &[("A", "[ & F A ] /(120) [ & F { f + f + f } A ]")])
            .actions("A", [Action::Dot(0.2)]),
    ]
}

#[test]
fn a_morph_meets_each_depth_with_no_jump() {
    for (index, gram) in growers().into_iter().enumerate() {
        let depths = pictures(gram.grow(3), 48);
        let frames = pictures(gram.morph(3).frames(60 * (depths.len() - 1) + 1), 48);
        for (step, pair) in depths.windows(2).enumerate() {
            let frames = &frames[60 * step..=60 * (step + 1)];
            assert!(frames[0] == pair[0] && frames[60] == pair[1], "{index}");
            // Growth is slow next to a depth, so any jump there is the blend's.
            let jump = frames[0].difference(&frames[1]).max(frames[59].difference(&frames[60]));
            assert!(jump < 0.8, "{index}, step {step}: {jump}");
            assert!(frames[30] != pair[0] && frames[30] != pair[1], "{index}");
        }
    }
}
