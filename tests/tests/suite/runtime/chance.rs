//! Random figures that are drawn without a walk, held against the walk.

use super::painter::streamed;
use super::*;
use crate::picture::WHITE;
use crate::picture::frames;
use fastrand::Rng;
use frac_runtime::{Action, ErrorKind, Format, Rule};

frac_macro::frac!(
    r#"
    gram wobbly(int sown) = {
        angle: 30, heading: 90, seed: sown, init: 'R',
        rules: {
            'R' -> 'S(23 + 22 * random()) F(3) A(1, 5)',
            'S(w)' -> 'W(w)',
            'A(s, w)' -> 'W(w) F(s * (0.5 + random())) [ +(40 * random()) A(s * 0.6, w * 0.7) ] T A(s * (0.5 + 0.1 * random()), w * 0.8)',
            'T' -> '-' : 2, 'T' -> '+(5)' : 1,
            'W(w)' -> width(w),
        }
    }
    /// Its crown is solid. Now and then a limb dies, and leaves a gap.
    gram thicket(int sown, double deaths) = {
        angle: 30, heading: 90, seed: sown, init: 'A(1)',
        rules: {
            'A(s)' -> 'F(s) [ +(15 + 25 * random()) A(s * 0.7) ] [ -(15 + 25 * random()) A(s * 0.7) ] +(25 * random() - 13) A(s * 0.75)' : 1 - deaths,
            'A(s)' -> 'F(s)' : deaths,
        }
    }
    gram island(int sown) = {
        angle: 60, seed: sown, init: '{ F--F--F }',
        rules: { 'F' -> 'F+F--F+F' : 2, 'F' -> 'F-F++F-F' : 1 }
    }
    "#
);

fn weighted(angle: f64, init: &str, successors: &[&str]) -> Gram {
    let rules = successors.iter().map(|successor| Rule::new("F", *successor).weight(1.0));
    rules.fold(Gram::new(init).with_angle(angle), Gram::with_rule)
}

fn bush(angle: f64, successors: &[(&str, f64)]) -> Gram {
    let rules =
        successors.iter().map(|&(successor, weight)| Rule::new("X", successor).weight(weight));
    rules.fold(Gram::new("X").with_angle(angle), Gram::with_rule)
}

fn weed() -> Gram {
    weighted(25.7, "F", &["F[+F]F[-F]F", "F[+F]F", "F[-F]F"]).with_heading(90.0)
}

fn coast() -> Gram {
    weighted(60.0, "F", &["F+F--F+F", "F-F++F-F"])
}

/// The number of `a`'s inked pixels that have none of `b`'s within two.
fn astray(a: &Picture, b: &Picture) -> usize {
    let around = |at: usize| at.saturating_sub(2)..(at + 3).min(a.width);
    let is_near =
        |&(x, y): &(usize, usize)| around(x).any(|x| around(y).any(|y| b.at(x, y) != WHITE));
    a.ink().filter(|pixel| !is_near(pixel)).count()
}

#[track_caller]
fn agree_without_a_walk(gram: &Gram, depth: u32, view: impl Fn(Drawing) -> Drawing, name: &str) {
    // With more work, a close-up would be walked.
    let quick = picture(view(gram.draw(depth).work_limit(200_000_000)), 128);
    let walked = picture(view(gram.draw(depth).work_limit(1 << 33).exact()), 128);
    assert!(quick.pixels != walked.pixels, "{name}: both were walked");
    assert_eq!((astray(&quick, &walked), astray(&walked, &quick)), (0, 0), "{name}");
}

#[test]
fn random_grammars_are_within_two_pixels_of_their_walks() {
    for seed in 0..8 {
        let mut rng = Rng::with_seed(seed);
        let mut successor = || {
            let shoots = ["[+F]", "[-F]", "", "[++F]", "+F-", "[-fF]"];
            let pieces = (0..rng.usize(1..3)).map(|_| format!("{}F", rng.choice(shoots).unwrap()));
            format!("F{}", String::from_iter(pieces))
        };
        let successors = [successor(), successor(), successor()];
        let gram = weighted(20.0 + seed as f64, "F", &successors.each_ref().map(String::as_str))
            .with_seed(seed as i32);
        let depth = (8..).find(|&depth| gram.draw(depth).line_count().unwrap() > 6e6).unwrap();
        agree_without_a_walk(&gram, depth, |drawing| drawing, &format!("{successors:?}"));
    }
}

#[test]
fn a_stem_of_random_length_is_within_two_pixels_on_a_large_canvas() {
    for seed in [3, 5] {
        let gram = weed().with_seed(seed);
        let [quick, walked] =
            [gram.clone(), streamed(&gram)].map(|gram| picture(gram.draw(13), 1024));
        assert!(quick.pixels != walked.pixels, "this is to test the figure that is not walked");
        assert_eq!((astray(&quick, &walked), astray(&walked, &quick)), (0, 0), "seed {seed}");
    }
}

