//! Completion, in files that are half written.

use super::*;

#[test]
fn each_place_gets_what_may_stand_there() {
    // Each has labels that must be offered, and labels that must not.
    let cases = [
        ("gr«", "gram func main", "draw"),
        ("gram g = { «", "init rules decomposition angle alphabet", "draw move"),
        ("gram g = { angle: 9\n  hea«\nmain() {}", "heading", "sqrt"),
        ("double bend; gram g(int n) = { angle: «", "bend n sqrt", "init move"),
        ("gram g = { rules: { 'A(len)' -> «", "move color len", "init"),
        ("gram g = { rules: { 'A' -> { move(1); t«", "turn draw tropism", "grow"),
        ("gram g = { rules: { 'leaf' -> {}, 'A' -> draw('«", "leaf scale [", "red color"),
        ("gram g = { decomposition: { 'bud' -> 'F' }, rules: { 'A' -> '«", "bud A", "red"),
        ("gram g = { rules: { 'A(s)' -> 'F' wh«", "where", "move"),
        ("gram g = { rules: { 'A(s)' -> 'F' where { k = s; m = «", "s k noise turtle_y", "move"),
        (
            "gram g = { rules: { 'A(s)' -> 'F(«)' where { k = s; }, 'B' -> 'F' where { m = 1; } } }",
            "k",
            "m",
        ),
        ("gram g = { rules: { 'B(w)' -> {}, 'A(len)' -> { move(«", "len sqrt", "w move"),
        ("gram g = { rules: { 'A(len)' -> 'F(l«", "len", "A"),
        ("gram g = { init: '«', rules: { 'bud' -> 'F', 'F' -> move(1) } }", "bud F [", "+ red"),
        (
            "gram h = { rules: { 'Y' -> '' } }\ngram g = { angle: 9, rules: { 'X' -> 'F«",
            "X F + &",
            "Y",
        ),
        ("gram g = { color: 'te«", "teal", "transparent F"),
        ("gram g = { gradient: ['red', '«'] }", "gold", "F"),
        ("gram g = { background: '«", "transparent navy", "F"),
        ("gram g = { rules: { 'F' -> color('«", "teal", "F"),
        ("gram g = { shading: '«", "flat density", "red"),
        ("main() { gram h; h.«", "init rules successor", "draw"),
        ("main() { gram h; h.color = '«", "red", "["),
        (
            "func f(a) { int b; } main() { int c, d; for (int i;;) { «",
            "c d i f draw if",
            "a b move",
        ),
        ("main() { { int a; } draw(«\ngram g = { init: 'F', rules: { 'F' -> 'F' } }", "g", "a"),
    ];
    for (marked, wanted, unwanted) in cases {
        let items = Marked::new(marked).ask("completion");
        let has = |label: &str| items.as_array().unwrap().iter().any(|item| item["label"] == label);
        wanted.split(' ').for_each(|label| assert!(has(label), "{marked} lacks {label}"));
        unwanted.split(' ').for_each(|label| assert!(!has(label), "{marked} has {label}"));
    }
}

#[test]
fn nothing_is_offered_in_comments_text_or_numbers() {
    for marked in [
        "main() { // dr«",
        "main() { /* « */",
        "main() { print('«",
        "gram g = { color: '#3b«",
        "int n = 3.«",
        "int «",
    ] {
        assert_eq!(Marked::new(marked).ask("completion"), json!([]), "{marked}");
    }
}

#[test]
fn a_symbol_is_added_to_those_that_are_finished() {
    for (typed, label, result) in
        [("FX", "F", "FXF"), ("FX", "bud", "FX bud"), ("F b", "bud", "F bud")]
    {
        let program = |init| {
            format!("gram g = {{ angle: 9, init: '{init}', rules: {{ 'X' -> '', 'bud' -> '' }} }}")
        };
        let marked = Marked::new(&program(format!("{typed}«")));
        let items = marked.ask("completion");
        let item = items.as_array().unwrap().iter().find(|item| item["label"] == label).unwrap();
        assert_eq!(marked.edited(&json!([item["textEdit"]])), program(result.to_owned()));
    }
}
