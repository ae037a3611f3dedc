use super::{BLUE, GREEN, RED, YELLOW, gram};
use crate::picture::{Picture, WHITE, blurred, frames};
use frac_runtime::{Action, Drawing, Format, Gram, Texture};

/// A flat picture, and one in 3D from the front.
const VIEWS: [&str; 2] = ["", "view: [0, 0], light: [0, 0],"];

fn bytes(drawing: Drawing, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    drawing.size(200, 200).write(&mut bytes, format).unwrap();
    bytes
}

fn picture(drawing: Drawing) -> Picture {
    frames(&bytes(drawing, Format::Png)).remove(0)
}

/// Light changes how bright a pixel is, but not which of its channels are lit.
fn hue(pixel: [u8; 3]) -> [u8; 3] {
    pixel.map(|level| if level > pixel.into_iter().max().unwrap() / 2 { 255 } else { 0 })
}

#[test]
fn a_texture_lies_upright_on_each_kind_of_mark() {
    let stem = "thickness(1) F(3.1416)";
    for mark in [
        "blade(2, 2, 0)",
        "disc(1)",
        "dot(1)",
        "-(45) { f + f + f }",
        stem,
        "thickness(1) cylinder(3.1416)",
    ] {
        for view in VIEWS {
            let picture = picture(gram(view, &format!("q {mark}"), "").draw(0));
            let found =
                [(88, 75), (112, 75), (88, 125), (112, 125)].map(|(x, y)| hue(picture.at(x, y)));
            assert_eq!(found, [RED, GREEN, BLUE, YELLOW], "{mark} {view}");
        }
    }
}

#[test]
fn bark_goes_on_over_joints_rolls_and_branches() {
    for (view, roll) in VIEWS.into_iter().zip(["", "/(137)"]) {
        let whole = picture(gram(view, "q thickness(1) F(8)", "").draw(0));
        // The turns keep the pieces from being merged.
        let rules = format!("'A' -> 'A +(0.0001) {roll} [ - f ] A', 'A' -> move(1),");
        for depth in [3, 7, 14] {
            let init = format!(
                "q thickness(1) scale({0}) thickness({1}) A",
                8.0 / 2_f64.powi(depth),
                2_f64.powi(depth) / 8.0
            );
            let pieces = picture(
                gram(view, &init, &rules.replace("0.0001", "0.0000001")).draw(depth as u32),
            );
            let wrong = (15..185).filter(|&y| hue(whole.at(96, y)) != hue(pieces.at(96, y)));
            assert!(wrong.count() < 10, "{view} {depth}");
        }
    }
}

#[test]
fn the_pen_is_white_until_it_is_tinted_and_is_restored_by_a_branch() {
    let rules = "'tint' -> color('#808080'),";
    let at_top_left = |init: &str| {
        picture(gram("color: 'navy',", &format!("{init} dot(1)"), rules).draw(0)).at(70, 70)
    };
    assert_eq!(at_top_left("tint q"), RED);
    assert_eq!(at_top_left("q tint"), [128, 0, 0]);
    assert_eq!(at_top_left("[ q ]"), [0, 0, 128]);
    assert_eq!(at_top_left("q texture"), [0, 0, 128]);
}

#[test]
fn a_hole_shows_what_is_behind_it_and_lets_the_sun_through() {
    for view in VIEWS {
        let picture = picture(gram(view, "h disc(1)", "").draw(0));
        assert_eq!((hue(picture.at(60, 100)), picture.at(140, 100)), (RED, WHITE), "{view}");
    }
    let wall = "color: 'white', view: [0, 0], light: [0, 45],";
    let shaded = |texture: &str| {
        let init = format!("[ f(2) ^ f(3) & {texture} disc(0.7) ] disc(3)");
        let picture = picture(gram(wall, &init, "").draw(0));
        [90, 110].map(|x| picture.at(x, 132)[1] < 190)
    };
    assert_eq!((shaded("q"), shaded("h")), ([true; 2], [true, false]));
}

