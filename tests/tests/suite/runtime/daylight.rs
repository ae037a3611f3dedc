//! The sky, the sun, the haze, the ground and translucent colours in 3D.

use super::svg::rendered;
use super::*;
use crate::picture::WHITE;
use crate::sandbox::{refused, run, run_both_ways};
use frac_runtime::{Action, Animation, Rule};

/// The amount of light that a level of sRGB stands for.
#[allow(clippy::disallowed_methods, reason = "the C library is the reference")]
fn amount(level: u8) -> f64 {
    ((f64::from(level) / 255.0 + 0.055) / 1.055).powf(2.4)
}

fn front(init: &str) -> Gram {
    Gram::new(init).with_angle(90.0).with_view([0.0, 0.0]).with_color("#606060")
}

fn overcast(init: &str) -> Gram {
    front(init).with_sun("black")
}

#[test]
fn the_sky_is_four_times_as_bright_above_as_below() {
    let ball = picture(overcast("dot(1)").draw(0), 256);
    // At 0.8 of the radius above and below the middle, a normal sees 0.625 ± 0.3 of the dome.
    let [top, middle, bottom] = [30, 128, 226].map(|y| amount(ball.at(128, y)[0]));
    assert!((top / middle - 0.925 / 0.625).abs() < 0.1, "{top} {middle}");
    assert!((bottom / middle - 0.325 / 0.625).abs() < 0.1, "{bottom} {middle}");
}

#[test]
fn a_ball_hides_about_the_share_of_the_sky_that_its_form_factor_says() {
    // From a point straight below it, that is the square of its radius over its distance.
    for (height, hidden) in [(1.2, 0.69), (1.5, 0.44), (2.0, 0.25), (3.0, 0.11)] {
        let gram = overcast(&format!("go_to(0, {height}, 0) dot(1)"))
            .with_ground("#606060")
            .with_ground_level(0.0);
        let shown = picture(gram.with_eye([9.0, 1.0, 0.0]).with_target([0.0; 3]).draw(0), 512);
        let share = 1.0 - amount(shown.at(256, 256)[0]) / amount(shown.at(5, 256)[0]);
        assert!((share / hidden - 1.0).abs() < 0.3, "{height}: {share}");
    }
}

#[test]
fn a_crevice_is_dark_at_any_scale() {
    for size in [1.0, 1e-3] {
        let pair = format!("[ go_to(0, 0, -9) dot(1) ] scale({size}) [ f dot(1) ] | f dot(1)");
        let close = overcast(&pair).with_color("#404040").draw(0).close_up(
            0.5,
            0.5,
            1.0_f64.max(0.5 / size),
        );
        let shown = picture(close, 256);
        assert!(amount(shown.at(133, 128)[0]) < 0.7 * amount(shown.at(192, 128)[0]), "{size}");
    }
}

#[test]
fn the_sun_and_the_sky_have_colours_and_a_leaf_glows_against_the_sun() {
    let ball = picture(
        front("dot(1)").with_light([90.0, 0.0]).with_sun("red").with_sky("blue").draw(0),
        64,
    );
    let ([sunny, none, _], [shaded, _, blue]) = (ball.at(56, 32), ball.at(8, 32));
    assert!(sunny > 80 && shaded < 20 && blue > 40 && none == 0);
    let backlit = |init| picture(front(init).with_light([180.0, 0.0]).draw(0), 64).at(32, 32)[0];
    assert!(amount(backlit("blade(1, 1, 0)")) > 3.0 * amount(backlit("box(1, 1, 0.1)")));
}

#[test]
fn a_thing_is_half_lost_at_the_hazes_distance() {
    let pair = front("box(1, 1, 0.01) go_to(3, 0, -20) box(1, 1, 0.01)")
        .with_color("black")
        .with_sun("black")
        .with_haze(20.0);
    for shown in [picture(pair.draw(0), 64), rendered(&pair.draw(0), 64)] {
        assert!(shown.at(8, 32)[0] < 3 && shown.at(56, 32)[0].abs_diff(128) < 3);
    }
}

