//! The turtle in space, against paths that are worked out on paper.

use frac_runtime::Action::{self, *};
use frac_runtime::Gram;

/// The turtle does these actions, and then draws one step. That step must be `expected`.
#[track_caller]
fn heads(actions: &[Action], expected: [f64; 3]) {
    let gram = Gram::new("A F").with_angle(90.0).actions("A", actions);
    let line = gram.draw(0).lines_3d().unwrap().last().unwrap().unwrap();
    let error = (0..3).map(|axis| (line.to[axis] - line.from[axis] - expected[axis]).abs());
    assert!(error.sum::<f64>() < 1e-12, "{line:?}");
}

#[test]
fn each_rotation_has_its_sign() {
    heads(&[Turn(90.0)], [0.0, 1.0, 0.0]);
    heads(&[Pitch(90.0)], [0.0, 0.0, -1.0]);
    heads(&[Roll(90.0), Turn(90.0)], [0.0, 0.0, 1.0]);
    heads(&[Roll(90.0), Pitch(90.0)], [0.0, 1.0, 0.0]);
}

#[test]
fn a_mirror_reverses_the_left_side_alone() {
    heads(&[Mirror, Pitch(90.0)], [0.0, 0.0, -1.0]);
    heads(&[Mirror, Roll(90.0), Turn(90.0)], [0.0, 0.0, 1.0]);
    heads(&[Mirror, Roll(90.0), Pitch(90.0)], [0.0, -1.0, 0.0]);
}

#[test]
fn level_and_face_forget_earlier_rolls() {
    heads(&[Roll(37.0), Level, Pitch(-90.0)], [0.0, 1.0, 0.0]);
    heads(&[Turn(90.0), Level, Pitch(90.0)], [0.0, 0.0, -1.0]);
    heads(&[Pitch(20.0), Roll(50.0), Mirror, Face(90.0), Turn(90.0)], [-1.0, 0.0, 0.0]);
}

#[test]
fn a_tropism_bends_after_lines_and_not_after_jumps() {
    let reed = Gram::new("f F F").with_angle(0.0).with_tropism([0.0, 0.0, 0.25]);
    let [x, y, z] = reed.draw(0).lines_3d().unwrap().last().unwrap().unwrap().to;
    assert!((x - 2.0 - 0.25_f64.cos()).abs() + y.abs() + (z - 0.25_f64.sin()).abs() < 1e-12);
    let error = reed.with_tropism([f64::NAN, 0.0]).draw(0).image().unwrap_err();
    assert!(error.message().starts_with("a tropism must be made of finite numbers"));
}

#[test]
fn a_mark_has_its_meaning_unless_the_gram_has_a_rule_for_it() {
    let end = |gram: &Gram| gram.draw(1).lines_3d().unwrap().last().unwrap().unwrap();
    let path = |init| Gram::new(init).with_angle(90.0).with_width(10.0);
    assert_eq!(end(&path(r"& F ^ F \ + F / /(90) F")).to, [1.0, 0.0, 1.0]);
    assert_eq!((end(&path("! F")).width, end(&path("!(3) F")).width), (7.0, 3.0));
    assert_eq!(end(&path("& F").rule("&", "& +")).to, [0.0, 1.0, 0.0]);
    assert_eq!(end(&path("% F").actions("%", [Jump(1.0)])).to, [2.0, 0.0, 0.0]);
}

#[test]
fn lines_are_those_of_the_string_written_out() {
    let successor = "F & F [ + F X ] M / F S ^ X";
    let last = "F + F / [ & F ] - f ^ F";
    let gram = |init: &str| {
        let gram =
            Gram::new(init).with_angle(31.0).actions("M", [Mirror]).actions("S", [Scale(-0.8)]);
        gram.rule("X", successor).rule("F", last)
    };
    let rewrite = |symbol| match symbol {
        "X" => successor,
        "F" => last,
        other => other,
    };
    let string = (0..4).fold(vec!["X"], |string, _| {
        string.into_iter().flat_map(|symbol| rewrite(symbol).split(' ')).collect()
    });
    let [derived, written] = [gram("X").draw(4), gram(&string.join(" ")).draw(0)].map(|drawing| {
        let lines = drawing.lines_3d().unwrap().map(Result::unwrap);
        Vec::from_iter(lines.flat_map(|line| [line.from, line.to]).flatten())
    });
    assert_eq!(derived.len(), 6 * string.iter().filter(|symbol| **symbol == "F").count());
    assert!(derived.iter().zip(written).all(|(ours, theirs)| (ours - theirs).abs() < 1e-9));
}