#[test]
fn bumps_shade_only_where_the_brightness_changes() {
    let [smooth, rough] = [0, 3].map(|height| {
        picture(
            gram("view: [0, 0], light: [60, 0],", &format!("q bumps({height}) disc(1)"), "")
                .draw(0),
        )
    });
    assert_eq!(smooth.at(60, 60), rough.at(60, 60));
    // The green quarter is the higher, so its edge faces away from a sun on the right.
    assert!((98..102).any(|x| smooth.at(x, 60)[1].abs_diff(rough.at(x, 60)[1]) > 40));
}

#[test]
fn a_gram_is_drawn_finely_enough_for_a_close_up() {
    for view in VIEWS {
        let picture = picture(gram(view, "q disc(1)", "").draw(0).close_up(0.5, 0.7, 15.0));
        let (left, right) = (picture.at(50, 100), picture.at(150, 100));
        let blurred = (50..150).filter(|&x| {
            ![left, right]
                .iter()
                .any(|pure| (0..3).all(|at| pure[at].abs_diff(picture.at(x, 100)[at]) < 20))
        });
        assert!(blurred.count() <= 2, "{view}");
    }
}

#[test]
fn a_deep_crown_has_the_tones_of_an_exact_one_and_depth_is_free() {
    for (view, roll) in [("", ""), ("view: [20, 10],", "/(100)")] {
        for weight in ["", ": 1, 'A' -> 'F scale(0.7) [ +(20) A ] [ -(40) A ]' : 1"] {
            let rules = format!(
                "'A' -> 'F {roll} scale(0.72) [ +(35) A ] [ -(25) A ]' {weight}, 'A' -> {{ texture(half, 0); disc(1); }},"
            );
            let tree = gram(&format!("{view} thickness: 0.2,"), "q A", &rules);
            let [quick, exact] =
                [tree.draw(17), tree.draw(17).exact()].map(|drawing| blurred(&picture(drawing)));
            assert!(
                quick.difference(&exact) < 4.0,
                "{view} {weight}: {}",
                quick.difference(&exact)
            );
            assert!(picture(tree.draw(60)).ink().count() > 2000);
        }
    }
}

#[test]
fn an_svg_has_the_texture_and_a_plot_and_a_print_do_not() {
    for view in VIEWS {
        let [plain, textured] = ["", "q"]
            .map(|texture| gram(view, &format!("{texture} thickness(1) F(2) + F"), "").draw(0));
        let svg = String::from_utf8(bytes(textured.clone(), Format::Svg)).unwrap();
        let colors = Vec::from_iter(svg.split("stroke=\"#").skip(1).map(|rest| {
            hue([0, 2, 4].map(|at| u8::from_str_radix(&rest[at..at + 2], 16).unwrap()))
        }));
        assert!([RED, GREEN, BLUE, YELLOW].iter().all(|color| colors.contains(color)));
        assert_eq!(
            bytes(plain.clone().plotter(), Format::Svg),
            bytes(textured.clone().plotter(), Format::Svg)
        );
        assert!(bytes(plain.print(20.0), Format::Stl) == bytes(textured.print(20.0), Format::Stl));
    }
}

#[test]
fn a_texture_that_cannot_be_drawn_says_why() {
    let wearing =
        |texture| Gram::new("T").actions("T", [Action::Texture(texture), Action::Dot(1.0)]);
    let line = |init| Gram::new(init).with_angle(30.0);
    let nested = (0..40).fold(line("F"), |inner, _| wearing(Texture::of(inner, 0)));
    for (texture, words) in [
        (Texture::of(line("F & F"), 0), "must be a flat gram"),
        (Texture::of(line("f"), 0), "draws nothing at depth 0"),
        (Texture::of(nested, 0), "32 within one another"),
        (Texture::png(&b"GIF89a"[..]), "is not a PNG"),
    ] {
        let error = wearing(texture).draw(0).image().unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}
