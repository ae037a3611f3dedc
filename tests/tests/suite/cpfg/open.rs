//! Models that keep a clock, match several symbols, or ask an environment.

use super::{derived, gram_of, heights, import, model};
use crate::sandbox::Sandbox;

#[test]
fn each_kind_of_rule_sees_the_globals_of_its_own_time() {
    let rules = "Start: { k = 3; n = 1; }\nStartEach: { n = 2 * n; }\nEndEach: { n = n + k; }
A(x) --> B(n) A(n)\ndecomposition\nB(x) --> C(x, n)\nhomomorphism\nA(x) --> F(n)";
    // n is 1 at the start, 2 in the first step and 5 after it, and then 10 and 13.
    let text = model("A(n)", rules);
    assert_eq!([0, 2].map(|depth| derived(&text, depth)), ["A(1)", "C(2,2)C(10,10)A(10)"]);
    assert_eq!([0, 1, 2].map(|depth| heights(&text, depth)[0]), [1.0, 5.0, 13.0]);
    // A query in the axiom takes one more rewrite.
    let text = model("?P(0) A(n)", rules);
    assert!(derived(&text, 3).ends_with("C(2,2)C(10,10)A(10)"));
    assert_eq!(heights(&text, 3), [13.0]);
}

#[test]
fn loops_fill_arrays_and_work_out_a_rules_values() {
    let text = model(
        "A(6) B",
        "Define: { array v[4]; array w[2]; }
Start: { i = 0; while (i < 4) { v[i] = i * i; i = i + 1; } last = v[3]; }
StartEach: { w[1] = w[1] + last; }
A(n) : n > 0 { s = 1; do { s = s * n; n = n - 2; } while (n > 0); } --> C(s, n)
B --> D(v[2], w[0], w[1], i)",
    );
    assert_eq!(derived(&text, 1), "C(48,0)D(4,0,9,4)");
}

#[test]
fn a_predecessor_takes_brackets_and_a_cut_branch_is_no_context() {
    let text = model("A [ + B(1) ] [ + B(2) ] F F F", "[+B(x)] : x == 1 --> C\nFF --> G");
    assert_eq!(derived(&text, 1), "AC[+B(2)]GF");
    let text = model("A [ B C ]", "B --> %\nA > [ ] D --> D\nC > D --> D");
    assert_eq!(derived(&text, 2), "A[]");
}

fn answers(axiom: &str, program: &str, settings: &str, depth: u32) -> String {
    let command = format!("executable: {program} settings.spec");
    let files = [("plant.e", command.as_bytes()), ("settings.spec", settings.as_bytes())];
    let gram = gram_of(import(&model(axiom, "X --> X"), &files));
    let symbols = gram.derive(2 * depth + 1).unwrap();
    symbols.split("answer(").skip(1).map(|rest| &rest[..1]).collect()
}

#[test]
fn an_environment_answers_the_axiom_and_each_step() {
    // They stand at heights of 0, 1, 2 and 4. The last but one is of another group.
    let stack = "?E(0.5, 0) f ?E(0.7, 0) f ?E(0.2, 1) f(2) ?E(0.7, 0)";
    assert_eq!(answers(stack, "honda81", "radius: 1.5\n3d case: on", 0), "0111");
    assert_eq!(answers(stack, "honda81", "radius: 1.5", 0), "0010");
    // An answer is the vigour for the next step.
    assert_eq!(answers(stack, "honda81", "radius: 1.5", 1), "0010");
    assert_eq!(answers("?E(0) f(9) ?E(0)", "honda81", "radius: 1\n3d case: on", 0), "11");
    assert_eq!(answers(stack, "ecosystem", "3D case: on", 0), "0111");
    assert_eq!(answers("?E(0.2) f ?E(0.7)", "ecosystem", "3d case: on", 0), "11");

    let other = [("plant.e", &b"\nexecutable: /bin/MonteCarlo light.spec"[..])];
    import(&model("?E(1)", ""), &other).fails("`MonteCarlo` is not read").says("plant.e:2:");
}

#[test]
fn beta_and_binomial_numbers_have_their_means_and_variances() {
    for (call, mean, variance) in [
        ("bran(2, 6)", 0.25, 1.0 / 48.0),
        ("bran(0.5, 0.5)", 0.5, 0.125),
        ("biran(10, 0.3)", 3.0, 2.1),
    ] {
        let lengths =
            heights(&model("A", &format!("A --> AA\nhomomorphism\nA --> [F(1 + {call})]")), 12);
        let moment =
            |power| lengths.iter().map(|x| (x - 1.0 - mean).powi(power)).sum::<f64>() / 4096.0;
        // That is four standard errors of the mean.
        assert!(moment(1).abs() < f64::sqrt(variance) / 16.0, "{call}");
        assert!((moment(2) / variance - 1.0).abs() < 0.1, "{call}");
    }
}

#[test]
fn a_texture_is_worn_from_any_folder() {
    let sandbox = Sandbox::with("models/plant.l", model("@Tx(1)@c(9)", ""));
    sandbox.write("models/plant.v", "texture: F: Bark.rgb E: d");
    let red = frac_runtime::Gram::new("F").with_angle(0.0).with_background("red");
    red.draw(0).size(64, 64).save(sandbox.path("models/bark.png")).unwrap();
    sandbox.write("plant.frac", sandbox.frac2rs(&["import", "models/plant.l"]).ok().stdout);
    sandbox.frac2rs(&["run", "plant.frac", "--size", "32", "-o", "a.png"]).ok();
    assert_eq!(crate::picture::frames(&sandbox.read("a.png"))[0].at(10, 10), [255, 0, 0]);
}

#[test]
fn a_texture_is_tinted_by_the_colour_unless_it_is_a_decal() {
    let colors = Vec::from_iter((0..=255).flat_map(|index| [index, 255, 0]));
    let cases = [
        (";(64)@Tx(1)", "", [64, 128, 0]),
        (";(64)@Tx(1)", "E: decal", [255, 128, 255]),
        ("@Tx(1);(64);", "E: decal", [255, 128, 255]),
        ("@Tx(1);(63);@Tx(0)", "E: decal", [64, 255, 0]),
    ];
    for (pen, mode, expected) in cases {
        let sandbox = Sandbox::with("plant.l", model(&format!("{pen}@c(9)"), ""));
        sandbox.write("plant.v", format!("texture: F: skin.png {mode}"));
        sandbox.write("plant.map", &colors);
        let skin = frac_runtime::Gram::new("F").with_angle(0.0).with_background("#ff80ff");
        skin.draw(0).size(64, 64).save(sandbox.path("skin.png")).unwrap();
        sandbox.write("plant.frac", sandbox.frac2rs(&["import", "plant.l"]).ok().stdout);
        sandbox.frac2rs(&["run", "plant.frac", "--size", "32", "-o", "a.png"]).ok();
        assert_eq!(crate::picture::frames(&sandbox.read("a.png"))[0].at(10, 10), expected);
    }
}
