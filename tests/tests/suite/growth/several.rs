//! Rules that replace several symbols together.

use crate::sandbox::{printed, refused};
use frac_runtime::{Gram, Rule};

#[test]
fn they_stand_side_by_side_between_their_contexts() {
    let text =
        "gram g = { angle: 9, ignore: '+', init: 'A(1) + B(2) C(3) + D(4) B(5) + C(6)', rules: {
        'B(b)' -> 'B(0)', 'C(c)' -> 'C(c + 10)', 'A(a)' -> {}, 'D(d)' -> {},
        'A(a)' < 'B(b) C(c)' > 'D(d)' -> 'F(1000 * a + 100 * b + 10 * c + d)', 'B(b) C(c)' -> '',
    } } main() { print(derive(g, 1)); }";
    assert_eq!(printed("a.frac", text).trim(), "A(1) + F(1234) + D(4) B(0) + C(16)");
}

#[test]
fn a_long_string_is_read_from_the_left_and_brackets_keep_their_meaning() {
    let pairs = Gram::new("F ".repeat(50_001) + "[ + F ] F").with_angle(90.0).rule("F F", "G");
    let pairs = pairs.with_rule(Rule::new("[ ]", ""));
    assert_eq!(pairs.derive(1).unwrap(), "G ".repeat(25_000) + "F [ + F ] F");
    let last = pairs.draw(1).lines().unwrap().last().unwrap().unwrap();
    assert_eq!([last.to.x, last.to.y], [25_002.0, 0.0]);
}

#[test]
fn only_a_recursive_rule_has_several() {
    for part in ["rules: { 'F' -> 'FF', «'F F' -> move(1) }", "decomposition: { «'F F' -> 'F' }"]
    {
        refused(
            "a.frac",
            &format!("gram g = {{ angle: 9, init: 'F', {part} }} main() {{}}"),
            "is several",
        );
    }
}
