//! The values of a rule's `where`.

use crate::sandbox::{printed, refused};

fn derived(init: &str, rules: &str, depth: u32) -> String {
    let gram = format!("gram g = {{ angle: 30, init: '{init}', rules: {{ {rules} }} }}");
    printed("a.frac", &format!("{gram} main() {{ print(derive(g, {depth})); }}"))
}

#[test]
fn values_come_in_order_and_serve_the_guard_the_context_and_the_arguments() {
    let rule = "'F(x)' < 'A(y)' : half > 1 -> 'F(sum) A(half)' where { sum = x + y; double half = sum / 2 }";
    assert_eq!(derived("F(1) A(5) F(1) A(1)", rule, 2), "F(1) F(6) F(9) A(4.5) F(1) A(1)");
}

#[test]
fn a_random_value_is_the_same_for_the_weight_and_the_arguments() {
    // A weight is 0 wherever the value would make the argument 0.
    let rules = "'A' -> 'F(r > 0.5 ? 1 : 0)' : (r > 0.5 ? 1000 : 0) where { r = random(); },
        'A' -> 'f(q - q)' : 1 where { q = random(); }";
    let symbols = derived(&"A ".repeat(200), rules, 1);
    let [lines, jumps] = ["F(1)", "f(0)"].map(|symbol| symbols.matches(symbol).count());
    assert!(lines + jumps == 200 && (75..125).contains(&lines), "{symbols}");
}

#[test]
fn where_is_still_a_name_and_tells_rules_apart() {
    let source = "gram where { angle: 9, init: 'A(1)', rules: { 'A(x)' -> 'A(x)' } }
        rule top = 'A(x)' -> { move(k); } where { k = x; };
        func by(double n) { return 'A(x)' : k > 0 -> 'F(k)' where { k = x * n; }; }
        main() {
            gram g = where; int where = 2;
            g.rules = g.rules + by(2) + by(3) + top - by(where);
            print(derive(g, 1));
        }";
    assert_eq!(printed("a.frac", source), "F(3)");
}

#[test]
fn slips_are_refused() {
    let program = |rule: &str| {
        format!("gram g = {{ init: 'A(1)', rules: {{ {rule} }} }} main() {{ draw(g, 1); }}")
    };
    refused("a.frac", &program("'A(x)' -> 'A(a)' where { a = «b; b = 1; }"), "`b` is not declared");
    refused("a.frac", &program("'A(x)' -> 'A(x)' where { «x = 1; }"), "declared twice");
    refused("a.frac", &program("'A(x)' -> 'A(a)' where { a = «'no'; }"), "expected a double");
}

#[test]
fn it_may_follow_a_string_of_several_lines() {
    assert_eq!(
        derived("A(3)", "'A(x)' -> 'F(k)\n A(k)' /* twice */ where { k = 2 * x; }", 1),
        "F(6) A(6)"
    );
}
