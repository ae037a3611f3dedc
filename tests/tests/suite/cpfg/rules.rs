//! How rules are chosen, and how deep they go.

use super::{derived, ends, gram, heights, import, model};

#[test]
fn the_first_rule_wins_with_or_without_a_context() {
    assert_eq!(derived(&model("AAAA", "A --> F\nA --> G\nA < A --> f"), 1), "FFFF");
    let guarded = "A(x) : { y = 2 * x; } y > 4 --> F\nA(a) < A(b) --> G";
    assert_eq!(derived(&model("A(1)A(3)A(2)", guarded), 1), "A(1)FG");
    assert_eq!(derived(&model("AAAAAAAA", "A --> F : 0.01"), 1), "FFFFFFFF");
    import(&model("A", "A : ran(1) > 0.5 --> F\nA < A --> G"), &[]).fails("put this one first");
}

#[test]
fn contexts_skip_what_is_ignored_or_not_considered() {
    for setting in ["ignore: +F@O", "consider: AB[]"] {
        let rules = format!("{setting}\nB < A --> B\nA > [B=] --> C");
        assert_eq!(derived(&model("B+F(2)@OAA[+BA]", &rules), 1), "B+F(2)sphereBC[+BB]");
    }
}

#[test]
fn a_homomorphism_goes_only_as_deep_as_it_may() {
    let rules = |setting: &str| format!("homomorphism\n{setting}\nA --> F(2)A\nF(x) --> f(1)F(x)");
    assert_eq!(heights(&model("AF(5)", &rules("")), 1), [2.0, 8.0]);
    // This is f f F(2), then f F(2), then F(2).
    assert_eq!(heights(&model("A", &rules("maximum depth: 3")), 1), [4.0, 7.0, 9.0]);
}

#[test]
fn a_decomposition_goes_only_as_deep_as_it_may_at_each_step() {
    let rules = |setting: &str| format!("decomposition\n{setting}\nA(n) : n > 0 --> F A(n-1)");
    for (setting, lines) in
        [("", [0, 1, 2, 3]), ("maximum depth: 2", [0, 2, 4, 5]), ("maximum depth: 9", [0, 5, 5, 5])]
    {
        let text = model("A(5)", &rules(setting));
        assert_eq!([0, 1, 2, 3].map(|depth| heights(&text, depth).len()), lines);
    }
}

#[test]
fn a_limit_that_is_never_reached_is_left_out() {
    let text = model("A(5)", "homomorphism\nmaximum depth: 6\nA(n) : n > 0 --> F A(n-1)");
    assert!(import(&text, &[]).ok().stdout.contains("'A(n)' : n > 0 -> draw('F A(n - 1)')"));
}

#[test]
fn letters_that_only_come_together_are_one_symbol() {
    let text = model("Fl", "Fl --> Fl+Fr\nFr --> Fl-Fr");
    assert_eq!(derived(&text, 2), "Fl+Fr+Fl-Fr");
    assert_eq!(ends(&gram(&text, "angle increment: 90"), 1), [[0.0, 1.0, 0.0], [-1.0, 1.0, 0.0]]);
}

#[test]
fn a_cut_acts_at_the_next_step_and_never_from_a_homomorphism() {
    let text = model("[AF]BF(3)", "A --> %\nhomomorphism\nB --> %");
    assert_eq!([heights(&text, 1), heights(&text, 2)], [vec![1.0, 3.0], vec![3.0]]);
    assert_eq!(ends(&gram(&text, "interpretation past %: off"), 1).len(), 1);
}

#[test]
fn queries_are_answered_before_the_first_step_and_after_each() {
    let rules = "F(l) > ?P(x,y) : y < 5 --> F(l + y)\n?H(x,y,z) --> F(y * 7)";
    let text = model("F(1)?P(0,0)[+(60)?H(0,0,0)]", rules);
    // The program has one step more, in which the axiom appears.
    assert_eq!([2, 3, 4, 5].map(|depth| heights(&text, depth)[0]), [2.0, 4.0, 8.0, 8.0]);
    assert_eq!(heights(&text, 2)[1], 2.0 + 3.5 * 0.5);
    assert!(import(&text, &[]).ok().stdout.contains("draw(plant, 1 + 1);"));
}

#[test]
fn a_right_context_goes_through_brackets_that_are_not_considered() {
    let text = model("A[+FB]A[F]B[A]B", "consider: AB\nA > B --> C");
    assert_eq!(derived(&text, 1), "C[+FB]C[F]B[C]B");
}

#[test]
fn only_a_seed_turns_chance_on_and_then_every_rule_that_matches_competes() {
    let share_of_f = |rules: &str| {
        let symbols = derived(&model(&"BA".repeat(1000), rules), 1);
        (symbols.matches('F').count() as f64 / 100.0).round() / 10.0
    };
    assert_eq!(share_of_f("A --> F : 0.01\nA --> G : 0.99"), 1.0);
    assert_eq!(share_of_f("seed: 1\nA --> F : 0.25\nA --> G"), 0.2);
    assert_eq!(share_of_f("seed: 1\nB < A --> F : 4\nA --> G"), 0.8);
    assert_eq!(share_of_f("seed: 1\ndecomposition\nA --> F : 0.01\nA --> G"), 1.0);
}
