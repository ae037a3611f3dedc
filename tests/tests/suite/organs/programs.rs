//! Drawn symbols, drawn grams, decomposition and questions, as FRAC programs write them.

use crate::sandbox::{Sandbox, place, printed, refused, run, run_both_ways};

const KOCH: &str = "gram koch = { angle: 60, init: 'F', rules: { 'F' -> 'F+F--F+F' } }";

fn program(init: &str, rules: &str) -> String {
    format!(
        "{KOCH} gram g = {{ angle: 90, init: '{init}', rules: {{ {rules} }} }} main() {{ draw(g, 0); }}"
    )
}

#[test]
fn a_rule_mixes_actions_symbols_and_grams() {
    let svg = |source: String| run_both_ways("a.frac", &source, &["-o", "a.svg"]).1.text("a.svg");
    let rules = "'A(n)' -> { color('red'); draw('F(n) + F'); color(rgb(0, 0, k)); turn(-45); draw(koch, n - 1);
            draw('f' + ' -'); draw(koch, 0); } where { k = 100 * n; }";
    let spelt = "'R' -> color('red'), 'B' -> color('#0000c8'), 'X' -> 'X'";
    let expected = program("R F(2) + F B -(45) [ F +(60) F -(120) F +(60) F ] f - [ F ]", spelt);
    assert_eq!(svg(program("A(2)", rules)), svg(expected.replace("'X' -> 'X'", "'F' -> 'F'")));
}

#[test]
fn rules_that_draw_can_be_read_and_compared() {
    let source = format!("{KOCH} func leaf(double k) {{ return 'L(s)' -> draw('F(s * k)'); }}
        func bloom(gram inner) {{ return 'B' : true -> {{ move(1); draw(inner, 2); draw('F'); }}; }}
        main() {{
            gram other = koch; other.angle = 5;
            rule[] rules = [leaf(1), leaf(2), bloom(koch), bloom(other)];
            print(len(rules - leaf(2))); print(len(rules - leaf(3))); print(len(rules - bloom(koch)));
            print(rules[2].successor);
        }}");
    assert_eq!(printed("a.frac", &source), "3 4 3 move(1); draw(a gram, 2); draw('F')");
}

#[test]
fn slips_with_draw_are_refused() {
    for (rules, words) in [
        ("'A(n)' -> draw('F «leaf')", "`leaf` has no rule"),
        ("'A(n)' -> «draw(koch)", "give the depth"),
        ("'A(n)' -> draw(koch, «-1)", "a depth must be from 0"),
        ("'A(n)' -> draw(«n > 1 ? koch : koch, 2)", "cannot choose the gram"),
        ("'A(n)' -> draw(«n > 1 ? 'F' : 'G')", "cannot choose its symbols"),
        ("'A(n)' -> draw(«g, 2)", "the gram `g` draws itself"),
        (
            "'F' -> 'FF', 'A(n)' -> { «for (int i = 0; i < n; i++) { move(1); } }",
            "draws itself with a guard",
        ),
        ("'A(n)' -> { move(1); «if (n > 1) dot(1); }, 'F' -> 'FF'", "a rule with a guard"),
        ("'A(n)' -> «if (n > 1) { dot(1); }, 'F' -> 'FF'", "a rule with a guard"),
    ] {
        let outcome = refused("a.frac", &program("A(1)", rules), words);
        assert_eq!(outcome.stderr.matches("error: ").count(), 1, "{}", outcome.stderr);
    }
    refused("a.frac", "main() { «draw('F'); }", "only a rule can draw symbols");
}

#[test]
fn what_never_ends_is_refused_with_its_place() {
    for (marked, words) in [
        (
            "gram g = { angle: 9, init: 'A', rules: { 'A' -> draw('F A') } } main() { «draw(g, 0); }",
            "the rule for `A`",
        ),
        (
            "gram «g(n) = { init: 'A', rules: { 'A' -> draw(g(n + 1), 1) } } main() { draw(g(0), 0); }",
            "recursion is too deep",
        ),
    ] {
        let sandbox = Sandbox::with("a.frac", marked.replace('«', ""));
        sandbox.frac2rs(&["run", "a.frac"]).fails(words).says(&place("a.frac", marked));
    }
    run("a.frac", &program("A(-1)", "'A(n)' -> draw(koch, n)")).fails("at depth -1");
}

#[test]
fn decomposition_is_a_field_like_any_other() {
    let source = "gram g = {
            angle: 9, init: 'B(1)',
            decomposition: { 'B(n)' : n > 0 -> 'F B(n - 1)', 'C' -> 'G' },
            rules: { 'B(n)' -> 'C B(n + 2)' },
        }
        gram alone = { angle: 9, init: 'B', decomposition: { 'B' -> 'F F' } }
        main() {
            print(derive(g, 1)); print(derive(alone, 1));
            gram h = g;
            h.decomposition += 'C' -> 'f';
            print(derive(h, 1));
        }";
    assert_eq!(printed("a.frac", source), "G F F F B(0) F F f F F F B(0)");
    let with = |rules: &str| {
        format!(
            "gram g = {{ angle: 9, init: 'F', decomposition: {{ {rules} }} }} main() {{ draw(g, 1); }}"
        )
    };
    refused("a.frac", &with("«'F' -> move(1)"), "gives symbols");
    refused("a.frac", &with("«'G' < 'F' -> 'G'"), "cannot have a context");
    refused("a.frac", &with("'F' -> 'G «leaf'"), "`leaf` has no rule");
    refused("a.frac", &with("'F' -> 'G', «'F' -> 'f'"), "two decomposition rules");
}

