//! Where tapered lines end, in a walk and in a summary.

use super::{gram, mismatch, picture, svg, walked};
use frac_runtime::{ErrorKind, Gram, Rule};

#[test]
fn a_line_ends_at_the_widest_line_from_its_end_or_else_at_the_pen() {
    for (init, expected) in [
        ("!(9) F [ !(5) F ] [ + !(7) F !(1) ] !(2) F", &[7.0, 5.0, 1.0, 2.0][..]),
        ("!(9) F !(3) f !(8) F", &[3.0, 8.0]),
        ("!(9) F [ f !(20) F ] !(4)", &[4.0, 20.0]),
        ("!(2) F [ [ !(6) F ] ] [ !(3) arc(1, 9) ]", &[6.0, 6.0]),
        ("!(2) [ F !(5) % !(7) F ] { F !(4) + F + F }", &[5.0, 4.0, 4.0, 4.0]),
    ] {
        let lines = gram(init).with_taper(true).draw(0).lines().unwrap();
        assert_eq!(
            Vec::from_iter(lines.map(|line| line.unwrap().end_width.round())),
            expected,
            "{init}"
        );
    }
}

#[test]
fn a_cone_is_half_as_wide_half_way_in_every_kind_of_picture() {
    let cone = gram("thickness(1) F(4) thickness(0)").with_taper(true);
    for gram in [walked(&cone), cone.clone().with_view([0.0, 0.0]), cone.clone()] {
        let picture = picture(gram.draw(1), 400);
        let ink = Vec::from_iter(picture.ink());
        let height = |x| ink.iter().filter(|at| at.0 == x).count() as f64;
        let widest = (0..400).max_by(|&a, &b| height(a).total_cmp(&height(b))).unwrap();
        let tip = 399 - picture.margins()[2];
        assert!((height((widest + tip) / 2) / height(widest) - 0.5).abs() < 0.04);
    }
    assert!(svg(cone.draw(0)).contains("fill=\"#000000\""));
    assert_eq!(svg(cone.draw(0).plotter()).matches('L').count(), 1);
}

fn random_gram(chance: &mut fastrand::Rng) -> Gram {
    let words = [
        "F",
        "F",
        "A",
        "B",
        "f",
        "+",
        "-",
        "!",
        "scale(0.8)",
        "thickness(0.5)",
        "arc(2, 30)",
        "[",
        "[",
        "]",
    ];
    let mut successor = || {
        let mut text = String::new();
        let mut open = 0;
        for word in (0..7).map(|_| words[chance.usize(..words.len())]) {
            if word != "]" || open > 0 {
                open += usize::from(word == "[");
                open -= usize::from(word == "]");
                text = text + " " + word;
            }
        }
        text + &" ]".repeat(open)
    };
    let gram = Gram::new("F A B").with_angle(35.0).with_thickness(0.8).with_taper(true);
    gram.rule("A", successor()).rule("B", successor())
}

#[test]
fn a_summary_ends_its_lines_as_a_walk_does() {
    let mut chance = fastrand::Rng::with_seed(25);
    for index in 0..120 {
        let mut gram = random_gram(&mut chance);
        if index % 3 == 0 {
            gram = gram.with_view([20.0, 30.0]);
        }
        let [ours, theirs] = [gram.clone(), walked(&gram)].map(|gram| picture(gram.draw(3), 160));
        assert!(mismatch(&ours, &theirs) < 0.004, "{}: {gram:?}", mismatch(&ours, &theirs));
    }
}

#[test]
fn depth_stays_free_but_a_walk_is_bounded() {
    let tree = gram("X")
        .with_taper(true)
        .with_thickness(0.2)
        .rule("X", "F ! [ +(25) X ] [ -(25) X ]")
        .rule("F", "FF");
    assert!(tree.draw(300).size(64, 64).image().is_ok());
    let stem = gram("F ! F").with_taper(true).with_width(20.0).rule("F", "FF");
    assert!(mismatch(&picture(stem.draw(200), 100), &picture(stem.draw(8), 100)) < 0.01);
    let weed =
        gram("X").with_taper(true).with_rule(Rule::new("X", "F [ + X ] [ - X ]").weight(1.0));
    let weed = weed.with_rule(Rule::new("X", "F [ X ] [ - X ]").weight(1.0));
    assert_eq!(
        weed.draw(16).exact().work_limit(100_000).image().unwrap_err().kind(),
        ErrorKind::WorkLimit
    );
}
