//! Thickness, marked corners, cuts and tropism, in the plane.

use super::painter::streamed;
use super::*;
use frac_runtime::{Action, Rule};

/// The number of inked pixels in one column.
fn inked_in(picture: &Picture, column: usize) -> usize {
    picture.ink().filter(|&(x, _)| x == column).count()
}

#[test]
fn a_thickness_follows_scale_and_close_ups() {
    // Eight steps at a thickness of 2, and then eight of half the size: 14 steps of ink in 192 pixels.
    let bar = textbook(90.0, "A S A", &[("A", "F(4) F(4)")]).actions("S", [Action::Scale(0.5)]);
    let bar = bar.with_thickness(2.0);
    for gram in [bar.clone(), streamed(&bar)] {
        let whole = picture(gram.draw(1), 200);
        assert!(inked_in(&whole, 60).abs_diff(28) <= 1 && inked_in(&whole, 160).abs_diff(14) <= 1);
        let close = picture(gram.draw(1).close_up(0.3, 0.5, 4.0), 200);
        assert!(inked_in(&close, 100).abs_diff(110) <= 1);
    }
    let error = bar.with_thickness(-1.0).draw(1).image().unwrap_err();
    assert_eq!(error.to_string(), "a thickness cannot be negative, but it is -1");
}

#[test]
fn a_thickness_is_summarised_as_it_is_walked() {
    let tree = textbook(35.0, "T A", &[("A", "F [ + S A ] [ - S T A ]"), ("T", "U")]);
    let tree = tree
        .actions("S", [Action::Scale(0.7)])
        .actions("T", [])
        .actions("U", [Action::Thickness(0.1)]);
    assert!(picture(tree.draw(9), 200).difference(&picture(streamed(&tree).draw(9), 200)) < 0.5);
    assert!(picture(tree.draw(60), 200).ink().count() > 3000);
}

#[test]
fn a_random_tree_keeps_its_thickness_at_any_depth() {
    let fork = |successor| Rule::new("A", successor).weight(1.0);
    let tree =
        Gram::new("A").with_angle(40.0).with_thickness(0.2).actions("S", [Action::Scale(0.55)]);
    let tree = tree.with_rule(fork("F S [ + A ] [ - A ]")).with_rule(fork("F S [ + + A ] [ - A ]"));
    let [deep, walked] = [60, 12].map(|depth| picture(tree.draw(depth), 200));
    assert!(inked_in(&walked, 40) > 15);
    assert!(
        (20..60).all(|column| inked_in(&deep, column).abs_diff(inked_in(&walked, column)) <= 1)
    );
}

#[test]
fn a_cut_skips_the_rest_of_its_own_branch() {
    let count = |init: &str, depth| {
        let gram = textbook(90.0, init, &[("X", "F [ F Y F ] X X"), ("Y", "F C [ F ] F")])
            .actions("C", [Action::Cut]);
        let lines = gram.draw(depth).line_count().unwrap();
        assert_eq!(lines, streamed(&gram).draw(depth).line_count().unwrap(), "{init}");
        lines
    };
    assert_eq!(count("F [ F C F [ F ] F ] F", 1), 3.0);
    assert_eq!(count("F Y F", 1), 2.0);
    assert_eq!(count("[ { F C F } F ] F", 1), 2.0);
    assert_eq!(count("[ F C { F ] F } F", 1), 3.0);
    // Each X draws three lines: two and the one before Y's cut, or in the last rewrite its own three.
    assert_eq!(count("X", 5), 3.0 * 31.0);
}

#[test]
fn a_polygon_with_marked_corners_has_only_those() {
    let leaf = textbook(90.0, "{ V A }", &[("A", "f [ + f V ] [ A ] [ - f V ]")])
        .actions("V", [Action::Vertex]);
    let Some(Ok(frac_runtime::Mark::Fill(fill))) = leaf.draw(2).marks().unwrap().next() else {
        panic!()
    };
    let corners = Vec::from_iter(fill.corners.iter().map(|corner| (corner.x, corner.y)));
    assert_eq!(corners, [(0.0, 0.0), (1.0, 1.0), (2.0, 1.0), (2.0, -1.0), (1.0, -1.0)]);
    assert!(picture(leaf.draw(4), 99).difference(&picture(streamed(&leaf).draw(4), 99)) < 0.1);
}
