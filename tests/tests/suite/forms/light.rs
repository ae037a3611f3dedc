//! Shadows, the ground and perspective, against where the geometry puts them.

use super::{gram, mismatch, picture, svg, walked};
use crate::picture::Picture;
use frac_runtime::{Action, Gram};

fn solid(init: &str) -> Gram {
    gram(init).with_color("#b0b0b0").with_view([0.0, 0.0])
}

/// The largest step in green between neighbours along a row, where both are inside the figure.
fn roughness(picture: &Picture, y: usize, columns: std::ops::Range<usize>) -> u8 {
    columns.map(|x| picture.at(x, y)[1].abs_diff(picture.at(x + 1, y)[1])).max().unwrap()
}

#[test]
fn a_lone_square_has_one_tone_from_any_side() {
    for view in [[0.0, 0.0], [50.0, 12.0], [170.0, -40.0], [-20.0, 70.0]] {
        let picture = picture(solid("{ f + f + f + f }").with_view(view).draw(0), 300);
        let tone = picture.at(150, 150);
        let is_inside = |&(x, y): &(usize, usize)| {
            [(x - 2, y), (x + 2, y), (x, y - 2), (x, y + 2)]
                .iter()
                .all(|&(x, y)| picture.at(x, y) != [255; 3])
        };
        assert!(picture.ink().filter(is_inside).all(|(x, y)| picture.at(x, y) == tone), "{view:?}");
    }
}

#[test]
fn a_ball_shades_a_wall_along_the_suns_ray_and_has_no_halo() {
    // The wall is 10 steps wide, and the ball is 2 steps before its middle.
    let scene = solid("[ { f(10) + f(10) + f(10) } ] f(5) + f(5) ^ f(2) dot(0.5)");
    for gram in [walked(&scene), scene] {
        let picture = picture(gram.with_light([-45.0, 0.0]).draw(1), 500);
        let tone = |steps: f64| picture.at((250.0 + 48.0 * steps) as usize, 250)[1];
        assert!(tone(2.0) < tone(4.0) - 40);
        // Just behind it, the ball hides 6% of the sky, which is three levels here. Farther off it hides next to none.
        assert!(
            [-0.6, 0.6, 1.1].map(tone).iter().all(|own| (tone(4.0) - 3..=tone(4.0)).contains(own))
        );
        assert_eq!([-2.0, 2.9].map(tone), [tone(4.0); 2]);
        assert!(
            roughness(&picture, 250, 290..420) < (tone(4.0) - tone(2.0)) / 2,
            "its edge is soft"
        );
    }
}

#[test]
fn a_bright_ball_keeps_its_hue_and_does_not_clip() {
    let picture = picture(solid("dot(1)").with_color("gold").with_background("black").draw(0), 200);
    let bright = Vec::from_iter(picture.pixels.iter().filter(|pixel| pixel[0] > 150));
    assert!(bright.len() > 10_000 && bright.iter().all(|pixel| pixel[0] < 255));
    assert!(
        bright
            .iter()
            .all(|pixel| (f64::from(pixel[1]) / f64::from(pixel[0]) - 215.0 / 255.0).abs() < 0.02)
    );
}

#[test]
fn a_bent_polygon_and_a_blade_shade_smoothly_along_their_bend() {
    let gutter = format!("[ {{ {} + f(4) + {} }} ]", "f &(6) ".repeat(20), "&(6) f ".repeat(20));
    for init in [format!("^(60) {gutter}"), "^(60) blade(5, 2, 120)".to_owned()] {
        let picture = picture(solid(&init).with_light([-25.0, 0.0]).draw(0), 900);
        assert!(picture.at(200, 450)[1] > picture.at(700, 450)[1] + 25, "{init}");
        assert!(roughness(&picture, 450, 100..800) <= 2, "{init}");
    }
}

#[test]
fn a_tapered_limb_shows_no_rings() {
    let horn = solid(&format!("+(24) {}", "F -(8) scale(0.97) ".repeat(7))).with_thickness(2.5);
    let rings = |tapers| {
        roughness(
            &picture(horn.clone().with_taper(tapers).with_light([-70.0, 0.0]).draw(0), 400),
            190,
            90..330,
        )
    };
    assert!(rings(true) <= 2 && rings(false) > 8, "{} and {}", rings(true), rings(false));
}

#[test]
fn the_ground_takes_a_shadow_and_counts_in_no_framing_and_no_mesh() {
    let bare = solid("+ thickness(0.2) F f(0.5) dot(0.5)")
        .with_color("red")
        .with_view([0.0, 30.0])
        .with_light([-60.0, 20.0]);
    let planted = bare.clone().with_ground("lime");
    let [without, with] = [&bare, &planted].map(|gram| picture(gram.draw(0), 300));
    let is_red = |pixel: &[u8; 3]| pixel[0] > 60 && pixel[1] < 50;
    let red = |picture: &Picture| picture.pixels.iter().filter(|pixel| is_red(pixel)).count();
    assert!(red(&with).abs_diff(red(&without)) < red(&without) / 30);
    let darkest = |columns: std::ops::Range<usize>| {
        columns
            .flat_map(|x| (200..300).map(move |y| (x, y)))
            .map(|(x, y)| with.at(x, y)[1])
            .min()
            .unwrap()
    };
    assert!(darkest(180..300) + 50 < darkest(0..120), "the shadow falls to the right");
    assert_eq!(planted.draw(0).mesh().unwrap(), bare.draw(0).mesh().unwrap());
    assert!(
        svg(planted.draw(0)).matches("<path").count()
            >= svg(bare.draw(0)).matches("<path").count() + 2,
        "a floor and a shadow"
    );
}

#[test]
fn perspective_enlarges_what_is_near_and_still_fills_the_canvas() {
    // The box around the balls is 7 by 1 by 7, so at 60 degrees the eye is √99 steps from its middle.
    let balls = solid("near dot(0.5) f(6) & f(6) far dot(0.5)").with_perspective(60.0);
    let balls =
        balls.actions("near", [Action::color("red")]).actions("far", [Action::color("blue")]);
    let distance = 99_f64.sqrt();
    let expected = ((distance + 3.0) / (distance - 3.0)).powi(2);
    let ours = picture(balls.draw(1), 600);
    let area = |channel: usize| {
        ours.pixels.iter().filter(|pixel| pixel[channel] > pixel[1].saturating_add(20)).count()
            as f64
    };
    assert!((area(0) / area(2) / expected - 1.0).abs() < 0.05, "{}", area(0) / area(2));
    assert!([0, 2].iter().all(|&side| (11..=13).contains(&ours.margins()[side])));
    assert!(mismatch(&ours, &picture(walked(&balls).draw(1), 600)) < 0.002);
    assert_eq!(
        balls.draw(0).bounds().unwrap(),
        balls.with_perspective(0.0).draw(0).bounds().unwrap()
    );
}
