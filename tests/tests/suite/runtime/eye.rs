//! A camera that stands at a place of its own.

use super::svg::rendered;
use super::*;
use crate::picture::WHITE;
use frac_runtime::{Action, Rule, values};

/// It looks along −z from the origin, and sees as far to each side as ahead.
fn standing(init: &str) -> Gram {
    let gram = Gram::new(init).with_angle(90.0).with_color("red").with_perspective(90.0);
    gram.with_eye([0.0; 3]).with_target([0.0, 0.0, -7.0])
}

fn both(gram: &Gram) -> [Picture; 2] {
    [picture(gram.draw(0), 200), rendered(&gram.draw(0), 200)]
}

#[test]
fn a_thing_is_where_the_field_of_view_puts_it() {
    // The ball behind the eye is not seen.
    for shown in both(&standing("go_to(5, 2, -10) dot(0.5) go_to(1, 1, 3) dot(1)")) {
        let ink = Vec::from_iter(shown.ink());
        assert!(
            ink.iter().all(|&(x, y)| x.abs_diff(150) <= 6 && y.abs_diff(80) <= 6) && ink.len() > 60
        );
    }
}

#[test]
fn what_passes_the_eye_is_clipped() {
    // A rail runs past on the right, and a floor underneath.
    let rail = "[ go_to(1, 0, 50) & thickness(0.2) F(100) ] go_to(0, -1, 50) & box(100, 0.01, 2)";
    for shown in both(&standing(rail)) {
        assert!(
            [(199, 100), (110, 100), (100, 199), (100, 110)]
                .iter()
                .all(|&(x, y)| shown.at(x, y) != WHITE)
        );
        assert!(
            [(0, 100), (100, 0), (90, 100), (199, 80)]
                .iter()
                .all(|&(x, y)| shown.at(x, y) == WHITE)
        );
    }
}

#[test]
fn a_long_face_hides_just_what_is_behind_it() {
    // The wall goes from beside the eye to far away. One ball is just in front of it, and the other just behind.
    let balls = "b go_to(0.9, 0.5, -3) dot(0.05) go_to(1.1, -0.5, -3) dot(0.05)";
    let gram = standing(&format!("[ go_to(1, 0, 9) & box(200, 9, 0.01) ] {balls}"))
        .actions("b", [Action::color("blue")]);
    let shown = picture(gram.draw(0), 200);
    assert!(
        shown.at(130, 83)[2] > shown.at(130, 83)[0]
            && shown.at(136, 116)[2] < shown.at(136, 116)[0]
    );
}

#[test]
fn an_eye_inside_a_trunk_sees_out_of_it() {
    for shown in
        both(&standing("[ go_to(0, 0, -5) dot(1) ] go_to(0, -3, -0.2) + thickness(1) F(9)"))
    {
        assert!(shown.at(100, 100) != WHITE && shown.at(100, 20) == WHITE);
    }
}

#[test]
fn its_ground_reaches_the_horizon() {
    for shown in both(&standing("go_to(0, 0, -5) dot(1)").with_ground("green")) {
        assert!(shown.at(5, 98) == WHITE && shown.at(5, 101) != WHITE);
    }
}

#[test]
fn another_view_goes_round_the_target_and_the_field_view_is_not_used() {
    let gram = standing("go_to(1, 1, -7) F & F").with_thickness(0.3);
    assert_eq!(
        picture(gram.clone().with_view([50.0, 50.0]).draw(0), 64).pixels,
        picture(gram.draw(0), 64).pixels
    );
    let beside = picture(gram.clone().with_eye([7.0, 0.0, -7.0]).draw(0), 64);
    assert!(
        picture(gram.draw(0).view(90.0, 0.0), 64).difference(&beside) < 0.01
            && beside.ink().count() > 9
    );
}

#[test]
fn a_loop_that_plants_a_wood_is_not_walked() {
    let tree =
        Gram::new("A").with_angle(30.0).rule("A", "F scale(0.6) [&A] /(120) [&A] /(120) [&A]");
    let place = |[_]: [f64; 1]| {
        [values::random_between(-40.0, 40.0), -1.0, values::random_between(-80.0, 0.0)]
    };
    let plant =
        Rule::drawing("P(n)").when(|[n]| n > 0.0).then("[").then_with("go_to", place).then("T ]");
    let wood = standing("P(1000)")
        .with_heading(90.0)
        .with_taper(true)
        .with_rule(plant.then_with("P", |[n]| [n - 1.0]).varying());
    // That is 10¹⁰ lines.
    let wood = wood.with_rule(Rule::drawing("T").then_gram(tree, 15));
    assert!(picture(wood.draw(0), 100).ink().count() > 500);
}

#[test]
fn a_translucent_stem_that_recedes_has_one_opacity() {
    let rail = standing("go_to(1, 0, 50) & thickness(0.4) F(100)")
        .with_color("#00000080")
        .with_sun("black");
    let shown = picture(rail.draw(0), 400);
    assert!((215..400).all(|x| shown.at(x, 200)[0].abs_diff(127) < 2));
}

#[test]
fn a_target_with_no_eye_is_warned_of() {
    let gram = Gram::new("F & F").with_angle(90.0).with_target([1.0, 0.0, 0.0]);
    let warnings = |gram: Gram| {
        gram.draw(0)
            .size(32, 32)
            .write(&mut Vec::new(), frac_runtime::Format::Png)
            .unwrap()
            .warnings
    };
    assert!(warnings(gram.clone())[0].contains("without an `eye`"));
    assert!(warnings(gram.with_eye([1.0, 0.0, 5.0])).is_empty());
}
