//! Grammars as web pages and books print them.

mod dictionaries;
mod houdini;
mod words;

use crate::picture::{Picture, frames};
use crate::sandbox::{Outcome, Sandbox};
use frac_runtime::{Action, Gram};

fn import(text: &str, flags: &[&str]) -> Outcome {
    Sandbox::with("a.txt", text).frac2rs(&[&["import", "a.txt"], flags].concat())
}

/// The symbols that the imported grammar derives, with no spaces.
fn derived(text: &str, depth: u32) -> String {
    let program = import(text, &["--depth", &depth.to_string()]).ok().stdout;
    let program = program
        .replace("    draw(", "    print(derive(")
        .replace(&format!(", {depth});"), &format!(", {depth}));"));
    Sandbox::with("a.frac", program).frac2rs(&["run", "a.frac"]).ok().stdout.trim().replace(' ', "")
}

/// Asserts that the imported grammar draws what these actions do.
#[track_caller]
fn draws(text: &str, depth: u32, actions: &[Action]) {
    let program = import(text, &["--depth", &depth.to_string()]).ok().stdout;
    let sandbox = Sandbox::with("a.frac", &program);
    sandbox.frac2rs(&["run", "a.frac", "--size", "120", "-o", "a.png"]).ok();
    let expected = Gram::new("X").actions("X", actions).draw(0).size(120, 120).image().unwrap();
    let difference = frames(&sandbox.read("a.png"))[0].difference(&expected.into());
    assert!(difference < 0.02, "it differs by {difference}:\n{program}");
}

#[test]
fn many_notations_give_one_program() {
    let code = |text: &str| {
        let program = import(text, &[]).ok().stdout;
        let body = program
            .lines()
            .skip_while(|line| !line.starts_with("gram"))
            .skip(1)
            .take_while(|line| *line != "}");
        let body = Vec::from_iter(body.map(|line| line.split(" //").next().unwrap()));
        (body.join("\n"), program.contains(", 4);"))
    };
    let expected = "    angle: 22.5,\n    heading: 90,\n    init: 'X',\n    rules: {\n        'X' -> 'F[+X]-X',\n        'F' -> 'FF',\n    },";
    for text in [
        "axiom = X\nX -> F[+X]-X\nF -> FF\nangle = 22.5\nn = 4",
        "A twig\nvariables : X, F\nstart : X\nrules : (X → F[+X]−X), (F → FF)\nangle : 22.5°\nIterations: 4\nHere, F means “draw forward”.",
        "n=4, δ=22.5◦\nX\nX →F[+X]-X\nF →FF",
        "n = 4 δ = π/8\nω : X\np₁ : X −→ F[+X]−X\np₂ : F −→ FF",
        "PREMISE: X; RULE 1: X=F[+X]-X; RULE 2: F=FF; ANGLE: 22,5 degrees; ORDER: 4",
        "# Twig\n- **Axiom:** `X`\n- **Rules:**\n  1. X => F[+X]-X\n  2. F => FF\n- **Angle:** 22.5\n- **Depth:** 4",
    ] {
        assert_eq!(code(text), (expected.to_owned(), true), "{text}");
    }
}

#[test]
fn parameters_contexts_and_words_keep_their_meaning() {
    let halving = "#define h 1 − 1/2\nω : A(2)\np1 : A(t) : t = 0 → B\np2 : A(t) : t > 0 → F(t ∗ h ∧ 2)A(t−1)";
    assert_eq!(derived(halving, 3), "F(0.5)F(0.25)B");
    assert_eq!(derived("#ignore: +-\nω: b+aa\nb < a > * → b\n* < b > * → a\n+ → -", 1), "a-ba");
    assert_eq!(derived("ω : Fl\nFl → Fl+Fr+\nFr → -Fl-Fr", 2), "Fl+Fr++-Fl-Fr+");
    assert_eq!(derived(r"axiom: A, A -> F\\f//A\", 1), r"F\\f//A\");
    assert_eq!(derived("start: F\nF → F+F : 100%\nF → F-F : 0%", 1), "F+F");
}

#[test]
fn with_no_f_the_capitals_draw_unless_others_are_named() {
    let text = "start: A\nA → B-A-B\nB → A+B+A\nangle: 60";
    for (flags, drawn) in [(&[][..], "AB"), (&["--draw", "B", "--angle", "60"], "B")] {
        let program = import(text, &[&["--depth", "4"], flags].concat()).ok().stdout;
        assert_eq!(program.contains("// A, B are taken to draw"), flags.is_empty());
        let sandbox = Sandbox::with("a.frac", program);
        sandbox.frac2rs(&["run", "a.frac", "--size", "90", "-o", "a.png"]).ok();
        let gram = Gram::new("A").with_angle(60.0).rule("A", "B-A-B").rule("B", "A+B+A");
        let gram =
            drawn.chars().fold(gram, |gram, letter| gram.actions(letter, [Action::Move(1.0)]));
        assert!(
            frames(&sandbox.read("a.png"))[0].pixels
                == Picture::from(gram.draw(4).size(90, 90).image().unwrap()).pixels
        );
    }
}

#[test]
fn what_is_not_understood_is_an_error_at_its_line() {
    for (line, words) in [
        ("thickness: 3", "is not a start, an angle"),
        ("F → F~l", "has no meaning"),
        ("FF → F", "a rule is for one symbol"),
        ("A(x) → F(y)", "`y` is not declared"),
        ("A(x) → F(x +)", "expected a number or a name at the end"),
        ("G = draw forward", "looks like a word"),
        ("axiom: G", "given already"),
        ("homomorphism", "FRAC has nothing like"),
        ("n = 2.5", "a depth is a whole number"),
        ("some stray words", "not understood"),
    ] {
        import(&format!("axiom: F\n{line}\nF → FF"), &[]).fails(words).says("a.txt:2:1");
    }
}

#[test]
fn each_assumption_is_told_as_well_as_written() {
    let imported = import("F → F[+F]\nF → F[-F]", &[]).ok();
    let written = imported.stdout.lines().filter_map(|line| line.strip_prefix("// "));
    let told = Vec::from_iter(imported.stderr.lines().map(|line| line.replace("note: ", "")));
    let (hint, assumed) = told.split_last().unwrap();
    assert!(Vec::from_iter(written) == assumed && hint.contains("--draw"), "{told:?}");
    for words in
        ["No start", "equally likely", "to draw a line", "facing up", "25 degrees", "depth"]
    {
        assert!(imported.stderr.contains(words), "{words}");
    }
}

#[test]
fn braces_round_a_grammar_do_not_make_it_fractints() {
    assert_eq!(derived("twig {\naxiom = A(1)\nrule A(s) = F(s) A(s/2)\n}", 1), "F(1)A(0.5)");
    assert_eq!(derived("koch {\n  axiom F\n  angle 60\n  F -> F+F\n}", 1), "F+F");
    import("twig {\naxiom = F(1)\nF(s) = F(s/2) ?? F\n}", &[]).fails("a.txt:3:1");
    import("Koch {\n  Angle 6\n  Axiom F\n  F=F+F\n}", &[]).ok().says("--entry");
}

#[test]
fn such_text_in_a_source_file_gets_a_hint_to_import_it() {
    for name in ["a.frac", "a.l"] {
        Sandbox::with(name, "Axiom: F\nF --> F+F")
            .frac2rs(&["run", name])
            .fails("turns it into FRAC");
    }
}

#[test]
fn an_indented_line_that_may_be_a_comment_or_symbols_is_refused() {
    import("axiom: A\nA -> F\n\t//[+F]", &[]).fails("a comment or more of a rule");
}