#[test]
fn the_ground_hides_what_is_below_its_level() {
    let post = front("+ [ color_red | F(9) ] f F(9)").with_thickness(1.0).with_ground_level(0.7);
    let post = post.actions("color_red", [Action::color("red")]);
    for gram in [post.clone(), post.with_view([20.0, 20.0]).with_ground("white")] {
        for shown in [picture(gram.draw(0), 128), rendered(&gram.draw(0), 128)] {
            assert!(shown.pixels.iter().all(|&[red, green, _]| red.abs_diff(green) < 9));
            // It does not count in the framing either.
            assert!(shown.at(64, 12)[0] < 140 && shown.at(64, 112)[0] < 140);
        }
    }
}

#[test]
fn an_svg_cuts_a_trunk_and_a_ball_at_the_ground() {
    let gram = front("[ + F(3) ] f(3) dot(1)").with_color("red").with_thickness(1.5);
    let gram = gram.with_ground_level(0.2).with_view([10.0, 15.0]);
    for gram in [gram.clone(), gram.with_perspective(50.0)] {
        let [png, svg] = [picture(gram.draw(0), 200), rendered(&gram.draw(0), 200)];
        let inked =
            |shown: &Picture| Vec::from_iter(shown.pixels.iter().map(|pixel| pixel[1] < 100));
        for (one, other) in [(&png, &svg), (&svg, &png)] {
            let extra = inked(one)
                .into_iter()
                .zip(&other.pixels)
                .filter(|(is, pixel)| *is && **pixel == WHITE);
            let extra = extra.count();
            assert!(one.ink().count() > 5000 && extra < 40, "{extra}");
            // The ball counts in the framing, though its centre is under the ground.
            assert!(!one.margins().contains(&0));
        }
    }
}

#[test]
fn an_svg_has_the_pale_shadow_of_a_translucent_ball() {
    let ball = front("dot(1)").with_view([0.0, 50.0]).with_light([-60.0, 0.0]).with_ground("white");
    let darkest = |color| {
        let drawing = ball.clone().with_color(color).draw(0);
        let (png, svg) = (picture(drawing.clone(), 200), rendered(&drawing, 200));
        let ground =
            png.pixels.iter().zip(svg.pixels).filter(|([red, _, blue], _)| red.abs_diff(*blue) < 2);
        let pairs = Vec::from_iter(ground.map(|(ours, theirs)| [ours[0], theirs[0]]));
        assert!(pairs.iter().filter(|[a, b]| a.abs_diff(*b) > 8).count() < pairs.len() / 50);
        pairs.iter().map(|[_, svg]| f64::from(*svg)).sum::<f64>() / pairs.len() as f64
    };
    let [pale, middling, full] = ["#0000ff40", "#0000ffa0", "#0000ff"].map(darkest);
    assert!(pale > middling + 1.0 && middling > full + 1.0, "{pale} {middling} {full}");
}

#[test]
fn an_svg_tints_what_is_inside_a_translucent_ball_and_does_not_darken_a_joint() {
    // The middle of the line is nearer than that of the ball, so it is written last.
    let inside = overcast("[ r go_to(0.1, 0, 0.5) F(0.3) ] b dot(1)").with_thickness(0.3);
    let inside =
        inside.actions("r", [Action::color("red")]).actions("b", [Action::color("#0000ff80")]);
    let [red, _, blue] = rendered(&inside.draw(0), 200).at(122, 100);
    assert!(red > 40 && blue > 40, "{red} {blue}");

    let stem =
        overcast("F [ + f(0.5) dot(0.1) ] &(20) F").with_color("#00000080").with_thickness(0.3);
    let shown = rendered(&stem.draw(0), 200);
    let darkest = shown.pixels.iter().filter(|pixel| pixel[0] < 100).count();
    assert!(shown.ink().count() > 3000 && darkest < 60, "{darkest}");
}

#[test]
fn a_ball_in_an_svg_has_the_tone_of_the_part_that_is_seen() {
    // A wall hides the ball's middle, and keeps the sun off it.
    let gram = front("[ go_to(-1.5, -0.45, 1.1) box(3, 1.3, 0.1) ] y dot(1)")
        .actions("y", [Action::color("yellow")]);
    let drawing = gram.with_light([0.0, 10.0]).draw(0);
    let [png, svg] = [picture(drawing.clone(), 200), rendered(&drawing, 200)].map(|shown| {
        let reds = Vec::from_iter(
            shown
                .pixels
                .iter()
                .filter(|[red, _, blue]| red / 2 > *blue)
                .map(|pixel| f64::from(pixel[0])),
        );
        reds.iter().sum::<f64>() / reds.len() as f64
    });
    assert!((png - svg).abs() < 25.0, "{png} {svg}");
}

