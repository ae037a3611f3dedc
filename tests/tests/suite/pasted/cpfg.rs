//! cpfg's files, where they differ from the book.

use super::{derived, draws, import};
use crate::sandbox::Sandbox;
use frac_runtime::Action::{Jump, Move, Turn};

fn model(before: &str, axiom: &str, rules: &str) -> String {
    format!("{before}Lsystem: 1\nderivation length: 1\nAxiom: {axiom}\n{rules}\nendlsystem\n")
}

#[test]
fn the_turtle_faces_up_turns_by_45_and_jumps_at_g() {
    let path = [Turn(90.0), Move(1.0), Turn(45.0), Jump(2.0), Move(1.0)];
    draws(&model("", "A", "A --> F+g(2)!F"), 1, &path);
}

#[test]
fn a_line_that_starts_with_a_tab_goes_on_whatever_comes_next() {
    let rules = "A --> F\n\t;F\n\t#(2)F\n\t//F,F;\nB\n\t--> F";
    assert_eq!(derived(&model("", "AB", rules), 1), "Fhue_upFpen(2)F//Fhue_downFhue_upF");
    import("axiom: A\nA -> F\n\t//[+F]", &[]).fails("a comment or more of a rule");
}

#[test]
fn a_colour_with_an_argument_is_set_and_not_stepped() {
    let program = import(&model("", "A", "A --> ;(2)F+;(2)F+,(3)F+,F"), &[]).ok().stdout;
    let sandbox = Sandbox::with("a.frac", program);
    sandbox.frac2rs(&["run", "a.frac", "-o", "a.svg"]).ok();
    let svg = sandbox.text("a.svg");
    let mut colors = Vec::from_iter(svg.split("<g stroke=\"#").skip(1).map(|rest| &rest[..6]));
    colors.sort();
    colors.dedup();
    // These are the third and the fourth of the palette.
    assert_eq!(colors, ["3f9a45", "4f8a36"]);
}

#[test]
fn the_preprocessor_keeps_one_arm_and_a_macro_stands_for_its_text() {
    let before = "#define N 2\n#define SUM 1+N\n#define TWIG [+F]\n";
    let rules = "#if N > 2\nA --> G\n#elif defined(N) && !OTHER\n#ifdef OTHER\nA --> f\n#else\n\
        A --> F(2*SUM) TWIG\n#endif\n#else\nA --> g\n#endif";
    assert_eq!(derived(&model(before, "A", rules), 1), "F(4)[+F]");
}

#[test]
fn expressions_bind_as_cpfgs_do() {
    let rule = "A(x) --> F(-x^2) F(x^3^2) F((x+5.5)%2.5)";
    assert_eq!(derived(&model("", "A(2)", rule), 1), "F(4)F(64)F(1)");
}

#[test]
fn the_first_rule_wins_and_chances_are_shares() {
    let rivals = model("", "AAAAAAAA", "A --> F\nA --> G\nA < A --> f");
    assert_eq!(derived(&rivals, 1), "FFFFFFFF");
    assert_eq!(derived(&model("", "AAAAAAAA", "A --> F : 0.01"), 1), "FFFFFFFF");
}

#[test]
fn what_is_not_read_is_refused_at_its_line() {
    for (line, words) in [
        ("Start: { i = 0; }", "statements of `Start`"),
        ("End: { i = 0; }", "FRAC has nothing like"),
        ("ring lsystem", "FRAC has nothing like"),
        ("#define TWICE(x) (2*x)", "takes arguments"),
        ("#if 1", "has no `#endif`"),
        ("#endif", "has no `#if`"),
        ("B < A(x) --> F", "put this one first"),
        ("B --> @O", "a diameter"),
    ] {
        let text = model("", "A(1)", &format!("A(x) : x > 0 --> B\n{line}"));
        import(&text, &[]).fails(words).says("a.txt:5:1");
    }
    let doubling = (0..40).map(|n| format!("#define M{} M{n} M{n}\n", n + 1));
    import(&model(&String::from_iter(doubling), "A", "A --> M40"), &[]).fails("at most");
}