#[test]
fn any_part_of_a_rule_may_ask_about_the_turtle() {
    let source = "func reach() { double x = turtle_x(); return x + turtle_z(); }
        gram g = { angle: 90, init: 'F(2) + F & F Q', rules: {
            'Q' : reach() == 1 -> 'F(turtle_x()) F(y) F(turtle_z()) f(turtle_dx()) f(turtle_dy()) f(turtle_dz())'
                where { y = turtle_y(); },
        } }
        main() { print(derive(g, 1)); }";
    assert_eq!(printed("a.frac", source), "F(2) + F & F F(2) F(1) F(-1) f(0) f(0) f(-1)");
    let colored =
        program("+ F F F", "'G' -> 'G', 'F' -> { color(rgb(0, 100 * turtle_y(), 0)); move(1); }");
    let svg = run_both_ways("a.frac", &colored, &["-o", "a.svg"]).1.text("a.svg");
    assert!(svg.contains("#006400") && svg.contains("#00c800"), "{svg}");
}

#[test]
fn there_is_no_turtle_outside_a_rule() {
    for marked in [
        "main() { print(«turtle_x()); }",
        "func height() { return turtle_y(); } double top = «height(); main() { print(top); }",
        "gram g = { angle: «turtle_dx(), init: 'F', rules: { 'F' -> 'FF' } } main() { draw(g, 1); }",
        "gram g = { angle: 9, init: 'F(«turtle_x())', rules: { 'F(x)' -> 'F' } } main() { draw(g, 1); }",
    ] {
        let outcome = refused("a.frac", marked, "there is none outside a rule");
        assert_eq!(outcome.stderr.matches("error: ").count(), 1, "{}", outcome.stderr);
    }
    assert_eq!(
        printed("a.frac", "func turtle_x() { return 4; } main() { print(turtle_x()); }"),
        "4"
    );
}

#[test]
fn a_rule_can_ask_about_the_turtles_axes_its_scale_and_its_pen() {
    let source = "gram g = {
            angle: 90, heading: 90,
            init: 'width(3) Q scale(2) thickness(0.5) mirror Q & Q',
            rules: {
                'Q' -> 'R(round(turtle_ahead(1, 2, 4)), round(turtle_left(1, 2, 4)),
                    round(turtle_up(1, 2, 4)), turtle_scale(), turtle_width(), turtle_thickness())',
                'R(a, b, c, d, e, f)' -> {},
            },
        }
        main() { print(derive(g, 1)); }";
    assert_eq!(
        printed("a.frac", source),
        "width(3) R(2,-1,4,1,3,0) scale(2) thickness(0.5) mirror R(2,1,4,2,0,0.5) & R(-4,1,2,2,0,0.5)"
    );
}

#[test]
fn the_turtle_remembers_a_value_to_the_end_of_its_branch() {
    let source = "gram g = {
            init: 'Q remember(1, 5) Q [ remember(1, 6) remember(2, 7) remember(1, 8) Q [ Q ] ] Q',
            rules: { 'Q' -> 'R(recall(1), recall(2))', 'R(a, b)' -> {} },
        }
        main() { print(derive(g, 1)); }";
    let derived = printed("a.frac", source);
    let answers = Vec::from_iter(derived.split(' ').filter(|word| word.starts_with('R')));
    assert_eq!(answers, ["R(0,0)", "R(5,0)", "R(8,7)", "R(8,7)", "R(5,0)"]);
    run("a.frac", &program("A", "'A' -> draw('remember(256, 1) F')")).fails("from 0 to 255");
}
