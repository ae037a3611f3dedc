//! Parameters that only scale, or only set the pen.

use super::*;
use crate::sandbox::Sandbox;
use frac_runtime::{Role, Rule};

frac_macro::frac!(
    r#"
    gram tapering = {
        angle: 30, heading: 90, init: 'A(1, 9)',
        rules: {
            'A(len, w)' -> 'pen(w) F(len) [ +(35) A(len * 0.71, w * 0.73) ] [ -(22) A(len / 1.6, w * 0.61) ]',
            'pen(w)' -> width(w),
        }
    }
    "#
);

#[test]
fn a_scaled_tree_is_the_walked_one_and_has_any_depth() {
    super::painter::agree(&tapering(), 14, 400, "tapering");
    assert_eq!(tapering().draw(100).line_count().unwrap(), 2_f64.powi(100));
    // The limbs of a straight stem make a geometric series, whose sum is 1 / (1 - 0.9).
    let stem = Rule::new("A(s)", "F(_) [ A(_) ] A(_)").args(|[s]| [s, s * 0.37, s * 0.9]);
    let stem = Gram::new("A(-1)").with_angle(0.0).with_rule(stem).with_roles("A", [Role::Scale]);
    assert!((stem.draw(900).bounds().unwrap().unwrap().min.x + 10.0).abs() < 1e-9);
}

#[test]
fn a_new_rule_takes_the_roles_back() {
    let unit = Rule::computed("F(x)", |[_]| [frac_runtime::Action::Move(1.0)]);
    let height = tapering().with_rule(unit).draw(2).bounds().unwrap().unwrap().height();
    assert!((height - 1.0 - 22_f64.to_radians().cos()).abs() < 1e-9);
    let error = koch().with_roles("F", [Role::Pen; 2]).draw(1).image().unwrap_err();
    assert!(error.to_string().contains("roles"), "{error}");
}

#[test]
fn the_compiler_claims_only_what_it_can_prove() {
    for (rules, expected) in [
        ("'A(s, t)' -> 'F(s * t) +(t) A(s / 2 - s * random(), t)'", "Scale,Role::Shape"),
        ("'A(s, t)' -> 'F(s * t) +(s) A(s, t / 2)'", "Shape,Role::Scale"),
        ("'A(s, t)' -> 'F(s + t) A(t, max(s, t) / 2)'", "Scale,Role::Scale"),
        (
            "'A(s, t)' : t > 0 -> 'F(s) B(s) A(s / 2, t - 1)', 'B(r)' -> dot(r / 9)",
            "Scale,Role::Shape",
        ),
        ("'A(s, t)' -> 'F B(t) A(s, t + 1) +(s)', 'B(n)' -> next_color(n)", "Shape,Role::Pen"),
        ("'A(s, t)' -> 'F(k) +(t) A(k, t)' where { k = s / 2; }", "Scale,Role::Shape"),
        ("'A(s, t)' -> 'F(s) [ scale(s) +(t) { f + f } ] A(s / 2, t)'", "Scale,Role::Shape"),
        ("'A(s, t)' -> 'F(s) [ scale(s) +(t) F ] A(s / 2, t)'", "Size,Role::Shape"),
        ("'A(s, t)' -> 'F(s) [ scale(t) F(s) ] A(s / 2, t)'", "Scale,Role::Shape"),
        ("'A(s, t)' -> 'thickness(s) F(s) [ scale(s) +(t) F ] A(s / 2, t)'", ""),
        ("'A(s, t)' -> 'F(s) [ scale(s) +(t) F(s) ] A(s / 2, t)'", ""),
        ("'A(s, t)' -> 'F(s) [ scale(s) +(t) f ] f A(s / 2, t)'", ""),
        ("'A(s, t)' -> 'F(s) [ scale(s) +(t) P F push A(s / 2, t) ]', 'P' -> pop()", ""),
        ("'A(s, t)' : k > t -> 'F(s) A(k, t)' where { k = s / 2; }", ""),
        ("'A(s, t)' : s > t -> 'F(s) A(s / 2, t)'", ""),
        ("'A(s, t)' -> 'F(s) +(t) A(s * s, t)'", ""),
        ("'A(s, t)' -> 'F(s) +(t) A(s - 1, t)'", ""),
        ("'A(s, t)' -> 'F(s) +(t) A(1, t)'", ""),
        ("'A(s, t)' -> 'F(s) +(t) L A(s / 2, t)', 'L' -> '[ +f ]'", ""),
        ("'A(s, t)' -> 'F(s) +(t) A(s / 2, t)', 'F(x)' -> move(sqrt(x))", ""),
    ] {
        let source = format!(
            "gram g = {{ angle: 9, init: 'A(1, 2)', rules: {{ {rules} }} }} main() {{ draw(g, 1); }}"
        );
        let rust = Sandbox::with("a.frac", source).frac2rs(&["emit", "a.frac"]).ok().stdout;
        let rust = rust.replace(char::is_whitespace, "");
        let claimed = rust
            .split_once("with_roles(\"A\",[Role::")
            .and_then(|(_, rest)| rest.split(']').next());
        assert_eq!(claimed.unwrap_or(""), expected, "{rules}");
    }
}
