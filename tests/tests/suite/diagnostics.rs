//! Each mistake gets its words, and its place. `«` marks where the error should point.

use crate::sandbox::{Sandbox, refused};

fn all_refused(frame: &str, cases: &[(&str, &str)]) {
    for (part, words) in cases {
        let outcome = refused("bad.frac", &frame.replace('…', part), words);
        assert_eq!(outcome.stderr.matches("error: ").count(), 1, "{}", outcome.stderr);
    }
}

#[test]
fn in_the_text() {
    all_refused(
        "main() {\n  …\n}",
        &[
            ("print(«'open);", "never closed"),
            ("print('a«\\q');", "not an escape"),
            ("int «_x;", "starts with a letter"),
            ("int «4x;", "neither a number nor a name"),
            ("print(1 «# 2);", "`#` has no meaning"),
            ("print(«2147483648);", "too large for an int"),
            ("print(«1e999);", "too large"),
            ("int x = 1«\n  print(x);", "end the statement with `;`"),
            ("print(1 +«);", "expected a value, found `)`"),
            ("int «rule = 1;", "reserved word"),
            ("colour «x = 1;", "`colour` is not a type"),
            ("if «true {\n print(1);\n }\n print(2);", "expected `(`"),
            ("«/* open", "comment is never closed"),
            ("gram «g = { init: 'F' }", "only be defined at the top level"),
        ],
    );
    refused("bad.frac", "main() «{ if (true) { print(1); }", "`{` is never closed");
    refused("bad.frac", "int «f() { return 1; } main() {}", "write `func`");
    refused("bad.frac", "«print(1); main() {}", "put it in `main() { … }`");
    refused("bad.frac", "func f() {}«", "no `main`");
}

#[test]
fn in_statements() {
    all_refused(
        "int fixed = 1; func nothing() {} func one(int a) { return a; }\nmain() { int count; … }",
        &[
            ("print(«cuont);", "did you mean `count`?"),
            ("{ int inner; } print(«inner);", "has ended"),
            ("«prnit(1);", "did you mean `print`?"),
            ("double «count;", "declared twice"),
            ("count = «'a';", "expected an int, found a string"),
            ("print('a' «+ 1);", "`str(x)`"),
            ("print(«(bool) 1);", "cannot be cast"),
            ("print(1.5 «& 1);", "does not work on a double and an int"),
            ("if («count = 1) {}", "`==` compares"),
            ("bool b = «(1 + 2) * 3;", "expected a bool"),
            ("«break;", "not inside a loop"),
            ("«fixed = 2;", "cannot change"),
            ("«one(1) = 2;", "can be assigned to"),
            ("«one(1, 2);", "takes 1 argument, but is given 2"),
            ("count = «nothing();", "returns no value"),
            ("count = «one;", "must be called"),
            ("«main();", "cannot be called"),
            ("return «1;", "cannot return a value"),
            ("return; «count++;", "can never run"),
            ("«move(1);", "can only stand in a rule"),
            ("gram g; g.«inti = 'F';", "did you mean `init`?"),
            ("gram g; g.palette = ['red', «'rde'];", "did you mean `red`?"),
            ("print(«true ? 1 : 'a');", "must be alike"),
        ],
    );
}

#[test]
fn in_definitions() {
    all_refused(
        "…\nmain() {}",
        &[
            ("func f() {} func «f() {}", "defined twice"),
            ("func «draw(int x) {}", "built in"),
            ("func f(int a, int «a) {}", "declared twice"),
            ("func «f(bool b) { if (b) return 1; }", "can end without returning"),
            ("func f(bool b) { if (b) «return; return 1; }", "has no value"),
            (
                "func f(bool b) { if (b) return 1; return «'a'; }",
                "returns a string here, and an int elsewhere",
            ),
            ("func «f() { return f(); }", "no telling what `f` returns"),
            ("func unused(a) { return «b; }", "`b` is not declared"),
            (
                "func neg(a) { return «-a; } func f() { neg('x'); neg(1); }",
                "does not work on a string",
            ),
            ("int «a = f(); func f() { return a; }", "depends on itself"),
            ("int «a = f(); func f() { print(1); return 1; }", "cannot print or draw"),
        ],
    );
}

