//! The third dimension, as FRAC programs write it.

use crate::picture::frames;
use crate::sandbox::{Sandbox, printed, refused, run};

fn program(fields: &str, rules: &str) -> String {
    format!(
        "gram g = {{ angle: 40, {fields} init: 'A', rules: {{ {rules} }} }} main() {{ draw(g, 3); }}"
    )
}

fn picture(source: &str, flags: &[&str]) -> Vec<u8> {
    let sandbox = Sandbox::with("a.frac", source);
    sandbox.frac2rs(&[&["run", "a.frac", "--size", "96"], flags].concat()).ok();
    sandbox.read("a.gif")
}

#[test]
fn marks_actions_and_computed_actions_draw_alike() {
    let marks = picture(&program("", r"'A' -> 'F \ [ & A ] /(10) ^ A'"), &[]);
    let spelt =
        "'A' -> 'F R(40) [ P(40) A ] R(-10) P(-40) A', 'R(a)' -> roll(a), 'P(a)' -> pitch(a)";
    assert!(marks == picture(&program("", spelt), &[]));
    assert!(marks == picture(&program("view: [5, 5],", spelt), &["--view", "30,15"]));
    assert!(marks != picture(&program("", spelt), &["--view", "-30,15"]));
}

#[test]
fn a_spin_is_a_loop_of_at_least_sixty_frames() {
    let source = program("heading: 90,", "'A' -> 'F [ & A ] + A'").replace("draw", "spin");
    let frames = frames(&picture(&source, &[]));
    assert!(frames.len() >= 60);
    let step = |at: usize| frames[at].difference(&frames[(at + 1) % frames.len()]);
    assert!(step(frames.len() - 1) < 1.5 * step(0));
    assert!(frames.iter().all(|frame| frame.margins().into_iter().all(|margin| margin >= 1)));
}

#[test]
fn a_programs_own_names_win() {
    let source = "func pitch(x) { return 'F F'; } func spin(a, b) { print(a + b); }
        gram g = { angle: 9, init: 'A', rules: { 'A' -> pitch(1) } }
        main() { print(derive(g, 1)); spin(1, 2); }";
    assert_eq!(printed("a.frac", source), "F F 3");
}

#[test]
fn slips_with_marks_are_warned_of() {
    let warns = |rules: &str, words: &str| {
        Sandbox::with("a.frac", program("", rules)).frac2rs(&["check", "a.frac"]).ok().says(words);
    };
    warns(r"'A' -> 'F & \f A'", r"`\f` is an escape");
    warns(r"'A' -> 'F \\ A'", "is one backslash");
    warns("'A' -> 'F & !(2) A', '!(w)' -> '!(w * 2)'", "'!(x)' -> width(x)");
    let flat =
        Sandbox::with("a.frac", program("", r"'A' -> 'F \\ ! A', '!' -> 'F', '\\' -> mirror()"));
    assert_eq!(flat.frac2rs(&["check", "a.frac"]).ok().stderr, "");
}

#[test]
fn bad_values_get_a_located_message() {
    let rule = "'A' -> 'F & A'";
    refused("a.frac", &program("view: «[1, 2, 3],", rule), "a view is [azimuth, elevation]");
    refused("a.frac", &program("tropism: «[1],", rule), "a tropism is [x, y] or [x, y, z]");
    refused("a.frac", &program("thickness: «-1,", rule), "a thickness cannot be negative");
    run("a.frac", &program("view: [0.0 / 0, 1],", rule))
        .fails("a view must be two finite angles")
        .says("a.frac:1:");
    run("a.frac", &program("", "'A' -> 'F & { . F . A'"))
        .fails("is never closed")
        .says("a.frac:1:");
    run("a.frac", &program("", "'A' -> '& { . f . f . } A'")).ok();
}
