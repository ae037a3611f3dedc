//! Pictures in 3D: hiding, light, depth, and the GIF of a turntable.

use super::painter::streamed;
use super::*;
use crate::picture::frames;
use fastrand::Rng;
use frac_runtime::{Action, Format};

/// A red square at z = 0, and a blue stem that crosses it at z = `depth`.
fn square_and_stem(depth: f64) -> Gram {
    let init = format!("[ B + f(2) - ^ f({depth}) & F(4) ] R {{ f(4) + f(4) + f(4) }}");
    let gram = Gram::new(init).with_angle(90.0).with_thickness(0.5);
    gram.actions("R", [Action::color("red")]).actions("B", [Action::color("blue")])
}

/// Eight cubes in a cube, each of which is drawn as three of its edges.
fn lattice() -> Gram {
    let square = "[ C ] [ f C ] [ + f - C ] [ f + f - C ]";
    let gram = textbook(90.0, "C", &[("C", &format!("[ S {square} ^ f & {square} ]"))])
        .actions("S", [Action::Scale(0.5)]);
    use Action::{Move, Pitch, Pop, Push, Turn};
    gram.actions("C", [Push, Move(1.0), Turn(90.0), Move(1.0), Pitch(-90.0), Move(1.0), Pop])
}

#[test]
fn nearer_things_hide_farther_ones_from_either_side() {
    let is_blue = |gram: Gram| {
        let [red, _, blue] = picture(gram.draw(0), 64).at(32, 32);
        blue > red
    };
    assert!(is_blue(square_and_stem(1.0).with_view([0.0, 0.0])));
    assert!(!is_blue(square_and_stem(1.0).with_view([180.0, 0.0])));
    assert!(is_blue(square_and_stem(-1.0).with_view([180.0, 0.0])));
}

#[test]
fn an_svg_has_the_farther_marks_first() {
    for (depth, is_stem_first) in [(1.0, false), (-1.0, true)] {
        let mut svg = Vec::new();
        square_and_stem(depth).with_view([0.0, 0.0]).draw(0).write(&mut svg, Format::Svg).unwrap();
        let svg = String::from_utf8(svg).unwrap();
        assert_eq!(svg.find("stroke-width") < svg.find("Z\""), is_stem_first, "{svg}");
    }
}

#[test]
fn a_ball_is_lit_from_the_upper_left() {
    let ball =
        Gram::new("D").actions("D", [Action::Dot(1.0)]).with_view([70.0, 20.0]).with_color("gray");
    let picture = picture(ball.draw(0), 100);
    assert!(picture.at(30, 30)[0] > picture.at(70, 70)[0] + 40);
    assert!(picture.margins().into_iter().all(|margin| (1..=3).contains(&margin)));
}

#[test]
fn a_summary_in_space_draws_what_a_walk_draws() {
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let words = [
            "F",
            "X",
            "F",
            "X",
            "+",
            "&",
            "^",
            "\\",
            "/",
            "!",
            "M",
            "S",
            "N",
            "[ & X % F ]",
            "{ . f + f . & X . }",
        ];
        let mut successor =
            || Vec::from_iter((0..7).map(|_| words[rng.usize(..words.len())])).join(" ") + " F";
        let gram = textbook(
            [90.0, 22.5, 61.3][seed as usize % 3],
            "F & X",
            &[("X", &successor()), ("F", &successor())],
        );
        let gram = gram
            .actions("M", [Action::Mirror])
            .actions("S", [Action::Scale(-0.8)])
            .actions("N", [Action::NextColor(1.0)]);
        let gram = if seed % 2 == 0 { gram.with_width(4.0) } else { gram.with_thickness(0.3) };
        let difference =
            picture(gram.draw(3), 128).difference(&picture(streamed(&gram).draw(3), 128));
        assert!(difference < 1.5, "seed {seed}: {difference}");
    }
}

#[test]
fn any_depth_is_drawn_on_any_number_of_threads() {
    let deep = lattice().draw(60);
    assert_eq!(deep.line_count().unwrap(), 3.0 * 8_f64.powi(60));
    let bounds = deep.bounds().unwrap().unwrap();
    assert!((bounds.width() - 1.0).abs() < 1e-12 && (bounds.height() - 1.0).abs() < 1e-12);
    let whole = picture(deep.clone().threads(1), 150);
    assert!(whole == picture(deep.clone().threads(3), 150));
    assert!(whole.difference(&picture(lattice().draw(12), 150)) < 1.0);
    assert!(picture(deep.close_up(0.0, 0.5, 1e9), 64).ink().count() > 1500);
}

#[test]
fn a_walked_figure_with_too_many_marks_names_the_cause() {
    let error =
        lattice().with_tropism([0.0, -0.1, 0.0]).draw(4).work_limit(1_000_000).image().unwrap_err();
    assert!(
        error.message().contains("because it has a tropism, and depth 4 has more than 5000"),
        "{error}"
    );
}

#[test]
fn a_ball_that_spins_does_not_shimmer_in_a_gif() {
    let gram = Gram::new("D [ f(1.5) R D(0.2) ] [ f(-1.5) B D(0.2) ]")
        .with_angle(0.0)
        .with_color("olive")
        .actions("D", [Action::Dot(1.0)]);
    let gram = gram.with_rule(frac_runtime::Rule::computed("D(r)", |[r]| [Action::Dot(r)]));
    let gram = gram
        .actions("R", [Action::color("red")])
        .actions("B", [Action::color("blue")])
        .with_view([0.0, 90.0]);
    let spin = gram.spin(0).frames(8).size(300, 300);
    let mut gif = Vec::new();
    spin.write(&mut gif, Format::Gif).unwrap();
    let frames = frames(&gif);
    for (frame, image) in frames.iter().zip(spin.images().unwrap()) {
        assert!(frame.difference(&image.into()) < 1.0);
        let changed = (140..160).filter(|&x| frame.at(x, 150) != frames[0].at(x, 150));
        assert!(changed.count() <= 2);
    }
}