#[test]
fn in_grams() {
    all_refused(
        "func noisy() { print(1); return 1; }\ngram g = { init: 'F', rules: { 'F' -> move(1), 'left' -> turn(9),\n 'X' -> 'F', … } }\nmain() {}",
        &[
            ("'F' -> 'F\\t«lefft'", "did you mean `left`?"),
            ("'F' -> 'F«+F'", "`angle: 90`"),
            ("'F' -> '«FQ'", "needs a rule for `Q`"),
            ("'F' -> «X", "symbols go in quotes"),
            ("'F' «= 'FF'", "written with `->`"),
            ("«'X' -> 'FF'", "two recursive rules"),
            ("«'F' -> jump(1)", "two terminal rules"),
            ("«'F X' -> move(1)", "one symbol"),
            ("'F' -> '«X(1)'", "no rule for `X` takes 1 argument"),
            ("'A(n)' -> 'A(n * «m)'", "`m` is not declared"),
            ("'A(n)' -> 'A«(n'", "never closed"),
            ("'A(«1)' -> 'F'", "names of parameters"),
            ("'A(n)' : «n -> 'F'", "must be a bool"),
            ("'A(n)' -> move(«n = 1)", "cannot assign"),
            ("'A(n)' -> move(«noisy())", "prints or draws"),
            ("'F' -> 'F' : «-1", "cannot be negative"),
            ("'F' -> 'F' : «0, 'F' -> 'X' : 0", "all zero"),
            ("'«Q' < 'F' -> 'F'", "`Q` has no rule"),
            ("'G' -> «mvoe(1)", "did you mean `move`?"),
            ("'G' -> { «sin(1); }", "not an action"),
            ("'G' -> color(«'#12')", "not a colour"),
            ("'G' -> move(«'far')", "expected a double"),
            ("'G' -> «dot()", "`dot` draws a disc"),
        ],
    );
    all_refused(
        "… main() {}",
        &[
            ("gram «g = { rules: { 'F' -> 'F' } }", "no `init`"),
            ("gram g = { init: «' ', rules: { 'F' -> 'F' } }", "at least one symbol"),
            ("gram «g = { init: 'F', rules: { 'F' -> move(1) } }", "no recursive rule"),
            (
                "gram g = { init: 'F', «colour: 'red', rules: { 'F' -> 'F' } }",
                "did you mean `color`?",
            ),
            (
                "gram g = { init: 'F', heading: «true, rules: { 'F' -> 'F' } }",
                "`heading` is the way",
            ),
            ("gram g = { init: 'F', «init: 'F', rules: { 'F' -> 'F' } }", "given twice"),
            ("gram g = { alphabet: [F, «F], init: 'F', rules: { 'F' -> 'F' } }", "twice"),
            ("gram g = { alphabet: [F, «Z], init: 'F', rules: { 'F' -> 'F' } }", "not used"),
            (
                "gram g = { alphabet: [F, -], angle: 9, init: 'F-«+', rules: { 'F' -> 'F' } }",
                "not in the alphabet",
            ),
            ("gram g = { alphabet: «[], init: 'F', rules: { 'F' -> 'F' } }", "one symbol or more"),
        ],
    );
}

#[test]
fn a_misspelt_angle_is_not_blamed_on_the_symbols_that_need_it() {
    all_refused(
        "gram g = { …: 60, init: 'FX', rules: { 'X' -> 'F+XF' } } main() { draw(g, 3); }",
        &[("«angel", "did you mean `angle`?"), ("«delta", "did you mean `angle`?")],
    );
}

#[test]
fn a_run_shows_them_all_with_their_lines() {
    let source = "gram g = { init: 'F' rules: { 'F' -> 'F' } }\nmain() {\n    int x = ;\n    print(1 + true);\n    draw(g, 1);\n}\n";
    let expected = "\
error: a `,` is missing here
 --> three.frac:1:21
  |
1 | gram g = { init: 'F' rules: { 'F' -> 'F' } }
  |                     ^
  |
help: add the `,`
  |
1 | gram g = { init: 'F', rules: { 'F' -> 'F' } }
  |                     +

error: expected a value, found `;`
 --> three.frac:3:13
  |
3 |     int x = ;
  |             ^

error: `+` does not work on an int and a bool
 --> three.frac:4:13
  |
4 |     print(1 + true);
  |             ^
";
    assert_eq!(
        Sandbox::with("three.frac", source).frac2rs(&["check", "three.frac"]).fails("").stderr,
        expected
    );
}

