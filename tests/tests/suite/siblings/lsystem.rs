use super::*;

#[test]
fn values_and_operators() {
    let source = r#"# a comment
        def compute sum(int a, b) { return a + b; }
        def compute fact(int n) { if (n <= 1) return 1; else return n * fact(n - 1); }
        def compute nothing() { int _unused = 1; }
        boolean b = 3 + 2 * 6 == 15 || false && false; bool c = "b" >= "a"; double d = (double) 7 / 2;
        print(b); print(c); print(d); print(7 / 2); print(-7 % 3); print(-2 ^ 2); print(2 ^ 3 ^ 2); print(10.0 ^ 7);
        print(sum(1, 3)); print(fact(5)); print(nothing()); print("a\tb" + "\"" == "a	b\""); print(2 => 3);
        int i = 0; while (i < 3) { i = i + 1; int last = i * 2; } print(last);"#;
    assert_eq!(
        printed("a.ls", source),
        "true true 3.5 3 -1 4.0 512.0 1.0E7 4.0 120.0 0.0 true false 6"
    );
}

#[test]
fn main_is_the_entry_when_no_code_follows() {
    assert_eq!(
        printed(
            "a.ls",
            "def compute main() { print(late()); return 0; } def compute late() { return 2; }"
        ),
        "2.0"
    );
}

#[test]
fn the_turtle_can_be_set_and_asked() {
    let source = "turtle_turn(90); turtle_move(2); turtle_up(); print(turtle_isdown()); turtle_move(1);
        print(turtle_gety()); turtle_setpos(5, 0); turtle_setangle(180); turtle_down(); turtle_move(1);
        print(turtle_getx()); print(turtle_getangle());";
    assert_eq!(printed("a.ls", source), "false 3.0 4.0 180.0");
    draws("a.ls", source, &[&[0., 0., 0., 2.], &[5., 0., 4., 0.]]);
}

#[test]
fn the_2011_names_turn_clockwise_with_y_down() {
    let source = "def compute main() { forward(2); turn(90); forward(1); up(); setX(0); setY(2); down(); forward(1); }";
    draws("a.ls", source, &[&[0., 0., 2., 0., 2., -1.], &[0., -2., 0., -3.]]);
}

#[test]
fn draw_functions_share_the_turtle() {
    let source = "def compute twice(double x) { return 2 * x; }
        def draw hook(int n, double size) { alphabet: (A; g); rules: { lambda -> A; A -> f l g q; g = turtle_move(twice(size)); } }
        hook(1, 1); hook(1, 0.25);";
    draws("a.ls", source, &[&[0., 0., 1., 0., 1., 3., 0.5, 3.]]);
    run("a.ls", source).ok().says("the letter `q` has no rule");
}

#[test]
fn a_rule_may_ask_the_turtle_and_print() {
    let source = "def draw steps(int n) { rules: { lambda -> A; A -> f p A; p = print(turtle_getx()); } } steps(3);";
    assert_eq!(printed("a.ls", source), "1.0 2.0 3.0");
}

#[test]
fn relative_moves_cost_nothing_at_depth() {
    let source = "def draw dragon(int n) { rules: { lambda -> s A; A -> A l B; B -> A r B;
        A = turtle_move(1); B = turtle_move(1); s = turtle_setpos(0, 0); } } dragon(64); print(turtle_getx() == 2 ^ 32);";
    assert_eq!(printed("a.ls", source), "true");
}

#[test]
fn mistakes() {
    let cases = [
        ("int x = «2.5;", "never becomes an int"),
        ("double x = 1; int y = «(int) x;", "cannot be cast"),
        ("int x = 1; double «x = 2;", "declared twice"),
        ("print(«.314);", "digit before its point"),
        ("print(«y); int y = 1;", "not declared"),
        ("if («1) print(1);", "must be a boolean"),
        ("print(1); def compute «f() { }", "must come before"),
        ("def compute f() { if (true) return 1; else return 2; «return 3; } f();", "can never run"),
        ("def draw d(double «n) { rules: { lambda -> f; } } d(1);", "must be an int"),
        ("def draw «d(int n) { rules: { A -> f; } } d(1);", "no `lambda` rule"),
        (
            "def draw d(int n) { rules: { lambda -> A; A -> f; «A -> l; } } d(1);",
            "two recursive rules",
        ),
        ("def compute f() { }«", "nothing to run"),
    ];
    cases.into_iter().for_each(|(source, words)| drop(refused("bad.ls", source, words)));
}

#[test]
fn an_argument_is_worked_out_for_each_letter_that_is_drawn() {
    let source = "def compute step() { print(turtle_getangle()); turtle_turn(5); return 1; }
        def compute endless() { while (true) { } }
        def draw d(int n, int zero) { rules: { lambda -> A; A -> A A; A = turtle_move(step());
            B = turtle_move(1 / zero); C = turtle_move(endless()); D = turtle_move(1.0 / zero); } }
        d(2, 0);";
    assert_eq!(printed("a.ls", source), "0.0 5.0 10.0 15.0");
}

#[test]
fn commas_run_left_to_right_and_a_draw_function_may_be_empty() {
    let source =
        "def draw nothing(int n) { } def draw no_rules(int n) { alphabet: (A); rules: { } }
        def compute last(int a) { return a = a + 1, a * 2; }
        int a = 0, b = 0; a = 1, b = a + 1, print(b); print((a = 5, a + b)); print(last(1));
        while (a = a - 2, a > 0) print(a); nothing(3); no_rules(3);";
    assert_eq!(printed("a.ls", source), "2 7 4.0 3 1");
}
