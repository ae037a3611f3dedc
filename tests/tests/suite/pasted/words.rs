//! Quotes, words, names for numbers, and angles in sentences.

use super::{derived, draws, import};
use frac_runtime::Action::{Move, Turn};

#[test]
fn quotes_round_a_part_are_no_symbols_and_any_other_is_one() {
    for text in
        ["axiom = 'F--F'\n'F' -> 'F+F'", "axiom: “F--F”\n\"F = F+F\";", "axiom \"F--F\"\nF: 'F+F'"]
    {
        assert_eq!(derived(text, 1), "F+F--F+F", "{text}");
    }
    assert_eq!(derived("axiom: A\nA -> 'F'A", 1), "next_hueFnext_hueA");
    import("axiom: A\nA -> F§A", &[]).fails("has no meaning").says("a.txt:2:1");
}

#[test]
fn a_word_is_never_taken_for_its_letters() {
    for word in ["Leaf", "bud", "Stem", "up", "off", "Flower", "Leaf(2)"] {
        import(&format!("axiom: S\nS -> F {word} S"), &[]).fails("like a word").says("a.txt:2:1");
    }
    assert_eq!(derived("axiom: A\nA -> F Leaf A\nLeaf -> ff", 2), "FffFLeafA");
    assert_eq!(derived("constants: a b\naxiom: A\nA -> abA", 1), "abA");
    import("axiom: A\nA -> F LEAF", &[]).ok().says("E, L are taken to do nothing");
    import("axiom: A\nA -> F+45F", &[]).fails("the number at the start of `45F`");
}

#[test]
fn a_word_and_a_number_are_a_setting_or_an_error() {
    assert!(import("recursion 2\naxiom F\nF -> F+F", &[]).ok().stdout.contains(", 2);"));
    import("repeats 2\naxiom F\nF -> F+F", &[]).fails("a.txt:1:1");
    import("axiom F\nF -> F+F\nLine width 2", &[]).fails("a.txt:3:1");
    import("Plant 2\naxiom F\nF -> F+F", &[]).ok().says("`Plant 2` is taken for a title");
}

#[test]
fn a_name_for_a_number_is_a_constant() {
    let text = "k = 0.5\nconst half = k / 2;\naxiom: A(8)\nA(s) -> F(s * k) A(s * half)";
    assert_eq!(derived(text, 1), "F(4)A(2)");
    assert_eq!(derived("axiom: A\nA = 01\n0 = 1\n1 = 10", 2), "110");
    import("axiom: F\na = 60\nF -> F+F", &[]).fails("`a` is no setting").says("a.txt:2:1");
}

#[test]
fn each_side_has_the_angle_that_the_text_gives_it() {
    let path = |left: f64, right: f64| [Move(1.0), Turn(left), Move(1.0), Turn(-right), Move(1.0)];
    for (words, left, right) in [
        ("Here + turns left by 60°, and - turns right by 60°.", 60.0, 60.0),
        ("Draw it with an angle of 22.5 degrees.", 22.5, 22.5),
        ("# the angle is 40", 40.0, 40.0),
        (
            "F means \"draw forward\", + means \"turn left 30°\", and − means \"turn right 80°\".",
            30.0,
            80.0,
        ),
        ("Here + means turn right 30°, and - means turn left 80°.", -30.0, -80.0),
        ("angle: 50\nHere + means turn right, and - means turn left.", -50.0, -50.0),
        ("left angle: 30\nright angle: 80", 30.0, 80.0),
        ("leftAngle = 30; right_angle = -80", 30.0, 80.0),
        ("angle: 30° left, 80° right", 30.0, 80.0),
        ("+ = 30°\n- = 80°", 30.0, 80.0),
    ] {
        draws(&format!("axiom: F\nF -> F+F-F\n{words}"), 1, &path(left, right));
    }
    let unclear = "axiom: F\nF -> F+F-F\nTry it with 60° and with 85°.";
    import(unclear, &[]).fails("more than one angle").says("a.txt:3:1");
    import(unclear, &["--angle", "60"]).ok();
}

#[test]
fn a_line_has_a_limit() {
    import(&format!("axiom: F\nF -> {}", "F".repeat(20_000)), &[]).fails("at most 20000 bytes");
}