#[test]
fn a_transparent_ground_shows_only_its_shadows() {
    let ball =
        front("dot(1)").with_view([0.0, 60.0]).with_light([-70.0, 0.0]).with_ground("transparent");
    let pixels =
        ball.with_background("transparent").draw(0).size(256, 64).image().unwrap().to_rgba();
    let pixel = |x: usize, y: usize| &pixels[4 * (256 * y + x)..][..4];
    assert_eq!(pixel(5, 5)[3], 0);
    assert!(matches!(pixel(170, 44), [0, 0, 0, 50..200]), "{:?}", pixel(170, 44));
}

#[test]
fn the_ground_stays_put_when_frames_share_a_framing() {
    for perspective in [0.0, 40.0] {
        let post = |height: f64| {
            let gram = Gram::new(format!("F({height})"))
                .with_angle(0.0)
                .with_heading(90.0)
                .with_thickness(0.2);
            gram.with_fit("all").with_ground("tan").with_perspective(perspective).draw(0)
        };
        let frames = Animation::from_iter([0.5, 10.0].map(post)).size(64, 64).images().unwrap();
        let edge = |frame: usize| Vec::from_iter((0..64).map(|y| frames[frame].pixel(0, y)));
        assert!(edge(0) == edge(1) && edge(0)[63] != Some(WHITE));
    }
}

#[test]
fn a_translucent_mark_lets_its_share_through() {
    let veiled = |color: &'static str, marks: &str| {
        let gram = overcast(&format!("c {marks}"))
            .actions("c", [Action::color(color)])
            .with_thickness(1.0);
        picture(gram.draw(0), 64).at(32, 32)[0]
    };
    assert_eq!(veiled("#00000000", "dot(1)"), 255);
    assert!(veiled("#00000080", "dot(1)").abs_diff(127) < 2);
    assert!(veiled("#00000080", "dot(1) dot(2)").abs_diff(63) < 2);
    assert!(veiled("#00000080", "F F").abs_diff(127) < 2, "a joint is no darker");
    // Ten layers that each let through 0.875.
    assert!(veiled("#00000020", &"dot(1) scale(0.9) ".repeat(10)).abs_diff(67) < 4);
}

#[test]
fn a_translucent_crown_is_free_of_depth() {
    let tree = Gram::new("A")
        .with_angle(30.0)
        .with_color("#00800040")
        .rule("A", "F scale(0.6) [&A] /(120) [&A] /(120) [&A]");
    assert!(
        picture(tree.with_rule(Rule::terminal("A", [Action::Dot(1.0)])).draw(60), 128)
            .ink()
            .count()
            > 500
    );
}

#[test]
fn both_back_ends_light_a_scene_alike() {
    let fields = "init: 'dot(1)', sun: 'gold', sky: 'azure', haze: 3, eye: [1, 2, 5], target: [0, 0, 0], ground: 'transparent', ground_level: -1";
    run_both_ways(
        "a.frac",
        &format!("gram g = {{ {fields} }} main() {{ draw(g, 0); }}"),
        &["--size", "64"],
    )
    .0
    .ok();
}

#[test]
fn a_scene_that_makes_no_sense_is_refused_with_its_place() {
    let program = |fields: &str| {
        format!("gram g(double zero) = {{ init: 'dot(1)', {fields} }} main() {{ draw(g(0), 0); }}")
    };
    refused("a.frac", &program("haze: «-1"), "a haze must be");
    refused("a.frac", &program("eye: «[1, 2]"), "a place is [x, y, z]");
    for (fields, words) in [
        ("haze: 1 / zero", "a haze must be"),
        ("ground_level: zero / zero", "must be finite"),
        ("eye: [1, 2, 3], target: [1, 2, 3 + zero]", "the eye is at its target"),
        ("eye: [0, 0, zero]", "the eye is at its target"),
        ("eye: [0, 0, 1e200]", "times the figure's size away"),
    ] {
        run("a.frac", &program(fields)).fails(words).says("a.frac:1:");
    }
}