#[test]
fn warnings_do_not_stop_a_program() {
    let source = "gram g = { angle: 9, init: 'F', rules: { 'F' -> 'FF', 'F' -> 'F' : 1 } } main() { 1 + 1 == 2; while (true) { break; print(1); } }";
    let outcome = Sandbox::with("w.frac", source).frac2rs(&["run", "w.frac"]).ok();
    outcome.says("can never apply").says("never used").says("can never run");
}

#[test]
fn sources_past_the_limits_are_refused_briefly() {
    let many = 100_000;
    let cases = [
        (
            format!("main() {{ print({}1); }}", "-(".repeat(many) + "1" + &")".repeat(many) + "+"),
            "nested more than",
        ),
        (format!("main() {}{}", "{".repeat(many), "}".repeat(many)), "nested more than"),
        (format!("main() {{ print(1{}); }}", "+1".repeat(many)), "nested more than"),
        (format!("main() {{ {} }}", "x; ".repeat(many / 10)), "only the first 50"),
        (" ".repeat(5 << 20), "at most 4 MiB"),
        ("GIF89a\u{1}\0\0;".to_owned(), "not a text file"),
    ];
    for (source, words) in cases {
        let outcome = Sandbox::with("big.frac", source)
            .frac2rs(&["check", "big.frac"])
            .fails(words)
            .says("big.frac:1:");
        assert!(outcome.stderr.len() < 30_000, "{}", outcome.stderr.len());
    }
}

#[test]
fn likely_slips_get_a_warning_and_keep_their_meaning() {
    let check = |fields: &str, main: &str| {
        let marked =
            format!("int n = 7;\ngram g = {{ angle: 9, init: 'F F F', {fields} }}\n{main}");
        let outcome =
            Sandbox::with("w.frac", marked.replace('«', "")).frac2rs(&["check", "w.frac"]);
        (outcome.ok(), marked)
    };
    let main = "main() { draw(g, 1); }";
    let cases = [
        ("heading: «360 / 7, rules: { 'F' -> 'F' }", main, "360.0 / 7"),
        ("heading: 2 * («360 / n), rules: { 'F' -> 'F' }", main, "360.0"),
        ("rules: { 'F' -> 'F(«1/2)' }", main, "F(1.0/2)"),
        ("rules: { 'F' -> 'F(«2 ^ 3)' }", main, "pow(a, b)"),
        ("rules: { «'FF' -> 'F-F' }", main, "put spaces between them"),
        ("rules: { 'F' -> 'F', «'X' -> 'X F' }", main, "nothing leads from `init` to `X`"),
        ("rules: { 'G' < «'F' -> 'F' }", main, "`G` never comes up"),
        ("rules: { 'F' -> «'F[+F' }", main, "a `[` with no `]`"),
        ("rules: { 'F' -> 'F' }", "«main() { gram h = g; }", "neither draws nor prints"),
    ];
    for (fields, main, words) in cases {
        let (outcome, marked) = check(&fields.replace("(«360", "«(360"), main);
        assert_eq!(outcome.stderr.matches("warning: ").count(), 1, "{}", outcome.stderr);
        outcome.says(words).says(&crate::sandbox::place("w.frac", &marked));
    }
    let sound = [
        "heading: 360 / 6 + (double) (7 / 2), seed: 7 / 2 + (n ^ 1), rules: { 'F' -> 'F' }",
        "rules: { 'F' -> '[ X', 'X' -> 'F ]' }",
    ];
    sound.into_iter().for_each(|fields| assert_eq!(check(fields, main).0.stderr, ""));
    assert_eq!(
        crate::sandbox::printed("w.frac", "main() { double d = 7 / 2; print(d); print(2 ^ 3); }"),
        "3.00 1"
    );
}