#[test]
fn stems_that_are_straight_or_mirrored_are_within_two_pixels_of_their_walks() {
    let limbs = weighted(25.0, "X", &["FF", "FFF", "F"]).rule("X", "F+[[X]-X]-F[-FX]+X");
    agree_without_a_walk(&limbs, 11, |drawing| drawing, "straight");
    let crooked = weighted(30.0, "F", &["F M +F- M [+F]F", "F[-F] M -F+ M"]);
    agree_without_a_walk(
        &crooked.actions("M", [Action::Mirror]),
        13,
        |drawing| drawing,
        "mirrored",
    );
}

#[test]
fn trees_and_islands_are_within_two_pixels_of_their_walks() {
    for seed in 0..2 {
        agree_without_a_walk(&wobbly(seed), 22, |drawing| drawing, "wobbly");
        agree_without_a_walk(&island(seed), 10, |drawing| drawing, "island");
    }
}

#[test]
fn a_solid_crown_has_the_outline_the_gaps_and_the_tone_of_its_walk() {
    // The umbel's straight limbs leave nothing to chance, and there are gaps between them.
    let umbel = bush(25.0, &[("F[--X][-X][+X]X", 4.0), ("F[++X][-X]", 1.0)]).rule("F", "FF");
    for (name, gram, depth) in [("thicket", thicket(2, 0.05), 15), ("umbel", umbel, 12)] {
        // With more work, it would be walked.
        let pruned = gram.draw(depth).work_limit(500_000_000);
        let [quick, walked] =
            [pruned, gram.draw(depth).exact()].map(|drawing| picture(drawing, 512));
        assert!(quick.pixels != walked.pixels, "{name}: both were walked");
        assert_eq!((astray(&quick, &walked), astray(&walked, &quick)), (0, 0), "{name}");
        let blank = Picture { pixels: vec![WHITE; walked.pixels.len()], ..walked.clone() };
        let tone = quick.difference(&blank) / walked.difference(&blank);
        assert!((0.95..1.02).contains(&tone), "{name}: {tone}");
    }
}

#[test]
fn a_solid_crown_of_any_depth_is_the_same_on_any_threads() {
    let drawing = thicket(1, 0.0).draw(38).size(1024, 1024);
    let alone = drawing.clone().threads(1).image().unwrap();
    assert!(alone == drawing.threads(3).image().unwrap());
    assert!(Picture::from(alone).ink().count() > 250_000);
}

#[test]
fn a_bush_that_is_far_larger_than_its_stem_is_drawn_to_its_edges() {
    let bush = bush(25.0, &[("F[+X][-X]FX", 2.0), ("F[+X]F[-X]", 1.0)]);
    // The limit is too low for a walk, and enough for any one band.
    let drawing = bush.draw(14).work_limit(3_500_000);
    assert_eq!(drawing.line_count().unwrap_err().kind(), ErrorKind::WorkLimit);
    let [quick, walked] = [drawing, bush.draw(14)].map(|drawing| picture(drawing, 1024).margins());
    assert!(quick.iter().zip(walked).all(|(a, b)| a.abs_diff(b) < 40), "{quick:?} {walked:?}");
}

#[test]
fn a_dive_into_a_deep_tree_ends_among_twigs() {
    for seed in 0..4 {
        let mut bytes = Vec::new();
        let dive = thicket(seed, 0.0).zoom(38).size(200, 200).frames(2);
        dive.write(&mut bytes, Format::Gif).unwrap();
        // The twigs are solid, while one line across the canvas inks about 400 pixels.
        let ink = frames(&bytes)[1].ink().count();
        assert!(ink > 4000, "seed {seed}: {ink}");
    }
}

#[test]
fn a_close_up_is_of_the_seeds_own_figure() {
    // The coast starts at the left edge of its bounds.
    let bounds = coast().draw(11).bounds().unwrap().unwrap();
    let start = -bounds.min.y / bounds.height();
    agree_without_a_walk(&coast(), 11, |drawing| drawing.close_up(0.0, start, 100.0), "coast");
}

#[test]
fn any_depth_is_drawn_and_threads_change_nothing() {
    for gram in [weed(), coast(), wobbly(1), island(1), weed().with_gradient(["red", "blue"])] {
        let image = |threads| gram.draw(80).size(600, 600).threads(threads).image().unwrap();
        assert!(Picture::from(image(1)).ink().count() > 1000);
        assert!(image(1) == image(3));
    }
}

#[test]
fn a_pruned_plant_is_the_same_at_every_magnification() {
    let middle = |magnification| picture(weed().draw(60).close_up(0.5, 0.5, magnification), 256);
    let [near, nearer] = [middle(2.0), middle(4.0)];
    assert!(nearer.ink().count() > 100);
    for (x, y) in nearer.ink() {
        let around = |at: usize| 62 + at / 2..67 + at / 2;
        assert!(around(x).any(|x| around(y).any(|y| near.at(x, y) != WHITE)), "({x}, {y})");
    }
}

#[test]
fn a_deep_choice_that_turns_all_that_follows_is_named() {
    let error = weighted(20.0, "F", &["F+F", "F-F"]).draw(60).image().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WorkLimit);
    assert!(error.to_string().contains("a rule for `F` is left to chance"), "{error}");
}
