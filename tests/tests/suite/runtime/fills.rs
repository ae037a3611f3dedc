//! Fills in a summary.

use super::painter::agree;
use super::*;
use crate::picture::WHITE;

fn flake() -> Gram {
    textbook(60.0, "{ f--f--f }", &[("f", "f+f--f+f")]).with_color("black")
}

#[test]
fn a_solid_snowflake_has_its_known_area_at_any_depth() {
    // Koch's snowflake has 8/5 of its triangle's area, and its bounds have 8/3 of it.
    for depth in [8, 30, 500] {
        let picture = picture(flake().draw(depth), 400);
        let [left, top, right, bottom] = picture.margins();
        let ink: f64 = picture.pixels.iter().map(|pixel| 1.0 - f64::from(pixel[0]) / 255.0).sum();
        let share = ink / ((400 - left - right) * (400 - top - bottom)) as f64;
        assert!((share - 0.6).abs() < 0.015, "depth {depth}: {share}");
    }
}

#[test]
fn a_close_up_of_the_top_is_filled_below_and_bare_above() {
    let tip = picture(flake().draw(60).close_up(0.5, 1.0, 1e9), 64);
    assert_eq!((tip.at(32, 20), tip.at(32, 60)), (WHITE, [0; 3]));
}

#[test]
fn fills_look_the_same_summarised_or_walked() {
    let leaves = [("X", "F[+X]{+f-f-f+|+f-f}[-X]FX"), ("F", "FF")];
    let nested = [("X", "{F+[+X]F+{f+f+X}-F}-fX"), ("F", "F-F+F")];
    for (name, gram) in [
        ("leaves", textbook(25.0, "X", &leaves)),
        ("nested", textbook(72.0, "X", &nested)),
        ("flake", flake()),
    ] {
        agree(&gram, 5, 300, name);
        agree(&gram.with_gradient(["darkred", "navy"]), 5, 300, name);
    }
}
