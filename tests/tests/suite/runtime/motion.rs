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
